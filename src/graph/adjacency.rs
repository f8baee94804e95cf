//! The successors of a vertex, for every kind of graph.

use super::{Graph, Shape};

/// The successors of one vertex: first those in `listed`, then `count` more that start at `next` and are `step` apart.
#[derive(Clone)]
pub(super) struct Successors<'a> {
    listed: &'a [u32],
    next: usize,
    step: usize,
    count: usize,
}

impl Successors<'_> {
    #[inline]
    pub(super) const fn next(&mut self) -> Option<usize> {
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
    /// The successors of `vertex` before any reversal. `ends_run` says whether the vertex is the last of a sorted run.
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
            // No edge is needed to a vertex at twice the distance or more, because a path of edges leads there.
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
