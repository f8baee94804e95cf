//! `Window`, `merge` and `Reorder` against their peers: cycles on both boards, and the time of a merge on the host.

use std::collections::BTreeSet;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::bench::Limit::{AtLeast, AtMost, Below};
use crate::bench::table::{least_in_bold, number};
use crate::bench::{Benchmark, Goal, Options, Table, device, geometric_mean, host, in_parallel};
use crate::{firmware::Firmware, target::Target};

/// The job, its size, the input, the code, and its cycles per item.
type Record = (String, usize, String, String, f64);

/// A table. Codes and inputs have the names that the firmware reports.
struct Job {
    name: &'static str,
    title: &'static str,
    note: &'static str,
    inputs: &'static [&'static str],
    /// Each code that counts as the baseline, with its heading.
    baselines: &'static [(&'static str, &'static str)],
    /// Those that are only shown.
    others: &'static [(&'static str, &'static str)],
}

const MEDIAN: Job = Job {
    name: "median",
    title: "Running median",
    note: "Cycles for a push and a median of `i32`, on white noise / on a smooth signal with spikes. The baseline is \
           the better of a ring beside a sorted array (the best of three ways to update it) and `select_nth_unstable` on \
           a copy. Both start full, and know no missing reading. In these tables the cycles are a Cortex-M3's, with the \
           state in memory after each item, as between two interrupts. *Speed-up* is the baseline's cycles over ours. \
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
    title: "Trimmed mean",
    note: "Cycles for a push and a sum of all but the lowest and the highest quarter, on the same two signals.",
    baselines: &[("array", "sorted array")],
    others: &[],
    ..MEDIAN
};
const MERGE: Job = Job {
    name: "merge",
    title: "Merging an array of sources",
    note: "Cycles per `i32`, setting up included, with 2,048 random items in all / with 8 in each source. The baseline is \
           the better of a scan for the least head and `heapless::BinaryHeap` with `peek_mut`.",
    inputs: &["long", "short"],
    baselines: &[("scan", "scan"), ("heap", "`BinaryHeap`")],
    others: &[],
};
const MERGE_AT_RUN_TIME: Job = Job {
    name: "merge at run time",
    title: "Merging a number of sources that is known at run time",
    note: "The same, with the sources in a `heapless::Vec` that has room for 32.",
    ..MERGE
};
const REORDER: Job = Job {
    name: "reorder",
    title: "Reordering",
    note: "Cycles per `i32`, with one item in ten delayed / with every item delayed / with blocks of `N + 1` reversed. A \
           delay is random, and at most `N` places. `heapless::BinaryHeap` also checks for late items, but is not stable.",
    inputs: &["few late", "all jitter", "reversed"],
    baselines: &[("heap", "`BinaryHeap`")],
    others: &[],
};

const JOBS: [Job; 5] = [MEDIAN, TRIMMED_MEAN, MERGE, MERGE_AT_RUN_TIME, REORDER];

/// What one board reported.
#[derive(Serialize, Deserialize)]
struct Board(Vec<Record>);

impl Board {
    fn sizes(&self, job: &Job) -> BTreeSet<usize> {
        let records = self.0.iter().filter(|record| record.0 == job.name);
        records.map(|record| record.1).collect()
    }

    /// The fewest cycles of any way in which `code` was written.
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
            .map(|(size, input)| (format!("{size}, {input}"), speed_up(size, input)))
            .collect()
    }
}

#[derive(Serialize, Deserialize)]
pub struct Streams {
    m3: Board,
    m0: Board,
}

impl Streams {
    /// On the Cortex-M3: of running medians, of merges and of reordering.
    pub fn mean_speed_ups(&self) -> [f64; 3] {
        [(MEDIAN, 63), (MERGE, 32), (REORDER, usize::MAX)].map(|(job, max_size)| {
            let cases = self.m3.speed_ups(&job, max_size);
            geometric_mean(cases.iter().map(|case| case.1))
        })
    }

