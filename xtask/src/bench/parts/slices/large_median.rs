//! The median of many unsorted items: `slice::select_nth`, which only reads them, against
//! `select_nth_unstable`, which moves them.

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::bench::table::{grid, number, row};
use crate::bench::{Benchmark, Block, Loss, Options, Table, device};
use crate::{firmware::Firmware, target::Target::CortexM3};

const LENGTHS: [u32; 6] = [100, 320, 1000, 2000, 10_000, 40_000];

/// Each length, with the cycles per item of `slice::select_nth` and of `select_nth_unstable`.
#[derive(Serialize, Deserialize)]
pub struct LargeMedian(Vec<(usize, [f64; 2])>);

impl LargeMedian {
    fn grid(&self) -> String {
        let lengths = Vec::from_iter(self.0.iter().map(|(len, _)| len.to_string()));
        let rows = [(0, "`slice::select_nth`"), (1, "`select_nth_unstable`")]
            .map(|(code, name)| row(name, self.0.iter().map(|(_, cycles)| number(cycles[code]))));
        grid(&row("unsorted items", lengths), rows)
    }
}

impl Benchmark for LargeMedian {
    const NAME: &str = "large-median";
    const ABOUT: &str = "Cycles to find the median of many unsorted items";

    fn measure(_: &Options) -> Result<Self> {
        let image = Firmware::program("large_median").build(CortexM3)?;
        device::run_with_cycles(&image, &LENGTHS, 0).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        let note = "Each figure is the mean over 32 sets of random `u32` keys.";
        vec![Table::from_grid(
            "Cortex-M3 cycles per item",
            note,
            self.grid(),
        )]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        Ok(vec![("large-median", self.grid())])
    }

    fn losses(&self) -> Vec<Loss> {
        let ratio =
            |(len, [ours, core]): &(usize, [f64; 2])| (format!("{len} unsorted"), ours / core);
        let ratios = self.0.iter().map(ratio);
        vec![Loss::new(
            "`slice::select_nth`",
            "`select_nth_unstable`",
            "M3 cycles",
            ratios,
        )]
    }
}
