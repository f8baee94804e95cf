//! Reports the bytes in each type at each of [`TypeSize::CAPACITIES`].

#![no_std]
#![no_main]

use heapless::binary_heap::{BinaryHeap, Min};
use unitopsort::{HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, UnifiedHeap};
use unitopsort_suite::records::{Component, TypeSize};

fn report_sizes<const N: usize>() {
    for (component, bytes) in [
        (Component::MergeSorter, size_of::<MergeSorter<N>>()),
        (Component::HeapSorter, size_of::<HeapSorter<N>>()),
        (Component::Plan, size_of::<Plan<N>>()),
        (Component::Planner, size_of::<Planner<N>>()),
        (Component::QuickPlanner, size_of::<QuickPlanner<N>>()),
        (
            Component::UnifiedHeap,
            size_of::<UnifiedHeap<u32, Min, N>>(),
        ),
        (Component::BinaryHeap, size_of::<BinaryHeap<u32, Min, N>>()),
        (Component::IndexSort, size_of::<[u16; N]>()),
    ] {
        firmware::report(&TypeSize {
            component,
            capacity: N,
            bytes,
        });
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    report_sizes::<{ TypeSize::CAPACITIES[0] }>();
    report_sizes::<{ TypeSize::CAPACITIES[1] }>();
    report_sizes::<{ TypeSize::CAPACITIES[2] }>();
    board::exit()
}
