//! Comparisons per item for `UnifiedHeap` and std's `BinaryHeap`.

use std::collections::BinaryHeap;

use anyhow::{Result, ensure};
use heapless::binary_heap::Min;
use unitopsort::growable::UnifiedHeap;
use unitopsort_suite::harness::queue;
use unitopsort_suite::harness::{Comparisons, Counted, Meter};
use unitopsort_suite::records::QueueComparisons;
use unitopsort_suite::workloads::{self, Workload};

use crate::report;

unitopsort_suite::queue_adapter!(Unified<K>(UnifiedHeap<K, Min>));

/// Reports the comparisons of both queues on each workload.
pub fn count() -> Result<()> {
    let sequences = [1 << 10, 1 << 18]
        .into_iter()
        .flat_map(workloads::sequences);
    sequences.chain(workloads::timers()).try_for_each(compare)
}

fn compare(
    Workload {
        name,
        keys,
        max_len,
    }: Workload,
) -> Result<()> {
    let mut unified = Unified(UnifiedHeap::new());
    let unified = Comparisons::cost(&mut || queue::run::<Counted, _>(&mut unified, &keys, max_len));
    let binary =
        Comparisons::cost(&mut || queue::run::<Counted, _>(&mut BinaryHeap::new(), &keys, max_len));
    ensure!(unified.0 == binary.0, "the queues disagree on {name}");
    report(&QueueComparisons {
        name: name.into(),
        max_len,
        unified: unified.1 as f64 / keys.len() as f64,
        binary: binary.1 as f64 / keys.len() as f64,
    });
    Ok(())
}
