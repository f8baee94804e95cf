//! Insertion sort: each item moves down past the larger items before it. The *reach* of an item is the largest number
//! of places by which it may have to move.
//!
//! ```text
//! for index in 1..len:
//!     item = items[index]
//!     while index > 0 and is_less(item, items[index - 1]):
//!         items[index] = items[index - 1]
//!         index -= 1
//!     items[index] = item
//! ```
//!
//! The loops here differ from that in three ways:
//!
//! - Unrolling removes most tests for the start of the slice.
//! - Where a store takes one cycle and items move only a few places, the item is stored *eagerly*, after every step.
//!   That saves a jump at the end.
//! - Where a mispredicted branch costs as much as many steps, each item takes a fixed number of steps, which use
//!   conditional moves.

use core::hint::select_unpredictable;
use core::mem;

use super::copy::{InRegisters, copy_block, copy_item};
use crate::hint::{HAS_CONDITIONAL_EXECUTION, keep_side, keep_unpaired, opaque, reload};
use crate::slice::handle::{Handle, avoids_branches, fits_words, is_too_large_for_stack};
use crate::slice::unroll::{ConstUsize, unroll};

/// An item that is being inserted, and the hole in the slice into which it is written on drop.
///
/// `place` always points into the slice. A step copies one item into the hole and makes that item's old place the hole,
/// so filling the hole always leaves a permutation.
struct Hole<T: Copy, const EAGER: bool> {
    held: InRegisters<T>,
    place: *mut T,
}

impl<T: Copy, const EAGER: bool> Hole<T, EAGER> {
    /// Whether the item is stored after every step, so that a drop has nothing to do.
    const IS_FILLED: bool = EAGER && HAS_CONDITIONAL_EXECUTION && fits_words::<T>(1);

    /// If the item at `place` is less than the one before it, moves it down by one place and returns its hole.
    ///
    /// # Safety
    /// `place` and the place before it are in a slice that is borrowed mutably for as long as the hole exists.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn open(place: *mut T, is_less: &mut impl FnMut(&T, &T) -> bool) -> Option<Self> {
        // SAFETY: this reads and writes only `place` and the place before it, which this function's contract covers.
        unsafe {
            if !is_less(&*place, &*place.sub(1)) {
                return None;
            }
            let mut hole = Self {
                held: InRegisters::of(&*place),
                place,
            };
            hole.shift_down();
            Some(hole)
        }
    }

    /// If the item is less than the one before the hole, moves the hole down by one place. Returns whether it did.
    ///
    /// # Safety
    /// The hole is not at the start of the slice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn step(&mut self, is_less: &mut impl FnMut(&T, &T) -> bool) -> bool {
        // SAFETY: the place before the hole is in the slice, by this function's contract, and `shift_down` needs no
        // more. If the comparator panics, the hole has not moved, and its drop fills it.
        unsafe {
            let moves_down = is_less(self.held.item(), &*self.place.sub(1));
            if moves_down {
                self.shift_down();
            }
            moves_down
        }
    }

    /// Drops the hole after a constant number of steps. Each such exit gets its own store, whose address is a constant
    /// offset and needs no register.
    #[inline(always)]
    fn close<const STEPS: usize>(self) {
        drop(self);
        if !Self::IS_FILLED {
            keep_side::<STEPS>();
        }
    }

    /// Moves the hole down by one place.
    ///
    /// # Safety
    /// The hole is not at the start of the slice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn shift_down(&mut self) {
        // SAFETY: the hole is in the slice by the type's invariant, and the place before it is by this function's
        // contract. Those two places and `held` do not overlap.
        unsafe {
            copy_item(self.place.sub(1), self.place);
            self.place = self.place.sub(1);
            if Self::IS_FILLED {
                keep_unpaired();
                copy_item(self.held.item(), self.place);
            }
        }
    }
}

impl<T: Copy, const EAGER: bool> Drop for Hole<T, EAGER> {
    #[inline(always)]
    fn drop(&mut self) {
        if !Self::IS_FILLED {
            // SAFETY: `place` is in the slice by the type's invariant, and `held` is a separate copy.
            unsafe { copy_item(self.held.item(), self.place) };
        }
    }
}

/// The largest reach that [`insert_unrolled`] has code for. Straight-line insertion is used for at most 64 items, so no
/// item needs more.
pub(crate) const MAX_REACH: usize = 63;

