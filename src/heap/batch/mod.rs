//! The heap that `HeapSorter` uses. It sorts a *batch*: a set of items that are all pushed before any is popped. Some
//! of them may be pushed as runs that are already sorted.
//!
//! An item is a word that only a [`BatchComparator`] can compare. Each leaf of the tournament is a sorted slice of one
//! array. Each item comes out exactly once, whatever the comparator returns.

use core::cmp::Ordering;

#[cfg(feature = "alloc")]
use alloc::{collections::TryReserveError, vec::Vec};

use super::count_step;
use super::credit::Credit;
use super::tournament::{self, Compare, Entry, State as TournamentState, Tournament};
use super::tuning::Tuning;
use crate::hint::goes_first;
use crate::search::partition_point;
use crate::storage::{Word, require_fixed_capacity};

#[cfg(all(test, not(target_os = "none")))]
mod tests;

const LEAF_LEN: usize = 16;
const FLAT_LEAVES: usize = 256;

struct BatchTuning;

impl Tuning for BatchTuning {
    const FLAT_LEAVES: usize = FLAT_LEAVES;
}

/// Compares the items of a batch. It may be inconsistent, and it may panic.
pub(crate) trait BatchComparator<W> {
    /// The data that is needed to compare an item.
    type Key: Copy;

    /// Looks up an item's key. It must return `None` for [`Word::NONE`], and `Some` for every item that was pushed.
    fn key(&self, item: W) -> Option<Self::Key>;

    /// Returns a copy to pass to a function that is not inlined. The original can then stay in registers.
    fn reborrow(&mut self) -> impl BatchComparator<W>;

    fn compare(&mut self, a: Self::Key, b: Self::Key) -> Ordering;

    /// Whether `a` goes before `b`, which compares as equal to it.
    fn wins_tie(&self, a: W, b: W) -> bool;

    #[inline]
    fn precedes(&mut self, a: W, b: W) -> bool
    where
        W: Copy,
    {
        let (Some(first), Some(second)) = (self.key(a), self.key(b)) else {
            return false;
        };
        goes_first(
            self.compare(first, second),
            #[inline(always)]
            || self.wins_tie(a, b),
        )
    }
}

/// The maximum number of leaves that `len` items need, including empty leaves. It is zero or a power of two.
const fn leaves_for(len: usize) -> usize {
    if len > LEAF_LEN * FLAT_LEAVES {
        len.div_ceil(LEAF_LEN).next_power_of_two()
    } else if len >= FLAT_LEAVES {
        FLAT_LEAVES
    } else if len > 0 {
        1 << len.ilog2()
    } else {
        0
    }
}

/// The number of words for the heads, the cursors and the trees of `leaves` leaves.
const fn words_for(leaves: usize) -> usize {
    match leaves {
        // A single run needs no tournament. Only its start is stored.
        0 | 1 => 2 * leaves,
        _ => tournament::words_for::<BatchTuning>(leaves).saturating_add(2 * leaves),
    }
}

/// The memory to sort up to `N` items, at 6 bytes each.
pub(crate) struct FixedBatchStorage<const N: usize> {
    state: TournamentState,
    words: [[u16; 4]; N],
}

impl<const N: usize> FixedBatchStorage<N> {
    /// The value is all zeroes, so that a `static` sorter lies in `.bss`.
    pub(crate) const fn new() -> Self {
        require_fixed_capacity::<N>();
        const { assert!(words_for(leaves_for(N)).div_ceil(4) <= N) };
        Self {
            state: TournamentState::EMPTY,
            words: [[0; 4]; N],
        }
    }
}

/// The memory to sort as many items as have been reserved.
#[cfg(feature = "alloc")]
pub(crate) struct GrowableBatchStorage {
    state: TournamentState,
    words: Vec<u32>,
    leaves: usize,
}

#[cfg(feature = "alloc")]
impl GrowableBatchStorage {
    pub(crate) const fn new() -> Self {
        Self {
            state: TournamentState::EMPTY,
            words: Vec::new(),
            leaves: 0,
        }
    }

    /// Makes room for a batch of `len` items. `len` must be less than `u32::MAX`.
    pub(crate) fn try_reserve(&mut self, len: usize) -> Result<(), TryReserveError> {
        let leaves = leaves_for(len);
        if leaves > self.leaves {
            *self = Self::new();
            self.words.try_reserve_exact(words_for(leaves))?;
            self.words.resize(words_for(leaves), 0);
            self.leaves = leaves;
        }
        Ok(())
    }
}

