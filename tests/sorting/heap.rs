//! `HeapSorter` at the sizes where it changes its method or fills its memory, and with its index.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use unitopsort::growable::{HeapSorter, Plan, QuickPlanner};
use unitopsort::{Graph, TrySortError};
use unitopsort_suite::{Dag, Rng, generators};

use crate::rig::{by_key, counted, graph};
use crate::samples::agreeing_keys;

/// The most vertices that a part sorts without the index.
const FLAT: usize = 4096;

fn plans(graph: &Graph<'_>) -> [Plan; 2] {
    let mut quick = Plan::new();
    QuickPlanner::new().plan_into(graph, &mut quick).unwrap();
    [Plan::from_graph(graph).unwrap(), quick]
}

/// A new sorter has only the memory that it asks for.
fn smallest(plan: &Plan, keys: &[u32], count: usize) -> (Vec<usize>, usize) {
    counted(keys, |compare| {
        let mut sorter = HeapSorter::new();
        Vec::from_iter(sorter.smallest_by(plan, count, compare).unwrap())
    })
}

fn assert_sorts(dag: &Dag, rng: &mut Rng) {
    let keys = agreeing_keys(dag, rng);
    let (expected, len) = (by_key(&keys), keys.len());
    for plan in plans(&graph(dag)) {
        for count in [1, len / 3, len] {
            let (order, _) = smallest(&plan, &keys, count);
            assert!(order == expected[..count], "{count} of {len}");
        }
    }
}

/// Each key is less than those that are 16 places later, or more.
fn jittered_keys(len: usize) -> Vec<u32> {
    let mut rng = Rng::with_seed(1);
    Vec::from_iter((0..len as u32).map(|at| 16 * at + rng.u32(..256)))
}

#[test]
fn there_is_room_for_the_most_leaves() {
    let rng = &mut Rng::with_seed(1);
    for len in [3, 511, 512, 513, 769, FLAT, FLAT + 1, 4608, 4609, 2 * FLAT] {
        let shortest_whole = len.div_ceil(256).max(2);
        for loose in [0, 1, len / 2, len.min(FLAT), len.min(FLAT + 1), len] {
            let mut lengths = vec![shortest_whole; (len - loose) / shortest_whole];
            lengths.extend(vec![1; len - lengths.len() * shortest_whole]);
            assert_sorts(&generators::chains(&lengths), rng);
        }
    }
}

#[test]
fn the_index_works_with_masks_groups_and_windows() {
    let rng = &mut Rng::with_seed(2);
    let [first, second] = [3, 1].map(|scale| generators::network(scale * FLAT, 3, 12, rng));
    assert_sorts(&generators::beside(&first, &second), rng);
    let detours = generators::detours(10 * FLAT, FLAT, 2, 8, rng);
    assert_sorts(
        &generators::beside(&detours, &generators::chains(&[1])),
        rng,
    );
}

/// A flat tournament would take 7.8 comparisons per item at the first size, and 9.4 at the second.
#[test]
fn the_index_keeps_nearly_sorted_keys_at_a_constant_cost() {
    for len in [2 * FLAT, 16 * FLAT] {
        let (keys, [plan, _]) = (jittered_keys(len), plans(&Graph::unsorted(len)));
        let (order, comparisons) = smallest(&plan, &keys, len);
        assert!(order == by_key(&keys));
        assert!(comparisons < 6 * len, "{comparisons} for {len}");
    }
}

#[test]
fn ascending_or_descending_keys_take_one_comparison_each() {
    for len in [500, 2 * FLAT] {
        let ascending = Vec::from_iter(0..len as u32);
        let descending = Vec::from_iter(ascending.iter().rev().copied());
        for plan in plans(&Graph::unsorted(len)) {
            for keys in [&ascending, &descending] {
                assert_eq!(smallest(&plan, keys, len), (by_key(keys), len - 1));
            }
        }
    }
}

#[test]
fn the_index_stops_at_a_failure_and_the_sorter_works_after_a_panic() {
    let (keys, [plan, _]) = (jittered_keys(FLAT + 1), plans(&Graph::unsorted(FLAT + 1)));
    let (expected, total) = smallest(&plan, &keys, keys.len());
    let mut sorter = HeapSorter::new();
    for last in (1..total).step_by(997).chain([total]) {
        let mut calls = 0;
        let mut compare = |a: usize, b: usize| {
            calls += 1;
            match calls % last {
                0 => Err(calls),
                _ => Ok(keys[a].cmp(&keys[b])),
            }
        };
        let failure = sorter.try_sort_by(&plan, &mut compare).err();
        assert_eq!(failure, Some(TrySortError::Comparator(last)));
        // Unlike `panic!`, `resume_unwind` prints nothing.
        let panicking = |a, b| compare(a, b).unwrap_or_else(|_| resume_unwind(Box::new(())));
        let sort = AssertUnwindSafe(|| sorter.sort_by(&plan, panicking).is_ok());
        assert!(catch_unwind(sort).is_err());
        assert_eq!(calls, 2 * last);
        assert!(Vec::from_iter(sorter.sort(&plan, &keys).unwrap()) == expected);
    }
}

#[test]
fn the_smallest_item_takes_no_search_of_the_path() {
    const PATH: usize = 1000;
    let keys = Vec::from_iter((0..PATH as u32).map(|at| 2 * at).chain([777]));
    for plan in plans(&Graph::sorted_plus(PATH, 1)) {
        assert_eq!(smallest(&plan, &keys, 1), (vec![0], 1));
    }
}
