//! A connected component of a series part, which can be read with its edges reversed.

use crate::plan::analyse::{Edges, for_each_successor};

/// Reversing every edge does not change the number of orders, but it changes each bound, so both directions are tried.
/// An edge goes from a *parent* to a *child*, in the direction in which the component is read.
#[derive(Clone, Copy)]
pub struct Component<'a> {
    edges: &'a Edges<'a>,
    /// In topological order.
    vertices: &'a [u32],
    /// For each vertex of the graph, a number that only the vertices of its component share.
    labels: &'a [u32],
    reversed: bool,
}

impl<'a> Component<'a> {
    pub fn new(edges: &'a Edges<'a>, vertices: &'a [u32], labels: &'a [u32]) -> Self {
        Self {
            edges,
            vertices,
            labels,
            reversed: false,
        }
    }

    pub fn reversed(self) -> Self {
        Self {
            reversed: !self.reversed,
            ..self
        }
    }

    pub fn len(self) -> usize {
        self.vertices.len()
    }

    /// The vertices, parents before children.
    pub fn vertices(self) -> impl DoubleEndedIterator<Item = usize> + use<'a> {
        let len = self.len();
        (0..len).map(move |i| self.vertices[if self.reversed { len - 1 - i } else { i }] as usize)
    }

    /// Calls `visit(parent, child)` for each edge within the component. All the edges into a vertex
    /// come before any edge out of it.
    pub fn for_each_edge(self, mut visit: impl FnMut(usize, usize)) {
        for from in self.vertices() {
            for_each_successor!(self.edges, from, |to| {
                match (self.labels[from] == self.labels[to], self.reversed) {
                    (false, _) => {}
                    (true, false) => visit(from, to),
                    (true, true) => visit(to, from),
                }
            });
        }
    }

    /// Sets the entry of each of the component's vertices.
    pub fn fill(self, array: &mut [u32], value: u32) {
        self.vertices().for_each(|vertex| array[vertex] = value);
    }
}
