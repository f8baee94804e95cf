//! Reversed graphs, and the largest items.

use std::cmp::Reverse;

use proptest::prelude::*;
use unitopsort::{Error, Graph, growable};
use unitopsort_suite::{Dag, Rng, cases};

use crate::properties::sorts_like_the_model;
use crate::rig::{N, Rig, by_key, graph, growable_rigs, rigs};
use crate::samples::{GraphSpec, agreeing_keys, assorted, every_dag, seeded, tied_keys};

#[test]
fn two_ascending_runs_sort_into_descending_order() {
    let items = [1, 3, 2, 4];
    with_each_sorter!(Graph::runs(&[2, 2]).reversed(), |sorter, plan| {
        let mut sorted = items;
        let mut order = sorter.sort_by_key(plan, &items, Reverse).unwrap();
        order.permute(&mut sorted).unwrap();
        assert_eq!(sorted, [4, 3, 2, 1]);
    });
    with_each_sorter!(Graph::runs(&[2, 2]), |sorter, plan| {
        assert!(
            sorter
                .largest(plan, &items, 3)
                .unwrap()
                .iter()
                .eq([3, 1, 2])
        );
    });
}

#[test]
fn a_reversed_graph_has_its_edges_reversed() {
    let reversed = Graph::grid(2, 2).reversed();
    assert!(reversed.edges().eq([(1, 0), (2, 0), (3, 1), (3, 2)]));
    assert!(reversed.reversed().edges().eq(Graph::grid(2, 2).edges()));
    assert_eq!(reversed.check(&[4, 2, 3, 1]), Ok(()));
    let broken = Error::Contradiction { from: 3, to: 1 };
    assert_eq!(reversed.check(&[4, 1, 3, 2]), Err(broken));
    let bounds = |graph| growable::Planner::new().bounds(&graph);
    assert_eq!(bounds(reversed), bounds(Graph::grid(2, 2)));
}

/// Plans `dag` as the reverse of its reverse.
fn mirrored_plans_sort(rigs: &mut [Box<dyn Rig>], dag: &Dag, rng: &mut Rng) {
    sorts_like_the_model(rigs, &graph(&dag.reversed()).reversed(), dag, rng);
}

#[test]
fn every_small_dag_sorts_reversed() {
    let (mut rigs, mut rng) = (rigs(), Rng::with_seed(1));
    for dag in (0..=4).flat_map(every_dag) {
        mirrored_plans_sort(&mut rigs, &dag, &mut rng);
    }
}

#[test]
fn a_mirrored_plan_takes_about_as_many_comparisons() {
    let mut rig = growable_rigs().remove(0);
    for case in cases::suite(256) {
        let (mut forwards, mut backwards) = (0, 0);
        for keys in case.key_sets() {
            rig.plan(&graph(&case.dag));
            forwards += rig.sort(&keys).1;
            rig.plan(&graph(&case.dag).reversed());
            backwards += rig.sort(&keys.iter().map(|key| !key).collect::<Vec<_>>()).1;
        }
        assert!(
            backwards * 100 <= forwards * 106,
            "{}: {backwards} against {forwards}",
            case.name
        );
    }
}

#[test]
fn the_k_largest_are_the_end_of_the_full_order() {
    let (mut rigs, mut rng) = (rigs(), Rng::with_seed(1));
    for dag in (0..=4).flat_map(every_dag).chain(assorted(70)) {
        let tied = rng.u32(1..=3);
        let keys = tied_keys(&dag, tied, &mut rng);
        for rig in &mut rigs {
            rig.plan(&graph(&dag));
            let (full, _) = rig.sort(&keys);
            for k in (0..=keys.len() + 1).chain([usize::MAX]) {
                let expected: Vec<usize> = full.iter().copied().rev().take(k).collect();
                let (name, edges) = (rig.name(), dag.edges());
                assert_eq!(
                    rig.largest(&keys, k).0,
                    expected,
                    "{name} {k} {edges:?} {keys:?}"
                );
            }
        }
    }
}

#[test]
fn the_largest_item_costs_one_comparison_for_each_other_candidate() {
    let mut rig = growable_rigs().remove(0);
    let keys: Vec<u32> = (0..200).collect();
    for (shape, comparisons) in [
        (Graph::sorted_plus(0, 200), 199),
        (Graph::runs(&[40; 5]), 4),
        (Graph::sorted_plus(190, 10), 10),
        (Graph::grid(10, 20), 0),
    ] {
        rig.plan(&shape);
        assert_eq!(rig.largest(&keys, 1), (vec![199], comparisons), "{shape:?}");
        assert_eq!(rig.largest(&keys, 0), (vec![], 0));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_reversed_graph_sorts_like_a_list_of_reversed_edges(spec in GraphSpec::up_to(N)) {
        let (dag, mut rng) = spec.build();
        mirrored_plans_sort(&mut rigs(), &dag, &mut rng);
    }

    #[test]
    fn the_largest_are_right_or_at_least_all_differ(spec in GraphSpec::up_to(N)) {
        let (dag, mut rng) = spec.build();
        let keys = agreeing_keys(&dag, &mut rng);
        let k = rng.usize(..=keys.len()) >> rng.u32(..6);
        let expected: Vec<usize> = by_key(&keys).into_iter().rev().take(k).collect();
        for mut rig in rigs() {
            rig.plan(&graph(&dag));
            prop_assert_eq!(&rig.largest(&keys, k).0, &expected, "{}", rig.name());

            let mut inconsistent = rig.largest_by(k, &mut |_, _| rng.u8(..3).cmp(&1));
            inconsistent.sort_unstable();
            inconsistent.dedup();
            prop_assert_eq!(inconsistent.len(), k, "{}", rig.name());
            prop_assert!(inconsistent.iter().all(|&vertex| vertex < keys.len()));
        }
    }
}
