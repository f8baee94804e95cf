//! The paper's leaders and index trees, which keep the leaves near recent pops near the top.
//!
//! In go a main tree whose winners are all right, and then each operation; out comes the winner.
//! Whatever reshapes the trees knows the items only through one closure, so all heaps of one word
//! size share that code.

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
use leaders::{Field, Leaders, List};
pub use leaders::{TAG_WORDS, Tags};
use red_black::{Forest, Tree};
pub use red_black::{NODE_WORDS, Node};

/// What making or visiting a leader counts as, in matches. With more, the index is given up sooner,
/// which saves cycles and costs comparisons. At 4, a queue of 8,192 in four batches often loses it.
const LEADER_WORK: u32 = 2;

/// An index tree and its bookkeeping.
#[derive(Clone, Copy)]
struct Level {
    tree: Tree,
    /// The leaders in `tree`.
    len: usize,
    /// The fewest leaders that this level and those below have held since it was last cleaned.
    floor: usize,
    /// The winning leaf of this level and those above: a node of the chain that joins the roots.
    winner: usize,
}

/// What the index keeps outside its arrays.
#[derive(Clone)]
pub struct IndexState {
    /// The accesses since the index was built.
    clock: usize,
    levels: [Level; LEVELS],
}

impl IndexState {
    /// All zeroes.
    pub const EMPTY: Self = Self {
        clock: 0,
        levels: [Level {
            tree: Tree::EMPTY,
            len: 0,
            floor: 0,
            winner: 0,
        }; LEVELS],
    };

    /// Whether the next stamp would not fit in a word, so that the index must be built again.
    pub fn clock_has_ended<W: Word>(&self) -> bool {
        self.clock == none::<W>()
    }
}

/// The index, put together for one operation.
pub struct Index<'a, W, P> {
    state: &'a mut IndexState,
    main: MainTree<'a, W>,
    leaders: Leaders<'a, W>,
    forest: Forest<'a, W>,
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
            forest: Forest::new(nodes),
            leaves,
            matches: Matches { decide, work: 0 },
            tuning: PhantomData,
        }
    }

    /// The work done so far, in matches.
    pub fn work(&self) -> u32 {
        self.matches.work
    }

    /// Builds the index over a flat tournament, as if no leaf had been popped from, and returns the
    /// winner. O(leaves), and O(log leaves) leaders and comparisons.
    pub fn build(&mut self) -> usize {
        *self.state = IndexState::EMPTY;
        (0..self.leaves).for_each(|leaf| self.leaders.reset(leaf));
        // From the last leaf leftwards, each leader is one taller than the last if it can be.
        let (mut first, mut start, mut tallest) = (none::<W>(), self.leaves, 0);
        while start > 0 {
            let height = tallest.min(start.trailing_zeros() as usize);
            start -= 1 << height;
            self.leaders.set_leader(start, height, P::level_for(height));
            self.leaders.set(start, Field::Next, first);
            (first, tallest) = (start, height + 1);
        }
        self.build_index_trees(first, LEVELS - 1);
        self.settle(LEVELS - 1)
    }

    /// In the index tree of `level`, puts `list` in place of the leaders that start in `leaves`.
    fn replace_leaders(&mut self, level: usize, leaves: &Range<usize>, list: &List) {
        if level > 0 && list.len > 0 {
            count(Event::UpperTree);
        }
        let (leaders, main, mut next) = (&self.leaders, &self.main, list.first);
        let mut entries = || {
            let start = next;
            next = leaders.get(start, Field::Next);
            (start, main.winner(start, leaders.get(start, Field::Height)))
        };
        let tree = &mut self.state.levels[level].tree;
        *tree = self.forest.replace(*tree, leaves, list.len, &mut entries);
    }

    /// Recomputes the winners that reshaping the index trees up to `highest` has spoiled, and
    /// returns that of them all.
    fn settle(&mut self, highest: usize) -> usize {
        let above = self.state.levels.get(highest + 1);
        let mut winner = above.map_or(none::<W>(), |level| level.winner);
        for level in self.state.levels[..=highest].iter_mut().rev() {
            if level.tree != Tree::EMPTY {
                let own = (self.forest).settle(level.tree, &mut |a, b| self.matches.play(a, b));
                winner = self.matches.play(own, winner);
            }
            level.winner = winner;
        }
        winner
    }
}
