//! Assigns the *topological ranks*, which number the vertices in a topological order. In the planners, "rank" means
//! this. The exceptions are `Action::RANK` and `Output::Ranks`, which are about positions in the sorted order.

use crate::plan::direction::PlanDirection;
use crate::plan::format::{RecordsMut, WordsMut};

/// Ranks the vertices in the order in which it gets them. Consecutive vertices of the path share a rank. So with `k`
/// vertices off the path, no rank exceeds `2 k`, however long the path is.
pub(in crate::plan) struct Ranker<'a> {
    pub(super) records: RecordsMut<'a>,
    /// The largest rank so far.
    pub(in crate::plan) last: u32,
    /// Whether that rank belongs to a vertex off the path.
    after_other: bool,
    /// How many vertices of the path have a rank.
    pub(super) on_path: usize,
}

impl<'a> Ranker<'a> {
    pub(in crate::plan) const fn new(records: RecordsMut<'a>) -> Self {
        Self {
            records,
            last: 0,
            after_other: false,
            on_path: 0,
        }
    }

    /// Ranks the next `count` vertices of the path, which is the front of `layout`.
    #[inline(never)]
    pub(super) const fn rank_path(&mut self, layout: &WordsMut<'_>, count: usize) {
        if count > 0 && self.after_other {
            (self.last, self.after_other) = (self.last + 1, false);
        }
        let end = self.on_path + count;
        while self.on_path < end {
            self.records
                .set_rank(layout.get(self.on_path) as usize, self.last);
            self.on_path += 1;
        }
    }

    /// Ranks vertices off the path, which are in a topological order of the graph as it was given.
    #[inline(never)]
    pub(super) const fn rank_others(&mut self, vertices: &[u32], direction: PlanDirection) {
        let (mut step, len) = (0, vertices.len());
        while step < len {
            self.last += 1;
            self.records
                .set_rank(vertices[direction.nth(step, len)] as usize, self.last);
            step += 1;
        }
        self.after_other = true;
    }
}
