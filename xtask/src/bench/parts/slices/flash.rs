//! The flash and the build time of each slice job, measured on firmware that does nothing else.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::jobs::TUNED;
use unitopsort_suite::records::slices::Method;

use super::Slices;
use crate::bench::table::{grid, number, range, row, wrap};
use crate::bench::{Benchmark, Block, CheckedFigure, Loss, Options, Table};
use crate::firmware::{Firmware, Profile};
use crate::image::Sizes;
use crate::target::Target::CortexM3;

// The bytes that `bench check` allows with another compiler than the one that made the record. The
// first is about what `sort_unstable` takes at `opt-level = "s"`.
const FLASH_LIMIT: f64 = 3238.0;
const SMALL_MEDIAN_LIMIT: f64 = 200.0;
/// The median of a 3 x 3 grid.
const SMALL_MEDIAN: usize = TUNED.sorts.len();

/// Builds one job at a time, and compares it with the firmware that does nothing.
struct FlashMeter {
    profile: Profile,
    bare: Sizes,
}

/// What a job adds to a firmware.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Added {
    flash: u64,

    /// The time to build and link the whole firmware.
    seconds: f64,
}

impl FlashMeter {
    fn new(profile: Profile) -> Result<Self> {
        Ok(Self {
            profile,
            bare: Self::sizes(profile, 0, Method::Nothing)?,
        })
    }

    fn sizes(profile: Profile, job: usize, method: Method) -> Result<Sizes> {
        let firmware = Firmware::program("slice_flash")
            .feature("probe")
            .profile(profile);
        let firmware = firmware
            .env("SLICE_JOB", job.to_string())
            .env("SLICE_METHOD", (method as u8).to_string());
        firmware.build(CortexM3)?.sizes()
    }

    fn measure(&self, job: usize, method: Method) -> Result<Added> {
        let start = Instant::now();
        let sizes = Self::sizes(self.profile, job, method)?;
        ensure!(
            sizes.flash() > self.bare.flash(),
            "the firmware holds no code for job {job}"
        );
        ensure!(
            sizes.data + sizes.bss == self.bare.data + self.bare.bss,
            "job {job} takes static RAM"
        );
        Ok(Added {
            flash: sizes.flash() - self.bare.flash(),

            seconds: start.elapsed().as_secs_f64(),
        })
    }
}

#[derive(Serialize, Deserialize)]
struct Job {
    name: String,
    /// `sort` or `median`, at `opt-level = "s"` and at 3.
    at_s: Added,
    at_3: Added,
    network_at_s: Option<Added>,
    baseline: Method,
    baseline_at_3: Added,
}

fn label(baseline: Method, is_median: bool) -> &'static str {
    match baseline {
        Method::Insertion => "insertion",
        Method::Merges => "merges",
        _ if is_median => "`select_nth_unstable`",
        _ => "`sort_unstable`",
    }
}

#[derive(Serialize, Deserialize)]
pub struct SliceFlash(Vec<Job>);

/// The main figures of one tuned job, on `u32` keys on the Cortex-M3 at `opt-level = 3`.
pub struct JobSummary {
    pub name: String,
    is_median: bool,
    cycles: f64,
    pub flash: u64,
    stack: usize,
    pub baseline: &'static str,
    baseline_cycles: f64,
    pub baseline_flash: u64,
}

impl JobSummary {
    pub fn speed_up(&self) -> f64 {
        self.baseline_cycles / self.cycles
    }

    fn row(&self) -> Vec<String> {
        vec![
            self.name.clone(),
            number(self.cycles),
            number(self.speed_up()),
            self.baseline.into(),
            self.flash.to_string(),
            self.baseline_flash.to_string(),
            self.stack.to_string(),
        ]
    }
}

/// Joins the saved figures of the parts `slices` and `slice-flash`.
pub fn job_summaries() -> Result<Vec<JobSummary>> {
    let (SliceFlash(sizes), slices) = (SliceFlash::saved()?, Slices::saved()?);
    let summaries = sizes
        .into_iter()
        .zip(slices.tuned)
        .map(|(sizes, job)| JobSummary {
            name: sizes.name,
            is_median: job.is_median,
            cycles: job.cycles[&Method::Static],
            flash: sizes.at_3.flash,
            stack: job.stack,
            baseline: label(sizes.baseline, job.is_median),
            baseline_cycles: job.cycles[&sizes.baseline],
            baseline_flash: sizes.baseline_at_3.flash,
        });
    Ok(summaries.collect())
}

