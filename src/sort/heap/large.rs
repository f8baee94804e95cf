//! Sorts many loose vertices with the paper's heap, whose index makes a pop cheap if it is near a recent one.
//!
//! A leaf is a sorted run, as in `flat`. The heap's item for a leaf is the leaf's number, and a *cursor* holds the
//! leaf's first vertex and the index of the next one.

use core::mem::replace;

use super::compare::{ByKeys, Method, entry};
use super::leaf::for_each_leaf;
use super::memory::{CHAIN_WORDS, MAX_FLAT_LEN, Memory};
use crate::heap::credit::Credit;
use crate::heap::tournament::{self, Compare, State, Tournament};
use crate::heap::tuning::Tuning;
use crate::plan::Hints;
use crate::sort::compare::{Keys, VertexComparator};
use crate::storage::Word;

/// A leaf has between two thirds of this and this many vertices. Shorter leaves cost memory and cycles, and longer ones
/// cost comparisons on nearly sorted keys.
const MAX_LEAF_LEN: usize = 24;

type Cursor<W> = [W; 2];

/// The queue's constants, except that the index is allowed at every size that gets here, and is built sooner.
struct SorterTuning;

impl Tuning for SorterTuning {
    const FLAT_LEAVES: usize = MAX_FLAT_LEN / MAX_LEAF_LEN;
    const NEW_LEAF_CREDIT: u32 = 2;
    const FALLBACK_CREDIT: u32 = 128;
}

/// The number of leaves for `len` vertices. It is a power of two, or three quarters of one, so that the main tree is
/// nearly balanced.
const fn max_leaves(len: usize) -> usize {
    let needed = len.div_ceil(MAX_LEAF_LEN);
    let width = needed.next_power_of_two();
    let three_quarters = width - width / 4;
    if needed <= three_quarters {
        three_quarters
    } else {
        width
    }
}

/// The number of words that [`sort`] needs for `len` vertices.
pub(super) const fn words_for(len: usize) -> usize {
    2 * max_leaves(len) + tournament::words_for::<SorterTuning>(max_leaves(len))
}

/// Fills `output` with the smallest of `vertices`, which are in topological order. It leaves the first
/// [`CHAIN_WORDS`] of `memory` as they are.
#[inline(never)]
pub(super) fn sort<W: Word, K: Keys, M: Memory<W>>(
    items: K::Items,
    vertices: &mut [W],
    output: &mut [W],
    memory: &mut M,
    comparator: &mut VertexComparator<'_, W, K>,
    hints: Hints,
) -> Option<()> {
    let leaf_len = vertices.len().div_ceil(max_leaves(vertices.len()).max(1));
    // With a constant capacity, every array has a constant place and length. That saves registers and bounds checks.
    let max_leaves = max_leaves(M::CAPACITY.unwrap_or(vertices.len()).max(MAX_FLAT_LEN));
    let words = memory.words().get_mut(CHAIN_WORDS..)?;
    let (cursors, trees) = words.split_at_mut_checked(2 * max_leaves)?;
    let (cursors, mut leaves) = (cursors.as_chunks_mut().0, 0);
    for_each_leaf(vertices, leaf_len, comparator, hints, |start, leaf| {
        // The `NONE` marks the end of the previous leaf.
        *cursors.get_mut(leaves)? = [replace(leaf.first_mut()?, W::NONE), W::narrow(start + 1)];
        leaves += 1;
        Some(())
    })?;

    let mut state = State::EMPTY;
    let heap = &mut Tournament::<W, SorterTuning>::new(&mut state, trees, max_leaves);
    // Neither can happen. With this test, the optimizer leaves both cases out of the loops below.
    if heap.width() < 2 || !heap.has_room_for_index() {
        return None;
    }
    let heads = &mut Heads {
        items,
        cursors,
        comparator,
        hints,
    };
    (0..leaves).for_each(|leaf| heap.set_item(leaf, leaf));
    heap.start(leaves, heads);
    let mut credit = Credit::for_leaves::<SorterTuning>(leaves);
    for place in output {
        let leaf = heap.first();
        let [head, next] = heads.cursors.get_mut(leaf)?;
        let successor = vertices.get(next.widen()).map_or(W::NONE, |&vertex| vertex);
        *place = replace(head, successor);
        *next = W::narrow(next.widen() + 1);
        let item = if successor == W::NONE {
            W::NONE.widen()
        } else {
            leaf
        };
        credit.replace_item(heap, leaf, item, heads);
    }
    (!heads.comparator.keys.has_failed()).then_some(())
}

/// Compares two leaves by their first vertices.
struct Heads<'h, 'a, W, K: Keys> {
    items: K::Items,
    cursors: &'h mut [Cursor<W>],
    comparator: &'h mut VertexComparator<'a, W, K>,
    hints: Hints,
}

impl<W: Word, K: Keys> Compare for Heads<'_, '_, W, K> {
    type Key = W;

    #[inline]
    fn key(&self, leaf: usize) -> Option<W> {
        self.cursors.get(leaf).map(|&[head, _]| head)
    }

    /// The heap cannot stop in the middle of an operation. So once the caller's comparator has failed, the left leaf
    /// wins without a comparison.
    #[inline]
    fn overtakes(&mut self, right: W, left: W) -> bool {
        let entry = |vertex: W| entry::<W, K>(self.items, vertex.widen());
        let (Some(right), Some(left)) = (entry(right), entry(left)) else {
            return false;
        };
        !self.comparator.keys.has_failed()
            && self.hints.precedes(self.comparator, right, left) == Some(true)
    }

    /// No two vertices are equal, so their leaves do not matter. Any case but a plain comparison is out of line.
    /// Otherwise the optimizer would turn the caller's conditional moves into a branch.
    #[inline(always)]
    fn beats(&mut self, a: W, b: W, _a_is_earlier: bool) -> bool {
        #[inline(never)]
        fn out_of_line<C: Compare>(compare: &mut C, a: C::Key, b: C::Key) -> bool {
            compare.overtakes(a, b)
        }
        if self.hints == Hints::None
            && !self.comparator.keys.has_failed()
            && let (Some(a), Some(b)) = (
                entry::<W, K>(self.items, a.widen()),
                entry::<W, K>(self.items, b.widen()),
            )
        {
            return ByKeys.precedes(self.comparator, a, b) == Some(true);
        }
        out_of_line(self, a, b)
    }
}
