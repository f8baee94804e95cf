//! The cycles of the sorters that follow a plan, and of their alternatives, on each board.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::cases;
use unitopsort_suite::harness::Sorter::{self, *};
use unitopsort_suite::harness::{Input, M0_CAPACITY};
use unitopsort_suite::records::{Step, Task};

use super::counts::Counts;
use crate::bench::costs::{Costs, Row};
use crate::bench::device::{self, Sorts};
use crate::bench::graphs::{self, Description, InputGraph, Set};
use crate::bench::table::{grid, number, row, smallest_in_bold};
use crate::bench::{Benchmark, Block, Loss, Options, Table, folder, part};
use crate::firmware::Profile;
use crate::target::Target::{self, CortexM0, CortexM3};

/// The mean cost of one sort.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct SortCost {
    cycles: f64,
    comparisons: f64,
}

#[derive(Serialize, Deserialize)]
struct OnGraph {
    graph: Description,
    planning: f64,
    sorts: BTreeMap<Sorter, SortCost>,
}

/// Runs `task` on one graph. Returns the cost of planning, and the mean costs of one sort.
fn mean_costs(
    firmware: &Sorts,
    task: Task,
    sorters: &[Sorter],
    graph: &InputGraph,
) -> Result<BTreeMap<Step, f64>> {
    let input = graph.input()?;
    let key_sets = Input::decode(&input).key_sets().len() as f64;
    let mut costs = firmware.run(task, sorters, &input)?;
    for (step, cost) in &mut costs {
        if *step != Step::Planning {
            *cost /= key_sets;
        }
    }
    Ok(costs)
}

#[derive(Serialize, Deserialize)]
pub struct OnBoard(Vec<OnGraph>);

impl OnBoard {
    pub fn measure(firmware: &Sorts, sorters: &[Sorter], inputs: &[InputGraph]) -> Result<Self> {
        let measured = graphs::measure_each(inputs, |graph| {
            let costs = mean_costs(firmware, Task::Cycles, sorters, graph)?;
            let cost = |sorter| SortCost {
                cycles: costs[&Step::Sorting(sorter)],
                comparisons: costs[&Step::Comparing(sorter)],
            };
            Ok(OnGraph {
                graph: graph.describe(),
                planning: costs[&Step::Planning],
                sorts: sorters
                    .iter()
                    .map(|&sorter| (sorter, cost(sorter)))
                    .collect(),
            })
        });
        measured.map(Self)
    }

