//! Pushes. A new item walks back through the open leaf to its place, as in an insertion sort.
//!
//! A long walk leaves a *bookmark* near its end. The next one starts there if it can, and otherwise at the tail. So the
//! walks are short for nearly sorted keys, descending keys, and a stream that is interleaved with a later one.
//!
//! The leaf stays open for as long as the walks are short, which its *allowance* measures. Such keys then all share one
//! leaf, and popping them takes no comparison. Random keys close a leaf after a few dozen.

use super::{Kind, Leaves, Tuning, Word, count_step, none, pop_order};

/// The state of the open leaf.
#[derive(Clone, Copy)]
pub struct OpenLeaf {
    /// The last handle. It is `none` if the leaf is empty, or must close.
    pub(super) tail: usize,
    /// A handle in the leaf, or one that is at least the number of items.
    pub(super) bookmark: usize,
    /// Each walk adds 1, and subtracts the number of its strides.
    allowance: usize,
}

impl OpenLeaf {
    /// The value is all zeroes, so that a `static` heap lies in `.bss`. It is not used before a reset.
    pub const ZERO: Self = Self {
        tail: 0,
        bookmark: 0,
        allowance: 0,
    };

    #[inline]
    pub fn new<W: Word, P: Tuning>(tail: usize) -> Self {
        Self {
            tail,
            bookmark: none::<W>(),
            allowance: P::ALLOWANCE,
        }
    }
}

/// What is left to do after [`Leaves::try_insert`].
#[must_use]
pub enum Inserted {
    Inside,
    /// The caller must call [`Leaves::promote`].
    AsHead,
    /// The caller must call [`Leaves::start_leaf`], and then [`Leaves::promote`].
    No,
}

impl<T: Ord, K: Kind, W: Word, P: Tuning> Leaves<'_, T, K, W, P> {
    /// Inserts `handle` into the open leaf, after any equal items, in O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_insert(&mut self, handle: usize) -> Inserted {
        let Some(item) = self.items.get(handle) else {
            return Inserted::Inside;
        };
        let before = |other: usize| {
            count_step();
            Some(self.links.get(other)?.previous.widen())
        };
        let passes = |&other: &usize| {
            (self.items.get(other)).is_some_and(|other| pop_order::<T, K>(item, other).is_lt())
        };
        let mut next = self.open.bookmark;
        if next >= handle || !passes(&next) {
            next = self.open.tail;
            if next >= self.items.len() {
                return Inserted::No;
            }
            if !passes(&next) {
                // After two pushes in a row at the tail, the bookmark is probably of no more use.
                if next + 1 == handle {
                    self.open.bookmark = none::<W>();
                }
                self.open.tail = handle;
                return self.link_behind(next, handle, none::<W>());
            }
            self.open.bookmark = none::<W>();
        }

        // A *stride* passes four items with one comparison. Two more comparisons find the place within the last one.
        // A long list starts with strides of eight.
        let passed = |from, items| (0..items).try_fold(from, |at, _| before(at)).filter(passes);
        while self.is_long_list
            && let Some(far) = passed(next, 8)
        {
            (next, self.open.bookmark) = (far, far);
        }
        let mut allowance = self.open.allowance;
        while let Some(far) = passed(next, 4) {
            (next, self.open.bookmark) = (far, far);
            if self.is_long_list {
                break;
            } else if !self.is_one_list {
                let Some(left) = allowance.checked_sub(1) else {
                    return Inserted::No;
                };
                allowance = left;
            }
        }
        next = passed(next, 2).unwrap_or(next);
        next = passed(next, 1).unwrap_or(next);
        let previous = before(next).unwrap_or(none::<W>());
        if let Some(link) = self.links.get_mut(next) {
            link.previous = W::narrow(handle);
        }
        let inserted = self.link_behind(previous, handle, next);
        if !self.is_one_list {
            if allowance < P::MIN_ALLOWANCE {
                // Closing now is cheaper than giving up in the middle of the next walk.
                (self.open.tail, self.open.bookmark) = (none::<W>(), none::<W>());
            } else {
                self.open.allowance = P::ALLOWANCE.min(allowance + 1);
            }
        }
        inserted
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn link_behind(&mut self, previous: usize, handle: usize, next: usize) -> Inserted {
        self.set_link(handle, previous, next);
        let Some(link) = self.links.get_mut(previous) else {
            self.open.bookmark = handle;
            if self.tournament.leaves() > 1 {
                return Inserted::AsHead;
            }
            self.tournament.set_item(0, handle);
            return Inserted::Inside;
        };
        link.next = W::narrow(handle);
        Inserted::Inside
    }

    /// Makes `handle` the only item of the open leaf, which is a new one unless it was empty. The amortized time is O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_leaf(&mut self, handle: usize) {
        if self.items.len() == 1 {
            self.reset();
        } else if self.tournament.item(self.tournament.last_leaf()) != none::<W>() {
            self.open_leaf(self.items.len(), false);
        }
        *self.open = OpenLeaf::new::<W, P>(handle);
        self.set_link(handle, none::<W>(), none::<W>());
    }

    /// Tells the tournament that `handle` has become the head of the open leaf, in amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn promote(&mut self, handle: usize) {
        let items = &mut self.compare();
        (self.credit).decrease_last_key(&mut self.tournament, handle, items);
    }

    /// Closes the open leaf, and opens an empty one. In between, it sweeps as the room for the leaves of `len` items
    /// requires. The amortized time is O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_leaf(&mut self, len: usize, at_once: bool) {
        if self.is_one_list {
            return;
        }
        let last = self.tournament.last_leaf();
        if let Some(link) = self.links.get_mut(self.tournament.item(last)) {
            link.previous = W::narrow(last);
        }
        self.make_room_for_leaf(len, at_once);
        let items = &mut self.compare();
        self.credit.add_leaf(&mut self.tournament, items);
        *self.open = OpenLeaf::new::<W, P>(none::<W>());
    }
}
