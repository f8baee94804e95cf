//! What the reader guessed or left out, and how to tell it otherwise.

use std::fmt;

use crate::text::Excerpt;

/// A guess or an omission that did not stop the file from being read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// The first line with a warning of this kind, from 1.
    pub line: usize,
    /// What happened on that line.
    pub kind: WarningKind,
    /// How many more warnings of this kind follow.
    pub more: usize,
}

/// What was guessed or left out on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WarningKind {
    /// This text was skipped as a title or as the graph's size.
    Title(String),
    /// The line was skipped as a header, and edges run between the columns with these titles.
    Header([String; 2]),
    /// This first row was read as an edge, but may be a header or a title.
    MaybeHeader(String),
    /// This first row was read as an edge, but may number the columns, as pandas does.
    MaybeColumnNumbers(String),
    /// This first row was read as an edge, but may count the vertices and edges.
    MaybeCounts(String),
    /// This last row was read as an edge, but may be a spreadsheet's row of totals.
    MaybeTotal(String),
    /// This field, beside the two names, was ignored.
    Ignored(String),
    /// This text was skipped as a comment, but may hold names.
    Comment(String),
    /// This name may be a comment's mark, a bullet, a rule's target, an edge or half of one.
    OddName(String),
    /// This name may stand for an empty cell.
    Placeholder(String),
    /// These two names are two vertices, but may be two spellings of one.
    Lookalike([String; 2]),
    /// The line has this many names, which were read in pairs.
    SeveralPairs(usize),
    /// This pair starts on the line and ends on a later one.
    AcrossLines([String; 2]),
    /// A tab separates these two names, but `tsort` would also split them at their spaces.
    Tab([String; 2]),
    /// This text was read as one name, but may be several.
    Spaces(String),
    /// This cell was read as one name, but may list several.
    SeveralNames(String),
    /// Each item between commas was read as a vertex, but may be a weight or a label.
    Commas,
    /// This name's quotes hold a line break.
    LineBreak(String),
    /// This name is not part of a pair, and was read as a vertex with no edge.
    Alone(String),
    /// An arrow from this vertex to itself was left out.
    Loop(String),
    /// The file says that edges have no direction, or are drawn against it.
    Direction,
    /// Two pairs in brackets are on one line, and may be the coordinates of two vertices.
    Coordinates,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        if self.more > 0 {
            write!(f, " (and {} more like it)", self.more)?;
        }
        f.write_str(": ")?;
        let line = self.line;
        match &self.kind {
            WarningKind::Title(text) => write!(f, "skipped `{}` as a title; pass `--skip {}` if it is one, or `--header no` if it names vertices", Excerpt(text), line + self.more),
            WarningKind::Header([from, to]) => write!(f, "skipped as a header, with edges from `{}` to `{}`; pass `--header yes` if it is one, `--header no` if it is an edge, or `--columns` to choose others", Excerpt(from), Excerpt(to)),
            WarningKind::MaybeHeader(text) => write!(f, "read `{}` as part of the graph, but it may be a header or a title; pass `--header yes` for a header, `--skip {line}` for a title, or `--header no` for an edge", Excerpt(text)),
            WarningKind::MaybeColumnNumbers(text) => write!(f, "read `{}` as an edge, but it may be the header that pandas writes for unnamed columns; pass `--header yes` if it is a header, or `--header no` if it is an edge", Excerpt(text)),
            WarningKind::MaybeCounts(text) => write!(f, "read `{}` as an edge, but it may count the vertices and edges; pass `--skip {line}` if it does, or `--header no` if not", Excerpt(text)),
            WarningKind::MaybeTotal(text) => write!(f, "read `{}` as an edge, but it may be a row of totals; delete it if so, or pass `--format table` if not", Excerpt(text)),
            WarningKind::Ignored(text) => write!(f, "ignored `{}`; pass `--columns 1,2` or the like to say which fields are the names, or `--format tsort` if all are", Excerpt(text)),
            WarningKind::Comment(text) => write!(f, "skipped `{}` as a comment; pass `--no-comments` if it holds names, or put a space after the mark if not", Excerpt(text)),
            WarningKind::OddName(name) => write!(f, "read `{}` as a name, punctuation included; pass `--format table` if it is one, `--format arrows` if it is an edge, or start the line with # if it is a comment", Excerpt(name)),
            WarningKind::Placeholder(name) => write!(f, "read `{}` as a name; pass `--format table` if it is one, or write the other name twice for a vertex with no edge", Excerpt(name)),
            WarningKind::Lookalike([here, earlier]) => write!(f, "read `{}` and `{}` as two vertices; use one spelling if they are one, or pass `--format` if not", Excerpt(here), Excerpt(earlier)),
            WarningKind::SeveralPairs(count) => write!(f, "read {count} names in pairs, as tsort does; pass `--format tsort` if that is right, or `--columns 1,2` if only the first two are an edge"),
            WarningKind::AcrossLines([from, to]) => write!(f, "paired `{}` with `{}` from a later line, as tsort does; pass `--format tsort` if that is right, or write a name twice for a vertex with no edge", Excerpt(from), Excerpt(to)),
            WarningKind::Tab([from, to]) => write!(f, "read one edge from `{}` to `{}`, but tsort would take each word for a name and pair those; pass `--separator tab` for the first reading, or `--format tsort` for the second", Excerpt(from), Excerpt(to)),
            WarningKind::Spaces(name) => write!(f, "read `{}` as one name; put double quotes around it if it is one, or `;` between two edges on a line (`--format arrows` accepts spaces in a chain's first and last names)", Excerpt(name)),
            WarningKind::SeveralNames(cell) => write!(f, "read `{}` as one name; pass `--format table` if it is one, or give each name its own row", Excerpt(cell)),
            WarningKind::Commas => f.write_str("read each item between commas as a vertex with an edge; pass `--format arrows` if that is right, or remove weights and labels"),
            WarningKind::LineBreak(name) => write!(f, "read `{}` as one name, because its quotes end on a later line", Excerpt(name)),
            WarningKind::Alone(name) => write!(f, "`{}` has no partner here, so the line adds a vertex and no edge", Excerpt(name)),
            WarningKind::Loop(name) => write!(f, "left out the edge from `{}` to itself", Excerpt(name)),
            WarningKind::Direction => f.write_str("edges are marked as undirected or reversed, but each was read from its first name to its second"),
            WarningKind::Coordinates => f.write_str("read two pairs in brackets as two edges; pass `--format list` if they are, or `--format tsort` if each is a vertex"),
        }
    }
}