/// Moves the item at `index` down by at most `Reach` places, in straight-line code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn insert_unrolled<T: Copy, Reach: ConstUsize, const EAGER: bool>(
    items: &mut [T],
    index: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    let reach = Reach::VALUE;
    if reach == 0 || reach > index || index >= items.len() {
        return;
    }
    if const { avoids_branches::<T>() } {
        insert_branchless(items, index, reach, is_less);
        return;
    }
    // SAFETY: the test above has checked `1 <= reach <= index < items.len()`. `open` makes one step and the unrolled
    // code at most `reach - 1` more, so the hole stays in the slice.
    unsafe {
        reload(items);
        if let Some(mut hole) = Hole::<T, EAGER>::open(items.as_mut_ptr().add(index), is_less) {
            'item: {
                unroll!(GROUP in ..4 {
                    unroll!(STEP in ..16 {
                        const STEPS: usize = 16 * GROUP + STEP + 1;
                        if const { STEPS < Reach::VALUE } && !hole.step(is_less) {
                            hole.close::<STEPS>();
                            break 'item;
                        }
                    });
                });
            }
        }
    }
}

/// Inserts every item after the first `sorted`, given that none has to move by more than `reach` places. No item is
/// moved much further than that, so the time is O(n × `reach`) for any keys.
#[inline(always)]
pub(crate) fn insert_all<T: Copy>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    insert_each::<T, false>(items, sorted, reach, is_less);
}

/// Inserts every item after the first `sorted`. This suits a few items that move far, because one comparison moves the
/// hole by four places.
#[inline(always)]
pub(crate) fn insert_by_strides<T: Copy>(
    items: &mut [T],
    sorted: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    let (start, len) = (items.as_mut_ptr(), items.len());
    if sorted >= len || size_of::<T>() == 0 {
        return;
    }
    // SAFETY: the test above has checked that `sorted < len` and that `T` is not zero-sized, so `next` visits only
    // items of the slice. The hole moves by four places only after a test that four lie before it, and by one place
    // only after a test that it is not at `start`.
    unsafe {
        let (mut next, end) = (start.add(sorted), start.add(len));
        while next != end {
            let mut hole = Hole::<T, false> {
                held: InRegisters::of(&*next),
                place: next,
            };
            while hole.place.addr() - start.addr() >= 4 * size_of::<T>()
                && is_less(hole.held.item(), &*hole.place.sub(4))
            {
                if const { fits_words::<T>(1) } {
                    copy_block(hole.place.sub(4), hole.place.sub(3), 4);
                    hole.place = hole.place.sub(4);
                } else {
                    unroll!(STEP in ..4 { hole.shift_down(); });
                }
                hole.place = opaque(hole.place);
            }
            'item: {
                unroll!(STEP in [1 2 3] {
                    if hole.place == start || !hole.step(is_less) {
                        break 'item;
                    }
                });
            }
            next = opaque(next.add(1));
        }
    }
}

/// Sorts by insertion, and checks on the way that any two items that start more than `reach` places apart are in order.
/// Returns `false`, with the sort unfinished, as soon as two are not.
///
/// Insertion leaves the largest item so far at the end of the sorted part. So the check takes one comparison per item:
/// that of the largest item with the item `reach + 1` places after it.
#[inline(always)]
pub(crate) fn insert_all_checked<T: Copy>(
    items: &mut [T],
    reach: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    !violates_jitter(items, 0, reach, is_less) && insert_each::<T, true>(items, 1, reach, is_less)
}

/// Whether there is an item `reach + 1` places after the one at `index`, and it is the smaller of the two.
#[inline(always)]
pub(crate) fn violates_jitter<T>(
    items: &[T],
    index: usize,
    reach: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match items.get(index..) {
        Some([largest, rest @ ..]) => rest.get(reach).is_some_and(|ahead| is_less(ahead, largest)),
        _ => false,
    }
}

/// Chooses the insertion loop for items of type `T`. Returns `false` if `CHECKED` is true and the check fails.
#[cfg_attr(not(debug_assertions), inline(always))]
fn insert_each<T: Copy, const CHECKED: bool>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    if const { !is_too_large_for_stack::<T>() && size_of::<T>() > 0 && !avoids_branches::<T>() } {
        return insert_by_holes::<T, CHECKED>(items, sorted, reach, is_less);
    }
    // Under jitter, few items move by more than half of the reach, so only those steps are branchless. More of them
    // waste comparisons, and fewer cause more mispredictions. Fit this with `cargo xtask bench slice-time`.
    let likely_reach = if reach <= 4 { reach } else { reach / 2 + 1 };
    (sorted..items.len()).all(|index| {
        if const { !avoids_branches::<T>() } || index < likely_reach {
            insert_by_swaps(items, index, reach, is_less);
        } else if select_unpredictable(
            likely_reach < reach,
            insert_branchless(items, index, likely_reach, is_less),
            false,
        ) {
            insert_by_swaps(items, index - likely_reach, reach - likely_reach, is_less);
        }
        !(CHECKED && violates_jitter(items, index, reach, is_less))
    })
}

