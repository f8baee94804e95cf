//! Any graph's edges in one form, so that the planner's many passes over them need not ask which shape it has.

use crate::graph::{Graph, Shape};
use crate::plan::columns::Columns;

/// The successors of vertex `v` are `targets[starts[v]..ends[v]]`, as they were before any reversal.
#[derive(Clone, Copy)]
pub(in crate::plan) struct Edges<'a> {
    pub(in crate::plan) starts: &'a [u32],
    pub(in crate::plan) ends: &'a [u32],
    pub(in crate::plan) targets: &'a [u32],
}

/// Runs the body with each successor of a vertex. It may `break` and `continue`.
///
/// A `const fn` can use no iterator and no closure, and the compiler evaluates a loop much faster than a call.
macro_rules! for_each_successor {
    ($edges:expr, $vertex:expr, |$next:ident| $body:block) => {{
        let vertex: usize = $vertex;
        let (mut edge, end) = ($edges.starts[vertex] as usize, $edges.ends[vertex] as usize);
        while edge < end {
            let $next = $edges.targets[edge] as usize;
            edge += 1;
            $body
        }
    }};
}
pub(in crate::plan) use for_each_successor;

impl<'a> Edges<'a> {
    /// Borrows the edges of a `Csr`. Those of a shape take two of `columns`, or three for a grid.
    pub(in crate::plan) const fn new(graph: &Graph<'a>, columns: &mut Columns<'a>) -> Self {
        let n = graph.vertex_count();
        match graph.shape() {
            Shape::Csr(csr) => Self::from_offsets(csr.offsets(), csr.targets()),
            _ if n == 0 => Self::from_offsets(&[0], &[]),
            Shape::Jitter { distance } => Self::of_jitter(n, distance, columns.take_words(2 * n)),
            shape @ Shape::Grid { columns: width } => {
                Self::of_runs(n, shape, width, columns.take_words(3 * n))
            }
            shape => Self::of_runs(n, shape, n, columns.take_words(2 * n)),
        }
    }

    /// A copy for a loop that also indexes `by_vertex`. One bounds check of a vertex then serves for all three.
    #[inline(always)]
    pub(in crate::plan) const fn beside(&self, by_vertex: &[u32]) -> Self {
        assert!(self.starts.len() == by_vertex.len() && self.ends.len() == by_vertex.len());
        *self
    }

    const fn from_offsets(offsets: &'a [u32], targets: &'a [u32]) -> Self {
        Self {
            starts: offsets.split_at(offsets.len() - 1).0,
            ends: offsets.split_at(1).1,
            targets,
        }
    }

    /// Vertex `v` leads to those from `v + distance` up to `v + 2 * distance`, and the rest follow through them. So all
    /// three lists are stretches of one list that counts up to `n` and then stays there.
    const fn of_jitter(n: usize, distance: usize, counting: &'a mut [u32]) -> Self {
        let mut index = 0;
        while index < counting.len() {
            counting[index] = if index < n { index } else { n } as u32;
            index += 1;
        }
        let nearest = if distance < n { distance } else { n };
        let beyond = if 2 * nearest < n { 2 * nearest } else { n };
        Self {
            starts: counting.split_at(nearest).1.split_at(n).0,
            ends: counting.split_at(beyond).1.split_at(n).0,
            targets: counting,
        }
    }

    /// Each vertex leads to the next of its run, and to the one `width` further on. A grid's rows are its runs, and
    /// each new item behind a sorted list is a run of its own.
    const fn of_runs(n: usize, shape: Shape<'_>, width: usize, words: &'a mut [u32]) -> Self {
        let (offsets, targets) = words.split_at_mut(n + 1);
        let (mut vertex, mut edges, mut run, mut run_end) = (0, 0, 0, 0);
        offsets[0] = 0;
        while vertex < n {
            while run_end <= vertex {
                run_end += match shape {
                    Shape::Runs { lengths } => lengths[run],
                    Shape::SortedPlus { sorted } if run == 0 => sorted,
                    Shape::SortedPlus { .. } => 1,
                    _ => width,
                };
                run += 1;
            }
            if vertex + 1 < run_end {
                targets[edges] = vertex as u32 + 1;
                edges += 1;
            }
            if vertex + width < n {
                targets[edges] = (vertex + width) as u32;
                edges += 1;
            }
            vertex += 1;
            offsets[vertex] = edges as u32;
        }
        Self::from_offsets(offsets, targets)
    }
}
