//! The smallest firmware that sorts a graph given at run time: `QuickPlanner` and `MergeSorter`.

#![no_std]
#![no_main]

mod runtime;

use core::hint::black_box;

use unitopsort::{Csr, Error, Graph, MergeSorter, Plan, QuickPlanner};

const N: usize = 8;

fn sorts() -> Result<bool, Error> {
    let (planner, plan) = (&mut QuickPlanner::<N>::new(), &mut Plan::<N>::new());
    // Hiding the graphs keeps the code that only others would reach.
    let (offsets, targets): (&[u32], &[u32]) = black_box((&[0, 1, 2], &[1, 0]));
    let refusal = planner.plan_into(&Csr::new(offsets, targets)?.into(), plan);
    let shows_cycle = refusal == Err(Error::Cycle { vertex: 0 }) && planner.last_cycle().eq([0, 1]);

    planner.plan_into(&black_box(Graph::runs(&[3])), plan)?;
    let edges: &[(u32, u32)] = black_box(&[(2, 0), (2, 1)]);
    planner.plan_edges_into(black_box(3), edges, black_box(&mut [0; 6][..]), plan)?;
    let mut sorter = MergeSorter::<N>::new();
    Ok(shows_cycle && sorter.sort(plan, &[9, 5, 1])?.iter().eq([2, 1, 0]))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    match sorts() {
        Ok(true) => board::exit(),
        _ => board::abort(),
    }
}
