//! Red-black trees with split, join, linear-time build and bulk replacement.
//!
//! Keys are small integers and sit at the leaves, each with a value. Every node holds a summary of
//! the values below it. Reshaping a tree never combines values: it marks the summaries that it
//! spoils, and [`Forest::settle`] recomputes each of them once.
//!
//! Any number of trees share one arena, provided that no key is in two of them. The arena needs no
//! allocator, because a node's place follows from its position in key order, which rotations keep:
//! the leaf of key `k` is node `2k + 1`, and the fork just before that leaf is node `2k`.
//!
//! Colours are kept as ranks. A leaf has rank 0 and its parent rank 1. Any other node has its
//! parent's rank, and is then red, or one less. A red node has no red child, so a tree of `n` keys
//! is at most `2 log2 n` deep, and so is every recursion here.

#[cfg(all(test, not(target_os = "none")))]
mod tests;

use core::cmp::Ordering;
use core::ops::Range;

use crate::heap::count_step;
use crate::heap::instruments::{Event, count};
use crate::storage::Word;

#[derive(Clone, Copy)]
enum Field {
    /// [`Tree::EMPTY`] in a root.
    Parent,
    /// The parent's other child. A climb needs it at every step, so it stands in for a right link.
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
pub const NODE_WORDS: usize = Field::Summary as usize + 1;

/// A node of the arena, which needs two for each key.
pub type Node<W> = [W; NODE_WORDS];

/// A tree, named by its root. Every operation that takes a tree and returns another uses it up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tree(usize);

impl Tree {
    /// The tree of no keys. Node 0 would be a fork before the least possible key, so it is free.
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

/// An arena of trees. Values are any word but the second largest, which marks a spoiled summary.
pub struct Forest<'a, W> {
    nodes: &'a mut [Node<W>],
}

impl<'a, W: Word> Forest<'a, W> {
    pub fn new(nodes: &'a mut [Node<W>]) -> Self {
        Self { nodes }
    }

    /// Builds a tree of least height from the next `len` entries, which come in key order. O(len).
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
        if len == 1 {
            let (key, value) = next();
            self.set(Tree::leaf(key), Field::Rank, 0);
            self.set(Tree::leaf(key), Field::Summary, value);
            return (Tree::leaf(key), key);
        }
        let (left, first) = self.build_nonempty(len / 2, next);
        let (right, middle) = self.build_nonempty(len - len / 2, next);
        let fork = Tree::fork_before(middle);
        (self.link(left, fork, right, len.ilog2() as usize), first)
    }

