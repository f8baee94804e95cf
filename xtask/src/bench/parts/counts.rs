//! Comparisons against `log2 e(G)`, counted on the host.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::{Deserialize, Serialize};
use unitopsort_suite::count::Bits;
use unitopsort_suite::harness::Sorter::{self, *};

use crate::bench::costs::{Costs, Row};
use crate::bench::graphs::{self, Description, InputGraph, Set};
use crate::bench::table::{grid, number, row};
use crate::bench::{Benchmark, Block, CheckedFigure, Loss, Options, Table, host, part};

/// The sets on which the sorters were tuned.
const TUNED_ON: [Set; 3] = [Set::Suite, Set::Wider, Set::Hard];
const WITH_FILES: [Set; 4] = [Set::Suite, Set::Wider, Set::Hard, Set::Files];
/// The index sort is left out, as it makes the comparisons of `sort_unstable`.
const SHOWN: [Sorter; 6] = [
    Merge,
    Heap,
    Unstable,
    Stable,
    BinaryHeap,
    TopologicalHeapsort,
];

#[derive(Serialize, Deserialize)]
pub struct GraphComparisons {
    pub graph: Description,
    bits: Bits,
    /// The mean for one sort.
    pub comparisons: BTreeMap<Sorter, f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Counts(pub Vec<GraphComparisons>);

#[derive(Serialize, Deserialize)]
pub struct Fresh(pub Counts);

fn comparisons(graph: &InputGraph) -> Result<BTreeMap<Sorter, f64>> {
    let counts = host::run(&["counts", &graph.input_file()?.to_string_lossy()])?;
    Ok(BTreeMap::from_iter(counts))
}

impl Counts {
    fn of(sets: &[Set], options: &Options) -> Result<Self> {
        let graphs = graphs::measure_each(&graphs::load(sets, &options.files)?, |graph| {
            Ok(GraphComparisons {
                graph: graph.describe(),
                bits: graph.bits()?,
                comparisons: comparisons(graph)?,
            })
        });
        graphs.map(Self)
    }

    /// Comparisons divided by `log2 e(G)`.
    pub fn costs(&self, set: Set) -> Costs<'_> {
        let rows = self.0.iter().map(|row| {
            let (graph, bits) = (&row.graph, row.bits);
            let costs = row
                .comparisons
                .iter()
                .map(|(&sorter, count)| (sorter, count / bits.value));
            Row {
                graph,
                cells: vec![
                    graph.what.clone(),
                    graph.vertices.to_string(),
                    bits.to_string(),
                ],
                costs: costs.collect(),
            }
        });
        Costs::new(set, rows)
    }

    fn table(&self, set: Set) -> Option<Table> {
        let note = match set {
            Set::Suite => "A `~` marks an estimate of `log2 e(G)`.",
            Set::Hard => "These graphs were built to be hard for a merge of chains.",
            Set::Fresh => {
                "Other seeds, sizes and families than those that the sorters were tuned on."
            }
            Set::Wider | Set::Files => "",
        };
        self.costs(set).table(
            "Comparisons divided by log2 e(G)",
            note,
            &["what", "n", "log2 e(G)"],
            &SHOWN,
        )
    }

    fn losses_on(&self, sets: &[Set]) -> Vec<Loss> {
        let loss = |sorter: Sorter, name: &str, others: &[Sorter]| {
            let ratios = sets
                .iter()
                .flat_map(|&set| self.costs(set).against(sorter, others));
            Loss::new(sorter.label(), name, "comparisons", ratios)
        };
        vec![
            loss(Merge, "the best other sort", Sorter::ALTERNATIVES),
            loss(Heap, TopologicalHeapsort.label(), &[TopologicalHeapsort]),
        ]
    }
}

impl Benchmark for Counts {
    const NAME: &str = "counts";
    const ABOUT: &str = "Comparisons of the sorters that follow a plan";

    fn arguments(command: clap::Command) -> clap::Command {
        part::with_files(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        Self::of(&WITH_FILES, options)
    }

    fn tables(&self) -> Vec<Table> {
        WITH_FILES
            .into_iter()
            .filter_map(|set| self.table(set))
            .collect()
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let Fresh(fresh) = Fresh::saved()?;
        let sets = TUNED_ON
            .map(|set| (set, self))
            .into_iter()
            .chain([(Set::Fresh, &fresh)]);
        let rows = sets.map(|(set, counts)| {
            let costs = counts.costs(set);
            let name = format!("{} ({} graphs)", set.name(), costs.graph_count());
            row(name, SHOWN.map(|sorter| number(costs.mean(sorter))))
        });
        let headings = row("graphs", SHOWN.map(|sorter| sorter.label().into()));
        Ok(vec![("counts", grid(&headings, rows))])
    }

    fn losses(&self) -> Vec<Loss> {
        self.losses_on(&TUNED_ON)
    }

    fn checked_figures() -> Result<Vec<CheckedFigure>> {
        let figures = graphs::measure_each(&graphs::load(&TUNED_ON, &[])?, |graph| {
            let counts = comparisons(graph)?;
            Ok([Merge, Heap].map(|sorter| {
                CheckedFigure::exact(
                    ["comparisons", &graph.case.name, sorter.name()],
                    counts[&sorter],
                )
            }))
        })?;
        Ok(figures.into_iter().flatten().collect())
    }
}

impl Benchmark for Fresh {
    const NAME: &str = "fresh";
    const ABOUT: &str = "Comparisons on graphs that nothing is tuned on";

    fn measure(options: &Options) -> Result<Self> {
        Counts::of(&[Set::Fresh], options).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        Vec::from_iter(self.0.table(Set::Fresh))
    }

    fn losses(&self) -> Vec<Loss> {
        self.0.losses_on(&[Set::Fresh])
    }
}
