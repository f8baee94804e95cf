//! The paper's leaders and index trees, which keep the leaves near recent pops near the top.
//!
//! The index is built over a main tree whose winners are up to date, and each operation on it returns the new winner.
//! The code that reshapes the trees compares items only through one `dyn` closure, so all heaps with the same word size
//! share that code.

mod access;
#[cfg(all(test, not(target_os = "none")))]
pub mod audit;
mod cleanup;
mod leaders;
mod red_black;

use core::marker::PhantomData;
use core::ops::Range;

use super::main_tree::MainTree;
use crate::heap::instruments::{Event, count};
use crate::heap::none;
use crate::heap::tuning::{LEVELS, Tuning};
use crate::storage::Word;
use leaders::{LeaderList, Leaders, TagField};
pub use leaders::{TAG_WORDS, Tags};
pub use red_black::{NODE_WORDS, Node};
use red_black::{RedBlackForest, Tree};

/// The cost of creating or visiting a leader, in matches. With a higher value the index is dropped sooner, which saves
/// cycles and costs comparisons. Fit it with `cargo xtask bench index`. With the value 4, that benchmark's queue of 4
/// batches often drops the index at 8,192 items.
const LEADER_WORK: u32 = 2;

/// An index tree and its bookkeeping.
#[derive(Clone, Copy)]
struct Level {
    tree: Tree,
    /// The number of leaders in `tree`.
    len: usize,
    /// The smallest number of leaders that this level and those below have held together since its last cleanup.
    min_leaders: usize,
    /// The winner of this level and all higher levels. These fields form the chain that joins the roots of the trees.
    winner: usize,
}

/// The state of the index that is not in its arrays.
#[derive(Clone)]
pub struct IndexState {
    /// The number of accesses since the index was built. A *stamp* is a value of this clock.
    clock: usize,
    levels: [Level; LEVELS],
}

impl IndexState {
    /// The value is all zeroes, so that a `static` heap lies in `.bss`.
    pub const EMPTY: Self = Self {
        clock: 0,
        levels: [Level {
            tree: Tree::EMPTY,
            len: 0,
            min_leaders: 0,
            winner: 0,
        }; LEVELS],
    };

    /// Whether the next stamp would not fit in a word, so that the index must be built again.
    pub fn clock_has_ended<W: Word>(&self) -> bool {
        self.clock == none::<W>()
    }
}

/// The index, borrowed for one operation.
pub struct Index<'a, W, P> {
    state: &'a mut IndexState,
    main: MainTree<'a, W>,
    leaders: Leaders<'a, W>,
    forest: RedBlackForest<'a, W>,
    leaves: usize,
    matches: Matches<'a>,
    tuning: PhantomData<P>,
}

/// Decides matches, and counts the operation's work.
struct Matches<'a> {
    decide: &'a mut dyn FnMut(usize, usize) -> usize,
    work: u32,
}

impl Matches<'_> {
    /// The winner of two leaves, in either order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn play(&mut self, a: usize, b: usize) -> usize {
        self.work = self.work.saturating_add(1);
        (self.decide)(a, b)
    }

    fn count_leader(&mut self) {
        self.work = self.work.saturating_add(LEADER_WORK);
    }
}

impl<'a, W: Word, P: Tuning> Index<'a, W, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(
        state: &'a mut IndexState,
        main: MainTree<'a, W>,
        tags: &'a mut [Tags<W>],
        nodes: &'a mut [Node<W>],
        leaves: usize,
        decide: &'a mut dyn FnMut(usize, usize) -> usize,
    ) -> Self {
        Self {
            state,
            main,
            leaders: Leaders::new(tags),
            forest: RedBlackForest::new(nodes),
            leaves,
            matches: Matches { decide, work: 0 },
            tuning: PhantomData,
        }
    }

    /// The work done so far, in matches.
    pub fn work(&self) -> u32 {
        self.matches.work
    }

    /// Builds the index over a flat tournament, as if no leaf had been popped from, and returns the winner. It takes
    /// O(leaves) time, creates O(log leaves) leaders, and makes O(log leaves) comparisons.
    pub fn build(&mut self) -> usize {
        *self.state = IndexState::EMPTY;
        (0..self.leaves).for_each(|leaf| self.leaders.reset(leaf));
        // Going left from the last leaf, each leader is taller by one than the previous one, if its alignment allows.
        let (mut first, mut start, mut tallest) = (none::<W>(), self.leaves, 0);
        while start > 0 {
            let height = tallest.min(start.trailing_zeros() as usize);
            start -= 1 << height;
            self.leaders.set_leader(start, height, P::level_for(height));
            self.leaders.set(start, TagField::Next, first);
            (first, tallest) = (start, height + 1);
        }
        self.build_index_trees(first, LEVELS - 1);
        self.update_winners(LEVELS - 1)
    }

    /// In the index tree of `level`, replaces the leaders that start in `leaves` by those in `list`.
    fn replace_leaders(&mut self, level: usize, leaves: &Range<usize>, list: &LeaderList) {
        if level > 0 && list.len > 0 {
            count(Event::UpperTree);
        }
        let (leaders, main, mut next) = (&self.leaders, &self.main, list.first);
        let mut entries = || {
            let start = next;
            next = leaders.get(start, TagField::Next);
            (
                start,
                main.winner(start, leaders.get(start, TagField::Height)),
            )
        };
        let tree = &mut self.state.levels[level].tree;
        *tree = self.forest.replace(*tree, leaves, list.len, &mut entries);
    }

    /// Recomputes the winners that are stale after the index trees up to `highest` were reshaped, and returns the
    /// overall winner.
    fn update_winners(&mut self, highest: usize) -> usize {
        let above = self.state.levels.get(highest + 1);
        let mut winner = above.map_or(none::<W>(), |level| level.winner);
        for level in self.state.levels[..=highest].iter_mut().rev() {
            if level.tree != Tree::EMPTY {
                let own = self
                    .forest
                    .update_summaries(level.tree, &mut |a, b| self.matches.play(a, b));
                winner = self.matches.play(own, winner);
            }
            level.winner = winner;
        }
        winner
    }
}
