//! Checks the properties of `Planner`'s plans by brute force.

mod dag;

use std::vec::Vec;

use fastrand::Rng;

use self::dag::{Dag, SideVertex};
use super::format::{Hints, Part, is_sparse};
use crate::Graph;
use crate::growable::{Plan, Planner};

/// Calls `visit` with every way to split `left` more vertices into chains that are no longer than the last of `chains`.
pub(super) fn for_each_partition(
    left: usize,
    chains: &mut Vec<usize>,
    visit: &mut impl FnMut(&[usize]),
) {
    if left == 0 {
        visit(chains);
    }
    for len in 1..=left.min(chains.last().copied().unwrap_or(left)) {
        chains.push(len);
        for_each_partition(left - len, chains, visit);
        chains.pop();
    }
}

/// Every DAG on `n` vertices in which each edge goes to a larger vertex number.
fn all_dags(n: usize) -> impl Iterator<Item = Dag> {
    (0..1_u64 << (n * (n - 1) / 2))
        .map(move |chosen| Dag::joining(n, |a, b| chosen >> (b * (b - 1) / 2 + a) & 1 == 1))
}

/// Narrow graphs, whose orders can be counted, with parts and paths of many sizes.
fn narrow_dags() -> impl Iterator<Item = Dag> {
    (0..600).map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(12..60);
        let (density, items) = (0.3 + 0.65 * rng.f64(), rng.usize(..n / 6));
        match seed % 3 {
            0 => Dag::joining(n, |_, _| rng.f64() < density),
            1 => Dag::layers(n, rng.usize(1..5), rng),
            _ => {
                let side = |item: usize| SideVertex {
                    vertex: (6 * item + rng.usize(..6)) as u32,
                    below: rng.usize(..4),
                    above: [rng.usize(..3), n][item % 2],
                };
                Dag::chain_with(n, &Vec::from_iter((0..items).map(side)))
            }
        }
    })
}

/// For each vertex, the set of vertices that follow it, as bits. There are at most 64 vertices.
fn closure(n: usize, edges: &[(u32, u32)]) -> Vec<u64> {
    let mut later = std::vec![0_u64; n];
    for &(from, to) in edges {
        later[from as usize] |= 1 << to;
    }
    for (via, from) in (0..n).flat_map(|via| (0..n).map(move |from| (via, from))) {
        if later[from] >> via & 1 == 1 {
            later[from] |= later[via];
        }
    }
    later
}

fn check_reduction(dag: &Dag, rng: &mut Rng) {
    let (n, edges) = (dag.n, dag.shuffled_edges(rng));
    let plan = Plan::from_edges(n, &edges).unwrap();
    let tables = plan.tables().unwrap();
    let record = |vertex: u32| tables.records.of(vertex).unwrap();
    let (path, others) = tables.layout.split_at(tables.path_len);
    let later = closure(n, &edges);
    let precedes = |a: u32, b: u32| later[a as usize] >> b & 1 == 1;
    let window = |vertex: u32| {
        path.partition_point(|&on_path| precedes(on_path, vertex))
            ..path.partition_point(|&on_path| !precedes(vertex, on_path))
    };

    assert_eq!(plan.longest_path_len(), dag.longest_path_len());
    assert!(path.is_sorted_by(|&a, &b| precedes(a, b)), "{dag:?}");
    for &(a, b) in &edges {
        let both_on_path = path.contains(&a) && path.contains(&b);
        let (a, b) = (record(a).rank(), record(b).rank());
        assert!(a < b || a == b && both_on_path, "{dag:?}");
    }
    let (mut part, mut rest) = (Part::before_first(&tables), others);
    while part.advance(&tables).is_some() {
        for &vertex in rest.split_off(..part.others).unwrap() {
            let mut stated = part.path_start..part.path_end;
            if part.hints == Hints::Windows {
                let window = record(vertex).window();
                stated = window.low as usize..window.high as usize;
            }
            assert_eq!(stated, window(vertex), "{dag:?}");
        }
    }
    assert!(rest.is_empty());

    let is_anchor = |index: usize| {
        let mut windows = others.iter().map(|&vertex| window(vertex));
        windows.any(|window| window.start == index + 1 || window.end == index)
    };
    let anchors = Vec::from_iter(
        (0..path.len())
            .filter(|&index| is_anchor(index))
            .map(|index| path[index]),
    );
    let reduced = [&anchors, others].concat();
    let limit = 3 * (n - plan.longest_path_len());
    assert!(
        reduced.len() <= limit
            && (0..n as u32)
                .all(|vertex| tables.records.of(vertex).unwrap().rank() as usize <= limit.min(n)),
        "{dag:?}"
    );

    // H is the graph induced on Y, plus a path through the anchors.
    let number = |vertex| Some(reduced.iter().position(|&member| member == vertex)? as u32);
    let through_anchors = anchors.windows(2).map(|pair| (pair[0], pair[1]));
    let edges = edges.iter().copied().chain(through_anchors);
    let edges = edges
        .filter_map(|(a, b)| number(a).zip(number(b)))
        .collect();
    let n = reduced.len();
    assert!(Dag { n, edges }.bits() <= dag.bits() + 1e-9, "{dag:?}");
}

