//! Insertion: each item moves down past the greater items before it.
//!
//! A plain step loads, compares, branches, stores, and then tests for the start of the slice. Unrolling spares that
//! test. Where a store takes one cycle and items move little, the moving item is stored *eagerly*, at every step, which
//! spares a jump on the way out. Where a wrongly predicted branch costs many steps, an item takes a fixed number of
//! them, as conditional moves.

use core::hint::select_unpredictable;
use core::mem;

use super::copy::{InRegisters, copy_block, copy_item};
use crate::hint::{HAS_CONDITIONAL_EXECUTION, keep_side, keep_unpaired, opaque, reload};
use crate::slice::handle::{Handle, avoids_branches, fits_words, is_bulky};
use crate::slice::unroll::{Count, unroll};

/// An item on its way down, and the place in the slice that is kept for it.
struct Hole<T: Copy, const EAGER: bool> {
    held: InRegisters<T>,
    place: *mut T,
}

impl<T: Copy, const EAGER: bool> Hole<T, EAGER> {
    const IS_FILLED: bool = EAGER && HAS_CONDITIONAL_EXECUTION && fits_words::<T>(1);

    /// Moves the item at `place` down by one if it belongs there.
    ///
    /// # Safety
    /// `place` and the place before it are in the slice, which outlives the hole.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn open(place: *mut T, less: &mut impl FnMut(&T, &T) -> bool) -> Option<Self> {
        // SAFETY: only those two places are used.
        unsafe {
            if !less(&*place, &*place.sub(1)) {
                return None;
            }
            let mut hole = Self {
                held: InRegisters::of(&*place),
                place,
            };
            hole.descend();
            Some(hole)
        }
    }

    /// Moves down by one more if the item belongs there, and says whether it did.
    ///
    /// # Safety
    /// The place before the hole is in the slice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn step(&mut self, less: &mut impl FnMut(&T, &T) -> bool) -> bool {
        // SAFETY: only the hole's place and the one before it are used.
        unsafe {
            let passes = less(self.held.item(), &*self.place.sub(1));
            if passes {
                self.descend();
            }
            passes
        }
    }

    /// Drops the hole after a constant number of steps. Its place is then a constant too, and takes no register.
    #[inline(always)]
    fn close<const STEPS: usize>(self) {
        drop(self);
        if !Self::IS_FILLED {
            keep_side::<STEPS>();
        }
    }

    /// # Safety
    /// As for [`step`](Self::step).
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn descend(&mut self) {
        // SAFETY: only the hole's place and the one before it are used.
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
            // SAFETY: the hole never leaves the slice.
            unsafe { copy_item(self.held.item(), self.place) };
        }
    }
}

/// The most places that [`insert_unrolled`] moves an item.
pub(crate) const MAX_REACH: usize = 63;

/// Moves the item at `index` down by at most `Reach` places, in straight-line code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn insert_unrolled<T: Copy, Reach: Count, const EAGER: bool>(
    items: &mut [T],
    index: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    let reach = Reach::COUNT;
    if reach == 0 || reach > index || index >= items.len() {
        return;
    }
    if const { avoids_branches::<T>() } {
        insert_branchless(items, index, reach, less);
        return;
    }
    // SAFETY: the hole makes at most `reach` steps from `index`, which is no smaller.
    unsafe {
        reload(items);
        if let Some(mut hole) = Hole::<T, EAGER>::open(items.as_mut_ptr().add(index), less) {
            'item: {
                unroll!(GROUP in ..4 {
                    unroll!(STEP in ..16 {
                        const STEPS: usize = 16 * GROUP + STEP + 1;
                        if const { STEPS < Reach::COUNT } && !hole.step(less) {
                            hole.close::<STEPS>();
                            break 'item;
                        }
                    });
                });
            }
        }
    }
}

/// Inserts every item after the first `sorted`. None needs to move by more than `reach` places, and none moves by
/// much more, so the time is O(n × `reach`) whatever the keys.
#[inline(always)]
pub(crate) fn insert_all<T: Copy>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    insert_each::<T, false>(items, sorted, reach, less);
}

/// Inserts every item after the first `sorted`, for a few that move far. One comparison moves four items.
#[inline(always)]
pub(crate) fn insert_by_strides<T: Copy>(
    items: &mut [T],
    sorted: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    let (start, len) = (items.as_mut_ptr(), items.len());
    if sorted >= len || size_of::<T>() == 0 {
        return;
    }
    // SAFETY: `next` runs from `sorted` to the end. Each move follows a test that as many places lie before the hole.
    unsafe {
        let (mut next, end) = (start.add(sorted), start.add(len));
        while next != end {
            let mut hole = Hole::<T, false> {
                held: InRegisters::of(&*next),
                place: next,
            };
            while hole.place.addr() - start.addr() >= 4 * size_of::<T>()
                && less(hole.held.item(), &*hole.place.sub(4))
            {
                if const { fits_words::<T>(1) } {
                    copy_block(hole.place.sub(4), hole.place.sub(3), 4);
                    hole.place = hole.place.sub(4);
                } else {
                    unroll!(STEP in ..4 { hole.descend(); });
                }
                hole.place = opaque(hole.place);
            }
            'item: {
                unroll!(STEP in [1 2 3] {
                    if hole.place == start || !hole.step(less) {
                        break 'item;
                    }
                });
            }
            next = opaque(next.add(1));
        }
    }
}

