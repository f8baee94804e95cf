//! The leaves of a queue. Each leaf is a sorted, doubly linked run of items that were pushed one after another.
//!
//! The leaves hold *handles*, which are indices into a dense array of items. This module adds and removes handles, and
//! finds the handle of the first item. `open` handles the pushes, and `compaction` reuses the leaves that pops have
//! emptied.
//!
//! Comparisons only choose winners and positions within a leaf, so every handle comes out exactly once, whatever they
//! return. If a comparison panics, the arrays may be left in any state. The caller must then clear them and push every
//! handle again.

mod compaction;
mod compare;
mod lists;
mod memory;
mod open;
#[cfg(all(test, not(target_os = "none")))]
mod tests;

use core::ops::Range;

use super::none;
use super::tournament::Tournament;
use super::tuning::Tuning;
use crate::storage::Word;
pub use compare::PopOrder;
use compare::QueueLeaves;
use lists::Lists;
pub use lists::PendingList;
use memory::Sweep;
pub use memory::{Arrays, ArraysRef, Condition, FixedArena};
#[cfg(feature = "alloc")]
pub use memory::{GrowableArena, try_with_capacity};
use open::OpenLeaf;
pub use open::Pushed;

/// A handle that has been removed from its leaf.
#[derive(Clone, Copy)]
#[must_use]
pub struct Unlinked {
    pub handle: usize,
    /// The leaf whose head the handle was, if it was a head. The winners are then out of date until
    /// [`Runs::update_winners`] or [`Runs::refresh`] is called.
    pub head_of: Option<usize>,
}

/// A queue's items and structure, borrowed for one or more operations.
pub struct Runs<'a, T, W, P> {
    items: &'a [T],
    lists: Lists<'a, W>,
    open: &'a mut OpenLeaf<W>,
    sweep: &'a mut Sweep,
    tournament: Tournament<'a, W, P>,
    pop_order: PopOrder,
}

impl<'a, T: Ord, W: Word, P: Tuning> Runs<'a, T, W, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(items: &'a [T], arrays: Arrays<'a, W>, pop_order: PopOrder) -> Self {
        let state = arrays.state;
        Self {
            items,
            lists: Lists {
                links: arrays.links,
                heads: arrays.heads,
            },
            open: &mut state.open,
            sweep: &mut state.sweep,
            tournament: Tournament::new(&mut state.tournament, arrays.trees),
            pop_order,
        }
    }

    /// Returns the handle of the first item. The heap must not be empty.
    #[inline(always)]
    pub fn first(&self) -> usize {
        self.lists.head(self.tournament.state.winner())
    }

    /// Updates the tournament after the open leaf got a new head, in amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head_improved(&mut self) {
        let leaf = self.leaves() - 1;
        let heads = &mut QueueLeaves::new(self.items, self.lists.heads, self.pop_order);
        self.tournament.head_improved(leaf, heads);
    }

    /// Opens a new leaf for `handle`, which did not fit in the open one. It takes amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_leaf(&mut self, handle: usize) {
        self.make_room_for_leaf();
        let leaf = self.leaves();
        self.open.start(handle);
        self.lists.heads[leaf] = W::narrow(handle);
        // The tournament reads the sibling of the last leaf, so that must be empty.
        if let Some(beyond) = self.lists.heads.get_mut(leaf + 1) {
            *beyond = W::NONE;
        }
        let heads = &mut QueueLeaves::new(self.items, self.lists.heads, self.pop_order);
        self.tournament.add_leaf(heads);
    }

    /// Removes the first item's handle in O(1), with no comparison. The heap must not be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unlink_first(&mut self) -> Unlinked {
        let leaf = self.tournament.state.winner();
        let handle = if leaf + 1 == self.leaves() && !self.open.staged().is_empty() {
            core::mem::replace(&mut self.lists.heads[leaf], self.open.drop_head()).widen()
        } else {
            self.lists.take_head(leaf)
        };
        Unlinked {
            handle,
            head_of: Some(leaf),
        }
    }

    /// Removes any handle in O(1), with no comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unlink(&mut self, handle: usize) -> Unlinked {
        self.unstage();
        let head_of = self.lists.leaf_headed_by(handle, self.leaves());
        if let Some(leaf) = head_of {
            self.lists.take_head(leaf);
        } else {
            let previous = self.lists.previous(handle);
            self.lists.set_next(previous, self.lists.next(handle));
            self.open.replace_tail(handle, previous);
        }
        Unlinked { handle, head_of }
    }

    /// Updates the winners after one handle was removed. The amortized cost is the unified bound for the first item,
    /// and O(log len) for the head of another leaf. There is nothing to do for any other handle.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn update_winners(&mut self, unlinked: Unlinked) {
        if let Some(leaf) = unlinked.head_of {
            let heads = &mut QueueLeaves::new(self.items, self.lists.heads, self.pop_order);
            self.tournament.head_removed(leaf, heads);
        }
    }

    /// Updates the winners after the heads of `leaves` have changed. The time is at most linear in the number of all
    /// leaves.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refresh(&mut self, leaves: Range<usize>) {
        let heads = &mut QueueLeaves::new(self.items, self.lists.heads, self.pop_order);
        self.tournament.refresh(leaves, heads);
    }

    /// Makes `handle` the first item and returns `true`, unless another item goes strictly before it. It makes one
    /// comparison. `handle` must have just been [unlinked](Self::unlink), and the heap must hold another item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn try_put_first(&mut self, handle: usize) -> bool {
        let opponent = self.first();
        let stays = !self
            .pop_order
            .goes_before(&self.items[opponent], &self.items[handle]);
        if stays {
            // That leaf is still the winner, so the tournament needs no update.
            self.lists
                .put_head(self.tournament.state.winner(), handle, opponent);
        }
        stays
    }

    /// Moves every handle to a list in which equal items keep their order. The links must be valid. It takes
    /// O(leaves + len) and no comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_all(&mut self) -> PendingList {
        self.unstage();
        self.lists.concatenate(self.leaves())
    }

    /// Makes a list of the handles `0..len`, in O(len). The links need not be valid.
    #[inline(always)]
    pub fn take_in_index_order(&mut self, len: usize) -> PendingList {
        self.lists.link_in_order(len)
    }

    /// Takes the next handle from a list. The caller must push it before calling this again.
    #[inline(always)]
    pub fn take_next(&self, pending: &mut PendingList) -> Option<usize> {
        self.lists.take_next(pending)
    }

    /// Replaces the handle `old` by `new` in O(1), to match a `swap_remove` on the array of items. `new` must be in no
    /// leaf, or equal to `old`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn renumber(&mut self, old: usize, new: usize) {
        if old == new {
            return;
        }
        match self.open.try_renumber(old, new) {
            Some(0) => self.lists.heads[self.tournament.state.leaves() - 1] = W::narrow(new),
            Some(_) => {}
            None => {
                self.unstage();
                self.lists.renumber(old, new, self.leaves());
                self.open.replace_tail(old, new);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unstage(&mut self) {
        let leaf = self.leaves().wrapping_sub(1);
        self.open.unstage(&mut self.lists, leaf);
    }

    #[inline(always)]
    fn leaves(&self) -> usize {
        self.tournament.state.leaves()
    }
}
