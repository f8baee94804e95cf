//! The loops that fill a merge's gap. Each needs an item in both runs. The first two stop short of the runs' ends,
//! which spares them most tests for those, and the third does the rest.

use core::hint::select_unpredictable;
use core::mem;

use super::gap::Gap;
use crate::hint::{keep_branch, keep_side, opaque, pinned};
use crate::slice::handle::{Handle, avoids_branches};
use crate::slice::unroll::unroll;

/// How many items one comparison can skip or move.
pub(super) const STRIDE: usize = 8;

impl<'a, T: Copy + 'a> Gap<T, false> {
    /// For runs of like lengths. A step is a comparison, a branch, a store and a load.
    ///
    /// # Safety
    /// Neither run is empty. That is still so afterwards.
    #[inline(always)]
    pub(super) unsafe fn by_steps<H: Handle<'a, T>>(
        &mut self,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) {
        let steps = if avoids_branches::<T>() { 1 } else { 4 };
        // A single round would not pay for setting up.
        if !self.lifted.has(2 * steps + 1) || !self.staying.has(2 * steps + 1) {
            return;
        }
        // SAFETY: a step takes one item from one run and looks at the next of either. A round starts when both runs
        // have more items than it has steps.
        unsafe {
            let (lifted_limit, staying_limit) =
                (self.lifted.limit(steps + 1), self.staying.limit(steps + 1));
            let (mut lifted, mut staying) =
                (H::of(self.lifted.peek(0)), H::of(self.staying.peek(0)));
            loop {
                if const { avoids_branches::<T>() } {
                    // Loading both successors now keeps the loads off the path from one comparison to the next.
                    let successors = (H::of(self.lifted.peek(1)), H::of(self.staying.peek(1)));
                    let stays = less(staying.item(), lifted.item());
                    self.place(select_unpredictable(stays, staying, lifted).item(), stays);
                    lifted = select_unpredictable(stays, lifted, successors.0);
                    staying = select_unpredictable(stays, successors.1, staying);
                } else {
                    unroll!(STEP in ..4 {
                        if less(staying.item(), lifted.item()) {
                            self.place(staying.item(), true);
                            staying = H::of(self.staying.peek(0));
                            keep_side::<0>();
                        } else {
                            self.place(lifted.item(), false);
                            lifted = H::of(self.lifted.peek(0));
                            keep_side::<1>();
                        }
                    });
                    self.out = opaque(self.out);
                }
                if self.lifted.is_past(lifted_limit) {
                    return;
                }
                keep_branch();
                if self.staying.is_past(staying_limit) {
                    return;
                }
            }
        }
    }
}

impl<'a, T: Copy + 'a, const BACK: bool> Gap<T, BACK> {
    /// Whether a staying item is placed before a lifted one. Of two equal items the lifted one goes first, from
    /// either end.
    #[inline(always)]
    fn passes(staying: &T, lifted: &T, less: &mut impl FnMut(&T, &T) -> bool) -> bool {
        if BACK {
            less(lifted, staying)
        } else {
            less(staying, lifted)
        }
    }

    /// For a few lifted items among many staying ones. One comparison moves a whole stride of those, and three more
    /// find the place within the last. Says whether both runs still have an item.
    ///
    /// # Safety
    /// Neither run is empty.
    #[inline(always)]
    pub(super) unsafe fn by_strides<H: Handle<'a, T>>(
        &mut self,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> bool {
        if !self.staying.has(STRIDE) {
            return true;
        }
        // SAFETY: each round starts with a lifted item and a stride of staying ones. So does each stride, and the
        // parts of one add up to less.
        unsafe {
            let limit = self.staying.limit(STRIDE);
            loop {
                let lifted = H::of(self.lifted.peek(0));
                while Self::passes(self.staying.peek(STRIDE - 1), lifted.item(), less) {
                    self.place_staying::<4>();
                    self.place_staying::<4>();
                    if self.staying.is_past(limit) {
                        return !self.staying.is_empty();
                    }
                }
                unroll!(PART in [4 2 1] {
                    if Self::passes(self.staying.peek(PART - 1), lifted.item(), less) {
                        self.place_staying::<PART>();
                        keep_branch();
                    }
                });
                self.place(lifted.item(), false);
                if self.lifted.is_empty() {
                    return false;
                } else if self.staying.is_past(limit) {
                    return true;
                }
            }
        }
    }

    /// Places the rest, with a test for the run's end at each step.
    ///
    /// # Safety
    /// Neither run is empty.
    #[inline(always)]
    pub(super) unsafe fn finish<H: Handle<'a, T>>(mut self, less: &mut impl FnMut(&T, &T) -> bool) {
        // SAFETY: the loop ends with the last item of either run.
        unsafe {
            let (mut lifted, mut staying) = (self.lifted.head::<H>(), self.staying.head::<H>());
            // Places items of one run for as long as they come first. With the comparison at the foot of each such
            // loop, a step has no jump back.
            macro_rules! drain {
                ($run:ident, $stays:literal, $end:expr) => {
                    loop {
                        self.place_on_side::<{ $stays as usize }>($run.held.item(), $stays);
                        if $run.is_last() {
                            return $end;
                        }
                        self.$run.follow(&mut $run);
                        if Self::passes(staying.held.item(), lifted.held.item(), less) != $stays {
                            break;
                        }
                    }
                };
            }
            if !Self::passes(staying.held.item(), lifted.held.item(), less) {
                drain!(lifted, false, mem::forget(self));
            }
            loop {
                drain!(staying, true, drop(self));
                drain!(lifted, false, mem::forget(self));
            }
        }
    }

    /// # Safety
    /// As for [`place`](Self::place).
    #[inline(always)]
    unsafe fn place_on_side<const SIDE: usize>(&mut self, item: &T, stays: bool) {
        self.out = pinned::<T, SIDE>(self.out);
        // SAFETY: the caller vouches for the items.
        unsafe { self.place(item, stays) };
        self.out = pinned::<T, SIDE>(self.out);
    }
}