#[test]
fn the_reduction_keeps_its_bounds_on_every_small_dag() {
    let rng = &mut Rng::with_seed(1);
    (1..=6)
        .flat_map(all_dags)
        .for_each(|dag| check_reduction(&dag, rng));
}

#[test]
fn the_reduction_keeps_its_bounds_on_narrow_graphs() {
    let rng = &mut Rng::with_seed(1);
    narrow_dags().for_each(|dag| check_reduction(&dag, rng));
}

#[test]
fn a_long_path_is_neither_pushed_nor_copied() {
    let side = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(|item| SideVertex {
        vertex: 9000 * item as u32,
        below: 40 * item,
        above: item,
    });
    let dag = Dag::chain_with(100_000, &side);
    let plan = Plan::from_edges(dag.n, &dag.edges).unwrap();
    assert!(is_sparse(plan.len(), plan.tables().unwrap().path_len));
    assert_eq!(plan.len() - plan.longest_path_len(), 10);
}

#[test]
fn the_worked_example_is_what_the_planner_does() {
    let plan = Plan::from_edges(6, &[(0, 1), (1, 2), (2, 3), (1, 4), (0, 5)]).unwrap();
    let tables = plan.tables().unwrap();
    assert_eq!(
        (tables.layout, tables.path_len),
        (&[0, 1, 2, 3, 4, 5][..], 4)
    );
    let records = [0, 1, 2, 3, 4, 5].map(|vertex| tables.records.of(vertex).unwrap());
    assert_eq!(records.map(|record| record.rank()), [0, 0, 2, 4, 3, 1]);
    let windows = [records[4], records[5]].map(|record| record.window());
    assert_eq!(windows.map(|window| window.low..window.high), [2..4, 1..4]);
    let mut index = 0;
    let steps = core::iter::from_fn(|| tables.program.read(&mut index));
    let steps = steps.map(|step| {
        (
            step.first_len,
            step.second_len,
            step.action.places_on_path(),
        )
    });
    assert!(steps.eq([(0, 1, true), (1, 1, false), (2, 3, true)]));
    assert_eq!(index, 3);
}

/// A new growable planner has exactly `SCRATCH_ARRAYS` words per vertex. A shape needs more of them than a `Csr`,
/// because its edges are written there.
#[test]
fn every_shape_fits_in_the_scratch_memory() {
    for (x, y) in (0..14).flat_map(|x| (0..14).map(move |y| (x, y))) {
        let lengths = [x, 0, y, x];
        for graph in [
            Graph::grid(x, y),
            Graph::jitter(5 * x, y * y),
            Graph::jitter(5 * x, y),
            Graph::sorted_plus(x, y),
            Graph::runs(&lengths),
        ] {
            let edges = Vec::from_iter(graph.edges_u32().unwrap());
            let listed = Plan::from_edges(graph.vertex_count(), &edges).unwrap();
            let plan = Plan::from_graph(&graph).unwrap();
            let layouts = [&plan, &listed].map(|plan| plan.tables().map(|tables| tables.layout));
            assert_eq!(layouts[0], layouts[1], "{graph:?}");
            let reversed = Plan::from_graph(&graph.reversed()).unwrap();
            assert_eq!(reversed.longest_path_len(), listed.longest_path_len());
            assert!(Planner::new().bounds(&graph).is_ok());
        }
    }
}
