//! The flash, static RAM and compile time of each whole job, from firmware that does nothing else.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::jobs::TUNED;
use unitopsort_suite::records::slices::Way;

use super::{Slices, row};
use crate::bench::Limit::{AtMost, Below};
use crate::bench::whole_job::{Kind, Side, WholeJob};
use crate::bench::{Benchmark, Goal, Held, Options, Table};
use crate::firmware::{Firmware, Profile};
use crate::image::Sizes;
use crate::target::Target::CortexM3;

/// What `sort_unstable` takes at `opt-level = "s"`.
const FLASH_LIMIT: f64 = 3238.0;
const SMALL_MEDIAN_LIMIT: f64 = 200.0;
/// The median of a 3 x 3 grid.
const SMALL_MEDIAN: usize = TUNED.sorts.len();

/// Builds one job at a time, and compares it with the firmware that does nothing.
struct Scales {
    profile: Profile,
    bare: Sizes,
}

/// What a job adds to a firmware.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Added {
    flash: u64,
    ram: u64,
    /// To build and link the whole firmware.
    seconds: f64,
}

impl Scales {
    fn new(profile: Profile) -> Result<Self> {
        Ok(Self {
            profile,
            bare: Self::sizes(profile, 0, Way::Nothing)?,
        })
    }

    fn sizes(profile: Profile, job: usize, way: Way) -> Result<Sizes> {
        let firmware = Firmware::program("slice_flash")
            .feature("probe")
            .profile(profile);
        let firmware = firmware
            .env("SLICE_JOB", job.to_string())
            .env("SLICE_WAY", (way as u8).to_string());
        firmware.build(CortexM3)?.sizes()
    }

    fn weigh(&self, job: usize, way: Way) -> Result<Added> {
        let start = Instant::now();
        let sizes = Self::sizes(self.profile, job, way)?;
        ensure!(
            sizes.flash() > self.bare.flash(),
            "the firmware holds no code for job {job}"
        );
        Ok(Added {
            flash: sizes.flash() - self.bare.flash(),
            ram: sizes.data + sizes.bss - self.bare.data - self.bare.bss,
            seconds: start.elapsed().as_secs_f64(),
        })
    }
}

#[derive(Serialize, Deserialize)]
struct Job {
    name: String,
    /// `sort` or `median`.
    at_s: Added,
    at_3: Added,
    network_at_s: Option<Added>,
    plain: Way,
    plain_at_3: Added,
}

impl Job {
    fn ours(&self) -> impl Iterator<Item = Added> {
        [self.at_s, self.at_3].into_iter().chain(self.network_at_s)
    }
}

fn label(plain: Way, is_median: bool) -> &'static str {
    match plain {
        Way::Insertion => "insertion",
        Way::Merges => "merges",
        _ if is_median => "`select_nth_unstable`",
        _ => "`sort_unstable`",
    }
}

#[derive(Serialize, Deserialize)]
pub struct SliceFlash(Vec<Job>);

/// The tuned jobs, from the saved figures.
pub fn whole_jobs() -> Result<Vec<WholeJob>> {
    let jobs = SliceFlash::saved()?
        .0
        .into_iter()
        .zip(Slices::saved()?.tuned);
    let whole = jobs.enumerate().map(|(number, (job, counted))| {
        let side = |way, added: Added| Side {
            cycles: counted.cycles[&way],
            flash: added.flash,
        };
        WholeJob {
            kind: if counted.is_median {
                Kind::Median
            } else {
                Kind::Sort
            },
            shape: counted.shape.clone(),
            items: TUNED.shape(number).items(),
            ours: side(Way::Static, job.at_3),
            plain: side(job.plain, job.plain_at_3),
            plain_name: label(job.plain, counted.is_median).into(),
        }
    });
    Ok(whole.collect())
}

impl SliceFlash {
    fn most(&self, figure: fn(Added) -> f64) -> impl Iterator<Item = (&String, f64)> {
        self.0
            .iter()
            .map(move |job| (&job.name, job.ours().map(figure).fold(0.0, f64::max)))
    }
}

impl Benchmark for SliceFlash {
    const NAME: &str = "slice-flash";
    const ABOUT: &str = "Flash to sort a slice or find its median";
    const IS_TIMED: bool = true;

    fn measure(_: &Options) -> Result<Self> {
        let slices = Slices::saved().context("the best plain code is not known yet")?;
        let (at_s, at_3) = (Scales::new(Profile::Size)?, Scales::new(Profile::Release)?);
        let jobs = slices.tuned.iter().enumerate().map(|(number, job)| {
            let has_network = job.cycles.contains_key(&Way::Network);
            Ok(Job {
                name: job.name(),
                at_s: at_s.weigh(number, Way::Static)?,
                at_3: at_3.weigh(number, Way::Static)?,
                network_at_s: has_network
                    .then(|| at_s.weigh(number, Way::Network))
                    .transpose()?,
                plain: job.plain(Way::Static),
                plain_at_3: at_3.weigh(number, job.plain(Way::Static))?,
            })
        });
        jobs.collect::<Result<_>>().map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Bytes of flash on the Cortex-M3, with `u32` items",
            "Each is what one job adds to a firmware that does nothing and whose panic handler prints nothing: code, \
             tables, and whatever they call. The plain code is the one with the fewest cycles.",
            &[
                "job",
                "at \"s\"",
                "network at \"s\"",
                "at 3",
                "plain code at 3",
                "which is",
            ],
            self.0.iter().enumerate().map(|(number, job)| {
                let added = [
                    Some(job.at_s),
                    job.network_at_s,
                    Some(job.at_3),
                    Some(job.plain_at_3),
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
                        .chain([label(job.plain, TUNED.is_median(number)).into()]),
                )
            }),
        )]
    }

    fn goals(&self) -> Vec<Goal> {
        let flash = || self.most(|added| added.flash as f64);
        vec![
            Goal::each(
                "Bytes of flash for a static sorter, at \"s\" or 3",
                Below(FLASH_LIMIT),
                flash(),
            ),
            Goal::each(
                "Bytes of flash for a 3 x 3 median",
                Below(SMALL_MEDIAN_LIMIT),
                flash().nth(SMALL_MEDIAN),
            ),
            Goal::each(
                "Bytes of static RAM for a static sorter",
                AtMost(0.0),
                self.most(|added| added.ram as f64),
            ),
            Goal::each(
                "Seconds to build a firmware with one static sorter",
                AtMost(5.0),
                self.most(|added| added.seconds),
            ),
        ]
    }

    fn held() -> Result<Vec<Held>> {
        /// The largest sorts: by a tree of unequal runs, and with nothing known.
        const LARGEST: [usize; 2] = [9, 18];
        let scales = Scales::new(Profile::Size)?;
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
                let bytes = scales.weigh(job, Way::Static)?.flash as f64;
                Ok(Held::compiled(
                    ["code", &name, Profile::Size.name()],
                    bytes,
                    Some(limit),
                ))
            })
            .collect()
    }
}
