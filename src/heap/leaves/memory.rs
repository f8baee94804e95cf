//! The memory that a queue needs besides its items.

use super::{Credit, OpenLeaf, Sweep, Tuning, Word};
use crate::heap::tournament;

/// The number of leaves that a heap of `len` items may have. A whole sweep leaves at most two thirds of them, plus one.
/// A flat tree gets all of its width, since that makes sweeps rarer and the tree no taller.
#[inline]
pub const fn max_leaves<P: Tuning>(len: usize) -> usize {
    let leaves = len.saturating_add(len / 2) / P::LEAF_LEN + 2;
    if leaves <= P::FLAT_LEAVES {
        leaves.next_power_of_two()
    } else {
        leaves
    }
}

/// An item's neighbours in its leaf.
#[derive(Clone, Copy)]
pub struct Link<W> {
    pub(super) previous: W,
    pub(super) next: W,
}

impl<W: Word> Link<W> {
    pub const ZERO: Self = Self {
        previous: W::ZERO,
        next: W::ZERO,
    };
    pub(super) const UNLINKED: Self = Self {
        previous: W::NONE,
        next: W::NONE,
    };
}

/// How much of the structure is valid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Condition {
    /// Only the array of items is valid. A new heap starts so.
    Invalid = 0,
    /// The leaves hold every handle, but items may have changed, and winners may be wrong.
    Unsorted,
    /// Everything is valid.
    Valid,
}

/// The state of a queue that is not in its arrays.
#[derive(Clone)]
pub struct State {
    pub condition: Condition,
    pub(super) open: OpenLeaf,
    pub(super) sweep: Sweep,
    pub(super) credit: Credit,
    pub tournament: tournament::State,
}

impl State {
    /// The value is all zeroes, so that a `static` heap lies in `.bss`.
    pub const EMPTY: Self = Self {
        condition: Condition::Invalid,
        open: OpenLeaf::ZERO,
        sweep: Sweep::IDLE,
        credit: Credit::ZERO,
        tournament: tournament::State::EMPTY,
    };
}

/// A mutable borrow of a queue's memory.
pub struct Memory<'a, W> {
    pub state: &'a mut State,
    pub links: &'a mut [Link<W>],
    /// The tournament's array.
    pub words: &'a mut [W],
    pub max_leaves: usize,
}

/// A shared borrow of a queue's memory.
pub struct MemoryRef<'a, W> {
    pub state: &'a State,
    pub links: &'a [Link<W>],
    pub words: &'a [W],
    pub max_leaves: usize,
}

impl<W: Word> MemoryRef<'_, W> {
    /// Returns the handle of the first item. The heap must be `Valid`, and not empty.
    #[inline]
    pub fn first(&self) -> usize {
        self.state.tournament.first(self.words)
    }

    /// The handle after `handle` in its list, or `none`.
    pub fn next(&self, handle: usize) -> usize {
        let link = self.links.get(handle).copied().unwrap_or(Link::UNLINKED);
        link.next.widen()
    }

    /// Yields every handle of a heap of `len` items. Equal items come in the order in which they would be popped.
    pub fn handles(&self, len: usize) -> impl Iterator<Item = usize> {
        let (heads, unlinked) = match self.state.condition {
            Condition::Invalid => (&[][..], len),
            _ => (self.state.tournament.items(self.words, self.max_leaves), 0),
        };
        let unless_none = |word: W| (word != W::NONE).then(|| word.widen());
        let next = move |&handle: &usize| unless_none(self.links.get(handle)?.next);
        let lists = heads.iter().map(move |&head| unless_none(head));
        (0..unlinked).chain(lists.flat_map(move |head| core::iter::successors(head, next)))
    }
}
