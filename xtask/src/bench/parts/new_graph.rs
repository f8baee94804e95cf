//! One sort of a new graph, planning included, beside Kahn's algorithm; and when each planner pays.

use anyhow::{Result, ensure};
use clap::{arg, value_parser};
use serde::{Deserialize, Serialize};
use unitopsort_suite::Rng;
use unitopsort_suite::irregular::KINDS;
use unitopsort_suite::records::NewGraphCosts;

use crate::bench::Limit::{AtLeast, AtMost};
use crate::bench::table::{least_in_bold, number};
use crate::bench::{Benchmark, Goal, Options, Table, device, geometric_mean, host};
use crate::{firmware::Firmware, target::Target::CortexM3};

/// The sizes, and how many graphs of each kind are drawn at each.
const SIZES: [(usize, usize); 3] = [(64, 8), (300, 2), (1024, 1)];
const HOST_VERTICES: f64 = 1e6;

fn with_seed(command: clap::Command) -> clap::Command {
    command
        .arg(arg!(--seed <SEED> "Draws other graphs [default: 0]").value_parser(value_parser!(u64)))
}

/// The graphs of one kind and size.
#[derive(Serialize, Deserialize)]
struct Row {
    name: String,
    vertices: usize,
    /// For each graph, its cycles and its comparisons.
    runs: Vec<[NewGraphCosts; 2]>,
}

/// One figure of a run.
type Figure = fn(&NewGraphCosts) -> u64;

const KAHN: Figure = |costs| costs.kahn;
const UNSTABLE_KAHN: Figure = |costs| costs.unstable_kahn;
const QUICK_MERGE: Figure = |costs| costs.quick.planning + costs.quick.merge;
const QUICK_HEAP: Figure = |costs| costs.quick.planning + costs.quick.heap;
const FULL_MERGE: Figure = |costs| costs.full.planning + costs.full.merge;
const VALIDATED_QUICK_MERGE: Figure = |costs| costs.validating + QUICK_MERGE(costs);
const WAYS: [Figure; 5] = [KAHN, UNSTABLE_KAHN, QUICK_MERGE, QUICK_HEAP, FULL_MERGE];
const WAY_HEADINGS: [&str; 5] = [
    "Kahn",
    "unstable Kahn",
    "quick, merge",
    "quick, heap",
    "full, merge",
];
const PLANNING: [Figure; 3] = [
    |costs| costs.quick.planning,
    |costs| costs.full.planning,
    |costs| costs.validating,
];
const PLANNING_HEADINGS: [&str; 3] = ["quick planning", "full planning", "`Csr::new`"];

impl Row {
    fn per_item(&self, unit: usize, figure: Figure) -> f64 {
        let total: u64 = self.runs.iter().map(|run| figure(&run[unit])).sum();
        total as f64 / (self.runs.len() * self.vertices) as f64
    }

    fn cycles(&self, figure: Figure) -> f64 {
        self.per_item(0, figure)
    }

    fn comparisons(&self, figure: Figure) -> f64 {
        self.per_item(1, figure)
    }

    fn label(&self) -> String {
        format!("{}, {}", self.name, self.vertices)
    }

    /// The cycles of one comparison from which `way` is quicker than `other`, which starts ahead.
    fn break_even_cycles(&self, way: Figure, other: Figure) -> String {
        let saved = self.comparisons(other) - self.comparisons(way);
        break_even(self.cycles(way) - self.cycles(other), saved)
    }

    /// The sorts with one plan from which `Planner` is quicker, if a comparison takes `extra` cycles more than on `u32`.
    fn break_even_sorts(&self, extra: f64) -> String {
        let sort = |figure| self.cycles(figure) + extra * self.comparisons(figure);
        let [quick, full, _] = PLANNING.map(|figure| self.cycles(figure));
        break_even(
            full - quick,
            sort(|costs| costs.quick.merge) - sort(|costs| costs.full.merge),
        )
    }
}

fn break_even(cost: f64, gain: f64) -> String {
    match gain > 0.0 {
        true => (cost / gain).ceil().max(0.0).to_string(),
        false => "never".into(),
    }
}

#[derive(Serialize, Deserialize)]
pub struct NewGraph(Vec<Row>);

impl NewGraph {
    /// The cycles of `QuickPlanner` and `MergeSorter` over Kahn's, for each kind and size of graph.
    pub fn ratios(&self) -> Vec<(String, f64)> {
        let ratio = |row: &Row| (row.label(), row.cycles(QUICK_MERGE) / row.cycles(KAHN));
        self.0.iter().map(ratio).collect()
    }

    pub fn mean_speed_up(&self) -> f64 {
        1.0 / geometric_mean(self.ratios().into_iter().map(|(_, ratio)| ratio))
    }

    fn table(
        &self,
        title: &str,
        note: &str,
        headings: &[&str],
        cells: impl Fn(&Row) -> Vec<String>,
    ) -> Table {
        let rows = self
            .0
            .iter()
            .map(|row| [vec![row.label()], cells(row)].concat());
        Table::new(title, note, &[&["graph, n"], headings].concat(), rows)
    }
}

impl Benchmark for NewGraph {
    const NAME: &str = "new-graph";
    const ABOUT: &str = "One sort of a new graph";

