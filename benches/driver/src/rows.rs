//! The one format of all measurements.
//!
//! A *row* has tab-separated fields: job, case, size, unit, and then `code=value` for each piece of
//! code that was measured. In a record, the line `# build<TAB>compiler` precedes the rows of each build.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};

/// One measured value.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The job, the case and the size.
    pub subject: [String; 3],
    pub unit: String,
    pub code: String,
    pub value: f64,
}

impl Figure {
    /// Everything but the value.
    pub fn name(&self) -> (&[String; 3], &str, &str) {
        (&self.subject, &self.unit, &self.code)
    }
}

/// What one build of a program printed.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub build: String,
    pub compiler: String,
    pub figures: Vec<Figure>,
}

impl Run {
    pub fn new(build: &str, compiler: &str) -> Self {
        Self {
            build: build.into(),
            compiler: compiler.into(),
            figures: Vec::new(),
        }
    }

    /// Adds the figures of `row`, rounded as they are recorded. `read` gives the value of each.
    pub fn add(&mut self, row: &str, mut read: impl FnMut(&str) -> Result<f64>) -> Result<()> {
        let [job, case, size, unit, ref pairs @ ..] = Vec::from_iter(row.split('\t'))[..] else {
            bail!("{row:?} is not a row");
        };
        for pair in pairs {
            let (code, value) = pair.rsplit_once('=').unwrap_or_default();
            let value = read(value).with_context(|| format!("in the row {row:?}"))?;
            ensure!(value.is_finite(), "{row:?} has a value that is no number");
            let figure = Figure {
                subject: [job, case, size].map(String::from),
                unit: unit.into(),
                code: code.into(),
                value: (value * 1e4).round() / 1e4,
            };
            let is_new = self.figures.iter().all(|old| old.name() != figure.name());
            ensure!(is_new, "{row:?} repeats a figure");
            self.figures.push(figure);
        }
        Ok(())
    }
}

/// Writes the run as it is recorded, with one row for each subject and unit.
impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# {}\t{}", self.build, self.compiler)?;
        let mut rest = Vec::from_iter(&self.figures);
        while let Some(&Figure { subject, unit, .. }) = rest.first().as_ref() {
            let (subject, unit) = (subject.clone(), unit.clone());
            write!(f, "{}\t{unit}", subject.join("\t"))?;
            for figure in rest.extract_if(.., |it| it.subject == subject && it.unit == unit) {
                write!(f, "\t{}={}", figure.code, figure.value)?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

pub fn parse_record(record: &str) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for line in record.lines() {
        if let Some((build, compiler)) = line.strip_prefix("# ").and_then(|it| it.split_once('\t'))
        {
            runs.push(Run::new(build, compiler));
        } else {
            let run = runs.last_mut().context("the first line names no build")?;
            run.add(line, |value| Ok(value.parse()?))?;
        }
    }
    Ok(runs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_figures_of_one_subject_and_unit_are_recorded_in_one_row() {
        let printed =
            "# m3\tc\nj\tc\t8\tcycles\ta=1.23456\nj\tc\t8\tstack\ta=2\nj\tc\t8\tcycles\tb=3\n";
        let recorded = "# m3\tc\nj\tc\t8\tcycles\ta=1.2346\tb=3\nj\tc\t8\tstack\ta=2\n";
        assert_eq!(parse_record(printed).unwrap()[0].to_string(), recorded);
    }

    #[test]
    fn anything_but_a_row_of_new_figures_is_refused() {
        for row in [
            "done",
            "j\tc\t8\tu\ta",
            "j\tc\t8\tu\ta=NaN",
            "j\tc\t8\tu\ta=1\ta=2",
        ] {
            assert!(parse_record(&format!("# m3\tc\n{row}")).is_err(), "{row}");
        }
    }
}
