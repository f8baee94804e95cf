//! Sorts each of many graphs once, planning included, and does the same with Kahn's algorithm. The
//! input is a list of [`Input`]s, each preceded by its length. For each it reports the cycles, and then
//! the comparisons.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{fail, loaded_words, report};
use unitopsort::{Csr, Error, Graph, HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, Sorter};
use unitopsort_suite::alternatives::{Adjacency, kahn::Kahn};
use unitopsort_suite::harness::{Comparisons, Input, Meter};
use unitopsort_suite::records::{NewGraphCosts, PlannedCosts};

const N: usize = 1024;

struct Cycles;

impl Meter for Cycles {
    type Key = u32;

    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        board::count_cycles(work)
    }
}

/// Returns the cost of `work`, and ends the run if `work` returns `false`.
fn cost<M: Meter>(mut work: impl FnMut() -> bool) -> u64 {
    match M::cost(&mut || work().into()) {
        (0, _) => fail("new graph", "it was refused"),
        (_, cost) => cost,
    }
}

fn cost_of_order<M: Meter>(keys: &[M::Key], mut sort: impl FnMut(&mut [usize]) -> bool) -> u64 {
    let order = &mut [0; N][..keys.len()];
    let cost = cost::<M>(|| sort(black_box(&mut *order)));
    let ranks = order.iter().map(|&vertex| keys[vertex].into());
    if !ranks.eq(0..keys.len() as u32) {
        fail("new graph", "the order is wrong");
    }
    cost
}

fn cost_of_sorter<M: Meter>(
    mut sorter: impl Sorter<Plan<N>>,
    plan: &Plan<N>,
    keys: &[M::Key],
) -> u64 {
    cost_of_order::<M>(keys, |order| {
        let sorted = sorter.sort(plan, keys);
        sorted.and_then(|sorted| sorted.write_to(order)).is_ok()
    })
}

#[inline(never)]
fn planned<M: Meter>(
    graph: &Graph<'_>,
    keys: &[M::Key],
    plan_into: &mut dyn FnMut(&Graph<'_>, &mut Plan<N>) -> Result<(), Error>,
) -> PlannedCosts {
    let plan = &mut Plan::new();
    PlannedCosts {
        planning: cost::<M>(|| plan_into(graph, plan).is_ok()),
        merge: cost_of_sorter::<M>(MergeSorter::<N>::new(), plan, keys),
        heap: cost_of_sorter::<M>(HeapSorter::<N>::new(), plan, keys),
    }
}

#[inline(never)]
fn measure<M: Meter>(rows: Adjacency<'_>, ranks: &[u32]) -> NewGraphCosts {
    let keys: heapless::Vec<M::Key, N> = ranks.iter().map(|&rank| rank.into()).collect();
    let (mut kahn, mut unstable_kahn) = (Kahn::<_, N, true>::new(), Kahn::<_, N, false>::new());
    let (mut quick, mut full) = (QuickPlanner::<N>::new(), Planner::<N>::new());
    let mut graph = Graph::runs(&[]);
    let validate = || {
        Csr::new(rows.offsets, rows.targets)
            .map(|csr| graph = csr.into())
            .is_ok()
    };
    NewGraphCosts {
        kahn: cost_of_order::<M>(&keys, |order| kahn.sort(rows, &keys, order)),
        unstable_kahn: cost_of_order::<M>(&keys, |order| unstable_kahn.sort(rows, &keys, order)),
        validating: cost::<M>(validate),
        quick: planned::<M>(&graph, &keys, &mut |graph, plan| {
            quick.plan_into(graph, plan)
        }),
        full: planned::<M>(&graph, &keys, &mut |graph, plan| {
            full.plan_into(graph, plan)
        }),
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut words = loaded_words();
    while let Some((&len, rest)) = words.split_first() {
        let input = Input::decode(rest);
        for ranks in input.key_sets() {
            report(&measure::<Cycles>(input.successors, ranks));
            report(&measure::<Comparisons>(input.successors, ranks));
        }
        words = &rest[len as usize..];
    }
    board::exit()
}
