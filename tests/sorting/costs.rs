//! Checks that redundant edges and a longer sorted chain add few comparisons, and that
//! `Order::permute` leaves no item out of place.

use unitopsort::growable::{HeapSorter, MergeSorter, Plan};
use unitopsort::{Graph, Sorter};
use unitopsort_suite::{Dag, cases, generators, keys};

use crate::rig::counted;

fn plan(dag: &Dag) -> Plan {
    Plan::from_edges(dag.vertex_count(), dag.edges()).unwrap()
}

fn count_comparisons(mut sorter: impl Sorter<Plan>, plan: &Plan, keys: &[u32]) -> usize {
    let (order, count) = counted(keys, |compare| {
        sorter.sort_by(plan, compare).unwrap().iter().collect()
    });
    assert!(order.iter().map(|&v| keys[v]).is_sorted());
    count
}

/// The comparisons of `MergeSorter` and of `HeapSorter`.
fn comparisons(plan: &Plan, keys: &[u32]) -> [usize; 2] {
    [
        count_comparisons(MergeSorter::new(), plan, keys),
        count_comparisons(HeapSorter::new(), plan, keys),
    ]
}

/// A sort never reads an edge, so the counts differ only if the added edges lead to another plan.
#[test]
fn redundant_edges_add_almost_no_comparisons() {
    for case in cases::suite(512) {
        let (key_sets, closure) = (case.key_sets(), case.dag.closure());
        let [before, after] = [&case.dag, &closure].map(|dag| {
            let plan = plan(dag);
            let counts = key_sets.iter().map(|keys| comparisons(&plan, keys));
            counts.fold([0; 2], |sum, count| [sum[0] + count[0], sum[1] + count[1]])
        });
        for (before, after) in before.into_iter().zip(after) {
            assert!(after <= before + before / 100, "{}", case.name);
        }
    }
}

#[test]
fn a_longer_chain_adds_only_a_logarithm() {
    const NEW: usize = 16;
    for len in [1000, 30_000, 1_000_000] {
        let plan = Plan::from_graph(&Graph::sorted_plus(len, NEW)).unwrap();
        let counts = comparisons(
            &plan,
            &keys::sample(&generators::chain_plus(len + NEW, NEW), 1),
        );
        let binary_searches = NEW as f64 * (len as f64).log2();
        for count in counts {
            assert!(count as f64 <= 1.1 * binary_searches, "{len}: {count}");
        }
    }
}

#[test]
fn permute_moves_each_item_to_its_place() {
    for (name, dag) in [
        ("1024 unsorted", generators::chain_plus(1024, 1024)),
        ("1008 sorted + 16", generators::chain_plus(1024, 16)),
        ("8 runs of 128", generators::chains(&[128; 8])),
        ("grid 32 x 32", generators::grid(&[32, 32])),
        ("jitter 8 over 1024", generators::jitter(1024, 8)),
    ] {
        let (plan, mut sorter) = (plan(&dag), MergeSorter::new());
        let mut items = keys::sample(&dag, 1);
        let misplaced = |items: &[u32]| (0..).zip(items).filter(|&(at, &key)| at != key).count();
        let before = misplaced(&items);
        let mut order = sorter.sort(&plan, &items).unwrap();
        order.permute(&mut items).unwrap();
        let after = misplaced(&items);
        assert!(before > 0 && after == 0, "{name}");
    }
}
