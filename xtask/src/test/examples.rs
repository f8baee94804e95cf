//! Runs the examples. Each must print exactly the first `text` block of the comment at the top of its source.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::{setup, shell, target::Target};

pub fn cortex_m() -> Result<()> {
    // Building them all first keeps two cores busy.
    shell::step(setup::cargo("build", &Target::BOARDS)?.args(["--release", "--examples"]))?;
    for source in shell::files(shell::root(), "examples")? {
        // Cargo finds examples at these two places. The other folders are packages.
        let name = match Vec::from_iter(source.split('/'))[..] {
            [_, folder, "main.rs"] => folder,
            [_, file] if let Some(name) = file.strip_suffix(".rs") => name,
            _ => continue,
        };
        for board in Target::BOARDS {
            prints(board, &["--example", name], &source)?;
        }
    }
    let embassy = "--package=embassy-ranking";
    shell::step(setup::cargo("build", &Target::BOARDS)?.args(["--release", embassy]))?;
    for board in Target::BOARDS {
        prints(board, &[embassy], "examples/embassy/src/main.rs")?;
    }
    Ok(())
}

pub fn other_platforms() -> Result<()> {
    for features in ["--features=", "--features=alloc"] {
        prints(
            Target::RiscV,
            &["--package=kernel", features],
            "examples/kernel/src/main.rs",
        )?;
    }
    let lists = ["--package=wasi-merge", "--", "3,9,27", "1,2,30", "10"];
    prints(Target::Wasi, &lists, "examples/wasi/src/main.rs")?;
    wasi_at_its_limits()?;
    for target in [Target::CortexM23, Target::X86Kernel] {
        shell::step(setup::cargo("build", &[target])?.args(["--lib", "--features=alloc"]))?;
    }
    Ok(())
}

/// Runs an example with `cargo run`, as a user would, and compares its output.
fn prints(target: Target, args: &[&str], source: impl AsRef<Path>) -> Result<()> {
    let mut cargo = setup::cargo("run", &[target])?;
    cargo.args(["--quiet", "--release"]).args(args);
    eprintln!("== {}", shell::describe(&cargo));
    matches_header(shell::read(&mut cargo)?.lines(), source)
}

/// Compares the lines that an example printed with those that its header gives.
pub fn matches_header<'a>(
    printed: impl Iterator<Item = &'a str>,
    source: impl AsRef<Path>,
) -> Result<()> {
    let source = shell::root().join(source);
    let (text, name) = (fs::read_to_string(&source)?, source.display());
    let header = text.lines().map_while(|line| line.strip_prefix("//!"));
    let mut header = header.map(|line| line.strip_prefix(' ').unwrap_or(line));
    let start = header.find(|&line| line == "```text");
    start.with_context(|| format!("the header of {name} has no ```text block with its output"))?;
    let expected = Vec::from_iter(header.take_while(|&line| line != "```")).join("\n");
    let printed = Vec::from_iter(printed).join("\n");
    ensure!(
        printed == expected,
        "{name} should print:\n{expected}\nIt printed:\n{printed}"
    );
    Ok(())
}

/// The WASI example takes 256 numbers from both ends of `i64`, and refuses one more, or a list that is not sorted.
fn wasi_at_its_limits() -> Result<()> {
    let merge = |lists: &[String]| -> Result<Command> {
        let mut cargo = setup::cargo("run", &[Target::Wasi])?;
        cargo.args(["--quiet", "--release", "--package=wasi-merge", "--"]);
        cargo.args(lists);
        Ok(cargo)
    };
    let mut lists =
        Vec::from_iter((0..128).map(|at| format!("{},{}", i64::MIN + at, i64::MAX - at)));
    let merged = (i64::MIN..i64::MIN + 128).chain(i64::MAX - 127..=i64::MAX);
    let expected = String::from_iter(merged.map(|number| format!("{number}\n")));
    let printed = shell::read(&mut merge(&lists)?)?;
    ensure!(printed == expected, "the merge printed:\n{printed}");

    lists.push("0".into());
    let unsorted = vec!["1,2".into(), "9,3".into()];
    for (lists, cause) in [(lists, "256 numbers at most"), (unsorted, "vertex 3")] {
        let (passed, printed) = shell::report(&mut merge(&lists)?)?;
        ensure!(
            !passed && printed.contains(cause),
            "expected a failure with `{cause}`:\n{printed}"
        );
    }
    Ok(())
}
