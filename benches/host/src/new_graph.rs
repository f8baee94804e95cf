//! The time from a graph of a million vertices to its order.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use unitopsort::growable::{HeapSorter, MergeSorter, Plan, Planner, QuickPlanner};
use unitopsort::{Csr, Error, Graph, Sorter};
use unitopsort_suite::Rng;
use unitopsort_suite::alternatives::{Adjacency, kahn::Kahn};
use unitopsort_suite::harness::Input;
use unitopsort_suite::irregular::KINDS;
use unitopsort_suite::records::{NewGraphCosts, PlannedCosts};

use crate::report;

const N: usize = 1_000_000;

/// The nanoseconds of the faster of two runs. The first also allocates the memory.
fn nanoseconds(mut work: impl FnMut() -> Result<()>) -> Result<u64> {
    let mut run = || {
        let start = Instant::now();
        work().map(|()| start.elapsed().as_nanos() as u64)
    };
    Ok(run()?.min(run()?))
}

fn time_order(keys: &[u32], mut sort: impl FnMut(&mut [usize]) -> Result<()>) -> Result<u64> {
    let mut order = vec![0; N];
    let time = nanoseconds(|| sort(black_box(&mut order)))?;
    let ranks = order.iter().map(|&vertex| keys[vertex]);
    ensure!(ranks.eq(0..N as u32), "the order is wrong");
    Ok(time)
}

fn time_sorter(mut sorter: impl Sorter<Plan>, plan: &Plan, keys: &[u32]) -> Result<u64> {
    time_order(keys, |order| {
        Ok(sorter.sort(plan, keys)?.write_to(order)?)
    })
}

fn time_planned(
    graph: &Graph<'_>,
    keys: &[u32],
    mut plan_into: impl FnMut(&Graph<'_>, &mut Plan) -> Result<(), Error>,
) -> Result<PlannedCosts> {
    let mut plan = Plan::new();
    Ok(PlannedCosts {
        planning: nanoseconds(|| Ok(plan_into(graph, &mut plan)?))?,
        merge: time_sorter(MergeSorter::new(), &plan, keys)?,
        heap: time_sorter(HeapSorter::new(), &plan, keys)?,
    })
}

fn time_kahn<const BREAKS_TIES: bool>(rows: Adjacency<'_>, keys: &[u32]) -> Result<u64> {
    let mut kahn = Kahn::<u32, N, BREAKS_TIES>::new();
    time_order(keys, |order| {
        ensure!(kahn.sort(rows, keys, order), "the graph has a cycle");
        Ok(())
    })
}

/// Reports the nanoseconds of each step, for each kind of graph in turn.
pub fn time(seed: u64) -> Result<()> {
    let (mut quick, mut full) = (QuickPlanner::new(), Planner::new());
    let mut rng = Rng::with_seed(seed);
    for kind in &KINDS {
        let words = kind.draw(N, &mut rng);
        let input = Input::decode(&words);
        let rows = input.successors;
        let validate = || Csr::new(black_box(rows.offsets), rows.targets);
        let graph = &validate()?.into();
        for keys in input.key_sets() {
            report(&NewGraphCosts {
                kahn: time_kahn::<true>(rows, keys)?,
                unstable_kahn: time_kahn::<false>(rows, keys)?,
                validating: nanoseconds(|| Ok(validate().map(drop)?))?,
                quick: time_planned(graph, keys, |graph, plan| quick.plan_into(graph, plan))?,
                full: time_planned(graph, keys, |graph, plan| full.plan_into(graph, plan))?,
            });
        }
    }
    Ok(())
}
