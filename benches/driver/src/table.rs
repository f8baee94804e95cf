//! Turns recorded figures into a Markdown table, as a `[[table]]` of a `bench.toml` describes it.

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use toml::Value;

use crate::program::Program;
use crate::rows::{Figure, Run};

/// The fields by which figures are selected.
const FIELDS: [&str; 7] = ["program", "build", "job", "case", "size", "unit", "code"];
/// The other settings.
const OPTIONS: [&str; 5] = ["label", "baseline", "per", "show", "decimals"];

/// The keys of [`FIELDS`] and [`OPTIONS`]. A cell has its table's, then its row's, then its column's.
type Settings = toml::Table;

#[derive(Deserialize)]
pub struct Table {
    pub name: String,
    /// The heading of the first column.
    heading: String,
    rows: Vec<Settings>,
    columns: Vec<Settings>,
    #[serde(flatten)]
    settings: Settings,
}

/// A figure, and where it was recorded.
#[derive(Clone, Copy)]
struct Entry<'a> {
    program: &'a str,
    run: &'a Run,
    figure: &'a Figure,
}

impl Table {
    /// Lays out the table. It shows figures of the program `owner`, unless it names another.
    pub fn render(&self, owner: &str, programs: &[Program]) -> Result<String> {
        let all = self.rows.iter().chain(&self.columns);
        for key in all.chain([&self.settings]).flat_map(Settings::keys) {
            let is_known = FIELDS.iter().chain(&OPTIONS).any(|known| known == key);
            ensure!(is_known, "`{key}` is no setting");
        }
        let mut entries = Vec::new();
        for Program { name, runs, .. } in programs {
            for run in runs {
                entries.extend(run.figures.iter().map(|figure| Entry {
                    program: name,
                    run,
                    figure,
                }));
            }
        }
        let own = Settings::from_iter([("program".into(), owner.into())]);
        let shared = merge(&own, &self.settings);
        let rows = expand(&self.rows, &shared, &entries)?;
        let columns = expand(&self.columns, &shared, &entries)?;

        let headings = columns.iter().map(|(label, _)| label);
        let mut grid = vec![Vec::from_iter(
            [&self.heading].into_iter().chain(headings).cloned(),
        )];
        for (label, row) in rows {
            let (mut cells, row) = (vec![label], merge(&shared, &row));
            for (_, column) in &columns {
                cells.push(cell(&merge(&row, column), &entries)?);
            }
            grid.push(cells);
        }
        for (index, heading) in grid[0].iter().enumerate() {
            let is_filled = grid[1..].iter().any(|row| !row[index].is_empty());
            ensure!(is_filled, "the column `{heading}` has no figure");
        }
        for row in &grid {
            let is_filled = row[1..].iter().any(|cell| !cell.is_empty());
            ensure!(is_filled, "the row `{}` has no figure", row[0]);
        }
        Ok(markdown(&grid))
    }
}

impl<'a> Entry<'a> {
    /// The values of the [`FIELDS`].
    fn fields(self) -> [&'a str; 7] {
        let ([job, case, size], unit, code) = self.figure.name();
        [self.program, &self.run.build, job, case, size, unit, code]
    }

    fn is_selected(self, settings: &Settings) -> bool {
        let mut fields = FIELDS.into_iter().zip(self.fields());
        fields.all(|(key, field)| settings.get(key).is_none_or(|it| includes(it, field)))
    }

    /// The lowest figure among `codes`, for the same build, subject and unit.
    fn best_of(self, codes: &Value) -> Option<&'a Figure> {
        let Figure { subject, unit, .. } = self.figure;
        let same = |it: &&Figure| it.subject == *subject && it.unit == *unit;
        let rivals = self.run.figures.iter().filter(same);
        let rivals = rivals.filter(|it| includes(codes, &it.code));
        rivals.min_by(|a, b| a.value.total_cmp(&b.value))
    }
}

/// Whether `setting` is `field`, or a list with it.
fn includes(setting: &Value, field: &str) -> bool {
    match setting {
        Value::Array(list) => list.iter().any(|item| includes(item, field)),
        Value::Integer(number) => field.parse() == Ok(*number),
        other => other.as_str() == Some(field),
    }
}

fn merge(general: &Settings, particular: &Settings) -> Settings {
    general
        .clone()
        .into_iter()
        .chain(particular.clone())
        .collect()
}

