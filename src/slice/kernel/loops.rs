//! The loops that fill the gap of a merge.
//!
//! ```text
//! while both runs have an item:
//!     place the one of their two next items that goes first
//! place the rest of the buffer run
//! ```
//!
//! That loop is `merge_to_end`, which tests for the end of a run at every step. Most items are placed before it starts,
//! by one of two faster loops that stop a few items before the end. `merge_by_steps` tests for the ends once in several
//! steps, and `merge_by_strides` moves several items after one comparison.

use core::mem;

use super::copy::InRegisters;
use super::gap::Gap;
use crate::hint::{
    HAS_FEW_REGISTERS, PREDICTS_BRANCHES, cold_path, keep_branch, keep_side, opaque, opaque_here,
};
use crate::slice::handle::{Handle, fits_words};
use crate::slice::unroll::unroll;

/// The number of items that are skipped or moved after one comparison. A longer stride is faster for very unequal runs,
/// but takes more flash and more comparisons within the last stride. The unrolled code in `merge_by_strides` and
/// `place_from_slice` is written for 8. Measure a change on the `sorted_plus` jobs of `cargo xtask bench slices`.
pub(super) const STRIDE: usize = 8;

/// The number of items that [`Gap::merge_by_steps`] places between two tests for the ends of the runs, at most 6. The
/// tests take 5 cycles, so more steps save time. But they take flash, and leave more items to the slower last loop. Fit
/// it with `cargo xtask bench slices`, on 4 runs of 16 items and of 128.
const fn steps_per_round<T, const BACKWARD: bool>() -> usize {
    if fits_words::<T>(1) && !BACKWARD {
        6
    } else if fits_words::<T>(1) {
        3
    } else {
        4
    }
}

