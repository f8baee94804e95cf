//! The time that every sort takes on the host.

use anyhow::Result;
use serde::{Deserialize, Serialize};
use unitopsort_suite::harness::Sorter::{self, Heap, Merge, Stable, TopologicalHeapsort, Unstable};
use unitopsort_suite::records::SortTimes;

use crate::bench::table::{grid, number, power, smallest_in_bold};
use crate::bench::{Benchmark, Block, Loss, Options, Table, host};

#[derive(Serialize, Deserialize)]
pub struct Time(Vec<SortTimes>);

fn name(times: &SortTimes) -> String {
    format!("{}, {}", times.graph, power(times.items))
}

impl Benchmark for Time {
    const NAME: &str = "time";
    const ABOUT: &str = "Time on the host of the sorters that follow a plan";
    const IS_TIMED: bool = true;

    fn measure(_: &Options) -> Result<Self> {
        host::run(&["time"]).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Nanoseconds per item",
            "A sort and a read of the order, with the `growable` types: the fastest of several runs, or \
             one run if it takes over a second. Since vertex numbers are shuffled, every sort of \
             indices reads the keys at random, which is slow once they outgrow the cache. The keys of the two \
             large grids get too few Gibbs sweeps for their size, so their orders are not uniformly random.",
            &[
                &["graph, n", "planning"][..],
                &Sorter::ALL.map(Sorter::label),
            ]
            .concat(),
            self.0.iter().map(|times| {
                let described = [name(times), number(times.planning)];
                described
                    .into_iter()
                    .chain(smallest_in_bold(&times.sorts))
                    .collect()
            }),
        )]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let sorters = [Merge, Heap, Unstable, Stable];
        let shown = self
            .0
            .iter()
            .filter(|times| [1000, 1_000_000].contains(&times.items));
        let rows = shown.map(|times| {
            let mut cells = vec![name(times), number(times.planning)];
            cells.extend(smallest_in_bold(&sorters.map(|sorter| times.of(sorter))));
            cells
        });
        let headings = [&["graph, n", "planning"][..], &sorters.map(Sorter::label)].concat();
        Ok(vec![("time", grid(&headings, rows))])
    }

    fn losses(&self) -> Vec<Loss> {
        let loss = |ours: Sorter, other: &str, other_time: fn(&SortTimes) -> f64| {
            let ratio = |times| (name(times), times.of(ours) / other_time(times));
            Loss::new(ours.label(), other, "host time", self.0.iter().map(ratio))
        };
        vec![
            loss(Merge, "`sort_unstable` or `sort`", |times| {
                times.of(Unstable).min(times.of(Stable))
            }),
            loss(Heap, TopologicalHeapsort.label(), |times| {
                times.of(TopologicalHeapsort)
            }),
        ]
    }
}
