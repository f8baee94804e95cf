//! The planners and their sorters on the Cortex-M boards.

use core::cmp::Ordering;

use unitopsort::{
    Error, Graph, Plan, Planner, QuickPlanner, TrySortError, sort_with_edges_by_key, static_plan,
    workspace_len,
};

use crate::common::{Random, assert_sorts, fill_to_agree, with_each_sorter};

const N: usize = 36;
const GRID: Graph<'_> = Graph::grid(6, 6);
const SHAPES: [Graph<'_>; 5] = [
    GRID,
    Graph::runs(&[20, 9, 4, 2, 1]),
    Graph::sorted_plus(33, 3),
    Graph::sorted_plus(0, N),
    Graph::jitter(N, 5),
];

static_plan! {
    static GRID_PLAN: Plan<N> = Plan::from_graph(&GRID);
    static CHAIN_PLAN: Plan<N> = Plan::from_graph(&Graph::runs(&[N]));
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn a_static_plan_is_in_flash_and_sorts() {
        const RAM_START: usize = 0x2000_0000;
        assert!((&raw const GRID_PLAN).addr() < RAM_START);
        let mut keys = [0; N];
        with_each_sorter!(N, |sorter| {
            fill_to_agree(&GRID, &mut keys, &mut Random::new());
            let mut order = sorter.sort(&GRID_PLAN, &keys).unwrap();
            assert_sorts(order.iter(), &keys);
            assert!((0..=N).map_while(|rank| order.get(rank)).eq(order.iter()));
            order.permute(&mut keys).unwrap();
            assert!(keys.is_sorted());
        });
    }

    #[test]
    fn every_shape_is_planned_at_run_time_and_sorted_repeatedly() {
        // Without optimization, `new()` outside a `const` block would put two copies on the stack.
        let planner = &mut const { Planner::<N>::new() };
        let plan = &mut const { Plan::<N>::new() };
        let (mut keys, mut random) = ([0; N], Random::new());
        with_each_sorter!(N, |sorter| for graph in &SHAPES {
            planner.plan_into(graph, plan).unwrap();
            for _ in 0..10 {
                fill_to_agree(graph, &mut keys, &mut random);
                assert_sorts(sorter.sort(plan, &keys).unwrap().iter(), &keys);
            }
        });
    }

    #[test]
    fn quick_planner_handles_every_shape_and_its_reverse() {
        let planner = &mut const { QuickPlanner::<N>::new() };
        let plan = &mut const { Plan::<N>::new() };
        let (mut keys, mut random) = ([0; N], Random::new());
        with_each_sorter!(N, |sorter| for graph in &SHAPES {
            fill_to_agree(graph, &mut keys, &mut random);
            for graph in [*graph, graph.reversed()] {
                planner.plan_into(&graph, plan).unwrap();
                assert_sorts(sorter.sort(plan, &keys).unwrap().iter(), &keys);
                keys = keys.map(|key| !key);
            }
        });
    }

    /// The graphs range from having almost no long path to being almost one chain, which the plan keeps as its path.
    #[test]
    fn quick_planner_handles_a_new_list_of_edges_for_each_sort() {
        const EDGES: usize = 2 * N;
        let planner = &mut const { QuickPlanner::<N>::new() };
        let plan = &mut const { Plan::<N>::new() };
        let (buffer, mut random) = (&mut [0; N + EDGES + 1], Random::new());
        let vertex = |rank: u32| 5 * rank % N as u32;
        let mut keys = [0; N];
        (0..N as u32).for_each(|rank| keys[vertex(rank) as usize] = rank);
        with_each_sorter!(N, |sorter| for rarity in 1..30 {
            let edges: [_; EDGES] = core::array::from_fn(|index| {
                let from = (index % (N - 1)) as u32;
                let skips = index >= N || random.below(rarity) == 0;
                let to = from + if skips { 2 + random.below(4) } else { 1 };
                (vertex(from), vertex(to.min(N as u32 - 1)))
            });
            planner.plan_edges_into(N, &edges, buffer, plan).unwrap();
            assert_sorts(sorter.sort(plan, &keys).unwrap().iter(), &keys);
        });
    }

    /// Every edge goes to an earlier item, so equal keys have to be put back in order after the sort.
    #[test]
    fn one_call_sorts_stably_or_names_the_wrong_edge() {
        let edges: [_; N - 6] = core::array::from_fn(|index| (index as u32 + 6, index as u32));
        let workspace = &mut [0; workspace_len(N, N - 6)];
        let key = |&item: &usize| (N - 1 - item) / 6;
        let mut items: [_; N] = core::array::from_fn(|index| index);

        let refused = sort_with_edges_by_key(&mut items, &edges, workspace, |&item| item);
        assert_eq!(refused, Err(Error::Contradiction { from: 6, to: 0 }));
        assert!(items.into_iter().eq(0..N));

        sort_with_edges_by_key(&mut items, &edges, workspace, key).unwrap();
        assert!(items.is_sorted_by_key(|item| (key(item), *item)));
    }

    #[test]
    fn a_chain_takes_no_comparison() {
        with_each_sorter!(N, |sorter| {
            let order = sorter
                .sort_by(&CHAIN_PLAN, |_, _| panic!("compared"))
                .unwrap();
            assert!(order.iter().eq(0..N));
        });
    }

    #[test]
    fn equal_keys_keep_every_edge() {
        with_each_sorter!(N, |sorter| {
            let order = sorter.sort(&GRID_PLAN, &[7; N]).unwrap();
            let rank = |vertex| order.iter().position(|other| other == vertex).unwrap();
            assert!(GRID.edges().all(|(from, to)| rank(from) < rank(to)));
        });
    }

    #[test]
    fn a_comparator_that_answers_at_random_loses_nothing() {
        let mut random = Random::new();
        with_each_sorter!(N, |sorter| for _ in 0..20 {
            let order = sorter
                .sort_by(&GRID_PLAN, |_, _| random.below(3).cmp(&1))
                .unwrap();
            assert_sorts(order.iter(), &[0; N]);
        });
    }

    #[test]
    fn a_comparator_that_fails_leaves_the_sorter_usable() {
        with_each_sorter!(N, |sorter| {
            let mut answers = [Ok(Ordering::Less), Ok(Ordering::Greater), Err("bus")].into_iter();
            let failure = sorter
                .try_sort_by(&GRID_PLAN, |_, _| answers.next().unwrap())
                .err();
            assert_eq!(failure, Some(TrySortError::Comparator("bus")));
            assert_sorts(sorter.sort(&GRID_PLAN, &[0; N]).unwrap().iter(), &[0; N]);
        });
    }

    #[test]
    #[should_panic]
    fn a_comparator_that_panics_reaches_the_panic_handler() {
        _ = unitopsort::MergeSorter::<N>::new().sort_by(&GRID_PLAN, |_, _| panic!("as intended"));
    }

    #[test]
    fn a_cycle_is_listed_without_the_vertices_after_it() {
        let (mut offsets, mut targets) = ([0; 6], [0; 5]);
        let edges = [(0, 1), (1, 2), (2, 3), (3, 1), (3, 4)];
        let csr = unitopsort::Csr::from_edges(5, &edges, &mut offsets, &mut targets).unwrap();
        let mut planner = Planner::<5>::new();
        let refusal = planner.plan_into(&Graph::from_csr(csr), &mut Plan::<5>::new());
        assert!(matches!(refusal, Err(Error::Cycle { vertex: 1..=3 })));
        let rotations = [[1, 2, 3], [2, 3, 1], [3, 1, 2]];
        assert!(
            rotations
                .into_iter()
                .any(|cycle| planner.last_cycle().eq(cycle))
        );
        let mut quick = QuickPlanner::<5>::new();
        assert_eq!(quick.plan_into(&csr.into(), &mut Plan::<5>::new()), refusal);
        assert!(quick.last_cycle().eq(planner.last_cycle()));
    }

    #[test]
    fn bounds_work_without_a_floating_point_unit() {
        // Two runs of two interleave in 6 ways, and log2 6 is 2.585.
        let bounds = Planner::<4>::new().bounds(&Graph::runs(&[2, 2])).unwrap();
        assert!(2.58 < bounds.lower() && bounds.upper() < 2.59);
    }
}
