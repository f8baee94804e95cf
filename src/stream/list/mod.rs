//! Sorted linked lists in an array. Their `unsafe` code is behind the safe types [`Samples`] and [`SortedQueue`].
//!
//! An item stays in its slot, and only the links change. So a push moves no other item, and the oldest item is removed
//! without a search. Each list is circular: the largest item is followed by the smallest.
//!
//! A search changes nothing, and takes at most a number of steps that is fixed before it starts. So a comparator that
//! is inconsistent or panics can put an item in the wrong place, but it cannot break a link or lose an item.
//!
//! `unsafe` avoids a bounds check on every link. It also lets an empty slot be uninitialized, where safe code needs an
//! `Option` around each item, which is tested on every read and doubles the size of an `i32` slot. Together these would
//! add over half to the cycles of a push.

#![allow(unsafe_code)]

mod queue;
mod samples;
#[cfg(all(test, not(target_os = "none")))]
mod tests;

use core::mem::MaybeUninit;

pub(super) use queue::SortedQueue;
pub(super) use samples::Samples;

/// The index of a slot, as it is stored.
#[cfg(not(target_pointer_width = "64"))]
type Link = u16;
#[cfg(target_pointer_width = "64")]
type Link = u32;

/// The direction towards larger items.
const UP: bool = true;
/// The direction towards smaller items.
const DOWN: bool = false;

/// A long search compares only one item in this many, and then the items of the last stride. Following a link is
/// cheaper than a comparison, so a higher value is faster over long distances, but it leaves more items to compare in
/// the last stride. To fit it again, run `cargo xtask bench streams`. The documented costs of
/// `Window::push` and `Reorder::push` depend on it.
const STRIDE: usize = 4;

/// The slots of a list. A slot is *linked* if it is part of the list.
///
/// Invariant: a linked slot is less than `N` and holds an item, and both of its neighbours are linked.
#[repr(C)]
struct List<T, const N: usize> {
    /// For each direction, the neighbour of each slot.
    links: [[Link; N]; 2],
    items: [MaybeUninit<T>; N],
}

impl<T, const N: usize> List<T, N> {
    const fn new() -> Self {
        const { assert!(N <= Link::MAX as usize, "`N` is too large") };
        Self {
            links: [[0; N]; 2],
            items: [const { MaybeUninit::uninit() }; N],
        }
    }

    /// # Safety
    /// `slot` holds an item.
    #[inline(always)]
    unsafe fn item(&self, slot: usize) -> &T {
        // SAFETY: `slot` holds an item, so it is an index into `items`, and that element is initialized.
        unsafe { self.items.get_unchecked(slot).assume_init_ref() }
    }

    /// # Safety
    /// `slot < N`.
    #[inline(always)]
    unsafe fn neighbour(&self, slot: usize, direction: bool) -> usize {
        #[cfg(all(test, not(target_os = "none")))]
        tests::count_link();
        // SAFETY: `slot` is less than `N`, which is the length of each row of links.
        unsafe { *self.links[usize::from(direction)].get_unchecked(slot) as usize }
    }

    /// Makes `to` the neighbour of `from` in `direction`, and `from` the neighbour of `to` in the opposite direction.
    ///
    /// # Safety
    /// `from` and `to` are less than `N`.
    #[inline(always)]
    unsafe fn join(&mut self, from: usize, to: usize, direction: bool) {
        // SAFETY: `from` and `to` are less than `N`, which is the length of each row of links. The casts lose nothing,
        // because `new` checked that `N` fits in a `Link`.
        unsafe {
            *self.links[usize::from(direction)].get_unchecked_mut(from) = to as Link;
            *self.links[usize::from(!direction)].get_unchecked_mut(to) = from as Link;
        }
    }

    /// Links `slot` next to `anchor`, on the side of `direction`.
    ///
    /// # Safety
    /// `anchor` is linked. `slot` holds an item, and is not linked.
    #[inline(always)]
    unsafe fn link(&mut self, slot: usize, anchor: usize, direction: bool) {
        // SAFETY: `anchor` is linked, so its neighbour is too. These two and `slot` hold items, so all three are less
        // than `N`.
        unsafe {
            let beyond = self.neighbour(anchor, direction);
            self.join(anchor, slot, direction);
            self.join(slot, beyond, direction);
        }
    }

    /// Removes `slot` from the list. The slot keeps its item.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn unlink(&mut self, slot: usize) {
        // SAFETY: `slot` is linked, so by the list's invariant it and its neighbours are less than `N`.
        unsafe { self.join(self.neighbour(slot, DOWN), self.neighbour(slot, UP), UP) }
    }

    /// The slot that is `steps` links from `slot`.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn follow(&self, slot: usize, direction: bool, steps: usize) -> usize {
        // SAFETY: the first `slot` is linked, and by the list's invariant so is each neighbour that follows.
        (0..steps).fold(slot, |slot, _| unsafe { self.neighbour(slot, direction) })
    }

    /// Walks from `slot` in `direction`, and skips up to `limit` items while `should_skip` returns true. Returns the
    /// first slot after `slot` that it did not skip, which is linked.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn scan(
        &self,
        mut slot: usize,
        direction: bool,
        limit: usize,
        mut should_skip: impl FnMut(&T) -> bool,
    ) -> usize {
        // SAFETY: `slot` is linked at the start and only moves along links, so by the list's invariant it stays linked.
        // `should_skip` can only end the walk early.
        unsafe {
            for _ in 0..limit {
                slot = self.neighbour(slot, direction);
                if !should_skip(self.item(slot)) {
                    return slot;
                }
            }
            self.neighbour(slot, direction)
        }
    }

    /// Like [`scan`](Self::scan), but covers a long distance in strides. It tests at most `limit / 4 + 6` items.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn search(
        &self,
        mut slot: usize,
        direction: bool,
        mut limit: usize,
        mut should_skip: impl FnMut(&T) -> bool,
    ) -> usize {
        // SAFETY: `slot` is linked at the start and only moves along links, so by the list's invariant it stays linked.
        // `should_skip` can only end the walk early.
        unsafe {
            if limit >= 2 * STRIDE {
                for _ in 0..limit / STRIDE {
                    let ahead = self.follow(slot, direction, STRIDE);
                    if !should_skip(self.item(ahead)) {
                        return self.scan(slot, direction, STRIDE - 1, should_skip);
                    }
                    slot = ahead;
                }
                limit %= STRIDE;
            }
            self.scan(slot, direction, limit, should_skip)
        }
    }
}