/// Inserts items for as long as none would have to move by more than `reach` places, or be overtaken from further than
/// that, and says whether that was all. Insertion leaves the greatest item so far at the end of the sorted part, so
/// one more comparison per item checks it against the first item that is out of reach.
#[inline(always)]
pub(crate) fn insert_within_reach<T: Copy>(
    items: &mut [T],
    reach: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    !is_overtaken(items, 0, reach, less) && insert_each::<T, true>(items, 1, reach, less)
}

/// Whether the first item that lies more than `reach` places after the one at `index` is less than it.
#[inline(always)]
pub(crate) fn is_overtaken<T>(
    items: &[T],
    index: usize,
    reach: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match items.get(index..) {
        Some([greatest, rest @ ..]) => rest.get(reach).is_some_and(|ahead| less(ahead, greatest)),
        _ => false,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn insert_each<T: Copy, const CHECKED: bool>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    if const { !is_bulky::<T>() && size_of::<T>() > 0 && !avoids_branches::<T>() } {
        return insert_by_holes::<T, CHECKED>(items, sorted, reach, less);
    }
    // Jitter seldom takes an item half as far as it may.
    let likely = if reach <= 4 { reach } else { reach / 2 + 1 };
    (sorted..items.len()).all(|index| {
        if const { !avoids_branches::<T>() } || index < likely {
            insert_by_swaps(items, index, reach, less);
        } else if select_unpredictable(
            likely < reach,
            insert_branchless(items, index, likely, less),
            false,
        ) {
            insert_by_swaps(items, index - likely, reach - likely, less);
        }
        !(CHECKED && is_overtaken(items, index, reach, less))
    })
}

/// Compares the item at `index` with each of the `steps` before it, and says whether it passed the last.
#[inline(always)]
fn insert_branchless<T: Copy>(
    items: &mut [T],
    index: usize,
    steps: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    if steps > index || index >= items.len() {
        return false;
    }
    let (item, mut passes) = (items[index], false);
    // SAFETY: the hole makes `steps` steps from `index`, which is no smaller. It always holds the one item that is not
    // in the slice: the lesser of the last two.
    unsafe {
        let mut hole = Hole::<T, false> {
            held: InRegisters::of(&item),
            place: items.as_mut_ptr().add(index),
        };
        for _ in 0..steps {
            let before = *hole.place.sub(1);
            passes = less(&item, &before);
            *hole.place = select_unpredictable(passes, before, *hole.held.item());
            hole.held = select_unpredictable(passes, hole.held, InRegisters::of(&before));
            hole.place = hole.place.sub(1);
        }
    }
    passes
}

/// Moves the item at `index` down by at most `reach` places, with no copy of it on the stack.
#[inline]
fn insert_by_swaps<T>(
    items: &mut [T],
    index: usize,
    reach: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    let Some(mut window) = items.get_mut(index.saturating_sub(reach)..=index) else {
        return;
    };
    while let [rest @ .., item] = window
        && let [.., before] = rest
        && less(item, before)
    {
        mem::swap(item, before);
        window = rest;
    }
}

#[inline(always)]
fn insert_by_holes<T: Copy, const CHECKED: bool>(
    items: &mut [T],
    sorted: usize,
    reach: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    const UNROLLED: usize = 4;
    let len = items.len();
    let sorted = sorted.max(1);
    if sorted >= len || size_of::<T>() == 0 {
        return true;
    }
    let start = items.as_mut_ptr();
    // SAFETY: `next` runs from `start + 1` to the end. Each step follows a test that the hole is above `start`, by as
    // many places as there are steps before the next test. Below `unchecked`, an item lies `reach + 1` places on.
    unsafe {
        let (mut next, end) = (start.add(sorted), start.add(len));
        let roomy = start.add(len.min(UNROLLED));
        // Where items hardly move, the loop's own test is much of the time, so it takes several items at once.
        let group = if fits_words::<T>(1) && reach <= UNROLLED {
            4
        } else {
            1
        };
        let grouped = end.sub((len - sorted.max(UNROLLED).min(len)) / group * group);
        let unchecked = start.add((len - 1).saturating_sub(reach));
        macro_rules! check {
            ($item:expr) => {
                if CHECKED && $item < unchecked && less(&*$item.add(reach + 1), &*$item) {
                    return false;
                }
            };
        }
        while next < grouped {
            if let Some(mut hole) = Hole::<T, false>::open(next, less) {
                while opaque(hole.place) != start && hole.step(less) {}
            }
            check!(next);
            next = opaque(next.add(1));
        }
        // Makes the first steps of an item that has `UNROLLED` before it, and then `$rest` if it has passed them all.
        macro_rules! insert {
            ($item:expr, |$hole:ident| $rest:block) => {
                'item: {
                    let Some(mut $hole) = Hole::<T, true>::open($item, less) else {
                        break 'item;
                    };
                    unroll!(STEP in [1 2 3] {
                        if !$hole.step(less) {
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
                let floor = if reach < len && next.offset_from_unsigned(roomy) > reach {
                    next.sub(reach)
                } else {
                    roomy
                };
                'steps: {
                    while hole.place >= floor {
                        unroll!(STEP in ..4 {
                            if !hole.step(less) {
                                break 'steps;
                            }
                        });
                        hole.place = opaque(hole.place);
                    }
                    while hole.place < roomy && opaque(hole.place) != start && hole.step(less) {}
                }
            });
            next = opaque(next.add(1));
        }
    }
    true
}
