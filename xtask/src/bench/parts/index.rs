//! The heap with and without its index, measured by the program in `benches/index`.

use std::process::Command;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::bench::table::{self, number};
use crate::bench::{Benchmark, Options, Table, device, in_parallel, parse_records};
use crate::{firmware::Firmware, shell, target::Target::CortexM3};

const PROGRAM: &str = "index-bench";
const ON_DEVICE: [u32; 2] = [8192, 65_535];
const ON_HOST: [u32; 2] = [1_000_000, 10_000_000];
const HEADINGS: [&str; 5] = [
    "input",
    "M3, 8,192",
    "M3, 65,535",
    "host, 10^6",
    "host, 10^7",
];

/// The program's second argument.
const COUNT: u32 = 0;
const TIME: u32 = 1;

/// What one input cost at one size.
#[derive(Serialize, Deserialize)]
struct Costs {
    name: String,
    keys: usize,
    /// With the index, without it, and for the alternative.
    totals: [u64; 3],
}

impl Costs {
    fn cell(&self) -> String {
        let per_key = |total| number(total as f64 / self.keys as f64);
        self.totals.map(per_key).join(" / ")
    }
}

/// Each field has one list for each size, which holds the costs of each input.
#[derive(Serialize, Deserialize)]
pub struct Index {
    comparisons: Vec<Vec<Costs>>,
    times: Vec<Vec<Costs>>,
}

fn table(title: &str, note: &str, columns: &[Vec<Costs>]) -> Table {
    let rows = columns[0].iter().enumerate().map(|(row, first)| {
        let cells = columns.iter().map(|column| column[row].cell());
        table::row(&first.name, cells)
    });
    Table::new(title, note, &HEADINGS, rows)
}

impl Benchmark for Index {
    const NAME: &str = "index";
    const ABOUT: &str = "The heap with its index and without";
    const IS_TIMED: bool = true;

    fn measure(_: &Options) -> Result<Self> {
        let image = Firmware::bin(PROGRAM, PROGRAM).build(CortexM3)?;
        let mut cargo = shell::host_cargo();
        let program = shell::build_program(cargo.args(["build", "--release", "-p", PROGRAM]))?;
        let on_host = |arguments: [u32; 2]| -> Result<Vec<Costs>> {
            let arguments = arguments.map(|number| number.to_string());
            parse_records(&shell::read(Command::new(&program).args(arguments))?)
        };
        let mut comparisons = in_parallel(&ON_DEVICE, |&len| device::run(&image, &[len, COUNT]))?;
        comparisons.extend(in_parallel(&ON_HOST, |&len| on_host([len, COUNT]))?);
        let mut times = in_parallel(&ON_DEVICE, |&len| {
            device::run_with_cycles(&image, &[len, TIME], 0)
        })?;
        for len in ON_HOST {
            times.push(on_host([len, TIME])?);
        }
        Ok(Self { comparisons, times })
    }

    fn tables(&self) -> Vec<Table> {
        vec![
            table(
                "Comparisons with the index and without",
                "Comparisons per key, at each number of items. Each cell is: with the index / with the index \
                 switched off / the alternative. A *queue* is a `UnifiedHeap` that is filled and then emptied, \
                 and its alternative is a binary heap. The steady queue pops before each push of a second round \
                 of keys. A *sorter* is `HeapSorter` on a plan from `QuickPlanner`, with keys under a jitter of \
                 16, and its alternative is `MergeSorter` on that plan. Under a *jitter* of d, a key is less \
                 than all those that come d or more places later. The M3 runs the fixed types, and the host the \
                 growable ones.",
                &self.comparisons,
            ),
            table(
                "Time with the index and without",
                "The same runs on `u32` keys, without the planning: cycles per key on the M3, and \
                 nanoseconds per key on the host.",
                &self.times,
            ),
        ]
    }
}
