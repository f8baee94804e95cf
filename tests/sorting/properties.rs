//! Seeded property tests on graphs of every family.

use proptest::prelude::*;
use unitopsort::{Graph, growable};
use unitopsort_suite::{Dag, Rng};

use crate::rig::{N, Rig, by_key, by_planner, graph, growable_rigs, ranks, rigs};
use crate::samples::{GraphSpec, agreeing_keys, seeded, tied_keys, with_redundant_edges};

/// Plans `planned`, which has the edges of `dag`, and sorts keys with more and more ties. The expected result, which
/// the tests call the *model*, is a stable sort of the order that the sorter returns when all keys are equal.
pub fn sorts_like_the_model(
    rigs: &mut [Box<dyn Rig>],
    planned: &Graph<'_>,
    dag: &Dag,
    rng: &mut Rng,
) {
    let n = dag.vertex_count();
    rigs.iter_mut().for_each(|rig| rig.plan(planned));
    for rigs in by_planner(rigs) {
        let (ties, _) = rigs[0].sort(&vec![0; n]);
        assert!(dag.allows(&ranks(&ties, n)));
        for tied in [1, 1, 2, 3, rng.u32(1..=n.max(1) as u32), u32::MAX] {
            let keys = tied_keys(dag, tied, rng);
            let mut expected = ties.clone();
            expected.sort_by_key(|&vertex| keys[vertex]);
            for rig in &mut *rigs {
                assert!(rig.sort(&keys).0 == expected, "{}", rig.name());
                let k = rng.usize(..=n);
                assert!(
                    rig.smallest(&keys, k).0 == expected[..k],
                    "{}, k = {k}",
                    rig.name()
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn all_four_sorters_match_the_model(spec in GraphSpec::up_to(N)) {
        let (dag, mut rng) = spec.build();
        sorts_like_the_model(&mut rigs(), &graph(&dag), &dag, &mut rng);
    }

    #[test]
    fn a_plan_has_the_size_and_longest_path_of_its_graph(spec in GraphSpec::up_to(N)) {
        let (dag, mut rng) = spec.build();
        let (n, path) = (dag.vertex_count(), dag.longest_path_len());
        let padded = with_redundant_edges(&dag, &mut rng);
        let plan = growable::Plan::from_edges(n, padded.edges()).unwrap();
        prop_assert_eq!((plan.len(), plan.longest_path_len()), (n, path));
        let mut quick = growable::Plan::new();
        growable::QuickPlanner::new().plan_edges_into(n, padded.edges(), &mut quick).unwrap();
        prop_assert_eq!((quick.len(), quick.longest_path_len()), (n, path));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn redundant_edges_do_not_change_the_order(spec in GraphSpec::up_to(300)) {
        let (dag, mut rng) = spec.build();
        let padded = with_redundant_edges(&dag, &mut rng);
        sorts_like_the_model(&mut rigs(), &graph(&padded), &padded, &mut rng);
    }

    #[test]
    fn a_used_sorter_behaves_like_a_new_one(specs in [GraphSpec::up_to(N), GraphSpec::up_to(N)]) {
        let mut used = rigs();
        for spec in specs {
            let (dag, mut rng) = spec.build();
            let keys = agreeing_keys(&dag, &mut rng);
            for (used, mut new) in used.iter_mut().zip(rigs()) {
                used.plan(&graph(&dag));
                new.plan(&graph(&dag));
                let expected = (by_key(&keys), new.sort(&keys).1);
                prop_assert_eq!(used.sort(&keys), expected, "{}", new.name());
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn large_graphs_match_the_model(spec in GraphSpec::up_to(20_000)) {
        let (dag, mut rng) = spec.build();
        sorts_like_the_model(&mut growable_rigs(), &graph(&dag), &dag, &mut rng);
    }
}
