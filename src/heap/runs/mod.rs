//! The queue's leaves: sorted, linked runs of items that were pushed one after another.
//!
//! In go pushes and removals of *handles*, the indices of a dense array of items; out comes the
//! handle that goes first. `open` takes the pushes, and `compaction` reuses the leaves that pops
//! have emptied.
//!
//! Comparisons choose winners and places within a leaf, and nothing else, so every handle comes
//! back once whatever they say. If one panics, the arrays may be left in any state: callers then
//! clear them and push every handle again.

mod compaction;
mod lists;
mod memory;
mod open;
mod order;
#[cfg(all(test, not(target_os = "none")))]
mod tests;

use core::ops::Range;

use super::none;
use super::tournament::Tournament;
use super::tuning::Tuning;
use crate::storage::Word;
pub use lists::Backlog;
use lists::Lists;
use memory::Sweep;
pub use memory::{Arrays, Condition, FixedArena, Outline};
#[cfg(feature = "alloc")]
pub use memory::{GrowableArena, reserved};
use open::OpenLeaf;
pub use open::Pushed;
use order::Heads;
pub use order::Order;

/// A handle that has left its leaf.
#[derive(Clone, Copy)]
#[must_use]
pub struct Unlinked {
    pub handle: usize,
    /// The leaf, if it was the head. The winners are then wrong until [`Runs::settle`] or
    /// [`Runs::refresh`].
    pub headed: Option<usize>,
}

/// A queue's items and structure, put together for an operation or many.
pub struct Runs<'a, T, W, P> {
    items: &'a [T],
    lists: Lists<'a, W>,
    open: &'a mut OpenLeaf<W>,
    sweep: &'a mut Sweep,
    tournament: Tournament<'a, W, P>,
    order: Order,
}

impl<'a, T: Ord, W: Word, P: Tuning> Runs<'a, T, W, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(items: &'a [T], arrays: Arrays<'a, W>, order: Order) -> Self {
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
            order,
        }
    }

    /// The handle that goes first, in a heap that is not empty.
    #[inline(always)]
    pub fn first(&self) -> usize {
        self.lists.head(self.tournament.state.winner())
    }

    /// Tells the tournament of the open leaf's new head. Amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head_improved(&mut self) {
        let leaf = self.leaves() - 1;
        let heads = &mut Heads::new(self.items, self.lists.heads, self.order);
        self.tournament.head_improved(leaf, heads);
    }

    /// Opens a leaf for `handle`, which the open one has refused. Amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_leaf(&mut self, handle: usize) {
        self.make_room_for_leaf();
        let leaf = self.leaves();
        self.open.start(handle);
        self.lists.heads[leaf] = W::narrow(handle);
        if let Some(beyond) = self.lists.heads.get_mut(leaf + 1) {
            *beyond = W::NONE;
        }
        let heads = &mut Heads::new(self.items, self.lists.heads, self.order);
        self.tournament.add_leaf(heads);
    }

    /// Takes the first handle out of a heap that is not empty. O(1), with no comparison.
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
            headed: Some(leaf),
        }
    }

    /// Takes any handle out. O(1), with no comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unlink(&mut self, handle: usize) -> Unlinked {
        self.seal();
        let headed = self.lists.leaf_headed_by(handle, self.leaves());
        if let Some(leaf) = headed {
            self.lists.take_head(leaf);
        } else {
            let previous = self.lists.previous(handle);
            self.lists.set_next(previous, self.lists.next(handle));
            self.open.replace_tail(handle, previous);
        }
        Unlinked { handle, headed }
    }

    /// Finds the winners again after one handle has left. For the first handle that is, amortized,
    /// the unified bound. For another head it is O(log len), and for any other nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn settle(&mut self, unlinked: Unlinked) {
        if let Some(leaf) = unlinked.headed {
            let heads = &mut Heads::new(self.items, self.lists.heads, self.order);
            self.tournament.head_removed(leaf, heads);
        }
    }

    /// Finds the winners again after the heads of `leaves` have changed. O(all the leaves) at most.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refresh(&mut self, leaves: Range<usize>) {
        let heads = &mut Heads::new(self.items, self.lists.heads, self.order);
        self.tournament.refresh(leaves, heads);
    }

    /// Puts `handle`, which has just been [unlinked](Self::unlink), before all the others, unless one of them goes strictly before
    /// it. There is another. One comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn try_put_first(&mut self, handle: usize) -> bool {
        let rival = self.first();
        let stays = !self
            .order
            .overtakes(&self.items[rival], &self.items[handle]);
        if stays {
            // That leaf goes on winning, so the tournament need not know.
            self.lists
                .put_head(self.tournament.state.winner(), handle, rival);
        }
        stays
    }

    /// Takes every handle out of a heap whose links are sound. Equal items keep their order in the
    /// backlog. O(leaves + len), with no comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_all(&mut self) -> Backlog {
        self.seal();
        self.lists.concatenate(self.leaves())
    }

    /// The handles `0..len`, whatever the links held. O(len).
    #[inline(always)]
    pub fn take_loose(&mut self, len: usize) -> Backlog {
        self.lists.link_in_order(len)
    }

    /// The next handle of a backlog, to be pushed before this is called again.
    #[inline(always)]
    pub fn next_of(&self, backlog: &mut Backlog) -> Option<usize> {
        self.lists.take_next(backlog)
    }

    /// Gives the handle `old` the name `new`, which is out or the same, so that handles stay dense
    /// as the indices of an array do under `swap_remove`. O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rename(&mut self, old: usize, new: usize) {
        if old == new {
            return;
        }
        match self.open.try_rename(old, new) {
            Some(0) => self.lists.heads[self.tournament.state.leaves() - 1] = W::narrow(new),
            Some(_) => {}
            None => {
                self.seal();
                self.lists.rename(old, new, self.leaves());
                self.open.replace_tail(old, new);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn seal(&mut self) {
        let leaf = self.leaves().wrapping_sub(1);
        self.open.seal(&mut self.lists, leaf);
    }

    #[inline(always)]
    fn leaves(&self) -> usize {
        self.tournament.state.leaves()
    }
}
