//! One sort of a new graph, planning included, against Kahn's algorithm. It also shows when `Planner`
//! is faster in total than `QuickPlanner`.

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::Rng;
use unitopsort_suite::irregular::KINDS;
use unitopsort_suite::records::NewGraphCosts;

use crate::bench::table::{grid, number, row, smallest_in_bold, wrap};
use crate::bench::{Benchmark, Block, Loss, Options, Table, device, geometric_mean, host, part};
use crate::{firmware::Firmware, target::Target::CortexM3};

/// The sizes, and how many graphs of each kind are drawn at each.
const SIZES: [(usize, usize); 3] = [(64, 8), (300, 2), (1024, 1)];
const HOST_VERTICES: f64 = 1e6;
const OURS: &str = "`QuickPlanner` and a sort";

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
const METHODS: [Figure; 5] = [KAHN, UNSTABLE_KAHN, QUICK_MERGE, QUICK_HEAP, FULL_MERGE];
const METHOD_HEADINGS: [&str; 5] = [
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

    /// The extra cycles per comparison above which `method` is faster than `other`.
    fn break_even_cycles(&self, method: Figure, other: Figure) -> String {
        let saved = self.comparisons(other) - self.comparisons(method);
        break_even(self.cycles(method) - self.cycles(other), saved)
    }

    /// The number of sorts with one plan after which `Planner` is faster in total, if a comparison
    /// takes `extra` cycles more than one of `u32` keys.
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
    /// Kahn's cycles divided by those of `QuickPlanner` and `MergeSorter`, for each kind and size.
    pub fn speed_ups(&self) -> Vec<f64> {
        self.0
            .iter()
            .map(|row| row.cycles(KAHN) / row.cycles(QUICK_MERGE))
            .collect()
    }

    pub fn cycles_loss(&self) -> Loss {
        self.loss("Kahn's algorithm", "M3 cycles", Row::cycles, KAHN)
    }

    fn loss(&self, name: &str, unit: &str, cost: fn(&Row, Figure) -> f64, other: Figure) -> Loss {
        let ratio = |row: &Row| (row.label(), cost(row, QUICK_MERGE) / cost(row, other));
        Loss::new(OURS, name, unit, self.0.iter().map(ratio))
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
        part::with_seed(command)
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
                "docs/benchmarks.md describes the job. *Unstable Kahn* compares only the keys. *Quick* is `QuickPlanner` and \
                 *full* is `Planner`; *merge* and *heap* are the sorters. The two planning columns are included in those \
                 totals. Add the last column if the graph still has to be validated; Kahn relies on bounds checks instead.",
                &[&METHOD_HEADINGS[..], &PLANNING_HEADINGS].concat(),
                |row| {
                    let planning = PLANNING.map(|figure| number(row.cycles(figure)));
                    smallest_in_bold(&METHODS.map(|method| row.cycles(method))).chain(planning).collect()
                },
            ),
            self.table(
                "Comparisons per item, and when `Planner` is faster in total",
                "The last three columns show when `Planner` takes fewer cycles in total than `QuickPlanner`, both with \
                 `MergeSorter`. The first two are the number of sorts with one plan that this needs, on `u32` keys and \
                 if each comparison takes 100 cycles more. The last is the extra cycles that each comparison must take for \
                 `Planner` to win on a single sort.",
                &[&METHOD_HEADINGS[..], &["sorts, `u32`", "sorts, 100 cycles", "cycles, one sort"]].concat(),
                |row| {
                    let break_evens = [
                        row.break_even_sorts(0.0),
                        row.break_even_sorts(100.0),
                        row.break_even_cycles(FULL_MERGE, QUICK_MERGE),
                    ];
                    smallest_in_bold(&METHODS.map(|method| row.comparisons(method))).chain(break_evens).collect()
                },
            ),
        ]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let rows = self.0.chunks(SIZES.len()).map(|sizes| {
            let largest = &sizes[SIZES.len() - 1];
            let mut cells = vec![largest.name.clone()];
            cells.extend(
                sizes
                    .iter()
                    .map(|row| number(row.cycles(KAHN) / row.cycles(QUICK_MERGE))),
            );
            cells.push(number(largest.cycles(QUICK_MERGE)));
            cells.extend(
                [KAHN, QUICK_MERGE, FULL_MERGE].map(|method| number(largest.comparisons(method))),
            );
            cells
        });
        let headings = [
            "graph",
            "speed-up, n = 64",
            "n = 300",
            "n = 1,024",
            "cycles",
            "comparisons: Kahn",
            "`QuickPlanner`",
            "`Planner`",
        ];
        let mean = |other: Figure, ours: Figure| {
            number(geometric_mean(
                self.0
                    .iter()
                    .map(|row| row.cycles(other) / row.cycles(ours)),
            ))
        };
        let text = format!(
            "The mean speed-up is {}. It is {} if validating the graph with `Csr::new` is counted, {} against an \
             unstable Kahn's algorithm that compares only the keys, and {} with `HeapSorter` as the sorter.",
            mean(KAHN, QUICK_MERGE),
            mean(KAHN, VALIDATED_QUICK_MERGE),
            mean(UNSTABLE_KAHN, QUICK_MERGE),
            mean(KAHN, QUICK_HEAP),
        );
        let planning = self.0.chunks(SIZES.len()).map(|sizes| {
            let largest = &sizes[SIZES.len() - 1];
            let [quick, full, _] = PLANNING.map(|step| number(largest.cycles(step)));
            let sorts = [0.0, 100.0].map(|extra| largest.break_even_sorts(extra));
            row(&largest.name, [quick, full].into_iter().chain(sorts))
        });
        let planning_headings = [
            "graph",
            "`QuickPlanner`",
            "`Planner`",
            "sorts, `u32` keys",
            "sorts, 100 cycles more",
        ];
        Ok(vec![
            (
                "new-graph",
                format!("{}\n{}", grid(&headings, rows), wrap(&text)),
            ),
            ("planners", grid(&planning_headings, planning)),
        ])
    }

    fn losses(&self) -> Vec<Loss> {
        vec![
            self.cycles_loss(),
            self.loss(
                "unstable Kahn's algorithm",
                "M3 cycles",
                Row::cycles,
                UNSTABLE_KAHN,
            ),
            self.loss("Kahn's algorithm", "comparisons", Row::comparisons, KAHN),
        ]
    }
}

