//! The loops that fill a merge's gap. Each needs an item in both runs. Steps and strides stop short of the runs'
//! ends, which spares them most tests for those, and a last loop does the rest.

use core::hint::select_unpredictable;
use core::mem;

use super::copy::InRegisters;
use super::gap::{Gap, advance};
use crate::hint::{
    HAS_FEW_REGISTERS, PREDICTS_BRANCHES, keep_branch, keep_side, opaque, pinned, rarely,
};
use crate::slice::handle::{Handle, avoids_branches, fits_words};
use crate::slice::unroll::unroll;

/// How many items one comparison can skip or move.
pub(super) const STRIDE: usize = 8;

/// How many items [`Gap::by_steps`] places between tests for the runs' ends. More steps save 5 cycles per round, but
/// take flash and leave more items to the slower last loop. Fit it by the cycles of 4 runs of 16 and of 128.
const fn steps_per_round<T, const BACK: bool>() -> usize {
    if avoids_branches::<T>() {
        1
    } else if fits_words::<T>(1) && !BACK {
        6
    } else if fits_words::<T>(1) {
        3
    } else {
        4
    }
}

impl<'a, T: Copy + 'a, const BACK: bool> Gap<T, BACK> {
    /// Merges the two runs. `is_lopsided` says that the moving one is by far the shorter.
    ///
    /// # Safety
    /// The moving run is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn fill(self, is_lopsided: bool, less: &mut impl FnMut(&T, &T) -> bool) {
        // The loops hold the next item of each run.
        const HELD_WORDS: usize = if HAS_FEW_REGISTERS || PREDICTS_BRANCHES {
            2
        } else {
            3
        };