    /// Our cycles over the baseline's, for every case on both boards.
    pub fn ratios(&self) -> Vec<(String, f64)> {
        let mut ratios = Vec::new();
        for (board, core) in [(&self.m3, "Cortex-M3"), (&self.m0, "Cortex-M0")] {
            for job in JOBS {
                for (case, speed_up) in board.speed_ups(&job, usize::MAX) {
                    ratios.push((format!("{} of {case}, {core}", job.name), 1.0 / speed_up));
                }
            }
        }
        ratios
    }

    fn table(&self, job: &Job) -> Table {
        let codes = [&[("ours", "`stream`")], job.baselines, job.others].concat();
        let mut headings = vec!["size"];
        headings.extend(codes.iter().map(|&(_, heading)| heading));
        headings.extend(["speed-up", "on a Cortex-M0", "worst call"]);

        let cell = |decimals: usize, value: &dyn Fn(&str) -> Option<f64>| {
            let values = job
                .inputs
                .iter()
                .map(|input| Some(format!("{:.decimals$}", value(input)?)));
            values
                .collect::<Option<Vec<_>>>()
                .unwrap_or_default()
                .join(" / ")
        };
        let rows = self.m3.sizes(job).into_iter().map(|size| {
            let cycles = |input: &str, code| self.m3.cycles(job, size, input, code);
            let worst = job.inputs.iter().filter_map(|input| cycles(input, "worst"));
            let mut row = vec![size.to_string()];
            row.extend(
                codes
                    .iter()
                    .map(|(code, _)| cell(0, &|input| cycles(input, code))),
            );
            row.extend(
                [&self.m3, &self.m0]
                    .map(|board| cell(2, &|input| board.speed_up(job, size, input))),
            );
            row.push(number(worst.fold(0.0, f64::max)));
            row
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

    fn goals(&self) -> Vec<Goal> {
        let inverse = |(name, speed_up): (String, f64)| (name, 1.0 / speed_up);
        let mut goals = Vec::new();
        for (job, what, max_size, mean) in [
            (MEDIAN, "`Window`, 3 to 63 samples", 63, 1.4),
            (MERGE, "`merge`, an array of 2 to 32 sources", 32, 1.3),
            (
                MERGE_AT_RUN_TIME,
                "`merge`, 2 to 32 sources at run time",
                32,
                1.3,
            ),
        ] {
            let cases = self.m3.speed_ups(&job, max_size);
            let measured = geometric_mean(cases.iter().map(|case| case.1));
            goals.extend([
                Goal::one(
                    format!("{what}: M3 speed-up, geometric mean"),
                    AtLeast(mean),
                    measured,
                ),
                Goal::each(
                    format!("{what}: M3 cycles / the baseline's"),
                    AtMost(1.03),
                    cases.into_iter().map(inverse),
                ),
            ]);
        }
        let cases = self
            .m3
            .speed_ups(&REORDER, usize::MAX)
            .into_iter()
            .map(inverse);
        goals.push(Goal::each(
            "`Reorder`: M3 cycles / `BinaryHeap`'s",
            Below(1.0),
            cases,
        ));
        goals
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
            "The merges take turns on the same 192,000 random keys, and each is credited with its quickest turn.",
            &[
                "sources",
                "`merge`, an array",
                "`merge`, a `Vec`",
                "itertools' `kmerge`",
            ],
            self.0.iter().map(|(sources, times)| {
                [sources.to_string()]
                    .into_iter()
                    .chain(least_in_bold(times))
                    .collect()
            }),
        )]
    }

    fn goals(&self) -> Vec<Goal> {
        let ratios = self.0.iter().map(|(sources, [array, vec, kmerge])| {
            (format!("{sources} sources"), array.max(*vec) / kmerge)
        });
        vec![Goal::each(
            "`merge` time on the host, over `kmerge`'s",
            Below(1.0),
            ratios,
        )]
    }
}
