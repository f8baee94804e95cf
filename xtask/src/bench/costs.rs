//! What several sorts cost on each graph of a set, in any one unit.

use std::collections::BTreeMap;

use unitopsort_suite::harness::Sorter;

use super::graphs::{Description, Set};
use super::table::smallest_in_bold;
use super::{Table, geometric_mean};

/// The costs on one graph.
pub struct Row<'a> {
    pub graph: &'a Description,
    /// The cells that describe the graph.
    pub cells: Vec<String>,
    pub costs: BTreeMap<Sorter, f64>,
}

pub struct Costs<'a> {
    set: Set,
    rows: Vec<Row<'a>>,
}

impl<'a> Costs<'a> {
    /// Keeps those of `rows` that are in `set`.
    pub fn new(set: Set, rows: impl Iterator<Item = Row<'a>>) -> Self {
        let rows = rows.filter(|row| row.graph.set == set).collect();
        Self { set, rows }
    }

    pub fn graph_count(&self) -> usize {
        self.rows.len()
    }

    /// The geometric mean over the graphs.
    pub fn mean(&self, sorter: Sorter) -> f64 {
        geometric_mean(self.rows.iter().map(|row| row.costs[&sorter]))
    }

    /// For each graph, its name and the cost of `sorter` divided by the lowest cost among `others`.
    pub fn against(&self, sorter: Sorter, others: &[Sorter]) -> Vec<(&'a str, f64)> {
        let ratio = |row: &Row<'a>| {
            let best = others
                .iter()
                .map(|other| row.costs[other])
                .fold(f64::INFINITY, f64::min);
            (row.graph.name.as_str(), row.costs[&sorter] / best)
        };
        self.rows.iter().map(ratio).collect()
    }

    /// The costs of `sorters` and their means, after the columns `described`. An empty set has no
    /// table.
    pub fn table(
        &self,
        unit: &str,
        note: &str,
        described: &[&str],
        sorters: &[Sorter],
    ) -> Option<Table> {
        let line = |name: &str, cells: &[String], cost: &dyn Fn(Sorter) -> f64| {
            let costs: Vec<f64> = sorters.iter().copied().map(cost).collect();
            [
                &[name.into()],
                cells,
                &Vec::from_iter(smallest_in_bold(&costs)),
            ]
            .concat()
        };
        let graphs = self
            .rows
            .iter()
            .map(|row| line(&row.graph.name, &row.cells, &|sorter| row.costs[&sorter]));
        let blank = vec![String::new(); described.len()];
        let mean = line("*geometric mean*", &blank, &|sorter| self.mean(sorter));
        let labels: Vec<_> = sorters.iter().map(|sorter| sorter.label()).collect();
        let table = Table::new(
            format!("{unit}, on {}", self.set.name()),
            note,
            &[&["graph"], described, &labels].concat(),
            graphs.chain([mean]),
        );

        (!self.rows.is_empty()).then_some(table)
    }
}
