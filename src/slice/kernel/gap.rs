//! The state of a merge of two runs. The *slice run* is still in the slice. The *buffer run* lies elsewhere, usually in
//! the buffer. Next to the slice run is a gap with one place for each item of the buffer run. To *place* an item is to
//! copy it to the first place of the gap, where it stays.
//!
//! ```text
//! buffer   [ placed | buffer run .... ]
//!                     ^ in_buffer.next
//! slice    [ merged ....... | gap ......... | slice run ....... ]
//!                             ^ out           ^ in_slice.next
//! ```
//!
//! A merge that starts at the back (`BACKWARD`) is the mirror image, and each pointer then lies just past its item.

use core::mem;

use super::copy::{copy_block, copy_item};
use crate::hint::{HAS_FEW_REGISTERS, opaque, opaque_here};
use crate::slice::handle::{Handle, fits_words};
use crate::slice::unroll::unroll;

/// The items of a run that have not been placed yet. They are read from `next` towards `end`.
pub(super) struct RunCursor<T, const BACKWARD: bool> {
    pub(super) next: *mut T,
    pub(super) end: *mut T,
}

impl<T, const BACKWARD: bool> RunCursor<T, BACKWARD> {
    /// # Safety
    /// `start` points to `len` valid items, and each stays valid until it has been placed. `T` is not zero-sized.
    #[inline(always)]
    unsafe fn new(start: *mut T, len: usize) -> Self {
        // SAFETY: `start` points to `len` items by this function's contract, so the result is just past the last one.
        let past = unsafe { start.add(len) };
        let (next, end) = if BACKWARD {
            (past, start)
        } else {
            (start, past)
        };
        Self { next, end }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.next == self.end
    }

    #[inline(always)]
    pub(super) fn has_at_least(&self, count: usize) -> bool {
        let (low, high) = if BACKWARD {
            (self.end, self.next)
        } else {
            (self.next, self.end)
        };
        high.addr() - low.addr() >= count.saturating_mul(size_of::<T>())
    }

    /// The value that `next` has when `count` items are left.
    ///
    /// # Safety
    /// The run has at least `count` items.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn limit(&self, count: usize) -> *mut T {
        debug_assert!(self.has_at_least(count));
        // SAFETY: the run has `count` items by this function's contract, so the result lies between `next` and `end`.
        opaque(unsafe {
            if BACKWARD {
                self.end.add(count)
            } else {
                self.end.sub(count)
            }
        })
    }

    /// Whether fewer items are left than at that [`limit`](Self::limit).
    #[inline(always)]
    pub(super) fn is_past(&self, limit: *mut T) -> bool {
        if BACKWARD {
            self.next < limit
        } else {
            self.next > limit
        }
    }

    /// Loads the next item. The head reaches its limit when `count` items are left, including the one that it holds.
    ///
    /// # Safety
    /// `count` is at least 1, and the run has at least `count` items. The handle may be a reference, so it is not used
    /// after its item has been placed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn head<'a, H: Handle<'a, T>>(&self, count: usize) -> Head<T, H, BACKWARD>
    where
        T: 'a,
    {
        // SAFETY: the run has `count >= 1` items by this function's contract. `advance` and `peek` need one item, and
        // `limit` needs `count - 1`.
        unsafe {
            let mut cursor = self.next;
            advance::<T, BACKWARD>(&mut cursor, 1);
            Head {
                held: H::of(self.peek(0)),
                cursor,
                limit: if count == 1 {
                    self.end
                } else {
                    self.limit(count - 1)
                },
            }
        }
    }

    /// Loads the next item into `head`, after the item that it held has been placed.
    ///
    /// # Safety
    /// `head` belongs to this run, its item has just been placed, and the run is not empty. The new handle is not used
    /// after its item has been placed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn advance_head<'a, H: Handle<'a, T>>(
        &mut self,
        head: &mut Head<T, H, BACKWARD>,
    ) where
        T: 'a,
    {
        debug_assert!(head.cursor == self.next && !self.is_empty());
        // SAFETY: by this function's contract, the cursor equals `next` and the run has an item there. The assertion
        // above checks both in debug builds.
        unsafe {
            head.held = H::of(&*slot::<T, BACKWARD>(head.cursor, 0));
            advance::<T, BACKWARD>(&mut head.cursor, 1);
        }
        head.cursor = opaque_here::<T, 0>(head.cursor);
        self.sync_with(head);
    }

    /// Computes `next` from this run's `head`. The value does not change, but the optimizer then needs no register to
    /// keep `next` during the loop.
    #[inline(always)]
    pub(super) fn sync_with<H>(&mut self, head: &Head<T, H, BACKWARD>) {
        let next = head.cursor.wrapping_offset(if BACKWARD { 1 } else { -1 });
        debug_assert!(next == self.next);
        self.next = next;
    }

    /// The item that comes after `skipped` others.
    ///
    /// # Safety
    /// The run has more than `skipped` items, and the reference is not used after the item has been placed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn peek<'a>(&self, skipped: usize) -> &'a T {
        debug_assert!(self.has_at_least(skipped + 1));
        // SAFETY: by this function's contract, the item lies within the run. A merge writes only to the gap, and the
        // item's place can become part of the gap only after the item has been placed.
        unsafe { &*slot::<T, BACKWARD>(self.next, skipped) }
    }
}

