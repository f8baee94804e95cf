//! A graph with a cycle is an error, and the planners list the whole cycle.

use std::collections::HashSet;

use proptest::prelude::*;
use unitopsort::{Csr, Error, Graph, MergeSorter, Plan, Planner, QuickPlanner, growable};
use unitopsort_suite::Dag;

use crate::samples::{GraphSpec, seeded};

const N: usize = 100;

fn check(edges: &[(u32, u32)], acyclic: bool, result: Result<(), Error>, cycle: Vec<usize>) {
    if acyclic {
        return assert_eq!((result, cycle), (Ok(()), vec![]));
    }
    let Err(Error::Cycle { vertex }) = result else {
        panic!("{result:?} for {edges:?}")
    };
    assert_eq!(cycle.first(), Some(&vertex));
    assert_eq!(cycle.iter().collect::<HashSet<_>>().len(), cycle.len());
    let edges: HashSet<_> = edges.iter().collect();
    for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
        assert!(
            edges.contains(&(from as u32, to as u32)),
            "{cycle:?} in {edges:?}"
        );
    }
}

#[derive(Default)]
pub struct Planners {
    fixed: Planner<N>,
    growable: growable::Planner,
    quick: QuickPlanner<N>,
    growable_quick: growable::QuickPlanner,
}

impl Planners {
    pub fn check(&mut self, n: usize, edges: &[(u32, u32)]) {
        let acyclic = Dag::new(n, edges.to_vec()).is_ok();
        let (mut offsets, mut targets) = (vec![0; n + 1], vec![0; edges.len()]);
        let graph = Graph::from_csr(Csr::from_edges(n, edges, &mut offsets, &mut targets).unwrap());

        let result = self.fixed.plan_into(&graph, &mut Plan::<N>::new());
        check(edges, acyclic, result, self.fixed.last_cycle().collect());
        let result = self
            .growable
            .plan_edges_into(n, edges, &mut growable::Plan::new());
        check(edges, acyclic, result, self.growable.last_cycle().collect());
        let result = self.fixed.bounds(&graph).map(drop);
        check(edges, acyclic, result, self.fixed.last_cycle().collect());
        let result = self.growable.bounds(&graph).map(drop);
        check(edges, acyclic, result, self.growable.last_cycle().collect());

        // Every planner names the same cycle.
        for graph in [graph.reversed(), graph] {
            let result = self.fixed.plan_into(&graph, &mut Plan::<N>::new());
            assert_eq!(self.quick.plan_into(&graph, &mut Plan::<N>::new()), result);
            assert!(self.quick.last_cycle().eq(self.fixed.last_cycle()));
        }
        let plan = &mut growable::Plan::new();
        assert_eq!(self.growable_quick.plan_edges_into(n, edges, plan), result);
        assert!(self.growable_quick.last_cycle().eq(self.fixed.last_cycle()));
    }
}

