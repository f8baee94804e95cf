//! The cycles and the stack of each slice job.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::jobs::{JobSet, TUNED, UNTUNED};
use unitopsort_suite::records::slices::{JobCost, Method};

use crate::bench::table::{grid, number, range, row, smallest_in_bold, wrap};
use crate::bench::{Benchmark, Block, Loss, Options, Table, device, geometric_mean, in_parallel};
use crate::firmware::{Firmware, Profile};
use crate::image::Image;
use crate::target::Target::{self, CortexM0, CortexM3};

const SLOW_FLASH_WAIT_STATES: u32 = 2;

/// The other builds of the tuned jobs: a name, the board, the firmware's number for the type of item, and the profile.
const VARIANTS: [(&str, Target, u8, Profile); 7] = [
    ("Cortex-M0", CortexM0, 0, Profile::Release),
    ("`u8`", CortexM3, 1, Profile::Release),
    ("`i16`", CortexM3, 2, Profile::Release),
    ("`f32`", CortexM3, 3, Profile::Release),
    ("records", CortexM3, 4, Profile::Release),
    ("`opt-level = \"s\"`", CortexM3, 0, Profile::Size),
    ("`opt-level = \"z\"`", CortexM3, 0, Profile::MinSize),
];

/// One job, done with each method that applies.
#[derive(Serialize, Deserialize)]
pub struct Job {
    pub shape: String,
    pub is_median: bool,
    pub exchanges: Option<usize>,
    pub cycles: BTreeMap<Method, f64>,
    /// The peak bytes of stack over all of this crate's methods.
    pub stack: usize,
}

impl Job {
    /// The alternatives to `ours`. If `ours` gets its sizes at run time, so do they.
    fn alternatives(&self, ours: Method) -> impl Iterator<Item = (&Method, &f64)> {
        self.cycles.range(match ours {
            Method::RunTime => Method::RunTimeCore..=Method::RunTimeMerges,
            _ => Method::Core..=Method::Merges,
        })
    }

    /// The fastest of the [`alternatives`](Self::alternatives).
    pub fn baseline(&self, ours: Method) -> Method {
        self.alternatives(ours)
            .min_by(|a, b| a.1.total_cmp(b.1))
            .map_or(Method::Core, |(&method, _)| method)
    }

    pub fn name(&self) -> String {
        format!(
            "{}{}",
            if self.is_median { "median of " } else { "" },
            self.shape
        )
    }

    /// The cycles of `method`. A job without a network has no [`Method::Network`], because its
    /// `sort_unstable` is its `sort`.
    fn cost(&self, method: Method) -> f64 {
        *self
            .cycles
            .get(&method)
            .unwrap_or(&self.cycles[&Method::Static])
    }

    fn speed_up(&self, method: Method) -> f64 {
        self.cost(self.baseline(method)) / self.cost(method)
    }

    /// The cycles of the slower of `sort` and `sort_unstable`, divided by the baseline's.
    fn static_ratio(&self) -> (String, f64) {
        let speed_up = self
            .speed_up(Method::Static)
            .min(self.speed_up(Method::Network));
        (self.name(), 1.0 / speed_up)
    }

    fn run_time_ratio(&self) -> (String, f64) {
        (self.name(), 1.0 / self.speed_up(Method::RunTime))
    }
}

fn run(image: &Image, set: &JobSet, wait_states: u32) -> Result<Vec<Job>> {
    let costs: Vec<JobCost> = device::run_with_cycles(image, &[], wait_states)?;
    let job = |(number, costs): (usize, &[JobCost])| {
        // `Method::Nothing` only returns, which is a taken branch. The rest of its cycles are the
        // overhead of measuring.
        let (nothing, methods) = (costs[0], &costs[1..]);
        let overhead = nothing.cycles as f64 - f64::from(3 + wait_states);
        let net = |cost: &JobCost| cost.cycles as f64 / f64::from(JobCost::KEY_SETS) - overhead;
        let ours = methods.iter().filter(|cost| cost.method < Method::Core);
        Job {
            shape: set.shape(number).to_string(),
            is_median: set.is_median(number),
            exchanges: methods.iter().find_map(|cost| cost.exchanges),
            cycles: methods
                .iter()
                .map(|cost| (cost.method, net(cost)))
                .collect(),
            stack: ours.map(|cost| cost.stack).max().unwrap_or(0),
        }
    };
    let jobs = Vec::from_iter(costs.chunk_by(|a, b| a.job == b.job).enumerate().map(job));
    ensure!(
        jobs.len() == set.jobs(),
        "the firmware did {} of {} jobs",
        jobs.len(),
        set.jobs()
    );
    Ok(jobs)
}

