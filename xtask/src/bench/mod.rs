//! `cargo xtask bench`: takes the measurements, and writes them up.
//!
//! Each benchmark in [`parts`] has a type for its figures, which implements [`Benchmark`]. It gets
//! them through [`device`] and [`host`], and turns them into tables and goals. Figures are saved
//! under `target/bench/figures`, from where [`report`] writes the docs.

mod baseline;
mod costs;
mod device;
mod goal;
mod graphs;
mod host;
mod part;
mod parts;
mod report;
mod table;
mod whole_job;

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{fs, thread};

use anyhow::{Result, ensure};

use self::baseline::Held;
use self::goal::{Goal, Limit};
use self::part::{Benchmark, Options, Part};
use self::parts::{Chosen, DEVICE, PARTS};
use self::table::Table;
use crate::shell;

/// With no part named, runs every part and rewrites the docs. Each part saves its figures, so one
/// can be run again before `report`.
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
    /// The sorters and the queue under QEMU; writes target/bench/device.csv
    Device(part::Files),
    /// Fail if a comparison count or a size has moved from benches/baseline.tsv
    Check,
    /// Rewrite benches/baseline.tsv
    Record,
    /// Rewrite the docs from the figures that each part last saved
    Report,
}

pub fn run(args: Args) -> Result<()> {
    match args.command {
        None => {
            measure(PARTS, &args.files.into())?;
            parts::sorters::write_csv()?;
            parts::sorters::ensure_same_counts()?;
            report::publish()?;
            print(PARTS, |table| !table.is_published)?;
            Ok(writeln!(io::stdout(), "{}", report::goals(PARTS)?)?)
        }
        Some(Command::One(Chosen { part, options })) => measure_and_print(&[part], &options),
        Some(Command::Device(files)) => {
            measure_and_print(DEVICE, &files.into())?;
            parts::sorters::write_csv()
        }
        Some(Command::Check) => baseline::check(&held()?),
        Some(Command::Record) => baseline::record(&held()?),
        Some(Command::Report) => report::publish(),
    }
}

/// Runs `parts` side by side, but for those that read a clock. If one fails, the others still save
/// their figures.
fn measure(parts: &[Part], options: &Options) -> Result<()> {
    // A bad file is refused before anything slow starts.
    graphs::members(&[graphs::Set::Files], &options.files)?;
    let failure = |part: &&Part| {
        let error = part.measure_and_save(options).err();
        Ok(error.map(|error| format!("{}: {error:#}", part.name)))
    };
    let (timed, mut exact): (Vec<&Part>, _) = parts.iter().partition(|part| part.is_timed);
    // Most of its time is one run on one core, which the others should overlap.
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
    print(parts, |_| true)?;
    Ok(write!(io::stdout(), "{}", report::goals(parts)?)?)
}

fn print(parts: &[Part], is_wanted: fn(&Table) -> bool) -> Result<()> {
    for part in parts {
        for table in (part.tables)()?.into_iter().filter(is_wanted) {
            writeln!(io::stdout(), "{table}")?;
        }
    }
    Ok(())
}

fn held() -> Result<Vec<Held>> {
    let held = in_parallel(PARTS, |part| (part.held)())?;
    Ok(held.into_iter().flatten().collect())
}

/// The folder `name` of those in which the benchmark keeps its files.
fn folder(name: &str) -> Result<PathBuf> {
    let folder = shell::root().join("target/bench").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

/// Maps `items` in order, on all cores.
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
