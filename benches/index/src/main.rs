//! Measures the heap with its index, the heap without it, and an alternative, for
//! `cargo xtask bench index`.
//!
//! It takes two arguments: the number of items, and 1 for time or 0 for comparisons. For each input it
//! prints a line of JSON with the name, the total number of keys, and the three costs.

#![cfg_attr(target_os = "none", no_std, no_main)]

mod inputs;
#[cfg_attr(target_os = "none", path = "device.rs")]
#[cfg_attr(not(target_os = "none"), path = "host.rs")]
mod platform;

use core::hint::black_box;
use core::iter::repeat_n;

use platform::{BinaryHeap, HeapSorter, MergeSorter, Plan, QuickPlanner, Time, UnifiedHeap, Vec};
use unitopsort_instrumented::heap::instruments::allow_index;
use unitopsort_instrumented::{Csr, Graph};
use unitopsort_suite::harness::queue;
use unitopsort_suite::harness::{self, Comparisons, Meter};

unitopsort_suite::queue_adapter!(Unified<K>(UnifiedHeap<K>));

/// Returns the costs of `ours` with the index, of `ours` without it, and of `alternative`. Each
/// returns a checksum, and all three must agree.
fn compare<M: Meter>(
    ours: &mut dyn FnMut() -> u32,
    alternative: &mut dyn FnMut() -> u32,
) -> [u64; 3] {
    let (expected, alternative_cost) = M::cost(alternative);
    let [indexed, flat] = [true, false].map(|allowed| {
        allow_index(allowed);
        let (checksum, cost) = M::cost(ours);
        assert_eq!(checksum, expected, "wrong order");
        cost
    });
    [indexed, flat, alternative_cost]
}

#[inline(never)]
fn measure_queue<M: Meter>(keys: &[u32], max_len: usize) -> [u64; 3] {
    let (mut ours, mut alternative) = (Unified(UnifiedHeap::new()), BinaryHeap::new());
    compare::<M>(
        &mut || {
            ours.0.clear();
            queue::run::<M::Key, _>(black_box(&mut ours), keys, max_len)
        },
        &mut || queue::run::<M::Key, _>(black_box(&mut alternative), keys, max_len),
    )
}

#[inline(never)]
fn measure_sorter<M: Meter>(plan: &Plan, keys: &[u32]) -> [u64; 3] {
    let items: Vec<M::Key> = keys.iter().map(|&key| key.into()).collect();
    let (mut ours, mut alternative) = (HeapSorter::new(), MergeSorter::new());
    let key = |vertex: usize| keys[vertex] as usize;
    compare::<M>(
        &mut || harness::checksum(ours.sort(plan, &items).unwrap().iter().map(key)),
        &mut || harness::checksum(alternative.sort(plan, &items).unwrap().iter().map(key)),
    )
}

fn measure_all<M: Meter>(len: usize) {
    for (name, make) in inputs::QUEUES {
        let keys = make(len);
        platform::report(name, keys.len(), measure_queue::<M>(&keys, len));
    }
    let (mut planner, mut plan) = (QuickPlanner::new(), Plan::new());
    for (name, make) in inputs::GRAPHS {
        let (edges, keys) = (make(len), inputs::jitter(len, 16));
        let [mut offsets, mut targets] =
            [len + 1, edges.len()].map(|words| Vec::from_iter(repeat_n(0, words)));
        let csr = Csr::from_edges(len, &edges, &mut offsets, &mut targets).unwrap();
        planner.plan_into(&Graph::from_csr(csr), &mut plan).unwrap();
        platform::report(name, keys.len(), measure_sorter::<M>(&plan, &keys));
    }
}

#[cfg_attr(target_os = "none", cortex_m_rt::entry)]
fn main() -> ! {
    match platform::arguments()[..] {
        [len, 0] => measure_all::<Comparisons>(len as usize),
        [len, 1] => measure_all::<Time>(len as usize),
        _ => panic!("run this through `cargo xtask bench index`"),
    }
    platform::exit()
}
