//! The growable types, timed in nanoseconds.

use std::cmp::Reverse;
use std::time::Instant;
pub use std::vec::Vec;

pub use unitopsort_instrumented::growable::{HeapSorter, MergeSorter, Plan, QuickPlanner};
use unitopsort_instrumented::heap::Min;
use unitopsort_suite::harness::Meter;

pub type UnifiedHeap<K> = unitopsort_instrumented::growable::UnifiedHeap<K, Min>;
pub type BinaryHeap<K> = std::collections::BinaryHeap<Reverse<K>>;

/// Repeats the work for a fifth of a second, and reports its fastest run.
pub struct Time;

impl Meter for Time {
    type Key = u32;

    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        let (first_start, mut fastest) = (Instant::now(), u64::MAX);
        loop {
            let start = Instant::now();
            let checksum = work();
            fastest = fastest.min(start.elapsed().as_nanos() as u64);
            if first_start.elapsed().as_millis() >= 200 {
                return (checksum, fastest);
            }
        }
    }
}

pub fn arguments() -> Vec<u32> {
    std::env::args().flat_map(|word| word.parse()).collect()
}

pub fn report(name: &str, keys: usize, costs: [u64; 3]) {
    println!("[{name:?}, {keys}, {costs:?}]");
}

pub fn exit() -> ! {
    std::process::exit(0)
}
