//! The main tree: a complete binary tree over the leaves, in an array.
//!
//! The array has room for `width` leaves. Leaf `j` is node `width + j`, and the parent of node `i` is `i / 2`. The tree
//! in use is the leftmost subtree of a given height, so it grows and shrinks without moving a node.
//!
//! ```text
//!             1
//!       2           .         A tree of height 2, in an array of width 8.
//!    4     5     .     .      Its root is node 2.
//!   8 9  10 11  . .   . .
//! ```
//!
//! A leaf holds its item, or `none`. In a flat tournament, an inner node holds the first item below it, or `none`. With
//! an index, an active inner node holds that item's *leaf*, so that an item can be renamed in O(1).

use core::ops::Range;

use super::Compare;
use crate::heap::{count_step, none, word_at};
use crate::hint::{PREDICTS_BRANCHES, choose, cold_path};
use crate::storage::{Word, set};

/// The number of nodes is a power of two.
pub struct MainTree<'a, W>(pub &'a mut [W]);

impl<W: Word> MainTree<'_, W> {
    #[inline]
    pub fn width(&self) -> usize {
        self.0.len() / 2
    }

    /// Returns `node` unchanged, in a way that shows the optimizer that it is in bounds.
    #[inline]
    fn mask(&self, node: usize) -> usize {
        node & self.0.len().wrapping_sub(1)
    }

    /// The node of `height` above `leaf`.
    #[inline]
    pub fn node(&self, leaf: usize, height: usize) -> usize {
        (self.width() | leaf) >> height
    }

    #[inline]
    pub fn get(&self, node: usize) -> usize {
        word_at(self.0, self.mask(node))
    }

    #[inline]
    pub fn set(&mut self, node: usize, value: usize) {
        set(self.0, self.mask(node), W::narrow(value));
    }

    /// The item of each leaf.
    #[inline]
    pub fn items(&self) -> &[W] {
        self.0.get(self.width()..).unwrap_or_default()
    }

    /// With an index, the winning leaf below the active node of `height` that starts at `leaf`.
    pub fn winner(&self, leaf: usize, height: usize) -> usize {
        match height {
            0 => leaf,
            _ => self.get(self.node(leaf, height)),
        }
    }

    /// Empties `node`, which is new, and every node above it that starts with it, and their right siblings. That is
    /// amortized O(1), and no node further right is read until it is emptied in its turn.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clear_from(&mut self, mut node: usize, root: usize) {
        self.set(node, none::<W>());
        while node.is_multiple_of(2) && node > root {
            self.set(node + 1, none::<W>());
            node /= 2;
            self.set(node, none::<W>());
        }
    }

    /// Plays every match above `node` again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replay(&mut self, mut node: usize, root: usize, compare: &mut impl Compare) {
        if PREDICTS_BRANCHES {
            // The winner and its key stay in registers. The loads of its opponents then wait for no match.
            let mut item = self.get(node);
            let mut key = compare.key(item);
            while node > root {
                count_step();
                let other = self.get(node ^ 1);
                match (key, compare.key(other)) {
                    (Some(own), Some(theirs)) => {
                        let loses = compare.beats(theirs, own, node % 2 == 1);
                        (item, key) =
                            (choose(loses, other, item), Some(choose(loses, theirs, own)));
                    }
                    (None, theirs) => (item, key) = (other, theirs),
                    (_, None) => {}
                }
                node /= 2;
                self.set(node, item);
            }
        }
        while node > root {
            node /= 2;
            self.play_at(node, compare);
        }
    }

    /// Plays every match above the `nodes` of one row again, in O(nodes.len() + height).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replay_all(&mut self, nodes: Range<usize>, root: usize, compare: &mut impl Compare) {
        let (mut first, mut last) = (nodes.start, nodes.end - 1);
        while first > root {
            (first, last) = (first / 2, last / 2);
            for node in first..last + 1 {
                self.play_at(node, compare);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn play_at(&mut self, node: usize, compare: &mut impl Compare) {
        let (left, right) = (self.get(2 * node), self.get(2 * node + 1));
        self.set(node, winner((left, left), (right, right), compare));
    }

    /// Gives the last leaf, which is `node`, an `item` that goes before its previous one, and moves the item up for as
    /// long as it wins. Returns the number of nodes that it reached.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sift_up(
        &mut self,
        mut node: usize,
        root: usize,
        item: usize,
        compare: &mut impl Compare,
    ) -> usize {
        // An item holds several nodes in a row, and one comparison settles them all.
        let (mut beaten, mut reached) = (self.get(node), 0);
        while node >= root.max(1) {
            let holder = self.get(node);
            if holder != beaten && winner((holder, true), (item, false), compare) {
                break;
            }
            self.set(node, item);
            (beaten, node, reached) = (holder, node / 2, reached + 1);
        }
        reached
    }

    /// Replaces the item of the leaf at `node` by `new`, in every node that holds it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rename(&mut self, mut node: usize, new: usize) {
        let old = self.get(node);
        while self.get(node) == old && node > 0 {
            crate::hint::keep_branch();
            self.set(node, new);
            node /= 2;
        }
    }

    /// Makes the inner nodes over the first `leaves` leaves hold leaves instead of items, in O(leaves).
    pub fn hold_leaves(&mut self, leaves: usize) {
        let mut height = 1;
        while 1 << height <= leaves {
            for start in (0..leaves >> height).map(|index| index << height) {
                let [left, right] =
                    [start, start + (1 << (height - 1))].map(|at| self.winner(at, height - 1));
                let node = self.node(start, height);
                let is_left = self.get(node) == self.get(self.node(left, 0));
                self.set(node, if is_left { left } else { right });
            }
            height += 1;
        }
    }

    /// Copies a tree of `height` from an array of another width.
    #[cfg(feature = "alloc")]
    pub fn copy_from(&mut self, other: &MainTree<'_, W>, height: usize) {
        for row in 0..=height {
            for offset in 0..1 << (height - row) {
                self.set(
                    self.node(0, row) + offset,
                    other.get(other.node(0, row) + offset),
                );
            }
        }
    }
}

/// Plays a match between two items, of which `left` is in the earlier leaf, and returns the value that is paired with
/// the winner. `none` loses without a comparison.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn winner<V>(left: (usize, V), right: (usize, V), compare: &mut impl Compare) -> V {
    count_step();
    match (compare.key(left.0), compare.key(right.0)) {
        (Some(a), Some(b)) => choose(compare.overtakes(b, a), right.1, left.1),
        (_, b) => {
            cold_path();
            if b.is_some() { right.1 } else { left.1 }
        }
    }
}

/// Plays a match between two leaves in any order, either of which may be `none`, and returns the winning leaf.
#[inline]
pub fn play<W: Word>(items: &[W], a: usize, b: usize, compare: &mut impl Compare) -> usize {
    let (left, right) = (a.min(b), a.max(b));
    winner(
        (word_at(items, left), left),
        (word_at(items, right), right),
        compare,
    )
}
