//! `Window`, `merge` and `Reorder` against their alternatives: cycles on both boards, and the time of a
//! merge on the host.

use std::collections::BTreeSet;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::bench::table::{grid, number, row, smallest_in_bold};
use crate::bench::{Benchmark, Block, Loss, Options, Table, device, host, in_parallel};
use crate::{firmware::Firmware, target::Target};

/// The job, its size, the input, the code, and its cycles per item.
type Record = (String, usize, String, String, f64);

/// One job and its table. Its inputs and its implementations have the names that the firmware reports.
pub struct Job {
    name: &'static str,
    /// The type or function of this crate that does the job.
    tool: &'static str,
    /// The sizes that docs/benchmarks.md shows.
    summary_sizes: &'static [usize],
    title: &'static str,
    note: &'static str,
    inputs: &'static [&'static str],
    /// The alternatives, of which the fastest is the baseline, each with its heading.
    baselines: &'static [(&'static str, &'static str)],
    /// Alternatives that are shown, but are not part of the baseline.
    others: &'static [(&'static str, &'static str)],
}

pub const MEDIAN: Job = Job {
    name: "median",
    tool: "`Window`, median",
    summary_sizes: &[3, 5, 9, 31, 255],
    title: "Running median",
    note: "Cycles for a push and a median of `i32`, on white noise / on a smooth signal with spikes. The baseline is \
           the better of a ring beside a sorted array (the best of three ways to update it) and `select_nth_unstable` on \
           a copy. Both start full, and do not handle missing readings. In these tables the cycles are a Cortex-M3's, with the \
           state in memory after each item, as between two interrupts. *Speed-up* is the baseline's cycles divided by ours. \
           *Worst call* is the slowest single call seen, from the first on and with the loop around it, and is not \
           a bound.",
    inputs: &["noise", "smooth"],
    baselines: &[
        ("array", "sorted array"),
        ("select", "`select_nth_unstable`"),
    ],
    others: &[("two heaps", "two heaps"), ("crate", "`median` crate")],
};
const TRIMMED_MEAN: Job = Job {
    name: "trimmed mean",
    tool: "`Window`, trimmed mean",
    summary_sizes: &[9],
    title: "Trimmed mean",
    note: "Cycles for a push and a sum of all but the lowest and the highest quarter, on the same two signals.",
    baselines: &[("array", "sorted array")],
    others: &[],
    ..MEDIAN
};
pub const MERGE: Job = Job {
    name: "merge",
    tool: "`merge` of an array",
    summary_sizes: &[2, 8, 32],
    title: "Merging an array of sources",
    note: "Cycles per `i32`, setting up included, with 2,048 random items in all / with 8 in each source. The baseline is \
           the better of a scan for the smallest head and `heapless::BinaryHeap` with `peek_mut`.",
    inputs: &["long", "short"],
    baselines: &[("scan", "scan"), ("heap", "`BinaryHeap`")],
    others: &[],
};
const MERGE_AT_RUN_TIME: Job = Job {
    name: "merge at run time",
    tool: "`merge` of a `heapless::Vec`",
    summary_sizes: &[8],
    title: "Merging a number of sources that is known at run time",
    note: "The same, with the sources in a `heapless::Vec` that has room for 32.",
    ..MERGE
};
pub const REORDER: Job = Job {
    name: "reorder",
    tool: "`Reorder`",
    summary_sizes: &[4, 16, 64, 256],
    title: "Reordering",
    note: "Cycles per `i32`, with one item in ten delayed / with every item delayed / with blocks of `N + 1` reversed. A \
           delay is random, and at most `N` places. `heapless::BinaryHeap` also checks for late items, but is not stable.",
    inputs: &["few late", "all jitter", "reversed"],
    baselines: &[("heap", "`BinaryHeap`")],
    others: &[],
};

const JOBS: [Job; 5] = [MEDIAN, TRIMMED_MEAN, MERGE, MERGE_AT_RUN_TIME, REORDER];

impl Job {
    /// A cell with one value for each input. It is empty if any is missing.
    fn cell(&self, decimals: usize, value: impl Fn(&str) -> Option<f64>) -> String {
        let values = self
            .inputs
            .iter()
            .map(|input| Some(format!("{:.decimals$}", value(input)?)));
        Option::<Vec<_>>::from_iter(values)
            .unwrap_or_default()
            .join(" / ")
    }
}

/// What one board reported.
#[derive(Serialize, Deserialize)]
struct Board(Vec<Record>);

impl Board {
    fn sizes(&self, job: &Job) -> BTreeSet<usize> {
        let records = self.0.iter().filter(|record| record.0 == job.name);
        records.map(|record| record.1).collect()
    }

    /// The cycles of `code`, or of its fastest form if the firmware has several.
    fn cycles(&self, job: &Job, size: usize, input: &str, code: &str) -> Option<f64> {
        let wanted = (job.name, size, input, code);
        let records = self
            .0
            .iter()
            .filter(|found| (&*found.0, found.1, &*found.2, &*found.3) == wanted);
        records.map(|record| record.4).reduce(f64::min)
    }

    fn speed_up(&self, job: &Job, size: usize, input: &str) -> Option<f64> {
        let cycles = |code| self.cycles(job, size, input, code);
        let baselines = job.baselines.iter().filter_map(|&(code, _)| cycles(code));
        Some(baselines.reduce(f64::min)? / cycles("ours")?)
    }

    /// Each case up to `max_size` by name, with its speed-up.
    fn speed_ups(&self, job: &Job, max_size: usize) -> Vec<(String, f64)> {
        let sizes = self.sizes(job).into_iter().filter(|&size| size <= max_size);
        let cases = sizes.flat_map(|size| job.inputs.iter().map(move |input| (size, input)));
        let speed_up = |size, input| self.speed_up(job, size, input).unwrap_or(f64::NAN);
        cases
            .map(|(size, input)| (format!("N = {size}, {input}"), speed_up(size, input)))
            .collect()
    }
}

