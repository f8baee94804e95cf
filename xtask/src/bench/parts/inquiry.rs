//! `Inquiry`: its questions on the host, and what they cost to choose on the Cortex-M3.

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use unitopsort_suite::counted::Recipe::{self, *};
use unitopsort_suite::counted::{FRESH, TUNED_ON, UNLINKED};
use unitopsort_suite::records::{AIM_COUNTS, AimQuestions, InquiryRun, Questions};
use unitopsort_suite::trial::Input;

use crate::bench::Limit::AtMost;
use crate::bench::{Benchmark, Goal, Held, Options, Table};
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
pub struct Asked(Named<Questions>);

impl Asked {
    fn measure(recipes: &[Recipe]) -> Result<Self> {
        each(recipes, |recipe| {
            host::run_one(&["questions", &recipe.name()])
        })
        .map(Self)
    }

    pub fn graphs(&self) -> usize {
        self.0.len()
    }

    /// `Inquiry`'s questions over `log2 e(G)`, as a geometric mean.
    pub fn mean(&self) -> f64 {
        geometric_mean(self.ratios().map(|(_, ratio)| ratio))
    }

    /// The same for `MergeSorter`.
    pub fn merge_sorter_mean(&self) -> f64 {
        geometric_mean(self.0.iter().map(|(_, row)| row.merge_sorter / row.bits))
    }

    pub fn worst(&self) -> f64 {
        self.ratios().map(|(_, ratio)| ratio).fold(0.0, f64::max)
    }

    fn ratios(&self) -> impl Iterator<Item = (&String, f64)> {
        self.0
            .iter()
            .map(|(name, row)| (name, row.inquiry / row.bits))
    }

    fn table(&self, set: &str, note: &str) -> Table {
        let ratio = |value: f64| format!("{value:.3}");
        let rows = self.0.iter().map(|(name, row)| {
            vec![
                name.clone(),
                format!("{:.1}", row.bits),
                ratio(row.inquiry / row.bits),
                ratio(row.merge_sorter / row.bits),
                ratio(row.estimate as f64 / row.bits),
            ]
        });
        let mut means = vec![String::new(); 5];
        means[0] = format!("geometric mean of {}", self.graphs());
        means[2] = ratio(self.mean());
        means[3] = ratio(self.merge_sorter_mean());
        let title = format!("Questions over log2 e(G), {set}");
        let headings = [
            "graph",
            "log2 e(G)",
            "`Inquiry`",
            "`MergeSorter`",
            "first estimate",
        ];
        let note = format!("{note} `Inquiry`'s worst is {}.", ratio(self.worst()));
        Table::new(title, note, &headings, rows.chain([means]))
    }

    fn goals(&self, set: &str) -> [Goal; 2] {
        let what = |how| format!("`Inquiry` questions / log2 e(G), {how} of the {set}");
        [
            Goal::one(what("mean"), AtMost(1.035), self.mean()),
            Goal::each(what("each"), AtMost(1.08), self.ratios()),
        ]
    }
}

#[derive(Serialize, Deserialize)]
pub struct Inquiry {
    pub tuned_on: Asked,
    pub fresh: Asked,
    unlinked: Asked,
    aimed: Named<Vec<AimQuestions>>,
    on_device: Named<InquiryRun>,
}

fn each<T: Send>(
    recipes: &[Recipe],
    work: impl Fn(Recipe) -> Result<T> + Sync,
) -> Result<Named<T>> {
    in_parallel(recipes, |&recipe| Ok((recipe.name(), work(recipe)?)))
}

impl Inquiry {
    /// Cortex-M3 cycles to choose a question and learn its answer at 64 items, on average.
    pub fn cycles_per_question(&self) -> f64 {
        let total = |of: fn(&InquiryRun) -> u64| -> u64 {
            self.on_device.iter().map(|(_, run)| of(run)).sum()
        };
        total(|run| run.asking) as f64 / total(|run| run.questions) as f64
    }