    /// Cycles per item.
    fn costs(&self, set: Set) -> Costs<'_> {
        let rows = self.0.iter().map(|row| {
            let (graph, n) = (&row.graph, row.graph.vertices as f64);
            let costs = row
                .sorts
                .iter()
                .map(|(&sorter, cost)| (sorter, cost.cycles / n));
            Row {
                graph,
                cells: vec![
                    n.to_string(),
                    graph.edges.to_string(),
                    number(row.planning / n),
                ],
                costs: costs.collect(),
            }
        });
        Costs::new(set, rows)
    }

    /// `sorter` against `sort_unstable`.
    fn loss(&self, sorter: Sorter, set: Set, unit: &str) -> Loss {
        let ratios = self.costs(set).against(sorter, &[Unstable]);
        Loss::new(sorter.label(), Unstable.label(), unit, ratios)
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

/// The suite, and those of the user's graphs that fit in the RAM of `board`.
fn graphs_for(board: Target, options: &Options) -> Result<Vec<InputGraph>> {
    if board == CortexM3 {
        return graphs::load(&[Set::Suite, Set::Files], &options.files);
    }
    let suite = cases::suite(M0_CAPACITY).into_iter();
    let mut inputs = Vec::from_iter(suite.map(|case| InputGraph {
        set: Set::Suite,
        case,
    }));
    inputs.extend(graphs::load(&[Set::Files], &options.files)?);
    inputs.retain(|graph| graph.case.dag.vertex_count() <= M0_CAPACITY);
    Ok(inputs)
}

fn measure_every_sort(board: Target, options: &Options) -> Result<OnBoard> {
    device::check_cycle_model(board)?;
    let firmware = Sorts::build(board, Profile::Release)?;
    OnBoard::measure(&firmware, &Sorter::ALL, &graphs_for(board, options)?)
}

/// The sorts that every part here measures.
const MAIN_SORTS: [Sorter; 5] = [Merge, Heap, Unstable, UnstableIndices, TopologicalHeapsort];

#[derive(Serialize, Deserialize)]
pub struct M3(OnBoard);

impl Benchmark for M3 {
    const NAME: &str = "m3";
    const ABOUT: &str = "Cycles of a sort with a plan, on a Cortex-M3";

    fn arguments(command: clap::Command) -> clap::Command {
        part::with_files(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        measure_every_sort(CortexM3, options).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        self.0.tables(
            "Cortex-M3 cycles per item",
            "One sort and one `for` loop over the whole order, at `opt-level = 3`. Planning is done \
             once, or at compile time if the plan is a `static`.",
        )
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let (M3Wider(wider), M0(m0)) = (M3Wider::saved()?, M0::saved()?);
        let suite = self.0.0.iter().filter(|row| row.graph.set == Set::Suite);
        let graphs = suite.map(|OnGraph { graph, sorts, .. }| {
            let cycles = MAIN_SORTS.map(|sorter| sorts[&sorter].cycles / graph.vertices as f64);
            row(
                format!("{}: {}", graph.name, graph.what),
                smallest_in_bold(&cycles),
            )
        });
        let means = [
            ("mean of these", self.0.costs(Set::Suite)),
            ("mean of the wider set", wider.costs(Set::Wider)),
            ("mean of the suite on a Cortex-M0", m0.costs(Set::Suite)),
        ];
        let means = means.map(|(name, costs)| {
            let cycles = MAIN_SORTS.map(|sorter| costs.mean(sorter));
            row(format!("*{name}*"), smallest_in_bold(&cycles))
        });
        let headings = row("graph", MAIN_SORTS.map(|sorter| sorter.label().into()));
        Ok(vec![("m3", grid(&headings, graphs.chain(means)))])
    }

    fn losses(&self) -> Vec<Loss> {
        [Merge, Heap]
            .map(|sorter| self.0.loss(sorter, Set::Suite, "M3 cycles"))
            .into()
    }
}

#[derive(Serialize, Deserialize)]
pub struct M3Wider(OnBoard);

impl Benchmark for M3Wider {
    const NAME: &str = "m3-wider";
    const ABOUT: &str = "Cycles of a sort with a plan, on a Cortex-M3, on more graphs";

    fn measure(_: &Options) -> Result<Self> {
        let firmware = Sorts::build(CortexM3, Profile::Release)?;
        OnBoard::measure(&firmware, &MAIN_SORTS, &graphs::load(&[Set::Wider], &[])?).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        self.0.tables("Cortex-M3 cycles per item", "")
    }

    fn losses(&self) -> Vec<Loss> {
        vec![self.0.loss(Merge, Set::Wider, "M3 cycles")]
    }
}

#[derive(Serialize, Deserialize)]
pub struct M0(OnBoard);

impl Benchmark for M0 {
    const NAME: &str = "m0";
    const ABOUT: &str = "Cycles of a sort with a plan, on a Cortex-M0";

    fn arguments(command: clap::Command) -> clap::Command {
        part::with_files(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        measure_every_sort(CortexM0, options).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        let note = format!(
            "This board's 16 KiB of RAM must hold a `Planner`, so graphs have at most {M0_CAPACITY} vertices."
        );
        self.0.tables("Cortex-M0 cycles per item", &note)
    }

    fn losses(&self) -> Vec<Loss> {
        vec![self.0.loss(Merge, Set::Suite, "M0 cycles")]
    }
}

/// Fails unless the Cortex-M3, whose indices are narrower, made as many comparisons as the host.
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

/// Counts comparisons and instructions, and writes the rounded mean of one sort to `device.csv`, for
/// each board, graph and sort.
pub fn write_csv(options: &Options) -> Result<()> {
    let mut csv = String::from("target,graph,sorter,comparisons,instructions\n");
    for board in [CortexM3, CortexM0] {
        let firmware = Sorts::build(board, Profile::Release)?;
        for graph in graphs_for(board, options)? {
            let costs = mean_costs(&firmware, Task::Instructions, &Sorter::ALL, &graph)?;
            for sorter in Sorter::ALL {
                let comparisons = costs[&Step::Comparing(sorter)];
                let instructions = costs[&Step::Sorting(sorter)];
                let (graph, sorter) = (&graph.case.name, sorter.name());
                writeln!(
                    csv,
                    "{board},{graph},{sorter},{comparisons:.0},{instructions:.0}"
                )?;
            }
        }
    }
    let path = folder("")?.join("device.csv");
    fs::write(&path, csv)?;
    eprintln!("Wrote {}", path.display());
    Ok(())
}
