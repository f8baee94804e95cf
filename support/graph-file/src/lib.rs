//! Reads a graph from a text file: pairs as for `tsort`, a table, arrows, a list of pairs, or
//! Graphviz. `docs/graph-files.md` describes the formats.
//!
//! The result is a [`NamedGraph`], with a [`Warning`] for each guess and for everything that was
//! left out, or an [`Error`] that gives the line, the cause and the fix.
//!
//! ```
//! let graph = graph_file::parse(b"# start-up\r\nclock, left motor\r\nled, led\r\n")?;
//! assert_eq!(graph.names, ["clock", "left motor", "led"]);
//! assert_eq!(graph.edges, [(0, 1)]);
//! # Ok::<(), graph_file::Error>(())
//! ```

mod arrows;
mod decode;
mod detect;
mod dot;
mod error;
mod flags;
mod graph;
mod list;
mod options;
mod scanner;
mod table;
mod text;
mod titles;
mod tsort;
mod warning;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use error::{Error, Problem};
pub use flags::Options;
pub use graph::NamedGraph;
pub use options::{Column, Format, Limits, Settings};
pub use text::Excerpt;
pub use warning::{Warning, WarningKind};

/// The whole file is held in memory, so its size needs a limit.
const MAX_BYTES: u64 = 256 << 20;

/// Reads the graph in the file at `path`, with the default options.
pub fn read(path: impl AsRef<Path>) -> Result<NamedGraph, Error> {
    Settings::default().read(path.as_ref())
}

/// Reads a graph from the contents of a file, with the default options.
pub fn parse(bytes: &[u8]) -> Result<NamedGraph, Error> {
    Settings::default().parse(bytes)
}

impl Settings {
    /// Reads the graph in the file at `path`. The error does not repeat the path.
    pub fn read(&self, path: &Path) -> Result<NamedGraph, Error> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
            .map_err(Error::Io)?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(Error::TooLong(MAX_BYTES));
        }
        self.parse(&bytes)
    }

    /// Reads a graph from the contents of a file.
    pub fn parse(&self, bytes: &[u8]) -> Result<NamedGraph, Error> {
        let mut text = decode::decode(bytes)?;
        decode::blank_first_lines(&mut text, self.skip);
        if self.format != Some(Format::Tsort) {
            decode::blank_fences(&mut text);
        }

        let format = match self.format {
            Some(format) => format,
            None if self.separator.is_some() => Format::Table,
            None => detect::format(&text, self)?,
        };
        if let Some(flag) = self.unused_by(format) {
            return Err(Error::Flag { flag, format });
        }
        let mut graph = graph::Builder::new(self.limits);
        match format {
            Format::Arrows => arrows::read(&text, self, &mut graph),
            Format::Dot => dot::read(&text, &mut graph),
            Format::List => list::read(&text, self, &mut graph),
            Format::Table => table::read(&text, self, &mut graph),
            Format::Tsort => tsort::read(&text, &mut graph),
        }?;
        if self.format.is_none() {
            graph.warn_of_lookalikes();
        }
        graph.finish()
    }
}
