//! `bench check`: takes some figures again, and compares them with the recorded rows.

use anyhow::{Result, ensure};

use crate::measure::{self, Purpose};
use crate::program::Program;
use crate::rows::{Figure, Run};

/// Units that depend on the compiler. A figure in any other unit must repeat exactly.
const COMPILED: [&str; 3] = ["cycles", "flash", "stack"];
/// A figure in such a unit may grow by this factor, because unrelated edits move it a little.
const ALLOWANCE: f64 = 1.02;
/// The same with another compiler than the record's.
const OTHER_COMPILER_ALLOWANCE: f64 = 1.25;

pub fn run(programs: &[Program]) -> Result<()> {
    let mut problems = crate::docs::problems(programs)?;
    let (mut builds, mut records) = (Vec::new(), Vec::new());
    for program @ Program { name, runs, .. } in programs {
        for build in &program.builds {
            match runs.iter().find(|run| run.build == build.name) {
                None => problems.push(format!("{name}, {}: it has no rows", build.name)),
                Some(_) if build.check.is_empty() => {}
                Some(record) => {
                    records.push(record);
                    builds.push((&**name, build));
                }
            }
        }
    }
    let runs = measure::all(&builds, Purpose::Check)?;
    for (((program, build), before), now) in builds.iter().zip(records).zip(&runs) {
        let found = build.check.iter().flat_map(|it| compare(it, before, now));
        problems.extend(found.map(|problem| format!("{program}, {}: {problem}", build.name)));
    }
    ensure!(
        problems.is_empty(),
        "the check failed:\n{}\nTo record new figures, run `cargo xtask bench PROGRAM`.",
        problems.join("\n")
    );
    println!("The checked figures and the docs agree with the recorded rows.");
    Ok(())
}

/// Describes each figure of `code` that has changed more than it may.
fn compare(code: &str, before: &Run, now: &Run) -> Vec<String> {
    let allowance = match before.compiler == now.compiler {
        true => ALLOWANCE,
        false => OTHER_COMPILER_ALLOWANCE,
    };
    let [before, now] = [before, now].map(|run| {
        let mut figures = Vec::from_iter(run.figures.iter().filter(|it| it.code == code));
        figures.sort_by_key(|figure| figure.name());
        figures
    });
    if now.is_empty() || !(now.iter().map(|it| it.name())).eq(before.iter().map(|it| it.name())) {
        return vec![format!("{code} has other figures than were recorded")];
    }
    let problem = |(before, now): (&Figure, &Figure)| {
        let is_allowed = match COMPILED.contains(&&*now.unit) {
            true => now.value <= before.value * allowance,
            false => now.value == before.value,
        };
        let (subject, unit, old, new) =
            (now.subject.join(", "), &now.unit, before.value, now.value);
        (!is_allowed).then(|| format!("{code} on {subject}: {unit} went from {old} to {new}"))
    };
    before.into_iter().zip(now).filter_map(problem).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn problems(compiler: &str, case: &str, comparisons: f64, flash: f64) -> usize {
        let run = |compiler, case, comparisons, flash| {
            let record = format!(
                "# m3\t{compiler}\nj\t{case}\t8\tcomparisons\ta={comparisons}\nj\tc\t8\tflash\ta={flash}"
            );
            crate::rows::parse_record(&record).unwrap().remove(0)
        };
        let now = run(compiler, case, comparisons, flash);
        compare("a", &run("old", "grid", 100.0, 2000.0), &now).len()
    }

    #[test]
    fn counts_are_exact_with_any_compiler() {
        assert_eq!(problems("new", "grid", 100.0, 2000.0), 0);
        assert_eq!(problems("new", "grid", 100.125, 2000.0), 1);
        assert_eq!(problems("old", "grid", 99.875, 2000.0), 1);
    }

    #[test]
    fn flash_may_grow_more_with_another_compiler() {
        assert_eq!(problems("old", "grid", 100.0, 2038.0), 0);
        assert_eq!(problems("old", "grid", 100.0, 2042.0), 1);
        assert_eq!(problems("new", "grid", 100.0, 2500.0), 0);
        assert_eq!(problems("new", "grid", 100.0, 2502.0), 1);
    }

    #[test]
    fn a_figure_that_is_only_recorded_or_only_measured_fails() {
        assert_eq!(problems("old", "tree", 100.0, 2000.0), 1);
    }
}
