//! The leaves of a queue. Each is a sorted, doubly linked list of items that were pushed one after another, and the
//! tournament holds its first item, the *head*.
//!
//! The items stay in a dense array, and the lists hold *handles*, which are indices into it. This file removes handles,
//! `push` adds them, and `sweep` reuses the leaves that pops have emptied.
//!
//! ```text
//!   leaf 0:          0 <- [3] <-> [0] <-> [5] -> none
//!   leaf 1:          empty
//!   leaf 2, open: none <- [4] <-> [1] <-> [2] -> none
//!                                finger   tail
//! ```
//!
//! A head links back to its leaf's number, or to `none` in the last leaf, which is *open* for pushes. `none` is out of
//! bounds for every array, so one bounds check also finds the end of a list.
//!
//! Comparisons only choose winners and positions within a leaf, so every handle comes out exactly once, whatever they
//! return. If a comparison panics, the lists may be left in any state, and every handle must be pushed again.

#[cfg(all(test, not(target_os = "none")))]
mod audit;
mod memory;
mod push;
mod sweep;

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::Range;

use super::credit::Credit;
use super::tournament::{Compare, Tournament};
use super::tuning::Tuning;
use super::{Kind, count_step, none};
use crate::storage::Word;
pub use memory::{Condition, Link, Memory, MemoryRef, State, max_leaves};
pub use push::Inserted;
use push::OpenLeaf;
use sweep::Sweep;

/// Whether `a` is popped before `b` (`Less`) or after it.
///
/// `ordering` is the only method of `Kind`, and the one by which `heapless` orders its own heap.
#[inline]
pub fn pop_order<T: Ord, K: Kind>(a: &T, b: &T) -> Ordering {
    match K::ordering() {
        Ordering::Less => a.cmp(b),
        _ => b.cmp(a),
    }
}

/// The items of a queue, as its tournament compares them.
struct Items<'a, T, K>(&'a [T], PhantomData<K>);

impl<'a, T: Ord, K: Kind> Compare for Items<'a, T, K> {
    type Key = &'a T;

    #[inline]
    fn key(&self, handle: usize) -> Option<&'a T> {
        self.0.get(handle)
    }

    /// Of two equal items, the one in the earlier leaf was pushed first.
    #[inline]
    fn overtakes(&mut self, right: &'a T, left: &'a T) -> bool {
        pop_order::<T, K>(right, left).is_lt()
    }

    #[inline]
    fn beats(&mut self, a: &'a T, b: &'a T, a_is_earlier: bool) -> bool {
        (pop_order::<T, K>(a, b) as i8) < i8::from(a_is_earlier)
    }
}

/// A queue's items and structure, borrowed for one operation. Like a [`Tournament`], it is meant to live in registers,
/// so its methods are always inlined.
pub struct Leaves<'a, T, K, W, P> {
    items: &'a [T],
    /// The link of each item.
    links: &'a mut [Link<W>],
    open: &'a mut OpenLeaf,
    sweep: &'a mut Sweep,
    credit: &'a mut Credit,
    tournament: Tournament<'a, W, P>,
    /// Whether the capacity is so small that the first leaf never closes.
    is_one_list: bool,
    /// Whether that leaf can have more than 32 items.
    is_long_list: bool,
    kind: PhantomData<K>,
}