impl SliceFlash {
    pub fn flash_loss(&self) -> Loss {
        self.loss("flash", |added| added.flash as f64)
    }

    fn loss(&self, unit: &str, cost: fn(Added) -> f64) -> Loss {
        let ratios = self
            .0
            .iter()
            .map(|job| (&job.name, cost(job.at_3) / cost(job.baseline_at_3)));
        Loss::new("`static_sorter!`", "the baseline", unit, ratios)
    }
}

impl Benchmark for SliceFlash {
    const NAME: &str = "slice-flash";
    const ABOUT: &str = "Flash and build time to sort a slice or find its median";
    const IS_TIMED: bool = true;

    fn measure(_: &Options) -> Result<Self> {
        let slices = Slices::saved().context("the baselines are not known yet")?;
        let (at_s, at_3) = (
            FlashMeter::new(Profile::Size)?,
            FlashMeter::new(Profile::Release)?,
        );
        let jobs = slices.tuned.iter().enumerate().map(|(number, job)| {
            let has_network = job.cycles.contains_key(&Method::Network);
            Ok(Job {
                name: job.name(),
                at_s: at_s.measure(number, Method::Static)?,
                at_3: at_3.measure(number, Method::Static)?,
                network_at_s: has_network
                    .then(|| at_s.measure(number, Method::Network))
                    .transpose()?,
                baseline: job.baseline(Method::Static),
                baseline_at_3: at_3.measure(number, job.baseline(Method::Static))?,
            })
        });
        jobs.collect::<Result<_>>().map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Bytes of flash on the Cortex-M3, with `u32` items",
            "Each is what one job adds to a firmware that does nothing and whose panic handler prints nothing: code, \
             tables, and whatever they call. The baseline is the other code with the fewest cycles.",
            &[
                "job",
                "at \"s\"",
                "network at \"s\"",
                "at 3",
                "baseline at 3",
                "baseline",
            ],
            self.0.iter().enumerate().map(|(number, job)| {
                let added = [
                    Some(job.at_s),
                    job.network_at_s,
                    Some(job.at_3),
                    Some(job.baseline_at_3),
                ];
                let bytes = added.map(|added| {
                    added
                        .map(|added| added.flash.to_string())
                        .unwrap_or_default()
                });
                row(
                    &job.name,
                    bytes
                        .into_iter()
                        .chain([label(job.baseline, TUNED.is_median(number)).into()]),
                )
            }),
        )]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let jobs = job_summaries()?;
        let headings = [
            "job",
            "cycles",
            "speed-up",
            "baseline",
            "flash",
            "flash of the baseline",
            "stack",
        ];
        let [sorts, medians] = [false, true].map(|is_median| {
            let jobs = jobs.iter().filter(|job| job.is_median == is_median);
            grid(&headings, jobs.map(JobSummary::row))
        });
        let ours = self
            .0
            .iter()
            .flat_map(|job| [job.at_s, job.at_3].into_iter().chain(job.network_at_s));
        let build_time = format!(
            "A firmware with one static sorter took {} seconds to build, and one with the baseline {}.",
            range(ours.map(|added| added.seconds)),
            range(self.0.iter().map(|job| job.baseline_at_3.seconds))
        );
        Ok(vec![
            ("sorts", sorts),
            ("medians", medians),
            ("build-time", wrap(&build_time)),
        ])
    }

    fn losses(&self) -> Vec<Loss> {
        vec![
            self.flash_loss(),
            self.loss("build time", |added| added.seconds),
        ]
    }

    fn checked_figures() -> Result<Vec<CheckedFigure>> {
        /// Two of the sorts with the most code: six unequal runs, and 256 unsorted items.
        const LARGEST: [usize; 2] = [9, 18];
        let meter = FlashMeter::new(Profile::Size)?;
        let limits = LARGEST
            .map(|job| (job, FLASH_LIMIT))
            .into_iter()
            .chain([(SMALL_MEDIAN, SMALL_MEDIAN_LIMIT)]);
        limits
            .map(|(job, limit)| {
                let name = format!(
                    "{} {}",
                    if TUNED.is_median(job) {
                        "median"
                    } else {
                        "sort"
                    },
                    TUNED.shape(job)
                );
                let bytes = meter.measure(job, Method::Static)?.flash as f64;
                Ok(CheckedFigure::compiled(
                    ["code", &name, Profile::Size.name()],
                    bytes,
                    Some(limit),
                ))
            })
            .collect()
    }
}
