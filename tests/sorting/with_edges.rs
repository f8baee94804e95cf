//! `sort_with_edges` sorts exactly if the keys agree with the edges, and otherwise names the cause and moves nothing.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeSet, BinaryHeap};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use proptest::prelude::*;
use unitopsort::{
    Error, growable, sort_with_edges, sort_with_edges_by, sort_with_edges_by_key, workspace_len,
};
use unitopsort_suite::{Dag, Rng, generators};

use crate::rig::{by_key, ranks};
use crate::samples::{GraphSpec, agreeing_keys, every_dag, seeded, with_redundant_edges};

type Edges<'a> = &'a [(u32, u32)];

/// Sorts the vertex numbers, in a workspace of exactly the stated length that is full of other data.
fn sort_by(
    n: usize,
    edges: Edges<'_>,
    compare: &mut dyn FnMut(usize, usize) -> Ordering,
) -> Result<Vec<usize>, Error> {
    let noise = (0..workspace_len(n, edges.len()) as u32)
        .map(|at| at.wrapping_mul(0x9e37_79b9) >> (at % 32));
    let mut items = Vec::from_iter(0..n);
    let result = sort_with_edges_by(&mut items, edges, &mut Vec::from_iter(noise), |&a, &b| {
        compare(a, b)
    });
    assert!(result.is_ok() || items.iter().copied().eq(0..n));
    result.map(|()| items)
}

/// The first wrong edge, or the order from Kahn's algorithm on a heap of keys and vertex numbers.
fn expected(keys: &[u32], edges: Edges<'_>) -> Result<Vec<usize>, Error> {
    let (mut waiting, mut successors) = (vec![0; keys.len()], vec![Vec::new(); keys.len()]);
    for (from, to) in edges.iter().map(|&(from, to)| (from as usize, to as usize)) {
        if keys[from] > keys[to] {
            return Err(Error::Contradiction { from, to });
        }
        waiting[to] += 1;
        successors[from].push(to);
    }
    let sources = (0..keys.len()).filter(|&vertex| waiting[vertex] == 0);
    let mut ready = BinaryHeap::from_iter(sources.map(|vertex| Reverse((keys[vertex], vertex))));
    let mut order = Vec::new();
    while let Some(Reverse((_, vertex))) = ready.pop() {
        order.push(vertex);
        for &next in &successors[vertex] {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(Reverse((keys[next], next)));
            }
        }
    }
    Ok(order)
}

#[track_caller]
fn check(keys: &[u32], edges: Edges<'_>) {
    let result = sort_by(keys.len(), edges, &mut |a, b| keys[a].cmp(&keys[b]));
    let shown = (keys.len() <= 100).then_some((keys, edges, &result));
    assert!(result == expected(keys, edges), "{shown:?}");
}

/// Checks keys that agree, with groups of `tied` equal ones, and then the same keys with more and more damage. Small
/// changes are the hardest to find.
fn check_with_damage(dag: &Dag, tied: u32, rounds: usize, rng: &mut Rng) {
    let (n, mut edges) = (dag.vertex_count(), dag.edges().to_vec());
    rng.shuffle(&mut edges);
    let agreeing = agreeing_keys(dag, rng);
    let order = by_key(&agreeing);
    let mut keys = Vec::from_iter(agreeing.iter().map(|key| key / tied));
    check(&keys, &edges);
    for _ in 0..rounds.min(n) {
        let (place, reach) = (rng.usize(..n), rng.choice([2, 4, 40, n]).unwrap());
        let (a, b) = (order[place], order[(place + rng.usize(..reach)) % n]);
        let before = keys.clone();
        match rng.u8(..3) {
            0 => keys.swap(a, b),
            1 => keys[a] = keys[b],
            _ => keys[b] = keys[a],
        }
        check(&keys, &edges);
        if rng.u8(..4) > 0 {
            keys = before;
        }
    }
}

