//! Every measurement, as a value under a table, a row and a column. Their text form is one
//! tab-separated line each.

use std::fmt::{self, Display};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
    pub table: String,
    pub row: String,
    pub column: String,
    pub value: String,
}

/// Figures in the order in which they were taken. Asking for one that is missing is an error.
#[derive(Clone, Debug, Default)]
pub struct Figures(pub Vec<Figure>);

impl Figures {
    pub fn add(&mut self, table: &str, row: &str, column: &str, value: impl Display) {
        self.0.push(Figure {
            table: table.into(),
            row: row.into(),
            column: column.into(),
            value: value.to_string(),
        });
    }

    pub fn add_lines(&mut self, text: &str) -> Result<()> {
        for line in text.lines() {
            let [table, row, column, value] = fields(line)?;
            self.add(table, row, column, value);
        }
        Ok(())
    }

    pub fn read(path: &Path) -> Result<Self> {
        let text =
            fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        let mut figures = Self::default();
        figures.add_lines(&text)?;
        Ok(figures)
    }

    pub fn text(&self, table: &str, row: &str, column: &str) -> Result<&str> {
        let figure = self
            .0
            .iter()
            .find(|f| f.table == table && f.row == row && f.column == column);
        let figure =
            figure.with_context(|| format!("{table} / {row} / {column} was not measured"))?;
        Ok(&figure.value)
    }

    pub fn get(&self, table: &str, row: &str, column: &str) -> Result<f64> {
        Ok(self.text(table, row, column)?.parse()?)
    }

    pub fn rows(&self, table: &str) -> Vec<&str> {
        let mut rows = Vec::new();
        for figure in self.0.iter().filter(|figure| figure.table == table) {
            if !rows.contains(&figure.row.as_str()) {
                rows.push(&figure.row);
            }
        }
        rows
    }
}

impl Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|figure| {
            writeln!(
                f,
                "{}\t{}\t{}\t{}",
                figure.table, figure.row, figure.column, figure.value
            )
        })
    }
}

/// The `K` tab-separated fields of a line.
pub fn fields<const K: usize>(line: &str) -> Result<[&str; K]> {
    let fields: Vec<&str> = line.split('\t').collect();
    fields
        .try_into()
        .ok()
        .with_context(|| format!("expected {K} fields in {line:?}"))
}
