//! Sorted linked lists in an array. Their `unsafe` stays behind the safe types [`Samples`] and
//! [`Queue`].
//!
//! An item stays in its slot, and only links change. So a push moves no other item, and removes the oldest without a
//! search. Each list is circular: the greatest item is followed by the least. A search ends after a number of steps that
//! its caller fixed beforehand, and changes nothing. So a comparator that lies or panics can put an item in the wrong
//! place, but cannot break a link or lose an item.
//!
//! The `unsafe` lets an empty list be all zeroes with no `Option` around each item, and spares each step of a search its
//! checks of the bound and of that `Option`.

#![allow(unsafe_code)]

mod queue;
mod samples;

use core::mem::MaybeUninit;

pub(super) use queue::Queue;
pub(super) use samples::Samples;

/// The number of a slot, as it is stored.
#[cfg(not(target_pointer_width = "64"))]
type Link = u16;
#[cfg(target_pointer_width = "64")]
type Link = u32;

/// Towards the greater items.
const UP: bool = true;
/// Towards the lesser items.
const DOWN: bool = false;

/// A long search compares only every so many items, and then those of the last stride. Following a link is cheaper than
/// a comparison, but a longer stride leaves more to do at its end. To fit it again, run `cargo xtask bench streams`.
const STRIDE: usize = 4;

/// The slots. One is *linked* if it is part of the list. It then holds an item, and so do both of its neighbours.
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
        // SAFETY: a slot that holds an item is in bounds, and initialized.
        unsafe { self.items.get_unchecked(slot).assume_init_ref() }
    }

    /// # Safety
    /// `slot < N`.
    #[inline(always)]
    unsafe fn neighbour(&self, slot: usize, direction: bool) -> usize {
        // SAFETY: each row of links has `N` entries.
        unsafe { *self.links[usize::from(direction)].get_unchecked(slot) as usize }
    }

    /// Makes `to` the neighbour of `from` in `direction`, and `from` that of `to` in the other.
    ///
    /// # Safety
    /// Both are less than `N`.
    #[inline(always)]
    unsafe fn join(&mut self, from: usize, to: usize, direction: bool) {
        // SAFETY: each row of links has `N` entries. `new` has checked that a `Link` holds every slot's number.
        unsafe {
            *self.links[usize::from(direction)].get_unchecked_mut(from) = to as Link;
            *self.links[usize::from(!direction)].get_unchecked_mut(to) = from as Link;
        }
    }

    /// Links `slot` next to `anchor`, on the side of `direction`.
    ///
    /// # Safety
    /// `anchor` is linked. `slot` is not, and holds an item.
    #[inline(always)]
    unsafe fn link(&mut self, slot: usize, anchor: usize, direction: bool) {
        // SAFETY: all three slots hold items, so they are less than `N`.
        unsafe {
            let beyond = self.neighbour(anchor, direction);
            self.join(anchor, slot, direction);
            self.join(slot, beyond, direction);
        }
    }

    /// Takes `slot` out of the list. It keeps its item.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn unlink(&mut self, slot: usize) {
        // SAFETY: a linked slot and its neighbours are less than `N`.
        unsafe { self.join(self.neighbour(slot, DOWN), self.neighbour(slot, UP), UP) }
    }

    /// The slot that is `steps` links from `slot`.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn follow(&self, slot: usize, direction: bool, steps: usize) -> usize {
        // SAFETY: the neighbour of a linked slot is linked.
        (0..steps).fold(slot, |slot, _| unsafe { self.neighbour(slot, direction) })
    }

    /// Goes from `slot` past at most `limit` items, for as long as they are to be passed. Returns the first slot that it
    /// did not pass, which is linked.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn scan(
        &self,
        mut slot: usize,
        direction: bool,
        limit: usize,
        mut should_pass: impl FnMut(&T) -> bool,
    ) -> usize {
        // SAFETY: `slot` starts linked, and only follows links.
        unsafe {
            for _ in 0..limit {
                slot = self.neighbour(slot, direction);
                if !should_pass(self.item(slot)) {
                    return slot;
                }
            }
            self.neighbour(slot, direction)
        }
    }

    /// Like [`scan`](Self::scan), but covers a long way in strides. It tests at most `limit / 4 + 6` items.
    ///
    /// # Safety
    /// `slot` is linked.
    #[inline(always)]
    unsafe fn search(
        &self,
        mut slot: usize,
        direction: bool,
        mut limit: usize,
        mut should_pass: impl FnMut(&T) -> bool,
    ) -> usize {
        // SAFETY: `slot` starts linked, and only follows links.
        unsafe {
            if limit >= 2 * STRIDE {
                for _ in 0..limit / STRIDE {
                    let ahead = self.follow(slot, direction, STRIDE);
                    if !should_pass(self.item(ahead)) {
                        return self.scan(slot, direction, STRIDE - 1, should_pass);
                    }
                    slot = ahead;
                }
                limit %= STRIDE;
            }
            self.scan(slot, direction, limit, should_pass)
        }
    }
}
