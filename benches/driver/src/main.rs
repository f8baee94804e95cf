//! `cargo xtask bench`. It knows no program: each folder of `benches/` with a `bench.toml` is one.
//! docs/benchmarks.md describes that file and the format of the rows.

mod check;
mod docs;
mod measure;
mod program;
mod rows;
mod table;

use std::path::Path;

use anyhow::{Context, Result, ensure};

use program::{Build, Program};

const USAGE: &str = "\
cargo xtask bench                     Measure everything, and rewrite the docs' tables
cargo xtask bench PROGRAM [BUILD...]  Measure one program, print its tables and rewrite the docs
cargo xtask bench report [PROGRAM]    The same from the recorded rows, without measuring
cargo xtask bench check               Fail if a checked figure or the docs differ from those rows";

fn main() {
    if let Err(error) = run() {
        eprintln!("error: {error:#}");
        std::process::exit(1);
    }
}

fn run() -> Result<()> {
    let mut programs = Program::all()?;
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
    let measuring = programs.iter().filter(|program| !program.builds.is_empty());
    let names = Vec::from_iter(measuring.map(|program| &*program.name)).join(", ");
    match arguments[..] {
        [] => {
            for program in &mut programs {
                record(program, &[])?;
            }
            docs::rewrite(&programs, None)
        }
        ["report"] => docs::rewrite(&programs, None),
        ["report", name] if programs.iter().any(|program| program.name == name) => {
            docs::rewrite(&programs, Some(name))
        }
        ["check"] => check::run(&programs),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}\n\nThe programs are: {names}");
            Ok(())
        }
        [name, ref builds @ ..] => {
            let program = programs.iter_mut().find(|program| program.name == name);
            let unknown = || format!("there is no program `{name}`. The programs are: {names}");
            record(program.with_context(unknown)?, builds)?;
            docs::rewrite(&programs, Some(name))
        }
    }
}

/// Measures the builds of `program` that are named, or all if none is, and saves their rows.
fn record(program: &mut Program, names: &[&str]) -> Result<()> {
    let known = Vec::from_iter(program.builds.iter().map(|build| &*build.name));
    for name in names {
        ensure!(known.contains(name), "`{name}` is not one of {known:?}");
    }
    let is_chosen = |build: &&Build| names.is_empty() || names.contains(&&*build.name);
    let chosen = program.builds.iter().filter(is_chosen);
    let chosen = Vec::from_iter(chosen.map(|build| (&*program.name, build)));
    let mut runs = measure::all(&chosen, measure::Purpose::Record)?;
    // The new run of a build comes first, so it is the one that is kept.
    runs.append(&mut program.runs);
    let newest = |name: &&str| runs.iter().find(|run| run.build == *name).cloned();
    program.runs = known.iter().filter_map(newest).collect();
    program.save()
}

/// Returns the root folder of the checkout.
fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}