    fn arguments(command: clap::Command) -> clap::Command {
        with_seed(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        let (mut rng, mut words, mut rows) = (Rng::with_seed(options.seed), Vec::new(), Vec::new());
        for kind in &KINDS {
            for (vertices, graphs) in SIZES {
                for _ in 0..graphs {
                    let input = kind.draw(vertices, &mut rng);
                    words.push(input.len() as u32);
                    words.extend(input);
                }
                rows.push(Row {
                    name: kind.name.into(),
                    vertices,
                    runs: vec![Default::default(); graphs],
                });
            }
        }
        let image = Firmware::program("new_graph").build(CortexM3)?;
        let reports: Vec<NewGraphCosts> = device::run_with_cycles(&image, &words, 0)?;
        let places: Vec<_> = rows
            .iter_mut()
            .flat_map(|row| row.runs.as_flattened_mut())
            .collect();
        ensure!(reports.len() == places.len(), "some graph was not sorted");
        for (place, costs) in places.into_iter().zip(reports) {
            *place = costs;
        }
        Ok(Self(rows))
    }

    fn tables(&self) -> Vec<Table> {
        vec![
            self.table(
                "Cortex-M3 cycles per item, from a new graph to its order",
                "The job starts from a graph in compressed sparse rows, with shuffled vertex numbers and `u32` keys, and \
                 ends with the order in an array. *Kahn* is Kahn's algorithm with `(key, vertex)` pairs in a \
                 `heapless::BinaryHeap`. *Unstable Kahn* compares only the keys. *Quick* is `QuickPlanner` and *full* is \
                 `Planner`; *merge* and *heap* are the sorters. The two planning columns are their share of those \
                 totals. Add the last column if the rows still have to be validated, which Kahn leaves to its bounds \
                 checks. An edge's length in *ranks* is how far apart its ends lie in the sorted order.",
                &[&WAY_HEADINGS[..], &PLANNING_HEADINGS].concat(),
                |row| {
                    let planning = PLANNING.map(|figure| number(row.cycles(figure)));
                    least_in_bold(&WAYS.map(|way| row.cycles(way))).chain(planning).collect()
                },
            ),
            self.table(
                "Comparisons per item, and when `Planner` pays",
                "The last three columns say from where `Planner` takes fewer cycles in all than `QuickPlanner`, both with \
                 `MergeSorter`: after how many sorts with one plan, on `u32` keys and if each comparison takes 100 cycles \
                 more; and for a single sort, at how many cycles for each comparison.",
                &[&WAY_HEADINGS[..], &["sorts, `u32`", "sorts, 100 cycles", "cycles, one sort"]].concat(),
                |row| {
                    let pays = [
                        row.break_even_sorts(0.0),
                        row.break_even_sorts(100.0),
                        row.break_even_cycles(FULL_MERGE, QUICK_MERGE),
                    ];
                    least_in_bold(&WAYS.map(|way| row.comparisons(way))).chain(pays).collect()
                },
            ),
        ]
    }

    fn goals(&self) -> Vec<Goal> {
        let mean = |ratio: fn(&Row) -> f64| geometric_mean(self.0.iter().map(ratio));
        // Beside a long chain a plan takes next to no comparisons, which would flatter the mean.
        let without_long_chains = self.0.iter().filter(|row| !row.name.starts_with("a chain"));
        vec![
            Goal::one(
                "New graph: cycles, Kahn / `QuickPlanner` and `MergeSorter`, mean",
                AtLeast(1.1),
                self.mean_speed_up(),
            ),
            Goal::one(
                "New graph: the same, with `Csr::new` counted",
                AtLeast(1.1),
                mean(|row| row.cycles(KAHN) / row.cycles(VALIDATED_QUICK_MERGE)),
            ),
            Goal::one(
                "New graph: the same, against unstable Kahn, without `Csr::new`",
                AtLeast(1.1),
                mean(|row| row.cycles(UNSTABLE_KAHN) / row.cycles(QUICK_MERGE)),
            ),
            Goal::each(
                "New graph: cycles, `QuickPlanner` and `MergeSorter` / Kahn, worst",
                AtMost(1.25),
                self.ratios(),
            ),
            Goal::one(
                "New graph: comparisons, Kahn / `QuickPlanner` and `MergeSorter`, mean without long chains",
                AtLeast(1.2),
                geometric_mean(
                    without_long_chains
                        .map(|row| row.comparisons(KAHN) / row.comparisons(QUICK_MERGE)),
                ),
            ),
            Goal::one(
                "New graph: cycles, `QuickPlanner` and `HeapSorter` / Kahn, mean",
                AtMost(1.7),
                mean(|row| row.cycles(QUICK_HEAP) / row.cycles(KAHN)),
            ),
        ]
    }
}

/// For each kind of graph in turn.
#[derive(Serialize, Deserialize)]
pub struct NewGraphTime(Vec<NewGraphCosts>);

impl Benchmark for NewGraphTime {
    const NAME: &str = "new-graph-time";
    const ABOUT: &str = "One sort of a new graph, on the host";
    const IS_TIMED: bool = true;

    fn arguments(command: clap::Command) -> clap::Command {
        with_seed(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        host::run(&["new-graph", &options.seed.to_string()]).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Nanoseconds per item, from a new graph of 10^6 vertices to its order",
            "The same job as on the Cortex-M3, with the `growable` types and their memory allocated beforehand.",
            &[&["graph"][..], &WAY_HEADINGS, &PLANNING_HEADINGS].concat(),
            KINDS.iter().zip(&self.0).map(|(kind, costs)| {
                let per_item = |figure: Figure| figure(costs) as f64 / HOST_VERTICES;
                let mut cells = vec![kind.name.into()];
                cells.extend(least_in_bold(&WAYS.map(per_item)));
                cells.extend(PLANNING.map(per_item).map(number));
                cells
            }),
        )]
    }
}
