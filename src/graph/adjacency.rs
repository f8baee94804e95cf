//! The successors of any vertex in O(1), whatever form the graph has.

use super::{Graph, Shape};
use crate::storage::fill;

/// A graph made ready for visiting its vertices in any order. It shows the edges as they were before any reversal.
#[derive(Clone, Copy)]
pub(crate) struct Adjacency<'a> {
    graph: Graph<'a>,
    /// Non-zero for the last vertex of each run, which would otherwise take a search of the lengths. Empty for
    /// the other shapes.
    ends_run: &'a [u32],
}

impl<'a> Adjacency<'a> {
    /// `column` is scratch space of one word per vertex.
    #[allow(dead_code)]
    pub(crate) const fn new(graph: &Graph<'a>, column: &'a mut [u32]) -> Self {
        let lengths = graph.run_lengths();
        let column = if lengths.is_empty() { &mut [] } else { column };
        fill(column, 0);
        let (mut run, mut end) = (0, 0);
        while run < lengths.len() {
            end += lengths[run];
            if end > 0 && end <= column.len() {
                column[end - 1] = 1;
            }
            run += 1;
        }
        Self {
            graph: *graph,
            ends_run: column,
        }
    }

    #[inline]
    pub(crate) const fn successors(&self, vertex: usize) -> Successors<'a> {
        let ends_run = vertex < self.ends_run.len() && self.ends_run[vertex] != 0;
        self.graph.successors(vertex, ends_run)
    }
}

/// The far ends of one vertex's edges: those listed, then an arithmetic progression. A `const fn` cannot use `Iterator`.
#[derive(Clone)]
pub(crate) struct Successors<'a> {
    listed: &'a [u32],
    next: usize,
    step: usize,
    count: usize,
}

impl Successors<'_> {
    #[inline]
    pub(crate) const fn next(&mut self) -> Option<usize> {
        if let [first, rest @ ..] = self.listed {
            self.listed = rest;
            return Some(*first as usize);
        }
        if self.count == 0 {
            return None;
        }
        let successor = self.next;
        self.count -= 1;
        self.next = successor.wrapping_add(self.step);
        Some(successor)
    }
}

impl<'a> Graph<'a> {
    #[inline]
    pub(super) const fn successors(&self, vertex: usize, ends_run: bool) -> Successors<'a> {
        let later = self.vertices - vertex - 1;
        let mut successors = Successors {
            listed: &[],
            next: vertex + 1,
            step: 1,
            count: 0,
        };
        match self.shape {
            Shape::Csr(csr) => successors.listed = csr.row(vertex),
            Shape::Runs { .. } => successors.count = (!ends_run && later > 0) as usize,
            Shape::SortedPlus { sorted } => successors.count = (vertex + 1 < sorted) as usize,
            Shape::Grid { columns } => {
                let has_right = !(vertex + 1).is_multiple_of(columns) && later > 0;
                successors.count = has_right as usize + (later >= columns) as usize;
                successors.step = columns - 1;
                if !has_right {
                    successors.next = vertex.wrapping_add(columns);
                }
            }
            // Vertices twice the distance away or more follow through those in between.
            Shape::Jitter { distance } if later >= distance => {
                let beyond = later - distance + 1;
                successors.next = vertex + distance;
                successors.count = if beyond < distance { beyond } else { distance };
            }
            Shape::Jitter { .. } => {}
        }
        successors
    }
}
