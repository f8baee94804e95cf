//! A plan in flash, `QuickPlanner`, both sorters and `Order`.

use core::hint::black_box;

use unitopsort::{Csr, Error, Graph, HeapSorter, MergeSorter, Plan, QuickPlanner, static_plan};

const SIDE: usize = 8;
const N: usize = SIDE * SIDE;

static_plan! {
    static PLAN_IN_RODATA: Plan<N> = Plan::from_graph(&Graph::grid(SIDE, SIDE));
}

fn follows_a_static_plan() -> Result<bool, Error> {
    let mut keys: [usize; N] = core::array::from_fn(|at| 3 * (at / SIDE) + 5 * (at % SIDE));
    let keys = black_box(&mut keys[..]);
    let mut sorter = MergeSorter::<N>::new();
    // Hiding the plan keeps the code that only other graphs would reach.
    let (sorter, plan) = black_box((&mut sorter, &PLAN_IN_RODATA));

    let smallest = sorter.smallest(plan, keys, black_box(3))?.get(black_box(0));
    let mut order = sorter.sort(plan, keys)?;
    let ends = (order.iter().next(), order.iter().next_back());
    let ascends = order.iter().map(|at| keys.get(at)).is_sorted();
    order.write_to(black_box(&mut [0; N][..]))?;
    order.permute(keys)?;
    // The slice's own `is_sorted` has a panic path.
    Ok(smallest == Some(0) && ends == (Some(0), Some(N - 1)) && ascends && keys.iter().is_sorted())
}

fn plans_at_run_time() -> Result<bool, Error> {
    let (planner, plan) = (&mut QuickPlanner::<8>::new(), &mut Plan::<8>::new());
    // Hiding the graphs keeps the code that only others would reach.
    let (offsets, targets): (&[u32], &[u32]) = black_box((&[0, 1, 2], &[1, 0]));
    let refusal = planner.plan_into(&Csr::new(offsets, targets)?.into(), plan);
    let shows_cycle = refusal == Err(Error::Cycle { vertex: 0 }) && planner.last_cycle().eq([0, 1]);

    planner.plan_into(&black_box(Graph::runs(&[3])), plan)?;
    let edges: &[(u32, u32)] = black_box(&[(2, 0), (2, 1)]);
    planner.plan_edges_into(black_box(3), edges, black_box(&mut [0; 6][..]), plan)?;
    let mut sorter = MergeSorter::<8>::new();
    Ok(shows_cycle && sorter.sort(plan, &[9, 5, 1])?.iter().eq([2, 1, 0]))
}

/// At this capacity, the sorter links the paper's index. It is too large for the Cortex-M0's RAM, so the call is hidden
/// behind a `None`, and only a small sorter runs.
fn sorts_through_the_heap() -> Result<bool, Error> {
    let keys: [usize; N] = core::array::from_fn(|at| 3 * (at / SIDE) + 5 * (at % SIDE));
    let (plan, keys) = black_box((&PLAN_IN_RODATA, &keys[..]));
    if let Some(large) = black_box(None::<&mut HeapSorter<8192>>) {
        black_box(large.sort(plan, keys)?.len());
        black_box(large.smallest(plan, keys, black_box(3))?.len());
    }
    let mut sorter = HeapSorter::<N>::new();
    let largest = sorter.largest(plan, keys, black_box(1))?.get(0);
    let order = sorter.sort(plan, keys)?;
    Ok(largest == Some(N - 1) && order.iter().map(|at| keys.get(at)).is_sorted())
}

pub fn works() -> Result<bool, Error> {
    Ok(follows_a_static_plan()? && plans_at_run_time()? && sorts_through_the_heap()?)
}
