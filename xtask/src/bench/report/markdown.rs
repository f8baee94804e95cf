//! Markdown tables that also line up in a terminal, and the marked blocks of a page that hold them.

use anyhow::{Context, Result};

/// A table under `headings`. A column is set to the right if its first cell is a number.
pub fn table(headings: &[&str], rows: &[Vec<String>]) -> String {
    let headings: Vec<String> = headings.iter().map(|&heading| heading.into()).collect();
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
        .chain(rows)
        .map(line)
        .collect()
}

/// Three significant digits, or all of a larger whole part.
pub fn number(value: f64) -> String {
    let decimals = [100.0, 10.0, 0.1, 0.01]
        .iter()
        .filter(|&&bound| value.abs() < bound)
        .count();
    format!("{value:.decimals$}")
}

/// The values, with the least in bold.
pub fn least_in_bold(values: &[f64]) -> impl Iterator<Item = String> {
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    values.iter().map(move |&value| match value == least {
        true => format!("**{}**", number(value)),
        false => number(value),
    })
}

/// `page`, with `text` in place of what lay between `<!-- bench:NAME -->` and
/// `<!-- /bench:NAME -->`.
pub fn replace_block(page: &str, name: &str, text: &str) -> Result<String> {
    let (open, close) = (
        format!("<!-- bench:{name} -->"),
        format!("<!-- /bench:{name} -->"),
    );
    let (before, rest) = page
        .split_once(&open)
        .with_context(|| format!("there is no {open}"))?;
    let (_, after) = rest
        .split_once(&close)
        .with_context(|| format!("there is no {close}"))?;
    Ok(format!(
        "{before}{open}\n\n{}\n\n{close}{after}",
        text.trim_end()
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_named_block_changes() {
        let page = "a<!-- bench:x -->old<!-- /bench:x -->b";
        let once = replace_block(page, "x", "new\n").unwrap();
        assert_eq!(once, "a<!-- bench:x -->\n\nnew\n\n<!-- /bench:x -->b");
        assert_eq!(replace_block(&once, "x", "new").unwrap(), once);
        assert!(replace_block(page, "y", "new").is_err());
    }

    #[test]
    fn numbers_go_to_the_right() {
        let rows = [
            vec!["grid".into(), number(1.234)],
            vec!["tree".into(), number(123.4)],
        ];
        let expected = "| a    |    b |\n| ---- | ---: |\n| grid | 1.23 |\n| tree |  123 |\n";
        assert_eq!(table(&["a", "b"], &rows), expected);
    }
}
