//! The borrowed types work in exactly the words that they ask for, whatever those hold.

use unitopsort::borrowed::{HeapSorter, MergeSorter, Plan, Planner, QuickPlanner};
use unitopsort::{Error, Graph, Sorter, growable};
use unitopsort_suite::{Rng, generators};

use crate::rig::{by_key, graph};
use crate::samples::{agreeing_keys, assorted, every_dag};

fn dirty(len: usize) -> Vec<u32> {
    Vec::from_iter((1..=len as u32).map(|at| at.wrapping_mul(0x9e37_79b9) >> (at % 32)))
}

fn check_sorter<P>(mut sorter: impl Sorter<P>, plan: &P, keys: &[u32]) {
    let (expected, count) = (by_key(keys), keys.len() / 3);
    let smallest = sorter
        .smallest_by_key(plan, keys, count, |&key| key)
        .unwrap();
    assert!(smallest.iter().eq(expected.iter().copied().take(count)));
    let largest = sorter
        .largest_by_key(plan, keys, count, |&key| key)
        .unwrap();
    assert!(
        largest
            .iter()
            .eq(expected.iter().copied().rev().take(count))
    );
    let mut items = keys.to_vec();
    sorter
        .sort(plan, keys)
        .unwrap()
        .permute(&mut items)
        .unwrap();
    assert!(items.into_iter().eq(0..keys.len() as u32));
}

#[test]
fn every_planner_and_sorter_fits_its_stated_workspace() {
    let rng = &mut Rng::with_seed(1);
    let large = generators::network(70_000, 2, 50, rng);
    for dag in (0..=4)
        .flat_map(every_dag)
        .chain(assorted(300))
        .chain([large])
    {
        let (n, edges, keys) = (dag.vertex_count(), dag.edges(), agreeing_keys(&dag, rng));
        let words = &mut dirty(Plan::workspace_len(n));
        let mut plan = Plan::new(words);
        assert!(plan.is_empty());
        for is_quick in [false, true] {
            let planned = match is_quick {
                true => QuickPlanner::new(&mut dirty(QuickPlanner::workspace_len(n, edges.len())))
                    .plan_edges_into(n, edges, &mut plan),
                false => Planner::new(&mut dirty(Planner::workspace_len(n, 0)))
                    .plan_into(&graph(&dag), &mut plan),
            };
            assert_eq!((planned, plan.len()), (Ok(()), n));
            assert_eq!(plan.longest_path_len(), dag.longest_path_len());
            check_sorter(
                MergeSorter::new(&mut dirty(MergeSorter::workspace_len(n))),
                &plan,
                &keys,
            );
            check_sorter(
                HeapSorter::new(&mut dirty(HeapSorter::workspace_len(n))),
                &plan,
                &keys,
            );
        }
    }
}

#[test]
fn an_error_says_what_is_short_and_keeps_the_old_plan() {
    let (plan_words, planner_words) = (
        &mut dirty(Plan::workspace_len(4)),
        &mut dirty(Planner::workspace_len(5, 2)),
    );
    let (mut plan, mut planner) = (Plan::new(plan_words), Planner::new(planner_words));
    assert_eq!(planner.last_cycle().len(), 0);
    planner.plan_into(&Graph::runs(&[2, 1]), &mut plan).unwrap();

    let too_short = |needed, actual| Error::WorkspaceTooShort { needed, actual };
    for (vertices, edges, error) in [
        (4, &[(1, 3), (3, 1)][..], Error::Cycle { vertex: 1 }),
        (5, &[], too_short(25, 20)),
        (5, &[(0, 1); 3], too_short(64, 63)),
    ] {
        assert_eq!(
            planner.plan_edges_into(vertices, edges, &mut plan),
            Err(error)
        );
        assert_eq!(planner.last_cycle().eq([1, 3]), vertices == 4);
        let mut sorter = growable::MergeSorter::new();
        assert!(sorter.sort(&plan, &[1, 3, 2]).unwrap().iter().eq([0, 2, 1]));
    }

    let too_large = Some(Error::PlanTooLarge {
        vertices: 3,
        capacity: 2,
    });
    let words = &mut dirty(MergeSorter::workspace_len(3) - 1);
    assert_eq!(
        MergeSorter::new(words).sort(&plan, &[1, 3, 2]).err(),
        too_large
    );
    let words = &mut dirty(HeapSorter::workspace_len(3) - 1);
    assert_eq!(
        HeapSorter::new(words).sort(&plan, &[1, 3, 2]).err(),
        too_large
    );

    planner.plan_into(&Graph::runs(&[]), &mut plan).unwrap();
    assert!(plan.is_empty());
}

#[test]
fn a_fixed_plan_takes_a_slice_of_edges_up_to_its_stated_limit() {
    const EDGES: &[(u32, u32)] = &[(2, 0), (0, 1)];
    unitopsort::static_plan! { static PLAN: unitopsort::Plan<3> = unitopsort::Plan::from_edges(3, EDGES); }
    assert_eq!(PLAN.longest_path_len(), 3);

    let path_len = |edges| {
        unitopsort::Plan::<3>::from_edges(3, &vec![(2, 0); edges])
            .map(|plan| plan.longest_path_len())
    };
    assert!((1..=4096).all(|edges| path_len(edges) == Ok(2)));
    assert_eq!(
        path_len(4097),
        Err(Error::TooManyEdges {
            edges: 4097,
            capacity: 4096
        })
    );
}
