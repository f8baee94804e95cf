//! Checks the contents of `QuickPlanner`'s plans, which the tests of the sorters cannot see.

use std::vec::Vec;

use fastrand::Rng;

use crate::Graph;
use crate::growable::{MergeSorter, Plan, QuickPlanner};
use crate::plan::tests::for_each_partition;

fn plan_of(vertices: usize, edges: &[(u32, u32)]) -> Plan {
    let mut plan = Plan::new();
    QuickPlanner::new()
        .plan_edges_into(vertices, edges, &mut plan)
        .unwrap();
    plan
}

#[test]
fn the_worked_example_is_what_the_planner_does() {
    let plan = plan_of(6, &[(0, 1), (1, 2), (2, 3), (1, 4), (0, 5)]);
    let tables = plan.tables().unwrap();
    assert_eq!(
        (tables.layout, tables.path_len),
        (&[0, 1, 2, 3, 5, 4][..], 4)
    );
    let records = [0, 1, 2, 3, 4, 5].map(|vertex| tables.records.of(vertex).unwrap());
    assert_eq!(records.map(|record| record.rank()), [0, 0, 2, 4, 3, 1]);
    let windows = [records[4], records[5]].map(|record| record.window());
    assert_eq!(windows.map(|window| window.low..window.high), [2..4, 1..4]);
}

/// A chain with other vertices beside it, and random short edges. Every edge goes to a larger vertex number.
fn nearly_a_chain(rng: &mut Rng) -> (u32, Vec<(u32, u32)>) {
    let (n, rarity) = (rng.u32(2..80), rng.u32(2..12));
    let chain = Vec::from_iter((0..n).filter(|_| rng.u32(..rarity) > 0));
    let mut edges = Vec::from_iter(chain.windows(2).map(|pair| (pair[0], pair[1])));
    for _ in 0..rng.u32(..2 * n) {
        let from = rng.u32(..n - 1);
        edges.push((from, rng.u32(from + 1..n.min(from + 9))));
    }
    (n, edges)
}

#[test]
fn windows_end_exactly_and_start_too_early_on_few_vertices_of_the_path() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        let (n, mut edges) = nearly_a_chain(rng);
        let plan = plan_of(n as usize, &edges);
        let tables = plan.tables().unwrap();
        assert!(
            (0..n).all(|vertex| tables.records.of(vertex).unwrap().rank() as usize
                <= 3 * (plan.len() - plan.longest_path_len())),
            "{edges:?}"
        );

        let mut reaches = Vec::from_iter((0..n).map(|vertex| 1_u128 << vertex));
        edges.sort_unstable();
        for &(from, to) in edges.iter().rev() {
            reaches[from as usize] |= reaches[to as usize];
        }
        let precedes = |a: u32, b: u32| reaches[a as usize] >> b & 1 == 1;
        let (path, others) = tables.layout.split_at(tables.path_len);
        let mut missed = Vec::new();
        for &vertex in others.iter().filter(|_| !path.is_empty()) {
            let low = path.partition_point(|&on_path| precedes(on_path, vertex));
            let high = path.partition_point(|&on_path| !precedes(vertex, on_path));
            let window = tables.records.of(vertex).unwrap().window();
            assert!(
                window.low as usize <= low && window.high as usize == high,
                "{edges:?}"
            );
            missed.extend(window.low as usize..low);
        }
        missed.sort_unstable();
        missed.dedup();
        assert!(missed.len() <= others.len(), "{edges:?}");
    }
}

/// The program has the least spare room at the sizes where the long header and long steps are first needed. A new plan
/// has exactly one word per vertex.
#[test]
fn the_program_of_any_chains_fits_in_a_word_per_vertex() {
    let mut sorter = MergeSorter::new();
    for n in 0..=40 {
        for_each_partition(n, &mut Vec::new(), &mut |chains| {
            let mut plan = Plan::new();
            QuickPlanner::new()
                .plan_into(&Graph::runs(chains), &mut plan)
                .unwrap();
            let order = sorter.sort_by(&plan, |a, b| a.cmp(&b)).unwrap();
            assert!(order.iter().eq(0..n), "{chains:?}");
        });
    }
}
