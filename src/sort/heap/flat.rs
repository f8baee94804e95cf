//! The heap for up to a few hundred leaves: a tournament without the paper's index.
//!
//! Each leaf is a sorted run in one array of vertices. Each inner node holds the *loser* of the match between the first
//! vertices of its two subtrees. A pop takes the winner's successor in its run, and climbs from that leaf to the root.
//! At each node on the way it compares once, and goes on with the smaller of the two vertices.
//!
//! The tree is a Huffman tree, so the vertices of a long run play few matches. Its nodes have three words each:
//!
//! ```text
//! the leaves, shortest first   | index of the run's next vertex | unused           | parent |
//! then the inner nodes         | loser                          | the loser's leaf | parent |
//! ```
//!
//! A link to a node is the index of its first word. Until a node has a parent, its last word holds the number of
//! vertices below it. The first vertex of each run moves into the tree, and the [`Word::NONE`] that replaces it marks
//! the end of the previous run. Comparisons only choose which of two vertices stays at a node, so each vertex comes out
//! once, whatever they return.

use core::mem::replace;

use super::compare::{Method, entry};
use super::memory::Memory;
use crate::hint::{PREDICTS_BRANCHES, choose, cold_path, keep_branch};
use crate::plan::Hints;
use crate::sort::compare::{Keys, VertexComparator};
use crate::storage::Word;

pub(super) const NODE_WORDS: usize = 3;
const PARENT: usize = 2;

/// The leaves of a tournament that is being filled.
pub(super) struct Leaves<'a, W> {
    pub(super) words: &'a mut [W],
    pub(super) count: usize,
}

impl<W: Word> Leaves<'_, W> {
    /// Adds the run of `len` vertices at `start`. Runs of equal length keep their order, so that neighbours meet first.
    pub(super) fn add(&mut self, start: usize, len: usize) -> Option<()> {
        let nodes = self.words.as_chunks_mut::<NODE_WORDS>().0;
        let (mut hole, mut earlier) = nodes.get_mut(..self.count + 1)?.split_last_mut()?;
        while let Some(leaf) = earlier.split_off_last_mut()
            && leaf[PARENT].widen() > len
        {
            (hole[0], hole[PARENT]) = (leaf[0], leaf[PARENT]);
            hole = leaf;
            keep_branch();
        }
        (hole[0], hole[PARENT]) = (W::narrow(start), W::narrow(len));
        self.count += 1;
        Some(())
    }

    /// Builds the tree over two or more leaves, and returns the first vertex and its leaf. `scratch` must be as long as
    /// `vertices`.
    #[inline(never)]
    pub(super) fn build<K: Keys>(
        self,
        vertices: &mut [W],
        scratch: &mut [W],
        comparator: &mut VertexComparator<'_, W, K>,
        hints: Hints,
    ) -> Option<[W; 2]> {
        let nodes = self.words.as_chunks_mut::<NODE_WORDS>().0;
        let (leaves, inner) = nodes.split_at_mut_checked(self.count)?;
        let winners = scratch.as_chunks_mut().0.get_mut(..self.count - 1)?;
        let inner = inner.get_mut(..winners.len())?;
        let items = comparator.keys.items();
        // Huffman's algorithm joins the two lightest subtrees. Those are at the fronts of two queues, which are the
        // leaves from `leaf` on, and the inner nodes from `node` on.
        let (mut leaf, mut node) = (0, 0);
        for parent in 0..inner.len() {
            let link = W::narrow(NODE_WORDS * (self.count + parent));
            let (mut weight, mut players) = (0, [[W::ZERO; 2]; 2]);
            for player in &mut players {
                let lightest = match leaves.get_mut(leaf) {
                    Some([next, _, len]) if node == parent || *len <= inner.get(node)?[PARENT] => {
                        let first = replace(vertices.get_mut(next.widen())?, W::NONE);
                        *player = [first, W::narrow(NODE_WORDS * leaf)];
                        *next = W::narrow(next.widen() + 1);
                        leaf += 1;
                        len
                    }
                    _ => {
                        *player = *winners.get(node)?;
                        node += 1;
                        &mut inner.get_mut(node - 1)?[PARENT]
                    }
                };
                weight += replace(lightest, link).widen();
            }
            let [mut winner, mut loser] = players;
            let entry = |[vertex, _]: [W; 2]| entry::<W, K>(items, vertex.widen());
            if hints.precedes(comparator, entry(loser)?, entry(winner)?)? {
                (winner, loser) = (loser, winner);
            }
            *winners.get_mut(parent)? = winner;
            *inner.get_mut(parent)? = [loser[0], loser[1], W::narrow(weight)];
        }
        inner.last_mut()?[PARENT] = W::NONE;
        winners.last().copied()
    }
}

/// Fills `output` with the smallest vertices. `first` is the result of [`Leaves::build`].
///
/// It takes `memory` and not a slice, so that a fixed sorter's bounds checks compare with a constant.
#[inline(never)]
pub(super) fn pop_into<W: Word, K: Keys>(
    items: K::Items,
    memory: &mut impl Memory<W>,
    comparator: &mut VertexComparator<'_, W, K>,
    method: impl Method<W>,
    vertices: &[W],
    output: &mut [W],
    first: [W; 2],
) -> Option<()> {
    let words = memory.words();
    let (mut vertex, mut leaf) = (first[0].widen(), first[1].widen());
    let (last, earlier) = output.split_last_mut()?;
    for place in earlier {
        *place = W::narrow(vertex);
        let [next, _, parent] = node(words, leaf)?;
        let (index, mut link) = (next.widen(), parent.widen());
        *next = W::narrow(index + 1);
        vertex = match vertices.get(index) {
            Some(successor) => successor.widen(),
            None => {
                cold_path();
                W::NONE.widen()
            }
        };
        // After the end of a run, the first loser on the way up wins without a comparison.
        while entry::<W, K>(items, vertex).is_none() {
            cold_path();
            keep_branch();
            let [loser, loser_leaf, parent] = node(words, link)?;
            (vertex, leaf) = (replace(loser, W::NONE).widen(), loser_leaf.widen());
            link = parent.widen();
        }
        while let Some([loser, loser_leaf, parent]) = node(words, link) {
            if let Some(other) = entry::<W, K>(items, loser.widen()) {
                let wins = method.precedes(comparator, other, entry::<W, K>(items, vertex)?)?;
                if wins || PREDICTS_BRANCHES {
                    let other_leaf = loser_leaf.widen();
                    *loser = W::narrow(choose(wins, vertex, other.0));
                    *loser_leaf = W::narrow(choose(wins, leaf, other_leaf));
                    (vertex, leaf) = (
                        choose(wins, other.0, vertex),
                        choose(wins, other_leaf, leaf),
                    );
                }
            }
            link = parent.widen();
        }
    }
    *last = W::narrow(vertex);
    Some(())
}

/// Follows a link. The root's parent gives `None`, so the bounds check also ends a climb.
#[inline(always)]
fn node<W: Word>(words: &mut [W], link: usize) -> Option<&mut [W; NODE_WORDS]> {
    if link
        >= words
            .len()
            .min(W::NONE.widen())
            .saturating_sub(NODE_WORDS - 1)
    {
        return None;
    }
    words.get_mut(link..link + NODE_WORDS)?.first_chunk_mut()
}
