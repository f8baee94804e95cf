//! The graph that is returned, and the builder that every format fills. It enforces the limits.

use std::collections::{HashMap, HashSet};

use crate::{Error, Result, text::show};

/// A graph with named vertices. It has at least one vertex, and it may have a cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NamedGraph {
    /// The name of each vertex. Vertices are numbered in order of first appearance.
    pub names: Vec<String>,
    /// The distinct edges, in the order of the file. None joins a vertex to itself.
    pub edges: Vec<(u32, u32)>,
}

/// The largest graph that the caller can use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// The largest number of vertices.
    pub vertices: usize,
    /// The largest number of distinct edges.
    pub edges: usize,
}

#[derive(Default)]
pub struct Builder {
    pub limits: Limits,
    graph: NamedGraph,
    numbers: HashMap<String, u32>,
    /// The line on which each vertex first appears.
    lines: Vec<usize>,
    edges: HashSet<(u32, u32)>,
}

impl Builder {
    pub fn has(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    /// Returns each name, with the line on which it first appears.
    pub fn names(&self) -> impl Iterator<Item = (&String, &usize)> {
        self.graph.names.iter().zip(&self.lines)
    }

    /// Returns the number of the vertex called `name`, and adds the vertex if it is new.
    pub fn vertex(&mut self, name: &str, line: usize) -> Result<u32> {
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        }
        let number = self.lines.len();
        if number == self.limits.vertices {
            stop!(line, "the graph has more than {number} vertices");
        } else if name.is_empty() || name.contains(|c: char| c.is_control() && c != '\t') {
            stop!(
                line,
                "the name {} is empty or not plain text on one line",
                show(name)
            );
        }
        self.numbers.insert(name.to_owned(), number as u32);
        self.graph.names.push(name.to_owned());
        self.lines.push(line);
        Ok(number as u32)
    }

    /// Adds an edge from each of `sources` to each of `targets`, except for repeats and loops.
    pub fn join(&mut self, sources: &[u32], targets: &[u32], line: usize) -> Result {
        let most = self.limits.edges;
        for &from in sources {
            for &to in targets {
                if from != to && self.edges.insert((from, to)) {
                    self.graph.edges.push((from, to));
                }
                // The second test keeps groups of repeated names from taking quadratic time.
                if self.edges.len() > most || sources.len() * targets.len() > most.max(1 << 20) {
                    stop!(line, "the graph has more than {most} edges");
                }
            }
        }
        Ok(())
    }

    /// Adds an edge by name. As in `tsort`, the same name twice adds a vertex with no edge.
    pub fn pair(&mut self, [from, to]: [&str; 2], line: usize) -> Result {
        let (from, to) = (self.vertex(from, line)?, self.vertex(to, line)?);
        self.join(&[from], &[to], line)
    }

    pub fn finish(self) -> Result<NamedGraph> {
        if self.lines.is_empty() {
            return Err(Error("the file names no vertex".into()));
        }
        Ok(self.graph)
    }
}
