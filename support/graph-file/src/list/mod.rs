//! Reads pairs in brackets, as Rust, Python and JSON write them.
//!
//! An entry is a tuple, or an object with keys such as `source` and `target`. The entries stand
//! alone or in one list. That list may be inside a declaration, a call or a JSON document.

mod token;

use std::collections::{HashMap, HashSet};

use crate::error::{Error, Problem};
use crate::graph::Builder;
use crate::options::{Column, Format, Settings};
use crate::scanner::Scanner;
use crate::text::is_number;
use crate::titles::{self, End};
use crate::warning::WarningKind;

/// Whether `text` starts with a bracket, after any declaration.
pub fn starts_like_list(text: &str) -> bool {
    let mut scanner = Scanner::new(text, Format::List);
    token::skip_declaration(&mut scanner);
    let word = scanner.peek_word(|c| !"([{".contains(c));
    // `f(a, b)` is more likely a name than an edge.
    matches!(token::open(&mut scanner), Ok(Some(_)))
        && (!word.ends_with(char::is_alphanumeric) || token::is_at_bracket(&scanner))
}

pub fn read(text: &str, options: &Settings, graph: &mut Builder) -> Result<(), Error> {
    let mut scanner = Scanner::new(text, Format::List);
    token::skip_declaration(&mut scanner);
    let mut parser = Parser {
        scanner,
        options,
        graph,
        listed: HashSet::new(),
        joined: HashMap::new(),
        at_first_tuple: true,
    };
    parser.sequence(None)?;
    parser.check_listed()
}

/// What stood between two brackets.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    Entry,
    List,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    options: &'a Settings,
    graph: &'a mut Builder,
    /// The vertices in a document's `nodes`.
    listed: HashSet<String>,
    /// The vertices in edges, each with its first line.
    joined: HashMap<String, usize>,
    at_first_tuple: bool,
}

