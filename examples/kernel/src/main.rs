//! A freestanding RISC-V kernel. It starts drivers in the order of their deadlines, and uses their dependencies to save
//! comparisons. It then runs tasks from a priority queue. With the `alloc` feature, the same code uses the growable
//! types and the kernel's own allocator.
//!
//!     cargo run -p kernel --target riscv32imac-unknown-none-elf [--features alloc]
//!
//! It prints:
//!
//! ```text
//! merge: clock bus console network disk files
//! heap: clock bus console network disk files
//! tasks: init shell idle
//! ```

#![no_std]
#![no_main]

#[cfg(feature = "alloc")]
mod allocator;
mod machine;
mod self_test;

use core::fmt::Write;

use heapless::binary_heap::Min;
use unitopsort::Error;

use machine::Console;

/// Each driver's name and deadline.
const DRIVERS: [(&str, u32); 6] = [
    ("disk", 40),
    ("clock", 5),
    ("network", 25),
    ("bus", 10),
    ("console", 15),
    ("files", 60),
];
/// In each pair, the second driver needs the first. So the deadline of the first is no later than that of the second.
const NEEDED_BY: [(u32, u32); 5] = [(1, 3), (1, 4), (3, 0), (3, 2), (0, 5)];

#[cfg(not(feature = "alloc"))]
mod storage {
    pub type Plan = unitopsort::Plan<8>;
    pub type MergeSorter = unitopsort::MergeSorter<8>;
    pub type HeapSorter = unitopsort::HeapSorter<8>;
    pub type UnifiedHeap<T, K> = unitopsort::UnifiedHeap<T, K, 8>;
}
#[cfg(feature = "alloc")]
use unitopsort::growable as storage;

fn print<'a>(title: &str, names: impl Iterator<Item = &'a str>) {
    _ = write!(Console, "{title}:");
    names.for_each(|name| _ = write!(Console, " {name}"));
    _ = writeln!(Console);
}

fn start_drivers() -> Result<(), Error> {
    let plan = storage::Plan::from_edges(DRIVERS.len(), &NEEDED_BY)?;
    let by_deadline = |a: usize, b: usize| DRIVERS[a].1.cmp(&DRIVERS[b].1);
    let name = |driver: usize| DRIVERS[driver].0;
    print(
        "merge",
        storage::MergeSorter::new()
            .sort_by(&plan, by_deadline)?
            .iter()
            .map(name),
    );
    print(
        "heap",
        storage::HeapSorter::new()
            .sort_by(&plan, by_deadline)?
            .iter()
            .map(name),
    );
    Ok(())
}

fn run_tasks() {
    let mut ready = storage::UnifiedHeap::<_, Min>::new();
    for task in [(2, "shell"), (9, "idle"), (1, "init")] {
        assert!(ready.push(task).is_ok(), "the queue is full");
    }
    print(
        "tasks",
        core::iter::from_fn(|| ready.pop()).map(|(_priority, name)| name),
    );
}

extern "C" fn main() -> ! {
    self_test::run();
    start_drivers().expect("the drivers can be ordered");
    run_tasks();
    // Running out of memory returns an error, and does not panic.
    #[cfg(feature = "alloc")]
    assert_eq!(
        storage::Plan::from_edges(1_000_000, &[]).err(),
        Some(Error::OutOfMemory)
    );
    machine::power_off(0)
}