impl<'a, T: Ord, K: Kind, W: Word, P: Tuning> Leaves<'a, T, K, W, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(items: &'a [T], memory: Memory<'a, W>) -> Self {
        let is_long_list = memory.max_leaves == 1 && memory.links.len() > 32;
        // There is a link for every item. With equal lengths, one bounds check serves both arrays.
        let (items, links) = match memory.links.get_mut(..items.len()) {
            Some(links) => (items, links),
            None => {
                crate::hint::cold_path();
                Default::default()
            }
        };
        let state = memory.state;
        Self {
            items,
            links,
            open: &mut state.open,
            sweep: &mut state.sweep,
            credit: &mut state.credit,
            tournament: Tournament::new(&mut state.tournament, memory.words, memory.max_leaves),
            is_one_list: memory.max_leaves == 1,
            is_long_list,
            kind: PhantomData,
        }
    }

    /// Leaves one open leaf, which is empty. Whatever the memory held before is forgotten.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reset(&mut self) {
        self.tournament.reset();
        *self.open = OpenLeaf::new::<W, P>(none::<W>());
        (*self.sweep, *self.credit) = (Sweep::IDLE, Credit::for_leaves::<P>(1));
    }

    /// Returns the handle of the first item. The heap must not be empty.
    #[inline]
    pub fn first(&self) -> usize {
        self.tournament.first()
    }

    #[inline]
    pub fn is_indexed(&self) -> bool {
        self.tournament.is_indexed()
    }

    /// Removes the first item's handle in O(1), with no comparison. Returns it, and its leaf, which must be
    /// [replayed](Self::replay).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unlink_first(&mut self) -> Option<(usize, usize)> {
        let handle = self.first();
        let (previous, next) = self.neighbours(handle)?;
        let leaf = self.leaf_before(previous);
        self.tournament.set_item(leaf, next);
        self.set_previous(next, handle, previous);
        self.forget_bookmark(handle);
        Some((handle, leaf))
    }

    /// Removes any handle in O(1), with no comparison. If it was a head, this returns its leaf, and the winners are out
    /// of date until [`replay`](Self::replay) or [`refresh`](Self::refresh) is called.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unlink(&mut self, handle: usize) -> Option<usize> {
        let (previous, next) = self.neighbours(handle)?;
        self.set_previous(next, handle, previous);
        self.forget_bookmark(handle);
        let leaf = self.set_next(previous, handle, next)?;
        self.tournament.set_item(leaf, next);
        Some(leaf)
    }

    /// Updates the winners after `leaf` has lost its head, in amortized O(log len).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replay(&mut self, leaf: usize) {
        let (head, items) = (self.tournament.item(leaf), &mut self.compare());
        (self.credit).replace_item(&mut self.tournament, leaf, head, items);
    }

    /// Updates the winners after the heads of `leaves` have changed, in time at most linear in the number of all leaves.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refresh(&mut self, leaves: Range<usize>) {
        let items = &mut self.compare();
        self.credit.refresh(&mut self.tournament, leaves, items);
    }

    /// Makes `handle`, which is in no leaf, the first item, unless another item goes strictly before it. It makes one
    /// comparison, and returns whether the handle is now first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_put_first(&mut self, handle: usize) -> bool {
        let first = self.first();
        let stays = self.goes_before(first, handle) == Some(false);
        if stays && let Some((previous, _)) = self.neighbours(first) {
            self.set_link(handle, previous, first);
            self.set_previous(first, first, handle);
            (self.tournament).rename_item(self.leaf_before(previous), handle);
        }
        stays
    }

    /// Gives the last item the handle `new` in O(1), to match a `swap_remove` on the array of items. `new` must be the
    /// one handle that is in no leaf.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn renumber(&mut self, new: usize) {
        let old = self.items.len().wrapping_sub(1);
        if old != new
            && let Some((previous, next)) = self.neighbours(old)
        {
            self.set_link(new, previous, next);
            if let Some(leaf) = self.set_next(previous, old, new) {
                crate::hint::cold_path();
                self.tournament.rename_item(leaf, new);
            }
            self.set_previous(next, old, new);
        }
    }

    /// Links every handle into one list, and returns the first. If the leaves `are_intact`, equal items keep their
    /// order. It takes O(leaves + len) and no comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_all(&mut self, are_intact: bool) -> usize {
        let mut first = none::<W>();
        if !are_intact {
            for (handle, link) in self.links.iter_mut().enumerate().rev() {
                link.next = W::narrow(core::mem::replace(&mut first, handle));
            }
            return first;
        }
        for leaf in (0..self.tournament.leaves()).rev() {
            let head = self.tournament.item(leaf);
            let mut handle = head;
            while let Some(link) = self.links.get_mut(handle) {
                handle = link.next.widen();
                if handle == none::<W>() {
                    link.next = W::narrow(core::mem::replace(&mut first, head));
                }
            }
        }
        first
    }

    /// The handle after `handle` in its list, or `None` if `handle` is `none`.
    #[inline]
    pub fn next(&self, handle: usize) -> Option<usize> {
        count_step();
        Some(self.links.get(handle)?.next.widen())
    }

    #[inline]
    pub fn forget_bookmark(&mut self, handle: usize) {
        if self.open.bookmark == handle {
            self.open.bookmark = none::<W>();
        }
    }

    #[inline]
    fn compare(&self) -> Items<'a, T, K> {
        Items(self.items, PhantomData)
    }

    /// Whether the item of `a` goes strictly before that of `b`, or `None` if either is `none`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goes_before(&self, a: usize, b: usize) -> Option<bool> {
        Some(pop_order::<T, K>(self.items.get(a)?, self.items.get(b)?).is_lt())
    }

    #[inline]
    fn neighbours(&self, handle: usize) -> Option<(usize, usize)> {
        count_step();
        let link = self.links.get(handle)?;
        Some((link.previous.widen(), link.next.widen()))
    }

    #[inline]
    fn set_link(&mut self, handle: usize, previous: usize, next: usize) {
        count_step();
        let (previous, next) = (W::narrow(previous), W::narrow(next));
        crate::storage::set(self.links, handle, Link { previous, next });
    }

    /// Makes whatever came after `old` link back to `new`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set_previous(&mut self, next: usize, old: usize, new: usize) {
        count_step();
        match self.links.get_mut(next) {
            Some(link) => link.previous = W::narrow(new),
            None if self.is_one_list || self.open.tail == old => self.open.tail = new,
            None => {}
        }
    }

    /// Makes whatever came before `old` link to `new`. If `old` is a head, this only returns its leaf.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set_next(&mut self, previous: usize, old: usize, new: usize) -> Option<usize> {
        count_step();
        match self.links.get_mut(previous) {
            // A leaf's number looks like a handle, but no handle links to a head.
            Some(link) if self.is_one_list || link.next.widen() == old => {
                link.next = W::narrow(new);
                None
            }
            _ => Some(self.leaf_before(previous)),
        }
    }

    /// The leaf whose head links back to `previous`.
    #[inline]
    fn leaf_before(&self, previous: usize) -> usize {
        previous.min(self.tournament.last_leaf())
    }
}
