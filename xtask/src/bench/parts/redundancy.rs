//! Whether edges that others imply make a sort dearer.

use anyhow::Result;
use serde::{Deserialize, Serialize};
use unitopsort_suite::cases;
use unitopsort_suite::trial::Input;
use unitopsort_suite::trial::Sorter::{self, Heap, Merge};

use super::sorters::OnGraph;
use crate::bench::device::Sorts;
use crate::bench::graphs::{self, Member, Set};
use crate::bench::table::number;
use crate::bench::{Benchmark, Goal, Limit::AtMost, Options, Table};
use crate::{firmware::Profile, target::Target::CortexM3};

const VERTICES: usize = 512;
const SORTERS: [Sorter; 2] = [Merge, Heap];

/// The same keys under a graph, and under its transitive closure.
#[derive(Serialize, Deserialize)]
struct Closed {
    before: OnGraph,
    after: OnGraph,
}

impl Closed {
    /// The ratios of comparisons and of cycles.
    fn growth(&self, sorter: Sorter) -> [f64; 2] {
        let (before, after) = (self.before.sorts[&sorter], self.after.sorts[&sorter]);
        [
            after.comparisons / before.comparisons,
            after.cycles / before.cycles,
        ]
    }
}

#[derive(Serialize, Deserialize)]
pub struct Redundancy(Vec<Closed>);

impl Benchmark for Redundancy {
    const NAME: &str = "redundancy";
    const ABOUT: &str = "Redundant edges";

    fn measure(_: &Options) -> Result<Self> {
        let firmware = Sorts::build(CortexM3, Profile::Release)?;
        let suite = cases::suite(VERTICES).into_iter();
        let members: Vec<_> = suite
            .map(|case| Member {
                set: Set::Suite,
                case,
            })
            .collect();
        let measured = graphs::measure_each(&members, |member| {
            let (dag, key_sets) = (&member.case.dag, member.case.key_sets());
            let [before, after] = [dag, &dag.closure()].map(|dag| {
                let mut graph = member.describe();
                graph.edges = dag.edges().len();
                OnGraph::measure(&firmware, &SORTERS, graph, &Input::encode(dag, &key_sets))
            });
            Ok(Closed {
                before: before?,
                after: after?,
            })
        });
        measured.map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Cost with every implied edge, over the cost without",
            format!(
                "Each graph of the suite, at {VERTICES} vertices, is planned again with an edge for \
                 every pair that it orders, and the same keys are sorted on the Cortex-M3. A ratio \
                 differs from 1 where the added edges lead to another plan; a sort never reads an edge."
            ),
            &[
                "graph",
                "edges",
                "edges, closed",
                "`MergeSorter` comparisons",
                "`MergeSorter` cycles",
                "`HeapSorter` comparisons",
                "`HeapSorter` cycles",
            ],
            self.0.iter().map(|closed| {
                let (before, after) = (&closed.before.graph, &closed.after.graph);
                let mut row = vec![
                    before.name.clone(),
                    before.edges.to_string(),
                    after.edges.to_string(),
                ];
                for growth in SORTERS.map(|sorter| closed.growth(sorter)) {
                    row.extend(growth.map(number));
                }
                row
            }),
        )]
    }

    fn goals(&self) -> Vec<Goal> {
        let goal = |sorter: Sorter| {
            Goal::each(
                format!(
                    "{} cycles with every implied edge / without",
                    sorter.label()
                ),
                AtMost(1.05),
                self.0
                    .iter()
                    .map(|closed| (&closed.before.graph.name, closed.growth(sorter)[1])),
            )
        };
        SORTERS.map(goal).into()
    }
}
