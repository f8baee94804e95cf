//! The main tree: a complete binary tree over the leaves, in push order, in one array.
//!
//! Node 1 is the root, and the children of node `i` are `2i` and `2i + 1`. Leaf `j` is node `width + j`, and is not
//! stored. Each inner node holds its *winner*: the leaf below it that has the first item. If there is no item below a
//! node, it holds one of its empty leaves, or `none`.
//!
//! While the tournament is flat, every winner is up to date, and only the methods in this file are needed. In indexed
//! mode, only the winners of the leaders and of the nodes below them are up to date.

use core::ops::Range;

use super::leaves::Leaves;
use crate::heap::{count_step, none};
use crate::hint::{choose, cold_path};
use crate::storage::Word;

/// The width of the tree over `leaves` leaves. It is also the number of words that the tree takes.
pub const fn width_for(leaves: usize) -> usize {
    if leaves < 2 {
        2
    } else {
        leaves.next_power_of_two()
    }
}

pub struct MainTree<'a, W> {
    pub winners: &'a mut [W],
    /// The number of positions for leaves. It is a power of two, and at least 2.
    pub width: usize,
}

impl<W: Word> MainTree<'_, W> {
    /// The winner of the node of `height` whose first leaf is `start`.
    #[inline]
    pub fn winner(&self, start: usize, height: usize) -> usize {
        self.get((self.width + start) >> height)
    }

    /// Sets the winner of an inner node.
    pub fn set_winner(&mut self, start: usize, height: usize, winner: usize) {
        self.set((self.width + start) >> height, winner);
    }

    /// Plays every match above `leaf` again, and returns the root's winner. It makes one comparison for each node on
    /// the way that has items on both sides.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replay(&mut self, leaf: usize, leaves: &mut impl Leaves) -> usize {
        let (mut node, mut winner, mut opponent) = (self.width + leaf, leaf, leaf ^ 1);
        // While the rising leaf is empty, its opponent wins without a comparison.
        let mut best = loop {
            if let Some(leaf_head) = leaves.leaf_head(winner) {
                break leaf_head;
            }
            cold_path();
            (node, winner) = (self.parent(node), opponent);
            self.set(node, winner);
            if node <= 1 {
                return winner;
            }
            opponent = self.sibling_winner(node);
        };
        loop {
            if let Some(other) = leaves.leaf_head(opponent) {
                let wins = leaves.precedes(other, best);
                best.leaf = choose(wins, other.leaf, best.leaf);
                best.head = choose(wins, other.head, best.head);
            }
            node = self.parent(node);
            self.set(node, best.leaf);
            if node <= 1 {
                return best.leaf;
            }
            opponent = self.sibling_winner(node);
        }
    }

    /// Moves `leaf` up the tree for as long as it wins, after it got a head that goes earlier.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sift_up(&mut self, leaf: usize, leaves: &mut impl Leaves) -> SiftUp {
        let (mut node, mut matches) = (self.parent(self.width + leaf), 0);
        let leaf_head = leaves.leaf_head(leaf);
        while let (1.., Some(leaf_head)) = (node, leaf_head) {
            let previous_winner = self.winners[node].widen();
            matches += 1;
            if previous_winner != leaf
                && let Some(previous_head) = leaves.leaf_head(previous_winner)
                && !leaves.precedes(leaf_head, previous_head)
            {
                return SiftUp {
                    stopped_by: Some(previous_winner),
                    matches,
                };
            }
            self.set(node, leaf);
            node = self.parent(node);
        }
        SiftUp {
            stopped_by: None,
            matches,
        }
    }

    /// The winner of all the leaves but `leaf`.
    #[inline(never)]
    pub fn winner_without(&self, leaf: usize, leaves: &mut impl Leaves) -> usize {
        let (mut node, mut winner) = ((self.width + leaf) / 2, leaf ^ 1);
        while node > 1 {
            winner = leaves.play(winner, self.sibling_winner(node));
            node = self.parent(node);
        }
        winner
    }

    /// Plays every match above the leaves in `range`, which must not be empty, and returns the root's winner. It takes
    /// O(range.len() + height).
    #[inline(never)]
    pub fn refresh(&mut self, range: Range<usize>, leaves: &mut impl Leaves) -> usize {
        let mut nodes = self.width + range.start..self.width + range.end;
        let mut over_leaves = true;
        while nodes.start > 1 {
            nodes = nodes.start / 2..nodes.end.div_ceil(2);
            for node in nodes.clone() {
                let [left, right] = match over_leaves {
                    true => [2 * node - self.width, 2 * node + 1 - self.width],
                    false => [
                        self.sibling_winner(2 * node + 1),
                        self.sibling_winner(2 * node),
                    ],
                };
                let winner = leaves.play(left, right);
                self.set(node, winner);
            }
            over_leaves = false;
        }
        self.winners[1].widen()
    }

    /// Doubles the width, in O(width) and with no comparison. The new right half has no leaves.
    pub fn widen(&mut self) {
        // The nodes of one height are `row..2 * row`.
        let mut row = self.width / 2;
        while row > 0 {
            for offset in 0..row {
                self.set(2 * row + offset, self.get(row + offset));
                self.set(3 * row + offset, none::<W>());
            }
            row /= 2;
        }
        self.width *= 2;
    }

    /// Drops the right half, which must hold no item, in O(width) and with no comparison.
    pub fn halve(&mut self) {
        let mut row = 1;
        while row < self.width / 2 {
            for offset in 0..row {
                self.set(row + offset, self.get(2 * row + offset));
            }
            row *= 2;
        }
        self.width /= 2;
    }

    /// The array's length is a power of two, so the mask does not change the result. It replaces a bounds check, which
    /// would be more expensive.
    #[inline(always)]
    fn parent(&self, node: usize) -> usize {
        (node / 2) & (self.winners.len() - 1)
    }

    /// The winner of the sibling of `node`, which is an inner node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sibling_winner(&self, node: usize) -> usize {
        count_step();
        self.winners[(node ^ 1) & (self.winners.len() - 1)].widen()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get(&self, node: usize) -> usize {
        count_step();
        node.checked_sub(self.width)
            .unwrap_or_else(|| self.winners[node].widen())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&mut self, node: usize, winner: usize) {
        count_step();
        self.winners[node] = W::narrow(winner);
    }
}

/// The result of [`MainTree::sift_up`].
pub struct SiftUp {
    /// The leaf that won against the rising leaf, or `None` if the rising leaf reached the root.
    pub stopped_by: Option<usize>,
    pub matches: u32,
}