#[derive(Serialize, Deserialize)]
pub struct Streams {
    m3: Board,
    m0: Board,
}

impl Streams {
    /// The speed-ups on the Cortex-M3, on every input and at every size up to `max_size`.
    pub fn m3_speed_ups(&self, job: &Job, max_size: usize) -> Vec<f64> {
        let cases = self.m3.speed_ups(job, max_size);
        cases.into_iter().map(|(_, speed_up)| speed_up).collect()
    }

    /// Each job against its baseline, on both boards.
    pub fn losses_to_baseline(&self) -> [Loss; JOBS.len()] {
        JOBS.map(|job| {
            let mut ratios = Vec::new();
            for (board, name) in [(&self.m3, "M3"), (&self.m0, "M0")] {
                for (case, speed_up) in board.speed_ups(&job, usize::MAX) {
                    ratios.push((format!("{case}, {name}"), 1.0 / speed_up));
                }
            }
            Loss::new(job.tool, "the baseline", "M3 and M0 cycles", ratios)
        })
    }

    /// The speed-ups on the Cortex-M3 and on the Cortex-M0, and the slowest call on the Cortex-M3.
    fn last_cells(&self, job: &Job, size: usize) -> [String; 3] {
        let [m3, m0] =
            [&self.m3, &self.m0].map(|board| job.cell(2, |input| board.speed_up(job, size, input)));
        let worst = job
            .inputs
            .iter()
            .filter_map(|input| self.m3.cycles(job, size, input, "worst"));
        [m3, m0, number(worst.fold(0.0, f64::max))]
    }

    fn table(&self, job: &Job) -> Table {
        let codes = [&[("ours", "`stream`")], job.baselines, job.others].concat();
        let mut headings = vec!["size"];
        headings.extend(codes.iter().map(|&(_, heading)| heading));
        headings.extend(["speed-up", "on a Cortex-M0", "worst call"]);

        let rows = self.m3.sizes(job).into_iter().map(|size| {
            let cycles = codes
                .iter()
                .map(|(code, _)| job.cell(0, |input| self.m3.cycles(job, size, input, code)));
            row(size, cycles.chain(self.last_cells(job, size)))
        });
        Table::new(job.title, job.note, &headings, rows)
    }
}

impl Benchmark for Streams {
    const NAME: &str = "streams";
    const ABOUT: &str = "Cycles to sort items as they arrive";

    fn measure(_: &Options) -> Result<Self> {
        let run = |&board: &Target| {
            device::run_with_cycles(&Firmware::program("streams").build(board)?, &[], 0)
        };
        let mut boards = in_parallel(&Target::BOARDS, run)?;
        Ok(Self {
            m3: Board(boards.remove(0)),
            m0: Board(boards.remove(0)),
        })
    }

    fn tables(&self) -> Vec<Table> {
        JOBS.map(|job| self.table(&job)).into()
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let mut rows = Vec::new();
        for job in &JOBS {
            for &size in job.summary_sizes {
                let cycles = job.cell(0, |input| self.m3.cycles(job, size, input, "ours"));
                rows.push(row(
                    job.tool,
                    [size.to_string(), cycles]
                        .into_iter()
                        .chain(self.last_cells(job, size)),
                ));
            }
        }
        let headings = [
            "job",
            "N",
            "cycles",
            "speed-up",
            "speed-up on a Cortex-M0",
            "slowest call",
        ];
        Ok(vec![("streams", grid(&headings, rows))])
    }

    fn losses(&self) -> Vec<Loss> {
        let mut ratios = Vec::new();
        for size in self.m3.sizes(&MEDIAN) {
            for input in MEDIAN.inputs {
                let cycles = |code| {
                    self.m3
                        .cycles(&MEDIAN, size, input, code)
                        .unwrap_or(f64::NAN)
                };
                ratios.push((
                    format!("N = {size}, {input}"),
                    cycles("ours") / cycles("two heaps"),
                ));
            }
        }
        let two_heaps = Loss::new(MEDIAN.tool, "two heaps", "M3 cycles", ratios);
        [two_heaps]
            .into_iter()
            .chain(self.losses_to_baseline())
            .collect()
    }
}

/// For each number of sources, the nanoseconds per item of an array, a `Vec` and `kmerge`.
#[derive(Serialize, Deserialize)]
pub struct MergeTime(Vec<(usize, [f64; 3])>);

impl Benchmark for MergeTime {
    const NAME: &str = "merge-time";
    const ABOUT: &str = "Time on the host to merge iterators";
    const IS_TIMED: bool = true;

    fn measure(_: &Options) -> Result<Self> {
        host::run(&["merges"]).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Nanoseconds per merged `u32`",
            "The merges take turns on the same 192,000 random keys, and each one's fastest turn counts.",
            &[
                "sources",
                "`merge`, an array",
                "`merge`, a `Vec`",
                "itertools' `kmerge`",
            ],
            self.0
                .iter()
                .map(|(sources, times)| row(sources, smallest_in_bold(times))),
        )]
    }

    fn losses(&self) -> Vec<Loss> {
        let ratios = self.0.iter().flat_map(|(sources, [array, vec, kmerge])| {
            [("an array", array), ("a `Vec`", vec)]
                .map(|(list, time)| (format!("{list} of {sources} sources"), time / kmerge))
        });
        vec![Loss::new(
            "`merge`",
            "itertools' `kmerge`",
            "host time",
            ratios,
        )]
    }
}
