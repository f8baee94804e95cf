//! The smallest firmware that sorts with a plan: the plan in flash, `MergeSorter`, and an `Order`.

#![no_std]
#![no_main]

mod runtime;

use core::hint::black_box;

use unitopsort::{Error, Graph, MergeSorter, Plan, static_plan};

const SIDE: usize = 8;
const N: usize = SIDE * SIDE;

static_plan! {
    static PLAN: Plan<N> = Plan::from_graph(&Graph::grid(SIDE, SIDE));
}

fn sorts() -> Result<bool, Error> {
    let mut keys: [usize; N] = core::array::from_fn(|at| 3 * (at / SIDE) + 5 * (at % SIDE));
    let keys = black_box(&mut keys[..]);
    let mut sorter = MergeSorter::<N>::new();
    // Hiding the plan keeps the code that only other graphs would reach.
    let (sorter, plan) = black_box((&mut sorter, &PLAN));

    let smallest = sorter.smallest(plan, keys, black_box(3))?.get(black_box(0));
    let mut order = sorter.sort(plan, keys)?;
    let ends = (order.iter().next(), order.iter().next_back());
    let ascends = order.iter().map(|at| keys.get(at)).is_sorted();
    order.write_to(black_box(&mut [0; N][..]))?;
    order.permute(keys)?;
    // The slice's own `is_sorted` has a panic path.
    Ok(smallest == Some(0) && ends == (Some(0), Some(N - 1)) && ascends && keys.iter().is_sorted())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    #[cfg(feature = "control")]
    runtime::break_every_rule();
    match sorts() {
        Ok(true) => board::exit(),
        _ => board::abort(),
    }
}
