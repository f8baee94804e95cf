//! Sorts with a ready plan, beside sorts that need none. The host counts comparisons, and a board
//! measures cycles and stack.

#![cfg_attr(target_os = "none", no_std, no_main)]

mod harness;
#[cfg(not(target_os = "none"))]
mod host;
mod peers;

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rig::{IS_CORTEX_M0, Subject};
use unitopsort::{Csr, Graph, HeapSorter, MergeSorter, Plan, Planner};
use unitopsort_suite::harness::{Input, Meter, checksum};

use harness::Cost;

rig::main!(measure, input = host::input);

/// The most vertices in a graph. The Cortex-M0's 16 KiB of RAM must hold a `Planner`.
const N: usize = if IS_CORTEX_M0 { 128 } else { 4096 };

/// A sort's name, and what measures it.
type Sort = (&'static str, fn(&Input<'_>, &Plan<N>) -> Cost);

/// This crate's sorts come first.
fn sorts<M: Meter>() -> impl Iterator<Item = Sort> {
    let all: [Sort; _] = [
        ("MergeSorter", by_merge::<M>),
        ("HeapSorter", by_heap::<M>),
        ("sort_unstable", |input, _| {
            peers::on_keys::<M>(input, <[_]>::sort_unstable)
        }),
        ("index sort", |input, _| peers::on_indices::<M>(input)),
        ("topological heapsort", |input, _| {
            peers::by_heapsort::<M>(input)
        }),
    ];
    all.into_iter()
        .take(if rig::is_check() { 2 } else { usize::MAX })
}

static MEASURES_STACK: AtomicBool = AtomicBool::new(false);

/// Measures cycles or stack. Both use this one type, so that they measure the same machine code.
struct Machine;

impl Meter for Machine {
    type Key = u32;

    #[inline(never)]
    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        if MEASURES_STACK.load(Relaxed) {
            let (result, bytes) = rig::peak_stack(work);
            return (result, bytes as u64);
        }
        rig::count_cycles(work)
    }
}

// None of these is inlined, so that the stack holds the memory of only one at a time.

#[inline(never)]
fn plan_into<M: Meter>(input: &Input<'_>, plan: &mut Plan<N>) -> u64 {
    let mut planner = const { Planner::<N>::new() };
    let (failed, cost) = M::cost(&mut || {
        let csr = Csr::new(input.successors.offsets, input.successors.targets);
        let planned = csr.and_then(|csr| planner.plan_into(&Graph::from_csr(csr), plan));
        planned.is_err().into()
    });
    assert_eq!(failed, 0, "the graph was refused");
    cost
}

#[inline(never)]
fn by_merge<M: Meter>(input: &Input<'_>, plan: &Plan<N>) -> Cost {
    let mut sorter = const { MergeSorter::<N>::new() };
    harness::measure::<M>(input, |keys| {
        let order = sorter.sort(plan, keys);
        order.map_or(0, |order| checksum(order.iter()))
    })
}

#[inline(never)]
fn by_heap<M: Meter>(input: &Input<'_>, plan: &Plan<N>) -> Cost {
    let mut sorter = const { HeapSorter::<N>::new() };
    harness::measure::<M>(input, |keys| {
        let order = sorter.sort(plan, keys);
        order.map_or(0, |order| checksum(order.iter()))
    })
}

fn subject<'a>(input: &'a Input<'_>) -> Subject<'a> {
    Subject {
        job: &input.set,
        case: &input.name,
        size: input.vertex_count(),
    }
}

fn measure() {
    #[cfg(not(target_os = "none"))]
    host::count_comparisons();

    let plan = &mut const { Plan::<N>::new() };
    for input in Input::decode_all(rig::input()) {
        let subject = subject(&input);
        if rig::setting!("CYCLES") != 0 {
            MEASURES_STACK.store(false, Relaxed);
            plan_into::<Machine>(&input, plan);
            for (code, sort) in sorts::<Machine>() {
                let cycles = sort(&input, plan).mean(&input);
                subject.report("cycles", code, cycles / subject.size as f64);
            }
        }
        if input.set == "suite" && !IS_CORTEX_M0 {
            MEASURES_STACK.store(true, Relaxed);
            subject.report(
                "stack",
                "Planner",
                plan_into::<Machine>(&input, plan) as f64,
            );
            for (code, sort) in sorts::<Machine>() {
                subject.report("stack", code, sort(&input, plan).worst as f64);
            }
        }
    }
}
