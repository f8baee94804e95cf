//! The cycles and the stack of each whole job.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::jobs::{Set, TUNED, UNTUNED};
use unitopsort_suite::records::slices::{JobCost, Way};

use super::row;
use crate::bench::Limit::{AtLeast, AtMost};
use crate::bench::table::{least_in_bold, number};
use crate::bench::{Benchmark, Goal, Options, Table, device, geometric_mean, in_parallel};
use crate::firmware::{Firmware, Profile};
use crate::image::Image;
use crate::target::Target::{self, CortexM0, CortexM3};

const STACK_LIMIT: f64 = 2.2 * 1024.0;
const SLOW_FLASH_WAIT_STATES: u32 = 2;

/// The other builds of the tuned jobs: a name, the board, the firmware's number for the type of item, and the profile.
const VARIANTS: [(&str, Target, u8, Profile); 7] = [
    ("Cortex-M0", CortexM0, 0, Profile::Release),
    ("`u8`", CortexM3, 1, Profile::Release),
    ("`i16`", CortexM3, 2, Profile::Release),
    ("`f32`", CortexM3, 3, Profile::Release),
    ("records", CortexM3, 4, Profile::Release),
    ("at \"s\"", CortexM3, 0, Profile::Size),
    ("at \"z\"", CortexM3, 0, Profile::MinSize),
];
/// The index of the records in [`VARIANTS`].
const RECORDS: usize = 4;

/// One job, done in each way that applies.
#[derive(Serialize, Deserialize)]
pub struct Job {
    pub shape: String,
    pub is_median: bool,
    pub exchanges: Option<usize>,
    pub cycles: BTreeMap<Way, f64>,
    /// The most that any of the library's ways takes.
    stack: usize,
}

impl Job {
    /// The plain code that `ours` is set against: with hidden sizes, if its own are hidden.
    fn peers(&self, ours: Way) -> impl Iterator<Item = (&Way, &f64)> {
        self.cycles.range(match ours {
            Way::RunTime => Way::RunTimeCore..=Way::RunTimeMerges,
            _ => Way::Core..=Way::Merges,
        })
    }

    /// Of the [`peers`](Self::peers), the one that takes the fewest cycles.
    pub fn plain(&self, ours: Way) -> Way {
        self.peers(ours)
            .min_by(|a, b| a.1.total_cmp(b.1))
            .map_or(Way::Core, |(&way, _)| way)
    }

    pub fn name(&self) -> String {
        format!(
            "{}{}",
            if self.is_median { "median of " } else { "" },
            self.shape
        )
    }

    /// Where there is no network, `sort_unstable` is `sort`.
    fn cost(&self, way: Way) -> f64 {
        *self.cycles.get(&way).unwrap_or(&self.cycles[&Way::Static])
    }

    fn speed_up(&self, way: Way) -> f64 {
        self.cost(self.plain(way)) / self.cost(way)
    }

    /// The cycles of the slower of `sort` and `sort_unstable`, over those of the best plain code.
    fn static_ratio(&self) -> (String, f64) {
        let speed_up = self.speed_up(Way::Static).min(self.speed_up(Way::Network));
        (self.name(), 1.0 / speed_up)
    }

    fn run_time_ratio(&self) -> (String, f64) {
        let name = format!("{}, sized at run time", self.name());
        (name, 1.0 / self.speed_up(Way::RunTime))
    }
}

