//! The cycles that a sort takes on each board.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::cases;
use unitopsort_suite::records::{Step, Task};
use unitopsort_suite::trial::Sorter::{self, *};
use unitopsort_suite::trial::{Input, SMALL_CAPACITY};

use super::counts::Counts;
use crate::bench::Limit::{AtLeast, AtMost, Below};
use crate::bench::costs::{Costs, Row};
use crate::bench::device::{self, Sorts};
use crate::bench::graphs::{self, Description, Member, Set};
use crate::bench::table::number;
use crate::bench::{Benchmark, Goal, Options, Table, folder, part};
use crate::firmware::Profile;
use crate::target::Target::{self, CortexM0, CortexM3};

/// The mean of one sort.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Sorted {
    pub cycles: f64,
    pub comparisons: f64,
    /// Only `device.csv` has these.
    instructions: f64,
}

#[derive(Serialize, Deserialize)]
pub struct OnGraph {
    pub graph: Description,
    planning: f64,
    pub sorts: BTreeMap<Sorter, Sorted>,
}

impl OnGraph {
    /// Plans an encoded [`Input`], and sorts its keys with each of `sorters`.
    pub fn measure(
        firmware: &Sorts,
        sorters: &[Sorter],
        graph: Description,
        input: &[u32],
    ) -> Result<Self> {
        let costs = firmware.run(Task::Count, sorters, input)?;
        let key_sets = Input::decode(input).key_sets().len() as f64;
        let mean = |step| costs[&step] / key_sets;
        let sorted = |&sorter| {
            let sorted = Sorted {
                cycles: mean(Step::Sorting(sorter)),
                comparisons: mean(Step::Comparing(sorter)),
                instructions: mean(Step::Executing(sorter)),
            };
            (sorter, sorted)
        };
        Ok(Self {
            graph,
            planning: costs[&Step::Planning],
            sorts: sorters.iter().map(sorted).collect(),
        })
    }
}

#[derive(Serialize, Deserialize)]
pub struct OnBoard(Vec<OnGraph>);

impl OnBoard {
    pub fn measure(firmware: &Sorts, sorters: &[Sorter], members: &[Member]) -> Result<Self> {
        let measured = graphs::measure_each(members, |member| {
            OnGraph::measure(firmware, sorters, member.describe(), &member.input()?)
        });
        measured.map(Self)
    }

    /// Cycles per item.
    pub fn costs(&self, set: Set) -> Costs<'_> {
        let rows = self.0.iter().map(
            |OnGraph {
                 graph,
                 planning,
                 sorts,
             }| {
                let n = graph.vertices as f64;
                Row {
                    graph,
                    cells: vec![n.to_string(), graph.edges.to_string(), number(planning / n)],
                    costs: sorts
                        .iter()
                        .map(|(&sorter, sorted)| (sorter, sorted.cycles / n))
                        .collect(),
                }
            },
        );
        Costs::new(set, rows)
    }

    pub fn tables(&self, unit: &str, note: &str) -> Vec<Table> {
        let sorters = Vec::from_iter(self.0[0].sorts.keys().copied());
        let table = |set| {
            self.costs(set)
                .table(unit, note, &["n", "edges", "planning"], &sorters)
        };
        [Set::Suite, Set::Wider, Set::Files]
            .into_iter()
            .filter_map(table)
            .collect()
    }
}

#[derive(Serialize, Deserialize)]
pub struct M3(pub OnBoard);

impl Benchmark for M3 {
    const NAME: &str = "m3";
    const ABOUT: &str = "Cycles on a Cortex-M3";

