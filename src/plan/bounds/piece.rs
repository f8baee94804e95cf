//! A connected piece of the graph, which can be read with its edges turned round.

use crate::plan::analyse::{Edges, for_each_successor};

/// Turning every edge round keeps the number of orders but changes what each bound makes of it.
/// "Parent" and "child" are the two ends of an edge as the piece is read.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    edges: &'a Edges<'a>,
    /// In topological order.
    vertices: &'a [u32],
    /// For each vertex of the graph, a number that only the vertices of its piece share.
    labels: &'a [u32],
    flipped: bool,
}

impl<'a> Piece<'a> {
    pub fn new(edges: &'a Edges<'a>, vertices: &'a [u32], labels: &'a [u32]) -> Self {
        Self {
            edges,
            vertices,
            labels,
            flipped: false,
        }
    }

    pub fn flipped(self) -> Self {
        Self {
            flipped: !self.flipped,
            ..self
        }
    }

    pub fn len(self) -> usize {
        self.vertices.len()
    }

    /// The vertices, parents before children.
    pub fn vertices(self) -> impl DoubleEndedIterator<Item = usize> + use<'a> {
        let len = self.len();
        (0..len).map(move |i| self.vertices[if self.flipped { len - 1 - i } else { i }] as usize)
    }

    /// Calls `visit(parent, child)` for each edge within the piece. All the edges into a vertex
    /// come before any edge out of it.
    pub fn for_each_edge(self, mut visit: impl FnMut(usize, usize)) {
        for from in self.vertices() {
            for_each_successor!(self.edges, from, |to| {
                match (self.labels[from] == self.labels[to], self.flipped) {
                    (false, _) => {}
                    (true, false) => visit(from, to),
                    (true, true) => visit(to, from),
                }
            });
        }
    }

    /// Sets the entry of each of the piece's vertices.
    pub fn fill(self, column: &mut [u32], value: u32) {
        self.vertices().for_each(|vertex| column[vertex] = value);
    }
}
