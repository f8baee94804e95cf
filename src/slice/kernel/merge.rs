//! The stable merge of two neighbouring runs, with a buffer of any size.
//!
//! The plain merge copies the first run to the buffer, and then again and again places the lesser of the two runs'
//! next items. Here, in addition:
//!
//! - Items at the front that are in place already are skipped, a stride at a time.
//! - Most items are placed by one of the quicker [`loops`](super::loops).
//! - A long merge first finds by bisection how many items *cross* the boundary between the runs, in each direction.
//!   Only those of the first run go to the buffer. That frees the places for a merge from the boundary to the front,
//!   which in turn frees those for a merge from the boundary to the back.
//! - If the buffer is too small even for that, the crossing items are swapped, which leaves two smaller merges.

use super::buffer::Buffer;
use super::copy::{copy, swap_blocks};
use super::gap::Gap;
use super::loops::{MAX_UNROLLED_RUN, STRIDE};
use crate::hint::keep_branch;

/// A first run of more bytes than this is not copied whole. It trades a bisection and a second loop, about 200 cycles,
/// against copying half of the run. Fit it by the cycles of 2, 4 and 8 runs of `u32` and of records.
const MAX_COPIED_BYTES: usize = 512;

/// Whether a run of `short` items is merged by strides into one of `long`.
#[inline(always)]
pub(crate) const fn is_lopsided(short: usize, long: usize) -> bool {
    short <= long / 4
}

/// How many items [`Merger::merge_inline`] would best copy to the buffer: all of one run.
#[inline(always)]
pub(crate) const fn buffered(left: usize, right: usize) -> usize {
    if right < left / 2 { right } else { left }
}

/// A buffer and a comparator: all that merging needs besides the items.
pub(crate) struct Merger<'a, T, F> {
    buffer: Buffer<'a, T>,
    pub(crate) less: F,
}

impl<'a, T: Copy, F: FnMut(&T, &T) -> bool> Merger<'a, T, F> {
    #[inline(always)]
    pub(crate) fn new(buffer: Buffer<'a, T>, less: F) -> Self {
        Self { buffer, less }
    }

    /// Merges the runs before and after `middle`, in O(n) comparisons. The moves are O(n) if the buffer holds the
    /// shorter run, and at worst O(n log n).
    #[inline(always)]
    pub(crate) fn merge(&mut self, items: &mut [T], middle: usize) {
        if size_of::<T>() == 0 || middle == 0 || middle >= items.len() {
            return;
        }
        if middle > MAX_COPIED_BYTES / size_of::<T>()
            || middle > self.buffer.capacity
            || is_lopsided(items.len() - middle, middle)
        {
            self.split(items, middle);
        } else {
            // SAFETY: `T` has a size, neither run is empty, and the first fits in the buffer.
            unsafe { self.call_merge_forward(items, middle, 0) };
        }
    }

    /// Like [`merge`](Self::merge), where the second run is likely to be the shorter by far.
    #[inline(always)]
    pub(crate) fn merge_new(&mut self, items: &mut [T], middle: usize) {
        let right = items.len().saturating_sub(middle);
        if size_of::<T>() > 0 && right > 0 && right <= self.buffer.capacity.min(middle / 2) {
            // SAFETY: `T` has a size, neither run is empty, and the second fits in the buffer. `copy` puts it there.
            unsafe {
                let (start, buffer) = (items.as_mut_ptr(), self.buffer.start);
                copy(start.add(middle), buffer, right);
                fill_backward(start, middle, buffer, right, &mut self.less);
            }
        } else {
            self.merge(items, middle);
        }
    }

