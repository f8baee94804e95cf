//! `cargo xtask bench`: takes the measurements, and writes the figures into the docs.
//!
//! A *part* is one benchmark with its own subcommand. Each part in [`parts`] is a type that holds its
//! figures and implements [`Benchmark`]. It measures through [`device`] and [`host`], and its figures
//! are saved under `target/bench/figures`. [`report`] writes the docs from the saved figures, and
//! [`check`] compares some figures with `benches/baseline.tsv`.

mod check;
mod costs;
mod device;
mod graphs;
mod host;
mod loss;
mod part;
mod parts;
mod report;
mod table;
mod test_commands;

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{fs, thread};

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;

use self::check::CheckedFigure;
use self::loss::Loss;
use self::part::{Benchmark, Block, Options, Part};
use self::parts::{Chosen, DEVICE, PARTS};
use self::table::Table;
use self::test_commands::TestCommand;
use crate::shell;

/// Without a subcommand, runs every part and rewrites the docs. To update one part, run that part
/// and then `report`.
#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    files: part::Files,
}

#[derive(clap::Subcommand)]
enum Command {
    #[command(flatten)]
    One(Chosen),
    #[command(flatten)]
    Test(TestCommand),
    /// Run the sorters and the queue under QEMU, and write target/bench/device.csv
    Device(part::Files),
    /// Fail if a count or the size of a type differs from benches/baseline.tsv, or if code or stack has grown
    Check,
    /// Rewrite benches/baseline.tsv
    Record,
    /// Rewrite the docs from the figures that each part last saved
    Report,
}

pub fn run(args: Args) -> Result<()> {
    match args.command {
        None => {
            let options = args.files.into();
            measure_and_print(PARTS, &options)?;
            parts::sorters::write_csv(&options)?;
            parts::sorters::ensure_same_counts()?;
            report::publish()
        }
        Some(Command::One(Chosen { part, options })) => measure_and_print(&[part], &options),
        Some(Command::Test(test)) => test.run(),
        Some(Command::Device(files)) => {
            let options = files.into();
            measure_and_print(DEVICE, &options)?;
            parts::sorters::write_csv(&options)
        }
        Some(Command::Check) => check::against_record(&checked_figures()?),
        Some(Command::Record) => check::write_record(&checked_figures()?),
        Some(Command::Report) => report::publish(),
    }
}

/// Runs `parts` in parallel, except that those which read a clock run alone. If one fails, the
/// others still save their figures.
fn measure(parts: &[Part], options: &Options) -> Result<()> {
    // A bad file is refused before anything slow starts.
    graphs::load(&[graphs::Set::Files], &options.files)?;
    let failure = |part: &&Part| {
        let error = part.measure_and_save(options).err();
        Ok(error.map(|error| format!("{}: {error:#}", part.name)))
    };
    let (timed, mut exact): (Vec<&Part>, _) = parts.iter().partition(|part| part.is_timed);
    // `planning` is mostly one long run on one core, so it starts first and the others overlap it.
    exact.sort_by_key(|part| part.name != parts::planning::Planning::NAME);
    let mut failures = in_parallel(&exact, failure)?;
    for part in &timed {
        failures.push(failure(part)?);
    }
    let failures: Vec<_> = failures.into_iter().flatten().collect();
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(())
}

fn measure_and_print(parts: &[Part], options: &Options) -> Result<()> {
    measure(parts, options)?;
    let mut output = io::stdout();
    for part in parts {
        for table in (part.tables)()? {
            writeln!(output, "{table}")?;
        }
    }
    let losses = report::losses(parts)?;
    if !losses.is_empty() {
        let note = "Each ratio is this crate's cost divided by the other code's.";
        write!(
            output,
            "{}",
            Table::from_grid("Where other code wins", note, losses)
        )?;
    }
    Ok(())
}

fn checked_figures() -> Result<Vec<CheckedFigure>> {
    let figures = in_parallel(PARTS, |part| (part.checked_figures)())?;
    Ok(figures.into_iter().flatten().collect())
}

/// Returns the folder `target/bench/<name>`, and creates it if necessary.
fn folder(name: &str) -> Result<PathBuf> {
    let folder = shell::root().join("target/bench").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Parses the output of a measuring program, in which each line is one record in JSON.
fn parse_records<T: DeserializeOwned>(printed: &str) -> Result<Vec<T>> {
    let parse = |line| serde_json::from_str(line).with_context(|| format!("in {line}"));
    printed.lines().map(parse).collect()
}

fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

/// Applies `work` to each item, on all cores, and returns the results in the order of `items`.
fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let next = AtomicUsize::new(0);
    let worker = || -> Vec<_> {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        claimed
            .map_while(|index| Some((index, work(items.get(index)?))))
            .collect()
    };
    let cores = thread::available_parallelism()?.get();
    let mut results: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(worker)).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().expect("a worker panicked"))
            .collect()
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