#[test]
fn every_directed_graph_of_four_vertices_is_planned_or_has_its_cycle_shown() {
    let mut planners = Planners::default();
    for present in 0..=u16::MAX {
        let pairs = (0..16).filter(|pair| present >> pair & 1 == 1);
        planners.check(
            4,
            &pairs.map(|pair| (pair / 4, pair % 4)).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn a_vertex_upstream_or_downstream_of_the_cycle_is_never_named() {
    let edges = [(0, 3), (3, 4), (4, 3), (4, 1), (1, 2)];
    for error in [
        Plan::<5>::from_edges(5, &edges).err(),
        growable::Plan::from_edges(5, &edges).err(),
    ] {
        assert!(
            matches!(error, Some(Error::Cycle { vertex: 3 | 4 })),
            "{error:?}"
        );
    }
}

#[test]
fn a_cycle_through_every_vertex_is_shown_whole() {
    let n = 300_000;
    let edges: Vec<_> = (0..n).map(|vertex| (vertex, (vertex + 7) % n)).collect();
    let mut planner = growable::Planner::new();
    let result = planner.plan_edges_into(n as usize, &edges, &mut growable::Plan::new());
    assert_eq!(planner.last_cycle().count(), n as usize);
    check(&edges, false, result, planner.last_cycle().collect());
}

#[test]
fn an_error_leaves_the_old_plan_valid() {
    macro_rules! check {
        ($planner:ty) => {
            let (mut planner, mut plan) = (<$planner>::new(), Plan::<4>::new());
            planner
                .plan_edges_into(3, &[(0, 1)], &mut [0; 5], &mut plan)
                .unwrap();
            let too_many = |vertices, capacity| Error::TooManyVertices { vertices, capacity };
            let too_short = |needed, actual| Error::WorkspaceTooShort { needed, actual };
            let (ring, cycle) = ([(0, 1), (1, 0)], Error::Cycle { vertex: 0 });
            let out_of_range = Error::EndpointOutOfRange {
                edge: 0,
                vertex: 1,
                vertices: 1,
            };
            for (vertices, buffer_len, error) in [
                (2, 5, cycle),
                (5, 8, too_many(5, 4)),
                (2, 9, cycle),
                (1, 8, out_of_range),
                (2, 4, too_short(5, 4)),
                (2, 2, too_short(5, 2)),
                (usize::MAX, 9, too_many(usize::MAX, 4)),
            ] {
                let buffer = &mut vec![0; buffer_len];
                assert_eq!(
                    planner.plan_edges_into(vertices, &ring, buffer, &mut plan),
                    Err(error)
                );
                assert_eq!(
                    planner.last_cycle().len(),
                    if error == cycle { 2 } else { 0 }
                );
                let mut sorter = MergeSorter::<4>::new();
                assert!(sorter.sort(&plan, &[1, 3, 2]).unwrap().iter().eq([0, 2, 1]));
            }
        };
    }
    check!(Planner<4>);
    check!(Planner<9>);
    check!(QuickPlanner<4>);
    check!(QuickPlanner<9>);
}

#[test]
fn a_full_plan_that_grew_before_an_error_stays_valid() {
    for vertices in 0..=3 {
        let mut plan = growable::Plan::from_edges(vertices, &[]).unwrap();
        for refused in [10, 20] {
            assert!(
                growable::Planner::new()
                    .plan_edges_into(refused, &[(0, 0)], &mut plan)
                    .is_err()
            );
            assert!(
                growable::QuickPlanner::new()
                    .plan_edges_into(refused + 5, &[(0, 0)], &mut plan)
                    .is_err()
            );
            let (mut sorter, keys) = (growable::MergeSorter::new(), &[1, 2, 3][..vertices]);
            assert!(sorter.sort(&plan, keys).unwrap().iter().eq(0..vertices));
            assert!(
                sorter
                    .largest(&plan, keys, 3)
                    .unwrap()
                    .iter()
                    .eq((0..vertices).rev())
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_cycle_made_by_random_edges_is_listed(spec in GraphSpec::up_to(N)) {
        let (dag, mut rng) = spec.build();
        let (n, mut edges) = (dag.vertex_count() as u32, dag.edges().to_vec());
        let mut planners = Planners::default();
        for _ in 0..3 {
            edges.push((rng.u32(..n), rng.u32(..n)));
            planners.check(n as usize, &edges);
        }
    }
}

#[test]
fn the_cycle_of_a_reversed_graph_follows_the_reversed_edges() {
    let csr = Csr::new(&[0, 1, 2, 3, 4, 5], &[1, 2, 3, 4, 1]).unwrap();
    let (mut planner, graph) = (Planner::<5>::new(), Graph::from_csr(csr).reversed());
    let result = planner.plan_into(&graph, &mut Plan::<5>::new());
    assert_eq!(result, Err(Error::Cycle { vertex: 1 }));
    assert!(planner.last_cycle().eq([1, 4, 3, 2]));
}
