//! `UnifiedHeap` against a binary heap: comparisons on the host, cycles on the Cortex-M3.

use anyhow::{Result, bail};
use serde::{Deserialize, Serialize};
use unitopsort_suite::records::{QueueCount, QueueRun};
use unitopsort_suite::workloads::{self, Arrival, Workload};

use crate::bench::Limit::{AtMost, Below};
use crate::bench::table::{least_in_bold, number};
use crate::bench::{Benchmark, Goal, Held, Options, Table, device, host, in_parallel};
use crate::{firmware::Firmware, image::Image, target::Target::CortexM3};

/// What both queues have room for on the device.
const CAPACITY: usize = 1024;

#[derive(Serialize, Deserialize)]
pub struct OnDevice {
    pub name: String,
    pub arrival: Arrival,
    pushed: usize,
    live: usize,
    unified: QueueRun,
    binary: QueueRun,
}

impl OnDevice {
    fn measure(image: &Image, workload: &Workload) -> Result<Self> {
        let input = [
            &[workload.live as u32, workload.checksum()],
            &workload.keys[..],
        ]
        .concat();
        let [unified, binary] = device::run_with_cycles(image, &input, 0)?[..] else {
            bail!("the firmware did not report on two queues")
        };
        Ok(Self {
            name: workload.name.into(),
            arrival: workload.arrival,
            pushed: workload.keys.len(),
            live: workload.live,
            unified,
            binary,
        })
    }

    /// `UnifiedHeap`'s cycles over `BinaryHeap`'s.
    pub fn ratio(&self) -> f64 {
        self.unified.cycles as f64 / self.binary.cycles as f64
    }

    /// The same for comparisons.
    pub fn comparison_ratio(&self) -> f64 {
        self.unified.comparisons as f64 / self.binary.comparisons as f64
    }

    /// The cycles of the longest call to `UnifiedHeap`.
    pub fn dearest_call(&self) -> u64 {
        self.unified.worst_push.max(self.unified.worst_pop)
    }

    /// The cycles that a comparison must cost, beyond one of two `u32`, for `UnifiedHeap` to
    /// take fewer in all. `None` if it saves no comparisons.
    pub fn break_even(&self) -> Option<u64> {
        let saved = self
            .binary
            .comparisons
            .saturating_sub(self.unified.comparisons);
        let spent = self.unified.cycles.saturating_sub(self.binary.cycles);
        (saved > 0).then(|| spent.div_ceil(saved))
    }

    fn row(&self) -> Vec<String> {
        let both = |cost: fn(&QueueRun) -> u64, items: usize| {
            let each = [self.unified, self.binary].map(|run| cost(&run) as f64 / items as f64);
            each.map(|each| {
                if items == 1 {
                    each.to_string()
                } else {
                    number(each)
                }
            })
            .join(" / ")
        };
        vec![
            self.name.clone(),
            both(|run| run.cycles, self.pushed),
            both(|run| run.filling, self.live),
            both(|run| run.comparisons, self.pushed),
            both(|run| run.worst_push, 1),
            both(|run| run.worst_pop, 1),
            self.break_even()
                .map_or("never".into(), |cost| cost.to_string()),
        ]
    }
}

#[derive(Serialize, Deserialize)]
pub struct Queue {
    on_host: Vec<QueueCount>,
    pub on_device: Vec<OnDevice>,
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
                "Comparisons per item",
                "All keys are pushed one by one and then all are popped. With timers, the earliest \
                 fires and is set again until 16,384 have been pushed. `BinaryHeap` is std's.",
                &["keys", "most at once", "`UnifiedHeap`", "`BinaryHeap`"],
                self.on_host.iter().map(|count| {
                    let mut row = vec![count.name.clone(), count.live.to_string()];
                    row.extend(least_in_bold(&[count.unified, count.binary]));
                    row
                }),
            ),
            Table::new(
                "On the Cortex-M3",
                format!(
                    "Each cell is `UnifiedHeap` / `heapless::BinaryHeap`, both with room for {CAPACITY} \
                     `u32`. All but *comparisons* are cycles, and the first three columns are \
                     per item. The worst push and pop are the longest single calls in that run, and \
                     not a bound. *Break-even* is how many cycles a comparison must cost, beyond \
                     one of two `u32`, for `UnifiedHeap` to take fewer in all."
                ),
                &[
                    "keys",
                    "push and pop",
                    "push while filling",
                    "comparisons",
                    "worst push",
                    "worst pop",
                    "break-even",
                ],
                self.on_device.iter().map(OnDevice::row),
            ),
        ]
    }

    fn goals(&self) -> Vec<Goal> {
        let (small, large): (Vec<_>, Vec<_>) = self
            .on_host
            .iter()
            .partition(|count| count.live <= CAPACITY);
        let (random, patterned): (Vec<_>, Vec<_>) = large
            .into_iter()
            .partition(|count| count.arrival == Arrival::Random);
        let ratio = |count: &QueueCount| (count.name.clone(), count.unified / count.binary);
        vec![
            Goal::each(
                format!("`UnifiedHeap` comparisons / `BinaryHeap`'s, up to {CAPACITY} items"),
                Below(1.0),
                small.into_iter().map(ratio),
            ),
            Goal::each(
                "`UnifiedHeap` comparisons / `BinaryHeap`'s, 2^18 random keys",
                AtMost(1.0),
                random.into_iter().map(ratio),
            ),
            Goal::each(
                "`UnifiedHeap` comparisons per item, 2^18 keys with a pattern",
                AtMost(9.0),
                patterned.iter().map(|count| (&count.name, count.unified)),
            ),
            Goal::each(
                "M3 cycles, `UnifiedHeap` / `BinaryHeap`, each workload",
                AtMost(2.5),
                self.on_device.iter().map(|run| (&run.name, run.ratio())),
            ),
            Goal::each(
                "M3 cycles, the longest call to `UnifiedHeap`",
                Below(10_000.0),
                self.on_device
                    .iter()
                    .map(|run| (&run.name, run.dearest_call() as f64)),
            ),
        ]
    }

    fn held() -> Result<Vec<Held>> {
        let held = |count: QueueCount| {
            let group = match count.arrival {
                Arrival::Steady => "queue timers".into(),
                _ => format!("queue 2^{}", count.live.ilog2()),
            };
            Held::exact([&group, &count.name, "unified"], count.unified)
        };
        Ok(host::run(&["queue"])?.into_iter().map(held).collect())
    }
}
