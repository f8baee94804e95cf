//! The heap as a sorting engine. In go items that are all pushed before any is popped, some of them
//! in runs that are sorted already; out they come in order.
//!
//! An item is a word that only a [`Referee`] can compare. Each leaf is a sorted stretch of one
//! array. Whatever the referee answers, each item comes out once.

use core::cmp::Ordering;

#[cfg(feature = "alloc")]
use alloc::{collections::TryReserveError, vec::Vec};

use super::tournament::{Leaves, Tournament, TournamentState, Trees, tree_words};
use super::tuning::{Shipped, Tuning};
use super::{count_step, none};
use crate::hint::goes_first;
use crate::search::partition_point;
use crate::storage::{Word, require_fixed_capacity};

#[cfg(all(test, not(target_os = "none")))]
mod tests;

const RUN: usize = Shipped::RUN;
const FLAT_LEAVES: usize = Shipped::FLAT_LEAVES;

/// Compares items. It may lie or panic.
pub(crate) trait Referee<W> {
    /// What it takes to compare an item.
    type Key: Copy;

    /// `None` for [`Word::NONE`], and for nothing that was pushed.
    fn key(&self, item: W) -> Option<Self::Key>;

    /// The same referee, for a function that is not inlined. The caller's own then stays in registers.
    fn lend(&mut self) -> impl Referee<W>;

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

/// The most leaves that `len` items take, the empty ones included: a power of two.
const fn leaves_for(len: usize) -> usize {
    if len > RUN * FLAT_LEAVES {
        len.div_ceil(RUN).next_power_of_two()
    } else if len >= FLAT_LEAVES {
        FLAT_LEAVES
    } else if len > 0 {
        1 << len.ilog2()
    } else {
        0
    }
}

/// The words for the heads, the cursors and the trees of `leaves`.
const fn words_for(leaves: usize) -> usize {
    match leaves {
        // One run needs no tournament, only a note of where it starts.
        0 | 1 => 2 * leaves,
        _ => tree_words::<Shipped>(leaves).saturating_add(2 * leaves),
    }
}

/// Room to sort up to `N` items, in 6 bytes each.
pub(crate) struct FixedSlots<const N: usize> {
    state: TournamentState,
    words: [[u16; 3]; N],
}

impl<const N: usize> FixedSlots<N> {
    /// All zeroes.
    pub(crate) const fn new() -> Self {
        require_fixed_capacity::<N>();
        const { assert!(words_for(leaves_for(N)).div_ceil(3) <= N) };
        Self {
            state: TournamentState::EMPTY,
            words: [[0; 3]; N],
        }
    }
}

/// Room to sort as many items as have been reserved.
#[cfg(feature = "alloc")]
pub(crate) struct GrowableSlots {
    state: TournamentState,
    words: Vec<u32>,
    leaves: usize,
}

#[cfg(feature = "alloc")]
impl GrowableSlots {
    pub(crate) const fn new() -> Self {
        Self {
            state: TournamentState::EMPTY,
            words: Vec::new(),
            leaves: 0,
        }
    }

    /// Makes room for `len` items in all, which is under `u32::MAX`.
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

/// Room for the heap, whatever its storage. Nothing carries over from one batch to the next.
pub(crate) trait Slots {
    type Word: Word;

    /// If not, the index is not linked.
    const MAY_NEED_INDEX: bool = true;

    /// A batch of as many items as `items` has places, for which there is room here.
    fn batch<'a>(&'a mut self, items: &'a mut [Self::Word]) -> Batch<'a, Self>;
}

impl<const N: usize> Slots for FixedSlots<N> {
    type Word = u16;

    const MAY_NEED_INDEX: bool = leaves_for(N) > FLAT_LEAVES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn batch<'a>(&'a mut self, items: &'a mut [u16]) -> Batch<'a, Self> {
        let words = self.words.as_flattened_mut();
        Batch::new(&mut self.state, words, const { leaves_for(N) }, items)
    }
}

#[cfg(feature = "alloc")]
impl Slots for GrowableSlots {
    type Word = u32;

    #[inline(always)]
    fn batch<'a>(&'a mut self, items: &'a mut [u32]) -> Batch<'a, Self> {
        Batch::new(&mut self.state, &mut self.words, self.leaves, items)
    }
}

/// Items on their way in: first the sorted runs, then the rest.
pub(crate) struct Batch<'a, S: Slots + ?Sized> {
    state: &'a mut TournamentState,
    items: &'a mut [S::Word],
    /// The first item of each leaf.
    heads: &'a mut [S::Word],
    /// Where each run starts in `items`, and later where each leaf goes on after its head.
    cursors: &'a mut [S::Word],
    tree_words: &'a mut [S::Word],
    runs: usize,
    /// How many items are in those runs.
    sorted: usize,
    longest: usize,
}

impl<'a, W: Word, S: Slots<Word = W>> Batch<'a, S> {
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