impl<'a, T: Copy + 'a, const BACKWARD: bool> Gap<T, BACKWARD> {
    /// Merges the two runs. `is_much_shorter` says that the buffer run is much shorter than the slice run.
    ///
    /// # Safety
    /// The buffer run is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn fill(
        self,
        is_much_shorter: bool,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) {
        // The loops hold the next item of each run. Items of up to this many words are copied to registers, which saves
        // loads. Larger ones would be spilled to the stack. Fit it with `cargo xtask bench slices`, on the records.
        const HELD_WORDS: usize = if HAS_FEW_REGISTERS || PREDICTS_BRANCHES {
            2
        } else {
            3
        };

        // SAFETY: `fill_with` requires only that the buffer run is not empty, which is this function's contract.
        unsafe {
            if const { fits_words::<T>(HELD_WORDS) } {
                self.fill_with::<InRegisters<T>>(is_much_shorter, is_less);
            } else {
                self.fill_with::<&T>(is_much_shorter, is_less);
            }
        }
    }

    /// Merges the two runs, and holds the next item of each as an `H`.
    ///
    /// # Safety
    /// The buffer run is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn fill_with<H: Handle<'a, T>>(
        mut self,
        is_much_shorter: bool,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) {
        // SAFETY: each loop requires an item in both runs. The buffer run has one by this function's contract, and the
        // slice run is tested here. `merge_by_steps` empties neither run, and `merge_by_strides` returns `false` if it
        // has emptied one.
        unsafe {
            let both_have_items = !self.in_slice.is_empty()
                && if is_much_shorter {
                    self.merge_by_strides::<H>(is_less)
                } else {
                    self.merge_by_steps::<H>(is_less);
                    true
                };
            if both_have_items {
                self.merge_to_end::<H>(is_less);
            }
        }
        self.close();
    }

    /// Whether an item of the slice run is placed before an item of the buffer run. If they are equal, the buffer run's
    /// item is placed first. That is stable in both directions, because the buffer run came from the side where the
    /// merge starts.
    #[inline(always)]
    fn slice_goes_first(
        in_slice: &T,
        in_buffer: &T,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) -> bool {
        if BACKWARD {
            is_less(in_buffer, in_slice)
        } else {
            is_less(in_slice, in_buffer)
        }
    }

    /// The loop for runs of similar lengths. A step is a store, a load, a comparison and a branch. Each side of the
    /// branch has its own copy of the next comparison, so the sides need no jump to join again. It leaves at least one
    /// item in each run.
    ///
    /// # Safety
    /// Neither run is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn merge_by_steps<H: Handle<'a, T>>(
        &mut self,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) {
        let steps = const { steps_per_round::<T, BACKWARD>() };
        // For shorter runs, setting up the loop takes more cycles than the loop saves. The margin of 5 is fitted like
        // `steps_per_round`, and must be at least 1.
        if !self.in_buffer.has_at_least(steps + 5) || !self.in_slice.has_at_least(steps + 5) {
            return;
        }
        // SAFETY: a round starts only if both runs have more than `steps` items. The test above checks that for the
        // first round, and the two limits check it for the others. A step takes one item from one run, so each run
        // keeps an item to load, whatever the comparator returns. A step replaces the handle of the item that it
        // places.
        unsafe {
            let mut in_buffer = self.in_buffer.head::<H>(steps + 1);
            let mut in_slice = self.in_slice.head::<H>(steps + 1);
            loop {
                let mut from_slice =
                    Self::slice_goes_first(in_slice.held.item(), in_buffer.held.item(), is_less);
                macro_rules! step {
                    ($run:ident, $from_slice:literal, $is_last:expr) => {{
                        self.place($run.held.item(), $from_slice);
                        self.$run.advance_head(&mut $run);
                        if !$is_last {
                            from_slice = Self::slice_goes_first(
                                in_slice.held.item(),
                                in_buffer.held.item(),
                                is_less,
                            );
                        }
                        keep_side::<{ $from_slice as usize }>();
                    }};
                }
                unroll!(STEP in [1 2 3 4 5 6] {
                    if const { STEP <= steps_per_round::<T, BACKWARD>() } {
                        if from_slice {
                            step!(in_slice, true, STEP == steps)
                        } else {
                            step!(in_buffer, false, STEP == steps)
                        }
                    }
                });
                _ = from_slice;
                self.out = opaque(self.out);
                if in_buffer.is_past_limit() {
                    break;
                }
                keep_branch();
                if in_slice.is_past_limit() {
                    break;
                }
            }
            self.in_buffer.sync_with(&in_buffer);
            self.in_slice.sync_with(&in_slice);
        }
    }

    /// The loop for a short buffer run and a long slice run. One comparison moves a whole stride of the slice run, and
    /// three more find an item's place within the last stride. Returns whether both runs still have an item.
    ///
    /// # Safety
    /// Neither run is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn merge_by_strides<H: Handle<'a, T>>(
        &mut self,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) -> bool {
        if !self.in_slice.has_at_least(STRIDE) {
            return true;
        }
        // SAFETY: the slice run has at least `STRIDE` items whenever a stride is compared. The test above checks that
        // at first, and `is_past` checks it after each move. The parts of 4, 2 and 1 add up to less than a stride. The
        // buffer run has an item by this function's contract, and is tested after each one is placed.
        unsafe {
            let limit = self.in_slice.limit(STRIDE);
            loop {
                let in_buffer = H::of(self.in_buffer.peek(0));
                while Self::slice_goes_first(
                    self.in_slice.peek(STRIDE - 1),
                    in_buffer.item(),
                    is_less,
                ) {
                    self.place_from_slice::<STRIDE>();
                    if self.in_slice.is_past(limit) {
                        return !self.in_slice.is_empty();
                    }
                }
                unroll!(PART in [4 2 1] {
                    if Self::slice_goes_first(self.in_slice.peek(PART - 1), in_buffer.item(), is_less) {
                        self.place_from_slice::<PART>();
                    }
                });
                self.place(in_buffer.item(), false);
                self.in_buffer.next = opaque(self.in_buffer.next);
                if self.in_buffer.is_empty() {
                    return false;
                } else if self.in_slice.is_past(limit) {
                    return true;
                }
            }
        }
    }

    /// Places items until one run is empty, and tests for that at each step.
    ///
    /// # Safety
    /// Neither run is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn merge_to_end<H: Handle<'a, T>>(&mut self, is_less: &mut impl FnMut(&T, &T) -> bool) {
        // SAFETY: both runs start with an item, by this function's contract. After each item is placed, `is_at_limit`
        // tests whether it was the last of its run. If so, the function returns before it loads another.
        unsafe {
            let (mut in_buffer, mut in_slice) =
                (self.in_buffer.head::<H>(1), self.in_slice.head::<H>(1));
            // Places items of one run for as long as they go first. The comparison is at the end of the loop, so its
            // branch is also the jump back.
            macro_rules! drain {
                ($run:ident, $from_slice:literal, $end:expr) => {
                    loop {
                        self.place_on_side::<{ $from_slice as usize }>(
                            $run.held.item(),
                            $from_slice,
                        );
                        if $run.is_at_limit() {
                            cold_path();
                            return $end;
                        }
                        self.$run.advance_head(&mut $run);
                        if Self::slice_goes_first(
                            in_slice.held.item(),
                            in_buffer.held.item(),
                            is_less,
                        ) != $from_slice
                        {
                            break;
                        }
                    }
                };
            }
            if !Self::slice_goes_first(in_slice.held.item(), in_buffer.held.item(), is_less) {
                drain!(in_buffer, false, self.in_buffer.next = self.in_buffer.end);
            }
            loop {
                drain!(in_slice, true, self.in_buffer.sync_with(&in_buffer));
                drain!(in_buffer, false, self.in_buffer.next = self.in_buffer.end);
            }
        }
    }

    /// Like [`place`](Self::place), but keeps the optimizer from joining the code for the two runs.
    ///
    /// # Safety
    /// As for `place`.
    #[inline(always)]
    unsafe fn place_on_side<const SIDE: usize>(&mut self, item: &T, from_slice: bool) {
        self.out = opaque_here::<T, SIDE>(self.out);
        // SAFETY: by this function's contract, the runs have the items that `place` requires, and `item` is the next of
        // its run. `opaque_here` returns its argument, so the gap has not changed.
        unsafe { self.place(item, from_slice) };
        self.out = opaque_here::<T, SIDE>(self.out);
    }
}

