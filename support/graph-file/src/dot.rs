//! Reads Graphviz's DOT language. Only vertices and edges are kept.
//!
//! `graphviz-rust` 0.9 fails all six tests in `tests/read/dot.rs`, and `dot-parser` 0.6, which is
//! under the GPL, fails five. Both reject valid files (`a, b -> c`, `DiGraph`, `größe`) and read
//! `a:p:ne -> b` as an edge from `e`. Their syntax trees also have no line numbers for messages.

use std::collections::{BTreeSet, HashMap};

use crate::error::{Error, Problem};
use crate::graph::Builder;
use crate::options::Format;
use crate::scanner::Scanner;
use crate::warning::WarningKind;

const NAME: &str = "a name (in double quotes, unless it is a number or a plain word)";

/// Whether `text` starts as a Graphviz file does.
pub fn is_dot(text: &str) -> bool {
    let mut scanner = Scanner::new(text, Format::Dot);
    match opening(&mut scanner) {
        // `graph b {}` is how networkx writes an edge from a vertex called `graph`.
        Ok(directed) => directed || !scanner.rest().starts_with(['}', '\'']),
        // `digraph my-graph {` is broken Graphviz, and no other format.
        Err(_) => {
            let line = Scanner::new(text, Format::Dot).peek_word(|c| c != '\n');
            line.starts_with("digraph ") && line.split_whitespace().skip(2).any(|word| word == "{")
        }
    }
}

pub fn read(text: &str, graph: &mut Builder) -> Result<(), Error> {
    let mut scanner = Scanner::new(text, Format::Dot);
    let line = scanner.line();
    if !opening(&mut scanner)? {
        return Err(Problem::Undirected.at(line));
    }
    let mut parser = Parser {
        scanner,
        graph,
        members: vec![BTreeSet::new()],
        named: HashMap::new(),
    };
    parser.body(0)?;
    parser.scanner.eat(";");
    match parser.scanner.rest() {
        "" => Ok(()),
        _ => Err(parser.scanner.expected("nothing after the graph")),
    }
}

/// Reads up to the first brace, and returns whether the graph is directed.
fn opening(scanner: &mut Scanner) -> Result<bool, Error> {
    keyword(scanner, "strict");
    let directed = keyword(scanner, "digraph");
    if !directed && !keyword(scanner, "graph") {
        return Err(scanner.expected("`digraph`"));
    }
    if !scanner.rest().starts_with('{') {
        id(scanner)?;
    }
    if !scanner.eat("{") {
        return Err(scanner.expected("`{`"));
    }
    Ok(directed)
}

/// A subgraph's index in [`Parser::members`]. The whole graph is 0.
type Subgraph = usize;

/// What stands on one side of an arrow.
enum Endpoint {
    Vertices(Vec<u32>),
    Subgraph(Subgraph),
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    graph: &'a mut Builder,
    /// The vertices of each subgraph. An edge to or from a subgraph joins all of them.
    members: Vec<BTreeSet<u32>>,
    /// Subgraphs by parent and name. A repeated name in the same parent continues that subgraph.
    named: HashMap<(Subgraph, String), Subgraph>,
}

