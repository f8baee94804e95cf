//! The time from a graph of a million vertices to its order.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use unitopsort::growable::{HeapSorter, MergeSorter, Plan, Planner, QuickPlanner};
use unitopsort::{Csr, Error, Graph, Sorter};
use unitopsort_suite::Rng;
use unitopsort_suite::irregular::KINDS;
use unitopsort_suite::peers::kahn::Kahn;
use unitopsort_suite::records::{NewGraphCosts, PlannedCosts};
use unitopsort_suite::trial::Input;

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
    input: &Input<'_>,
    keys: &[u32],
    mut plan_into: impl FnMut(&Graph<'_>, &mut Plan) -> Result<(), Error>,
) -> Result<PlannedCosts> {
    let (graph, mut plan) = (input.successors, Plan::new());
    Ok(PlannedCosts {
        planning: nanoseconds(|| {
            let csr = Csr::new(graph.offsets, graph.targets)?;
            Ok(plan_into(&csr.into(), &mut plan)?)
        })?,
        merge: time_sorter(MergeSorter::new(), &plan, keys)?,
        heap: time_sorter(HeapSorter::new(), &plan, keys)?,
    })
}

/// Reports the nanoseconds of each step, for each kind of graph in turn.
pub fn time(seed: u64) -> Result<()> {
    let (mut quick, mut full) = (QuickPlanner::new(), Planner::new());
    let mut kahn = Kahn::<u32, N>::default();
    let mut rng = Rng::with_seed(seed);
    for kind in &KINDS {
        let words = kind.draw(N, &mut rng);
        let input = Input::decode(&words);
        for keys in input.key_sets() {
            report(&NewGraphCosts {
                kahn: time_order(keys, |order| {
                    ensure!(kahn.sort(input.successors, keys, order), "a cycle");
                    Ok(())
                })?,
                quick: time_planned(&input, keys, |graph, plan| quick.plan_into(graph, plan))?,
                full: time_planned(&input, keys, |graph, plan| full.plan_into(graph, plan))?,
            });
        }
    }
    Ok(())
}
