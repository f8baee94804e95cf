//! `UnifiedHeap` against a binary heap: comparisons on the host, cycles on the Cortex-M3.

use anyhow::{Result, bail};
use serde::{Deserialize, Serialize};
use unitopsort_suite::records::{QueueComparisons, QueueCosts};
use unitopsort_suite::workloads::{self, Workload};

use crate::bench::table::{grid, number, smallest_in_bold};
use crate::bench::{
    Benchmark, Block, CheckedFigure, Loss, Options, Table, device, host, in_parallel,
};
use crate::{firmware::Firmware, image::Image, target::Target::CortexM3};

/// The capacity of both queues on the device.
const CAPACITY: usize = 1024;

#[derive(Serialize, Deserialize)]
struct OnDevice {
    name: String,
    pushed: usize,
    max_len: usize,
    unified: QueueCosts,
    binary: QueueCosts,
}

impl OnDevice {
    fn measure(image: &Image, workload: &Workload) -> Result<Self> {
        let input = [
            &[workload.max_len as u32, workload.checksum()],
            &workload.keys[..],
        ]
        .concat();
        let [unified, binary] = device::run_with_cycles(image, &input, 0)?[..] else {
            bail!("the firmware did not report on two queues")
        };
        Ok(Self {
            name: workload.name.into(),

            pushed: workload.keys.len(),
            max_len: workload.max_len,
            unified,
            binary,
        })
    }

    /// The extra cycles per comparison above which `UnifiedHeap` is the faster queue, or `None` if it
    /// saves no comparisons.
    fn break_even(&self) -> Option<u64> {
        let saved = self
            .binary
            .comparisons
            .saturating_sub(self.unified.comparisons);
        let spent = self.unified.cycles.saturating_sub(self.binary.cycles);
        (saved > 0).then(|| spent.div_ceil(saved))
    }

    fn row(&self) -> Vec<String> {
        let both = |cell: &dyn Fn(&QueueCosts) -> String| {
            format!("{} / {}", cell(&self.unified), cell(&self.binary))
        };
        vec![
            self.name.clone(),
            both(&|costs| number(costs.cycles as f64 / self.pushed as f64)),
            both(&|costs| number(costs.filling as f64 / self.max_len as f64)),
            both(&|costs| number(costs.comparisons as f64 / self.pushed as f64)),
            both(&|costs| costs.worst_push.to_string()),
            both(&|costs| costs.worst_pop.to_string()),
            self.break_even()
                .map_or("never".into(), |cost| cost.to_string()),
        ]
    }
}

#[derive(Serialize, Deserialize)]
pub struct Queue {
    on_host: Vec<QueueComparisons>,
    on_device: Vec<OnDevice>,
}

impl Queue {
    fn device_grid(&self) -> String {
        let headings = [
            "keys",
            "push and pop",
            "push while filling",
            "comparisons",
            "slowest push",
            "slowest pop",
            "break-even",
        ];
        grid(&headings, self.on_device.iter().map(OnDevice::row))
    }
}

impl Benchmark for Queue {
    const NAME: &str = "queue";
    const ABOUT: &str = "`UnifiedHeap` against a binary heap";

    fn measure(_: &Options) -> Result<Self> {
        let image = Firmware::program("queue").build(CortexM3)?;
        let workloads = [&workloads::sequences(CAPACITY)[..], &workloads::timers()].concat();
        Ok(Self {
            on_host: host::run(&["queue"])?,
            on_device: in_parallel(&workloads, |workload| OnDevice::measure(&image, workload))?,
        })
    }

    fn tables(&self) -> Vec<Table> {
        vec![
            Table::new(
                "Comparisons per item on the host",
                "All keys are pushed one by one and then all are popped. With timers, the earliest \
                 fires and is set again until 16,384 have been pushed. `BinaryHeap` is std's.",
                &["keys", "items at once", "`UnifiedHeap`", "`BinaryHeap`"],
                self.on_host.iter().map(|count| {
                    let mut row = vec![count.name.clone(), count.max_len.to_string()];
                    row.extend(smallest_in_bold(&[count.unified, count.binary]));
                    row
                }),
            ),
            Table::from_grid(
                "On the Cortex-M3",
                "Each cell is `UnifiedHeap` / `heapless::BinaryHeap`. docs/benchmarks.md explains the columns.",
                self.device_grid(),
            ),
        ]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        Ok(vec![("queue", self.device_grid())])
    }

    fn losses(&self) -> Vec<Loss> {
        let ratios = self.on_device.iter().map(|row| {
            (
                &row.name,
                row.unified.cycles as f64 / row.binary.cycles as f64,
            )
        });
        vec![Loss::new(
            "`UnifiedHeap`",
            "`BinaryHeap`",
            "M3 cycles",
            ratios,
        )]
    }

    fn checked_figures() -> Result<Vec<CheckedFigure>> {
        let figure = |count: QueueComparisons| {
            let group = match count.name.contains("timers") {
                true => "queue timers".into(),
                false => format!("queue 2^{}", count.max_len.ilog2()),
            };
            CheckedFigure::exact([&group, &count.name, "unified"], count.unified)
        };
        Ok(host::run(&["queue"])?.into_iter().map(figure).collect())
    }
}
