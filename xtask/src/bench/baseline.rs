//! Holds the figures that repeat exactly against the record in `benches/baseline.tsv`.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::figures::{Figure, Figures};
use super::report::targets::{MERGE_CODE_LIMIT, MERGE_STACK_LIMIT};
use crate::shell;

/// How far another compiler's code or stack may exceed the record, where no stated limit allows
/// more.
const OTHER_COMPILER_ALLOWANCE: f64 = 1.25;

fn path() -> PathBuf {
    shell::root().join("benches/baseline.tsv")
}

/// Whether the figure is the crate's own. The peers' change with `core`.
fn is_held(figure: &Figure) -> bool {
    let is_ours = |name: &str| ["merge", "heap", "unified", "plan", "planning"].contains(&name);
    match figure.table.as_str() {
        "bytes" | "code" | "stack" => is_ours(&figure.row),
        _ => is_ours(&figure.column),
    }
}

pub fn record(measured: &Figures) -> Result<()> {
    let kept = measured
        .0
        .iter()
        .filter(|figure| is_held(figure) || figure.table == "setting");
    fs::write(path(), Figures(kept.cloned().collect()).to_string())?;
    println!("Recorded {}", path().display());
    Ok(())
}

pub fn check(measured: &Figures) -> Result<()> {
    let problems = problems(&Figures::read(&path())?, measured)?;
    ensure!(
        problems.is_empty(),
        "figures differ from benches/baseline.tsv:\n  {}\nIf that is meant, run `cargo xtask bench record`.",
        problems.join("\n  ")
    );
    let held = measured.0.iter().filter(|figure| is_held(figure)).count();
    println!("{held} figures hold against benches/baseline.tsv");
    Ok(())
}

fn problems(recorded: &Figures, measured: &Figures) -> Result<Vec<String>> {
    let same_compiler = recorded.text("setting", "device", "compiler")?
        == measured.text("setting", "device", "compiler")?;
    let mut problems = Vec::new();
    for figure in recorded.0.iter().filter(|figure| is_held(figure)) {
        let Figure {
            table,
            row,
            column,
            value,
        } = figure;
        let (before, now): (f64, f64) = (value.parse()?, measured.get(table, row, column)?);
        let stated_limit = match (table.as_str(), row.as_str()) {
            ("code", "merge") => MERGE_CODE_LIMIT,
            ("stack", "merge") => MERGE_STACK_LIMIT,
            _ => 0.0,
        };
        let holds = match table.as_str() {
            "code" | "stack" if same_compiler => now <= before,
            "code" | "stack" => now <= stated_limit.max(before * OTHER_COMPILER_ALLOWANCE),
            _ => now == before,
        };
        if !holds {
            problems.push(format!("{table} / {row} / {column}: {before} is now {now}"));
        }
    }
    for Figure {
        table, row, column, ..
    } in measured.0.iter().filter(|figure| is_held(figure))
    {
        if recorded.text(table, row, column).is_err() {
            problems.push(format!("{table} / {row} / {column} has no record"));
        }
    }
    Ok(problems)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn figures(compiler: &str, comparisons: f64, code: f64) -> Figures {
        let mut figures = Figures::default();
        figures.add("setting", "device", "compiler", compiler);
        figures.add("comparisons", "grid", "merge", comparisons);
        figures.add("code", "merge", "size", code);
        figures
    }

    fn count_problems(measured: &Figures) -> usize {
        problems(&figures("old", 100.0, 2000.0), measured)
            .unwrap()
            .len()
    }

    #[test]
    fn counts_are_exact_with_any_compiler() {
        assert_eq!(count_problems(&figures("new", 100.0, 2000.0)), 0);
        assert_eq!(count_problems(&figures("new", 100.125, 2000.0)), 1);
        assert_eq!(count_problems(&figures("old", 99.875, 2000.0)), 1);
    }

    #[test]
    fn code_may_grow_to_its_limit_only_with_another_compiler() {
        assert_eq!(count_problems(&figures("old", 100.0, 2002.0)), 1);
        assert_eq!(count_problems(&figures("new", 100.0, MERGE_CODE_LIMIT)), 0);
        assert_eq!(
            count_problems(&figures("new", 100.0, MERGE_CODE_LIMIT + 2.0)),
            1
        );
    }

    #[test]
    fn a_figure_on_one_side_only_fails() {
        let mut more = figures("old", 100.0, 2000.0);
        more.add("comparisons", "tree", "merge", 5);
        assert_eq!(count_problems(&more), 1);
        assert!(problems(&more, &figures("old", 100.0, 2000.0)).is_err());
    }
}