impl Parser<'_> {
    /// Reads entries, or one list of them, up to `close` or the end of the file. Several lists are
    /// refused, because they could be edges between tuples.
    fn sequence(&mut self, close: Option<&str>) -> Result<(), Error> {
        let mut previous = None;
        // The line of the previous entry, if no comma followed that entry.
        let mut unseparated_line = None;
        while !close.map_or(self.scanner.rest().is_empty(), |close| {
            self.scanner.leave(close)
        }) {
            let start = self.scanner.clone();
            let Some(inner_close) = token::open(&mut self.scanner)? else {
                return Err(start.expected("a pair in brackets, or the list's closing bracket"));
            };
            let group = self.group(inner_close, &start)?;
            if previous.is_some_and(|previous| previous == Group::List || group == Group::List) {
                return Err(start.expected("only one list, of pairs of plain names"));
            }
            let is_side_by_side = close.is_none() && unseparated_line == Some(start.line());
            if is_side_by_side && self.options.format.is_none() {
                self.graph.warn(WarningKind::Coordinates, start.line());
            }
            previous = Some(group);
            unseparated_line = Some(start.line());
            while self.scanner.eat(",") || self.scanner.eat(";") {
                unseparated_line = None;
            }
        }
        Ok(())
    }

    /// Reads what follows the opening bracket at `start`.
    fn group(&mut self, close: &str, start: &Scanner) -> Result<Group, Error> {
        let mut ahead = self.scanner.clone();
        if token::name(&mut ahead).is_ok() && ahead.eat(":") {
            return self.object(close, start);
        }
        let is_wrapped_name = self.scanner.rest().starts_with("np.")
            && token::name(&mut self.scanner.clone()).is_ok();
        if self.scanner.rest().starts_with(close)
            || (token::is_at_bracket(&self.scanner) && !is_wrapped_name)
        {
            self.sequence(Some(close))?;
            return Ok(Group::List);
        }
        self.tuple(close, start.line())?;
        Ok(Group::Entry)
    }

    fn tuple(&mut self, close: &str, line: usize) -> Result<(), Error> {
        let columns = self.options.columns.as_ref().unwrap_or(&Column::FIRST_TWO);
        let mut ends = [None, None];
        let mut others = Vec::new();
        let mut index = 0;
        // NumPy writes no commas, but `(a b, 1)` may have a name with a space.
        let mut has_commas = None;
        while !self.scanner.leave(close) {
            let field = Column::Index(index);
            match columns.iter().position(|column| *column == field) {
                Some(end) => ends[end] = Some(token::name(&mut self.scanner)?),
                None => others.push(token::skip_value(&mut self.scanner)?),
            }
            let comma = self.scanner.eat(",");
            if !self.scanner.rest().starts_with(close) && *has_commas.get_or_insert(comma) != comma
            {
                return Err(self.scanner.expected(
                    "a comma between all fields, and quotes around a name with a space",
                ));
            }
            index += 1;
        }
        let pair = match ends {
            [Some(from), Some(to)] => [from, to],
            [Some(name), None] if self.options.columns.is_none() => {
                return Err(Problem::OneName(name).at(line));
            }
            [from, _] => {
                let missing = &columns[usize::from(from.is_some())];
                return Err(Problem::NoColumn(missing.clone()).at(line));
            }
        };
        if std::mem::take(&mut self.at_first_tuple) {
            match self.options.header {
                Some(true) => return Ok(()),
                None if pair.iter().all(|name| titles::is_title(name)) => {
                    self.graph
                        .warn(WarningKind::MaybeHeader(pair.join(", ")), line);
                }
                _ => {}
            }
        }
        match others[..] {
            _ if self.options.columns.is_some() => {}
            [] | ["{}"] => {}
            [other] if is_number(other) || other.starts_with('{') => self
                .graph
                .warn(WarningKind::Ignored(other.to_owned()), line),
            _ => {
                let names = pair.into_iter().chain(others.into_iter().map(String::from));
                return Err(Problem::ExtraNames(names.collect()).at(line));
            }
        }
        self.edge(pair, line)
    }

    /// Reads an edge with named ends, or a document with `edges` or `links`.
    fn object(&mut self, close: &str, start: &Scanner) -> Result<Group, Error> {
        let mut ends = [None, None];
        let mut has_edges = false;
        while !self.scanner.leave(close) {
            let line = self.scanner.line();
            let key = self.key()?;
            let is_list = self.scanner.rest().starts_with('[');
            let end = match &self.options.columns {
                Some(columns) => columns.iter().position(|column| column.is_titled(&key)),
                None => titles::end(&key).map(|end| usize::from(end == End::Later)),
            };
            match (end, key.to_lowercase().as_str()) {
                (Some(end), _) if ends[end].is_none() && !is_list => {
                    ends[end] = Some(token::name(&mut self.scanner)?)
                }
                (_, "edges" | "links") if is_list => {
                    token::open(&mut self.scanner)?;
                    self.sequence(Some("]"))?;
                    has_edges = true;
                }
                (_, "nodes" | "vertices") if is_list => self.vertices()?,
                (_, name) => match (name, token::skip_value(&mut self.scanner)?) {
                    ("directed", "false" | "False") => return Err(Problem::Undirected.at(line)),
                    ("directed" | "multigraph", _) | (_, "{}") => {}
                    _ if self.options.columns.is_some() => {}
                    _ => self.graph.warn(WarningKind::Ignored(key), line),
                },
            }
            self.scanner.eat(",");
        }
        match ends {
            [None, None] if has_edges => Ok(Group::List),
            [Some(from), Some(to)] => self.edge([from, to], start.line()).map(|()| Group::Entry),
            _ => Err(start.expected(
                "the key `edges`, the keys `source` and `target`, or two that `--columns` names",
            )),
        }
    }

    fn key(&mut self) -> Result<String, Error> {
        let key = token::scalar(&mut self.scanner)?;
        if !self.scanner.eat(":") {
            return Err(self.scanner.expected("`:`"));
        }
        Ok(key)
    }

    /// Reads a list of names, or of objects that each have an `id`.
    fn vertices(&mut self) -> Result<(), Error> {
        token::open(&mut self.scanner)?;
        while !self.scanner.leave("]") {
            let start = self.scanner.clone();
            let mut name = None;
            if self.scanner.eat("{") {
                while !self.scanner.eat("}") {
                    if self.key()? == "id" {
                        name = Some(token::name(&mut self.scanner)?);
                    } else {
                        token::skip_value(&mut self.scanner)?;
                    }
                    self.scanner.eat(",");
                }
            } else {
                name = Some(token::name(&mut self.scanner)?);
            }
            let name = name.ok_or_else(|| start.expected("a vertex with an `id`"))?;
            self.graph.vertex(&name, start.line())?;
            self.listed.insert(name);
            self.scanner.eat(",");
        }
        Ok(())
    }

    fn edge(&mut self, [from, to]: [String; 2], line: usize) -> Result<(), Error> {
        self.graph.pair([&from, &to], line)?;
        for name in [from, to] {
            self.joined.entry(name).or_insert(line);
        }
        Ok(())
    }

    /// Refuses an edge whose end is not in `nodes`. Some programs write the ends as indices into
    /// `nodes`, and reading those as names would add every vertex twice.
    fn check_listed(&self) -> Result<(), Error> {
        let unlisted = self
            .joined
            .iter()
            .filter(|(name, _)| !self.listed.is_empty() && !self.listed.contains(*name));
        let Some((line, name)) = unlisted.map(|(name, &line)| (line, name)).min() else {
            return Ok(());
        };
        Err(Problem::syntax(Format::List, "a listed vertex", &format!("{name:?}")).at(line))
    }
}
