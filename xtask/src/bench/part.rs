//! What a benchmark must provide, and how its figures are saved.

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result};
use serde::{Serialize, de::DeserializeOwned};

use super::{CheckedFigure, Loss, Table, folder};

/// The name of a block between `<!-- bench:NAME -->` marks in a page, and its Markdown.
pub type Block = (&'static str, String);

/// The figures of one benchmark. To add one, implement this and list it in
/// [`PARTS`](super::PARTS).
pub trait Benchmark: Serialize + DeserializeOwned {
    /// Its subcommand.
    const NAME: &str;
    /// Its line of help.
    const ABOUT: &str;
    /// Whether it reads a clock, and so must run alone.
    const IS_TIMED: bool = false;

    /// Adds an argument to its subcommand for each of the [`Options`] that it reads.
    fn arguments(command: clap::Command) -> clap::Command {
        command
    }

    fn measure(options: &Options) -> Result<Self>;

    /// All its figures, for the terminal.
    fn tables(&self) -> Vec<Table>;

    /// Its blocks of docs/benchmarks.md.
    fn summaries(&self) -> Result<Vec<Block>> {
        Ok(Vec::new())
    }

    /// Its comparisons with other code. Those in which the other code wins a case are printed, and
    /// listed in docs/benchmarks.md.
    fn losses(&self) -> Vec<Loss> {
        Vec::new()
    }

    /// Measures its figures in `benches/baseline.tsv`. CI runs this, so it must be fast.
    fn checked_figures() -> Result<Vec<CheckedFigure>> {
        Ok(Vec::new())
    }

    /// The figures of its last run.
    fn saved() -> Result<Self> {
        let read = || anyhow::Ok(serde_json::from_slice(&fs::read(file(Self::NAME)?)?)?);
        read().with_context(|| format!("run `cargo xtask bench {}` for its figures", Self::NAME))
    }
}

fn file(name: &str) -> Result<PathBuf> {
    Ok(folder("figures")?.join(format!("{name}.json")))
}

#[derive(clap::Args)]
pub struct Files {
    /// Graph files to measure too, in a format of docs/graph-files.md that needs no flag
    files: Vec<PathBuf>,
}

/// Adds the argument for [`Options::files`].
pub fn with_files(command: clap::Command) -> clap::Command {
    <Files as clap::Args>::augment_args(command)
}

/// Adds the argument for [`Options::seed`].
pub fn with_seed(command: clap::Command) -> clap::Command {
    let seed = clap::arg!(--seed <SEED> "The seed of the random graphs [default: 0]");
    command.arg(seed.value_parser(clap::value_parser!(u64)))
}

/// The options from the command line.
#[derive(Default)]
pub struct Options {
    /// The user's graphs.
    pub files: Vec<PathBuf>,
    /// The number of steps from each start of a search.
    pub steps: Option<usize>,
    /// The seed of a search, or of random graphs.
    pub seed: u64,
}

impl Options {
    /// Reads the arguments of a subcommand. An option that it does not have keeps its default.
    pub fn from_matches(matches: &clap::ArgMatches) -> Self {
        let files = matches.try_get_many("files").ok().flatten();
        Self {
            files: files.into_iter().flatten().cloned().collect(),
            steps: matches.try_get_one("steps").ok().flatten().copied(),
            seed: matches
                .try_get_one("seed")
                .ok()
                .flatten()
                .copied()
                .unwrap_or(0),
        }
    }
}

impl From<Files> for Options {
    fn from(Files { files }: Files) -> Self {
        Self {
            files,
            ..Self::default()
        }
    }
}

/// A [`Benchmark`] with its type erased, so that all fit in one list. `tables`, `summaries` and
/// `losses` read the saved figures.
#[derive(Clone, Copy)]
pub struct Part {
    pub name: &'static str,
    pub about: &'static str,
    pub is_timed: bool,
    pub arguments: fn(clap::Command) -> clap::Command,
    measure: fn(&Options) -> Result<String>,
    pub tables: fn() -> Result<Vec<Table>>,
    pub summaries: fn() -> Result<Vec<Block>>,
    pub losses: fn() -> Result<Vec<Loss>>,
    pub checked_figures: fn() -> Result<Vec<CheckedFigure>>,
}

impl Part {
    pub const fn of<B: Benchmark>() -> Self {
        Self {
            name: B::NAME,
            about: B::ABOUT,
            is_timed: B::IS_TIMED,
            arguments: B::arguments,
            measure: |options| Ok(serde_json::to_string_pretty(&B::measure(options)?)?),
            tables: || Ok(B::saved()?.tables()),
            summaries: || B::saved()?.summaries(),
            losses: || Ok(B::saved()?.losses()),
            checked_figures: B::checked_figures,
        }
    }

    pub fn measure_and_save(&self, options: &Options) -> Result<()> {
        let (file, start) = (file(self.name)?, Instant::now());
        eprintln!("{}: measuring", self.name);
        // If this run fails, the figures of the last run must not be mistaken for new ones.
        if file.exists() {
            fs::remove_file(&file)?;
        }
        fs::write(file, (self.measure)(options)?)?;
        eprintln!("{}: done in {} s", self.name, start.elapsed().as_secs());
        Ok(())
    }
}
