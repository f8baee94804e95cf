//! What the reader guessed or left out, and how to tell it otherwise.

use std::fmt;

use crate::text::Excerpt;

/// A doubt about a file that was read all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// The first line with a doubt of this kind, from 1.
    pub line: usize,
    /// The doubt about that line.
    pub doubt: Doubt,
    /// How many more of the kind follow.
    pub more: usize,
}

/// What was guessed or left out on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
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
    /// This last row was read as an edge, but may sum up a spreadsheet.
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
    /// A tab parts these two names, in which `tsort` would see more.
    Tab([String; 2]),
    /// This text was read as one name, but may be several.
    Spaces(String),
    /// This cell was read as one name, but may list several.
    SeveralNames(String),
    /// Commas beside an arrow were read as parting vertices, but may part a weight or a label.
    Commas,
    /// This name's quotes hold a line break.
    LineBreak(String),
    /// This name has no partner, and was read as a vertex alone.
    Alone(String),
    /// An arrow from this vertex to itself was left out.
    Loop(String),
    /// The file says that edges have no direction, or are drawn against it.
    Direction,
    /// Two pairs in brackets stand side by side, and may be two vertices.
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
        match &self.doubt {
            Doubt::Title(text) => write!(f, "skipped `{}` as a title; pass `--skip {}` if it is one, or `--header no` if it names vertices", Excerpt(text), line + self.more),
            Doubt::Header([from, to]) => write!(f, "skipped as a header, with edges from `{}` to `{}`; pass `--header yes` if it is one, `--header no` if it is an edge, or `--columns` to choose others", Excerpt(from), Excerpt(to)),
            Doubt::MaybeHeader(text) => write!(f, "read `{}` as part of the graph, but it may be a header or a title; pass `--header yes` for a header, `--skip {line}` for a title, or `--header no` for an edge", Excerpt(text)),
            Doubt::MaybeColumnNumbers(text) => write!(f, "read `{}` as an edge, but it may be the header that pandas writes for unnamed columns; pass `--header yes` if it is a header, or `--header no` if it is an edge", Excerpt(text)),
            Doubt::MaybeCounts(text) => write!(f, "read `{}` as an edge, but it may count the vertices and edges; pass `--skip {line}` if it does, or `--header no` if not", Excerpt(text)),
            Doubt::MaybeTotal(text) => write!(f, "read `{}` as an edge, but it may be a row of totals; delete it if so, or pass `--format table` if not", Excerpt(text)),
            Doubt::Ignored(text) => write!(f, "ignored `{}`; pass `--columns 1,2` or the like to say which fields are the names, or `--format tsort` if all are", Excerpt(text)),
            Doubt::Comment(text) => write!(f, "skipped `{}` as a comment; pass `--no-comments` if it holds names, or put a space after the mark if not", Excerpt(text)),
            Doubt::OddName(name) => write!(f, "read `{}` as a name, punctuation included; pass `--format table` if it is one, `--format arrows` if it is an edge, or start the line with # if it is a comment", Excerpt(name)),
            Doubt::Placeholder(name) => write!(f, "read `{}` as a name; pass `--format table` if it is one, or write the other name twice for a vertex with no edge", Excerpt(name)),
            Doubt::Lookalike([here, earlier]) => write!(f, "read `{}` and `{}` as two vertices; use one spelling if they are one, or pass `--format` if not", Excerpt(here), Excerpt(earlier)),
            Doubt::SeveralPairs(count) => write!(f, "read {count} names in pairs, as tsort does; pass `--format tsort` if that is right, or `--columns 1,2` if only the first two are an edge"),
            Doubt::AcrossLines([from, to]) => write!(f, "paired `{}` with `{}` from a later line, as tsort does; pass `--format tsort` if that is right, or write a name twice for a vertex with no edge", Excerpt(from), Excerpt(to)),
            Doubt::Tab([from, to]) => write!(f, "read one edge from `{}` to `{}`, but tsort would take each word for a name and pair those; pass `--separator tab` for the first reading, or `--format tsort` for the second", Excerpt(from), Excerpt(to)),
            Doubt::Spaces(name) => write!(f, "read `{}` as one name; put double quotes around it if it is one, or `;` between two edges on a line (`--format arrows` accepts spaces in a chain's first and last names)", Excerpt(name)),
            Doubt::SeveralNames(cell) => write!(f, "read `{}` as one name; pass `--format table` if it is one, or give each name its own row", Excerpt(cell)),
            Doubt::Commas => f.write_str("read all that commas part as vertices, each with an edge; pass `--format arrows` if that is right, or remove weights and labels"),
            Doubt::LineBreak(name) => write!(f, "read `{}` as one name, because its quotes end on a later line", Excerpt(name)),
            Doubt::Alone(name) => write!(f, "`{}` has no partner here, so the line adds a vertex and no edge", Excerpt(name)),
            Doubt::Loop(name) => write!(f, "left out the edge from `{}` to itself", Excerpt(name)),
            Doubt::Direction => f.write_str("edges are marked as undirected or reversed, but each was read from its first name to its second"),
            Doubt::Coordinates => f.write_str("read two pairs in brackets as two edges; pass `--format list` if they are, or `--format tsort` if each is a vertex"),
        }
    }
}