    /// Joins two trees, where every key of `left` is less than every key of `right`. O(log n).
    pub fn join(&mut self, left: Tree, right: Tree) -> Tree {
        if left == Tree::EMPTY || right == Tree::EMPTY {
            return self.rooted(Tree(left.0 | right.0));
        }
        let mut first = right;
        while !first.is_leaf() {
            first = Tree(self.get(first, Field::Left));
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
                count(Event::Split);
                let (low, high) = self.split(left, key);
                (low, self.join_at(high, tree, right))
            }
            Ordering::Greater => {
                count(Event::Split);
                let (low, high) = self.split(right, key);
                (self.join_at(left, tree, low), high)
            }
        };
        (self.rooted(low), self.rooted(high))
    }

    /// Bulk delete and bulk insert in one descent: drops the keys in `range`, and puts in their
    /// place the next `len` entries, which lie in `range` and come in key order. O(len + log n).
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
                // The key after this fork goes, and the fork with it.
                let right = self.replace(right, range, len, next);
                return self.join(left, right);
            }
        }
        // The old nodes must be out of the way first: the new ones may be the same.
        let (low, rest) = self.split(tree, range.start);
        let (_, high) = self.split(rest, range.end);
        let middle = self.build(len, next);
        let low = self.join(low, middle);
        self.join(low, high)
    }

    /// Recomputes the spoiled summaries of a tree that is not empty, and returns that of the root.
    /// `combine` takes the left summary, then the right.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn settle(&mut self, tree: Tree, combine: &mut impl FnMut(usize, usize) -> usize) -> usize {
        match self.get(tree, Field::Summary) {
            summary if summary == Self::spoiled() => self.recompute(tree, combine),
            summary => summary,
        }
    }

    fn recompute(&mut self, tree: Tree, combine: &mut impl FnMut(usize, usize) -> usize) -> usize {
        let (left, right) = self.children(tree);
        let left = self.settle(left, combine);
        let right = self.settle(right, combine);
        let summary = combine(left, right);
        self.set(tree, Field::Summary, summary);
        summary
    }

    /// Starts to give `key`, in a settled tree, a new value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn climb(self, key: usize) -> Climb<'a, W> {
        Climb {
            forest: self,
            node: Tree::leaf(key),
        }
    }

    /// The summaries beside the path from `key` to the root of a settled tree, which between them
    /// cover every other key.
    pub fn summaries_beside(&self, key: usize) -> impl Iterator<Item = usize> {
        let first = self.step_up(Tree::leaf(key));
        core::iter::successors(first, |&(node, _)| self.step_up(node)).map(|(_, beside)| beside)
    }

    /// The parent of `node` and the summary of its sibling, unless it is a root.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_up(&self, node: Tree) -> Option<(Tree, usize)> {
        let parent = Tree(self.get(node, Field::Parent));
        if parent == Tree::EMPTY {
            return None;
        }
        let sibling = Tree(self.get(node, Field::Sibling));
        Some((parent, self.get(sibling, Field::Summary)))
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

    /// Joins through `fork`, the one before the first key of `right`, in time proportional to the
    /// difference in rank.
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
        // If the taller tree can turn red, nothing moves, and no summary in it is spoiled.
        if left_rank.abs_diff(right_rank) == 1 && left_rank.min(right_rank) > 0 {
            let rank = self.rank(tall);
            let (a, b) = self.children(tall);
            if self.rank(a) < rank && self.rank(b) < rank {
                return self.link(left, fork, right, rank);
            }
        }
        count(Event::Join);
        self.graft(tall, fork, short, inward)
    }

    /// Hangs `fork` and `short` on the spine of `tall` that runs `inward`, as a red node, and
    /// rebalances on the way back up as after an insertion.
    fn graft(&mut self, tall: Tree, fork: Tree, short: Tree, inward: Side) -> Tree {
        let rank = self.rank(tall);
        if rank == self.rank(short) {
            return self.link_toward(inward, tall, fork, short, rank + 1);
        }
        let (outer, inner) = self.children_toward(inward, tall);
        let inner = self.graft(inner, fork, short, inward);
        let (near, far) = self.children_toward(inward, inner);
        if self.rank(far) < rank {
            self.link_toward(inward, outer, tall, inner, rank)
        } else if self.rank(outer) == rank {
            // Two red nodes in a row, with a red uncle: recolour.
            self.link_toward(inward, outer, tall, inner, rank + 1)
        } else {
            // With a black uncle: rotate.
            count(Event::Rotation);
            let lowered = self.link_toward(inward, outer, tall, near, rank);
            self.link_toward(inward, lowered, inner, far, rank)
        }
    }

    fn link(&mut self, left: Tree, fork: Tree, right: Tree, rank: usize) -> Tree {
        self.set(fork, Field::Left, left.0);
        self.set(fork, Field::Rank, rank);
        self.set(fork, Field::Summary, Self::spoiled());
        self.set(left, Field::Parent, fork.0);
        self.set(left, Field::Sibling, right.0);
        self.set(right, Field::Parent, fork.0);
        self.set(right, Field::Sibling, left.0);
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

    fn rooted(&mut self, tree: Tree) -> Tree {
        self.set(tree, Field::Parent, Tree::EMPTY.0);
        tree
    }

    /// Right only until one of the two is linked to another fork.
    fn children(&self, fork: Tree) -> (Tree, Tree) {
        let left = Tree(self.get(fork, Field::Left));
        (left, Tree(self.get(left, Field::Sibling)))
    }

    fn rank(&self, tree: Tree) -> usize {
        self.get(tree, Field::Rank)
    }

    fn spoiled() -> usize {
        W::narrow(usize::MAX - 1).widen()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get(&self, node: Tree, part: Field) -> usize {
        count_step();
        self.nodes[node.0][part as usize].widen()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&mut self, node: Tree, part: Field, value: usize) {
        count_step();
        self.nodes[node.0][part as usize] = W::narrow(value);
    }
}

/// A walk from a leaf to its root, which replaces the summaries on the way. O(log n) steps.
pub struct Climb<'a, W> {
    forest: Forest<'a, W>,
    node: Tree,
}

impl<W: Word> Climb<'_, W> {
    /// Gives this node its `summary` and moves to its parent. Returns the summary of the parent's
    /// other child, or `None` after the root.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, summary: usize) -> Option<usize> {
        self.forest.set(self.node, Field::Summary, summary);
        let (parent, beside) = self.forest.step_up(self.node)?;
        self.node = parent;
        Some(beside)
    }
}
