//! The flags with which the user says how to read a file.

use std::fmt;

use clap::builder::BoolishValueParser;

/// How to read a file.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading a graph file (see docs/graph-files.md)")]
pub struct Options {
    /// The file's format. Names are then taken as they are written
    #[arg(long)]
    pub(crate) format: Option<Format>,
    /// Ignore this many lines at the top
    #[arg(long, value_name = "LINES")]
    pub(crate) skip: Option<usize>,
    /// Whether the first row of a table or a list holds the titles of its columns
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub(crate) header: Option<bool>,
    /// The columns of the earlier and the later vertex, by title or by number from 1
    #[arg(long, value_name = "BEFORE,AFTER", value_parser = columns)]
    pub(crate) columns: Option<[String; 2]>,
    /// The character that separates a table's cells, or `tab` or `space`
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    pub(crate) separator: Option<char>,
    /// Read `#`, `%` and `//` as parts of names
    #[arg(long)]
    pub(crate) no_comments: bool,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Table,
    Tsort,
    Arrows,
    List,
    Dot,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl Options {
    /// Returns the positions that `--columns` selects, if it gives numbers or some of `titles`.
    pub(crate) fn columns_in(&self, titles: &[String]) -> Option<[usize; 2]> {
        let position = |column: &String| match column.parse::<usize>() {
            Ok(number @ 1..) => Some(number - 1),
            _ => titles.iter().position(|t| t.to_lowercase() == *column),
        };
        let [before, after] = self.columns.as_ref()?;
        Some([position(before)?, position(after)?])
    }
}

fn columns(text: &str) -> Result<[String; 2], &'static str> {
    let columns = Vec::from_iter(text.split(',').map(|column| column.trim().to_lowercase()));
    let columns = <[String; 2]>::try_from(columns).ok();
    columns
        .filter(|[before, after]| before != after)
        .ok_or("give two different columns, such as `1,2` or `cause,effect`")
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" | b"\t" => Ok('\t'),
        b"space" => Ok(' '),
        &[byte @ b' '..=b'~'] if byte != b'"' => Ok(byte.into()),
        _ => Err("give one ASCII character other than a quote, or `tab` or `space`"),
    }
}