/// The memory for a batch, either inline or allocated. Nothing in it is kept from one batch to the next.
pub(crate) trait BatchStorage {
    type Word: Word;

    /// Whether a batch can be large enough for the index. If it cannot, the index's code is not linked.
    const MAY_NEED_INDEX: bool = true;

    /// Starts a batch of `items.len()` items, which are stored in `items`. This storage must have room for that many.
    fn batch<'a>(&'a mut self, items: &'a mut [Self::Word]) -> Batch<'a, Self>;
}

impl<const N: usize> BatchStorage for FixedBatchStorage<N> {
    type Word = u16;

    const MAY_NEED_INDEX: bool = leaves_for(N) > FLAT_LEAVES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn batch<'a>(&'a mut self, items: &'a mut [u16]) -> Batch<'a, Self> {
        let words = self.words.as_flattened_mut();
        Batch::new(&mut self.state, words, const { leaves_for(N) }, items)
    }
}

#[cfg(feature = "alloc")]
impl BatchStorage for GrowableBatchStorage {
    type Word = u32;

    #[inline(always)]
    fn batch<'a>(&'a mut self, items: &'a mut [u32]) -> Batch<'a, Self> {
        Batch::new(&mut self.state, &mut self.words, self.leaves, items)
    }
}

/// A batch that is being filled: first with the sorted runs, and then with the other items.
pub(crate) struct Batch<'a, S: BatchStorage + ?Sized> {
    state: &'a mut TournamentState,
    items: &'a mut [S::Word],
    /// The first item of each leaf.
    heads: &'a mut [S::Word],
    /// While the batch is filled, the index in `items` at which each run starts. While it is popped, the index of the
    /// item after each leaf's head.
    cursors: &'a mut [S::Word],
    tree_words: &'a mut [S::Word],
    runs: usize,
    /// How many items are in those runs.
    sorted: usize,
    /// The length of the longest run.
    longest: usize,
}