    /// Like [`merge`](Self::merge), for a sorter's only merge: constant lengths then leave only the loops it needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge_inline(&mut self, items: &mut [T], middle: usize) {
        if size_of::<T>() == 0 || middle == 0 || middle >= items.len() {
            return;
        }
        let right = items.len() - middle;
        let count = buffered(middle, right);
        if count > self.buffer.capacity {
            return self.split(items, middle);
        }
        // SAFETY: `T` has a size, neither run is empty, and the one that is copied fits in the buffer.
        unsafe {
            if count == middle {
                return self.merge_forward(items, middle, 0);
            }
            let (start, buffer) = (items.as_mut_ptr(), self.buffer.start);
            copy(start.add(middle), buffer, right);
            Gap::<T, true>::new(start, middle, buffer, right)
                .fill(is_lopsided(right, middle), &mut self.less);
        }
    }

    /// Like [`merge`](Self::merge), in straight-line code, for a short second run. The lengths should be constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge_unrolled(&mut self, items: &mut [T], middle: usize) {
        let right = items.len().saturating_sub(middle);
        if size_of::<T>() == 0
            || right == 0
            || right > self.buffer.capacity
            || middle > MAX_UNROLLED_RUN
        {
            return self.merge(items, middle);
        }
        // SAFETY: `T` has a size, and the second run is not empty and fits in the buffer. `copy` puts it there.
        unsafe {
            let (start, buffer) = (items.as_mut_ptr(), self.buffer.start);
            copy(start.add(middle), buffer, right);
            Gap::<T, true>::new(start, middle, buffer, right).fill_unrolled(middle, &mut self.less);
        }
    }

    /// If `crossing` is 0, copies the first run to the buffer. Otherwise copies only its last `crossing` items, and
    /// merges the rest of it with as many from the start of the second run. Then merges the buffer with what is left.
    ///
    /// # Safety
    /// `T` has a size, neither run is empty or shorter than `crossing`, and the buffer holds what is copied.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn merge_forward(&mut self, items: &mut [T], middle: usize, crossing: usize) {
        let (less, buffer) = (&mut self.less, self.buffer.start);
        let (start, staying) = (items.as_mut_ptr(), items.len() - middle - crossing);
        // SAFETY: skipping leaves an item of the first run, so `count` is from 1 to `middle`. The gap has `count` places
        // and ends where the staying items start. If items cross, it lies over those of the second run, but is not
        // written until the inner gap has placed them: on a panic too, the inner gap is dropped first.
        unsafe {
            let boundary = start.add(middle);
            let mut count = crossing;
            if crossing == 0 {
                count = middle;
                while count > STRIDE && !less(&*boundary, &*boundary.sub(count).add(STRIDE - 1)) {
                    count -= STRIDE;
                    keep_branch();
                }
            }
            copy(boundary.sub(count), buffer, count);
            let out = boundary.add(crossing).sub(count);
            let gap = Gap::<T, false>::new(out, staying, buffer, count);
            if crossing > 0 {
                fill_backward(start, middle - crossing, boundary, crossing, less);
            }
            let weighed = if crossing > 0 { count } else { middle };
            gap.fill(is_lopsided(weighed, staying), less);
        }
    }

    /// # Safety
    /// As for [`merge_forward`](Self::merge_forward).
    #[inline(never)]
    unsafe fn call_merge_forward(&mut self, items: &mut [T], middle: usize, crossing: usize) {
        // SAFETY: the conditions are the same.
        unsafe { self.merge_forward(items, middle, crossing) }
    }

    /// Merges by the items that cross. While the buffer cannot hold them, it swaps them, so that nothing before
    /// `middle` is greater than anything after it. Each side is then two runs. Recursion takes the smaller side.
    #[inline(never)]
    fn split(&mut self, mut items: &mut [T], mut middle: usize) {
        while let Some(after) = items.len().checked_sub(middle) {
            let (mut crossing, mut limit) = (0, middle.min(after));
            while crossing < limit {
                // Neither is over half of `items.len()`, so the sum cannot overflow.
                let probe = (crossing + limit) / 2;
                // SAFETY: `probe < limit`, which is at most the length of either run.
                let (later, earlier) = unsafe {
                    (
                        items.get_unchecked(middle + probe),
                        items.get_unchecked(middle - 1 - probe),
                    )
                };
                if (self.less)(later, earlier) {
                    crossing = probe + 1;
                } else {
                    limit = probe;
                }
            }
            if crossing == 0 || size_of::<T>() == 0 {
                return;
            } else if crossing <= self.buffer.capacity {
                // SAFETY: `T` has a size, and `crossing` is from 1 to the length of either run and of the buffer.
                return unsafe { self.call_merge_forward(items, middle, crossing) };
            }
            let (kept, (left, right)) = (middle - crossing, items.split_at_mut(middle));
            swap_blocks(left.get_mut(kept..).unwrap_or_default(), right);
            let (mut smaller, mut larger) = ((left, kept), (right, crossing));
            if smaller.0.len() > larger.0.len() {
                (smaller, larger) = (larger, smaller);
            }
            self.split(smaller.0, smaller.1);
            (items, middle) = larger;
        }
    }
}

/// Merges `count` items at `moving` into the `staying` items at `start`, from the back.
///
/// # Safety
/// As for [`Gap::new`], and `count` is not 0.
#[inline(never)]
unsafe fn fill_backward<T: Copy>(
    start: *mut T,
    staying: usize,
    moving: *mut T,
    count: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    // SAFETY: the conditions are those of `new` and of `fill`.
    unsafe {
        Gap::<T, true>::new(start, staying, moving, count).fill(is_lopsided(count, staying), less)
    }
}
