//! Peak stack, found by painting, stays under one ceiling for small inputs and for large.

use core::hint::black_box;

use heapless::binary_heap::Min;
use unitopsort::{Error, Graph, HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, UnifiedHeap};

use crate::rig::{Random, fill_to_agree};

/// Leaves room for what another compiler makes of the code, but not for a byte an item at the large
/// size.
const CEILING: usize = if cfg!(debug_assertions) { 5000 } else { 1536 };

fn assert_under_ceiling(what: &str, n: usize, peak: usize) {
    defmt::println!("{} at n = {}: {} bytes of stack", what, n, peak);
    assert!(peak <= CEILING);
}

/// The peak stack of `work`, which must succeed.
fn peak(work: impl FnOnce() -> Result<(), Error>) -> usize {
    let (result, peak) = board::peak_stack(work);
    assert_eq!(result, Ok(()));
    peak
}

/// The large values live in this frame, above the part of the stack that is measured.
fn plan_and_sort<const N: usize>() {
    let planner = &mut const { Planner::<N>::new() };
    let quick_planner = &mut const { QuickPlanner::<N>::new() };
    let plan = &mut const { Plan::<N>::new() };
    let merge = &mut const { MergeSorter::<N>::new() };
    let heap = &mut const { HeapSorter::<N>::new() };
    let keys = &mut [0; N];
    let (mut planning, mut quick_planning, mut merging, mut heap_sorting) = (0, 0, 0, 0);
    for graph in [
        Graph::sorted_plus(N - 4, 4),
        Graph::sorted_plus(0, N),
        Graph::grid(8, N / 8),
        Graph::jitter(N, 8),
    ] {
        let graph = black_box(&graph);
        fill_to_agree(graph, keys, &mut Random::new());
        quick_planning = quick_planning.max(peak(|| quick_planner.plan_into(graph, plan)));
        planning = planning.max(peak(|| planner.plan_into(graph, plan)));
        merging = merging.max(peak(|| black_box(merge.sort(plan, keys)).map(drop)));
        heap_sorting = heap_sorting.max(peak(|| heap.sort(plan, keys)?.permute(keys)));
    }
    assert_under_ceiling("planning", N, planning);
    assert_under_ceiling("quick planning", N, quick_planning);
    assert_under_ceiling("MergeSorter", N, merging);
    assert_under_ceiling("HeapSorter", N, heap_sorting);
}

fn push_and_pop<const N: usize>() {
    let heap = &mut const { UnifiedHeap::<u32, Min, N>::new() };
    let mut random = Random::new();
    let ((), peak) = board::peak_stack(|| {
        // Several fillings, so that leaves are reclaimed.
        for _ in 0..4 {
            while heap.push(random.below(1 << 20)).is_ok() {}
            (0..N - 1).for_each(|_| assert!(heap.pop().is_some()));
        }
    });
    assert_under_ceiling("UnifiedHeap", N, peak);
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn small_plans_and_sorts() {
        plan_and_sort::<40>();
    }

    #[test]
    fn a_small_heap() {
        push_and_pop::<100>();
    }

    /// Only the Cortex-M3 board has the memory for this and the next.
    #[test]
    #[cfg(target_has_atomic = "ptr")]
    fn large_plans_and_sorts() {
        plan_and_sort::<4096>();
    }

    #[test]
    #[cfg(target_has_atomic = "ptr")]
    fn a_large_heap() {
        push_and_pop::<4096>();
    }
}