    fn unlinked_table(&self) -> Table {
        Table::new(
            "Questions over log2 e(G), with no edges and on sorted runs",
            "Each figure is a mean over about 30,000 questions. *Merge insertion* is Ford and \
             Johnson's.",
            &[
                "graph",
                "log2 e(G)",
                "`Inquiry`",
                "`MergeSorter`",
                "binary insertion",
                "merge insertion",
            ],
            self.unlinked.0.iter().map(|(name, row)| {
                let counts = [
                    Some(row.inquiry),
                    Some(row.merge_sorter),
                    row.binary_insertion,
                    row.merge_insertion,
                ];
                let ratio = |count: f64| format!("{:.3}", count / row.bits);
                [name.clone(), format!("{:.1}", row.bits)]
                    .into_iter()
                    .chain(counts.map(|count| count.map(ratio).unwrap_or_default()))
                    .collect()
            }),
        )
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
            self.aimed.iter().map(|(name, aims)| {
                [name.clone()]
                    .into_iter()
                    .chain(aims.iter().map(cell))
                    .collect()
            }),
        )
    }

    fn device_table(&self) -> Table {
        Table::new(
            "`Inquiry<64>` on the Cortex-M3",
            format!(
                "Cycles at `opt-level = 3`, but for the stack, in bytes. Each of \
                 {KEY_SETS_ON_DEVICE} sets of keys is sorted, and its median found afresh. A \
                 *question* is `next_pair` and `answer`, and takes {:.0} on average. The worst are \
                 the slowest in those runs, and not a bound.",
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
            self.on_device.iter().map(|(name, run)| {
                let mean = run.asking / run.questions;
                let figures = [
                    run.loading,
                    mean,
                    run.worst_choice,
                    run.worst_question,
                    run.stack as u64,
                ];
                [name.clone()]
                    .into_iter()
                    .chain(figures.map(|figure| figure.to_string()))
                    .collect()
            }),
        )
    }
}

impl Benchmark for Inquiry {
    const NAME: &str = "inquiry";
    const ABOUT: &str = "Questions";

    fn measure(_: &Options) -> Result<Self> {
        let image = Firmware::program("inquiry").build(CortexM3)?;
        Ok(Self {
            tuned_on: Asked::measure(TUNED_ON)?,
            fresh: Asked::measure(FRESH)?,
            unlinked: Asked::measure(UNLINKED)?,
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
                 questions in all, so it is good to about 0.005. The *first estimate* is \
                 `questions_left` at the start.",
            ),
            self.fresh
                .table("fresh graphs", "Nothing was tuned on these."),
            self.unlinked_table(),
            self.aims_table(),
            self.device_table(),
        ]
    }

    fn goals(&self) -> Vec<Goal> {
        let choices = self
            .on_device
            .iter()
            .map(|(name, run)| (name, run.worst_choice as f64));
        let sizes = self
            .on_device
            .iter()
            .take(1)
            .flat_map(|(_, run)| [64, 256].into_iter().zip(run.bytes));
        let beyond = |(n, bytes): (usize, usize)| {
            (
                format!("{n} items"),
                (bytes as f64 - (n * n / 4) as f64) / n as f64,
            )
        };
        let over_peer = self.unlinked.0.iter().map(|(name, row)| {
            let peer = row.binary_insertion.unwrap_or(row.merge_sorter);
            (name, row.inquiry / peer)
        });
        let mut goals = Vec::from(self.tuned_on.goals("tuning graphs"));
        goals.extend(self.fresh.goals("fresh graphs"));
        goals.extend([
            Goal::each(
                "`Inquiry` questions / binary insertion's with no edges, or `MergeSorter`'s on runs",
                AtMost(1.005),
                over_peer,
            ),
            Goal::each(
                "M3 cycles, the slowest `next_pair` at 64 items",
                AtMost(60_000.0),
                choices,
            ),
            Goal::each(
                "`Inquiry` bytes per item, beyond n² / 4",
                AtMost(16.0),
                sizes.map(beyond),
            ),
        ]);
        goals
    }

    fn held() -> Result<Vec<Held>> {
        let held = |(name, row): (String, Questions)| {
            Held::exact(["questions", &name, "inquiry"], row.inquiry)
        };
        Ok(Asked::measure(TUNED_ON)?.0.into_iter().map(held).collect())
    }
}
