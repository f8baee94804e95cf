//! The loops that split handles at a rank: one round of quickselect, and insertion for a few handles.
//!
//! If the comparator panics, one handle may be lost. So these loops are only for handles, and never for a caller's
//! items.

use super::buffer::Buffer;
use crate::hint::{keep_side, opaque};
use crate::slice::handle::Handle;

/// Chooses a pivot for finding `rank`, and swaps it to the front.
///
/// The pivot is one of three items: the one at `rank`, the one that is `fraction` / 65,536 of the way through the first
/// half, and the one that is equally far from the end. It is their minimum for a rank in the lowest quarter, their
/// maximum for a rank in the highest quarter, and otherwise their median.
#[inline(always)]
pub(crate) fn move_pivot_to_front<T: Copy>(
    items: &mut [T],
    rank: usize,
    fraction: u16,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    let (len, range) = (items.len(), items.as_mut_ptr_range());
    if rank >= len {
        return;
    }
    let offset = ((u32::from(fraction) * u32::from((len / 2) as u16)) >> 16) as usize;
    // SAFETY: the test above has checked `rank < len`, so the slice is not empty. `offset` is at most `len / 2`, so it
    // is less than `len` too. All three pointers therefore point to items, and the pivot is one of them.
    unsafe {
        let (mut smaller, mut larger) = (range.start.add(offset), range.end.sub(offset + 1));
        let third = range.start.add(rank);
        if is_less(&*larger, &*smaller) {
            (smaller, larger) = (larger, smaller);
        }
        let is_low = rank < len / 4;
        let pivot = if rank + len / 4 >= len {
            if is_less(&*larger, &*third) {
                third
            } else {
                larger
            }
        } else if is_less(&*third, &*smaller) {
            if is_low { third } else { smaller }
        } else if is_low {
            smaller
        } else if is_less(&*larger, &*third) {
            larger
        } else {
            third
        };
        *range.start = pivot.replace(*range.start);
    }
}

/// Partitions the items around the first one, and returns its new index. No larger item is then before it, and no
/// smaller item after it. This is Hoare's scheme, but the pivot leaves a hole, which is filled from each end in turn.
#[inline(always)]
pub(crate) fn partition<T: Copy>(
    items: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> usize {
    let ([pivot, _, ..], 1..) = (&*items, size_of::<T>()) else {
        return 0;
    };
    let (pivot, range) = (*pivot, items.as_mut_ptr_range());
    let (mut low, mut high) = (range.start, range.end);
    // SAFETY: the pattern above has checked that there are at least two items and that `T` is not zero-sized, so
    // `low < high` at first. Each step moves one pointer towards the other by one place, and they are compared before
    // the next step, whatever the comparator returns. When they meet, the item that is read is the hole's, which is
    // stale but valid.
    unsafe {
        'scans: loop {
            // Reading the item before the test for the end lets one instruction load it and move the pointer.
            loop {
                high = high.sub(1);
                let item = *high;
                high = opaque(high);
                if !is_less(&pivot, &item) {
                    *low = item;
                    break;
                } else if high == low {
                    break 'scans;
                }
            }
            if high == low {
                break;
            }
            loop {
                low = low.add(1);
                let item = *low;
                low = opaque(low);
                if !is_less(&item, &pivot) {
                    *high = item;
                    break;
                } else if high == low {
                    break 'scans;
                }
            }
            if high == low {
                break;
            }
        }
        debug_assert!(range.contains(&low));
        *low = pivot;
        low.offset_from_unsigned(range.start)
    }
}

/// Returns the handle of that rank, and leaves the smaller ones sorted before it. It takes O(n × `rank`) steps.
#[inline(always)]
pub(crate) fn select_by_insertion_in_place<'a, T, H: Handle<'a, T>>(
    handles: &mut [H],
    rank: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    if rank >= handles.len() || size_of::<H>() == 0 {
        return None;
    }
    let range = handles.as_mut_ptr_range();
    // SAFETY: the test above has checked that `rank` is in the slice and that `H` is not zero-sized. `next` moves one
    // place at a time, and is compared with `last` and then with the end before it is read. `insert` gets a range of
    // the slice, all of which is initialized.
    unsafe {
        let (last, mut next) = (range.start.add(rank), range.start);
        while next != last {
            next = opaque(next.add(1));
            insert(range.start, next, *next, is_less);
        }
        loop {
            next = opaque(next.add(1));
            if next == range.end {
                return Some(*last);
            } else if is_less((*next).item(), (*last).item()) {
                insert(range.start, last, next.replace(*last), is_less);
            }
        }
    }
}

impl<H: Copy> Buffer<'_, H> {
    /// Returns the item of rank `head.len() - 1` among `head` and `tail`, or `None` if `head` is empty or does not fit.
    /// It works like [`select_by_insertion_in_place`], but keeps the smallest items in the buffer.
    #[inline(always)]
    pub(crate) fn select_by_insertion<'a, T>(
        &mut self,
        head: &'a [T],
        tail: &'a [T],
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) -> Option<H>
    where
        H: Handle<'a, T>,
    {
        if head.is_empty() || head.len() > self.capacity || size_of::<T>() == 0 {
            return None;
        }
        let (head, tail) = (head.as_ptr_range(), tail.as_ptr_range());
        let (first, mut last, mut next) = (self.start, self.start, head.start);
        // SAFETY: the test above has checked that `head` is not empty and fits in the buffer, and that `T` is not
        // zero-sized. `next` is compared with the end of `head` or `tail` before each further read. `last` advances
        // once for each item of `head` after the first, and is written at once. So `first..=last` is always an
        // initialized part of the buffer.
        unsafe {
            let mut largest = H::of(&*next);
            first.write(largest);
            next = next.add(1);
            while next != head.end {
                let new = H::of(&*next);
                next = opaque(next.add(1).cast_mut());
                if is_less(new.item(), largest.item()) {
                    insert(first, last, new, is_less);
                } else {
                    largest = new;
                }
                last = opaque(last.add(1));
                last.write(largest);
            }
            next = tail.start;
            while next != tail.end {
                let new = H::of(&*next);
                next = opaque(next.add(1).cast_mut());
                if is_less(new.item(), largest.item()) {
                    insert(first, last, new, is_less);
                    largest = *last;
                }
            }
            Some(largest)
        }
    }
}

/// Moves each handle before `hole` that is larger than `new` up by one place, and writes `new` to the place that is
/// freed.
///
/// # Safety
/// `first..=hole` are writable places of one buffer, and those before `hole` are initialized.
#[inline(always)]
unsafe fn insert<'a, T, H: Handle<'a, T>>(
    first: *mut H,
    mut hole: *mut H,
    new: H,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    // SAFETY: the hole moves down only after the test that it is not at `first`. So every access is within the range of
    // this function's contract, and every read is before the original `hole`.
    unsafe {
        while hole != first {
            hole = hole.sub(1);
            let before = *hole;
            hole = opaque(hole);
            if !is_less(new.item(), before.item()) {
                hole.add(1).write(new);
                return keep_side::<1>();
            }
            hole.add(1).write(before);
        }
        first.write(new);
    }
}
