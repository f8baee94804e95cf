//! The stable merge of two adjacent runs, with a buffer of any size.
//!
//! The plain algorithm copies the first run to the buffer, and then repeatedly moves the smaller of the two runs' next
//! items to the output. This module adds four things:
//!
//! - It skips items at the front that are already in place, a stride at a time.
//! - It places most items with one of the faster [`loops`](super::loops).
//! - A long merge first finds by binary search how many items *cross* the boundary between the runs. The number is the
//!   same in both directions. Only the crossing items of the first run go to the buffer. That frees the places for a
//!   merge from the boundary to the front, which then frees the places for a merge from the boundary to the back.
//! - If the buffer is too small even for the crossing items, they are swapped. That leaves two smaller merges.
//!
//! A processor that predicts branches merges runs of similar lengths [from both ends](both_ends) instead. That needs a
//! buffer for both runs, so the merge is split until its parts fit.
//!
//! ```text
//!                 first run             second run
//! before   [ 1  4  7  8  9      |     2  3  10  11  12 ]
//!                     '--'            '--'  these two pairs cross
//! after    [ 1  2  3  4  7      |     8  9  10  11  12 ]
//! ```

use super::both_ends::{self, merges_from_both_ends};
use super::buffer::Buffer;
use super::copy::{copy, swap_blocks};
use super::gap::Gap;
use super::loops::{MAX_UNROLLED_RUN, STRIDE};
use crate::hint::keep_branch;

/// A first run of up to this many bytes is copied whole. For a longer one, the merge searches for the crossing items.
/// The search and the second loop take about 200 cycles, and save copying about half of the run. Fit it with
/// `cargo xtask bench slices`, on 2, 4 and 8 runs of `u32` and of records.
const MAX_COPIED_BYTES: usize = 512;

/// Whether a run of `short` items is merged into one of `long` items by strides. Strides take more comparisons for each
/// item of the short run, and fewer for the long one. Fit the ratio with `cargo xtask bench slices`, on two unequal
/// runs.
#[inline(always)]
pub(crate) const fn is_much_shorter(short: usize, long: usize) -> bool {
    short <= long / 4
}

/// Whether a merge goes from both ends, if at most `moving` items cross and the longer run has `long`.
#[inline(always)]
const fn suits_both_ends<T>(moving: usize, long: usize) -> bool {
    merges_from_both_ends::<T>() && moving > long / 10
}

/// The length of the run that [`Merger::merge_inline`] copies to the buffer. That is the first run, whose merge is the
/// faster one, unless the second is less than half as long.
#[inline(always)]
pub(crate) const fn buffered_len(left: usize, right: usize) -> usize {
    if right < left / 2 { right } else { left }
}

/// The buffer and the comparator that all the merges of one sort share.
pub(crate) struct Merger<'a, T, F> {
    buffer: Buffer<'a, T>,
    pub(crate) is_less: F,
}

impl<'a, T: Copy, F: FnMut(&T, &T) -> bool> Merger<'a, T, F> {
    #[inline(always)]
    pub(crate) fn new(buffer: Buffer<'a, T>, is_less: F) -> Self {
        Self { buffer, is_less }
    }

    /// Merges the runs before and after `middle`, in O(n) comparisons. It takes O(n) moves if the buffer holds the
    /// shorter run, and otherwise O(n log n) at worst.
    #[inline(always)]
    pub(crate) fn merge(&mut self, items: &mut [T], middle: usize) {
        if size_of::<T>() == 0 || middle == 0 || middle >= items.len() {
            return;
        }
        let right = items.len() - middle;
        let is_long = middle > MAX_COPIED_BYTES / size_of::<T>();
        let from_both_ends = suits_both_ends::<T>(middle.min(right), middle.max(right));
        if from_both_ends && !is_long && items.len() <= self.buffer.capacity {
            both_ends::merge(items, middle, &mut self.buffer, &mut self.is_less);
        } else if from_both_ends
            || is_long
            || middle > self.buffer.capacity
            || is_much_shorter(right, middle)
        {
            self.merge_by_crossing::<true>(items, middle);
        } else {
            // SAFETY: the first test above has checked that `T` is not zero-sized and that neither run is empty. The
            // second has checked that the first run fits in the buffer.
            unsafe { self.merge_forward_outlined(items, middle, 0) };
        }
    }

