//! Red-black trees with split, join, linear-time build and bulk replacement.
//!
//! Keys are small integers. They are stored in the leaves, each with a value. An inner node is called a *fork*, and
//! holds a *summary* of the values below it. Reshaping a tree never combines values. It only marks the affected
//! summaries as stale, and [`RedBlackForest::update_summaries`] then recomputes each of them once.
//!
//! Any number of trees can share one arena, as long as no key is in two of them. The arena needs no allocator, because
//! a node's index follows from its position in key order, which rotations do not change. The leaf of key `k` is node
//! `2k + 1`, and the fork just before that leaf is node `2k`.
//!
//! Colours are stored as ranks. A leaf has rank 0, and its parent has rank 1. Any other node is red if it has the same
//! rank as its parent, and black if its rank is one less. A red node has no red child, so a tree of `n` keys is at most
//! `2 log2 n` deep. That also limits the depth of every recursion here.

#[cfg(all(test, not(target_os = "none")))]
mod tests;

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::Range;

use crate::heap::count_step;
use crate::heap::tuning::{Event, Tuning};
use crate::storage::Word;

#[derive(Clone, Copy)]
enum NodeField {
    /// [`Tree::EMPTY`] in a root.
    Parent,
    /// The parent's other child. A climb reads it at every step, so it is stored instead of a link to the right child.
    Sibling,
    Left,
    Rank,
    Summary,
}

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// The size of a [`Node`].
pub const NODE_WORDS: usize = NodeField::Summary as usize + 1;

/// A node of the arena, which needs two for each key.
pub type Node<W> = [W; NODE_WORDS];

/// A tree, identified by its root. After an operation that takes a tree and returns one, only the returned tree is
/// valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tree(usize);

impl Tree {
    /// The empty tree. Node 0 would be the fork before key 0, so no tree uses it. Because it is 0, a bitwise or of two
    /// trees of which one is empty gives the other.
    pub const EMPTY: Self = Self(0);

    const fn leaf(key: usize) -> Self {
        Self(2 * key + 1)
    }

    const fn fork_before(key: usize) -> Self {
        Self(2 * key)
    }

    const fn is_leaf(self) -> bool {
        self.0 % 2 == 1
    }

    /// A leaf's key, or the first key on a fork's right.
    const fn key(self) -> usize {
        self.0 / 2
    }
}

/// An arena of trees. A value can be any word except the second largest, which marks a stale summary.
pub struct RedBlackForest<'a, W, P> {
    nodes: &'a mut [Node<W>],
    tuning: PhantomData<P>,
}

impl<'a, W: Word, P: Tuning> RedBlackForest<'a, W, P> {
    pub fn new(nodes: &'a mut [Node<W>]) -> Self {
        let tuning = PhantomData;
        Self { nodes, tuning }
    }