fn of_kind(jobs: &[Job], is_median: bool) -> impl Iterator<Item = &Job> + Clone {
    jobs.iter().filter(move |job| job.is_median == is_median)
}

fn speed_ups(jobs: &[Job], is_median: bool, method: Method) -> Vec<f64> {
    of_kind(jobs, is_median)
        .map(|job| job.speed_up(method))
        .collect()
}

fn mean_speed_up(jobs: &[Job], is_median: bool, method: Method) -> f64 {
    geometric_mean(speed_ups(jobs, is_median, method))
}

#[derive(Serialize, Deserialize)]
pub struct Slices {
    pub tuned: Vec<Job>,
    untuned: Vec<Job>,
    /// The tuned jobs, for each of [`VARIANTS`].
    variants: Vec<Vec<Job>>,
    /// The tuned jobs, with wait states.
    slow_flash: Vec<Job>,
}

impl Slices {
    /// The speed-ups of `sort`, or of `median`, at the sizes that they were tuned on.
    pub fn tuned_speed_ups(&self, is_median: bool) -> Vec<f64> {
        speed_ups(&self.tuned, is_median, Method::Static)
    }

    /// The same at the other sizes.
    pub fn untuned_speed_ups(&self, is_median: bool) -> Vec<f64> {
        speed_ups(&self.untuned, is_median, Method::Static)
    }

    /// The tuned jobs in each other build, with the name of the build.
    fn other_builds(&self) -> impl Iterator<Item = (&str, &Vec<Job>)> {
        let names = VARIANTS.iter().map(|&(name, ..)| name);
        names
            .zip(&self.variants)
            .chain([("slow flash", &self.slow_flash)])
    }

    fn variants_table(&self) -> Table {
        let builds = || self.other_builds().map(|(_, jobs)| jobs);
        let mut headings = vec!["job"];
        headings.extend(self.other_builds().map(|(name, _)| name));
        let rows = self.tuned.iter().enumerate().map(|(index, job)| {
            let cell = |jobs: &Vec<Job>| stable_and_unstable(|method| jobs[index].speed_up(method));
            row(job.name(), builds().map(cell))
        });
        let means = [(false, "sorts"), (true, "medians")].map(|(is_median, name)| {
            let cell = |jobs: &Vec<Job>| {
                stable_and_unstable(|method| mean_speed_up(jobs, is_median, method))
            };
            row(format!("*{name}, geometric mean*"), builds().map(cell))
        });
        Table::new(
            "Speed-up in other builds",
            format!(
                "Each column changes one thing for this crate and for the baseline. `f32` is ordered by `total_cmp`. Records \
                 have 12 bytes and are ordered by a `u32` key. Slow flash has {SLOW_FLASH_WAIT_STATES} wait states and no cache."
            ),
            &headings,
            rows.chain(means),
        )
    }
}

/// A figure for `sort` or `median`, and in brackets the one for `sort_unstable` if that differs.
fn stable_and_unstable(figure: impl Fn(Method) -> f64) -> String {
    match [Method::Static, Method::Network].map(|method| number(figure(method))) {
        [stable, unstable] if stable == unstable => stable,
        [stable, unstable] => format!("{stable} ({unstable})"),
    }
}

fn table(title: String, note: &str, jobs: &[Job], is_median: bool) -> Table {
    let (ours, at_run_time): (&[_], _) = match is_median {
        false => (
            &[
                (Method::Static, "`sort`"),
                (Method::Network, "network"),
                (Method::Checked, "`sort_checked`"),
            ],
            "`slice::sort`",
        ),
        true => (&[(Method::Static, "`median`")], "`slice::select_nth`"),
    };
    let mut headings = vec!["shape", "speed-up"];
    headings.extend(ours.iter().map(|&(_, heading)| heading));
    headings.extend(["exchanges", "`core`", "insertion", "merges"]);
    headings.extend([at_run_time, "baseline, run-time sizes"]);
    let rows = of_kind(jobs, is_median).map(|job| {
        let mut cells = row(
            &job.shape,
            [stable_and_unstable(|method| job.speed_up(method))],
        );
        let cost = |method| job.cycles.get(method).map(|&cycles| number(cycles));
        cells.extend(
            ours.iter()
                .map(|(method, _)| cost(method).unwrap_or_default()),
        );
        cells.push(
            job.exchanges
                .map_or(String::new(), |count| count.to_string()),
        );
        let (methods, costs): (Vec<Method>, Vec<f64>) = job.alternatives(Method::Static).unzip();
        let mut alternatives =
            BTreeMap::from_iter(methods.into_iter().zip(smallest_in_bold(&costs)));
        cells.extend(
            [Method::Core, Method::Insertion, Method::Merges]
                .map(|method| alternatives.remove(&method).unwrap_or_default()),
        );
        cells.extend(
            [Method::RunTime, job.baseline(Method::RunTime)].map(|method| number(job.cost(method))),
        );
        cells
    });
    let mean = stable_and_unstable(|method| mean_speed_up(jobs, is_median, method));
    let mut mean = row("*geometric mean*", [mean]);
    mean.resize(headings.len(), String::new());
    Table::new(title, note, &headings, rows.chain([mean]))
}

