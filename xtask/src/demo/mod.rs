//! `cargo xtask demo`: sorts one graph on a Cortex-M3, and shows the cost.

mod case;
mod source;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use graph_file::Options;

use crate::firmware::Firmware;
use crate::{emulator, target::Target};
use case::Case;
use source::{INQUIRY_VERTICES, SORTER_EDGES, SORTER_VERTICES};

/// The first words of the firmware's last table.
const NEW_GRAPH_HEADING: &str = "If the graph is new";
/// Above either of these, planning at compile time takes more than about ten seconds.
const SLOW_VERTICES: usize = 4000;
const SLOW_EDGES: usize = 40_000;

#[derive(clap::Args)]
#[command(mut_group("Options", |flags| flags.requires("graph")))]
pub struct Args {
    /// A text file of edges, where `a b` says that a comes before b: pairs as for tsort, CSV,
    /// `a -> b`, a list of pairs or Graphviz. Without it, the demo merges a flight logger's sensor
    /// queues
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    #[command(flatten)]
    reading: Options,
}

pub fn run(args: Args) -> Result<()> {
    let case = match &args.graph {
        Some(path) => {
            Case::read(path, &args.reading).with_context(|| path.display().to_string())?
        }
        None => Case::flight_logger(),
    };
    let (vertices, edges) = (case.dag.vertex_count(), case.dag.edges().len());
    println!("{}\nVertices: {vertices}. Edges: {edges}.", case.title);
    if let Some(first_edges) = &case.first_edges {
        println!("{first_edges}");
    }

    let folder = tempfile::tempdir()?;
    let path = folder.path().join("case.rs");
    fs::write(&path, source::generate(&case)?)?;
    eprintln!("Building the firmware; the compiler computes the plan...");
    if vertices > SLOW_VERTICES || edges > SLOW_EDGES {
        eprintln!("For a graph this large, that can take minutes and cause a compiler warning.");
    }
    let image = Firmware::program("demo")
        .env("DEMO_CASE", path)
        .build(Target::CortexM3)?;
    let in_flash = |symbol: &crate::image::Symbol| {
        symbol.name == "demo::sorts::PLAN" && symbol.section == ".rodata"
    };
    ensure!(
        image.symbols()?.iter().any(in_flash),
        "the plan is not in flash"
    );

    let keys = match source::key_set_count(&case.dag) {
        1 => "one seeded set".to_owned(),
        sets => format!("the mean of {sets} seeded sets"),
    };
    println!("\nOn a Cortex-M3 under QEMU, {keys} of u32 keys, sorted in place:\n");
    let printed = emulator::run(&image, &[])?.join("\n");
    let start = printed.find(NEW_GRAPH_HEADING);
    let (known_graph, new_graph) =
        printed.split_at(start.context("the firmware's last table is missing")?);
    print!("{known_graph}");
    println!(
        "The limit is log2 of the number of orders that the graph allows. No sort can use fewer\n\
         comparisons on average over those orders. Instructions (not cycles) are counted for the\n\
         whole sort of a slice. RAM is the sorter plus its peak stack, without the keys. Sorts that\n\
         take no graph get their keys in a topological order, and finding that order is not counted."
    );
    if !source::suits_static_sorter(&case.dag) {
        println!(
            "static_sorter! is shown only up to {SORTER_VERTICES} vertices and {SORTER_EDGES} edges."
        );
    }
    if !source::suits_inquiry(&case.dag) {
        println!("Inquiry is shown only up to {INQUIRY_VERTICES} vertices.");
    }
    println!(
        "\n{new_graph}\n\n\
         QuickPlanner's row includes its plan and a MergeSorter. The other row is Kahn's algorithm,\n\
         with the ready vertices in a heapless::BinaryHeap."
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        args: Args,
    }

    fn parse<'a>(words: impl IntoIterator<Item = &'a str>) -> Result<Args, clap::Error> {
        Command::try_parse_from(["demo"].into_iter().chain(words)).map(|command| command.args)
    }

    #[test]
    fn each_flag_reaches_the_reader() {
        for (flags, text, names) in [
            ("--format tsort", "a,b c", ["a,b", "c"]),
            ("--skip 1", "x y\na b", ["a", "b"]),
            ("--header yes", "x y\na b", ["a", "b"]),
            ("--header no", "from to\n1 2", ["from", "to"]),
            ("--columns 3,1", "a,b,c", ["c", "a"]),
            ("--columns y,x", "X,Y\na,b", ["b", "a"]),
            ("--separator tab", "a,b\tc", ["a,b", "c"]),
            ("--separator :", "a:b", ["a", "b"]),
            ("--no-comments", "#1 #2", ["#1", "#2"]),
        ] {
            let file = tempfile::NamedTempFile::new().unwrap();
            fs::write(&file, text).unwrap();
            let args = parse(["--graph", "file"].into_iter().chain(flags.split(' '))).unwrap();
            let graph = args.reading.read(file.path(), Default::default()).unwrap();
            assert_eq!(graph.names[..2], names, "{flags}");
        }
    }

    #[test]
    fn a_flag_that_cannot_work_is_refused() {
        assert!(parse([]).is_ok());
        for flags in [
            "--skip 1",
            "--graph file --columns 1,1",
            "--graph file --columns 1",
            "--graph file --separator ab",
        ] {
            assert!(parse(flags.split(' ')).is_err(), "{flags}");
        }
    }
}
