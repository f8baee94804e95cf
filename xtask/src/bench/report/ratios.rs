//! The derived figures that tables, targets and the chart share.

use anyhow::{Context, Result};
use unitopsort_suite::trial::Sorter;

use crate::bench::inputs::{AWKWARD, SUITE, WIDER};
use crate::bench::{device, figures::Figures};
use crate::target::Target;

/// The peers whose comparisons `MergeSorter` is held to on every graph.
pub const RIVALS: [Sorter; 3] = [
    Sorter::Unstable,
    Sorter::Stable,
    Sorter::TopologicalHeapsort,
];

/// A sorter's name in Markdown.
pub fn label(sorter: Sorter) -> &'static str {
    match sorter {
        Sorter::Merge => "`MergeSorter`",
        Sorter::Heap => "`HeapSorter`",
        Sorter::Unstable => "`sort_unstable`",
        Sorter::UnstableIndices => "index sort",
        Sorter::Stable => "`sort`",
        Sorter::BinaryHeap => "`BinaryHeap`",
        Sorter::TopologicalHeapsort => "topological heapsort",
        Sorter::FingerInsertion => "finger insertion",
    }
}

/// What a sort costs on a graph.
#[derive(Clone, Copy)]
pub enum Measure {
    /// Comparisons over `log2 e(G)`.
    Comparisons,
    /// Instructions an item.
    Instructions(Target),
}

/// One measure over one set of graphs.
#[derive(Clone, Copy)]
pub struct Costs<'a> {
    pub figures: &'a Figures,
    pub set: &'a str,
    pub measure: Measure,
}

impl<'a> Costs<'a> {
    pub fn comparisons(figures: &'a Figures, set: &'a str) -> Self {
        let measure = Measure::Comparisons;
        Self {
            figures,
            set,
            measure,
        }
    }

    pub fn instructions(figures: &'a Figures, set: &'a str, target: Target) -> Self {
        let measure = Measure::Instructions(target);
        Self {
            figures,
            set,
            measure,
        }
    }

    pub fn graphs(self) -> Vec<&'a str> {
        self.figures.rows(self.set)
    }

    pub fn of(self, graph: &str, sorter: Sorter) -> Result<f64> {
        let (table, divisor) = match self.measure {
            Measure::Comparisons => ("comparisons".into(), "bits"),
            Measure::Instructions(target) => (device::table(target, "instructions"), "vertices"),
        };
        Ok(self.figures.get(&table, graph, sorter.name())?
            / self.figures.get(self.set, graph, divisor)?)
    }

    /// The least cost among `sorters`.
    pub fn best(self, graph: &str, sorters: &[Sorter]) -> Result<f64> {
        sorters.iter().try_fold(f64::INFINITY, |best, &sorter| {
            Ok(self.of(graph, sorter)?.min(best))
        })
    }

    pub fn mean(self, sorter: Sorter) -> Result<f64> {
        geometric_mean(&self.graphs(), |graph| self.of(graph, sorter))
    }

    /// `MergeSorter`'s cost over the least among `peers`.
    pub fn against(self, graph: &str, peers: &[Sorter]) -> Result<f64> {
        Ok(self.of(graph, Sorter::Merge)? / self.best(graph, peers)?)
    }
}

pub fn geometric_mean(rows: &[&str], value: impl Fn(&str) -> Result<f64>) -> Result<f64> {
    let logs = rows
        .iter()
        .map(|row| value(row).map(f64::ln))
        .sum::<Result<f64>>()?;
    Ok((logs / rows.len() as f64).exp())
}

/// Each row's value, the largest first.
pub fn ranked<'a>(
    rows: &[&'a str],
    value: impl Fn(&str) -> Result<f64>,
) -> Result<Vec<(&'a str, f64)>> {
    let mut values = rows
        .iter()
        .map(|&row| Ok((row, value(row)?)))
        .collect::<Result<Vec<_>>>()?;
    values.sort_by(|a, b| b.1.total_cmp(&a.1));
    Ok(values)
}

/// The row with the largest value.
pub fn worst<'a>(rows: &[&'a str], value: impl Fn(&str) -> Result<f64>) -> Result<(&'a str, f64)> {
    ranked(rows, value)?
        .first()
        .copied()
        .context("nothing was measured")
}

/// The bytes that a type takes for each item of capacity, and those that it takes besides.
pub fn bytes(figures: &Figures, part: &str) -> Result<(f64, f64)> {
    let (smaller, larger) = (
        figures.get("bytes", part, "1024")?,
        figures.get("bytes", part, "2048")?,
    );
    Ok(((larger - smaller) / 1024.0, 2.0 * smaller - larger))
}

/// The instructions that a comparison must cost, beyond one of two `u32`, for `UnifiedHeap` to take
/// fewer than `BinaryHeap`. `None` if it saves no comparisons.
pub fn break_even(figures: &Figures, workload: &str) -> Result<Option<f64>> {
    let get = |column| figures.get("device queue", workload, column);
    let saved = get("binary comparisons")? - get("unified comparisons")?;
    let spent = get("unified instructions")? - get("binary instructions")?;
    Ok((saved > 0.0).then(|| (spent / saved).max(0.0)))
}

/// The most comparisons found on a graph of any set, over `log2 e(G) + 1`, the worst first.
pub fn worst_orders(figures: &Figures) -> Result<Vec<(&str, f64)>> {
    ranked(&figures.rows("worst order"), |graph| {
        Ok(figures.get("worst order", graph, "comparisons")? / (bits(figures, graph)? + 1.0))
    })
}

/// `log2 e(G)` of a graph in any set.
pub fn bits(figures: &Figures, graph: &str) -> Result<f64> {
    let bits = |set| figures.get(set, graph, "bits");
    bits(SUITE)
        .or_else(|_| bits(WIDER))
        .or_else(|_| bits(AWKWARD))
}

/// The comparisons on the worst graph found with `n` vertices, over `log2 e(G) + 1`.
pub fn worst_graph(figures: &Figures, n: &str) -> Result<f64> {
    Ok(figures.get("worst graph", n, "comparisons")?
        / (figures.get("worst graph", n, "bits")? + 1.0))
}