    /// The least that [`push_run`](Self::push_run) takes. There can only be a fixed number of such
    /// runs, so they cost O(1) an item in whatever order they are pushed.
    #[inline(always)]
    pub(crate) fn shortest_run(&self) -> usize {
        self.items.len().div_ceil(FLAT_LEAVES).max(2)
    }

    /// Pushes items that are known to be in order.
    #[inline]
    pub(crate) fn push_run(&mut self, run: &[W]) {
        self.rest()[..run.len()].copy_from_slice(run);
        self.close_run(run.len());
    }

    /// The places that no run has taken. The caller fills them, in push order.
    #[inline(always)]
    pub(crate) fn rest(&mut self) -> &mut [W] {
        &mut self.items[self.sorted..]
    }

    /// Fills `output` with the first items. O(items), plus the unified bound of those popped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pop_into(mut self, output: &mut [W], mut referee: impl Referee<W>) {
        // Equal shares of the rest make a better tree than full leaves and a remainder would.
        let mut shares = self.rest().len().div_ceil(RUN);
        while self.sorted < self.items.len() {
            let rest = self.rest();
            let len = sort_run(rest, rest.len().div_ceil(shares), &mut referee.lend());
            shares = (rest.len() - len).div_ceil(RUN);
            self.close_run(len);
        }
        if self.runs <= 1 {
            return output.copy_from_slice(&self.items[..output.len()]);
        }

        let width = self.spread_runs();
        let trees = match S::MAY_NEED_INDEX {
            true => Trees::new::<Shipped>(self.tree_words, self.heads.len()),
            false => Trees::flat(self.tree_words, self.heads.len()),
        };
        let mut tournament = Tournament::<W, Shipped>::new(self.state, trees);
        let heads = &mut Heads {
            heads: self.heads,
            referee,
        };
        tournament.start(width, heads);
        let Some((last, earlier)) = output.split_last_mut() else {
            return;
        };
        for entry in earlier {
            count_step();
            let leaf = tournament.state.winner();
            let cursor = self.cursors[leaf].widen();
            self.cursors[leaf] = W::narrow(cursor + 1);
            let next = self.items.get(cursor).map_or(W::NONE, |&next| next);
            *entry = core::mem::replace(&mut heads.heads[leaf], next);
            tournament.head_removed(leaf, heads);
        }
        *last = heads.heads[tournament.state.winner()];
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close_run(&mut self, len: usize) {
        self.cursors[self.runs] = W::narrow(self.sorted);
        (self.runs, self.sorted) = (self.runs + 1, self.sorted + len);
        self.longest = self.longest.max(len);
    }

    /// Makes each run a leaf, and returns the number of leaves.
    ///
    /// Think of the main tree as spanning the items: each run goes to the leaf over its middle, or
    /// the nearest that is free. A long run then has empty leaves around it, which cost no
    /// comparison, so it meets about as few rivals as in a Huffman tree.
    ///
    /// A head moves out of `items`, and the none in its place ends the run before.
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

/// Sorts a run at the front of `items`, and returns its length: `least`, or more if the items only
/// rise or only fall for longer.
#[inline(never)]
fn sort_run<W: Word>(items: &mut [W], least: usize, referee: &mut impl Referee<W>) -> usize {
    let &mut [first, second, ..] = items else {
        return items.len();
    };
    let falls = referee.precedes(second, first);
    let mut len = 2;
    while len < items.len() && referee.precedes(items[len], items[len - 1]) == falls {
        len += 1;
    }
    // The item that ended the trend is already known not to belong at one end.
    let (mut low, mut high) = (0, len - 1);
    if falls {
        items[..len].reverse();
        (low, high) = (1, len);
    }
    while len < least {
        let run = &mut items[..=len];
        let item = run[len];
        let position = partition_point(low..high, |index| {
            count_step();
            !referee.precedes(item, run[index])
        });
        // Shorter than a call to `memmove`.
        let mut carried = item;
        for place in &mut run[position..] {
            carried = core::mem::replace(place, carried);
        }
        len += 1;
        (low, high) = (0, len);
    }
    len
}

/// The leaves, as the tournament sees them.
struct Heads<'a, W, R> {
    heads: &'a mut [W],
    referee: R,
}

impl<W: Word, R: Referee<W>> Leaves for Heads<'_, W, R> {
    type Head = R::Key;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn head(&self, leaf: usize) -> Option<R::Key> {
        debug_assert!(leaf < self.heads.len() || leaf == none::<W>());
        self.referee.key(*self.heads.get(leaf)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend(&mut self) -> impl Leaves {
        Heads {
            heads: &mut *self.heads,
            referee: self.referee.lend(),
        }
    }

    #[inline(always)]
    fn compare(&mut self, a: R::Key, b: R::Key) -> Ordering {
        self.referee.compare(a, b)
    }

    #[inline(always)]
    fn wins_tie(&self, a: usize, b: usize) -> bool {
        self.referee.wins_tie(self.heads[a], self.heads[b])
    }
}