#[test]
fn every_small_graph_is_right_for_all_keys() {
    for n in 0..=4 {
        for dag in every_dag(n) {
            for digits in 0..n.pow(n) {
                let keys = Vec::from_iter((0..n).map(|vertex| digits / n.pow(vertex) % n));
                check(&keys, dag.edges());
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_result_is_the_stable_order_or_the_first_wrong_edge(sample in GraphSpec::up_to(200)) {
        let (dag, mut rng) = sample.build();
        let padded = with_redundant_edges(&dag, &mut rng);
        for tied in [1, 3, 1000] {
            check_with_damage(&dag, tied, 10, &mut rng);
            check_with_damage(&padded.shuffled(&mut rng), tied, 10, &mut rng);
        }
    }

    #[test]
    fn the_check_compares_only_neighbours_that_an_edge_joins(sample in GraphSpec::up_to(200), tied in 1..4_u32) {
        let (dag, mut rng) = sample.build();
        let (n, edges) = (dag.vertex_count(), dag.edges().repeat(2));
        let keys = Vec::from_iter(agreeing_keys(&dag, &mut rng).iter().map(|key| key / tied));
        let (mut comparisons, mut in_sorter, mut plan) = (0, 0, growable::Plan::new());
        sort_by(n, &edges, &mut |a, b| (comparisons += 1, keys[a].cmp(&keys[b])).1).unwrap();

        growable::QuickPlanner::new().plan_edges_into(n, &edges, &mut plan).unwrap();
        let workspace = &mut vec![0; unitopsort::borrowed::HeapSorter::workspace_len(n)];
        let mut sorter = unitopsort::borrowed::HeapSorter::new(workspace);
        let order = sorter.sort_by(&plan, |a, b| (in_sorter += 1, keys[a].cmp(&keys[b])).1).unwrap();
        let places = ranks(&Vec::from_iter(order), n);
        let joined = edges.iter().filter(|&&(from, to)| places[from as usize] + 1 == places[to as usize]);
        assert_eq!(comparisons, in_sorter + BTreeSet::from_iter(joined).len());
    }

    #[test]
    fn a_lying_comparator_gets_an_edge_named_or_an_order_that_follows_the_edges(sample in GraphSpec::up_to(60)) {
        let (dag, mut rng) = sample.build();
        let (n, keys) = (dag.vertex_count(), agreeing_keys(&dag, &mut rng));
        for rarity in [1, 10, 100] {
            let result = sort_by(n, dag.edges(), &mut |a, b| match rng.u32(..rarity) {
                0 => rng.i8(-1..=1).cmp(&0),
                _ => keys[a].cmp(&keys[b]),
            });
            match result {
                Ok(order) => assert!(dag.allows(&ranks(&order, n))),
                Err(Error::Contradiction { from, to }) => assert!(dag.edges().contains(&(from as u32, to as u32))),
                Err(error) => panic!("{error}"),
            }
        }
    }
}

#[test]
fn graphs_that_need_the_heaps_index_are_right_too() {
    let rng = &mut Rng::with_seed(1);
    let n = 9000;
    let window = [generators::Tie::Window(2..=30)];
    for dag in [
        generators::network(n, 2, 6, rng),
        generators::network(n, 1, n, rng),
        generators::tied_chain(3 * n, 5000, &window, rng),
    ] {
        let dag = dag.shuffled(rng);
        check_with_damage(&dag, 1, 12, rng);
        check_with_damage(&dag, 2000, 2, rng);
    }
}

#[test]
#[ignore = "very large"]
fn a_million_items_are_sorted() {
    let (n, rng) = (1_000_000, &mut Rng::with_seed(1));
    let mut order = Vec::from_iter(0..n);
    rng.shuffle(&mut order);
    let edges =
        (1..order.len()).map(|place| (order[place - rng.usize(1..=place.min(4))], order[place]));
    let edges = Vec::from_iter(edges);
    let mut items = unitopsort_suite::keys::inverse(&order);
    assert_eq!(growable::sort_with_edges(&mut items, &edges), Ok(()));
    assert!(items.into_iter().eq(0..n));
}

#[test]
fn bad_input_is_named() {
    let refusal = |n, edges| sort_by(n, edges, &mut |_, _| unreachable!()).unwrap_err();
    let out_of_range = |edge, vertex, vertices| Error::EndpointOutOfRange {
        edge,
        vertex,
        vertices,
    };
    assert_eq!(refusal(3, &[(0, 1), (2, 2)]), Error::Cycle { vertex: 2 });
    assert_eq!(
        refusal(5, &[(4, 0), (3, 4), (2, 3), (4, 2)]),
        Error::Cycle { vertex: 2 }
    );
    assert_eq!(refusal(3, &[(0, 1), (1, 3)]), out_of_range(1, 3, 3));
    assert_eq!(refusal(0, &[(0, 0)]), out_of_range(0, 0, 0));

    let (mut items, needed) = ([2, 1], workspace_len(2, 1));
    for actual in [0, needed - 1] {
        let result = sort_with_edges(&mut items, &[(1, 0)], &mut vec![0; actual]);
        assert_eq!(
            (result, items),
            (Err(Error::WorkspaceTooShort { needed, actual }), [2, 1])
        );
    }
}

#[test]
fn the_workspace_has_its_stated_size() {
    for items in (1..5000).chain([100_000, 1 << 24]) {
        assert!(workspace_len(items, 0) <= 10 * items + items.div_ceil(32));
        assert!(workspace_len(items, 0) >= workspace_len(items - 1, 0));
        assert_eq!(workspace_len(items, 3 * items), 8 * items + 3 * items + 1);
    }
    for (items, edges) in [(usize::MAX, 0), (usize::MAX / 7, 0), (1, usize::MAX)] {
        assert_eq!(workspace_len(items, edges), usize::MAX);
    }
}

#[test]
fn items_may_be_of_any_type() {
    let (edges, workspace) = (&[(2, 0), (2, 1)], &mut [0; workspace_len(3, 2)]);
    assert_eq!(sort_with_edges(&mut [(); 3], edges, workspace), Ok(()));
    let too_many = sort_with_edges(&mut [(); usize::MAX], edges, workspace);
    assert!(matches!(too_many, Err(Error::TooManyVertices { .. })));
    assert_eq!(
        growable::sort_with_edges(&mut [(); usize::MAX], edges),
        too_many
    );

    let mut words = ["three", "four", "a"].map(String::from);
    sort_with_edges_by_key(&mut words, edges, workspace, String::len).unwrap();
    assert_eq!(words, ["a", "four", "three"]);
    growable::sort_with_edges_by_key(&mut words, edges, |word| Reverse(word.len())).unwrap();
    assert_eq!(words, ["three", "four", "a"]);
}

#[test]
fn a_panic_in_any_comparison_leaves_the_items_unchanged() {
    let rng = &mut Rng::with_seed(1);
    let dag = generators::network(30, 2, 5, rng).shuffled(rng);
    let unsorted = Vec::from_iter(agreeing_keys(&dag, rng).into_iter().map(Box::new));
    for allowed in 0.. {
        let (mut items, mut comparisons) = (unsorted.clone(), 0);
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            growable::sort_with_edges_by(&mut items, dag.edges(), |a, b| {
                comparisons += 1;
                if comparisons > allowed {
                    resume_unwind(Box::new(()));
                }
                a.cmp(b)
            })
        }));
        if let Ok(result) = outcome {
            return assert!(result.is_ok() && items.is_sorted() && allowed >= 29);
        }
        assert_eq!(items, unsorted);
    }
}
