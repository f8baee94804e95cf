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
use crate::hint::{
    HAS_CONDITIONAL_EXECUTION, keep_branch, keep_side, keep_unpaired, opaque, reload,
};
use crate::slice::handle::{Handle, avoids_branches, fits_words, is_too_large_for_stack};
use crate::slice::unroll::{ConstUsize, unroll};

/// What a sort finds out about the keys. It gives up as soon as its check fails. Equal items are then still in their
/// order, so a stable sort can take over.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Check {
    /// Nothing, because the graph is trusted.
    Nothing,
    /// Enough to know that the result is sorted. For insertion, only an item that has moved by its whole reach needs
    /// a test.
    Result,
    /// Whether the keys agree with the whole graph. For insertion, that is the jitter that the reach stands for.
    Graph,
}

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

    /// Whether the item is less than the one before the hole.
    ///
    /// # Safety
    /// The hole is not at the start of the slice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn is_too_high(&self, is_less: &mut impl FnMut(&T, &T) -> bool) -> bool {
        // SAFETY: the place before the hole is in the slice, by this function's contract.
        is_less(self.held.item(), unsafe { &*self.place.sub(1) })
    }

    /// If the item is less than the one before the hole, moves the hole down by one place. Returns whether it did.
    ///
    /// # Safety
    /// The hole is not at the start of the slice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn step(&mut self, is_less: &mut impl FnMut(&T, &T) -> bool) -> bool {
        // SAFETY: both calls have this function's contract. If the comparator panics, the hole has not moved, and its
        // drop fills it.
        unsafe {
            let moves_down = self.is_too_high(is_less);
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

/// Moves the item at `index` down by at most `Reach` places, in straight-line code. Returns `false` if
/// [`Check::Result`] finds that it has to move further.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn insert_unrolled<T: Copy, Reach: ConstUsize, const EAGER: bool>(
    items: &mut [T],
    index: usize,
    check: Check,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    let reach = Reach::VALUE;
    if reach > index || index >= items.len() {
        return true;
    }
    if const { avoids_branches::<T>() || Reach::VALUE == 0 } {
        insert_branchless(items, index, reach, is_less);
        return !(check == Check::Result && descends_to(items, index - reach, is_less));
    }
    // SAFETY: the tests above have checked `1 <= reach <= index < items.len()`. `open` makes one step and the unrolled
    // code at most `reach - 1` more, so the hole stays in the slice. It is not at the start if `reach < index`.
    unsafe {
        reload(items);
        let Some(mut hole) = Hole::<T, EAGER>::open(items.as_mut_ptr().add(index), is_less) else {
            return true;
        };
        unroll!(GROUP in ..4 {
            unroll!(STEP in ..16 {
                const STEPS: usize = 16 * GROUP + STEP + 1;
                if const { STEPS < Reach::VALUE } && !hole.step(is_less) {
                    hole.close::<STEPS>();
                    return true;
                }
            });
        });
        !(check == Check::Result && reach < index && hole.is_too_high(is_less))
    }
}

/// Whether the item at `index` is less than the one before it.
#[inline(always)]
fn descends_to<T>(items: &[T], index: usize, is_less: &mut impl FnMut(&T, &T) -> bool) -> bool {
    matches!(items.get(..=index), Some([.., before, item]) if is_less(item, before))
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

/// Whether there is an item `reach + 1` places after the one at `index`, and it is the smaller of the two.
///
/// Insertion leaves the largest item so far at the end of the sorted part. So asking this after each insertion checks
/// a whole jitter, with one comparison per item.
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

/// Inserts every item after the first `sorted`, given that none has to move by more than `reach` places. No item is
/// moved much further than that, so the time is O(n × `reach`) for any keys. Returns `false` if the check fails.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn insert_all<T: Copy>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    check: Check,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    if check == Check::Graph && violates_jitter(items, 0, reach, is_less) {
        return false;
    }
    if const { !is_too_large_for_stack::<T>() && size_of::<T>() > 0 && !avoids_branches::<T>() } {
        return insert_by_holes(items, sorted, reach, check, is_less);
    }
    if const { !avoids_branches::<T>() } {
        return insert_by_steps::<T, 0>(items, sorted, reach, check, is_less);
    }
    // Only a constant number of steps is unrolled. Under jitter, few items move by more than half of the reach, so
    // more than 12 steps would mostly be wasted.
    match reach {
        ..=2 => insert_by_steps::<T, 2>(items, sorted, reach, check, is_less),
        3..=4 => insert_by_steps::<T, 4>(items, sorted, reach, check, is_less),
        5..=8 => insert_by_steps::<T, 8>(items, sorted, reach, check, is_less),
        _ => insert_by_steps::<T, 12>(items, sorted, reach, check, is_less),
    }
}

/// The insertion loop in which each item first takes `STEPS` steps without a branch, and then moves on by swaps.
#[inline]
fn insert_by_steps<T: Copy, const STEPS: usize>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    check: Check,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    for index in sorted..items.len() {
        if const { STEPS == 0 } {
            insert_by_swaps(items, index, reach, is_less);
        } else if index < STEPS {
            insert_branchless(items, index, index, is_less);
        } else if insert_branchless(items, index, STEPS, is_less) & (STEPS < reach) {
            insert_by_swaps(items, index - STEPS, reach - STEPS, is_less);
        }
        let has_failed = match check {
            Check::Nothing => false,
            Check::Result => descends_to(items, index.saturating_sub(reach.max(STEPS)), is_less),
            Check::Graph => violates_jitter(items, index, reach, is_less),
        };
        if has_failed {
            return false;
        }
    }
    true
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
pub(crate) fn insert_by_swaps<T>(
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
        keep_branch();
    }
}

/// The insertion loop for microcontrollers, and for items that are too large for conditional moves.
#[inline(always)]
fn insert_by_holes<T: Copy>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    check: Check,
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
    // - Four further steps follow only a test that the hole is at or after `lowest`. A single further step, and
    //   `is_too_high`, follow a test for `start`.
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
                if check == Check::Graph
                    && $item < check_end
                    && is_less(&*$item.add(reach + 1), &*$item)
                {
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
            unroll!(ITEM in ..4 {
                insert!(next.add(ITEM), |hole| {
                    if check == Check::Result
                        && (reach < UNROLLED || hole.place != start && hole.is_too_high(is_less))
                    {
                        return false;
                    }
                });
            });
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
                    if check == Check::Result && hole.place >= unrolled_start {
                        return false;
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
