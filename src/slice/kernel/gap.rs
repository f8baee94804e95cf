//! The state of a merge, which lifts one run into the buffer and then fills the gap that it left.
//!
//! ```text
//! buffer   [ placed | lifted ........ ]
//! slice    [ merged ....... | gap ....... | staying ......... ]
//!                           ^ out         ^ staying.next
//! ```
//!
//! A merge that runs from the back (`BACK`) is the mirror image, and each pointer lies just past its item.

use core::ptr;

use super::buffer::copy;
use crate::hint::{HAS_FEW_REGISTERS, opaque, pinned};
use crate::slice::handle::{Handle, fits_words};
use crate::slice::unroll::unroll;

/// What is left of a run. It is read from `next` towards `end`.
pub(super) struct Run<T, const BACK: bool> {
    pub(super) next: *mut T,
    end: *mut T,
}

impl<T, const BACK: bool> Run<T, BACK> {
    /// # Safety
    /// `len` items lie at `start` for as long as the run is used, and `T` has a size.
    #[inline(always)]
    unsafe fn new(start: *mut T, len: usize) -> Self {
        // SAFETY: the caller vouches for the items.
        let past = unsafe { start.add(len) };
        let (next, end) = if BACK { (past, start) } else { (start, past) };
        Self { next, end }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.next == self.end
    }

    #[inline(always)]
    pub(super) fn has(&self, count: usize) -> bool {
        let (low, high) = if BACK {
            (self.end, self.next)
        } else {
            (self.next, self.end)
        };
        high.addr() - low.addr() >= count.saturating_mul(size_of::<T>())
    }

    /// Where `next` stands when `count` items are left.
    ///
    /// # Safety
    /// The run has that many.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn limit(&self, count: usize) -> *mut T {
        debug_assert!(self.has(count));
        // SAFETY: the caller vouches for the places.
        opaque(unsafe {
            if BACK {
                self.end.add(count)
            } else {
                self.end.sub(count)
            }
        })
    }

    /// Whether fewer items are left than at that [`limit`](Self::limit).
    #[inline(always)]
    pub(super) fn is_past(&self, limit: *mut T) -> bool {
        if BACK {
            self.next < limit
        } else {
            self.next > limit
        }
    }

    /// # Safety
    /// The run is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn head<'a, H: Handle<'a, T>>(&self) -> Head<T, H>
    where
        T: 'a,
    {
        // SAFETY: the caller vouches for an item.
        unsafe {
            let last = opaque(if BACK { self.end } else { self.end.sub(1) });
            Head {
                held: H::of(self.peek(0)),
                place: slot::<T, BACK>(self.next, 0),
                last,
            }
        }
    }

    /// Moves `head` on to the next item, once its own has been placed.
    ///
    /// # Safety
    /// It is this run's head, and was not the last item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn follow<'a, H: Handle<'a, T>>(&mut self, head: &mut Head<T, H>)
    where
        T: 'a,
    {
        // SAFETY: the caller vouches for an item.
        unsafe {
            advance::<T, BACK>(&mut head.place, 1);
            debug_assert!(ptr::eq(head.place, self.peek(0)));
            head.held = H::of(&*head.place);
            head.place = pinned::<T, 0>(head.place);
            // The same address as before. Said this way, it takes no register of its own.
            self.next = head.place.add(usize::from(BACK));
        }
    }

    /// The item that comes after `skipped` others.
    ///
    /// # Safety
    /// The run has that item, and the reference is not used once the item is placed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn peek<'a>(&self, skipped: usize) -> &'a T {
        debug_assert!(self.has(skipped + 1));
        // SAFETY: the caller vouches for the item.
        unsafe { &*slot::<T, BACK>(self.next, skipped) }
    }
}

/// A run's next item, for a loop that takes them one at a time.
pub(super) struct Head<T, H> {
    pub(super) held: H,
    place: *mut T,
    last: *mut T,
}

impl<T, H> Head<T, H> {
    #[inline(always)]
    pub(super) fn is_last(&self) -> bool {
        self.place == self.last
    }
}

/// The place that is `skipped` places on from `cursor`.
///
/// # Safety
/// There is such a place.
#[inline(always)]
unsafe fn slot<T, const BACK: bool>(cursor: *mut T, skipped: usize) -> *mut T {
    // SAFETY: the caller vouches for the place.
    unsafe {
        if BACK {
            cursor.sub(skipped + 1)
        } else {
            cursor.add(skipped)
        }
    }
}

