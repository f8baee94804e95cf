//! Plans one graph and sorts its keys. The input is a [`Task`], a word of [`Sorter::bit`]s, and an
//! [`Input`].

#![no_std]
#![no_main]

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use firmware::{IS_CORTEX_M0, fail, loaded_words, report, start_allocator};
use unitopsort::{Csr, Graph, HeapSorter, MergeSorter, Plan, Planner};
use unitopsort_suite::harness::{self, Comparisons, Cost, Input, Meter, Sorter, WrongOrder};
use unitopsort_suite::records::{Step, Task};

const N: usize = if IS_CORTEX_M0 {
    harness::M0_CAPACITY
} else {
    harness::CAPACITY
};

/// The current [`Task`], as its index in [`Task::ALL`].
static TASK: AtomicUsize = AtomicUsize::new(0);

/// Measures cycles, instructions or stack, as [`TASK`] selects. All three use this one type, so that
/// they measure the same machine code.
struct Machine;

impl Meter for Machine {
    type Key = u32;

    #[inline(never)]
    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        match Task::ALL[TASK.load(Relaxed)] {
            Task::Cycles => board::count_cycles(work),
            Task::Instructions => board::count_instructions(work),
            Task::Stack => {
                let (result, bytes) = board::peak_stack(work);
                (result, bytes as u64)
            }
        }
    }
}

// None of these is inlined, so that the stack holds the memory of only one at a time.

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
    harness::measure::<M, N>(input, |keys| {
        sorter
            .sort(plan, keys)
            .map_or(0, |order| harness::checksum(order.iter()))
    })
}

#[inline(never)]
fn by_heap<M: Meter>(input: &Input<'_>, plan: &Plan<N>) -> Result<Cost, WrongOrder> {
    let mut sorter = const { HeapSorter::<N>::new() };
    harness::measure::<M, N>(input, |keys| {
        sorter
            .sort(plan, keys)
            .map_or(0, |order| harness::checksum(order.iter()))
    })
}

fn measure<M: Meter>(sorter: Sorter, input: &Input<'_>, plan: &Plan<N>) -> Cost {
    let cost = match sorter {
        Sorter::Merge => by_merge::<M>(input, plan),
        Sorter::Heap => by_heap::<M>(input, plan),
        alternative => harness::measure_alternative::<M, u16, N>(alternative, input),
    };
    cost.unwrap_or_else(|WrongOrder| fail(sorter.name(), "wrong order"))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this is the only call, and it is the first statement of `main`, which runs once.
    unsafe { start_allocator() };
    let &[task, selected, ref words @ ..] = loaded_words() else {
        fail("sorts", "no input; run this through `cargo xtask bench`")
    };
    let (input, task) = (Input::decode(words), Task::ALL[task as usize]);
    TASK.store(task as usize, Relaxed);

    let mut plan = const { Plan::<N>::new() };
    report(&(Step::Planning, plan_into(&input, &mut plan)));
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
        }
    }
    board::exit()
}
