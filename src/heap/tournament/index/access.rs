//! The paper's `access`, `addLeaf` and `changeKey`.

use core::ops::Range;

use super::red_black::Climb;
use super::{
    Index, IndexState, LEVELS, LeaderList, Leaders, Node, RedBlackForest, TagField, Tags, Tuning,
    Word,
};
use crate::heap::tournament::leaves::Leaves;
use crate::hint::{choose, cold_path};

/// The maximum difference in height between neighbouring leaders. This is the paper's invariant 3.
const MAX_HEIGHT_STEP: usize = 2;

/// The changes that were made by splitting leaders.
struct SplitChanges {
    /// The leaves below the new leaders, which are contiguous.
    leaves: Range<usize>,
    /// A bit for each level that has lost a leader.
    levels: usize,
}

/// The operations that change no leader. Most pops need only these, so they compare inline, without an [`Index`].
impl IndexState {
    /// Records a pop from `leaf`, and returns whether the leaf is a leader. If it is, the caller continues with
    /// [`Self::change_key`], and otherwise with [`Index::split_down_to`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn access<W: Word>(&mut self, tags: &mut [Tags<W>], leaf: usize) -> bool {
        let mut leaders = Leaders::new(tags);
        self.clock += 1;
        leaders.set(leaf, TagField::Stamp, self.clock);
        leaders.get(leaf, TagField::Height) == 0
    }

    /// Updates the winners above `leaf`, and returns the overall winner. The leaf must be a leader, which means that it
    /// is in the first index tree.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn change_key<W: Word>(
        &mut self,
        nodes: &mut [Node<W>],
        leaf: usize,
        leaves: &mut impl Leaves,
    ) -> usize {
        let [first, second, ..] = &mut self.levels;
        let own = replay(RedBlackForest::new(nodes).climb(leaf), leaf, leaves);
        first.winner = leaves.play(own, second.winner);
        first.winner
    }

    /// Estimates how many matches [`Self::change_key`] plays.
    pub fn first_depth(&self) -> u32 {
        usize::BITS - self.levels[0].len.leading_zeros() + 1
    }
}

/// Plays every match above `winner` again, as `MainTree::replay` does, and returns the root's winner.
#[cfg_attr(not(debug_assertions), inline(always))]
fn replay<W: Word>(mut climb: Climb<'_, W>, mut winner: usize, leaves: &mut impl Leaves) -> usize {
    // While the rising leaf is empty, its opponent wins without a comparison.
    let mut best = loop {
        if let Some(leaf_head) = leaves.leaf_head(winner) {
            break leaf_head;
        }
        cold_path();
        let Some(opponent) = climb.step(winner) else {
            return winner;
        };
        winner = opponent;
    };
    while let Some(opponent) = climb.step(best.leaf) {
        if let Some(other) = leaves.leaf_head(opponent) {
            let wins = leaves.precedes(other, best);
            best.leaf = choose(wins, other.leaf, best.leaf);
            best.head = choose(wins, other.head, best.head);
        }
    }
    best.leaf
}

/// Each operation returns the winner.
impl<W: Word, P: Tuning> Index<'_, W, P> {
    /// The winner of all the leaves but `leaf`, which is a leader.
    pub fn winner_without(&mut self, leaf: usize) -> usize {
        let above = self.state.levels[1].winner;
        let others = self.forest.summaries_beside(leaf);
        others.fold(above, |a, b| self.matches.play(a, b))
    }

    /// Makes the last leaf, which is new, a leader in the first index tree.
    pub fn add_leaf(&mut self) -> usize {
        let leaf = self.leaves - 1;
        self.leaders.reset(leaf);
        self.leaders.set_leader(leaf, 0, 0);
        let single = self.forest.build(1, &mut || (leaf, leaf));
        let first = &mut self.state.levels[0];
        first.tree = self.forest.join(first.tree, single);
        first.len += 1;
        let highest = self.cleanup();
        self.update_winners(highest)
    }

    /// Splits the leader above `leaf` until the leaf is a leader. Then it splits the neighbours until their heights
    /// differ by at most [`MAX_HEIGHT_STEP`]. Last, it updates each index tree in one descent.
    #[inline(never)]
    pub fn split_down_to(&mut self, leaf: usize) -> usize {
        let mut start = self.leaders.leader_of(leaf);
        let mut split = SplitChanges {
            leaves: start..start,
            levels: 0,
        };
        for height in (0..self.leaders.get(start, TagField::Height)).rev() {
            self.split_leader(start, &mut split);
            start |= leaf & (1 << height);
        }
        self.smooth_leftwards(leaf, &mut split);
        self.smooth_rightwards(leaf + 1, &mut split);

        let mut lists = [LeaderList::default(); LEVELS];
        let mut start = split.leaves.start;
        while start < split.leaves.end {
            let level = self.leaders.get(start, TagField::Level);
            self.leaders.append(&mut lists[level], start);
            start = self.leaders.leader_end(start);
        }
        // A split never moves a leader to a higher level. So going from the highest level down frees each key before a
        // lower tree uses it.
        for (level, list) in lists.iter().enumerate().rev() {
            if list.len > 0 || split.levels & (1 << level) != 0 {
                self.replace_leaders(level, &split.leaves, list);
            }
        }
        let highest = self.cleanup().max(split.levels.ilog2() as usize);
        self.update_winners(highest)
    }

    /// Restores [`MAX_HEIGHT_STEP`] to the left of `edge`, where a leader of height 0 starts. A leader that is too tall
    /// is split twice, because one split would only move the difference to the next pair.
    fn smooth_leftwards(&mut self, mut edge: usize, split: &mut SplitChanges) {
        let mut previous_height = 0;
        while edge > 0 {
            let height = self.leaders.get(edge - 1, TagField::Height);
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
        while edge < self.leaves {
            let height = self.leaders.get(edge, TagField::Height);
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
        let height = self.leaders.get(start, TagField::Height) - 1;
        let (old, new) = (
            self.leaders.get(start, TagField::Level),
            P::level_for(height),
        );
        self.state.levels[old].len -= 1;
        self.state.levels[new].len += 2;
        self.leaders.set_leader(start, height, new);
        self.leaders.set_leader(start + (1 << height), height, new);
        self.matches.count_leader();
        split.levels |= 1 << old;
        split.leaves = split.leaves.start.min(start)..split.leaves.end.max(start + (2 << height));
    }
}
