//! The one call, a plan in flash, `QuickPlanner`, both sorters and `Order`.

use core::hint::black_box;

use unitopsort::{
    Csr, Error, Graph, HeapSorter, MergeSorter, Plan, QuickPlanner, borrowed,
    sort_with_edges_by_key, static_plan, workspace_len,
};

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

fn sorts_through_the_heap() -> Result<bool, Error> {
    let keys: [usize; N] = core::array::from_fn(|at| 3 * (at / SIDE) + 5 * (at % SIDE));
    let (plan, keys) = black_box((&PLAN_IN_RODATA, &keys[..]));
    let mut sorter = HeapSorter::<N>::new();
    black_box(sorter.smallest(plan, keys, black_box(3))?.len());
    let largest = sorter.largest(plan, keys, black_box(1))?.get(0);
    let order = sorter.sort(plan, keys)?;
    Ok(largest == Some(N - 1) && order.iter().map(|at| keys.get(at)).is_sorted())
}

/// The one call has no capacity, so it links the paper's index too.
fn sorts_in_one_call() -> Result<bool, Error> {
    let (mut items, mut workspace) = ([(5, 'a'), (9, 'b'), (5, 'c')], [0; workspace_len(3, 2)]);
    let (items, workspace) = black_box((&mut items[..], &mut workspace[..]));
    sort_with_edges_by_key(items, black_box(&[(2, 0), (2, 1)]), workspace, |item| {
        item.0
    })?;
    Ok(items.iter().map(|item| item.1).eq(['c', 'a', 'b']))
}

fn plans_in_borrowed_words() -> Result<bool, Error> {
    let (plan, scratch) = (&mut [0; 15], &mut [0; 15]);
    let (plan, scratch) = black_box((&mut plan[..], &mut scratch[..]));
    let mut plan = borrowed::Plan::new(plan);
    borrowed::QuickPlanner::new(scratch).plan_edges_into(
        black_box(3),
        black_box(&[(2, 0), (2, 1)]),
        &mut plan,
    )?;
    let mut sorter = borrowed::MergeSorter::new(scratch);
    Ok(sorter
        .sort(&plan, black_box(&[9, 5, 1]))?
        .iter()
        .eq([2, 1, 0]))
}

pub fn works() -> Result<bool, Error> {
    Ok(follows_a_static_plan()?
        && plans_at_run_time()?
        && sorts_through_the_heap()?
        && sorts_in_one_call()?
        && plans_in_borrowed_words()?)
}
