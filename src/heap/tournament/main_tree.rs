//! The main tree: a complete binary tree over the leaves, in push order, in one array.
//!
//! Node 1 is the root, and the children of node `i` are `2i` and `2i + 1`. Leaf `j` is node
//! `width + j`, and is not stored. Each inner node holds its *winner*: the leaf below it with the
//! first item, or, if there is no item below it, an empty leaf there or none.
//!
//! While the tournament is flat every winner is right, and the methods here are all that it takes.
//! Under the index only those of the leaders and the nodes below them are.

use core::ops::Range;

use super::leaves::Leaves;
use crate::heap::{count_step, none};
use crate::hint::{choose, rarely};
use crate::storage::Word;

/// The width of the tree over `leaves`, and so the words that it takes.
pub const fn width_for(leaves: usize) -> usize {
    if leaves < 2 {
        2
    } else {
        leaves.next_power_of_two()
    }
}

pub struct MainTree<'a, W> {
    pub winners: &'a mut [W],
    /// A power of two, from 2 up.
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

    /// Plays every match above `leaf` again, and returns the root's winner. One comparison for each
    /// node on the way that has items on both sides.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replay(&mut self, leaf: usize, leaves: &mut impl Leaves) -> usize {
        let (mut node, mut winner, mut rival) = (self.width + leaf, leaf, leaf ^ 1);
        let mut best = loop {
            if let Some(entrant) = leaves.entrant(winner) {
                break entrant;
            }
            rarely();
            (node, winner) = (self.parent(node), rival);
            self.set(node, winner);
            if node <= 1 {
                return winner;
            }
            rival = self.sibling_winner(node);
        };
        loop {
            if let Some(other) = leaves.entrant(rival) {
                let wins = leaves.precedes(other, best);
                best.leaf = choose(wins, other.leaf, best.leaf);
                best.head = choose(wins, other.head, best.head);
            }
            node = self.parent(node);
            self.set(node, best.leaf);
            if node <= 1 {
                return best.leaf;
            }
            rival = self.sibling_winner(node);
        }
    }

    /// Carries `leaf`, whose head is new and earlier, up for as long as it wins.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn promote(&mut self, leaf: usize, leaves: &mut impl Leaves) -> Climb {
        let (mut node, mut matches) = (self.parent(self.width + leaf), 0);
        let entrant = leaves.entrant(leaf);
        while let (1.., Some(entrant)) = (node, entrant) {
            let holder = self.winners[node].widen();
            matches += 1;
            if holder != leaf
                && let Some(holding) = leaves.entrant(holder)
                && !leaves.precedes(entrant, holding)
            {
                return Climb {
                    stopped_by: Some(holder),
                    matches,
                };
            }
            self.set(node, leaf);
            node = self.parent(node);
        }
        Climb {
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

    /// Plays every match above `range`, which is not empty, and returns the root's winner.
    /// O(its length + the tree's height).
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

    /// Doubles the width, with no leaf in the new half. O(width), and no comparison.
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

    /// Drops the right half, which holds no item. O(width), and no comparison.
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

    /// The mask changes nothing, since the array's length is a power of two, but it is cheaper than
    /// the bounds check that it saves.
    #[inline(always)]
    fn parent(&self, node: usize) -> usize {
        (node / 2) & (self.winners.len() - 1)
    }

    /// The winner of the inner node beside this one.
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

/// How far [`MainTree::promote`] came.
pub struct Climb {
    /// The leaf that it lost to, unless it reached the root.
    pub stopped_by: Option<usize>,
    pub matches: u32,
}
