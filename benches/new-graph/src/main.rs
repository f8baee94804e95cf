//! Sorts each of many irregular graphs once, from its edges to its order, beside Kahn's algorithm.

#![cfg_attr(target_os = "none", no_std, no_main)]

extern crate alloc;

mod one_call;

use alloc::vec::Vec;
use core::hint::black_box;

use rig::Subject;
use unitopsort::{Csr, Error, Graph, HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, Sorter};
use unitopsort_suite::alternatives::kahn::Kahn;
use unitopsort_suite::harness::{Comparisons, Input, Meter};

rig::main!(measure, input = input);

const N: usize = 1024;

#[cfg(not(target_os = "none"))]
fn input() -> Vec<u32> {
    let (rng, mut words) = (&mut unitopsort_suite::Rng::with_seed(0), Vec::new());
    for kind in &unitopsort_suite::irregular::KINDS {
        for (vertices, graphs) in [(64, 8), (300, 2), (N, 1)] {
            words.extend((0..graphs).flat_map(|_| kind.draw(vertices, rng)));
        }
    }
    words
}

struct Cycles;

impl Meter for Cycles {
    type Key = u32;

    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        rig::count_cycles(work)
    }
}

/// The total cost of each step, over some graphs.
#[derive(Default)]
struct Costs {
    kahn: f64,
    unstable_kahn: f64,
    index_sort: f64,
    validating: f64,
    quick: Planned,
    full: Planned,
    one_call: [f64; 3],
}

#[derive(Default)]
struct Planned {
    planning: f64,
    merge: f64,
    heap: f64,
}

/// Returns the cost of `work`, which must return `true`.
fn cost<M: Meter>(mut work: impl FnMut() -> bool) -> f64 {
    let (succeeded, cost) = M::cost(&mut || work().into());
    assert_ne!(succeeded, 0, "the graph was refused");
    cost as f64
}

fn check<K: Copy + Into<u32>>(keys: &[K], order: impl Iterator<Item = usize>) {
    let ranks = order.map(|vertex| keys[vertex].into());
    assert!(ranks.eq(0..keys.len() as u32), "the order is wrong");
}

fn cost_of_order<M: Meter>(keys: &[M::Key], mut sort: impl FnMut(&mut [usize]) -> bool) -> f64 {
    let order = &mut [0; N][..keys.len()];
    let cost = cost::<M>(|| sort(black_box(&mut *order)));
    check(keys, order.iter().copied());
    cost
}

fn cost_of_sorter<M: Meter>(
    mut sorter: impl Sorter<Plan<N>>,
    plan: &Plan<N>,
    keys: &[M::Key],
) -> f64 {
    cost_of_order::<M>(keys, |order| {
        let sorted = sorter.sort(plan, keys);
        sorted.and_then(|sorted| sorted.write_to(order)).is_ok()
    })
}

/// The indices start in a topological order at no cost. Of two such orders, the better counts.
fn cost_of_index_sort<M: Meter>(keys: &[M::Key], input: &Input<'_>) -> f64 {
    let [first, second] = input.topological_orders.map(|start| {
        let mut order = Vec::from_iter(start.iter().map(|&vertex| vertex as u16));
        let cost = cost::<M>(|| {
            black_box(&mut order).sort_unstable_by_key(|&vertex| keys[usize::from(vertex)]);
            true
        });
        check(keys, order.into_iter().map(usize::from));
        cost
    });
    first.min(second)
}

impl Planned {
    #[inline(never)]
    fn add<M: Meter>(
        &mut self,
        keys: &[M::Key],
        plan_into: &mut dyn FnMut(&mut Plan<N>) -> Result<(), Error>,
    ) {
        let plan = &mut Plan::new();
        self.planning += cost::<M>(|| plan_into(plan).is_ok());
        self.merge += cost_of_sorter::<M>(MergeSorter::<N>::new(), plan, keys);
        self.heap += cost_of_sorter::<M>(HeapSorter::<N>::new(), plan, keys);
    }
}

impl Costs {
    #[inline(never)]
    fn of<M: Meter>(inputs: &[Input<'_>]) -> Self {
        let (mut kahn, mut unstable) = (Kahn::<_, N, true>::new(), Kahn::<_, N, false>::new());
        let (mut quick, mut full) = (QuickPlanner::<N>::new(), Planner::<N>::new());
        let mut sum = Self::default();
        for input in inputs {
            let (rows, mut graph) = (input.successors, Graph::runs(&[]));
            let keys = &Vec::from_iter(input.key_sets().flatten().map(|&rank| rank.into()));
            sum.kahn += cost_of_order::<M>(keys, |order| kahn.sort(rows, keys, order));
            sum.unstable_kahn += cost_of_order::<M>(keys, |order| unstable.sort(rows, keys, order));
            sum.index_sort += cost_of_index_sort::<M>(keys, input);
            for (total, cost) in sum
                .one_call
                .iter_mut()
                .zip(one_call::costs::<M>(input, keys, &mut kahn))
            {
                *total += cost;
            }
            sum.validating += cost::<M>(|| {
                let csr = Csr::new(rows.offsets, rows.targets);
                csr.map(|csr| graph = csr.into()).is_ok()
            });
            sum.quick
                .add::<M>(keys, &mut |plan| quick.plan_into(&graph, plan));
            sum.full
                .add::<M>(keys, &mut |plan| full.plan_into(&graph, plan));
        }
        sum
    }
}

fn measure() {
    let all = Vec::from_iter(Input::decode_all(rig::input()));
    for inputs in all.chunk_by(|a, b| a.vertex_count() == b.vertex_count()) {
        let (case, size) = (&inputs[0].name, inputs[0].vertex_count());
        let subject = Subject {
            job: "sort",
            case,
            size,
        };
        let items = (inputs.len() * size) as f64;
        for (unit, costs) in [
            ("cycles", &Costs::of::<Cycles>(inputs)),
            ("comparisons", &Costs::of::<Comparisons>(inputs)),
        ] {
            let Costs { quick, full, .. } = costs;
            for (code, total) in [
                ("Kahn", costs.kahn),
                ("unstable Kahn", costs.unstable_kahn),
                ("index sort", costs.index_sort),
                ("QuickPlanner", quick.planning),
                ("Planner", full.planning),
                ("quick + merge", quick.planning + quick.merge),
                ("quick + heap", quick.planning + quick.heap),
                (
                    "Csr + quick + merge",
                    costs.validating + quick.planning + quick.merge,
                ),
                ("merge after quick", quick.merge),
                ("heap after quick", quick.heap),
                ("merge after full", full.merge),
                ("heap after full", full.heap),
            ] {
                subject.report(unit, code, total / items);
            }
            for (code, total) in one_call::CODES.into_iter().zip(costs.one_call) {
                subject.report(unit, code, total / items);
            }
        }
    }
}
