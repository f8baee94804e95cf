//! Turns the rows of a table or a list into edges.

use std::collections::HashSet;

use crate::text::{is_number, show};
use crate::{Builder, Options, Result, header};

pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn names(&self, ends: [usize; 2]) -> [&str; 2] {
        ends.map(|end| self.cells.get(end).map_or("", String::as_str))
    }

    /// Returns the positions of the cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&at| !self.cells[at].is_empty())
    }

    pub fn show(&self) -> String {
        show(&self.cells.join(" | "))
    }
}

/// `separator` is `None` for the rows of a list.
pub fn read(
    rows: impl Iterator<Item = Result<Row>>,
    separator: Option<char>,
    options: &Options,
    graph: &mut Builder,
) -> Result {
    let mut rows = rows.filter(|row| !matches!(row, Ok(row) if row.filled().count() == 0));
    // Only repeats make a file within the limits longer than this, so no more rows are held.
    let most = graph.limits.edges.saturating_add(graph.limits.vertices);
    let head: Vec<Row> = rows.by_ref().take(most.max(1000)).collect::<Result<_>>()?;
    let (header, ends) = header::find(&head, separator, options)?;
    let body = &head[header.map_or(0, |at| at + 1)..];
    let header = header.map(|at| &head[at]);
    let has_weights = has_weights(body, ends);
    let last = ends[0].max(ends[1]);
    let is_chosen = options.columns.is_some();

    // Such a cell shows that the row is out of line with the header. pandas leaves the first title out.
    let is_untitled = |header: &Row, at: usize| match header.cells.get(at) {
        Some(title) => title.is_empty() && 0 < at && at < last,
        None => true,
    };
    let lowercase = |row: &Row| row.names(ends).map(str::to_lowercase);

    let mut add = |row: &Row| {
        let (line, names) = (row.line, row.names(ends));
        let others = Vec::from_iter(row.filled().filter(|at| !ends.contains(at)));
        let is_edge = match (header, &others[..]) {
            (Some(header), _) if lowercase(header) == lowercase(row) => return Ok(()),
            (Some(header), _) if others.iter().any(|&at| is_untitled(header, at)) => {
                let fix = format!("`--skip {} --columns BEFORE,AFTER`", header.line);
                let row = row.show();
                stop!(
                    line,
                    "{row} has a cell under no title. Put names in quotes, or give {fix}"
                );
            }
            (Some(_), _) | (None, []) => true,
            (None, &[weight]) => is_chosen || has_weights && is_number(&row.cells[weight]),
            (None, _) => is_chosen,
        };
        match names {
            _ if !is_edge || row.cells.len() <= last => refuse(row, &head, ends, separator),
            [_, ""] | ["", _] if !is_chosen => refuse(row, &head, ends, separator),
            ["", ""] => Ok(()),
            [name, ""] | ["", name] => graph.pair([name, name], line),
            _ => graph.pair(names, line),
        }
    };
    body.iter().try_for_each(&mut add)?;
    rows.try_for_each(|row| add(&row?))
}

/// Whether a number beside an edge can only be its weight.
fn has_weights(rows: &[Row], ends: [usize; 2]) -> bool {
    let is_fraction = |cell: &str| is_number(cell) && cell.contains('.');
    let names = || rows.iter().flat_map(|row| row.names(ends));
    let mut cells = rows.iter().flat_map(|row| &row.cells);
    // In lists of neighbours no vertex starts two rows, and the matrix of a DAG has a row of zeros.
    let starts = HashSet::<&str>::from_iter(names().step_by(2));
    let is_triple = |row: &Row| row.filled().count() == 3 && row.cells[0] != row.cells[1];
    !names().any(is_number)
        || !names().any(is_fraction) && cells.any(|cell| is_fraction(cell))
        || starts.len() < rows.len() && rows.iter().all(is_triple)
}

/// Refuses a row that is not two names, and offers only the flags that suit all of `rows`.
fn refuse(row: &Row, rows: &[Row], ends: [usize; 2], separator: Option<char>) -> Result {
    let (line, [before, after]) = (row.line, ends.map(|end| end + 1));
    let mut flags = String::new();
    let is_alike = |other: &&Row| other.filled().count() == row.filled().count();
    let alike = rows.iter().take_while(is_alike).count();
    if separator.is_some() && (1..rows.len()).contains(&alike) && rows[0].line == line {
        flags += &format!(" For a title, give `--skip {}`.", rows[alike - 1].line);
    }
    if rows.iter().all(|row| row.cells.len() >= before.max(after)) {
        flags += " To read just two columns, where an empty cell means no edge, give ";
        flags += &format!("`--columns {before},{after}`.");
    }
    let is_even = rows.iter().flat_map(Row::filled).count() % 2 == 0;
    if is_even && matches!(separator, Some(' ' | '\t')) {
        flags += " If the names come in pairs wherever the lines end, give `--format tsort`.";
    }
    stop!(
        line,
        "{} is not a pair of names.{flags} Lists of neighbours are not read: write one pair a \
         line, with one separator, and `a a` for a vertex with no edge",
        row.show()
    )
}
