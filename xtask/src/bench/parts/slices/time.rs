//! Sorting slices on the host.

use anyhow::Result;
use serde::{Deserialize, Serialize};
use unitopsort_suite::records::slices::JobTime;

use crate::bench::table::{row, smallest_in_bold};
use crate::bench::{Benchmark, Loss, Options, Table, host};

#[derive(Serialize, Deserialize)]
pub struct SliceTime(Vec<JobTime>);

impl Benchmark for SliceTime {
    const NAME: &str = "slice-time";
    const ABOUT: &str = "Time on the host to sort a slice";
    const IS_TIMED: bool = true;

    fn measure(_: &Options) -> Result<Self> {
        host::run(&["slices"]).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Nanoseconds per `u32` item",
            "`slice::sort` gets a buffer of half the items. The three sorts take turns on the same keys, at \
             least 128,000 of them, and each one's fastest turn counts.",
            &["shape", "`slice::sort`", "`sort`", "`sort_unstable`"],
            self.0.iter().map(|time| {
                row(
                    &time.shape,
                    smallest_in_bold(&[time.ours, time.sort, time.sort_unstable]),
                )
            }),
        )]
    }

    fn losses(&self) -> Vec<Loss> {
        let ratios = self
            .0
            .iter()
            .map(|time| (&time.shape, time.ours / time.sort.min(time.sort_unstable)));
        vec![Loss::new(
            "`slice::sort`",
            "`sort_unstable` or `sort`",
            "host time",
            ratios,
        )]
    }
}
