//! Reads a graph from a text file. `docs/graph-files.md` describes the formats.
//!
//! The reader does not guess. A file that could be read in two ways is an [`Error`], which gives the
//! line, the cause, and the flags that select each reading.

/// Returns an [`Error`] at a line, with a message as for `format!`.
macro_rules! stop {
    ($line:expr, $($message:tt)+) => {
        return Err(crate::Error(format!("line {}: {}", $line, format_args!($($message)+))))
    };
}

/// Returns a regular expression that is compiled once.
macro_rules! regex {
    ($($pattern:expr),+) => {{
        static REGEX: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new(&[$($pattern),+].concat()).unwrap());
        &*REGEX
    }};
}

mod arrows;
mod dot;
mod doubts;
mod graph;
mod header;
mod list;
mod options;
mod rows;
mod table;
mod text;

use std::{fmt, fs::File, io::Read, path::Path};

use graph::Builder;
pub use graph::{Limits, NamedGraph};
use options::Format;
pub use options::Options;

/// The whole file is held in memory, so its size needs a limit.
const MAX_BYTES: usize = 32 << 20;

/// Why a file was not read, and what to do about it. The message does not repeat the file's path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

type Result<T = (), E = Error> = std::result::Result<T, E>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl Options {
    /// Reads the graph in the file at `path`.
    pub fn read(&self, path: &Path, limits: Limits) -> Result<NamedGraph> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Error(error.to_string()))?;
        self.parse(&bytes, limits)
    }

    /// Reads a graph from the contents of a file.
    pub fn parse(&self, bytes: &[u8], limits: Limits) -> Result<NamedGraph> {
        if bytes.len() > MAX_BYTES {
            let mebibytes = MAX_BYTES >> 20;
            return Err(Error(format!("the file has more than {mebibytes} MiB")));
        }
        let text = text::decode(bytes, self.skip.unwrap_or(0))?;
        let format = self.format.unwrap_or_else(|| self.detect(&text));
        let has_columns = matches!(format, Format::Table | Format::List);
        if !has_columns && (self.header.is_some() || self.columns.is_some()) {
            return Err(Error(format!("`{format}` takes no --columns or --header")));
        } else if self.format.is_none() {
            doubts::check_text(&text, format, self)?;
        }
        let mut graph = Builder::default();
        graph.limits = limits;
        match format {
            Format::Table => table::read(&text, self, &mut graph),
            Format::Tsort => table::read_tsort(&text, &mut graph),
            Format::Arrows => arrows::read(&text, self, &mut graph),
            Format::List => list::read(&text, self, &mut graph),
            Format::Dot => dot::read(&text, &mut graph),
        }?;
        if self.format.is_none() && format != Format::Dot {
            doubts::check_names(&graph, format)?;
        }
        graph.finish()
    }

    /// Tells the format by its syntax. The file's name plays no part.
    fn detect(&self, text: &str) -> Format {
        const DOT: &str = r"(?i)(?:strict\s+)?(?:di)?graph(?:\s[^{\n,]*)?\s*\{[^'}]";
        // A bracket around more than one name.
        const LIST: &str = r"[(\[{][^)\]}]*[,:(\[{]";
        // An arrow below a row of cells is the text of a cell.
        const ABOVE: &str = r#"(?:[^,;\t|\n]*\n)*(?:[^"\n]|"[^"\n]*")*?"#;
        match () {
            _ if self.separator.is_some() => Format::Table,
            _ if regex!(text::START, DOT).is_match(text) => Format::Dot,
            _ if regex!(text::START, list::DECLARATION, LIST).is_match(text) => Format::List,
            _ if regex!(r"\A", ABOVE, arrows::ARROW).is_match(&text::uncomment(text, self)) => {
                Format::Arrows
            }
            _ => Format::Table,
        }
    }
}