    fn arguments(command: clap::Command) -> clap::Command {
        part::with_files(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        device::check_cycle_model(CortexM3)?;
        let members = graphs::members(&[Set::Suite, Set::Files], &options.files)?;
        OnBoard::measure(
            &Sorts::build(CortexM3, Profile::Release)?,
            &Sorter::ALL,
            &members,
        )
        .map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        self.0.tables(
            "Cortex-M3 cycles per item",
            "One sort and one `for` loop over the whole order, at `opt-level = 3`. Planning is paid \
             once, or never if the plan is a `static`.",
        )
    }

    fn goals(&self) -> Vec<Goal> {
        let costs = self.0.costs(Set::Suite);
        vec![
            Goal::one(
                "M3 cycles, `sort_unstable` / `MergeSorter`, mean of the suite",
                AtLeast(2.0),
                costs.mean(Unstable) / costs.mean(Merge),
            ),
            Goal::each(
                "M3 cycles, `MergeSorter` / index sort, each of the suite",
                AtMost(1.1),
                costs.against(Merge, &[UnstableIndices]),
            ),
            Goal::one(
                "M3 cycles, `HeapSorter` / topological heapsort, mean of the suite",
                Below(1.0),
                costs.mean(Heap) / costs.mean(TopologicalHeapsort),
            ),
        ]
    }
}

#[derive(Serialize, Deserialize)]
pub struct M3Wider(pub OnBoard);

impl Benchmark for M3Wider {
    const NAME: &str = "m3-wider";
    const ABOUT: &str = "Cycles on a Cortex-M3, on more graphs";

    fn measure(_: &Options) -> Result<Self> {
        let sorters = [Merge, Heap, Unstable, UnstableIndices, TopologicalHeapsort];
        let members = graphs::members(&[Set::Wider], &[])?;
        OnBoard::measure(
            &Sorts::build(CortexM3, Profile::Release)?,
            &sorters,
            &members,
        )
        .map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        self.0.tables("Cortex-M3 cycles per item", "")
    }
}

#[derive(Serialize, Deserialize)]
pub struct M0(pub OnBoard);

impl Benchmark for M0 {
    const NAME: &str = "m0";
    const ABOUT: &str = "Cycles on a Cortex-M0";

    fn arguments(command: clap::Command) -> clap::Command {
        part::with_files(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        device::check_cycle_model(CortexM0)?;
        let suite = cases::suite(SMALL_CAPACITY).into_iter();
        let mut members: Vec<_> = suite
            .map(|case| Member {
                set: Set::Suite,
                case,
            })
            .collect();
        members.extend(graphs::members(&[Set::Files], &options.files)?);
        members.retain(|member| member.case.dag.vertex_count() <= SMALL_CAPACITY);
        OnBoard::measure(
            &Sorts::build(CortexM0, Profile::Release)?,
            &Sorter::ALL,
            &members,
        )
        .map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        let note = format!(
            "This board's 16 KiB of RAM must hold a `Planner`, so graphs have at most {SMALL_CAPACITY} vertices."
        );
        self.0.tables("Cortex-M0 cycles per item", &note)
    }
}

/// Fails unless the Cortex-M3 made the host's comparisons, though its indices are narrower.
pub fn ensure_same_counts() -> Result<()> {
    let (counts, M3(suite), M3Wider(wider)) = (Counts::saved()?, M3::saved()?, M3Wider::saved()?);
    for OnGraph { graph, sorts, .. } in suite.0.iter().chain(&wider.0) {
        let counted = counts
            .0
            .iter()
            .find(|counted| counted.graph.name == graph.name);
        let counted = counted.with_context(|| format!("the host did not count {}", graph.name))?;
        for sorter in [Merge, Heap] {
            let (host, device) = (counted.comparisons[&sorter], sorts[&sorter].comparisons);
            ensure!(
                host == device,
                "{} on {}: {host} comparisons on the host, {device} on the device",
                sorter.label(),
                graph.name
            );
        }
    }
    Ok(())
}

/// Writes the mean of one sort, rounded, for each board, graph and sorter.
pub fn write_csv() -> Result<()> {
    let mut csv = String::from("target,graph,sorter,comparisons,instructions\n");
    let boards: [(Target, _); 2] = [(CortexM3, M3::saved()?.0), (CortexM0, M0::saved()?.0)];
    for (target, OnBoard(graphs)) in boards {
        for OnGraph { graph, sorts, .. } in graphs {
            for (sorter, sorted) in sorts {
                let (graph, sorter) = (&graph.name, sorter.name());
                let (comparisons, instructions) = (sorted.comparisons, sorted.instructions);
                writeln!(
                    csv,
                    "{target},{graph},{sorter},{comparisons:.0},{instructions:.0}"
                )?;
            }
        }
    }
    let path = folder("")?.join("device.csv");
    fs::write(&path, csv)?;
    eprintln!("Wrote {}", path.display());
    Ok(())
}
