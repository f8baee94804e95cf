//! Tests each limit and the first value past it, on targets whose `usize` has 32 bits.

use unitopsort::{Csr, Error, Graph, Plan, Planner};

use crate::common::{assert_sorts, with_each_sorter};

const N: usize = 8;

fn plan(graph: Graph<'_>) -> Result<Plan<N>, Error> {
    Plan::from_graph(&graph)
}

fn too_many(vertices: usize, capacity: usize) -> Option<Error> {
    Some(Error::TooManyVertices { vertices, capacity })
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn a_plan_and_a_planner_refuse_more_than_their_capacity() {
        assert_eq!(plan(Graph::jitter(N, 2)).unwrap().len(), N);
        let too_large = Graph::jitter(N + 1, 2);
        let small_plan = Planner::<{ N + 1 }>::new().plan_into(&too_large, &mut Plan::<N>::new());
        assert_eq!(small_plan.err(), too_many(N + 1, N));
        let small_planner =
            Planner::<N>::new().plan_into(&too_large, &mut Plan::<{ N + 1 }>::new());
        assert_eq!(small_planner.err(), too_many(N + 1, N));
    }

    #[test]
    fn a_size_that_overflows_32_bits_is_refused() {
        // If their sizes overflowed, the first four graphs would have 0, 4, 2 and 1 vertices.
        for graph in [
            Graph::grid(1 << 16, 1 << 16),
            Graph::grid(2, (1 << 31) + 2),
            Graph::runs(&[usize::MAX, 3]),
            Graph::sorted_plus(usize::MAX, 2),
            Graph::jitter(usize::MAX, usize::MAX),
        ] {
            assert_eq!(plan(graph).err(), too_many(usize::MAX, N));
        }
        assert_eq!(
            Plan::<N>::from_edges(usize::MAX, &[]).err(),
            too_many(usize::MAX, N)
        );
    }

    #[test]
    fn a_jitter_of_any_distance_is_planned() {
        for distance in [N, 1 << 31, usize::MAX] {
            assert_eq!(
                plan(Graph::jitter(N, distance)).unwrap().longest_path_len(),
                1
            );
        }
    }

    #[test]
    fn an_endpoint_out_of_range_is_refused() {
        assert!(Plan::<N>::from_edges(N, &[(0, N as u32 - 1)]).is_ok());
        for vertex in [N, 1 << 16, usize::MAX] {
            let refusal = Error::EndpointOutOfRange {
                edge: 0,
                vertex,
                vertices: N,
            };
            assert_eq!(
                Plan::<N>::from_edges(N, &[(0, vertex as u32)]).err(),
                Some(refusal)
            );
        }
    }

    #[test]
    fn csr_buffers_of_the_exact_size_are_accepted_and_smaller_ones_refused() {
        let edges = [(0, 1), (1, 2)];
        assert!(Csr::from_edges(3, &edges, &mut [0; 4], &mut [0; 2]).is_ok());
        assert_eq!(
            Csr::from_edges(3, &edges, &mut [0; 3], &mut [0; 2]).err(),
            too_many(3, 2)
        );
        assert_eq!(
            Csr::from_edges(3, &edges, &mut [0; 4], &mut [0; 1]).err(),
            Some(Error::TooManyEdges {
                edges: 2,
                capacity: 1
            })
        );
        assert_eq!(
            Csr::from_edges(usize::MAX, &[], &mut [0; 4], &mut []).err(),
            too_many(usize::MAX, 3)
        );
        assert_eq!(
            Csr::new(&[0, u32::MAX], &[0]).err(),
            Some(Error::MalformedOffsets { index: 1 })
        );
    }

    #[test]
    fn a_sorter_refuses_more_than_its_capacity() {
        let plan = plan(Graph::grid(2, N / 2)).unwrap();
        let keys = [0; N];
        with_each_sorter!(N, |sorter| assert_sorts(
            sorter.sort(&plan, &keys).unwrap().iter(),
            &keys
        ));
        let refusal = Error::PlanTooLarge {
            vertices: N,
            capacity: N - 1,
        };
        with_each_sorter!(N - 1, |sorter| assert_eq!(
            sorter.sort(&plan, &keys).err(),
            Some(refusal)
        ));
    }

    #[test]
    fn a_wrong_slice_length_or_rank_is_refused() {
        let plan = plan(Graph::grid(2, N / 2)).unwrap();
        let mut slice = [0; N + 1];
        with_each_sorter!(N, |sorter| for actual in [N - 1, N + 1] {
            let refusal = Some(Error::WrongLength {
                expected: N,
                actual,
            });
            assert_eq!(sorter.sort(&plan, &slice[..actual]).err(), refusal);
            let mut order = sorter.smallest(&plan, &slice[..N], usize::MAX).unwrap();
            assert_eq!(order.write_to(&mut slice[..actual]).err(), refusal);
            assert_eq!(order.permute(&mut slice[..actual]).err(), refusal);
            assert_eq!(
                [N - 1, N, usize::MAX].map(|rank| order.get(rank)),
                [Some(N - 1), None, None]
            );
        });
    }

    #[test]
    fn a_full_heap_returns_the_item() {
        let mut heap = unitopsort::UnifiedHeap::<usize, heapless::binary_heap::Min, N>::new();
        assert!((0..N).all(|item| heap.push(item).is_ok()));
        assert_eq!(heap.push(N), Err(N));
    }

    /// Only the Cortex-M3 board has enough memory.
    #[test]
    #[cfg(target_has_atomic = "ptr")]
    fn the_largest_capacity_is_planned_and_sorted() {
        use unitopsort::{HeapSorter, MergeSorter, QuickPlanner};

        use crate::common::{Random, fill_to_agree};

        const LIMIT: usize = 65_535;
        type Memory = (
            Planner<LIMIT>,
            QuickPlanner<LIMIT>,
            Plan<LIMIT>,
            MergeSorter<LIMIT>,
            HeapSorter<LIMIT>,
            [u32; LIMIT],
        );
        static mut MEMORY: Memory = (
            Planner::new(),
            QuickPlanner::new(),
            Plan::new(),
            MergeSorter::new(),
            HeapSorter::new(),
            [0; LIMIT],
        );
        let memory = &raw mut MEMORY;
        // SAFETY: `MEMORY` is private to this function, which runs once per boot, so this is the only reference to it.
        let (planner, quick, plan, merge, heap, keys) = unsafe { &mut *memory };

        for graph in [Graph::grid(255, 257), Graph::sorted_plus(LIMIT - 16, 16)] {
            planner.plan_into(&graph, plan).unwrap();
            fill_to_agree(&graph, keys, &mut Random::new());
            assert_sorts(merge.sort(plan, keys).unwrap().iter(), keys);
            assert_sorts(heap.sort(plan, keys).unwrap().iter(), keys);
            quick.plan_into(&graph, plan).unwrap();
            assert_sorts(merge.sort(plan, keys).unwrap().iter(), keys);
            assert_sorts(heap.sort(plan, keys).unwrap().iter(), keys);
        }
        let refusal = planner.plan_into(&Graph::grid(256, 256), plan).err();
        assert_eq!(refusal, too_many(LIMIT + 1, LIMIT));
        assert_eq!(quick.plan_into(&Graph::grid(256, 256), plan).err(), refusal);
    }
}