impl<'a, W: Word, S: BatchStorage<Word = W>> Batch<'a, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(
        state: &'a mut TournamentState,
        words: &'a mut [W],
        leaves: usize,
        items: &'a mut [W],
    ) -> Self {
        let (heads, rest) = words.split_at_mut(leaves);
        let (cursors, tree_words) = rest.split_at_mut(leaves);
        Self {
            state,
            items,
            heads,
            cursors,
            tree_words,
            runs: 0,
            sorted: 0,
            longest: 0,
        }
    }

    /// The minimum length of a run for [`push_run`](Self::push_run). It limits the number of such runs to a constant,
    /// so they cost O(1) per item in whatever order they are pushed.
    #[inline(always)]
    pub(crate) fn min_run_len(&self) -> usize {
        self.items.len().div_ceil(FLAT_LEAVES).max(2)
    }

    /// Pushes items that are known to be in order.
    #[inline]
    pub(crate) fn push_run(&mut self, run: &[W]) {
        self.rest()[..run.len()].copy_from_slice(run);
        self.close_run(run.len());
    }

    /// The entries that no run has filled. The caller must fill them with the other items, in push order.
    #[inline(always)]
    pub(crate) fn rest(&mut self) -> &mut [W] {
        &mut self.items[self.sorted..]
    }

    /// Fills `output` with the smallest items, in order. It takes O(1) per item of the batch, plus the unified bound of
    /// the items that it pops.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pop_into(mut self, output: &mut [W], mut comparator: impl BatchComparator<W>) {
        // Leaves of equal length make a better tree than full leaves and one short leaf would.
        let mut leaves_left = self.rest().len().div_ceil(LEAF_LEN);
        while self.sorted < self.items.len() {
            let rest = self.rest();
            let len = sort_run(
                rest,
                rest.len().div_ceil(leaves_left),
                &mut comparator.reborrow(),
            );
            leaves_left = (rest.len() - len).div_ceil(LEAF_LEN);
            self.close_run(len);
        }
        if self.runs <= 1 {
            return output.copy_from_slice(&self.items[..output.len()]);
        }

        let width = self.spread_runs();
        let max_leaves = match S::MAY_NEED_INDEX {
            true => self.heads.len(),
            false => self.heads.len().min(FLAT_LEAVES),
        };
        let mut tournament =
            Tournament::<W, BatchTuning>::new(self.state, self.tree_words, max_leaves);
        // The tournament's items are the numbers of the leaves.
        let item = |leaf, head| {
            if head == W::NONE {
                W::NONE.widen()
            } else {
                leaf
            }
        };
        (0..width).for_each(|leaf| tournament.set_item(leaf, item(leaf, self.heads[leaf])));
        let compare = &mut BatchLeaves(comparator, self.heads);
        tournament.start(width, compare);
        let mut credit = Credit::for_leaves::<BatchTuning>(width);
        let Some((last, earlier)) = output.split_last_mut() else {
            return;
        };
        for entry in earlier {
            count_step();
            let leaf = tournament.first();
            let cursor = self.cursors[leaf].widen();
            self.cursors[leaf] = W::narrow(cursor + 1);
            let next = self.items.get(cursor).map_or(W::NONE, |&next| next);
            *entry = core::mem::replace(&mut compare.1[leaf], next);
            credit.replace_item(&mut tournament, leaf, item(leaf, next), compare);
        }
        *last = compare.1[tournament.first()];
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close_run(&mut self, len: usize) {
        self.cursors[self.runs] = W::narrow(self.sorted);
        (self.runs, self.sorted) = (self.runs + 1, self.sorted + len);
        self.longest = self.longest.max(len);
    }

    /// Assigns each run to a leaf, and returns the number of leaves.
    ///
    /// The leaves are spread evenly over the items, and each run goes to the leaf above its middle item, or to the
    /// nearest free leaf. A long run then has empty leaves around it, and a match against an empty leaf needs no
    /// comparison. So its items take about as few comparisons as they would in a Huffman tree.
    ///
    /// The head of each run moves out of `items`. The `none` that replaces it marks the end of the previous run.
    #[inline(never)]
    fn spread_runs(&mut self) -> usize {
        let (len, runs) = (self.items.len(), self.runs);
        let uneven = self.longest / 2 > len / runs;
        let width = (runs.next_power_of_two() << u32::from(uneven)).min(leaves_for(len));
        self.heads[..width].fill(W::NONE);
        let (mut leaf, mut end) = (width, len as u64);
        for run in (0..runs).rev() {
            let start = self.cursors[run].widen();
            let middle = (start as u64 + end) * (width / 2) as u64;
            leaf -= 1;
            while leaf > run && leaf as u64 * len as u64 > middle {
                leaf -= 1;
            }
            self.heads[leaf] = core::mem::replace(&mut self.items[start], W::NONE);
            (self.cursors[leaf], end) = (W::narrow(start + 1), start as u64);
        }
        width
    }
}

/// Sorts a run at the front of `items` by binary insertion, and returns its length. That is `min_len`, or more if a
/// longer prefix is already ascending or descending.
#[inline(never)]
fn sort_run<W: Word>(
    items: &mut [W],
    min_len: usize,
    comparator: &mut impl BatchComparator<W>,
) -> usize {
    let &mut [first, second, ..] = items else {
        return items.len();
    };
    let is_descending = comparator.precedes(second, first);
    let mut len = 2;
    while len < items.len() && comparator.precedes(items[len], items[len - 1]) == is_descending {
        len += 1;
    }
    // The item that ended that prefix is already known not to belong at one of its ends.
    let (mut low, mut high) = (0, len - 1);
    if is_descending {
        items[..len].reverse();
        (low, high) = (1, len);
    }
    while len < min_len {
        let run = &mut items[..=len];
        let item = run[len];
        // This search branches. A conditional move would wait for each comparison in turn, which is slower.
        let position = partition_point(low..high, |index| {
            count_step();
            !comparator.precedes(item, run[index])
        });
        // This loop is shorter than a call to `memmove` would be.
        let mut carried = item;
        for place in &mut run[position..] {
            carried = core::mem::replace(place, carried);
        }
        len += 1;
        (low, high) = (0, len);
    }
    len
}

/// The leaves of a batch, in the form that the tournament reads.
struct BatchLeaves<'a, W, C>(C, &'a mut [W]);

impl<W: Word, C: BatchComparator<W>> Compare for BatchLeaves<'_, W, C> {
    type Key = C::Key;

    fn key(&self, item: usize) -> Option<C::Key> {
        self.0.key(*self.1.get(item)?)
    }

    fn overtakes(&mut self, a: Entry<C::Key>, b: Entry<C::Key>) -> bool {
        goes_first(self.0.compare(a.key, b.key), || {
            self.0.wins_tie(self.1[a.item], self.1[b.item])
        })
    }
}
