//! Reports the bytes in each type at two capacities, which separates the cost of an item from the
//! constant.

#![no_std]
#![no_main]

use heapless::binary_heap::{BinaryHeap, Min};
use unitopsort::{HeapSorter, MergeSorter, Plan, Planner, UnifiedHeap};
use unitopsort_bench_firmware::report;

fn report_sizes<const N: usize>(table: &str) {
    for (name, bytes) in [
        ("merge", size_of::<MergeSorter<N>>()),
        ("heap", size_of::<HeapSorter<N>>()),
        ("plan", size_of::<Plan<N>>()),
        ("planning", size_of::<Planner<N>>()),
        ("unified", size_of::<UnifiedHeap<u32, Min, N>>()),
        ("binary_heap", size_of::<BinaryHeap<u32, Min, N>>()),
        ("sort_unstable_indices", size_of::<[u16; N]>()),
    ] {
        report(table, name, bytes as u64);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    report_sizes::<1024>("1024");
    report_sizes::<2048>("2048");
    board::exit()
}