/// Moves the item at `index` down by at most `steps` places, with exactly `steps` comparisons and no branch on their
/// results. Returns whether the item is less than the last one compared, so that it may have to move further.
#[inline(always)]
fn insert_branchless<T: Copy>(
    items: &mut [T],
    index: usize,
    steps: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    if steps > index || index >= items.len() {
        return false;
    }
    let (item, mut moves_down) = (items[index], false);
    // SAFETY: the test above has checked `steps <= index < items.len()`, and the hole makes `steps` steps down from
    // `index`. Each step writes one of two items to the hole and holds the other, so no item is lost, whatever the
    // comparator returns. If it panics, dropping the hole writes the held item back.
    unsafe {
        let mut hole = Hole::<T, false> {
            held: InRegisters::of(&item),
            place: items.as_mut_ptr().add(index),
        };
        for _ in 0..steps {
            let before = *hole.place.sub(1);
            moves_down = is_less(&item, &before);
            *hole.place = select_unpredictable(moves_down, before, *hole.held.item());
            hole.held = select_unpredictable(moves_down, hole.held, InRegisters::of(&before));
            hole.place = hole.place.sub(1);
        }
    }
    moves_down
}

/// Moves the item at `index` down by at most `reach` places, with no copy of it on the stack.
#[inline]
fn insert_by_swaps<T>(
    items: &mut [T],
    index: usize,
    reach: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    let Some(mut window) = items.get_mut(index.saturating_sub(reach)..=index) else {
        return;
    };
    while let [rest @ .., item] = window
        && let [.., before] = rest
        && is_less(item, before)
    {
        mem::swap(item, before);
        window = rest;
    }
}

/// The insertion loop for microcontrollers, and for items that are too large for conditional moves.
#[inline(always)]
fn insert_by_holes<T: Copy, const CHECKED: bool>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    // The number of steps that are made with no test for the start of the slice. The `unroll!` calls below match it.
    const UNROLLED: usize = 4;
    let len = items.len();
    let sorted = sorted.max(1);
    if sorted >= len || size_of::<T>() == 0 {
        return true;
    }
    let start = items.as_mut_ptr();
    // SAFETY: the tests above have checked that `1 <= sorted < len` and that `T` is not zero-sized.
    // - The first loop ends at `groups_start`, and tests for `start` before each step after the first.
    // - From `groups_start` on, each item has at least `UNROLLED` items before it, and `insert!` makes at most that
    //   many steps. The number of items from there to `end` is a multiple of `group`, so `next` meets `end` exactly.
    // - In the last loop, `next` is at or after `unrolled_start`, and `next.sub(reach)` follows a test that the result
    //   is too. So `lowest` is at least `UNROLLED` places after `start`.
    // - Four further steps follow only a test that the hole is at or after `lowest`. A single further step follows a
    //   test for `start`.
    // - `check!` reads `reach + 1` places after an item only if the item is before `check_end`, so that place is in the
    //   slice.
    unsafe {
        let (mut next, end) = (start.add(sorted), start.add(len));
        let unrolled_start = start.add(len.min(UNROLLED));
        // If the items move only a few places, the loop's own test takes much of the time. So four items share one
        // test.
        let group = if fits_words::<T>(1) && reach <= UNROLLED {
            4
        } else {
            1
        };
        let groups_start = end.sub((len - sorted.max(UNROLLED).min(len)) / group * group);
        let check_end = start.add((len - 1).saturating_sub(reach));
        macro_rules! check {
            ($item:expr) => {
                if CHECKED && $item < check_end && is_less(&*$item.add(reach + 1), &*$item) {
                    return false;
                }
            };
        }
        while next < groups_start {
            if let Some(mut hole) = Hole::<T, false>::open(next, is_less) {
                while opaque(hole.place) != start && hole.step(is_less) {}
            }
            check!(next);
            next = opaque(next.add(1));
        }
        // Makes up to `UNROLLED` steps for one item, and runs `$rest` if the item has moved in all of them.
        macro_rules! insert {
            ($item:expr, |$hole:ident| $rest:block) => {
                'item: {
                    let Some(mut $hole) = Hole::<T, true>::open($item, is_less) else {
                        break 'item;
                    };
                    unroll!(STEP in [1 2 3] {
                        if !$hole.step(is_less) {
                            $hole.close::<STEP>();
                            break 'item;
                        }
                    });
                    $rest
                }
                check!($item);
            };
        }
        while group > 1 && next != end {
            unroll!(ITEM in ..4 { insert!(next.add(ITEM), |hole| {}); });
            next = opaque(next.add(4));
        }
        while group == 1 && next != end {
            insert!(next, |hole| {
                let lowest = if reach < len && next.offset_from_unsigned(unrolled_start) > reach {
                    next.sub(reach)
                } else {
                    unrolled_start
                };
                'steps: {
                    while hole.place >= lowest {
                        unroll!(STEP in ..4 {
                            if !hole.step(is_less) {
                                break 'steps;
                            }
                        });
                        hole.place = opaque(hole.place);
                    }
                    while hole.place < unrolled_start
                        && opaque(hole.place) != start
                        && hole.step(is_less)
                    {}
                }
            });
            next = opaque(next.add(1));
        }
    }
    true
}
