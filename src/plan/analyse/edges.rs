//! The edges of any graph in one form, so that the planner's many passes over them do not depend on the kind of graph.

use crate::graph::Csr;

/// The successors of vertex `v`, before any reversal, are `targets[starts[v]..ends[v]]`. Unlike the rows of a [`Csr`],
/// these ranges may overlap, which lets a jitter shape fit in O(n) words.
#[derive(Clone, Copy)]
pub(in crate::plan) struct Edges<'a> {
    pub(in crate::plan) starts: &'a [u32],
    pub(in crate::plan) ends: &'a [u32],
    pub(in crate::plan) targets: &'a [u32],
}

/// Runs the body with each successor of a vertex. It may `break` and `continue`.
///
/// It is a macro because a `const fn` can use no iterator and no closure. At compile time, a loop is also much faster
/// than a call.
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
    /// Returns a copy, and asserts that `by_vertex` has an entry for each vertex. In a loop that indexes `starts`,
    /// `ends` and `by_vertex`, one bounds check then serves all three.
    #[inline(always)]
    pub(in crate::plan) const fn with_len_of(&self, by_vertex: &[u32]) -> Self {
        assert!(self.starts.len() == by_vertex.len() && self.ends.len() == by_vertex.len());
        *self
    }

    pub(in crate::plan) const fn of_csr(csr: &Csr<'a>) -> Self {
        Self {
            starts: csr.offsets().split_at(csr.vertex_count()).0,
            ends: csr.offsets().split_at(1).1,
            targets: csr.targets(),
        }
    }

    /// The edges of a jitter shape. Vertex `v` has edges to the vertices `v + distance..v + 2 * distance`, and paths to
    /// all later ones. So all three arrays are ranges of `counting`, which has `2 * n` entries that count up to `n` and
    /// then stay at `n`.
    pub(super) const fn of_jitter(n: usize, distance: usize, counting: &'a mut [u32]) -> Self {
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
}
