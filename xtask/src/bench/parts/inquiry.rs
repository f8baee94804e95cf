//! `Inquiry`: its questions on the host, and the cycles to choose them on the Cortex-M3.

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use unitopsort_suite::harness::Input;
use unitopsort_suite::recipes::Recipe::{self, *};
use unitopsort_suite::recipes::{FRESH, TUNED_ON, UNSORTED_AND_RUNS};
use unitopsort_suite::records::{AIM_COUNTS, AimQuestions, InquiryCosts, Questions};

use crate::bench::table::{grid, row, wrap};
use crate::bench::{Benchmark, Block, CheckedFigure, Loss, Options, Table};
use crate::bench::{device, geometric_mean, host, in_parallel};
use crate::{firmware::Firmware, target::Target::CortexM3};

const AIMED_AT: [Recipe; 6] = [
    NoEdges(64),
    NoEdges(117),
    Grid(8, 8),
    Chains(&[8; 8]),
    Fence(41),
    Random(&[34], 120),
];

/// Each has 64 vertices.
const ON_DEVICE: [Recipe; 12] = [
    NoEdges(64),
    Grid(8, 8),
    Grid(2, 32),
    Grid(4, 16),
    Jitter(64, 4),
    Jitter(64, 16),
    Tree(64, 6),
    Fence(64),
    Chains(&[16; 4]),
    ChainPlus(60, 4),
    Random(&[64], 100),
    Random(&[32; 2], 300),
];
const KEY_SETS_ON_DEVICE: usize = 4;

/// A figure for each graph, by name.
type Named<T> = Vec<(String, T)>;

#[derive(Serialize, Deserialize)]
pub struct QuestionSet(Named<Questions>);

impl QuestionSet {
    fn measure(recipes: &[Recipe]) -> Result<Self> {
        each(recipes, |recipe| {
            host::run_one(&["questions", &recipe.name()])
        })
        .map(Self)
    }

    /// `Inquiry`'s questions divided by `log2 e(G)`, as a geometric mean.
    pub fn mean(&self) -> f64 {
        geometric_mean(self.ratios())
    }

    /// The same for `MergeSorter`.
    fn merge_sorter_mean(&self) -> f64 {
        geometric_mean(self.0.iter().map(|(_, row)| row.merge_sorter / row.bits))
    }

    fn worst(&self) -> f64 {
        self.ratios().fold(0.0, f64::max)
    }

    fn ratios(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|(_, row)| row.inquiry / row.bits)
    }

    fn table(&self, set: &str, note: &str) -> Table {
        let ratio = |value: f64| format!("{value:.3}");
        let rows = self.0.iter().map(|(name, questions)| {
            let counts = [
                Some(questions.inquiry),
                Some(questions.merge_sorter),
                Some(questions.estimate as f64),
                questions.binary_insertion,
                questions.merge_insertion,
            ];
            let cell = |count: Option<f64>| count.map(|count| ratio(count / questions.bits));
            let mut cells = vec![name.clone(), format!("{:.1}", questions.bits)];
            cells.extend(counts.map(|count| cell(count).unwrap_or_default()));
            cells
        });
        let mut means = vec![String::new(); 7];
        means[0] = format!("geometric mean of {}", self.0.len());
        means[2] = ratio(self.mean());
        means[3] = ratio(self.merge_sorter_mean());
        let title = format!("Questions divided by log2 e(G), {set}");
        let headings = [
            "graph",
            "log2 e(G)",
            "`Inquiry`",
            "`MergeSorter`",
            "first estimate",
            "binary insertion",
            "merge insertion",
        ];
        let note = format!("{note} `Inquiry`'s worst is {}.", ratio(self.worst()));
        Table::new(title, note, &headings, rows.chain([means]))
    }

    fn summary_row(&self, set: &str) -> Vec<String> {
        let figures = [self.mean(), self.worst(), self.merge_sorter_mean()];
        row(
            format!("{} {set}", self.0.len()),
            figures.map(|ratio| format!("{ratio:.3}")),
        )
    }
}

#[derive(Serialize, Deserialize)]
pub struct Inquiry {
    tuned_on: QuestionSet,
    pub fresh: QuestionSet,
    unsorted_and_runs: QuestionSet,
    aimed: Named<Vec<AimQuestions>>,
    on_device: Named<InquiryCosts>,
}

fn each<T: Send>(
    recipes: &[Recipe],
    work: impl Fn(Recipe) -> Result<T> + Sync,
) -> Result<Named<T>> {
    in_parallel(recipes, |&recipe| Ok((recipe.name(), work(recipe)?)))
}

impl Inquiry {
    /// The mean Cortex-M3 cycles to choose a question and record its answer, at 64 items.
    fn cycles_per_question(&self) -> f64 {
        let total = |of: fn(&InquiryCosts) -> u64| -> u64 {
            self.on_device.iter().map(|(_, costs)| of(costs)).sum()
        };
        total(|costs| costs.asking) as f64 / total(|costs| costs.questions) as f64
    }

