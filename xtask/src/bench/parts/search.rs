//! The inputs on which `MergeSorter` does worst, as far as hill climbing finds them.

use anyhow::Result;
use clap::{arg, value_parser};
use serde::{Deserialize, Serialize};
use unitopsort_suite::records::WorstGraph;

use crate::bench::table::{number, wrap};
use crate::bench::{Benchmark, Block, Options, Table, host, in_parallel, part};

const STEPS: usize = 20_000;
/// The slowest is first, so that the others run in parallel with it.
const VERTICES: [&str; 5] = ["128", "64", "32", "16", "8"];

#[derive(Serialize, Deserialize)]
pub struct Search {
    steps: usize,
    graphs: Vec<WorstGraph>,
}

fn ratio(comparisons: impl Into<f64>, bits: f64) -> f64 {
    comparisons.into() / (bits + 1.0)
}

impl Benchmark for Search {
    const NAME: &str = "search";
    const ABOUT: &str = "The worst inputs found for `MergeSorter`";

    fn arguments(command: clap::Command) -> clap::Command {
        let steps = format!("Steps from each start [default: {STEPS}]");
        let steps = arg!(--steps <STEPS>).help(steps);
        part::with_seed(command.arg(steps.value_parser(value_parser!(usize))))
    }

    fn measure(options: &Options) -> Result<Self> {
        let steps = options.steps.unwrap_or(STEPS);
        let mut graphs = in_parallel(&VERTICES, |n| {
            host::run_one(&["search", n, &steps.to_string(), &options.seed.to_string()])
        })?;
        graphs.reverse();
        Ok(Self { steps, graphs })
    }

    fn tables(&self) -> Vec<Table> {
        let table = Table::new(
            "The worst inputs found for `MergeSorter`",
            format!(
                "Each ratio is `comparisons / (log2 e(G) + 1)`. The search changes a graph and an \
                 order together, from six starts of {} steps at each size, with `e(G)` counted exactly. \
                 It leaves out graphs too wide to count quickly. A worse input may exist. The inputs \
                 are saved in target/bench/figures/search.json.",
                self.steps
            ),
            &[
                "n",
                "longest path",
                "log2 e(G)",
                "comparisons",
                "ratio",
                "ratio on random orders",
            ],
            self.graphs.iter().map(|graph| {
                vec![
                    graph.order.len().to_string(),
                    graph.longest_path.to_string(),
                    number(graph.bits),
                    graph.comparisons.to_string(),
                    number(ratio(graph.comparisons, graph.bits)),
                    number(ratio(graph.mean, graph.bits)),
                ]
            }),
        );
        vec![table]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let ratios = self
            .graphs
            .iter()
            .map(|graph| ratio(graph.comparisons, graph.bits));
        let text = format!(
            "The worst input that the search found takes {} x (log2 e(G) + 1) comparisons.",
            number(ratios.fold(0.0, f64::max))
        );
        Ok(vec![("search", wrap(&text))])
    }
}
