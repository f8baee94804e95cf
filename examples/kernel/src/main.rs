//! A freestanding RISC-V kernel with no allocator. It reads its drivers and their dependencies from a text at run time,
//! takes just enough free RAM for a plan of that graph, and uses the plan to print a timeline of each wake-up. It then
//! runs tasks from a priority queue. The `alloc` feature adds an allocator, on which the self-test runs the growable
//! types.
//!
//!     cargo run -p kernel --target riscv32imac-unknown-none-elf [--features alloc]
//!
//! It prints:
//!
//! ```text
//! cold boot: clock 5, bus 10, console 15, network 25, disk 40, files 60, shell 62
//! resume: clock 1, console 2, bus 4, disk 9, files 10, shell 12, network 34
//! tasks: init shell idle
//! ```

#![no_std]
#![no_main]

#[cfg(feature = "alloc")]
mod allocator;
mod drivers;
mod machine;
mod self_test;

use core::fmt::Write;

use unitopsort::UnifiedHeap;
use unitopsort::heap::Min;

use machine::Console;

/// A boot loader would pass this text. Each line has a driver, the milliseconds that it takes to start after a cold boot
/// and after a resume, and the drivers that it waits for.
const MANIFEST: &str = "\
clock 5 1
bus 5 3 clock
disk 30 5 bus
network 15 30 bus
console 10 1 clock
files 20 1 disk
shell 2 2 files console";

fn run_tasks() {
    let mut ready = UnifiedHeap::<_, Min, 8>::new();
    for task in [(2, "shell"), (9, "idle"), (1, "init")] {
        assert!(ready.push(task).is_ok(), "the queue is full");
    }
    _ = write!(Console, "tasks:");
    while let Some((_priority, name)) = ready.pop() {
        _ = write!(Console, " {name}");
    }
    _ = writeln!(Console);
}

extern "C" fn main() -> ! {
    // SAFETY: this is the only call, and `main` runs once.
    let ram = unsafe { machine::free_ram() };
    self_test::run(ram);
    drivers::print_timelines(MANIFEST, ram).expect("the drivers can be ordered");
    run_tasks();
    machine::power_off(0)
}