        // SAFETY: the condition is the same.
        unsafe {
            if const { fits_words::<T>(HELD_WORDS) } {
                self.fill_holding::<InRegisters<T>>(is_lopsided, less);
            } else {
                self.fill_holding::<&T>(is_lopsided, less);
            }
        }
    }

    /// # Safety
    /// The moving run is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn fill_holding<H: Handle<'a, T>>(
        mut self,
        is_lopsided: bool,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) {
        // SAFETY: each loop starts with an item in both runs: `by_steps` empties neither, and `by_strides` says whether
        // it did.
        unsafe {
            let both_have_items = !self.staying.is_empty()
                && if is_lopsided {
                    self.by_strides::<H>(less)
                } else {
                    self.by_steps::<H>(less);
                    true
                };
            if both_have_items {
                self.finish::<H>(less);
            }
        }
        self.close();
    }

    /// Whether a staying item is placed before a moving one. Of two equal items the moving one goes first, from
    /// either end.
    #[inline(always)]
    fn passes(staying: &T, moving: &T, less: &mut impl FnMut(&T, &T) -> bool) -> bool {
        if BACK {
            less(moving, staying)
        } else {
            less(staying, moving)
        }
    }

    /// For runs of like lengths. A step is a store, a load, a comparison and a branch. Each side of the branch makes
    /// the next comparison itself, so the sides need no jump to join again.
    ///
    /// # Safety
    /// Neither run is empty. That is still so afterwards.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn by_steps<H: Handle<'a, T>>(&mut self, less: &mut impl FnMut(&T, &T) -> bool) {
        let steps = const { steps_per_round::<T, BACK>() };
        // A single round would not pay for setting up.
        if !self.moving.has(steps + 5) || !self.staying.has(steps + 5) {
            return;
        }
        // SAFETY: a step takes one item from one run and looks at the next of either. A round starts only when both
        // runs have more items than it has steps.
        unsafe {
            let mut moving = self.moving.head::<H>(steps + 1);
            let mut staying = self.staying.head::<H>(steps + 1);
            loop {
                let mut stays = Self::passes(staying.held.item(), moving.held.item(), less);
                if const { avoids_branches::<T>() } {
                    // Loading both successors now keeps the loads off the path from one comparison to the next.
                    let successors = (H::of(self.moving.peek(1)), H::of(self.staying.peek(1)));
                    self.place(
                        select_unpredictable(stays, staying.held, moving.held).item(),
                        stays,
                    );
                    moving.held = select_unpredictable(stays, moving.held, successors.0);
                    staying.held = select_unpredictable(stays, successors.1, staying.held);
                    advance::<T, BACK>(&mut moving.cursor, usize::from(!stays));
                    advance::<T, BACK>(&mut staying.cursor, usize::from(stays));
                } else {
                    macro_rules! step {
                        ($run:ident, $stays:literal, $is_last:expr) => {{
                            self.place($run.held.item(), $stays);
                            self.$run.follow(&mut $run);
                            if !$is_last {
                                stays = Self::passes(staying.held.item(), moving.held.item(), less);
                            }
                            keep_side::<{ $stays as usize }>();
                        }};
                    }
                    unroll!(STEP in [1 2 3 4 5 6] {
                        if const { STEP <= steps_per_round::<T, BACK>() } {
                            if stays {
                                step!(staying, true, STEP == steps)
                            } else {
                                step!(moving, false, STEP == steps)
                            }
                        }
                    });
                    _ = stays;
                    self.out = opaque(self.out);
                }
                if moving.is_past_limit() {
                    break;
                }
                keep_branch();
                if staying.is_past_limit() {
                    break;
                }
            }
            self.moving.restate(&moving);
            self.staying.restate(&staying);
        }
    }

    /// For a few moving items among many staying ones. One comparison moves a whole stride of those, and three more
    /// find the place within the last. Says whether both runs still have an item.
    ///
    /// # Safety
    /// Neither run is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn by_strides<H: Handle<'a, T>>(
        &mut self,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> bool {
        if !self.staying.has(STRIDE) {
            return true;
        }
        // SAFETY: each round starts with a moving item and a stride of staying ones. So does each stride, and the
        // parts of one add up to less.
        unsafe {
            let limit = self.staying.limit(STRIDE);
            loop {
                let moving = H::of(self.moving.peek(0));
                while Self::passes(self.staying.peek(STRIDE - 1), moving.item(), less) {
                    self.place_staying::<STRIDE>();
                    if self.staying.is_past(limit) {
                        return !self.staying.is_empty();
                    }
                }
                unroll!(PART in [4 2 1] {
                    if Self::passes(self.staying.peek(PART - 1), moving.item(), less) {
                        self.place_staying::<PART>();
                    }
                });
                self.place(moving.item(), false);
                self.moving.next = opaque(self.moving.next);
                if self.moving.is_empty() {
                    return false;
                } else if self.staying.is_past(limit) {
                    return true;
                }
            }
        }
    }

    /// Places items until one run is empty, with a test for that at each step.
    ///
    /// # Safety
    /// Neither run is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn finish<H: Handle<'a, T>>(&mut self, less: &mut impl FnMut(&T, &T) -> bool) {
        // SAFETY: the loop ends with the last item of either run.
        unsafe {
            let (mut moving, mut staying) = (self.moving.head::<H>(1), self.staying.head::<H>(1));
            // Places items of one run for as long as they come first. With the comparison at the foot of each such
            // loop, a step has no jump back.
            macro_rules! drain {
                ($run:ident, $stays:literal, $end:expr) => {
                    loop {
                        self.place_on_side::<{ $stays as usize }>($run.held.item(), $stays);
                        if $run.is_at_limit() {
                            rarely();
                            return $end;
                        }
                        self.$run.follow(&mut $run);
                        if Self::passes(staying.held.item(), moving.held.item(), less) != $stays {
                            break;
                        }
                    }
                };
            }
            if !Self::passes(staying.held.item(), moving.held.item(), less) {
                drain!(moving, false, self.moving.next = self.moving.end);
            }
            loop {
                drain!(staying, true, self.moving.restate(&moving));
                drain!(moving, false, self.moving.next = self.moving.end);
            }
        }
    }

    /// # Safety
    /// As for [`place`](Self::place).
    #[inline(always)]
    unsafe fn place_on_side<const SIDE: usize>(&mut self, item: &T, stays: bool) {
        self.out = pinned::<T, SIDE>(self.out);
        // SAFETY: the conditions are the same.
        unsafe { self.place(item, stays) };
        self.out = pinned::<T, SIDE>(self.out);
    }
}

/// The most staying items for [`Gap::fill_unrolled`]. Each takes about 40 bytes of flash, and from about here on strides
/// are nearly as quick. Fit it by the cycles and the flash of 2 and of 12 new items after that many sorted ones.
pub(crate) const MAX_UNROLLED_RUN: usize = 56;

impl<T: Copy> Gap<T, true> {
    /// Merges a few moving items into a constant number of staying ones, with code for each of those. No step then has
    /// to test for their end.
    ///
    /// # Safety
    /// The moving run is not empty, and the staying run has `staying` items.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn fill_unrolled(
        mut self,
        staying: usize,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) {
        // SAFETY: at most `staying` steps each place one staying item, and the last moving item ends the merge.
        unsafe {
            let mut moving = InRegisters::of(self.moving.peek(0));
            unroll!(GROUP in [0 1 2 3 4 5 6] {
                unroll!(STEP in ..8 {
                    if 8 * GROUP + STEP < staying {
                        let item = InRegisters::of(self.staying.peek(0));
                        while !Self::passes(item.item(), moving.item(), less) {
                            rarely();
                            self.place(moving.item(), false);
                            keep_side::<{ 8 * GROUP + STEP }>();
                            if self.moving.is_empty() {
                                return mem::forget(self);
                            }
                            (self.out, self.moving.next) = (opaque(self.out), opaque(self.moving.next));
                            moving = InRegisters::of(self.moving.peek(0));
                        }
                        self.place(item.item(), true);
                    }
                });
            });
        }
        self.close();
    }
}
