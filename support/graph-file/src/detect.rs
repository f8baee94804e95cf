//! Detects a file's format from its first lines. A file that could be a table is read as a table.

use crate::error::{Error, Problem};
use crate::options::{Format, Settings};
use crate::scanner::Scanner;
use crate::table::{Row, Rows};
use crate::text::{has_arrow, is_balanced, sample};
use crate::{dot, list};

const LINES_SAMPLED: usize = 50;

/// The first characters of formats that would otherwise be misread as a table with a title.
const UNSUPPORTED: [(&str, &str); 6] = [
    ("<?xml", "XML"),
    ("<graphml", "GraphML"),
    ("graph [\n", "GML"),
    ("*Vertices ", "a Pajek network"),
    ("@startuml", "PlantUML"),
    (
        "% bip ",
        "a bipartite network whose two sides are numbered apart",
    ),
];

pub fn format(text: &str, options: &Settings) -> Result<Format, Error> {
    if dot::is_dot(text) {
        return Ok(Format::Dot);
    }
    let start = Scanner::new(text, Format::Table);
    let sample = sample(start.rest());
    let unsupported = |kind| Err(Problem::Unsupported(kind).at(start.line()));
    if let Some((_, kind)) = UNSUPPORTED
        .iter()
        .find(|(mark, _)| sample.starts_with(mark))
    {
        return unsupported(kind);
    }
    // networkx writes the date in its adjacency lists, but not in its edge lists.
    let mut comments = text.lines().take_while(|line| line.starts_with('#'));
    if comments
        .nth(1)
        .is_some_and(|line| line.starts_with("# GMT "))
    {
        return unsupported("an adjacency list from networkx");
    }
    let first_line = sample.lines().next().unwrap_or_default();
    let row = |line| {
        Rows::new(line, None, !options.no_comments).find_map(|row| {
            row.map(|row| (!row.names.is_empty()).then_some(row))
                .transpose()
        })
    };
    let is_table_row = |row: Row| {
        row.names.len() >= 2
            && row
                .names
                .iter()
                .all(|name| is_balanced(&name.text) && name.text != "=")
    };
    if list::starts_like_list(sample)
        && !row(first_line).is_some_and(|row| row.is_ok_and(is_table_row))
    {
        return Ok(Format::List);
    }

    for line in sample.lines().take(LINES_SAMPLED) {
        match row(line) {
            Some(Ok(row)) if row.has_edge_arrow() => {}
            Some(Err(_)) if has_arrow(line) => {}
            // This is a row of cells, so any arrow further down is the text of a cell.
            Some(Ok(row)) if row.separator.is_some() && !has_arrow(line) => break,
            _ => continue,
        }
        return match first_line.split_whitespace().collect::<Vec<_>>()[..] {
            [
                "graph" | "flowchart",
                "TD" | "TB" | "BT" | "LR" | "RL" | "TD;" | "LR;",
            ] => unsupported("a Mermaid chart"),
            _ => Ok(Format::Arrows),
        };
    }
    Ok(Format::Table)
}
