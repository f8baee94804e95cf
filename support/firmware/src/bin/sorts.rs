//! Plans one graph and sorts its keys. The input is a [`Task`], a word of [`Sorter::bit`]s, and an
//! [`Input`].

#![no_std]
#![no_main]

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use firmware::{IS_SMALL, fail, loaded_words, report, start_allocator};
use unitopsort::{Csr, Graph, HeapSorter, MergeSorter, Plan, Planner};
use unitopsort_suite::records::{Step, Task};
use unitopsort_suite::trial::{self, Comparisons, Cost, Input, Meter, Sorter, WrongOrder};

const N: usize = if IS_SMALL {
    trial::SMALL_CAPACITY
} else {
    trial::CAPACITY
};

static MEASURES_STACK: AtomicBool = AtomicBool::new(false);
static COUNTS_INSTRUCTIONS: AtomicBool = AtomicBool::new(false);

/// Cycles, instructions or stack. It is one type, so that all the figures are of the same machine code.
struct Machine;

impl Meter for Machine {
    type Key = u32;

    #[inline(never)]
    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        if MEASURES_STACK.load(Relaxed) {
            let (result, bytes) = board::peak_stack(work);
            (result, bytes as u64)
        } else if COUNTS_INSTRUCTIONS.load(Relaxed) {
            board::count_instructions(work)
        } else {
            board::count_cycles(work)
        }
    }
}

// None of these is inlined, so that the stack holds one's memory at a time.

#[inline(never)]
fn plan_into(input: &Input<'_>, plan: &mut Plan<N>) -> u64 {
    let mut planner = const { Planner::<N>::new() };
    let (failed, cost) = Machine::cost(&mut || {
        let csr = Csr::new(input.successors.offsets, input.successors.targets);
        csr.and_then(|csr| planner.plan_into(&Graph::from_csr(csr), plan))
            .is_err()
            .into()
    });
    if failed != 0 {
        fail("planning", "the graph was refused");
    }
    cost
}

#[inline(never)]
fn by_merge<M: Meter>(input: &Input<'_>, plan: &Plan<N>) -> Result<Cost, WrongOrder> {
    let mut sorter = const { MergeSorter::<N>::new() };
    trial::measure::<M, N>(input, |keys| {
        sorter
            .sort(plan, keys)
            .map_or(0, |order| trial::read(order.iter()))
    })
}

#[inline(never)]
fn by_heap<M: Meter>(input: &Input<'_>, plan: &Plan<N>) -> Result<Cost, WrongOrder> {
    let mut sorter = const { HeapSorter::<N>::new() };
    trial::measure::<M, N>(input, |keys| {
        sorter
            .sort(plan, keys)
            .map_or(0, |order| trial::read(order.iter()))
    })
}

/// The cycles of `Order::permute` alone, over all the sets of keys.
#[inline(never)]
fn permute(input: &Input<'_>, plan: &Plan<N>) -> u64 {
    let mut sorter = const { MergeSorter::<N>::new() };
    // Not `u32`, or the sort that is measured would have a second caller, and be inlined otherwise.
    let keys = &mut [0_i32; N][..input.vertex_count()];
    let permute_one = |ranks: &[u32]| {
        for (key, &rank) in keys.iter_mut().zip(ranks) {
            *key = rank as i32;
        }
        let Ok(mut order) = sorter.sort(plan, keys) else {
            fail("permute", "the keys were refused")
        };
        let (_, cost) = Machine::cost(&mut || order.permute(keys).is_err().into());
        if !keys.iter().copied().eq(0..keys.len() as i32) {
            fail("permute", "wrong order");
        }
        cost
    };
    input.key_sets().map(permute_one).sum()
}

fn measure<M: Meter>(sorter: Sorter, input: &Input<'_>, plan: &Plan<N>) -> Cost {
    let cost = match sorter {
        Sorter::Merge => by_merge::<M>(input, plan),
        Sorter::Heap => by_heap::<M>(input, plan),
        peer => trial::measure_peer::<M, u16, { N + 1 }>(peer, input),
    };
    cost.unwrap_or_else(|WrongOrder| fail(sorter.name(), "wrong order"))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: `main` runs once.
    unsafe { start_allocator() };
    let &[task, selected, ref words @ ..] = loaded_words() else {
        fail("sorts", "no input; run this through `cargo xtask bench`")
    };
    let (input, task) = (Input::decode(words), Task::ALL[task as usize]);
    MEASURES_STACK.store(task == Task::Stack, Relaxed);

    let mut plan = const { Plan::<N>::new() };
    report(&(Step::Planning, plan_into(&input, &mut plan)));
    if task == Task::Permute {
        report(&(Step::Permuting, permute(&input, &plan)));
    }
    for sorter in Sorter::ALL {
        if selected & sorter.bit() == 0 {
            continue;
        }
        let cost = measure::<Machine>(sorter, &input, &plan);
        if task == Task::Stack {
            report(&(Step::Sorting(sorter), cost.worst));
        } else {
            let comparisons = measure::<Comparisons>(sorter, &input, &plan);
            report(&(Step::Sorting(sorter), cost.total));
            report(&(Step::Comparing(sorter), comparisons.total));
            COUNTS_INSTRUCTIONS.store(true, Relaxed);
            let instructions = measure::<Machine>(sorter, &input, &plan);
            COUNTS_INSTRUCTIONS.store(false, Relaxed);
            report(&(Step::Executing(sorter), instructions.total));
        }
    }
    board::exit()
}
