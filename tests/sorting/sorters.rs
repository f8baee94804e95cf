//! Keys that agree with the graph: the order is correct, and takes few comparisons.

use unitopsort::{Graph, HeapSorter, MergeSorter, Plan, growable, static_plan};
use unitopsort_suite::{Dag, Rng, generators, keys};

use crate::rig::{N, by_key, by_planner, graph, growable_rigs, ranks, rigs};
use crate::samples::{
    agreeing_keys, assorted, every_dag, permutations, tied_keys, with_redundant_edges,
};

#[test]
fn every_dag_of_up_to_five_vertices_sorts_under_every_order_that_agrees() {
    let mut rigs = rigs();
    // The number of labelled DAGs is OEIS A003024.
    for (n, labelled_dags) in (0..).zip([1, 1, 3, 25, 543, 29_281]) {
        let permutations = permutations(n);
        let (mut dags, mut sorts) = (0, 0);
        for dag in every_dag(n) {
            dags += 1;
            rigs.iter_mut().for_each(|rig| rig.plan(&graph(&dag)));
            for keys in permutations.iter().filter(|keys| dag.allows(keys)) {
                sorts += 1;
                let expected = by_key(keys);
                for rig in &mut rigs {
                    let (name, edges) = (rig.name(), dag.edges());
                    assert_eq!(rig.sort(keys).0, expected, "{name} {edges:?}");
                }
            }
        }
        assert_eq!(dags, labelled_dags);
        assert_eq!(sorts, permutations.len() << (n * n.saturating_sub(1) / 2));
    }
}

#[test]
fn equal_keys_follow_one_topological_order_on_every_small_dag() {
    for rigs in by_planner(&mut rigs()) {
        for dag in (0..=4).flat_map(every_dag) {
            let n = dag.vertex_count() as u32;
            rigs.iter_mut().for_each(|rig| rig.plan(&graph(&dag)));
            let (ties, _) = rigs[0].sort(&vec![0; n as usize]);
            assert!(dag.allows(&ranks(&ties, n as usize)));
            for code in 0..n.pow(n) {
                let keys: Vec<u32> = (0..n).map(|digit| code / n.pow(digit) % n).collect();
                if dag.allows(&keys) {
                    let mut expected = ties.clone();
                    expected.sort_by_key(|&vertex| keys[vertex]);
                    for rig in &mut *rigs {
                        let (name, edges) = (rig.name(), dag.edges());
                        assert_eq!(rig.sort(&keys).0, expected, "{name} {edges:?} {keys:?}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_chain_takes_no_comparison() {
    let mut rng = Rng::with_seed(1);
    for n in [0, 1, 2, 3, 100, N] {
        let chain = generators::chains(&[n]).shuffled(&mut rng);
        let keys = agreeing_keys(&chain, &mut rng);
        for dag in [with_redundant_edges(&chain, &mut rng), chain] {
            for mut rig in rigs() {
                rig.plan(&graph(&dag));
                assert_eq!(rig.sort(&keys), (by_key(&keys), 0), "{}", rig.name());
                assert_eq!(rig.smallest(&keys, n / 2).1, 0, "{}", rig.name());
            }
        }
    }
}

#[test]
fn items_added_to_a_long_chain_cost_a_search_each() {
    let (n, new) = (200_000, 16);
    let keys = keys::sample(&generators::chain_plus(n, new), 1);
    for mut rig in growable_rigs() {
        rig.plan(&Graph::sorted_plus(n - new, new));
        let (order, comparisons) = rig.sort(&keys);
        assert!(order == by_key(&keys));
        let limit = new as f64 * (n as f64).log2();
        assert!(
            comparisons as f64 <= 2.0 * limit,
            "{} {comparisons}",
            rig.name()
        );
    }
}

#[test]
fn the_k_smallest_are_the_start_of_the_full_order() {
    let (mut rigs, mut rng) = (rigs(), Rng::with_seed(1));
    for dag in (0..=4).flat_map(every_dag).chain(assorted(60)) {
        let tied = rng.u32(1..=3);
        let keys = tied_keys(&dag, tied, &mut rng);
        for rig in &mut rigs {
            rig.plan(&graph(&dag));
            let (full, _) = rig.sort(&keys);
            for k in (0..=keys.len() + 1).chain([usize::MAX]) {
                let (name, edges) = (rig.name(), dag.edges());
                let expected = &full[..k.min(keys.len())];
                assert_eq!(
                    rig.smallest(&keys, k).0,
                    expected,
                    "{name} {k} {edges:?} {keys:?}"
                );
            }
        }
    }
}

#[test]
fn the_comparator_never_gets_one_vertex_twice() {
    let mut rng = Rng::with_seed(1);
    for dag in assorted(200) {
        let keys = agreeing_keys(&dag, &mut rng);
        for mut rig in rigs() {
            rig.plan(&graph(&dag));
            rig.sort_by(&mut |a, b| {
                assert_ne!(a, b);
                keys[a].cmp(&keys[b])
            });
        }
    }
}

#[test]
fn a_plan_made_by_the_compiler_sorts_like_one_made_at_run_time() {
    const EDGES: [(u32, u32); 7] = [(4, 1), (1, 0), (4, 0), (4, 1), (5, 0), (1, 3), (6, 3)];
    static_plan! { static PLAN: Plan<7> = Plan::from_edges(7, &EDGES); }
    let dag = Dag::new(7, EDGES.into()).unwrap();
    let at_run_time = growable::Plan::from_edges(7, &EDGES).unwrap();
    assert_eq!((PLAN.len(), PLAN.longest_path_len()), (7, 3));

    let (mut merge, mut heap) = (MergeSorter::<7>::new(), HeapSorter::<7>::new());
    let mut reference = growable::MergeSorter::new();
    for keys in permutations(7).iter().filter(|keys| dag.allows(keys)) {
        let keys: Vec<u32> = keys.iter().map(|key| key / 2).collect();
        let expected = reference.sort(&at_run_time, &keys).unwrap();
        assert!(merge.sort(&PLAN, &keys).unwrap().iter().eq(&expected));
        assert!(heap.sort(&PLAN, &keys).unwrap().iter().eq(&expected));
    }
}

#[test]
fn the_k_smallest_cost_less_than_a_full_sort() {
    let mut rng = Rng::with_seed(1);
    for dag in [
        generators::chain_plus(1024, 1024),
        generators::chain_plus(1024, 64),
        generators::chains(&[512; 2]),
        generators::chains(&[128; 8]),
        generators::grid(&[32, 32]),
        generators::layers(&[16; 64], 1.0, &mut rng),
        generators::jitter(1024, 8),
        generators::binary_tree(1023),
        generators::binary_tree(1023).reversed(),
    ] {
        let keys = keys::sample(&dag, 1);
        for mut rig in rigs() {
            rig.plan(&graph(&dag));
            let full = rig.sort(&keys).1;
            let [none, one, ten, half] = [0, 1, 10, 512].map(|k| rig.smallest(&keys, k).1);
            let counts = format!("{}: {one}, {ten}, {half} of {full}", rig.name());
            assert_eq!(none, 0);
            assert!(one <= ten && ten < full * 3 / 4 && half < full, "{counts}");
            // A `HeapSorter` fills its heap before it pops the first item. A `MergeSorter` has no such step, and skips
            // most series parts. A plan from `QuickPlanner` has only one part.
            if rig.name().contains("Merge") && !rig.is_quick() {
                assert!(one < keys.len() && ten < full / 2, "{counts}");
            }
        }
    }
}