/// Returns the label and the settings of each row or column. A label with fields in braces, such as
/// `{case}`, stands for one row or column for each value that they take, in the order of the record.
fn expand(
    lines: &[Settings],
    shared: &Settings,
    entries: &[Entry<'_>],
) -> Result<Vec<(String, Settings)>> {
    let mut expanded = Vec::new();
    for line in lines {
        let pattern = line.get("label").and_then(Value::as_str);
        let pattern = pattern.context("a row or a column has no label")?;
        if !pattern.contains('{') {
            expanded.push((pattern.into(), line.clone()));
            continue;
        }
        let (selection, start) = (merge(shared, line), expanded.len());
        for entry in entries.iter().filter(|it| it.is_selected(&selection)) {
            let (mut label, mut settings) = (pattern.to_owned(), line.clone());
            for (key, field) in FIELDS.into_iter().zip(entry.fields()) {
                if pattern.contains(&format!("{{{key}}}")) {
                    label = label.replace(&format!("{{{key}}}"), field);
                    settings.insert(key.into(), field.into());
                }
            }
            if expanded[start..].iter().all(|(old, _)| *old != label) {
                expanded.push((label, settings));
            }
        }
        ensure!(expanded.len() > start, "`{pattern}` matches no figure");
    }
    Ok(expanded)
}

/// Summarizes the selected figures. The cell is empty if there is none.
fn cell(settings: &Settings, entries: &[Entry<'_>]) -> Result<String> {
    let (baseline, per) = (settings.get("baseline"), settings.get("per"));
    let selected = entries.iter().filter(|entry| entry.is_selected(settings));
    let value = |entry: &Entry<'_>| match (baseline, per) {
        (Some(codes), _) => Some(entry.best_of(codes)?.value / entry.figure.value),
        (None, Some(codes)) => Some(entry.figure.value / entry.best_of(codes)?.value),
        (None, None) => Some(entry.figure.value),
    };
    let values = Vec::from_iter(selected.clone().filter_map(value));
    if values.is_empty() {
        return Ok(String::new());
    }
    let is_whole = baseline.or(per).is_none() && values.iter().all(|value| value.fract() == 0.0);
    let number = |value: f64| {
        // About three significant digits.
        let bounds = [100.0, 10.0, 0.1].iter().filter(|&&bound| value < bound);
        let decimals = match settings.get("decimals").and_then(Value::as_integer) {
            Some(decimals) => decimals as usize,
            None if is_whole && values.contains(&value) => 0,
            None => bounds.count(),
        };
        format!("{value:.decimals$}")
    };
    let [min, max] = [f64::min, f64::max].map(|pick| values.iter().copied().fold(f64::NAN, pick));
    let count = values.len();
    Ok(match settings.get("show").and_then(Value::as_str) {
        None if min == max => number(min),
        None => number((values.iter().map(|it| it.ln()).sum::<f64>() / count as f64).exp()),
        Some("min") => number(min),
        Some("max") => number(max),
        Some("range") => format!("{} to {}", number(min), number(max)),
        Some("each") => Vec::from_iter(values.iter().copied().map(number)).join(" / "),
        Some("count") => count.to_string(),
        Some("lost") => format!(
            "{} of {count}",
            values.iter().filter(|&&it| it < 1.0).count()
        ),
        Some("baseline") => {
            let best = selected.filter_map(|entry| Some(&*entry.best_of(baseline?)?.code));
            let mut names = Vec::from_iter(best);
            names.sort_unstable();
            names.dedup();
            names.join(", ")
        }
        Some(other) => bail!("there is no `show = {other:?}`"),
    })
}

/// Lays out the cells so that they also line up in a terminal. All but the labels are aligned right.
fn markdown(grid: &[Vec<String>]) -> String {
    let width = |column: usize| grid.iter().map(move |row| row[column].chars().count());
    let widths = Vec::from_iter((0..grid[0].len()).map(|it| width(it).fold(3, usize::max)));
    let mut rule = Vec::from_iter(widths.iter().map(|width| "-".repeat(width - 1) + ":"));
    rule[0] = "-".repeat(widths[0]);
    let mut text = String::new();
    for row in [&grid[0], &rule].into_iter().chain(&grid[1..]) {
        text += &format!("| {:1$} |", row[0], widths[0]);
        for (cell, width) in row.iter().zip(&widths).skip(1) {
            text += &format!(" {cell:>width$} |");
        }
        text += "\n";
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn render(columns: &str) -> Result<String> {
        let mut program: Program = toml::from_str(&format!(
            "[[table]]\nname = 't'\nheading = 'case'\ncode = 'ours'\n\
             rows = [{{ label = '{{case}}' }}, {{ label = 'all' }}]\ncolumns = [{columns}]"
        ))?;
        program.runs = crate::rows::parse_record(
            "# m3\tc\nj\tgrid\t9\tcycles\tours=10\ta=80\tb=90\nj\truns\t8\tcycles\tours=40\ta=30\tb=20",
        )?;
        let programs = [program];
        programs[0].tables[0].render("", &programs)
    }

    #[test]
    fn a_speed_up_is_against_the_best_baseline_and_a_mean_is_geometric() {
        let columns = "{ label = 'own' }, { label = 'gain', baseline = ['a', 'b'] }, \
                       { label = 'lost', baseline = ['a', 'b'], show = 'lost' }, \
                       { label = 'to a', per = 'a', size = 8 }";
        let expected = "\
            | case |  own | gain |   lost | to a |\n\
            | ---- | ---: | ---: | -----: | ---: |\n\
            | grid |   10 | 8.00 | 0 of 1 |      |\n\
            | runs |   40 | 0.50 | 1 of 1 | 1.33 |\n\
            | all  | 20.0 | 2.00 | 1 of 2 | 1.33 |\n";
        assert_eq!(render(columns).unwrap(), expected);
    }

    #[test]
    fn a_misspelt_setting_is_refused() {
        for setting in ["cod = 'a'", "code = 'c'", "show = 'median'"] {
            assert!(render(&format!("{{ label = 'x', {setting} }}")).is_err());
        }
    }
}
