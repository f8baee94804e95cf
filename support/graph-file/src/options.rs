//! What the user says about a file, so that the reader need not guess.

use std::fmt;

/// How to read a file. Each field except `limits` is the demo's flag of the same name.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The format. Giving it also accepts names that look like another format's syntax.
    pub format: Option<Format>,
    /// How many lines to ignore at the top.
    pub skip: usize,
    /// Whether a table or a list has a header. With `Some(false)` it has no title either.
    pub header: Option<bool>,
    /// The columns of the earlier and the later vertex, in a table or a list.
    pub columns: Option<[Column; 2]>,
    /// The only character that separates a table's cells. A space stands for one or more blanks.
    pub separator: Option<char>,
    /// Whether `#`, `%` and `//` are ordinary text, in the formats `table` and `arrows`.
    pub no_comments: bool,
    /// Reading stops as soon as the graph is larger than this.
    pub limits: Limits,
}

impl Settings {
    /// Returns a flag that was given but would have no effect on `format`.
    pub(crate) fn unused_by(&self, format: Format) -> Option<&'static str> {
        let table = format == Format::Table;
        let has_columns = table || format == Format::List;
        let needs_comments = matches!(format, Format::Dot | Format::List);
        [
            ("--header", self.header.is_some() && !has_columns),
            ("--separator", self.separator.is_some() && !table),
            ("--columns", self.columns.is_some() && !has_columns),
            ("--no-comments", self.no_comments && needs_comments),
        ]
        .into_iter()
        .find_map(|(flag, unused)| unused.then_some(flag))
    }
}

/// A way to write a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// One edge per row: CSV, a spreadsheet's export, or an edge list.
    Table,
    /// The format of POSIX `tsort`: blanks separate the names, and no other character is special.
    Tsort,
    /// Lines such as `a -> b -> c`.
    Arrows,
    /// Pairs in brackets, as Rust, Python and JSON write them.
    List,
    /// A Graphviz `digraph`.
    Dot,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 5] = [
        Self::Table,
        Self::Tsort,
        Self::Arrows,
        Self::List,
        Self::Dot,
    ];

    /// The value of `--format`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Tsort => "tsort",
            Self::Arrows => "arrows",
            Self::List => "list",
            Self::Dot => "dot",
        }
    }
}

/// A column of a table, or a field of a list's entries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// Its position, from 0. Users count from 1.
    Index(usize),
    /// Its title in the header or its key in an object. Case is ignored.
    Title(String),
}

impl Column {
    pub(crate) const FIRST_TWO: [Self; 2] = [Self::Index(0), Self::Index(1)];

    pub(crate) fn is_titled(&self, text: &str) -> bool {
        matches!(self, Self::Title(title) if title.to_lowercase() == text.trim().to_lowercase())
    }
}

impl From<&str> for Column {
    fn from(text: &str) -> Self {
        match text.trim().parse::<usize>() {
            Ok(number @ 1..) => Self::Index(number - 1),
            _ => Self::Title(text.trim().to_owned()),
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => write!(f, "{}", index.saturating_add(1)),
            Self::Title(title) => f.write_str(title),
        }
    }
}

/// The largest graph that the caller can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The largest number of vertices.
    pub vertices: usize,
    /// The largest number of distinct edges.
    pub edges: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            vertices: 1 << 20,
            edges: 1 << 22,
        }
    }
}
