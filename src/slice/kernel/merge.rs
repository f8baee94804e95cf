//! The stable merge of two neighbouring runs, with a buffer of any size.
//!
//! The plain merge lifts the first run into the buffer, and then again and again places the lesser of the two runs'
//! next items. Here, in addition:
//!
//! - Items at the front that are in place already are skipped, a stride at a time.
//! - If the second run is much the shorter, it is the one that is lifted, and the merge runs from the back.
//! - Most items are placed by one of the quicker [`loops`](super::loops).
//! - If the buffer is too small, swapping two blocks splits the merge into two smaller ones.

use super::buffer::Buffer;
use super::gap::Gap;
use super::loops::STRIDE;
use crate::hint::keep_branch;
use crate::slice::handle::{Copied, Handle, avoids_branches, fits_words};

/// Whether a run of `short` items is merged by strides into one of `long`.
#[inline(always)]
pub(crate) const fn is_lopsided(short: usize, long: usize) -> bool {
    short <= long / 4
}

/// How many items a merge would best lift: all of one run.
#[inline(always)]
pub(crate) const fn lifted<T>(left: usize, right: usize) -> usize {
    // Only the loop from the front avoids branches.
    if is_lopsided(right, left) || !avoids_branches::<T>() && right < left / 2 {
        right
    } else {
        left
    }
}

/// Calls a loop with the kind of handle that suits `T`. It holds two at a time.
macro_rules! with_handles {
    ($merger:ident.$method:ident $arguments:tt) => {
        if const { fits_words::<T>(2) } {
            $merger.$method::<Copied<T>> $arguments
        } else {
            $merger.$method::<&T> $arguments
        }
    };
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
    /// run that is [`lifted`], and at worst O(n log n).
    #[inline(never)]
    pub(crate) fn merge(&mut self, items: &mut [T], middle: usize) {
        self.merge_as::<false>(items, middle);
    }

    /// Like [`merge`](Self::merge), for a sorter's only merge: constant lengths then leave only the loops it needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn merge_inline(&mut self, items: &mut [T], middle: usize) {
        self.merge_as::<true>(items, middle);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge_as<const INLINE: bool>(&mut self, items: &mut [T], middle: usize) {
        if size_of::<T>() == 0 || middle == 0 || middle >= items.len() {
            return;
        }
        let (left, right) = (middle, items.len() - middle);
        let lifted = lifted::<T>(left, right);
        if lifted > self.buffer.capacity {
            return self.split(items, middle);
        }
        // SAFETY: `T` has a size, neither run is empty, and the one that is lifted fits in the buffer.
        unsafe {
            match (lifted == left && !is_lopsided(left, right), INLINE) {
                (true, _) => with_handles!(self.merge_alike(items, middle)),
                (false, true) => with_handles!(self.merge_unlike(items, middle)),
                // Out of the way, these leave their registers to the usual case.
                (false, false) => self.call_merge_unlike(items, middle),
            }
        }
    }

    /// # Safety
    /// `T` has a size, neither run is empty, and the first fits in the buffer.
    #[inline(always)]
    unsafe fn merge_alike<'b, H: Handle<'b, T>>(&mut self, items: &mut [T], middle: usize)
    where
        T: 'b,
    {
        let (less, mut placed) = (&mut self.less, 0);
        // SAFETY: skipping leaves an item in the first run.
        unsafe {
            while middle - placed > STRIDE
                && !less(
                    items.get_unchecked(middle),
                    items.get_unchecked(placed + STRIDE - 1),
                )
            {
                placed += STRIDE;
                keep_branch();
            }
            let mut gap = Gap::<T, false>::open(
                items.get_unchecked_mut(placed..),
                middle - placed,
                self.buffer.start,
            );
            gap.by_steps::<H>(less);
            gap.finish::<H>(less);
        }
    }

    /// # Safety
    /// `T` has a size, neither run is empty, and the shorter fits in the buffer.
    #[inline(always)]
    unsafe fn merge_unlike<'b, H: Handle<'b, T>>(&mut self, items: &mut [T], middle: usize)
    where
        T: 'b,
    {
        let (less, right) = (&mut self.less, items.len() - middle);
        // SAFETY: the shorter run is lifted.
        unsafe {
            if right < middle {
                let mut gap = Gap::<T, true>::open(items, middle, self.buffer.start);
                if !is_lopsided(right, middle) || gap.by_strides::<H>(less) {
                    gap.finish::<H>(less);
                }
            } else {
                let mut gap = Gap::<T, false>::open(items, middle, self.buffer.start);
                if gap.by_strides::<H>(less) {
                    gap.finish::<H>(less);
                }
            }
        }
    }

    /// # Safety
    /// As for [`merge_unlike`](Self::merge_unlike).
    #[inline(never)]
    unsafe fn call_merge_unlike(&mut self, items: &mut [T], middle: usize) {
        // SAFETY: the caller vouches for the runs.
        unsafe { with_handles!(self.merge_unlike(items, middle)) }
    }

    /// Swaps the greatest items of the first run with as many of the least of the second, until nothing before
    /// `middle` is greater than anything after it. Each side is then two runs. Recursion takes the smaller side.
    #[inline(never)]
    fn split(&mut self, mut items: &mut [T], mut middle: usize) {
        while lifted::<T>(middle, items.len() - middle) > self.buffer.capacity {
            let Some((left, right)) = items.split_at_mut_checked(middle) else {
                return;
            };
            let (mut crossing, mut limit) = (0, left.len().min(right.len()));
            while crossing < limit {
                let probe = crossing + (limit - crossing) / 2;
                match (right.get(probe), left.get(middle - 1 - probe)) {
                    (Some(later), Some(earlier)) if (self.less)(later, earlier) => {
                        crossing = probe + 1
                    }
                    _ => limit = probe,
                }
            }
            if crossing == 0 {
                return;
            }
            let kept = middle - crossing;
            self.buffer
                .swap_blocks(left.get_mut(kept..).unwrap_or_default(), right);
            if left.len() <= right.len() {
                self.split(left, kept);
                (items, middle) = (right, crossing);
            } else {
                self.split(right, crossing);
                (items, middle) = (left, kept);
            }
        }
        self.merge(items, middle);
    }
}
