//! The peak stack use stays under the same limit for small and for large inputs. It is measured by stack painting.

use core::hint::black_box;

use heapless::binary_heap::Min;
use unitopsort::{Error, Graph, HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, UnifiedHeap};

use crate::common::{Random, fill_to_agree};

/// The limit leaves room for differences between compilers. It is low enough to fail if the code uses one byte of stack
/// for each item at the large size.
const STACK_LIMIT: usize = if cfg!(debug_assertions) { 5000 } else { 1536 };

fn assert_within_limit(what: &str, n: usize, peak: usize) {
    defmt::println!("{} at n = {}: {} bytes of stack", what, n, peak);
    assert!(peak <= STACK_LIMIT);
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
    assert_within_limit("planning", N, planning);
    assert_within_limit("quick planning", N, quick_planning);
    assert_within_limit("MergeSorter", N, merging);
    assert_within_limit("HeapSorter", N, heap_sorting);
}

fn push_and_pop<const N: usize>() {
    let heap = &mut const { UnifiedHeap::<u32, Min, N>::new() };
    let mut random = Random::new();
    let ((), peak) = board::peak_stack(|| {
        // Fill the heap several times, so that it has to reuse its leaves.
        for _ in 0..4 {
            while heap.push(random.below(1 << 20)).is_ok() {}
            (0..N - 1).for_each(|_| assert!(heap.pop().is_some()));
        }
    });
    assert_within_limit("UnifiedHeap", N, peak);
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn small_plans_and_sorts_stay_within_the_limit() {
        plan_and_sort::<40>();
    }

    #[test]
    fn a_small_heap_stays_within_the_limit() {
        push_and_pop::<100>();
    }

    /// Only the Cortex-M3 board has enough memory for this test and the next.
    #[test]
    #[cfg(target_has_atomic = "ptr")]
    fn large_plans_and_sorts_stay_within_the_limit() {
        plan_and_sort::<4096>();
    }

    #[test]
    #[cfg(target_has_atomic = "ptr")]
    fn a_large_heap_stays_within_the_limit() {
        push_and_pop::<4096>();
    }
}
