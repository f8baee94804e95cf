//! The paper's structure: a tournament tree whose leaves near recent accesses lie near the top.
//!
//! Each *leaf* stores one item, or is empty. A *match* compares the items of two leaves, and the *winner* is the leaf
//! whose item goes first. A match against an empty leaf takes no comparison.
//!
//! | in the paper | here |
//! |---|---|
//! | `addLeaf(x)` | [`add_leaf`](Tournament::add_leaf), [`cleanup`](Tournament::cleanup), then [`decrease_last_key`](Tournament::decrease_last_key) |
//! | `access(i)`, `changeKey(i, x)` | [`access`](Tournament::access), [`cleanup`](Tournament::cleanup), then [`change_key`](Tournament::change_key) |
//!
//! `add_leaf`, `access` and `cleanup` reshape the index, and leave its winners stale. The change of key that follows
//! plays each stale match once.
//!
//! Until [`build_index`](Tournament::build_index) is called, the tournament is *flat*: it is only the main tree, and
//! `access` and `cleanup` do nothing. The caller decides when an index is worth having.
//!
//! Comparisons choose winners, and never a link of a tree. So the winner is a leaf that has an item, whatever they
//! return. If a comparison panics, the tournament must be started again.

mod access;
#[cfg(all(test, not(target_os = "none")))]
pub mod audit;
mod cleanup;
mod index;
mod leaders;
mod main_tree;
mod red_black;

use core::ops::Range;

use super::tuning::Tuning;
use super::{none, word_at};
use crate::storage::{Word, prefix_mut};
use index::IndexState;
use leaders::{Leaders, TAG_WORDS};
use main_tree::{MainTree, play, winner};
use red_black::{NODE_WORDS, RedBlackForest};

/// Compares the items of a tournament. It may be inconsistent, and it may panic.
pub trait Compare {
    /// The data that is needed to compare an item. It should fit in a register.
    type Key: Copy;

    /// Looks up an item's key. It must return `None` for [`none`], which marks an empty leaf.
    fn key(&self, item: usize) -> Option<Self::Key>;

    /// Whether `right` goes before `left`, which is in an earlier leaf. It also breaks ties.
    fn overtakes(&mut self, right: Self::Key, left: Self::Key) -> bool;

    /// Whether `a` goes before `b`, by the rule of [`overtakes`](Self::overtakes), whichever is in the earlier leaf.
    fn beats(&mut self, a: Self::Key, b: Self::Key, a_is_earlier: bool) -> bool;
}

/// The part of a tournament that is not in its array of words.
#[derive(Clone)]
pub struct State {
    leaves: usize,
    /// The node of the main tree that holds the first item: the root when flat, and otherwise the winning leaf.
    top: usize,
    is_indexed: bool,
    index: IndexState,
}

impl State {
    /// The value is all zeroes, so that a `static` heap lies in `.bss`. It must be reset or started before use.
    pub const EMPTY: Self = Self {
        leaves: 0,
        top: 0,
        is_indexed: false,
        index: IndexState::EMPTY,
    };

    /// [`Tournament::first`], given a shared borrow of the tournament's array.
    #[inline]
    pub fn first<W: Word>(&self, words: &[W]) -> usize {
        word_at(words, self.top)
    }

    /// The item of each leaf, given the arguments of [`Tournament::new`].
    pub fn items<'a, W>(&self, words: &'a [W], max_leaves: usize) -> &'a [W] {
        let width = max_leaves.next_power_of_two();
        words.get(width..width + self.leaves).unwrap_or_default()
    }
}

/// The number of leaves that need memory in the index, which is either all of them or 0.
const fn indexed_leaves<P: Tuning>(max_leaves: usize) -> usize {
    if max_leaves > P::FLAT_LEAVES {
        max_leaves
    } else {
        0
    }
}

/// The number of words for a tournament of up to `max_leaves` leaves. The trees share one array, because stable Rust
/// cannot give an array a length that is a fraction of `N`.
pub const fn words_for<P: Tuning>(max_leaves: usize) -> usize {
    let index = indexed_leaves::<P>(max_leaves).saturating_mul(TAG_WORDS + 2 * NODE_WORDS);
    index.saturating_add(max_leaves.next_power_of_two().saturating_mul(2))
}

