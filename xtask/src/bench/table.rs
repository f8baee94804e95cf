//! Markdown tables that also line up in a terminal, and the numbers in them.

use std::fmt;

/// A table, with what a reader needs to understand it.
pub struct Table {
    title: String,
    note: String,
    grid: String,
}

impl Table {
    /// `note` gives the unit and the method, and may be empty.
    pub fn new(
        title: impl Into<String>,
        note: impl Into<String>,
        headings: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        Self::from_grid(title, note, grid(headings, rows))
    }

    /// Like [`new`](Self::new), for rows that [`grid`] has already laid out.
    pub fn from_grid(title: impl Into<String>, note: impl Into<String>, grid: String) -> Self {
        Self {
            title: title.into(),
            note: note.into(),
            grid,
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "### {}\n", self.title)?;
        if !self.note.is_empty() {
            writeln!(f, "{}", wrap(&self.note))?;
        }
        f.write_str(&self.grid)
    }
}

/// Breaks `text` into lines that fit the width of the docs.
pub fn wrap(text: &str) -> String {
    const WIDTH: usize = 120;
    let mut lines = Vec::<String>::new();
    for word in text.split_whitespace() {
        // At the start of a line, a lone sign would begin a list.
        let must_stay = ["+", "-", "*"].contains(&word);
        match lines.last_mut() {
            Some(line) if must_stay || line.len() + word.len() < WIDTH => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n") + "\n"
}

/// Lays out a Markdown table. A column is aligned right if its first cell is a number.
pub fn grid(headings: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let headings = Vec::from_iter(headings.iter().map(|heading| heading.as_ref().to_owned()));
    let rows = Vec::from_iter(rows);
    let is_number = |cell: &String| cell.trim_matches(['*', '~', '%']).parse::<f64>().is_ok();
    let columns: Vec<(usize, bool)> = (0..headings.len())
        .map(|column| {
            let widths = rows
                .iter()
                .chain([&headings])
                .map(|row| row[column].chars().count());
            (
                widths.fold(3, usize::max),
                rows.first().is_some_and(|row| is_number(&row[column])),
            )
        })
        .collect();
    let rule =
        |&(width, right): &(usize, bool)| "-".repeat(width - 1) + if right { ":" } else { "-" };
    let rule = columns.iter().map(rule).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&columns)
            .map(|(cell, &(width, right))| match right {
                true => format!("| {cell:>width$} "),
                false => format!("| {cell:width$} "),
            });
        cells.collect::<String>() + "|\n"
    };
    [&headings, &rule]
        .into_iter()
        .chain(&rows)
        .map(line)
        .collect()
}

/// A row of a table, from its first cell and the others.
pub fn row(first: impl ToString, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.to_string()].into_iter().chain(rest).collect()
}

/// Formats `value` with about three significant digits, or as a whole number if it is larger.
pub fn number(value: f64) -> String {
    let decimals = [100.0, 10.0, 0.1, 0.01]
        .iter()
        .filter(|&&bound| value.abs() < bound)
        .count();
    format!("{value:.decimals$}")
}

/// Like [`number`], with one more decimal if that is needed to tell the value from 1.
pub fn ratio(value: f64) -> String {
    match (value - 1.0).abs() < 0.01 {
        true => format!("{value:.3}"),
        false => number(value),
    }
}

/// The smallest and the largest of `values`, as in "1.01 to 3.81".
pub fn range(values: impl IntoIterator<Item = f64>) -> String {
    let widen = |[min, max]: [f64; 2], value: f64| [min.min(value), max.max(value)];
    let [min, max] = values.into_iter().fold([f64::NAN; 2], widen).map(number);
    format!("{min} to {max}")
}

/// Formats the values, with the smallest in bold.
pub fn smallest_in_bold(values: &[f64]) -> impl Iterator<Item = String> {
    let smallest = values.iter().copied().fold(f64::INFINITY, f64::min);
    values.iter().map(move |&value| match value == smallest {
        true => format!("**{}**", number(value)),
        false => number(value),
    })
}

/// A power of ten, as `10^6`.
pub fn power(value: usize) -> String {
    format!("10^{}", value.ilog10())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_aligned_right() {
        let rows = [
            vec!["grid".into(), number(1.234)],
            vec!["tree".into(), number(123.4)],
        ];
        let expected = "| a    |    b |\n| ---- | ---: |\n| grid | 1.23 |\n| tree |  123 |\n";
        assert_eq!(grid(&["a", "b"], rows), expected);
    }
}
