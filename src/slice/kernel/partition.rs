//! The loops that split handles at a rank: a round of quickselect, and insertion for a few handles.
//!
//! If the comparator panics, one handle may be lost, so these are only for copies and references.

use super::buffer::Buffer;
use crate::hint::{keep_side, opaque};
use crate::slice::handle::Handle;

/// Swaps a pivot for finding `rank` to the front.
///
/// It is one of three items: the one at `rank`, one that is `fraction` / 65,536 of the way through the first half, and
/// one as far from the end. It is the least of them for a rank in the lowest quarter, the greatest for one in the
/// highest, and otherwise their median.
#[inline(always)]
pub(crate) fn move_pivot_to_front<T: Copy>(
    items: &mut [T],
    rank: usize,
    fraction: u16,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    let (len, range) = (items.len(), items.as_mut_ptr_range());
    if rank >= len {
        return;
    }
    let offset = ((u32::from(fraction) * u32::from((len / 2) as u16)) >> 16) as usize;
    // SAFETY: `offset` is less than `len`, and so is `rank` by the test above, so all three places are in the slice.
    unsafe {
        let (mut lesser, mut greater) = (range.start.add(offset), range.end.sub(offset + 1));
        let third = range.start.add(rank);
        if less(&*greater, &*lesser) {
            (lesser, greater) = (greater, lesser);
        }
        let is_low = rank < len / 4;
        let pivot = if rank + len / 4 >= len {
            if less(&*greater, &*third) {
                third
            } else {
                greater
            }
        } else if less(&*third, &*lesser) {
            if is_low { third } else { lesser }
        } else if is_low {
            lesser
        } else if less(&*greater, &*third) {
            greater
        } else {
            third
        };
        *range.start = pivot.replace(*range.start);
    }
}

/// Moves the first item to a place with no greater item before it and no lesser one after it, and returns that place.
/// The pivot leaves a hole, which is filled from either end in turn.
#[inline(always)]
pub(crate) fn partition<T: Copy>(items: &mut [T], less: &mut impl FnMut(&T, &T) -> bool) -> usize {
    let ([pivot, _, ..], 1..) = (&*items, size_of::<T>()) else {
        return 0;
    };
    let (pivot, range) = (*pivot, items.as_mut_ptr_range());
    let (mut low, mut high) = (range.start, range.end);
    // SAFETY: `low < high` before each step, and the loop ends once they meet. The hole holds a stale but valid item.
    unsafe {
        'scans: loop {
            // Looking at an item before testing for the end lets one instruction load it and step.
            loop {
                high = high.sub(1);
                let item = *high;
                high = opaque(high);
                if !less(&pivot, &item) {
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
                if !less(&item, &pivot) {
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

/// Returns the handle of that rank, and leaves the lesser ones sorted before it. It takes O(n × `rank`) steps.
#[inline(always)]
pub(crate) fn insert_least<'a, T, H: Handle<'a, T>>(
    handles: &mut [H],
    rank: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    if rank >= handles.len() || size_of::<H>() == 0 {
        return None;
    }
    let range = handles.as_mut_ptr_range();
    // SAFETY: `last` is in the slice, by the test above. `next` runs from the start to `last`, and then on to the end.
    unsafe {
        let (last, mut next) = (range.start.add(rank), range.start);
        while next != last {
            next = opaque(next.add(1));
            insert(range.start, next, *next, less);
        }
        loop {
            next = opaque(next.add(1));
            if next == range.end {
                return Some(*last);
            } else if less((*next).item(), (*last).item()) {
                insert(range.start, last, next.replace(*last), less);
            }
        }
    }
}

impl<H: Copy> Buffer<'_, H> {
    /// The item of rank `head.len() - 1` among `head` and `tail`. Like [`insert_least`], but it keeps the least items
    /// in the buffer. `None` if `head` is empty or does not fit.
    #[inline(always)]
    pub(crate) fn select_by_insertion<'a, T>(
        &mut self,
        head: &'a [T],
        tail: &'a [T],
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> Option<H>
    where
        H: Handle<'a, T>,
    {
        if head.is_empty() || head.len() > self.capacity || size_of::<T>() == 0 {
            return None;
        }
        let (head, tail) = (head.as_ptr_range(), tail.as_ptr_range());
        let (first, mut last, mut next) = (self.start, self.start, head.start);
        // SAFETY: `next` runs through `head` and then `tail`. `last` advances once for each further item of `head`,
        // which fits by the test above. All places up to `last` have been written.
        unsafe {
            let mut greatest = H::of(&*next);
            first.write(greatest);
            next = next.add(1);
            while next != head.end {
                let new = H::of(&*next);
                next = opaque(next.add(1).cast_mut());
                if less(new.item(), greatest.item()) {
                    insert(first, last, new, less);
                } else {
                    greatest = new;
                }
                last = opaque(last.add(1));
                last.write(greatest);
            }
            next = tail.start;
            while next != tail.end {
                let new = H::of(&*next);
                next = opaque(next.add(1).cast_mut());
                if less(new.item(), greatest.item()) {
                    insert(first, last, new, less);
                    greatest = *last;
                }
            }
            Some(greatest)
        }
    }
}

/// Writes `new` to `hole` or below, after moving each greater handle up by one place.
///
/// # Safety
/// `first..=hole` are places of one buffer, and those before `hole` have been written.
#[inline(always)]
unsafe fn insert<'a, T, H: Handle<'a, T>>(
    first: *mut H,
    mut hole: *mut H,
    new: H,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    // SAFETY: the hole moves down only after the test that it is above `first`.
    unsafe {
        while hole != first {
            hole = hole.sub(1);
            let before = *hole;
            hole = opaque(hole);
            if !less(new.item(), before.item()) {
                hole.add(1).write(new);
                return keep_side::<1>();
            }
            hole.add(1).write(before);
        }
        first.write(new);
    }
}