/// # Safety
/// There are `count` places on from `cursor`.
#[inline(always)]
unsafe fn advance<T, const BACK: bool>(cursor: &mut *mut T, count: usize) {
    // SAFETY: the caller vouches for the places.
    *cursor = unsafe {
        if BACK {
            cursor.sub(count)
        } else {
            cursor.add(count)
        }
    };
}

/// The gap always has as many places as there are lifted items. Dropping it puts them there, which ends a merge, and
/// also leaves every item in the slice if the comparator panics.
pub(super) struct Gap<T: Copy, const BACK: bool> {
    pub(super) out: *mut T,
    pub(super) lifted: Run<T, BACK>,
    pub(super) staying: Run<T, BACK>,
}

impl<T: Copy, const BACK: bool> Gap<T, BACK> {
    /// Lifts the run before `middle`, or if `BACK` the run after it.
    ///
    /// # Safety
    /// `buffer` has room for that run, `middle <= items.len()`, `T` has a size, and both the slice and the buffer are
    /// left alone until the gap is dropped.
    #[inline(always)]
    pub(super) unsafe fn open(items: &mut [T], middle: usize, buffer: *mut T) -> Self {
        debug_assert!(middle <= items.len() && size_of::<T>() > 0);
        let (start, len) = (items.as_mut_ptr(), items.len());
        // SAFETY: both runs are in the slice, and the caller vouches for the buffer.
        unsafe {
            let (left, right) = ((start, middle), (start.add(middle), len - middle));
            let ((from, count), staying) = if BACK { (right, left) } else { (left, right) };
            copy(from, buffer, count);
            Self {
                out: if BACK { start.add(len) } else { start },
                lifted: Run::new(buffer, count),
                staying: Run::new(staying.0, staying.1),
            }
        }
    }

    /// Places `item`, which is the next of the staying run if `stays`, and otherwise of the lifted one.
    ///
    /// # Safety
    /// That run has an item, and so has the lifted one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn place(&mut self, item: &T, stays: bool) {
        debug_assert!(!(self.lifted.is_empty() || stays && self.staying.is_empty()));
        // SAFETY: the gap is not empty, so it has a first place, which is not the item's.
        unsafe {
            ptr::copy_nonoverlapping(item, slot::<T, BACK>(self.out, 0), 1);
            advance::<T, BACK>(&mut self.out, 1);
            advance::<T, BACK>(&mut self.staying.next, usize::from(stays));
            advance::<T, BACK>(&mut self.lifted.next, usize::from(!stays));
        }
    }

    /// Places the next `COUNT` staying items, from 1 to 4.
    ///
    /// # Safety
    /// There are so many, and a lifted item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn place_staying<const COUNT: usize>(&mut self) {
        debug_assert!(!self.lifted.is_empty() && self.staying.has(COUNT));
        // SAFETY: the caller vouches for the items. Their places may overlap them, so each is read before its own
        // place is written.
        unsafe {
            let (mut from, mut to) = (self.staying.next, self.out);
            advance::<T, BACK>(&mut self.out, COUNT);
            advance::<T, BACK>(&mut self.staying.next, COUNT);
            if BACK {
                // Offsets from the lowest address are the cheap ones.
                (self.staying.next, self.out) = (opaque(self.staying.next), opaque(self.out));
                (from, to) = (self.staying.next, self.out);
            }
            if const { fits_words::<T>(1) && !HAS_FEW_REGISTERS } {
                // Reading them all first lets the loads and the stores pair up.
                let mut block = [*from; 4];
                unroll!(ITEM in ..4 { if ITEM < COUNT { block[ITEM] = *from.add(ITEM); } });
                unroll!(ITEM in ..4 { if ITEM < COUNT { *to.add(ITEM) = block[ITEM]; } });
            } else {
                unroll!(ITEM in ..4 {
                    if ITEM < COUNT {
                        let item = if BACK { (COUNT - 1).wrapping_sub(ITEM) } else { ITEM };
                        ptr::copy_nonoverlapping(from.add(item), to.add(item), 1);
                    }
                });
            }
            if !BACK {
                (self.staying.next, self.out) = (opaque(self.staying.next), opaque(self.out));
            }
        }
    }
}

impl<T: Copy, const BACK: bool> Drop for Gap<T, BACK> {
    /// Few items are left as a rule, so this is the smallest loop.
    #[inline(always)]
    fn drop(&mut self) {
        while !self.lifted.is_empty() {
            // SAFETY: the lifted run has an item.
            unsafe { self.place(self.lifted.peek(0), false) };
            (self.out, self.lifted.next) = (opaque(self.out), opaque(self.lifted.next));
        }
    }
}