impl Benchmark for Slices {
    const NAME: &str = "slices";
    const ABOUT: &str = "Cycles to sort a slice or find its median";

    fn measure(_: &Options) -> Result<Self> {
        // The checked and run-time methods are slow to build, so the variants leave them out.
        let firmware = || Firmware::program("slices");
        let [tuned, untuned] = ["0", "1"].map(|set| {
            let firmware = firmware()
                .env("SLICE_SET", set)
                .env("SLICE_ALL_METHODS", "1");
            firmware.build(CortexM3)
        });
        let (tuned, untuned) = (tuned?, untuned?);
        Ok(Self {
            tuned: run(&tuned, &TUNED, 0)?,
            untuned: run(&untuned, &UNTUNED, 0)?,
            variants: in_parallel(&VARIANTS, |&(_, board, item, profile)| {
                let firmware = firmware().env("SLICE_ITEM", item.to_string());
                run(&firmware.profile(profile).build(board)?, &TUNED, 0)
            })?,
            slow_flash: run(&tuned, &TUNED, SLOW_FLASH_WAIT_STATES)?,
        })
    }

    fn tables(&self) -> Vec<Table> {
        let method = format!(
            "Cortex-M3 cycles for one job on `u32` items, as the mean over {} sets of keys. `core` is `sort_unstable` \
             or `select_nth_unstable`. The baseline is in bold, and *speed-up* is its cycles divided by those of `sort` \
             or `median`. *Network* is the static sorter's `sort_unstable` where that differs from `sort`, and its \
             speed-up is in brackets. In the last two columns the compiler cannot see the sizes.",
            JobCost::KEY_SETS
        );
        let sets = [
            ("tuned sizes", &self.tuned, &*method),
            ("other sizes", &self.untuned, "Nothing was tuned on these."),
        ];
        let mut tables = Vec::new();
        for (name, jobs, note) in sets {
            tables.push(table(format!("Sorts, {name}"), note, jobs, false));
            tables.push(table(format!("Medians, {name}"), "", jobs, true));
        }
        tables.push(self.variants_table());
        tables
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let mut builds = vec![
            ("the jobs above", &self.tuned, Method::Static),
            ("other sizes, not tuned on", &self.untuned, Method::Static),
            ("sizes given at run time", &self.tuned, Method::RunTime),
        ];
        builds.extend(
            self.other_builds()
                .map(|(name, jobs)| (name, jobs, Method::Static)),
        );
        let rows = builds.iter().map(|&(name, jobs, method)| {
            let cells = [false, true].map(|is_median| {
                let speed_ups = speed_ups(jobs, is_median, method);
                [number(geometric_mean(speed_ups.clone())), range(speed_ups)]
            });
            row(name, cells.concat())
        });
        let jobs = builds.iter().flat_map(|(_, jobs, _)| *jobs);
        let stack = format!(
            "No slice job took more than {} bytes of stack, in any of the builds and with any of the types of key.",
            jobs.map(|job| job.stack).fold(0, usize::max)
        );
        Ok(vec![
            (
                "slice-builds",
                grid(
                    &["build", "sorts, mean", "range", "medians, mean", "range"],
                    rows,
                ),
            ),
            ("slice-stack", wrap(&stack)),
        ])
    }

    fn losses(&self) -> Vec<Loss> {
        let both_sets = || self.tuned.iter().chain(&self.untuned);
        let other_builds = self.other_builds().flat_map(|(build, jobs)| {
            let ratios = jobs.iter().map(Job::static_ratio);
            ratios.map(move |(name, ratio)| (format!("{name}, {build}"), ratio))
        });
        vec![
            Loss::new(
                "`static_sorter!`",
                "the baseline",
                "M3 and M0 cycles",
                both_sets().map(Job::static_ratio).chain(other_builds),
            ),
            Loss::new(
                "`slice::sort`, `select_nth`",
                "the baseline",
                "M3 cycles",
                both_sets().map(Job::run_time_ratio),
            ),
        ]
    }
}
