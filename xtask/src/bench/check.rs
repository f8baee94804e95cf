//! `bench check` and `bench record`. The *record*, `benches/baseline.tsv`, holds figures that repeat
//! exactly. Each line has four tab-separated fields: three that name a figure, and its value.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::{setup::Compiler, shell, target::Target};

/// With another compiler than the record's, code and stack may grow by this factor, or up to the
/// figure's own limit if that is larger.
const OTHER_COMPILER_ALLOWANCE: f64 = 1.25;
/// The name of the line that says which compiler made the record.
const COMPILER: &str = "setting\tdevice\tcompiler";

/// A figure of this crate that CI compares with the record. The figures of the alternatives are not
/// checked, because they change with `core`.
pub struct CheckedFigure {
    name: String,
    value: f64,
    rule: Rule,
}

enum Rule {
    Exact,
    NoGrowth { limit: f64 },
}

impl CheckedFigure {
    /// A figure that no compiler changes.
    pub fn exact(name: [&str; 3], value: f64) -> Self {
        Self {
            name: name.join("\t"),
            value,
            rule: Rule::Exact,
        }
    }

    /// Bytes of code or stack, which must not grow. With another compiler than the record's, they
    /// may reach `limit`.
    pub fn compiled(name: [&str; 3], value: f64, limit: Option<f64>) -> Self {
        let rule = Rule::NoGrowth {
            limit: limit.unwrap_or(0.0),
        };
        Self {
            rule,
            ..Self::exact(name, value)
        }
    }
}

fn path() -> PathBuf {
    shell::root().join("benches/baseline.tsv")
}

fn compiler() -> Result<String> {
    Compiler::for_target(Target::CortexM3)?.version()
}

pub fn write_record(measured: &[CheckedFigure]) -> Result<()> {
    let lines = measured
        .iter()
        .map(|figure| format!("{}\t{}\n", figure.name, figure.value));
    fs::write(
        path(),
        format!("{}{COMPILER}\t{}\n", String::from_iter(lines), compiler()?),
    )?;
    println!("Recorded {}", path().display());
    Ok(())
}

pub fn against_record(measured: &[CheckedFigure]) -> Result<()> {
    let record = fs::read_to_string(path()).context("cannot read benches/baseline.tsv")?;
    let problems = problems(&record, measured, &compiler()?)?;
    ensure!(
        problems.is_empty(),
        "figures differ from benches/baseline.tsv:\n  {}\nIf that is intended, run `cargo xtask bench record`.",
        problems.join("\n  ").replace('\t', " / ")
    );
    println!("{} figures agree with benches/baseline.tsv", measured.len());
    Ok(())
}

fn problems(record: &str, measured: &[CheckedFigure], compiler: &str) -> Result<Vec<String>> {
    let lines = record.lines().map(|line| {
        line.rsplit_once('\t')
            .with_context(|| format!("{line:?} has no value"))
    });
    let mut recorded: BTreeMap<_, _> = lines.collect::<Result<_>>()?;
    let same_compiler = recorded
        .remove(COMPILER)
        .context("the record names no compiler")?
        == compiler;
    let mut problems = Vec::new();
    for CheckedFigure {
        name,
        value: now,
        rule,
    } in measured
    {
        let Some(before) = recorded.remove(name.as_str()) else {
            problems.push(format!("{name} has no record"));
            continue;
        };
        let before: f64 = before.parse()?;
        let is_allowed = match rule {
            Rule::Exact => *now == before,
            Rule::NoGrowth { .. } if same_compiler => *now <= before,
            Rule::NoGrowth { limit } => *now <= limit.max(before * OTHER_COMPILER_ALLOWANCE),
        };
        if !is_allowed {
            problems.push(format!("{name}: {before} is now {now}"));
        }
    }
    problems.extend(
        recorded
            .keys()
            .map(|name| format!("{name} was not measured")),
    );
    Ok(problems)
}

#[cfg(test)]
mod tests {
    use super::*;

    const RECORD: &str =
        "count\tgrid\tmerge\t100\ncode\tmerge\tsize\t2000\nsetting\tdevice\tcompiler\told\n";

    fn count_problems(compiler: &str, graph: &str, comparisons: f64, code: f64) -> usize {
        let measured = [
            CheckedFigure::exact(["count", graph, "merge"], comparisons),
            CheckedFigure::compiled(["code", "merge", "size"], code, Some(3000.0)),
        ];
        problems(RECORD, &measured, compiler).unwrap().len()
    }

    #[test]
    fn counts_are_exact_with_any_compiler() {
        assert_eq!(count_problems("new", "grid", 100.0, 2000.0), 0);
        assert_eq!(count_problems("new", "grid", 100.125, 2000.0), 1);
        assert_eq!(count_problems("old", "grid", 99.875, 2000.0), 1);
    }

    #[test]
    fn code_may_grow_to_its_limit_only_with_another_compiler() {
        assert_eq!(count_problems("old", "grid", 100.0, 2002.0), 1);
        assert_eq!(count_problems("new", "grid", 100.0, 3000.0), 0);
        assert_eq!(count_problems("new", "grid", 100.0, 3002.0), 1);
    }

    #[test]
    fn a_figure_that_is_only_recorded_or_only_measured_fails() {
        assert_eq!(count_problems("old", "tree", 100.0, 2000.0), 2);
    }
}