impl Parser<'_> {
    /// Reads the statements after an opening brace, and the closing one.
    fn body(&mut self, subgraph: Subgraph) -> Result<(), Error> {
        self.scanner.enter()?;
        while !self.scanner.leave("}") {
            if self.scanner.rest().is_empty() {
                return Err(self.scanner.expected("`}`"));
            }
            if !self.scanner.eat(";") {
                self.statement(subgraph)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, parent: Subgraph) -> Result<(), Error> {
        let mut ahead = self.scanner.clone();
        if starts_defaults(&mut ahead) && ahead.rest().starts_with('[') {
            self.scanner = ahead;
            return self.attributes();
        }
        if !ahead.rest().starts_with('{') && id(&mut ahead).is_ok() && ahead.eat("=") {
            self.scanner = ahead;
            return id(&mut self.scanner).map(drop);
        }

        let mut sources = self.endpoint(parent)?;
        let mut arrows = Vec::new();
        loop {
            let line = self.scanner.line();
            if self.scanner.eat("--") {
                return Err(Problem::Undirected.at(line));
            }
            if !self.scanner.eat("->") {
                break;
            }
            arrows.push((line, self.endpoint(parent)?));
        }
        // Graphviz adds the edges at the end of the statement, so a subgraph that appears twice in
        // the statement has the vertices from both appearances.
        for (line, targets) in arrows {
            let [from, to] = [&sources, &targets].map(|endpoint| self.vertices(endpoint));
            self.graph.arrows(&from, &to, line)?;
            sources = targets;
        }
        self.attributes()
    }

    /// Reads a subgraph, or vertices with commas between them.
    fn endpoint(&mut self, parent: Subgraph) -> Result<Endpoint, Error> {
        let endpoint =
            if keyword(&mut self.scanner, "subgraph") || self.scanner.rest().starts_with('{') {
                Endpoint::Subgraph(self.subgraph(parent)?)
            } else {
                let mut vertices = vec![self.vertex()?];
                while self.scanner.eat(",") {
                    vertices.push(self.vertex()?);
                }
                Endpoint::Vertices(vertices)
            };
        let vertices = self.vertices(&endpoint);
        self.members[parent].extend(vertices);
        Ok(endpoint)
    }

    fn vertices(&self, endpoint: &Endpoint) -> Vec<u32> {
        match endpoint {
            Endpoint::Vertices(vertices) => vertices.clone(),
            Endpoint::Subgraph(subgraph) => self.members[*subgraph].iter().copied().collect(),
        }
    }

    fn subgraph(&mut self, parent: Subgraph) -> Result<Subgraph, Error> {
        let mut subgraph = self.members.len();
        self.members.push(BTreeSet::new());
        if !self.scanner.rest().starts_with('{') {
            let name = id(&mut self.scanner)?;
            subgraph = *self.named.entry((parent, name)).or_insert(subgraph);
        }
        if !self.scanner.eat("{") {
            return Err(self.scanner.expected("`{`"));
        }
        self.body(subgraph)?;
        Ok(subgraph)
    }

    fn vertex(&mut self) -> Result<u32, Error> {
        let line = self.scanner.line();
        if starts_defaults(&mut self.scanner.clone()) {
            return Err(self
                .scanner
                .expected("double quotes around a name that is a keyword"));
        }
        let name = id(&mut self.scanner)?;
        // A port and a compass point only say where to draw the edge.
        while self.scanner.eat(":") {
            id(&mut self.scanner)?;
        }
        self.graph.vertex(&name, line)
    }

    fn attributes(&mut self) -> Result<(), Error> {
        let scanner = &mut self.scanner;
        while scanner.eat("[") {
            while !scanner.eat("]") {
                let line = scanner.line();
                let key = id(scanner)?;
                if scanner.eat("=") && id(scanner)? != "forward" && key == "dir" {
                    self.graph.warn(WarningKind::Direction, line);
                }
                if !scanner.eat(",") {
                    scanner.eat(";");
                }
            }
        }
        Ok(())
    }
}

fn in_word(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character == '_'
        || !(character.is_ascii() || character.is_whitespace())
}

fn keyword(scanner: &mut Scanner, keyword: &str) -> bool {
    let word = scanner.peek_word(in_word);
    word.eq_ignore_ascii_case(keyword) && scanner.eat(word)
}

/// Takes the keyword of a statement such as `node [shape=box]`.
fn starts_defaults(scanner: &mut Scanner) -> bool {
    ["graph", "node", "edge"]
        .into_iter()
        .any(|word| keyword(scanner, word))
}

/// Reads a word, a number, a quoted string or an HTML string.
fn id(scanner: &mut Scanner) -> Result<String, Error> {
    let rest = scanner.rest();
    if rest.starts_with('"') {
        return string(scanner);
    }
    if rest.starts_with('<') {
        let mut depth = 0;
        let end = rest.find(|character| {
            depth += i32::from(character == '<') - i32::from(character == '>');
            depth == 0
        });
        let end = end.ok_or_else(|| scanner.expected("an HTML string that ends"))?;
        return Ok(scanner.take(end + 1)[1..end].to_owned());
    }
    let unsigned = rest.strip_prefix('-').unwrap_or(rest);
    let after = unsigned.trim_start_matches(|c| in_word(c) || c == '.');
    let word = &rest[..rest.len() - after.len()];
    let is_valid = if word.starts_with(|c: char| in_word(c) && !c.is_ascii_digit()) {
        !word.contains('.')
    } else {
        !word.contains(char::is_alphabetic) && word.parse::<f64>().is_ok()
    };
    // Graphviz would silently make two vertices of `uart-1`, and of `2nd`.
    let has_hyphen = after.starts_with('-') && !after[1..].starts_with(['-', '>']);
    if !is_valid || has_hyphen {
        return Err(scanner.expected(NAME));
    }
    Ok(scanner.take(word.len()).to_owned())
}

/// Reads a quoted string, or several that are joined with `+`.
fn string(scanner: &mut Scanner) -> Result<String, Error> {
    let mut text = String::new();
    loop {
        text += &scanner.quoted()?.replace("\\\n", "").replace("\\\"", "\"");
        if !scanner.eat("+") {
            return Ok(text);
        }
        if !scanner.rest().starts_with('"') {
            return Err(scanner.expected("a string after `+`"));
        }
    }
}
