//! Merges the sorted lists in its arguments, without `std` and without an allocator. The lengths of the lists are known
//! only at run time, so it makes its plan at run time.
//!
//!     cargo run -p wasi-merge --target wasm32-wasip1 -- 3,9,27 1,2,30 10
//!
//! It prints:
//!
//! ```text
//! 1
//! 2
//! 3
//! 9
//! 10
//! 27
//! 30
//! ```

#![no_std]
#![no_main]

mod system;

use core::fmt::{self, Write};

use heapless::Vec;
use unitopsort::{Graph, MergeSorter, Plan, Planner};

use system::Stream;

const CAPACITY: usize = 256;

enum Failure {
    Usage,
    Refused(unitopsort::Error),
    Output,
}

impl From<unitopsort::Error> for Failure {
    fn from(error: unitopsort::Error) -> Self {
        Self::Refused(error)
    }
}

impl From<fmt::Error> for Failure {
    fn from(_: fmt::Error) -> Self {
        Self::Output
    }
}

fn merge<'a>(lists: impl Iterator<Item = &'a str>) -> Result<(), Failure> {
    let mut numbers = Vec::<i64, CAPACITY>::new();
    let mut lengths = Vec::<usize, CAPACITY>::new();
    for list in lists {
        let start = numbers.len();
        for number in list.split(',') {
            let number = number.parse().map_err(|_| Failure::Usage)?;
            numbers.push(number).map_err(|_| Failure::Usage)?;
        }
        lengths
            .push(numbers.len() - start)
            .map_err(|_| Failure::Usage)?;
    }

    let graph = Graph::runs(&lengths);
    graph.check(&numbers)?;
    let mut plan = Plan::<CAPACITY>::new();
    Planner::<CAPACITY>::new().plan_into(&graph, &mut plan)?;
    let mut sorter = MergeSorter::<CAPACITY>::new();
    for index in sorter.sort(&plan, &numbers)?.iter() {
        writeln!(Stream::out(), "{}", numbers[index])?;
    }
    Ok(())
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    let mut buffer = [0; 8192];
    let lists = system::arguments(&mut buffer).ok_or(Failure::Usage);
    let Err(failure) = lists.and_then(merge) else {
        return;
    };
    _ = match failure {
        Failure::Usage => writeln!(
            Stream::error(),
            "give lists like 1,5,8: {CAPACITY} numbers at most"
        ),
        Failure::Refused(error) => writeln!(Stream::error(), "{error}"),
        Failure::Output => writeln!(Stream::error(), "cannot write the result"),
    };
    system::exit(1)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    _ = writeln!(Stream::error(), "{info}");
    system::exit(134)
}