/// The nanoseconds on the host for each of the [`KINDS`].
#[derive(Serialize, Deserialize)]
pub struct NewGraphTime(Vec<NewGraphCosts>);

impl Benchmark for NewGraphTime {
    const NAME: &str = "new-graph-time";
    const ABOUT: &str = "One sort of a new graph, on the host";
    const IS_TIMED: bool = true;

    fn arguments(command: clap::Command) -> clap::Command {
        part::with_seed(command)
    }

    fn measure(options: &Options) -> Result<Self> {
        host::run(&["new-graph", &options.seed.to_string()]).map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "Nanoseconds per item, from a new graph of 10^6 vertices to its order",
            "The same job as on the Cortex-M3, with the `growable` types and their memory allocated beforehand.",
            &[&["graph"][..], &METHOD_HEADINGS, &PLANNING_HEADINGS].concat(),
            KINDS.iter().zip(&self.0).map(|(kind, costs)| {
                let per_item = |figure: Figure| figure(costs) as f64 / HOST_VERTICES;
                let mut cells = vec![kind.name.into()];
                cells.extend(smallest_in_bold(&METHODS.map(per_item)));
                cells.extend(PLANNING.map(per_item).map(number));
                cells
            }),
        )]
    }

    fn losses(&self) -> Vec<Loss> {
        let ratios = KINDS.iter().zip(&self.0).map(|(kind, costs)| {
            let kahn = KAHN(costs).min(UNSTABLE_KAHN(costs));
            (
                format!("{}, 10^6", kind.name),
                QUICK_MERGE(costs) as f64 / kahn as f64,
            )
        });
        vec![Loss::new(
            OURS,
            "Kahn's algorithm, either form",
            "host time",
            ratios,
        )]
    }
}
