//! Calls all of planning, sorting and the heap on inputs that the compiler cannot see, so that
//! whole-program output holds their code. `cargo xtask test instructions` searches it for atomics and floats.

#![no_std]

#[path = "../src/runtime.rs"]
mod runtime;

use core::hint::black_box;
use core::sync::atomic::{AtomicU32, Ordering};

use heapless::binary_heap::Min;
use unitopsort::{Csr, Error, Graph};

macro_rules! plan_and_sort {
    ($planner:ty, $plan:ty, $($sorter:ty),*) => {
        let (graph, mut keys) = (any_graph()?, [0_u32; 4]);
        let keys = black_box(&mut keys[..]);
        let (mut planner, mut plan) = (<$planner>::new(), <$plan>::new());
        graph.check(keys)?;
        if planner.plan_into(&graph, &mut plan).is_err() {
            black_box(planner.last_cycle().last());
        }
        $(
            let mut sorter = <$sorter>::new();
            black_box(sorter.smallest(&plan, keys, black_box(2))?.get(black_box(1)));
            black_box(sorter.try_sort_by(&plan, |a, b| black_box(Ok::<_, u8>(a.cmp(&b)))).is_ok());
            let mut order = sorter.sort(&plan, keys)?;
            black_box((order.iter().sum::<usize>(), order.iter().next_back()));
            order.write_to(black_box(&mut [0; 4][..]))?;
            order.permute(keys)?;
        )*
    };
}

macro_rules! queue {
    ($heap:ty) => {
        let heap = &mut <$heap>::new();
        black_box(black_box(&mut *heap).push(black_box(1_u32)).is_ok());
        black_box(&mut *heap).retain(|&item| black_box(item) > 0);
        if let Some(mut top) = black_box(&mut *heap).peek_mut() {
            *top = black_box(2);
        }
        black_box(black_box(heap).pop());
    };
}

/// As far as the compiler knows, a graph of any kind.
fn any_graph() -> Result<Graph<'static>, Error> {
    let edges = black_box(&[(0, 1)][..]);
    black_box(Csr::from_edges(
        black_box(2),
        edges,
        &mut [0; 3],
        &mut [0; 1],
    )?);
    let csr = Csr::new(black_box(&[0, 0]), black_box(&[]))?;
    Ok(black_box(Graph::from_csr(csr)))
}

fn fixed_types() -> Result<(), Error> {
    use unitopsort::{HeapSorter, MergeSorter, Plan, Planner, UnifiedHeap};
    plan_and_sort!(Planner<300>, Plan<300>, MergeSorter<300>, HeapSorter<300>);
    queue!(UnifiedHeap<u32, Min, 300>);
    let mut inquiry = unitopsort::Inquiry::<64>::from_graph(&any_graph()?)?;
    inquiry.sort_by(|a, b| black_box(a.cmp(&b)));
    black_box((inquiry.questions_left(), inquiry.edges().count()));
    Ok(())
}

fn growable_types() -> Result<(), Error> {
    use unitopsort::growable::{HeapSorter, MergeSorter, Plan, Planner, UnifiedHeap};
    plan_and_sort!(Planner, Plan, MergeSorter, HeapSorter);
    queue!(UnifiedHeap<u32, Min>);
    Ok(())
}

/// The root of the library's code.
#[unsafe(no_mangle)]
pub extern "C" fn call_everything() {
    black_box(fixed_types().is_ok());
    black_box(growable_types().is_ok());
}

/// Uses an atomic and a float, to show that the test would find them.
#[unsafe(no_mangle)]
pub extern "C" fn control(number: &AtomicU32) -> f32 {
    number.load(Ordering::Relaxed) as f32
}
