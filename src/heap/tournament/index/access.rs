//! The paper's `access`, `addLeaf` and `changeKey`.

use core::ops::Range;

use super::red_black::Climb;
use super::{Field, Forest, Index, IndexState, LEVELS, Leaders, List, Node, Tags, Tuning, Word};
use crate::heap::tournament::leaves::Leaves;
use crate::hint::{choose, rarely};

/// The most by which the heights of neighbouring leaders may differ.
const STEP: usize = 2;

/// What splitting leaders has changed.
struct Split {
    /// The leaves below the new leaders, which are contiguous.
    leaves: Range<usize>,
    /// A bit for each level that has lost a leader.
    levels: usize,
}

/// What changes no leader. Most pops need nothing else, so these compare inline, without an [`Index`].
impl IndexState {
    /// Records a pop from `leaf`, and returns whether the leaf is a leader. If not, the pop goes on
    /// with [`Index::split_down_to`], and otherwise with [`Self::change_key`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn access<W: Word>(&mut self, tags: &mut [Tags<W>], leaf: usize) -> bool {
        let mut leaders = Leaders::new(tags);
        self.clock += 1;
        leaders.set(leaf, Field::Stamp, self.clock);
        leaders.get(leaf, Field::Height) == 0
    }

    /// Updates the winners above a leaf that is a leader, and so in the first index tree. Returns
    /// the winner of all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn change_key<W: Word>(
        &mut self,
        nodes: &mut [Node<W>],
        leaf: usize,
        leaves: &mut impl Leaves,
    ) -> usize {
        let [first, second, ..] = &mut self.levels;
        let own = replay(Forest::new(nodes).climb(leaf), leaf, leaves);
        first.winner = leaves.play(own, second.winner);
        first.winner
    }

    /// About how many matches [`Self::change_key`] takes.
    pub fn first_depth(&self) -> u32 {
        usize::BITS - self.levels[0].len.leading_zeros() + 1
    }
}

/// Plays every match above `winner` again, as `MainTree::replay` does, and returns the root's winner.
#[cfg_attr(not(debug_assertions), inline(always))]
fn replay<W: Word>(mut climb: Climb<'_, W>, mut winner: usize, leaves: &mut impl Leaves) -> usize {
    let mut best = loop {
        if let Some(entrant) = leaves.entrant(winner) {
            break entrant;
        }
        rarely();
        let Some(rival) = climb.step(winner) else {
            return winner;
        };
        winner = rival;
    };
    while let Some(rival) = climb.step(best.leaf) {
        if let Some(other) = leaves.entrant(rival) {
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
        self.settle(highest)
    }

    /// Splits the leader of `leaf` along the path to it, then its neighbours until heights are
    /// within [`STEP`] again, and only then updates the index trees, each in one descent.
    #[inline(never)]
    pub fn split_down_to(&mut self, leaf: usize) -> usize {
        let mut start = self.leaders.leader_of(leaf);
        let mut split = Split {
            leaves: start..start,
            levels: 0,
        };
        for height in (0..self.leaders.get(start, Field::Height)).rev() {
            self.halve(start, &mut split);
            start |= leaf & (1 << height);
        }
        self.smooth_leftwards(leaf, &mut split);
        self.smooth_rightwards(leaf + 1, &mut split);

        let mut lists = [List::default(); LEVELS];
        let mut start = split.leaves.start;
        while start < split.leaves.end {
            let level = self.leaders.get(start, Field::Level);
            self.leaders.append(&mut lists[level], start);
            start = self.leaders.leader_end(start);
        }
        // Pieces never move up a level, so going down frees each key before it is used again.
        for (level, list) in lists.iter().enumerate().rev() {
            if list.len > 0 || split.levels & (1 << level) != 0 {
                self.replace_leaders(level, &split.leaves, list);
            }
        }
        let highest = self.cleanup().max(split.levels.ilog2() as usize);
        self.settle(highest)
    }

    /// Restores [`STEP`] to the left of `edge`, where a leader of height 0 starts. A leader that
    /// is too tall is split twice: once would only pass the difference on.
    fn smooth_leftwards(&mut self, mut edge: usize, split: &mut Split) {
        let mut inner = 0;
        while edge > 0 {
            let height = self.leaders.get(edge - 1, Field::Height);
            if height > inner + STEP {
                self.halve(edge - (1 << height), split);
                self.halve(edge - (1 << (height - 1)), split);
            } else if edge > split.leaves.start {
                (edge, inner) = (edge - (1 << height), height);
            } else {
                return;
            }
        }
    }

    /// The mirror image of [`Self::smooth_leftwards`].
    fn smooth_rightwards(&mut self, mut edge: usize, split: &mut Split) {
        let mut inner = 0;
        while edge < self.leaves {
            let height = self.leaders.get(edge, Field::Height);
            if height > inner + STEP {
                self.halve(edge, split);
                self.halve(edge, split);
            } else if edge < split.leaves.end {
                (edge, inner) = (edge + (1 << height), height);
            } else {
                return;
            }
        }
    }

    /// Deactivates the leader at `start`, so that its children are leaders.
    fn halve(&mut self, start: usize, split: &mut Split) {
        let height = self.leaders.get(start, Field::Height) - 1;
        let (old, new) = (self.leaders.get(start, Field::Level), P::level_for(height));
        self.state.levels[old].len -= 1;
        self.state.levels[new].len += 2;
        self.leaders.set_leader(start, height, new);
        self.leaders.set_leader(start + (1 << height), height, new);
        self.matches.count_leader();
        split.levels |= 1 << old;
        split.leaves = split.leaves.start.min(start)..split.leaves.end.max(start + (2 << height));
    }
}
