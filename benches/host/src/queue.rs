//! Comparisons per item for `UnifiedHeap` and std's `BinaryHeap`.

use std::collections::BinaryHeap;

use anyhow::{Result, ensure};
use heapless::binary_heap::Min;
use unitopsort::growable::UnifiedHeap;
use unitopsort_suite::trial::queue::{self, Queue};
use unitopsort_suite::trial::{Comparisons, Counted, Meter};
use unitopsort_suite::workloads::{self, Workload};

use crate::report;

struct Unified(UnifiedHeap<Counted, Min>);

impl Queue<Counted> for Unified {
    fn push(&mut self, key: Counted) {
        let _ = self.0.push(key);
    }

    fn pop(&mut self) -> Option<Counted> {
        self.0.pop()
    }
}

pub fn count() -> Result<()> {
    for exponent in [10, 18] {
        for workload in workloads::sequences(1 << exponent) {
            compare(&format!("queue 2^{exponent}"), &workload)?;
        }
    }
    workloads::timers()
        .iter()
        .try_for_each(|workload| compare("queue timers", workload))
}

fn compare(table: &str, workload: &Workload) -> Result<()> {
    let Workload { name, keys, live } = workload;
    let unified =
        Comparisons::cost(&mut || queue::run(&mut Unified(UnifiedHeap::new()), keys, *live));
    let binary =
        Comparisons::cost(&mut || queue::run::<Counted, _>(&mut BinaryHeap::new(), keys, *live));
    ensure!(unified.0 == binary.0, "the queues disagree on {name}");
    report(table, name, "unified", unified.1 as f64 / keys.len() as f64);
    report(table, name, "binary", binary.1 as f64 / keys.len() as f64);
    Ok(())
}
