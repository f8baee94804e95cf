//! Firmware that uses only the component that the variable `BENCH_FLASH` names at build time. It is
//! never run. The flash of a component is what it adds to the build that names none.

#![cfg_attr(target_os = "none", no_std, no_main)]

use core::hint::black_box;

use unitopsort::{Csr, Graph, HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, static_plan};

rig::main!(use_component);

const N: usize = 1024;

static_plan! {
    static PLAN: Plan<N> = Plan::from_graph(&Graph::grid(4, 4));
}

/// Returns a reference that the optimizer cannot see through, using almost no code.
fn unknown<T: ?Sized>(none: Option<&mut T>) -> &mut T {
    black_box(none).unwrap_or_else(|| rig::abort())
}

fn read<T>(values: impl Iterator<Item = T>) {
    for value in values {
        black_box(value);
    }
}

fn use_component() {
    // The plan is hidden too, so that the optimizer keeps the code that only other graphs need.
    let (plan, keys) = black_box((&PLAN, unknown::<[u32]>(None)));
    match option_env!("BENCH_FLASH").unwrap_or_default().as_bytes() {
        b"MergeSorter" => {
            if let Ok(order) = unknown::<MergeSorter<N>>(None).sort(plan, keys) {
                read(order.iter());
            }
        }
        b"HeapSorter" => {
            if let Ok(order) = unknown::<HeapSorter<N>>(None).sort(plan, keys) {
                read(order.iter());
            }
        }
        b"Planner" => {
            if let Ok(csr) = Csr::new(keys, unknown(None)) {
                let planned = unknown::<Planner<N>>(None)
                    .plan_into(&Graph::from_csr(csr), unknown::<Plan<N>>(None));
                black_box(planned.is_ok());
            }
        }
        b"QuickPlanner" => {
            if let Ok(csr) = Csr::new(keys, unknown(None)) {
                let graph = Graph::from_csr(csr);
                let planned =
                    unknown::<QuickPlanner<N>>(None).plan_into(&graph, unknown::<Plan<N>>(None));
                black_box(planned.is_ok());
            }
        }
        b"sort_with_edges" => {
            black_box(unitopsort::sort_with_edges(keys, unknown(None), unknown(None)).is_ok());
        }
        b"sort_unstable" => {
            keys.sort_unstable();
            read(keys.iter());
        }
        b"index sort" => {
            let indices = unknown::<[u16]>(None);
            indices.sort_unstable_by_key(|&v| keys[usize::from(v)]);
            read(indices.iter());
        }
        _ => {}
    }
}