fn run(image: &Image, set: &Set, wait_states: u32) -> Result<Vec<Job>> {
    let costs: Vec<JobCost> = device::run_with_cycles(image, &[], wait_states)?;
    let job = |(number, costs): (usize, &[JobCost])| {
        // That way only returns, which is a taken branch. All else that it takes is the harness's.
        let (nothing, ways) = (costs[0], &costs[1..]);
        let harness = nothing.cycles as f64 - f64::from(3 + wait_states);
        let net = |cost: &JobCost| cost.cycles as f64 / f64::from(JobCost::TRIALS) - harness;
        let ours = ways.iter().filter(|cost| cost.way < Way::Core);
        Job {
            shape: set.shape(number).to_string(),
            is_median: set.is_median(number),
            exchanges: ways.iter().find_map(|cost| cost.exchanges),
            cycles: ways.iter().map(|cost| (cost.way, net(cost))).collect(),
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

fn mean_speed_up(jobs: &[Job], is_median: bool, way: Way) -> f64 {
    geometric_mean(of_kind(jobs, is_median).map(|job| job.speed_up(way)))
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
    /// Each job's cycles over those of the best plain code: at every size, in every build, and with sizes at run time.
    pub fn ratios(&self) -> Vec<(String, f64)> {
        let both_sets = || self.tuned.iter().chain(&self.untuned);
        let variants = VARIANTS.iter().zip(&self.variants);
        let variants = variants.flat_map(|((variant, ..), jobs)| {
            let ratios = jobs.iter().map(Job::static_ratio);
            ratios.map(move |(name, ratio)| (format!("{name}, {variant}"), ratio))
        });
        both_sets()
            .map(Job::static_ratio)
            .chain(both_sets().map(Job::run_time_ratio))
            .chain(variants)
            .collect()
    }

    /// Those of the [`ratios`](Self::ratios) where plain code wins, with its greatest win first.
    pub fn losses(&self) -> Vec<(String, f64)> {
        let mut losses = self.ratios();
        losses.retain(|&(_, ratio)| ratio > 1.0);
        losses.sort_by(|a, b| b.1.total_cmp(&a.1));
        losses
    }

    /// The mean speed-up of the sorts, or of the medians, at the sizes that nothing is tuned on.
    pub fn untuned_gain(&self, is_median: bool) -> f64 {
        mean_speed_up(&self.untuned, is_median, Way::Static)
    }

    fn sets(&self) -> [(&str, &[Job]); 2] {
        [("tuned sizes", &self.tuned), ("other sizes", &self.untuned)]
    }

    fn variants_table(&self) -> Table {
        let builds = || self.variants.iter().chain([&self.slow_flash]);
        let mut headings = vec!["job"];
        headings.extend(VARIANTS.map(|(name, ..)| name));
        headings.push("slow flash");
        let rows = self.tuned.iter().enumerate().map(|(index, job)| {
            let cell = |jobs: &Vec<Job>| pair(|way| jobs[index].speed_up(way));
            row(job.name(), builds().map(cell))
        });
        let means = [(false, "sorts"), (true, "medians")].map(|(is_median, name)| {
            let cell = |jobs: &Vec<Job>| pair(|way| mean_speed_up(jobs, is_median, way));
            row(format!("*{name}, geometric mean*"), builds().map(cell))
        });
        Table::new(
            "Speed-up in other builds",
            format!(
                "Each column changes one thing for both sides, and is against the best plain code in that build. `f32` \
                 is ordered by `total_cmp`, and records have 12 bytes and are ordered by a `u32` key. \"s\" and \"z\" \
                 are values of `opt-level`. Slow flash has {SLOW_FLASH_WAIT_STATES} wait states and no cache."
            ),
            &headings,
            rows.chain(means),
        )
    }
}

/// A figure for `sort` or `median`, and in brackets the one for `sort_unstable` if that differs.
fn pair(figure: impl Fn(Way) -> f64) -> String {
    match [Way::Static, Way::Network].map(|way| number(figure(way))) {
        [stable, unstable] if stable == unstable => stable,
        [stable, unstable] => format!("{stable} ({unstable})"),
    }
}

fn table(title: String, note: &str, jobs: &[Job], is_median: bool) -> Table {
    let (ours, at_run_time): (&[_], _) = match is_median {
        false => (
            &[
                (Way::Static, "`sort`"),
                (Way::Network, "network"),
                (Way::Checked, "`sort_checked`"),
            ],
            "`slice::sort`",
        ),
        true => (&[(Way::Static, "`median`")], "`slice::select_nth`"),
    };
    let mut headings = vec!["shape", "speed-up"];
    headings.extend(ours.iter().map(|&(_, heading)| heading));
    headings.extend(["exchanges", "`core`", "insertion", "merges"]);
    headings.extend([at_run_time, "plain, hidden sizes"]);
    let rows = of_kind(jobs, is_median).map(|job| {
        let mut cells = row(&job.shape, [pair(|way| job.speed_up(way))]);
        let cost = |way| job.cycles.get(way).map(|&cycles| number(cycles));
        cells.extend(ours.iter().map(|(way, _)| cost(way).unwrap_or_default()));
        cells.push(
            job.exchanges
                .map_or(String::new(), |count| count.to_string()),
        );
        let (ways, costs): (Vec<Way>, Vec<f64>) = job.peers(Way::Static).unzip();
        let mut peers = BTreeMap::from_iter(ways.into_iter().zip(least_in_bold(&costs)));
        cells.extend(
            [Way::Core, Way::Insertion, Way::Merges]
                .map(|way| peers.remove(&way).unwrap_or_default()),
        );
        cells.extend([Way::RunTime, job.plain(Way::RunTime)].map(|way| number(job.cost(way))));
        cells
    });
    let mean = pair(|way| mean_speed_up(jobs, is_median, way));
    let mut mean = row("*geometric mean*", [mean]);
    mean.resize(headings.len(), String::new());
    Table::new(title, note, &headings, rows.chain([mean]))
}

impl Benchmark for Slices {
    const NAME: &str = "slices";
    const ABOUT: &str = "Cycles to sort a slice or find its median";

    fn measure(_: &Options) -> Result<Self> {
        // The other ways take long to build, so the variants go without them.
        let firmware = || Firmware::program("slices");
        let [tuned, untuned] = ["0", "1"].map(|set| {
            let firmware = firmware().env("SLICE_SET", set).env("SLICE_ALL_WAYS", "1");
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
            "Modelled Cortex-M3 cycles for one job on `u32` items at `opt-level = 3` with LTO, the mean over {} sets \
             of keys. Keys are random values brought into the shape; under a jitter of `d`, item `i` is `i` plus a \
             random fraction of `d`. The plain code, in `benches/suite/src/jobs/plain.rs`, knows the shape and has its \
             sizes as constants, so the compiler unrolls it where it is small. `core` is `sort_unstable` or \
             `select_nth_unstable`. The best plain code is in bold, and *speed-up* is its cycles over those of `sort` \
             or `median`. *Network* is the static sorter's `sort_unstable` where that differs from `sort`, and its \
             speed-up is in brackets. In the last two columns the compiler cannot see the sizes, and the last is the \
             best plain code under that condition.",
            JobCost::TRIALS
        );
        let notes = [&method, "No cost or threshold was fitted to these."];
        let mut tables = Vec::new();
        for ((name, jobs), note) in self.sets().into_iter().zip(notes) {
            tables.push(table(format!("Sorts, {name}"), note, jobs, false));
            tables.push(table(format!("Medians, {name}"), "", jobs, true));
        }
        tables.push(self.variants_table());
        tables.push(Table::new(
            "Every job above on which plain code wins",
            "Slow flash is left out.",
            &["job", "our cycles over the plain code's"],
            (self.losses().into_iter()).map(|(name, ratio)| row(name, [format!("{ratio:.3}")])),
        ));
        tables
    }

    fn goals(&self) -> Vec<Goal> {
        let over_plain = |what: &str, name: &str| {
            format!("Each {what}'s cycles over the best plain code's, {name}")
        };
        let mean = |what: &str, name: &str| {
            format!("Mean speed-up of {what} over the best plain code, {name}")
        };
        let mut goals = Vec::new();
        for ((name, jobs), least) in self.sets().into_iter().zip([1.6, 1.45]) {
            goals.extend([
                Goal::one(
                    mean("a slice's `sort_unstable`", name),
                    AtLeast(least),
                    mean_speed_up(jobs, false, Way::Network),
                ),
                Goal::each(
                    over_plain("sort", name),
                    AtMost(1.03),
                    of_kind(jobs, false).map(Job::static_ratio),
                ),
                Goal::one(
                    mean("a median", name),
                    AtLeast(2.5),
                    mean_speed_up(jobs, true, Way::Static),
                ),
                Goal::each(
                    over_plain("median", name),
                    AtMost(1.0),
                    of_kind(jobs, true).map(Job::static_ratio),
                ),
            ]);
        }
        let from_8_items = [(&self.tuned, TUNED), (&self.untuned, UNTUNED)].map(|(jobs, set)| {
            let jobs = jobs.iter().enumerate();
            jobs.filter(move |&(number, _)| set.shape(number).items() >= 8)
        });
        goals.push(Goal::each(
            over_plain("slice job", "with hidden sizes and from 8 items up"),
            AtMost(1.1),
            (from_8_items.into_iter().flatten()).map(|(_, job)| job.run_time_ratio()),
        ));
        goals.push(Goal::one(
            mean("a slice's `sort_unstable`", "records"),
            AtLeast(1.3),
            mean_speed_up(&self.variants[RECORDS], false, Way::Network),
        ));
        for ((name, ..), jobs) in VARIANTS.iter().zip(&self.variants) {
            let ratios = jobs.iter().map(Job::static_ratio);
            goals.push(Goal::each(
                over_plain("slice job", name),
                AtMost(1.05),
                ratios,
            ));
        }
        let all = self.tuned.iter().chain(&self.untuned);
        let all = all.chain(self.variants.iter().flatten());
        goals.push(Goal::each(
            "Bytes of stack for any slice job",
            AtMost(STACK_LIMIT.floor()),
            all.map(|job| (job.name(), job.stack as f64)),
        ));
        goals
    }
}