/// The next item of a run, for a loop that takes one item at a time.
pub(super) struct Head<T, H, const BACKWARD: bool> {
    pub(super) held: H,
    /// The value that the run's `next` will have after the held item has been placed.
    pub(super) cursor: *mut T,
    limit: *mut T,
}

impl<T, H, const BACKWARD: bool> Head<T, H, BACKWARD> {
    #[inline(always)]
    pub(super) fn is_at_limit(&self) -> bool {
        self.cursor == self.limit
    }

    #[inline(always)]
    pub(super) fn is_past_limit(&self) -> bool {
        if BACKWARD {
            self.cursor < self.limit
        } else {
            self.cursor > self.limit
        }
    }
}

/// The address of the place that comes after `skipped` others, counted from `cursor` in the direction of the merge.
///
/// # Safety
/// The allocation has more than `skipped` places from `cursor` in that direction.
#[inline(always)]
pub(super) unsafe fn slot<T, const BACKWARD: bool>(cursor: *mut T, skipped: usize) -> *mut T {
    // SAFETY: the place is in the same allocation as `cursor`, by this function's contract.
    unsafe {
        if BACKWARD {
            cursor.sub(skipped + 1)
        } else {
            cursor.add(skipped)
        }
    }
}

/// Moves `cursor` by `count` places in the direction of the merge.
///
/// # Safety
/// The allocation has at least `count` places from `cursor` in that direction.
#[inline(always)]
pub(super) unsafe fn advance<T, const BACKWARD: bool>(cursor: &mut *mut T, count: usize) {
    // SAFETY: by this function's contract, the result lies within the allocation or just past its end.
    *cursor = unsafe {
        if BACKWARD {
            cursor.sub(count)
        } else {
            cursor.add(count)
        }
    };
}

/// A merge in progress. The gap always has as many places as the buffer run has items.
///
/// Dropping it copies those items into the gap. That is the last step of every merge, and it also leaves every item in
/// the slice if the comparator panics.
pub(super) struct Gap<T: Copy, const BACKWARD: bool> {
    pub(super) out: *mut T,
    pub(super) in_buffer: RunCursor<T, BACKWARD>,
    pub(super) in_slice: RunCursor<T, BACKWARD>,
}

impl<T: Copy, const BACKWARD: bool> Gap<T, BACKWARD> {
    /// Starts a merge. At `start` there is a gap of `count` places, followed by `in_slice` items. If `BACKWARD`, the
    /// items come first and the gap follows them. The pointer `in_buffer` points to the `count` items of the buffer
    /// run.
    ///
    /// # Safety
    /// The gap and the slice run lie in one writable slice, and the buffer run overlaps neither. Both runs hold valid
    /// items, and `T` is not zero-sized. From the first call of a method until the merge is dropped, no other code uses
    /// the gap or either run.
    #[inline(always)]
    pub(super) unsafe fn new(
        start: *mut T,
        in_slice: usize,
        in_buffer: *mut T,
        count: usize,
    ) -> Self {
        debug_assert!(size_of::<T>() > 0);
        // SAFETY: by this function's contract, `start` points to `count + in_slice` places of one slice, `in_buffer`
        // points to `count` items, and `T` is not zero-sized.
        unsafe {
            Self {
                out: if BACKWARD {
                    start.add(in_slice + count)
                } else {
                    start
                },
                in_buffer: RunCursor::new(in_buffer, count),
                in_slice: RunCursor::new(if BACKWARD { start } else { start.add(count) }, in_slice),
            }
        }
    }