    pub fn reborrow(&mut self) -> RedBlackForest<'_, W, P> {
        RedBlackForest::new(self.nodes)
    }

    #[cfg(feature = "alloc")]
    pub fn copy_from(&mut self, other: &RedBlackForest<'_, W, P>) {
        crate::heap::copy_prefix(self.nodes, other.nodes);
    }

    /// Builds a tree of minimum height from the next `len` entries, which come in key order. O(len).
    pub fn build(&mut self, len: usize, next: &mut impl FnMut() -> (usize, usize)) -> Tree {
        if len == 0 {
            return Tree::EMPTY;
        }
        let (tree, _) = self.build_nonempty(len, next);
        self.rooted(tree)
    }

    /// Returns the tree and its first key.
    fn build_nonempty(
        &mut self,
        len: usize,
        next: &mut impl FnMut() -> (usize, usize),
    ) -> (Tree, usize) {
        if len <= 1 {
            let (key, value) = next();
            self.set(Tree::leaf(key), NodeField::Rank, 0);
            self.set(Tree::leaf(key), NodeField::Summary, value);
            return (Tree::leaf(key), key);
        }
        let (left, first) = self.build_nonempty(len / 2, next);
        let (right, middle) = self.build_nonempty(len - len / 2, next);
        let fork = Tree::fork_before(middle);
        (
            self.link(left, fork, right, (len | 1).ilog2() as usize),
            first,
        )
    }

    /// Joins two trees, where every key of `left` is less than every key of `right`. O(log n).
    pub fn join(&mut self, left: Tree, right: Tree) -> Tree {
        if left == Tree::EMPTY || right == Tree::EMPTY {
            return self.rooted(Tree(left.0 | right.0));
        }
        let mut first = right;
        while !first.is_leaf() {
            first = Tree(self.get(first, NodeField::Left));
        }
        let tree = self.join_at(left, Tree::fork_before(first.key()), right);
        self.rooted(tree)
    }

    /// Splits a tree into the keys less than `key` and the rest. O(log n).
    pub fn split(&mut self, tree: Tree, key: usize) -> (Tree, Tree) {
        if tree == Tree::EMPTY || tree.is_leaf() {
            let tree = self.rooted(tree);
            return if tree.key() < key {
                (tree, Tree::EMPTY)
            } else {
                (Tree::EMPTY, tree)
            };
        }
        let (left, right) = self.children(tree);
        let (low, high) = match key.cmp(&tree.key()) {
            Ordering::Equal => (left, right),
            Ordering::Less => {
                P::record(Event::Split);
                let (low, high) = self.split(left, key);
                (low, self.join_at(high, tree, right))
            }
            Ordering::Greater => {
                P::record(Event::Split);
                let (low, high) = self.split(right, key);
                (self.join_at(left, tree, low), high)
            }
        };
        (self.rooted(low), self.rooted(high))
    }

    /// Does the paper's bulk delete and bulk insert in one descent, in O(len + log n). It removes the keys in `range`,
    /// and inserts the next `len` entries. Those must lie in `range`, and come in key order.
    pub fn replace(
        &mut self,
        tree: Tree,
        range: &Range<usize>,
        len: usize,
        next: &mut impl FnMut() -> (usize, usize),
    ) -> Tree {
        if tree != Tree::EMPTY && !tree.is_leaf() {
            let (left, right) = self.children(tree);
            if range.end <= tree.key() {
                let left = self.replace(left, range, len, next);
                let tree = self.join_at(left, tree, right);
                return self.rooted(tree);
            }
            if range.start > tree.key() {
                let right = self.replace(right, range, len, next);
                let tree = self.join_at(left, tree, right);
                return self.rooted(tree);
            }
            if range.start == tree.key() {
                // The key just after this fork is removed, so the fork is removed too.
                let right = self.replace(right, range, len, next);
                return self.join(left, right);
            }
        }
        // Split off the old nodes first, because the new entries may reuse them.
        let (low, rest) = self.split(tree, range.start);
        let (_, high) = self.split(rest, range.end);
        let middle = self.build(len, next);
        let low = self.join(low, middle);
        self.join(low, high)
    }

    /// Recomputes the stale summaries of a tree that is not empty, and returns the root's summary. `combine` takes the
    /// left summary, and then the right one.
    #[inline]
    pub fn update_summaries(
        &mut self,
        tree: Tree,
        combine: &mut impl FnMut(usize, usize) -> usize,
    ) -> usize {
        match self.get(tree, NodeField::Summary) {
            summary if summary == Self::stale() => self.recompute(tree, combine),
            summary => summary,
        }
    }

    fn recompute(&mut self, tree: Tree, combine: &mut impl FnMut(usize, usize) -> usize) -> usize {
        let (left, right) = self.children(tree);
        let left = self.update_summaries(left, combine);
        let right = self.update_summaries(right, combine);
        let summary = combine(left, right);
        self.set(tree, NodeField::Summary, summary);
        summary
    }

    /// Starts a climb that changes the value of `key`. Its tree must have no stale summary.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn climb(&mut self, key: usize) -> Climb<'_, W, P> {
        Climb {
            forest: self.reborrow(),
            node: Tree::leaf(key),
        }
    }

    /// Visits the keys in order. O(n).
    pub fn for_each_key(&self, tree: Tree, visit: &mut impl FnMut(usize)) {
        if tree.is_leaf() {
            visit(tree.key());
        } else if tree != Tree::EMPTY {
            let (left, right) = self.children(tree);
            self.for_each_key(left, visit);
            self.for_each_key(right, visit);
        }
    }

    /// Joins two trees with `fork`, which must be the fork before the first key of `right`. The time is proportional to
    /// the difference between their ranks.
    fn join_at(&mut self, left: Tree, fork: Tree, right: Tree) -> Tree {
        if left == Tree::EMPTY || right == Tree::EMPTY {
            return Tree(left.0 | right.0);
        }
        let (left_rank, right_rank) = (self.rank(left), self.rank(right));
        let (tall, short, inward) = match left_rank.cmp(&right_rank) {
            Ordering::Equal => return self.link(left, fork, right, left_rank + 1),
            Ordering::Greater => (left, right, Side::Right),
            Ordering::Less => (right, left, Side::Left),
        };
        // If the root of the taller tree can turn red, no node moves, and none of its summaries becomes stale.
        if left_rank.abs_diff(right_rank) == 1 && left_rank.min(right_rank) > 0 {
            let rank = self.rank(tall);
            let (a, b) = self.children(tall);
            if self.rank(a) < rank && self.rank(b) < rank {
                return self.link(left, fork, right, rank);
            }
        }
        P::record(Event::Join);
        self.insert_into_taller(tall, fork, short, inward)
    }

    /// Descends `tall` along its `inward` side, and inserts `fork` there as a red node with the child `short`. It
    /// rebalances on the way back up, as after an insertion.
    fn insert_into_taller(&mut self, tall: Tree, fork: Tree, short: Tree, inward: Side) -> Tree {
        let rank = self.rank(tall);
        if rank == self.rank(short) {
            return self.link_toward(inward, tall, fork, short, rank + 1);
        }
        let (outer, inner) = self.children_toward(inward, tall);
        let inner = self.insert_into_taller(inner, fork, short, inward);
        let (near, far) = self.children_toward(inward, inner);
        if self.rank(far) < rank {
            self.link_toward(inward, outer, tall, inner, rank)
        } else if self.rank(outer) == rank {
            // Two red nodes in a row, with a red uncle: recolour.
            self.link_toward(inward, outer, tall, inner, rank + 1)
        } else {
            // With a black uncle: rotate.
            P::record(Event::Rotation);
            let lowered = self.link_toward(inward, outer, tall, near, rank);
            self.link_toward(inward, lowered, inner, far, rank)
        }
    }

    /// Makes `left` and `right` the children of `fork`, marks its summary as stale, and returns `fork`.
    fn link(&mut self, left: Tree, fork: Tree, right: Tree, rank: usize) -> Tree {
        self.set(fork, NodeField::Left, left.0);
        self.set(fork, NodeField::Rank, rank);
        self.set(fork, NodeField::Summary, Self::stale());
        self.set(left, NodeField::Parent, fork.0);
        self.set(left, NodeField::Sibling, right.0);
        self.set(right, NodeField::Parent, fork.0);
        self.set(right, NodeField::Sibling, left.0);
        fork
    }

    /// [`Self::link`], with `inner` on the given side.
    fn link_toward(
        &mut self,
        side: Side,
        outer: Tree,
        fork: Tree,
        inner: Tree,
        rank: usize,
    ) -> Tree {
        match side {
            Side::Right => self.link(outer, fork, inner, rank),
            Side::Left => self.link(inner, fork, outer, rank),
        }
    }

    /// The children of `fork`, with the one on the given side last.
    fn children_toward(&self, side: Side, fork: Tree) -> (Tree, Tree) {
        let (left, right) = self.children(fork);
        match side {
            Side::Right => (left, right),
            Side::Left => (right, left),
        }
    }

    /// Makes `tree` a root by clearing its parent, and returns it.
    fn rooted(&mut self, tree: Tree) -> Tree {
        self.set(tree, NodeField::Parent, Tree::EMPTY.0);
        tree
    }

    /// Returns the left and the right child. The result is only correct until either child is linked to another fork.
    fn children(&self, fork: Tree) -> (Tree, Tree) {
        let left = Tree(self.get(fork, NodeField::Left));
        (left, Tree(self.get(left, NodeField::Sibling)))
    }

    fn rank(&self, tree: Tree) -> usize {
        self.get(tree, NodeField::Rank)
    }

    fn stale() -> usize {
        W::narrow(usize::MAX - 1).widen()
    }

    #[inline]
    fn get(&self, node: Tree, field: NodeField) -> usize {
        count_step();
        (self.nodes.get(node.0)).map_or(0, |fields| fields[field as usize].widen())
    }

    #[inline]
    fn set(&mut self, node: Tree, field: NodeField, value: usize) {
        count_step();
        if let Some(fields) = self.nodes.get_mut(node.0) {
            fields[field as usize] = W::narrow(value);
        }
    }
}

/// A walk from a leaf to its root, which replaces the summaries on the way. O(log n) steps.
pub struct Climb<'a, W, P> {
    forest: RedBlackForest<'a, W, P>,
    node: Tree,
}

impl<W: Word, P: Tuning> Climb<'_, W, P> {
    /// Gives this node its `summary` and moves to its parent. Returns the summary of the parent's
    /// other child, or `None` after the root.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, summary: usize) -> Option<usize> {
        count_step();
        let fields = self.forest.nodes.get_mut(self.node.0)?;
        fields[NodeField::Summary as usize] = W::narrow(summary);
        let sibling = Tree(fields[NodeField::Sibling as usize].widen());
        self.node = Tree(fields[NodeField::Parent as usize].widen());
        (self.node != Tree::EMPTY).then(|| self.forest.get(sibling, NodeField::Summary))
    }
}
