//! Why a file was refused, and what to do about it.

use std::{fmt, io};

use crate::options::{Column, Format};
use crate::text::Excerpt;
use crate::warning::Warning;

/// Why a graph file could not be read.
#[derive(Debug)]
pub enum Error {
    /// The file could not be opened or read.
    Io(io::Error),
    /// The file has more than this many bytes.
    TooLong(u64),
    /// The file has no vertex. The first warning, if there is one, may explain why.
    Empty(Option<Warning>),
    /// A flag has no meaning for the file's format.
    Flag {
        /// The flag.
        flag: &'static str,
        /// The format, given or detected.
        format: Format,
    },
    /// A line is malformed or ambiguous, or exceeds a limit.
    Line {
        /// The line's number, from 1.
        line: usize,
        /// What is wrong with it.
        problem: Problem,
    },
}

/// What is wrong with one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// The bytes are not Unicode text, and nothing says which code page they are in.
    Encoding,
    /// The line has a control character, as a binary file does.
    Control(char),
    /// A quoted name does not end, or other text follows it directly.
    Quote,
    /// The line has only this name.
    OneName(String),
    /// The line has these names, and nothing says which two are the edge.
    ExtraNames(Vec<String>),
    /// These column titles do not say which vertex comes first.
    Direction([String; 2]),
    /// The line lacks this column, which `--columns` selects.
    NoColumn(Column),
    /// This text may be one name with spaces in it, or several names.
    Spaces(String),
    /// These two names are one number, and may or may not be one vertex.
    Spelling([String; 2]),
    /// The line has a spreadsheet's error value, which would be misread as a comment.
    ErrorValue(&'static str),
    /// This name ends with a colon, as in a makefile's rule.
    Rule(String),
    /// This word stands between two names, and its direction is unknown.
    Relation(String),
    /// The line seems to be in this format, and the file is read as a table.
    Mixed(Format),
    /// The file seems to be of this kind, which is not read.
    Unsupported(&'static str),
    /// The graph is undirected.
    Undirected,
    /// The text breaks its format's grammar.
    Syntax {
        /// The format, given or detected.
        format: Format,
        /// What the grammar allows here.
        expected: &'static str,
        /// The rest of the line, which is empty at the end of the file.
        found: String,
    },
    /// The line brings the number of vertices past this limit.
    TooManyVertices(usize),
    /// The line brings the number of distinct edges past this limit.
    TooManyEdges(usize),
}

impl Error {
    /// Whether the graph is larger than the [`Limits`](crate::Limits).
    pub fn is_past_limit(&self) -> bool {
        use Problem::{TooManyEdges, TooManyVertices};
        matches!(
            self,
            Self::Line {
                problem: TooManyVertices(_) | TooManyEdges(_),
                ..
            }
        )
    }
}

impl Problem {
    pub(crate) fn syntax(format: Format, expected: &'static str, found: &str) -> Self {
        Self::Syntax {
            format,
            expected,
            found: found.to_owned(),
        }
    }

    pub(crate) fn at(self, line: usize) -> Error {
        Error::Line {
            line,
            problem: self,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "cannot read the file: {error}"),
            Self::TooLong(bytes) => write!(f, "the file is longer than {} MiB", bytes >> 20),
            Self::Empty(None) => f.write_str(
                "the file names no vertex; write one pair a line, such as `a b` for a before b",
            ),
            Self::Empty(Some(warning)) => write!(f, "the file names no vertex; {warning}"),
            Self::Flag { flag, format } => write!(
                f,
                "`{flag}` does not apply to the format `{}`; drop it, or pass another `--format`",
                format.name()
            ),
            Self::Line { line, problem } => write!(f, "line {line}: {problem}"),
        }
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SAVE_AS: &str = "save the file as plain text or CSV in UTF-8";
        match self {
            Self::Encoding => write!(f, "not valid UTF-8 or UTF-16; {SAVE_AS}"),
            Self::Control(character) => write!(f, "control character U+{:04X}; {SAVE_AS}", u32::from(*character)),
            Self::Quote => f.write_str("a quoted name must end with a quote, then a separator; write a quote inside it as \"\", or pass `--format tsort` if quotes are part of the names"),
            Self::OneName(name) => write!(f, "expected two names, found only `{}`; write a name twice for a vertex with no edge, pass `--separator` if it holds both names, or `--skip` if it is a title", Excerpt(name)),
            Self::ExtraNames(names) => write!(f, "expected two names, found {} (`{}`); pass `--columns 1,2` or the like to pick two, `--format tsort` if the line is a series of pairs, `--separator` if only one character separates names, or `--skip` if it is a title", names.len(), Excerpt(&names.join("`, `"))),
            Self::Direction([first, second]) => write!(f, "the titles `{}` and `{}` leave open which comes before the other; pass `--columns` with both, the earlier one first, such as `--columns 2,1`", Excerpt(first), Excerpt(second)),
            Self::NoColumn(column) => write!(f, "there is no column `{}`; give `--columns` two titles, or two numbers from 1", Excerpt(&column.to_string())),
            Self::Spaces(text) => write!(f, "`{}` could be one name or several; put double quotes around each name on the line, or pass `--separator` to say what separates them", Excerpt(text)),
            Self::Spelling([here, elsewhere]) => write!(f, "`{}` is also written `{}`; use one spelling, or pass `--format table` if they are two vertices", Excerpt(here), Excerpt(elsewhere)),
            Self::ErrorValue(value) => write!(f, "`{value}` is a spreadsheet's error value; correct the cell or delete the row"),
            Self::Rule(name) => write!(f, "the colon in `{}` suggests a makefile's rule or an adjacency list, which run in opposite directions; write one pair a line, the earlier name first, or pass `--format table` if the colon is part of the name", Excerpt(name)),
            Self::Relation(word) => write!(f, "`{}` stands between two names; pass `--columns 1,3` if the first comes before the second, `--columns 3,1` if after, or `--format tsort` if it is a name too", Excerpt(word)),
            Self::Mixed(format) => write!(f, "this looks like the format `{0}` inside a table; pass `--format {0}` if it is, with `--skip` for any title, or `--format table` if these are names", format.name()),
            Self::Unsupported(kind) => write!(f, "this looks like {kind}, which is not read; write one pair of names a line, or pass `--format` if it is something else"),
            Self::Undirected => f.write_str("the graph is undirected, so it does not say which vertex comes first; write a `digraph` with edges such as `a -> b`"),
            Self::Syntax { format, expected, found } => {
                write!(f, "expected {expected}, found ")?;
                match found.as_str() {
                    "" => f.write_str("the end of the file")?,
                    found => write!(f, "`{}`", Excerpt(found))?,
                }
                write!(f, " (read as `--format {}`)", format.name())
            }
            Self::TooManyVertices(limit) => write!(f, "the graph has more than {limit} vertices"),
            Self::TooManyEdges(limit) => write!(f, "the graph has more than {limit} edges"),
        }
    }
}
