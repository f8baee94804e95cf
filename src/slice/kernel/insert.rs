//! Insertion: each item moves down past the greater items before it.
//!
//! A plain step loads, compares, branches, stores, and then tests for the start of the slice. Unrolling spares that
//! test. Where one instruction stores two items, the moving item is stored at every step with the one that it passes,
//! which leaves nothing to do on the way out. Where a wrongly predicted branch costs many steps, an item takes a fixed
//! number of them, as conditional moves.

use core::hint::select_unpredictable;
use core::{mem, ptr};

use crate::hint::{keep_branch, keep_side, opaque, reload};
use crate::slice::handle::{avoids_branches, is_bulky, stores_pairs};
use crate::slice::unroll::unroll;

/// An item on its way down, and the place in the slice that is kept for it.
struct Hole<T: Copy> {
    item: T,
    place: *mut T,
}

impl<T: Copy> Hole<T> {
    const ALWAYS_FILLED: bool = stores_pairs::<T>();

    /// Moves the item at `place` down by one if it belongs there.
    ///
    /// # Safety
    /// `place` and the place before it are in the slice, which outlives the hole.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn open(place: *mut T, less: &mut impl FnMut(&T, &T) -> bool) -> Option<Self> {
        // SAFETY: the caller vouches for both places.
        unsafe {
            if !less(&*place, &*place.sub(1)) {
                return None;
            }
            let mut hole = Self {
                item: *place,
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
        // SAFETY: the caller vouches for the place.
        unsafe {
            let passes = less(&self.item, &*self.place.sub(1));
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
        if !Self::ALWAYS_FILLED {
            keep_side::<STEPS>();
        }
    }

    /// # Safety
    /// As for [`step`](Self::step).
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn descend(&mut self) {
        // SAFETY: the caller vouches for the place.
        unsafe {
            ptr::copy_nonoverlapping(self.place.sub(1), self.place, 1);
            self.place = self.place.sub(1);
            if Self::ALWAYS_FILLED {
                *self.place = self.item;
                keep_branch();
            }
        }
    }
}

impl<T: Copy> Drop for Hole<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if !Self::ALWAYS_FILLED {
            // SAFETY: the hole never leaves the slice.
            unsafe { *self.place = self.item };
        }
    }
}

/// The most places that [`insert_unrolled`] moves an item.
pub(crate) const LONGEST_REACH: usize = 31;

/// Moves the item at `index` down by at most `reach` places, in straight-line code. `reach` should be a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn insert_unrolled<T: Copy>(
    items: &mut [T],
    index: usize,
    reach: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    if reach == 0 || reach > index || index >= items.len() {
        return;
    }
    if const { avoids_branches::<T>() } {
        insert_blindly(items, index, reach, less);
        return;
    }
    // SAFETY: the hole makes at most `reach` steps from `index`, which is no smaller.
    unsafe {
        reload(items);
        if let Some(mut hole) = Hole::open(items.as_mut_ptr().add(index), less) {
            'item: {
                unroll!(STEPS in [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30] {
                    if STEPS < reach && !hole.step(less) {
                        hole.close::<STEPS>();
                        break 'item;
                    }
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

#[inline]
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
            insert_blindly(items, index, likely, less),
            false,
        ) {
            insert_by_swaps(items, index - likely, reach - likely, less);
        }
        !(CHECKED && is_overtaken(items, index, reach, less))
    })
}

/// Compares the item at `index` with each of the `steps` before it, and says whether it passed the last.
#[inline(always)]
fn insert_blindly<T: Copy>(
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
        let mut hole = Hole {
            item,
            place: items.as_mut_ptr().add(index),
        };
        for _ in 0..steps {
            let before = *hole.place.sub(1);
            passes = less(&item, &before);
            *hole.place = select_unpredictable(passes, before, hole.item);
            hole.item = select_unpredictable(passes, hole.item, before);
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
        let unchecked = start.add((len - 1).saturating_sub(reach));
        macro_rules! move_on {
            () => {
                if CHECKED && next < unchecked && less(&*next.add(reach + 1), &*next) {
                    return false;
                }
                next = opaque(next.add(1));
            };
        }
        while next < roomy {
            if let Some(mut hole) = Hole::open(next, less) {
                while opaque(hole.place) != start && hole.step(less) {}
            }
            move_on!();
        }
        while next != end {
            'item: {
                let Some(mut hole) = Hole::open(next, less) else {
                    break 'item;
                };
                unroll!(STEP in [1 2 3] {
                    if !hole.step(less) {
                        hole.close::<STEP>();
                        break 'item;
                    }
                });
                if reach <= UNROLLED {
                    break 'item;
                }
                let floor = if next.offset_from_unsigned(roomy) > reach {
                    next.sub(reach)
                } else {
                    roomy
                };
                while hole.place >= floor {
                    unroll!(STEP in ..4 {
                        if !hole.step(less) {
                            break 'item;
                        }
                    });
                    hole.place = opaque(hole.place);
                }
                while hole.place < roomy && opaque(hole.place) != start && hole.step(less) {}
            }
            move_on!();
        }
    }
    true
}
