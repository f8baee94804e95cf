//! The graph that is returned, and the builder that every format fills. It enforces the limits.

use std::collections::{HashMap, HashSet};
use std::mem::discriminant;

use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Problem};
use crate::options::Limits;
use crate::text::is_integer;
use crate::warning::{Warning, WarningKind};

/// A graph with named vertices. It has at least one vertex, and it may have a cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NamedGraph {
    /// The name of each vertex. Vertices are numbered in order of first appearance.
    pub names: Vec<String>,
    /// The edges in the order of the file. They may repeat, but none joins a vertex to itself.
    pub edges: Vec<(u32, u32)>,
    /// What was guessed or left out, by line. Show these to the user.
    pub warnings: Vec<Warning>,
}

pub struct Builder {
    graph: NamedGraph,
    numbers: HashMap<String, u32>,
    /// The line on which each vertex first appears.
    lines: Vec<usize>,
    distinct_edges: HashSet<(u32, u32)>,
    limits: Limits,
}

impl Builder {
    pub fn new(limits: Limits) -> Self {
        Self {
            graph: NamedGraph::default(),
            numbers: HashMap::new(),
            lines: Vec::new(),
            distinct_edges: HashSet::new(),
            limits,
        }
    }

    /// Returns the number of the vertex called `name`, and adds the vertex if it is new.
    pub fn vertex(&mut self, name: &str, line: usize) -> Result<u32, Error> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        }
        let count = self.graph.names.len();
        let number = u32::try_from(count)
            .ok()
            .filter(|_| count < self.limits.vertices);
        let number = number.ok_or_else(|| Problem::TooManyVertices(count).at(line))?;
        self.numbers.insert(name.to_owned(), number);
        self.graph.names.push(name.to_owned());
        self.lines.push(line);
        Ok(number)
    }

    /// Adds an edge. As in `tsort`, the same name twice adds a vertex with no edge.
    pub fn pair(&mut self, [from, to]: [&str; 2], line: usize) -> Result<(), Error> {
        let edge = (self.vertex(from, line)?, self.vertex(to, line)?);
        if from != to {
            self.count(edge, line)?;
            self.graph.edges.push(edge);
        }
        Ok(())
    }

    /// Adds an edge from each of `sources` to each of `targets`. Repeated edges are left out,
    /// because a short file could otherwise fill the memory with them.
    pub fn arrows(&mut self, sources: &[u32], targets: &[u32], line: usize) -> Result<(), Error> {
        for &from in sources {
            for &to in targets {
                if from == to {
                    self.warn(
                        WarningKind::Loop(self.graph.names[from as usize].clone()),
                        line,
                    );
                } else if self.count((from, to), line)? {
                    self.graph.edges.push((from, to));
                }
            }
        }
        Ok(())
    }

    /// Counts `edge` against the limit, and returns whether it is new.
    fn count(&mut self, edge: (u32, u32), line: usize) -> Result<bool, Error> {
        let is_new = self.distinct_edges.insert(edge);
        if self.distinct_edges.len() > self.limits.edges {
            return Err(Problem::TooManyEdges(self.limits.edges).at(line));
        }
        Ok(is_new)
    }

    /// Keeps the first warning of each kind, and counts the others.
    pub fn warn(&mut self, kind: WarningKind, line: usize) {
        let warnings = &mut self.graph.warnings;
        let alike = |warning: &&mut Warning| discriminant(&warning.kind) == discriminant(&kind);
        match warnings.iter_mut().find(alike) {
            Some(first) => first.more += 1,
            None => warnings.push(Warning {
                line,
                kind,
                more: 0,
            }),
        }
    }

    /// Warns of names that may be two spellings of one.
    pub fn warn_of_lookalikes(&mut self) {
        let mut first_spellings = HashMap::new();
        for vertex in 0..self.lines.len() {
            let names = &self.graph.names;
            let key = simplify(&names[vertex]);
            let first = *first_spellings.entry(key).or_insert(vertex);
            if first != vertex {
                let spellings = [vertex, first].map(|vertex| names[vertex].clone());
                self.warn(WarningKind::Lookalike(spellings), self.lines[vertex]);
            }
        }
    }

    pub fn finish(mut self) -> Result<NamedGraph, Error> {
        self.graph.warnings.sort_by_key(|warning| warning.line);
        if self.graph.names.is_empty() {
            return Err(Error::Empty(self.graph.warnings.into_iter().next()));
        }
        Ok(self.graph)
    }
}

/// Removes from `name` what a typing error or a program may change: case, character width, blanks,
/// quotes, a final full stop, and a number's leading zeros and thousands separators.
fn simplify(name: &str) -> String {
    let mut name = name.trim().trim_end_matches('.');
    if let Some(inside) = name.strip_prefix(['\'', '‘', '“', '„']) {
        name = inside.trim_end_matches(['\'', '’', '”', '“']);
    }
    let mut name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    let groups = Vec::from_iter(name.split([',', '.', ' ', '\'']));
    if groups.iter().copied().all(is_integer) && groups[1..].iter().all(|group| group.len() == 3) {
        name = groups.concat().trim_start_matches('0').to_owned();
    }
    name.nfkc().flat_map(char::to_lowercase).collect()
}
