//! The index trees over the leaders, and the chain that joins their roots.
//!
//! The code that reshapes the index compares items only through [`Play`], so all heaps with one word size share it.

use core::ops::Range;

use super::leaders::{LeaderList, TagField};
use super::red_black::Tree;
use super::{Compare, Tournament, play};
use crate::heap::none;
use crate::heap::tuning::{Event, LEVELS, Tuning, level_for};
use crate::storage::Word;

/// Plays a match between two leaves, given the items of all the leaves.
pub type Play<'a, W> = dyn FnMut(&[W], usize, usize) -> usize + 'a;

/// An index tree and its bookkeeping.
#[derive(Clone, Copy)]
pub struct Level {
    pub tree: Tree,
    /// The number of leaders in `tree`.
    pub len: usize,
    /// The smallest number of leaders that this level and those below have held together since its last cleanup.
    pub min_leaders: usize,
    /// The winner of this level and all higher levels. These fields form the chain.
    pub winner: usize,
}

/// The state of the index that is not in its arrays.
#[derive(Clone)]
pub struct IndexState {
    /// The number of accesses since the index was built. A *stamp* is a value of this clock.
    pub clock: usize,
    /// The number of levels, from the first on, that may have stale winners.
    pub stale_levels: usize,
    pub work: Work,
    pub levels: [Level; LEVELS],
}

/// What reshaping the index has taken.
#[derive(Clone, Copy)]
pub struct Work {
    pub matches: u32,
    /// The leaders that were created or visited.
    pub leaders: u32,
}

impl Work {
    const NONE: Self = Self {
        matches: 0,
        leaders: 0,
    };

    pub(super) fn count_match(&mut self) {
        self.matches = self.matches.saturating_add(1);
    }

    pub(super) fn count_leader(&mut self) {
        self.leaders = self.leaders.saturating_add(1);
    }
}

impl IndexState {
    pub const EMPTY: Self = Self {
        clock: 0,
        stale_levels: 0,
        work: Work::NONE,
        levels: [Level {
            tree: Tree::EMPTY,
            len: 0,
            min_leaders: 0,
            winner: 0,
        }; LEVELS],
    };

    pub fn level(&mut self, level: usize) -> &mut Level {
        &mut self.levels[level % LEVELS]
    }

    /// Records that the levels up to `highest` were reshaped.
    pub fn mark_stale(&mut self, highest: usize) {
        self.stale_levels = self.stale_levels.max(highest + 1);
    }
}

impl<W: Word, P: Tuning> Tournament<'_, W, P> {
    /// Builds the index over a flat tournament, as if no leaf had been accessed. It takes O(leaves) time, creates
    /// O(log leaves) leaders, and makes O(log leaves) comparisons.
    pub fn build_index(&mut self, compare: &mut impl Compare) {
        (self.state.index, self.state.is_indexed) = (IndexState::EMPTY, true);
        self.main.hold_leaves(self.leaves());
        (0..self.leaves()).for_each(|leaf| self.leaders.reset(leaf));
        // Going left from the last leaf, each leader is taller by one than the previous one, if its alignment allows.
        let (mut first, mut start, mut tallest) = (none::<W>(), self.leaves(), 0);
        while start > 0 {
            let height = tallest.min(start.trailing_zeros() as usize);
            start -= 1 << height;
            (self.leaders).set_leader(start, height, level_for::<P>(height));
            self.leaders.set(start, TagField::Next, first);
            (first, tallest) = (start, height + 1);
        }
        self.build_index_trees(first, LEVELS - 1);
        self.update_winners(&mut |items, a, b| play(items, a, b, compare));
    }

    /// Whether the index has changed its shape since the last change of a key.
    pub fn is_reshaped(&self) -> bool {
        self.state.index.stale_levels > 0
    }

    /// Returns the work since the last call.
    pub fn take_work(&mut self) -> Work {
        core::mem::replace(&mut self.state.index.work, Work::NONE)
    }

    /// The number of leaders in the first index tree.
    pub fn first_level_len(&self) -> usize {
        self.state.index.levels[0].len
    }

    /// Whether the next stamp would not fit in a word. The index must then be dropped.
    pub fn clock_has_ended(&self) -> bool {
        self.state.index.clock == none::<W>()
    }

    /// Makes the last leaf, which is new, a leader in the first index tree.
    pub(super) fn add_leader(&mut self, leaf: usize) {
        self.leaders.reset(leaf);
        self.leaders.set_leader(leaf, 0, 0);
        let single = self.forest.build(1, &mut || (leaf, leaf));
        let first = &mut self.state.index.levels[0];
        (first.tree, first.len) = (self.forest.join(first.tree, single), first.len + 1);
        self.state.index.mark_stale(0);
    }

    /// In the index tree of `level`, replaces the leaders that start in `leaves` by those in `list`.
    pub(super) fn replace_leaders(
        &mut self,
        level: usize,
        leaves: &Range<usize>,
        list: &LeaderList,
    ) {
        if level > 0 && list.len > 0 {
            P::record(Event::UpperTree);
        }
        let (leaders, main, mut next) = (&self.leaders, &self.main, list.first);
        let mut entries = || {
            let start = next;
            next = leaders.get(start, TagField::Next);
            (start, main.winner(start, leaders.height(start)))
        };
        let tree = &mut self.state.index.level(level).tree;
        *tree = self.forest.replace(*tree, leaves, list.len, &mut entries);
        self.state.index.mark_stale(level);
    }

    /// Plays the matches that are stale.
    pub(super) fn update_winners(&mut self, play: &mut Play<'_, W>) {
        let stale = core::mem::take(&mut self.state.index.stale_levels);
        let IndexState { levels, work, .. } = &mut self.state.index;
        let mut play = |a, b| {
            work.count_match();
            play(self.main.items(), a, b)
        };
        let mut winner = levels.get(stale).map_or(none::<W>(), |above| above.winner);
        for level in levels.iter_mut().take(stale).rev() {
            if level.tree != Tree::EMPTY {
                let own = self.forest.update_summaries(level.tree, &mut play);
                winner = play(own, winner);
            }
            level.winner = winner;
        }
        self.state.top = self.main.node(winner, 0);
    }
}
