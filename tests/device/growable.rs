//! The growable types, with an allocator that is small enough to run out of memory.

use embedded_alloc::LlffHeap;
use heapless::binary_heap::Min;
use unitopsort::growable::{HeapSorter, MergeSorter, Plan, QuickPlanner, UnifiedHeap};
use unitopsort::{Error, Graph};

use crate::common::{Random, assert_sorts, fill_to_agree};

#[global_allocator]
static ALLOCATOR: LlffHeap = LlffHeap::empty();

#[embedded_test::tests]
mod tests {
    use super::*;

    #[init]
    fn init() {
        // SAFETY: embedded-test boots the device again for each test, and calls this once, before anything is
        // allocated.
        unsafe {
            embedded_alloc::init!(ALLOCATOR, 3 * 1024);
        }
    }

    #[test]
    fn both_sorters_work_with_both_planners() {
        let (graph, mut keys) = (Graph::grid(4, 5), [0; 20]);
        fill_to_agree(&graph, &mut keys, &mut Random::new());
        let mut plan = Plan::from_graph(&graph).unwrap();
        assert_sorts(MergeSorter::new().sort(&plan, &keys).unwrap().iter(), &keys);
        assert_sorts(HeapSorter::new().sort(&plan, &keys).unwrap().iter(), &keys);
        QuickPlanner::new().plan_into(&graph, &mut plan).unwrap();
        assert_sorts(MergeSorter::new().sort(&plan, &keys).unwrap().iter(), &keys);
        assert_sorts(HeapSorter::new().sort(&plan, &keys).unwrap().iter(), &keys);
    }

    #[test]
    fn a_huge_graph_is_out_of_memory_up_to_the_limit_and_too_large_past_it() {
        const LIMIT: usize = i32::MAX as usize;
        // If a size in bytes overflowed, the middle three counts would give sizes that fit.
        for vertices in [1000, 1 << 26, 1 << 28, (1 << 30) + 1, LIMIT] {
            assert_eq!(
                Plan::from_edges(vertices, &[]).err(),
                Some(Error::OutOfMemory)
            );
            let quick_result = QuickPlanner::new().plan_edges_into(vertices, &[], &mut Plan::new());
            assert_eq!(quick_result, Err(Error::OutOfMemory));
        }
        for vertices in [LIMIT + 1, usize::MAX] {
            let refusal = Error::TooManyVertices {
                vertices,
                capacity: LIMIT,
            };
            assert_eq!(Plan::from_edges(vertices, &[]).err(), Some(refusal));
        }
        assert_eq!(ALLOCATOR.used(), 0);
    }

    #[test]
    fn a_heap_out_of_memory_returns_the_item_and_keeps_the_rest() {
        let mut heap = UnifiedHeap::<u32, Min>::new();
        let refused = (0..1000).find_map(|item| heap.push(item).err()).unwrap();
        assert!(refused > 0);
        assert!(core::iter::from_fn(|| heap.pop()).eq(0..refused));
    }
}