    fn aims_table(&self) -> Table {
        let ends = ["smallest", "largest"].map(|end| AIM_COUNTS.map(|k| format!("{k} {end}")));
        let ends = ends.iter().flatten().map(String::as_str);
        let cell = |aim: &AimQuestions| {
            format!(
                "{:.0} / {:.0} ({})",
                aim.inquiry, aim.merge_sorter, aim.estimate
            )
        };
        Table::new(
            "Questions for part of the order",
            "Each cell is `Inquiry` / `MergeSorter`, and in brackets `questions_left` at the start. \
             `MergeSorter` finds the median as the last of the smaller half.",
            &Vec::from_iter(["graph"].into_iter().chain(ends).chain(["median", "all"])),
            self.aimed
                .iter()
                .map(|(name, aims)| row(name, aims.iter().map(cell))),
        )
    }

    fn device_table(&self) -> Table {
        Table::new(
            "`Inquiry<64>` on the Cortex-M3",
            format!(
                "The stack is in bytes, and all else is in cycles at `opt-level = 3`. Each of \
                 {KEY_SETS_ON_DEVICE} sets of keys is sorted, and then its median is found from the start. A \
                 *question* is `next_pair` and `answer`, and takes {:.0} cycles on average. The worst figures \
                 are the slowest calls in these runs, and not a bound.",
                self.cycles_per_question()
            ),
            &[
                "graph",
                "`restart`",
                "mean question",
                "worst `next_pair`",
                "worst question",
                "stack",
            ],
            self.on_device.iter().map(|(name, costs)| {
                let mean = costs.asking / costs.questions;
                let figures = [
                    costs.loading,
                    mean,
                    costs.worst_choice,
                    costs.worst_question,
                    costs.stack as u64,
                ];
                row(name, figures.map(|figure| figure.to_string()))
            }),
        )
    }
}

impl Benchmark for Inquiry {
    const NAME: &str = "inquiry";
    const ABOUT: &str = "Questions that `Inquiry` asks, and its cycles";

    fn measure(_: &Options) -> Result<Self> {
        let image = Firmware::program("inquiry").build(CortexM3)?;
        Ok(Self {
            tuned_on: QuestionSet::measure(TUNED_ON)?,
            fresh: QuestionSet::measure(FRESH)?,
            unsorted_and_runs: QuestionSet::measure(UNSORTED_AND_RUNS)?,
            aimed: each(&AIMED_AT, |recipe| host::run(&["aims", &recipe.name()]))?,
            on_device: each(&ON_DEVICE, |recipe| {
                let dag = recipe.build();
                let input = Input::encode(&dag, &recipe.key_sets(&dag, KEY_SETS_ON_DEVICE));
                device::run_with_cycles(&image, &input, 0)?
                    .pop()
                    .context("nothing was reported")
            })?,
        })
    }

    fn tables(&self) -> Vec<Table> {
        vec![
            self.tuned_on.table(
                "tuning graphs",
                "Every `e(G)` is exact. Each figure is a mean over random orders, of about 6,000 \
                 questions in all, so its error is about 0.005. The *first estimate* is \
                 `questions_left` at the start.",
            ),
            self.fresh
                .table("fresh graphs", "Nothing was tuned on these."),
            self.unsorted_and_runs.table(
                "unsorted items and sorted runs",
                "Each figure is a mean over about 30,000 questions.",
            ),
            self.aims_table(),
            self.device_table(),
        ]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let rows = [
            self.tuned_on.summary_row("graphs that it was tuned on"),
            self.fresh.summary_row("other graphs"),
            self.unsorted_and_runs
                .summary_row("graphs of unsorted items or runs"),
        ];
        let table = grid(
            &[
                "graphs",
                "`Inquiry`, mean",
                "`Inquiry`, worst",
                "`MergeSorter`, mean",
            ],
            rows,
        );
        let max = |of: fn(&InquiryCosts) -> u64| {
            self.on_device
                .iter()
                .map(|(_, costs)| of(costs))
                .fold(0, u64::max)
        };
        let text = format!(
            "On the Cortex-M3, an `Inquiry<64>` takes {} bytes, and up to {} bytes of stack. A question (`next_pair` \
             and `answer`) takes {:.0} cycles on average, and the slowest one measured took {}. Loading a graph \
             took up to {} cycles.",
            max(|costs| costs.bytes as u64),
            max(|costs| costs.stack as u64),
            self.cycles_per_question(),
            max(|costs| costs.worst_question),
            max(|costs| costs.loading),
        );
        Ok(vec![("inquiry", format!("{table}\n{}", wrap(&text)))])
    }

    fn losses(&self) -> Vec<Loss> {
        let ratio = |(name, row): &(String, Questions)| {
            Some((name.clone(), row.inquiry / row.merge_insertion?))
        };
        let ratios = self.unsorted_and_runs.0.iter().filter_map(ratio);
        vec![Loss::new(
            "`Inquiry`",
            "merge insertion",
            "comparisons",
            ratios,
        )]
    }

    fn checked_figures() -> Result<Vec<CheckedFigure>> {
        let figure = |(name, row): (String, Questions)| {
            CheckedFigure::exact(["questions", &name, "inquiry"], row.inquiry)
        };
        Ok(QuestionSet::measure(TUNED_ON)?
            .0
            .into_iter()
            .map(figure)
            .collect())
    }
}