/// A tournament, borrowed for one or more operations.
///
/// The methods that every push or pop calls are always inlined. The lengths of the arrays are then constants for a
/// fixed heap, so most bounds checks vanish, and a small heap does not link the index.
pub struct Tournament<'a, W, P> {
    state: &'a mut State,
    main: MainTree<'a, W>,
    leaders: Leaders<'a, W>,
    forest: RedBlackForest<'a, W, P>,
}

impl<'a, W: Word, P: Tuning> Tournament<'a, W, P> {
    /// `words` must be at least [`words_for`] long. While there are no leaves, its contents do not matter.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(state: &'a mut State, words: &'a mut [W], max_leaves: usize) -> Self {
        let (width, indexed) = (
            max_leaves.next_power_of_two(),
            indexed_leaves::<P>(max_leaves),
        );
        let (main, rest) = words.split_at_mut_checked(2 * width).unwrap_or_default();
        let (tags, nodes) = (rest.split_at_mut_checked(indexed * TAG_WORDS)).unwrap_or_default();
        Self {
            state,
            main: MainTree(main),
            leaders: Leaders(tags.as_chunks_mut().0),
            forest: RedBlackForest::new(prefix_mut(nodes.as_chunks_mut().0, 2 * indexed)),
        }
    }

    /// Returns a copy to pass to a function that is not inlined. The original can then stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reborrow(&mut self) -> Tournament<'_, W, P> {
        Tournament {
            state: self.state,
            main: MainTree(self.main.0),
            leaders: Leaders(self.leaders.0),
            forest: self.forest.reborrow(),
        }
    }

    /// The paper's `addLeaf`, for an empty leaf. It takes amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_leaf(&mut self) {
        let (leaf, is_indexed) = (self.state.leaves, self.is_indexed());
        self.state.leaves += 1;
        if !is_indexed && leaf.is_power_of_two() {
            self.main.set(self.top() / 2, self.first());
            self.state.top /= 2;
        }
        let root = if is_indexed { 1 } else { self.top() };
        self.main.clear_from(self.main.node(leaf, 0), root);
        if is_indexed {
            self.reborrow().add_leader(leaf);
        }
    }

    /// The paper's `changeKey`. It stores `item` in `leaf`, and plays the matches above it again. With an index, the
    /// leaf must be the last one, or have just been [accessed](Self::access).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn change_key(&mut self, leaf: usize, item: usize, compare: &mut impl Compare) {
        self.set_item(leaf, item);
        if !self.is_indexed() {
            return (self.main).replay(self.main.node(leaf, 0), self.top(), compare);
        }
        if self.is_reshaped() {
            return (self.reborrow()).update_winners(&mut |items, a, b| play(items, a, b, compare));
        }
        let (items, mut climb) = (self.main.items(), self.forest.climb(leaf));
        // Each contestant is an item and its leaf.
        let mut meet = |own: (usize, usize), leaf: usize| {
            let other = (word_at(items, leaf), leaf);
            match other.1 < own.1 {
                true => winner((other.0, other), (own.0, own), compare),
                false => winner((own.0, own), (other.0, other), compare),
            }
        };
        let mut best = (item, leaf);
        while let Some(opponent) = climb.step(best.1) {
            best = meet(best, opponent);
        }
        let [first, second, ..] = &mut self.state.index.levels;
        first.winner = meet(best, second.winner).1;
        self.state.top = self.main.node(first.winner, 0);
    }

    /// [`change_key`](Self::change_key) on the last leaf, for an item that goes before the leaf's previous one. It takes
    /// amortized O(1), and returns the number of nodes of a flat tree that the item reached.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decrease_last_key(&mut self, item: usize, compare: &mut impl Compare) -> usize {
        let node = self.main.node(self.last_leaf(), 0);
        if !self.is_indexed() {
            return self.main.sift_up(node, self.top(), item, compare);
        }
        if node == self.top() {
            self.main.set(node, item);
        } else {
            self.change_key(self.last_leaf(), item, compare);
        }
        0
    }

    /// Replaces the item of `leaf` by one that wins the same matches. It makes no comparison. With an index it takes
    /// O(1), and otherwise a step for each match that the item has won.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rename_item(&mut self, leaf: usize, item: usize) {
        if self.is_indexed() || self.width() == 1 {
            self.set_item(leaf, item);
        } else {
            self.main.rename(self.main.node(leaf, 0), item);
        }
    }

    /// Makes the tournament a single leaf, which is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reset(&mut self) {
        self.truncate(1);
        self.set_item(0, none::<W>());
    }

    /// Builds a flat tournament over the leaves `0..count`, whose items have been set, in O(count).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&mut self, count: usize, compare: &mut impl Compare) {
        self.truncate(count);
        let mut node = self.main.node(self.last_leaf(), 0);
        while node > self.top() {
            if node.is_multiple_of(2) {
                self.main.set(node + 1, none::<W>());
            }
            node /= 2;
        }
        self.refresh(0..count, compare);
    }

    /// Plays the matches above the leaves in `range` again, after their items were set. When flat, it takes
    /// O(range.len() + height). Otherwise it drops the index, which takes O(leaves).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refresh(&mut self, mut range: Range<usize>, compare: &mut impl Compare) {
        if self.is_indexed() {
            range = 0..self.leaves();
            self.truncate(self.leaves());
        }
        let nodes = self.width() + range.start..self.width() + range.end;
        self.main.replay_all(nodes, self.top(), compare);
    }

    /// Makes a flat tree of the first `count` leaves the whole tournament. Any others must be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn truncate(&mut self, count: usize) {
        (self.state.leaves, self.state.is_indexed) = (count, false);
        self.state.top = self.main.node(0, self.height());
    }

    /// Copies `other`. Both must have room for its leaves.
    #[cfg(feature = "alloc")]
    pub fn copy_from(&mut self, other: &Tournament<'_, W, P>) {
        *self.state = other.state.clone();
        self.state.top = match other.is_indexed() {
            true => self.main.node(other.top() - other.width(), 0),
            false => self.main.node(0, self.height()),
        };
        self.main.copy_from(&other.main, self.height());
        super::copy_prefix(self.leaders.0, other.leaders.0);
        self.forest.copy_from(&other.forest);
    }

    /// Stores an item without playing any match.
    #[inline]
    pub fn set_item(&mut self, leaf: usize, item: usize) {
        self.main.set(self.main.node(leaf, 0), item);
    }

    /// The item of `leaf`, or `none` if it is empty.
    #[inline]
    pub fn item(&self, leaf: usize) -> usize {
        self.main.get(self.main.node(leaf, 0))
    }

    /// The item that goes first, or `none` if every leaf is empty.
    #[inline]
    pub fn first(&self) -> usize {
        self.main.get(self.top())
    }

    /// For a tournament of one leaf this is a constant, so the code of the main tree is not linked.
    #[inline]
    fn top(&self) -> usize {
        if self.width() == 1 { 1 } else { self.state.top }
    }

    #[inline]
    pub fn leaves(&self) -> usize {
        if self.width() == 1 {
            1
        } else {
            self.state.leaves
        }
    }

    #[inline]
    pub fn last_leaf(&self) -> usize {
        self.leaves().wrapping_sub(1)
    }

    /// The number of leaves that the main tree has room for.
    #[inline]
    pub fn width(&self) -> usize {
        self.main.width()
    }

    /// The height of a flat tree over the leaves.
    #[inline]
    pub fn height(&self) -> usize {
        (usize::BITS - self.leaves().saturating_sub(1).leading_zeros()) as usize
    }

    #[inline]
    pub fn has_room_for_index(&self) -> bool {
        !self.leaders.0.is_empty()
    }

    #[inline]
    pub fn is_indexed(&self) -> bool {
        self.has_room_for_index() && self.state.is_indexed
    }
}
