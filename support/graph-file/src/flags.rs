//! The flags that say how to read a graph file.

use std::path::Path;

use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};

use crate::{Column, Error, Format, Limits, NamedGraph, Settings};

/// How to read a file.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading a graph file (see docs/graph-files.md)")]
pub struct Options {
    /// The file's format, if it is not detected correctly
    #[arg(long, value_parser = PossibleValuesParser::new(Format::ALL.map(Format::name)).try_map(format))]
    format: Option<Format>,
    /// Ignore this many lines at the top
    #[arg(long, value_name = "LINES")]
    skip: Option<usize>,
    /// Whether the first row of a table or a list holds the titles of its columns
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// The columns of the earlier and the later vertex, by title or by number from 1
    #[arg(long, value_name = "BEFORE,AFTER", value_parser = columns)]
    columns: Option<[Column; 2]>,
    /// The only character that separates a table's cells, or `tab` or `space`
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    separator: Option<char>,
    /// Read `#`, `%` and `//` as parts of names
    #[arg(long)]
    no_comments: bool,
}

impl Options {
    /// Reads the file at `path`, and prints its warnings.
    pub fn read(&self, path: &Path, limits: Limits) -> Result<NamedGraph, Error> {
        let graph = self.settings(limits).read(path)?;
        for warning in &graph.warnings {
            eprintln!("warning: {}: {warning}", path.display());
        }
        Ok(graph)
    }

    /// Reads a graph from the contents of a file.
    pub fn parse(&self, bytes: &[u8], limits: Limits) -> Result<NamedGraph, Error> {
        self.settings(limits).parse(bytes)
    }

    fn settings(&self, limits: Limits) -> Settings {
        Settings {
            format: self.format,
            skip: self.skip.unwrap_or(0),
            header: self.header,
            columns: self.columns.clone(),
            separator: self.separator,
            no_comments: self.no_comments,
            limits,
        }
    }
}

fn format(name: String) -> Result<Format, &'static str> {
    let format = Format::ALL.into_iter().find(|format| format.name() == name);
    format.ok_or("no such format")
}

fn columns(text: &str) -> Result<[Column; 2], &'static str> {
    let columns: Vec<Column> = text.split(',').map(Column::from).collect();
    let columns = <[Column; 2]>::try_from(columns).ok();
    columns
        .filter(|[from, to]| from != to)
        .ok_or("give two different columns, such as `1,2` or `cause,effect`")
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text
            .parse()
            .ok()
            .filter(|character| !"\"\n".contains(*character))
            .ok_or("give one character other than a quote, or `tab` or `space`"),
    }
}
