//! Integer keys, for which a processor that predicts branches has loops of its own.

use proptest::prelude::*;
use unitopsort::Error;
use unitopsort::growable::{HeapSorter, MergeSorter, Order, Plan, QuickPlanner};
use unitopsort_suite::Dag;

use crate::rig::N;
use crate::samples::{GraphSpec, seeded, tied_keys};

fn plans(dag: &Dag) -> [Plan; 2] {
    let (n, mut quick) = (dag.vertex_count(), Plan::new());
    let planned = QuickPlanner::new().plan_edges_into(n, dag.edges(), &mut quick);
    planned.unwrap();
    [Plan::from_edges(n, dag.edges()).unwrap(), quick]
}

fn list(order: Result<Order<'_>, Error>) -> Vec<usize> {
    order.unwrap().iter().collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn integers_get_the_order_that_a_comparator_gets(spec in GraphSpec::up_to(N)) {
        let ((dag, mut rng), mut sorter) = (spec.build(), MergeSorter::new());
        for plan in &plans(&dag) {
            for tied in [1, 2, 9, u32::MAX] {
                let keys = tied_keys(&dag, tied, &mut rng);
                let mut expected = list(sorter.sort_by(plan, |a, b| keys[a].cmp(&keys[b])));
                prop_assert!(list(sorter.sort(plan, &keys)) == expected);
                prop_assert!(list(sorter.sort_by_key(plan, &keys, |&key| i64::from(key) - 9)) == expected);
                prop_assert!(list(HeapSorter::new().sort(plan, &keys)) == expected);
                let k = rng.usize(..=keys.len());
                prop_assert!(list(sorter.smallest(plan, &keys, k)) == expected[..k]);
                expected.reverse();
                prop_assert!(list(sorter.largest(plan, &keys, k)) == expected[..k]);
            }
        }
    }

    #[test]
    fn integers_that_contradict_the_graph_or_change_lose_no_vertex(spec in GraphSpec::up_to(N)) {
        let ((dag, mut rng), mut sorter) = (spec.build(), MergeSorter::new());
        let n = dag.vertex_count();
        for plan in &plans(&dag) {
            for limit in [2, 20, u32::MAX] {
                let keys = Vec::from_iter((0..n).map(|_| rng.u32(..limit)));
                let contradicting = list(sorter.sort(plan, &keys));
                let changing = list(sorter.sort_by_key(plan, &keys, |_| i64::from(rng.u32(..limit))));
                for mut order in [contradicting, changing, list(HeapSorter::new().sort(plan, &keys))] {
                    order.sort_unstable();
                    prop_assert!(order.into_iter().eq(0..n));
                }
            }
        }
    }
}

/// Also shows that the integers are recognized: the plan's own merge stops at the end of a run, and would call less.
#[test]
#[cfg(all(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(any(unitopsort_loops = "cortex-m3", unitopsort_loops = "cortex-m0"))
))]
fn a_merge_computes_two_integer_keys_for_each_item() {
    let plan = Plan::from_graph(&unitopsort::Graph::runs(&[32, 32])).unwrap();
    let mut keys = Vec::from_iter(0..64_u64);
    unitopsort_suite::Rng::with_seed(1).shuffle(&mut keys);
    keys.chunks_mut(32).for_each(<[u64]>::sort);
    let (calls, mut sorter) = (std::cell::Cell::new(0), MergeSorter::new());
    let key = |&key: &u64| {
        calls.set(calls.get() + 1);
        key
    };
    let order = list(sorter.sort_by_key(&plan, &keys, key));
    assert!(order.iter().map(|&vertex| keys[vertex]).eq(0..64));
    assert_eq!(calls.get(), 2 * 64);
}
