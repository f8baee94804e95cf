//! Reads the graph, has xtask build and run the firmware, and prints the table.

mod case;
mod source;

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use unitopsort::{Csr, Graph, growable};
use unitopsort_suite::Dag;

use case::Case;
use source::{INQUIRY_VERTICES, SORTER_EDGES, SORTER_VERTICES};

/// Above either of these, planning at compile time takes more than about ten seconds.
const SLOW_VERTICES: usize = 4000;
const SLOW_EDGES: usize = 40_000;

const NOTES: &str = "\
The limit is log2 of the number of orders that the graph allows. No sort can use fewer
comparisons on average over those orders. Instructions are not cycles. RAM is a sort's own
memory plus its peak stack, without the keys. MergeSorter and HeapSorter follow a plan that
lies in flash. QuickPlanner plans at run time and then uses a MergeSorter, and its peer is
Kahn's algorithm on a heapless::BinaryHeap. Sorts that take no graph get their keys in a
topological order, and finding that order is not counted.";

/// Sort a graph on a Cortex-M3 under QEMU, and show the cost
#[derive(Parser)]
#[command(bin_name = "cargo xtask demo")]
#[command(mut_group("Options", |flags| flags.requires("graph")))]
struct Args {
    /// A file of edges, where `a b` says that a comes before b (see docs/graph-files.md). Without
    /// it, the demo merges a flight logger's sensor queues
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    #[command(flatten)]
    reading: graph_file::Options,
}

pub fn run() -> Result<()> {
    let Args { graph, reading } = Args::parse();
    let case = match &graph {
        Some(path) => Case::read(path, &reading).with_context(|| path.display().to_string())?,
        None => Case::flight_logger(),
    };
    let (vertices, edges) = (case.dag.vertex_count(), case.dag.edges().len());
    println!("{}\nVertices: {vertices}. Edges: {edges}.", case.title);
    if let Some(first_edges) = &case.first_edges {
        println!("{first_edges}");
    }

    eprintln!("Building the firmware; the compiler computes the plan...");
    if vertices > SLOW_VERTICES || edges > SLOW_EDGES {
        eprintln!("For a graph this large, that can take minutes and cause a compiler warning.");
    }
    let rows = run_firmware(&source::generate(&case))?;

    let keys = match source::key_set_count(&case.dag) {
        1 => "one seeded set".to_owned(),
        sets => format!("the mean of {sets} seeded sets"),
    };
    println!("\nOn a Cortex-M3 under QEMU, {keys} of u32 keys, sorted in place:\n");
    print_table(&rows)?;
    print_limit(&case.dag)?;
    println!("\n{NOTES}");
    if !source::suits_static_sorter(&case.dag) {
        println!(
            "static_sorter! is shown only up to {SORTER_VERTICES} vertices and {SORTER_EDGES} edges."
        );
    }
    if !source::suits_inquiry(&case.dag) {
        println!("Inquiry is shown only up to {INQUIRY_VERTICES} vertices.");
    }
    Ok(())
}

/// Returns the rows that the firmware prints for the case in `source`.
fn run_firmware(source: &str) -> Result<String> {
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, source)?;
    let xtask = env::var_os("XTASK").context("run this through `cargo xtask demo`")?;
    let output = Command::new(xtask)
        .args(["cargo", "thumbv7m-none-eabi", "run", "--quiet", "--release"])
        .args(["--package=demo", "--features=case"])
        .env("DEMO_CASE", file.path())
        .stderr(Stdio::inherit())
        .output()?;
    let printed = String::from_utf8(output.stdout)?;
    ensure!(output.status.success(), "the firmware failed\n{printed}");
    Ok(printed)
}

fn print_table(rows: &str) -> Result<()> {
    // The name and the value of each sort's figure in one unit.
    let column = |unit: &str| -> Result<Vec<(&str, f64)>> {
        let start = format!("\t{unit}\t");
        let pairs = rows
            .lines()
            .filter_map(|row| row.split_once(&start)?.1.split_once('='));
        pairs
            .map(|(name, value)| Ok((name, value.parse()?)))
            .collect()
    };
    let costs = column("instructions")?.into_iter().zip(column("stack")?);
    println!("sort            comparisons  instructions  RAM (bytes)  result");
    for ((name, count), ((_, instructions), (_, ram))) in column("comparisons")?.iter().zip(costs) {
        println!("{name:15}{count:12.1}{instructions:14.0}{ram:13}  checked");
    }
    Ok(())
}

/// Bounds on log2 e(G) are rounded outwards, so that they stay bounds.
fn print_limit(dag: &Dag) -> Result<()> {
    let successors = dag.successors();
    let graph = Graph::from_csr(Csr::new(successors.offsets, successors.targets)?);
    let bounds = growable::Planner::new().bounds(&graph)?;
    if bounds.is_exact() {
        println!("limit, exactly {:12.1}", bounds.lower());
    } else {
        println!(
            "limit, at least{:12.1}",
            (bounds.lower() * 10.0).floor() / 10.0
        );
        println!(
            "limit, at most {:12.1}",
            (bounds.upper() * 10.0).ceil() / 10.0
        );
    }
    Ok(())
}