    /// Like [`merge`](Self::merge), for a second run that is probably much shorter than the first.
    #[inline(always)]
    pub(crate) fn merge_short_tail(&mut self, items: &mut [T], middle: usize) {
        let right = items.len().saturating_sub(middle);
        if size_of::<T>() > 0
            && right > 0
            && right <= self.buffer.capacity.min(middle / 2)
            && !suits_both_ends::<T>(right, middle)
        {
            // SAFETY: the test above has checked that `T` is not zero-sized, and that the second run is not empty and
            // fits in the buffer. The buffer and `items` are separate mutable borrows. After the copy, the second run's
            // places are the gap.
            unsafe {
                let (start, buffer) = (items.as_mut_ptr(), self.buffer.start);
                copy(start.add(middle), buffer, right);
                fill_backward(start, middle, buffer, right, &mut self.is_less);
            }
        } else {
            self.merge(items, middle);
        }
    }

    /// Like [`merge`](Self::merge), but inlined. If this is a sorter's only merge and the lengths are constants, the
    /// optimizer keeps only the loop that they need.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge_inline(&mut self, items: &mut [T], middle: usize) {
        if size_of::<T>() == 0 || middle == 0 || middle >= items.len() {
            return;
        }
        let right = items.len() - middle;
        let count = buffered_len(middle, right);
        if suits_both_ends::<T>(middle.min(right), middle.max(right)) {
            return self.merge(items, middle);
        } else if count > self.buffer.capacity {
            return self.merge_by_crossing::<true>(items, middle);
        }
        // SAFETY: the tests above have checked that `T` is not zero-sized, that neither run is empty, and that `count`
        // items fit in the buffer. `count` is `middle` or `right`, and the run of that length is the one that is
        // copied. The buffer and `items` are separate mutable borrows.
        unsafe {
            if count == middle {
                return self.merge_forward(items, middle, 0);
            }
            let (start, buffer) = (items.as_mut_ptr(), self.buffer.start);
            copy(start.add(middle), buffer, right);
            Gap::<T, true>::new(start, middle, buffer, right)
                .fill(is_much_shorter(right, middle), &mut self.is_less);
        }
    }

    /// Like [`merge`](Self::merge), in straight-line code. The lengths should be constants. The short run is the second
    /// one if `BACKWARD`, and otherwise the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge_unrolled<const BACKWARD: bool>(&mut self, items: &mut [T], middle: usize) {
        let right = items.len().saturating_sub(middle);
        let (short_start, short, long) = if BACKWARD {
            (middle, right, middle)
        } else {
            (0, middle, right)
        };
        if size_of::<T>() == 0
            || middle == 0
            || right == 0
            || short > self.buffer.capacity
            || long > MAX_UNROLLED_RUN
        {
            return self.merge(items, middle);
        }
        // SAFETY: the test above has checked that `T` is not zero-sized, that neither run is empty, and that the short
        // one fits in the buffer. The buffer and `items` are separate mutable borrows. After the copy, the short run's
        // places are the gap, and the `long` other items lie next to it.
        unsafe {
            let (start, buffer) = (items.as_mut_ptr(), self.buffer.start);
            copy(start.add(short_start), buffer, short);
            Gap::<T, BACKWARD>::new(start, long, buffer, short)
                .fill_unrolled(long, &mut self.is_less);
        }
    }

    /// Copies items of the first run to the buffer, and merges them forward with the second run.
    ///
    /// If `crossing` is 0, it copies the whole first run, except for a start that is already in place. Otherwise it
    /// copies only the last `crossing` items, and first merges the rest of that run backward with the first `crossing`
    /// items of the second run.
    ///
    /// # Safety
    /// `T` is not zero-sized. Neither run is empty or shorter than `crossing`. The buffer has space for `crossing`
    /// items, or for `middle` items if `crossing` is 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn merge_forward(&mut self, items: &mut [T], middle: usize, crossing: usize) {
        let (is_less, buffer) = (&mut self.is_less, self.buffer.start);
        let (start, in_slice) = (items.as_mut_ptr(), items.len() - middle - crossing);
        // SAFETY: this function's contract gives the lengths of the runs and of the buffer.
        // - The skipping loop reads the first item of the second run, and an item of the first run because
        //   `count > STRIDE`. It leaves `count` between 1 and `middle`.
        // - So `count` items fit in the buffer, which is a separate borrow from `items`, and `fill` gets at least one.
        // - The gap has `count` places, and ends where the last `in_slice` items start.
        // - If `crossing > 0`, `fill_backward` gets the places of the copied items as its gap, and the crossing items
        //   of the second run as its buffer run. Those items lie in the gap of the forward merge, to which nothing is
        //   written until they have all been placed. That holds on a panic too, because the backward merge is dropped
        //   first.
        unsafe {
            let boundary = start.add(middle);
            let mut count = crossing;
            if crossing == 0 {
                count = middle;
                while count > STRIDE && !is_less(&*boundary, &*boundary.sub(count).add(STRIDE - 1))
                {
                    count -= STRIDE;
                    keep_branch();
                }
            }
            copy(boundary.sub(count), buffer, count);
            let out = boundary.add(crossing).sub(count);
            let gap = Gap::<T, false>::new(out, in_slice, buffer, count);
            if crossing > 0 {
                fill_backward(start, middle - crossing, boundary, crossing, is_less);
            }
            let first_len = if crossing > 0 { count } else { middle };
            gap.fill(is_much_shorter(first_len, in_slice), is_less);
        }
    }

    /// One copy of [`merge_forward`](Self::merge_forward) that all of a sort's merges share.
    ///
    /// # Safety
    /// As for `merge_forward`.
    #[inline(never)]
    unsafe fn merge_forward_outlined(&mut self, items: &mut [T], middle: usize, crossing: usize) {
        // SAFETY: the arguments are passed on unchanged. `merge` and `merge_by_crossing`, the two callers, each test
        // that `T` is not zero-sized, and test the lengths of the runs and of the buffer.
        unsafe { self.merge_forward(items, middle, crossing) }
    }

    /// Finds how many items cross, and merges if they fit in the buffer. Otherwise it swaps them, so that no item
    /// before `middle` is larger than any item after it. Each side is then two runs to merge. The smaller side is
    /// merged by recursion, so the depth is O(log n).
    ///
    /// If `BUFFERED` is false it only swaps, and links none of the loops.
    #[inline(never)]
    pub(crate) fn merge_by_crossing<const BUFFERED: bool>(
        &mut self,
        mut items: &mut [T],
        mut middle: usize,
    ) {
        while let Some(after) = items.len().checked_sub(middle) {
            // A binary search. The shared one guards its midpoint against overflow, which costs cycles and flash here.
            let (mut crossing, mut limit) = (0, middle.min(after));
            while crossing < limit {
                // Neither is over half of `items.len()`, so the sum cannot overflow.
                let probe = (crossing + limit) / 2;
                // SAFETY: `probe < limit`, by the loop's condition. `limit` starts at the length of the shorter run and
                // only falls, whatever the comparator returns. So both indices lie in their runs.
                let (later, earlier) = unsafe {
                    (
                        items.get_unchecked(middle + probe),
                        items.get_unchecked(middle - 1 - probe),
                    )
                };
                if (self.is_less)(later, earlier) {
                    crossing = probe + 1;
                } else {
                    limit = probe;
                }
            }
            if crossing == 0 || size_of::<T>() == 0 {
                return;
            } else if BUFFERED && suits_both_ends::<T>(crossing, middle.max(after)) {
                if items.len() <= self.buffer.capacity {
                    return both_ends::merge(items, middle, &mut self.buffer, &mut self.is_less);
                }
            } else if BUFFERED && crossing <= self.buffer.capacity {
                // SAFETY: the tests above have checked that `T` is not zero-sized, and that `crossing` is at least
                // 1 and fits in the buffer. The search returns at most the length of the shorter run.
                return unsafe { self.merge_forward_outlined(items, middle, crossing) };
            }
            let (kept, (left, right)) = (middle - crossing, items.split_at_mut(middle));
            swap_blocks(left.get_mut(kept..).unwrap_or_default(), right);
            let (mut smaller, mut larger) = ((left, kept), (right, crossing));
            if smaller.0.len() > larger.0.len() {
                (smaller, larger) = (larger, smaller);
            }
            self.merge_by_crossing::<BUFFERED>(smaller.0, smaller.1);
            (items, middle) = larger;
        }
    }
}

/// Merges the `count` items at `in_buffer` into the `in_slice` items at `start`, from the back.
///
/// # Safety
/// The arguments meet the contract of [`Gap::new`] for a backward merge, and `count` is not 0.
#[inline(never)]
unsafe fn fill_backward<T: Copy>(
    start: *mut T,
    in_slice: usize,
    in_buffer: *mut T,
    count: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    // SAFETY: by this function's contract, a gap of `count` places follows the slice run, and the buffer run lies
    // outside both, as `new` requires. `count` is not 0, so the buffer run is not empty, as `fill` requires.
    unsafe {
        Gap::<T, true>::new(start, in_slice, in_buffer, count)
            .fill(is_much_shorter(count, in_slice), is_less)
    }
}