/// The longest slice run for [`Gap::fill_unrolled`]. Each item takes about 40 bytes of flash, and from about this
/// length on, strides are nearly as fast. Fit it with `cargo xtask bench slices`, on 2 and on 12 new
/// items after this many sorted ones. The `unroll!` calls below must cover it.
pub(crate) const MAX_UNROLLED_RUN: usize = 56;

impl<T: Copy, const BACKWARD: bool> Gap<T, BACKWARD> {
    /// Merges a short buffer run into a slice run of constant length, at most [`MAX_UNROLLED_RUN`]. Each item of the
    /// slice run has its own code, so no step has to test for the end of that run.
    ///
    /// # Safety
    /// The buffer run is not empty, and the slice run has `in_slice` items.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn fill_unrolled(
        mut self,
        in_slice: usize,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) {
        // SAFETY: each of at most `in_slice` steps places one item of the slice run, which has that many by this
        // function's contract. The buffer run starts with an item, and is tested after each one is placed. When it is
        // empty the gap is empty too, so forgetting the gap loses nothing.
        unsafe {
            let mut in_buffer = InRegisters::of(self.in_buffer.peek(0));
            unroll!(GROUP in [0 1 2 3 4 5 6] {
                unroll!(STEP in ..8 {
                    if 8 * GROUP + STEP < in_slice {
                        let item = InRegisters::of(self.in_slice.peek(0));
                        while !Self::slice_goes_first(item.item(), in_buffer.item(), is_less) {
                            cold_path();
                            self.place(in_buffer.item(), false);
                            keep_side::<{ 8 * GROUP + STEP }>();
                            if self.in_buffer.is_empty() {
                                return mem::forget(self);
                            }
                            (self.out, self.in_buffer.next) = (opaque(self.out), opaque(self.in_buffer.next));
                            in_buffer = InRegisters::of(self.in_buffer.peek(0));
                        }
                        self.place(item.item(), true);
                    }
                });
            });
        }
        self.close();
    }
}
