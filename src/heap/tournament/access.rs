//! The paper's `access`.

use core::ops::Range;

use super::Tournament;
use super::leaders::{LeaderList, TagField};
use crate::heap::tuning::{LEVELS, Tuning, level_for};
use crate::storage::Word;

/// The maximum difference in height between neighbouring leaders. This is the paper's invariant 3.
const MAX_HEIGHT_STEP: usize = 2;

/// The changes that were made by splitting leaders.
struct SplitChanges {
    /// The leaves below the new leaders, which are contiguous.
    leaves: Range<usize>,
    /// A bit for each level that has lost a leader.
    levels: usize,
}

impl<W: Word, P: Tuning> Tournament<'_, W, P> {
    /// The paper's `access`. It stamps `leaf`, and makes it a leader in the first index tree. The amortized time is the
    /// unified bound, and it makes no comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn access(&mut self, leaf: usize) {
        if self.is_indexed() {
            self.state.index.clock += 1;
            (self.leaders).set(leaf, TagField::Stamp, self.state.index.clock);
            if self.leaders.height(leaf) > 0 {
                self.reborrow().split_down_to(leaf);
            }
        }
    }

    /// Splits the leader above `leaf` until the leaf is a leader. Then it splits the neighbours until their heights
    /// differ by at most [`MAX_HEIGHT_STEP`]. Last, it updates each index tree in one descent.
    #[inline(never)]
    fn split_down_to(&mut self, leaf: usize) {
        let mut start = self.leaders.leader_of(leaf);
        let mut split = SplitChanges {
            leaves: start..start,
            levels: 0,
        };
        for height in (0..self.leaders.height(start)).rev() {
            self.split_leader(start, &mut split);
            start |= leaf & (1 << height);
        }
        self.smooth_leftwards(leaf, &mut split);
        self.smooth_rightwards(leaf + 1, &mut split);

        let mut lists = [LeaderList::default(); LEVELS];
        let mut start = split.leaves.start;
        while start < split.leaves.end {
            let level = self.leaders.get(start, TagField::Level);
            self.leaders.append(&mut lists[level % LEVELS], start);
            start = self.leaders.leader_end(start);
        }
        // A split never moves a leader to a higher level. So going from the highest level down frees each key before a
        // lower tree uses it.
        for (level, list) in lists.iter().enumerate().rev() {
            if list.len > 0 || split.levels & (1 << level) != 0 {
                self.replace_leaders(level, &split.leaves, list);
            }
        }
    }

    /// Restores [`MAX_HEIGHT_STEP`] to the left of `edge`, where a leader of height 0 starts. A leader that is too tall
    /// is split twice, because one split would only move the difference to the next pair.
    fn smooth_leftwards(&mut self, mut edge: usize, split: &mut SplitChanges) {
        let mut previous_height = 0;
        while edge > 0 {
            let height = self.leaders.height(edge - 1);
            if height > previous_height + MAX_HEIGHT_STEP {
                self.split_leader(edge - (1 << height), split);
                self.split_leader(edge - (1 << (height - 1)), split);
            } else if edge > split.leaves.start {
                (edge, previous_height) = (edge - (1 << height), height);
            } else {
                return;
            }
        }
    }

    /// The mirror image of [`Self::smooth_leftwards`].
    fn smooth_rightwards(&mut self, mut edge: usize, split: &mut SplitChanges) {
        let mut previous_height = 0;
        while edge < self.leaves() {
            let height = self.leaders.height(edge);
            if height > previous_height + MAX_HEIGHT_STEP {
                self.split_leader(edge, split);
                self.split_leader(edge, split);
            } else if edge < split.leaves.end {
                (edge, previous_height) = (edge + (1 << height), height);
            } else {
                return;
            }
        }
    }

    /// Makes the leader at `start` passive, so that its two children become leaders.
    fn split_leader(&mut self, start: usize, split: &mut SplitChanges) {
        let height = self.leaders.height(start) - 1;
        let (old, new) = (
            self.leaders.get(start, TagField::Level),
            level_for::<P>(height),
        );
        self.state.index.level(old).len -= 1;
        self.state.index.level(new).len += 2;
        self.leaders.set_leader(start, height, new);
        self.leaders.set_leader(start + (1 << height), height, new);
        self.state.index.work.count_leader();
        split.levels |= 1 << old;
        split.leaves = split.leaves.start.min(start)..split.leaves.end.max(start + (2 << height));
    }
}
