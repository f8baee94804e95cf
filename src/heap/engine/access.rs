//! The paper's `access`, `addLeaf` and `changeKey`.

use core::ops::Range;

use super::{Engine, Field, LEVELS, Level, Tree, Tuning, Word, none};
use crate::heap::main_tree::List;

/// The most by which the heights of neighbouring leaders may differ.
pub(super) const STEP: usize = 2;

/// What splitting leaders has changed.
struct Split {
    /// The leaves below the new leaders, which are contiguous.
    leaves: Range<usize>,
    /// A bit for each level that has lost a leader.
    levels: usize,
}

impl<W: Word, P: Tuning, F: FnMut(usize, usize) -> bool, const LINKS: usize>
    Engine<'_, W, P, F, LINKS>
{
    /// Records a pop from `leaf`, makes the leaf a leader, and updates the winners.
    #[inline]
    pub(super) fn access(&mut self, leaf: usize) {
        if self.state.clock == none::<W>() {
            // Stamps could not be told apart any longer. A rebuild restarts the clock.
            self.rebuild();
        }
        let again = self.main.get(leaf, Field::Stamp) == self.state.clock;
        self.state.clock += 1;
        self.main.set(leaf, Field::Stamp, self.state.clock);
        if self.main.get(leaf, Field::Height) > 0 {
            self.split_down_to(leaf);
        } else if !again || !self.beats_runner_up(leaf) {
            self.change_key(leaf);
        }
    }

    /// Whether `leaf`, the winner until its head was popped, still is. Then no winner changes, and
    /// a row of pops from one leaf costs one comparison each.
    #[inline]
    fn beats_runner_up(&mut self, leaf: usize) -> bool {
        if self.main.get(leaf, Field::Head) == none::<W>() {
            return false;
        }
        let runner_up = match self.state.runner_up {
            Some(known) => known,
            None => self.find_runner_up(leaf),
        };
        self.duel(leaf, runner_up) == leaf
    }

    /// The winner of all the leaves but `leaf`, which is a leader.
    #[inline(never)]
    fn find_runner_up(&mut self, leaf: usize) -> usize {
        let above = self.state.levels[1].winner;
        let others = self.index.summaries_beside(leaf).chain([above]);
        let runner_up = others.fold(none::<W>(), |a, b| {
            self.main.duel(a, b, &mut self.overtakes)
        });
        *self.state.runner_up.insert(runner_up)
    }

    /// Updates the winners above a leaf that is a leader, and so in the first index tree.
    #[inline]
    pub(super) fn change_key(&mut self, leaf: usize) {
        self.state.runner_up = None;
        let Self {
            main, overtakes, ..
        } = self;
        let winner = self.index.update(leaf, main.winner(leaf, 0), |a, b| {
            main.duel(a, b, overtakes)
        });
        self.state.levels[0].winner = self.duel(winner, self.state.levels[1].winner);
    }

    /// Makes a heap of `handle` alone.
    pub(super) fn start(&mut self, handle: usize) {
        self.state.clock = 0;
        self.state.levels = [Level {
            winner: none::<W>(),
            ..Level::EMPTY
        }; LEVELS];
        self.add_leaf(handle, 0);
    }

    /// Opens a leaf for `handle`, as a leader in the first index tree.
    #[inline(never)]
    pub(super) fn add_leaf(&mut self, handle: usize, live: usize) {
        self.make_room_for_leaf(live);
        let leaf = self.state.leaves;
        self.open_run(handle);
        self.main.reset_leaf(leaf);
        let single = self.index.build(1, &mut || (leaf, leaf));
        let first = &mut self.state.levels[0];
        first.tree = self.index.join(first.tree, single);
        first.len += 1;
        let highest = self.cleanup();
        self.settle(highest);
    }

    /// Splits the leader of `leaf` along the path to it, then its neighbours until heights are
    /// within [`STEP`] again, and only then updates the index trees, each in one descent.
    #[inline(never)]
    fn split_down_to(&mut self, leaf: usize) {
        let mut start = self.main.leader_of(leaf);
        let mut split = Split {
            leaves: start..start,
            levels: 0,
        };
        for height in (0..self.main.get(start, Field::Height)).rev() {
            self.halve(start, &mut split);
            start |= leaf & (1 << height);
        }
        self.smooth_leftwards(leaf, &mut split);
        self.smooth_rightwards(leaf + 1, &mut split);

        let mut lists = [List::default(); LEVELS];
        let mut start = split.leaves.start;
        while start < split.leaves.end {
            let level = self.main.get(start, Field::Level);
            self.main.append(&mut lists[level], start);
            start = self.main.leader_end(start);
        }
        // Pieces never move up a level, so going down frees each key before it is used again.
        for (level, list) in lists.iter().enumerate().rev() {
            if list.len > 0 || split.levels & (1 << level) != 0 {
                self.replace_leaders(level, &split.leaves, list);
            }
        }
        let highest = self.cleanup().max(split.levels.ilog2() as usize);
        self.settle(highest);
    }

    /// Restores [`STEP`] to the left of `edge`, where a leader of height 0 starts. A leader that
    /// is too tall is split twice: once would only pass the difference on.
    fn smooth_leftwards(&mut self, mut edge: usize, split: &mut Split) {
        let mut inner = 0;
        while edge > 0 {
            let height = self.main.get(edge - 1, Field::Height);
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
        while edge < self.state.leaves {
            let height = self.main.get(edge, Field::Height);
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
        let height = self.main.get(start, Field::Height) - 1;
        let (old, new) = (self.main.get(start, Field::Level), P::level_for(height));
        self.state.levels[old].len -= 1;
        self.state.levels[new].len += 2;
        self.main.set_leader(start, height, new);
        self.main.set_leader(start + (1 << height), height, new);
        split.levels |= 1 << old;
        split.leaves = split.leaves.start.min(start)..split.leaves.end.max(start + (2 << height));
    }

    /// In the index tree of `level`, puts `list` in place of the leaders that start in `leaves`.
    pub(super) fn replace_leaders(&mut self, level: usize, leaves: &Range<usize>, list: &List) {
        let tree = &mut self.state.levels[level].tree;
        let mut entries = self.main.entries(list.first);
        *tree = self.index.replace(*tree, leaves, list.len, &mut entries);
    }

    /// Recomputes the winners that reshaping the index trees up to `highest` has spoiled.
    pub(super) fn settle(&mut self, highest: usize) {
        self.state.runner_up = None;
        let above = self.state.levels.get(highest + 1);
        let mut winner = above.map_or(none::<W>(), |level| level.winner);
        for level in (0..=highest).rev() {
            let tree = self.state.levels[level].tree;
            if tree != Tree::EMPTY {
                let mut duel = |a, b| self.main.duel(a, b, &mut self.overtakes);
                let own = self.index.settle(tree, &mut duel);
                winner = self.duel(own, winner);
            }
            self.state.levels[level].winner = winner;
        }
    }

    /// The winner of two leaves in either order.
    #[inline]
    pub(super) fn duel(&mut self, a: usize, b: usize) -> usize {
        self.main.duel(a, b, &mut self.overtakes)
    }
}
