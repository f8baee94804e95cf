//! The fixed types, timed in cycles.

pub use board::exit;
pub use firmware::loaded_words as arguments;
use unitopsort_instrumented::heap::Min;
use unitopsort_suite::harness::Meter;

const CAPACITY: usize = 65_535;

pub type Vec<T> = heapless::Vec<T, { 2 * CAPACITY }>;
pub type UnifiedHeap<K> = unitopsort_instrumented::UnifiedHeap<K, Min, CAPACITY>;
pub type BinaryHeap<K> = heapless::BinaryHeap<K, Min, CAPACITY>;
pub type QuickPlanner = unitopsort_instrumented::QuickPlanner<CAPACITY>;
pub type Plan = unitopsort_instrumented::Plan<CAPACITY>;
pub type HeapSorter = unitopsort_instrumented::HeapSorter<CAPACITY>;
pub type MergeSorter = unitopsort_instrumented::MergeSorter<CAPACITY>;

pub struct Time;

impl Meter for Time {
    type Key = u32;

    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        board::count_cycles(work)
    }
}

pub fn report(name: &str, keys: usize, costs: [u64; 3]) {
    firmware::report(&(name, keys, costs));
}