    /// Places `item`. It is the next item of the slice run if `from_slice` is true, and otherwise that of the buffer
    /// run.
    ///
    /// # Safety
    /// The buffer run is not empty. If `from_slice` is true, the slice run is not empty either. `item` is the next item
    /// of the chosen run, or a copy of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn place(&mut self, item: &T, from_slice: bool) {
        debug_assert!(!(self.in_buffer.is_empty() || from_slice && self.in_slice.is_empty()));
        // SAFETY: by this function's contract, the buffer run has an item, so the gap has a place. Also by it, `item`
        // is in a run or is a copy, so it is not in the gap. Only the run that had the item advances.
        unsafe {
            copy_item(item, slot::<T, BACKWARD>(self.out, 0));
            advance::<T, BACKWARD>(&mut self.out, 1);
            advance::<T, BACKWARD>(&mut self.in_slice.next, usize::from(from_slice));
            advance::<T, BACKWARD>(&mut self.in_buffer.next, usize::from(!from_slice));
        }
    }

    /// Places the next `COUNT` items of the slice run.
    ///
    /// # Safety
    /// `COUNT` is 1, 2, 4 or 8. The slice run has at least that many items, and the buffer run is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn place_from_slice<const COUNT: usize>(&mut self) {
        debug_assert!(!self.in_buffer.is_empty() && self.in_slice.has_at_least(COUNT));
        // SAFETY: by this function's contract, the slice run has `COUNT` items and the gap has at least one place, so
        // no item is copied onto itself. The two ranges may overlap, so the blocks are copied in the direction of the
        // merge, and `copy_block` reads a block before it writes. `block` divides `COUNT`.
        unsafe {
            let (mut from, mut to) = (self.in_slice.next, self.out);
            advance::<T, BACKWARD>(&mut self.out, COUNT);
            advance::<T, BACKWARD>(&mut self.in_slice.next, COUNT);
            if BACKWARD {
                // Positive offsets from the lowest address take the cheapest instructions.
                (self.in_slice.next, self.out) = (opaque(self.in_slice.next), opaque(self.out));
                (from, to) = (self.in_slice.next, self.out);
            }
            // Reading several items first lets their loads overlap.
            let block = match fits_words::<T>(1) {
                true if HAS_FEW_REGISTERS => COUNT.min(2),
                true => COUNT.min(4),
                false => 1,
            };
            unroll!(ITEM in ..8 {
                if ITEM < COUNT && ITEM.is_multiple_of(block) {
                    let item = if BACKWARD { (COUNT - block).wrapping_sub(ITEM) } else { ITEM };
                    if const { fits_words::<T>(1) } {
                        copy_block(from.add(item), to.add(item), block);
                    } else {
                        copy_item(from.add(item), to.add(item));
                    }
                }
            });
            if !BACKWARD {
                (self.in_slice.next, self.out) = (opaque(self.in_slice.next), opaque(self.out));
            }
        }
    }
}

impl<T: Copy, const BACKWARD: bool> Gap<T, BACKWARD> {
    /// Ends the merge, as dropping it would. At `opt-level = "z"`, a drop is a function call, which would force all the
    /// fields out of registers.
    #[inline(always)]
    pub(super) fn close(mut self) {
        self.place_remaining();
        mem::forget(self);
    }

    /// Places the rest of the buffer run. Usually few items are left, so this loop is written for size.
    #[inline(always)]
    fn place_remaining(&mut self) {
        while !self.in_buffer.is_empty() {
            // SAFETY: the loop's condition has just checked that the buffer run has an item.
            unsafe { self.place(self.in_buffer.peek(0), false) };
            (self.out, self.in_buffer.next) = (opaque(self.out), opaque(self.in_buffer.next));
        }
    }
}

impl<T: Copy, const BACKWARD: bool> Drop for Gap<T, BACKWARD> {
    #[inline(always)]
    fn drop(&mut self) {
        self.place_remaining();
    }
}
