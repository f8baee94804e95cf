//! The state of a merge. The *staying* run is in the slice, and beside it is a gap with one place for each item of the
//! *moving* run, which lies elsewhere: in the buffer, as a rule.
//!
//! ```text
//! buffer   [ placed | moving ........ ]
//! slice    [ merged ....... | gap ....... | staying ......... ]
//!                           ^ out         ^ staying.next
//! ```
//!
//! A merge that runs from the back (`BACK`) is the mirror image, and each pointer lies just past its item.

use core::mem;

use super::copy::{copy_block, copy_item};
use crate::hint::{HAS_FEW_REGISTERS, opaque, pinned};
use crate::slice::handle::{Handle, fits_words};
use crate::slice::unroll::unroll;

/// What is left of a run. It is read from `next` towards `end`.
pub(super) struct Run<T, const BACK: bool> {
    pub(super) next: *mut T,
    pub(super) end: *mut T,
}

impl<T, const BACK: bool> Run<T, BACK> {
    /// # Safety
    /// `len` items lie at `start` for as long as the run is used, and `T` has a size.
    #[inline(always)]
    unsafe fn new(start: *mut T, len: usize) -> Self {
        // SAFETY: `len` items lie there, so this is just past the last.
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
        // SAFETY: the run has `count` items before its end.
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

    /// Loads the next item. The head's limit is reached when `count` items are left, with the one that it holds.
    ///
    /// # Safety
    /// The run has `count` items, which is not 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn head<'a, H: Handle<'a, T>>(&self, count: usize) -> Head<T, H, BACK>
    where
        T: 'a,
    {
        // SAFETY: the run has an item to load and step over, and `count - 1` more.
        unsafe {
            let mut cursor = self.next;
            advance::<T, BACK>(&mut cursor, 1);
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

    /// Moves `head` on to the next item, once its own has been placed.
    ///
    /// # Safety
    /// It is this run's head, and was not the last item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn follow<'a, H: Handle<'a, T>>(&mut self, head: &mut Head<T, H, BACK>)
    where
        T: 'a,
    {
        debug_assert!(head.cursor == self.next && !self.is_empty());
        // SAFETY: another item lies at the cursor.
        unsafe {
            head.held = H::of(&*slot::<T, BACK>(head.cursor, 0));
            advance::<T, BACK>(&mut head.cursor, 1);
        }
        head.cursor = pinned::<T, 0>(head.cursor);
        self.restate(head);
    }

    /// Works `next` out from this run's `head`. It has that value already, but said this way it takes no register.
    #[inline(always)]
    pub(super) fn restate<H>(&mut self, head: &Head<T, H, BACK>) {
        let next = head.cursor.wrapping_offset(if BACK { 1 } else { -1 });
        debug_assert!(next == self.next);
        self.next = next;
    }

    /// The item that comes after `skipped` others.
    ///
    /// # Safety
    /// The run has that item, and the reference is not used once the item is placed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn peek<'a>(&self, skipped: usize) -> &'a T {
        debug_assert!(self.has(skipped + 1));
        // SAFETY: the run has more than `skipped` items.
        unsafe { &*slot::<T, BACK>(self.next, skipped) }
    }
}

/// A run's next item, for a loop that takes them one at a time.
pub(super) struct Head<T, H, const BACK: bool> {
    pub(super) held: H,
    /// Where the run's `next` will stand once the held item is placed.
    pub(super) cursor: *mut T,
    limit: *mut T,
}

impl<T, H, const BACK: bool> Head<T, H, BACK> {
    #[inline(always)]
    pub(super) fn is_at_limit(&self) -> bool {
        self.cursor == self.limit
    }

    #[inline(always)]
    pub(super) fn is_past_limit(&self) -> bool {
        if BACK {
            self.cursor < self.limit
        } else {
            self.cursor > self.limit
        }
    }
}

/// The place that is `skipped` places on from `cursor`.
///
/// # Safety
/// There is such a place.
#[inline(always)]
unsafe fn slot<T, const BACK: bool>(cursor: *mut T, skipped: usize) -> *mut T {
    // SAFETY: the place exists, so the offset stays within the allocation.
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
pub(super) unsafe fn advance<T, const BACK: bool>(cursor: &mut *mut T, count: usize) {
    // SAFETY: the places exist, so the offset stays within the allocation or just past it.
    *cursor = unsafe {
        if BACK {
            cursor.sub(count)
        } else {
            cursor.add(count)
        }
    };
}

/// The gap always has as many places as there are moving items. Dropping it puts them there, which ends a merge, and
/// also leaves every item in the slice if the comparator panics.
pub(super) struct Gap<T: Copy, const BACK: bool> {
    pub(super) out: *mut T,
    pub(super) moving: Run<T, BACK>,
    pub(super) staying: Run<T, BACK>,
}

impl<T: Copy, const BACK: bool> Gap<T, BACK> {
    /// From `start` on lie a gap of `count` places and then `staying` items, or if `BACK` the items and then the gap.
    ///
    /// # Safety
    /// All of those are in one slice, `count` items lie outside them at `moving`, and `T` has a size. Nothing else uses
    /// any of them while the gap does.
    #[inline(always)]
    pub(super) unsafe fn new(start: *mut T, staying: usize, moving: *mut T, count: usize) -> Self {
        debug_assert!(size_of::<T>() > 0);
        // SAFETY: the slice has `count + staying` places from `start` on.
        unsafe {
            Self {
                out: if BACK {
                    start.add(staying + count)
                } else {
                    start
                },
                moving: Run::new(moving, count),
                staying: Run::new(if BACK { start } else { start.add(count) }, staying),
            }
        }
    }

    /// Places `item`, which is the next of the staying run if `stays`, and otherwise of the moving one.
    ///
    /// # Safety
    /// That run has an item, and so has the moving one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn place(&mut self, item: &T, stays: bool) {
        debug_assert!(!(self.moving.is_empty() || stays && self.staying.is_empty()));
        // SAFETY: the gap is not empty, so it has a first place, which is not the item's.
        unsafe {
            copy_item(item, slot::<T, BACK>(self.out, 0));
            advance::<T, BACK>(&mut self.out, 1);
            advance::<T, BACK>(&mut self.staying.next, usize::from(stays));
            advance::<T, BACK>(&mut self.moving.next, usize::from(!stays));
        }
    }

    /// Places the next `COUNT` staying items, which is 1, 2, 4 or 8.
    ///
    /// # Safety
    /// There are so many, and a moving item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn place_staying<const COUNT: usize>(&mut self) {
        debug_assert!(!self.moving.is_empty() && self.staying.has(COUNT));
        // SAFETY: the run has `COUNT` items, and the gap lies before them. Their places may overlap them, so they are
        // moved in the order of the merge, and each is read before its own place is written.
        unsafe {
            let (mut from, mut to) = (self.staying.next, self.out);
            advance::<T, BACK>(&mut self.out, COUNT);
            advance::<T, BACK>(&mut self.staying.next, COUNT);
            if BACK {
                // Offsets from the lowest address are the cheap ones.
                (self.staying.next, self.out) = (opaque(self.staying.next), opaque(self.out));
                (from, to) = (self.staying.next, self.out);
            }
            // Reading several items first lets their loads overlap.
            let block = match fits_words::<T>(1) {
                true if HAS_FEW_REGISTERS => COUNT.min(2),
                true => COUNT.min(4),
                false => 1,
            };
            unroll!(ITEM in ..8 {
                if ITEM < COUNT && ITEM.is_multiple_of(block) {
                    let item = if BACK { (COUNT - block).wrapping_sub(ITEM) } else { ITEM };
                    if const { fits_words::<T>(1) } {
                        copy_block(from.add(item), to.add(item), block);
                    } else {
                        copy_item(from.add(item), to.add(item));
                    }
                }
            });
            if !BACK {
                (self.staying.next, self.out) = (opaque(self.staying.next), opaque(self.out));
            }
        }
    }
}

impl<T: Copy, const BACK: bool> Gap<T, BACK> {
    /// Does what dropping does. At `opt-level = "z"` a drop is a call, which would keep the whole gap out of registers.
    #[inline(always)]
    pub(super) fn close(mut self) {
        self.place_remaining();
        mem::forget(self);
    }

    /// Few items are left as a rule, so this is the smallest loop.
    #[inline(always)]
    fn place_remaining(&mut self) {
        while !self.moving.is_empty() {
            // SAFETY: the moving run has an item.
            unsafe { self.place(self.moving.peek(0), false) };
            (self.out, self.moving.next) = (opaque(self.out), opaque(self.moving.next));
        }
    }
}

impl<T: Copy, const BACK: bool> Drop for Gap<T, BACK> {
    #[inline(always)]
    fn drop(&mut self) {
        self.place_remaining();
    }
}
