//! Copies and swaps that call no `memcpy`, at any level of optimization.
//!
//! On a microcontroller, `memcpy` is slower for the short runs that are usual, and larger than a whole sorter. These
//! load a few words and then store them, so that the loads overlap or, on a Cortex-M0, become one instruction.

use core::mem::{self, MaybeUninit};
use core::ptr;

use crate::hint::{
    HAS_CONDITIONAL_EXECUTION, HAS_FEW_REGISTERS, PREDICTS_BRANCHES, keep_branch, keep_unpaired,
    opaque,
};
use crate::slice::handle::{Handle, fits_words, swap_large};
use crate::slice::unroll::unroll;

/// Part of an item. It may be padding, or a pointer.
type Word = MaybeUninit<usize>;

/// Whether items are moved as words. On a larger processor the compiler's own copies are better.
const fn moves_words<T>() -> bool {
    // On targets such as AVR and m68k, a word's alignment is less than its size, so the size needs its own test.
    !PREDICTS_BRANCHES
        && align_of::<T>() >= align_of::<Word>()
        && size_of::<T>().is_multiple_of(size_of::<Word>())
}

const fn words<T>() -> usize {
    size_of::<T>() / size_of::<Word>()
}

/// A copy of an item, which the optimizer can keep in registers even if it has several words.
#[derive(Clone, Copy)]
pub(super) struct InRegisters<T: Copy>(MaybeUninit<T>);

impl<'a, T: Copy> Handle<'a, T> for InRegisters<T> {
    #[inline(always)]
    fn of(item: &'a T) -> Self {
        let mut copy = MaybeUninit::uninit();
        // SAFETY: the source is a reference, and the target a new local.
        unsafe { copy_item(item, copy.as_mut_ptr()) };
        Self(copy)
    }

    #[inline(always)]
    fn item(&self) -> &T {
        // SAFETY: `of` has written a whole item.
        unsafe { self.0.assume_init_ref() }
    }
}

/// # Safety
/// As for [`ptr::copy_nonoverlapping`] of one item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy_item<T: Copy>(from: *const T, to: *mut T) {
    // SAFETY: an item that is aligned for words consists of whole words.
    unsafe {
        if const { moves_words::<T>() && fits_words::<T>(4) && !fits_words::<T>(1) } {
            copy_block::<Word>(from.cast(), to.cast(), words::<T>());
        } else {
            ptr::copy_nonoverlapping(from, to, 1);
        }
    }
}

/// Copies a constant number of items, from 1 to 4. All are read before any is written.
///
/// # Safety
/// As for [`ptr::copy`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy_block<T: Copy>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: each index is less than `count`.
    unsafe {
        let first = *from;
        let mut block = [first, first, first, first];
        unroll!(ITEM in [1 2 3] {
            if ITEM < count {
                keep_unpaired();
                block[ITEM] = *from.add(ITEM);
            }
        });
        *to = first;
        unroll!(ITEM in [1 2 3] {
            if ITEM < count {
                keep_unpaired();
                *to.add(ITEM) = block[ITEM];
            }
        });
    }
}

/// # Safety
/// As for [`ptr::copy_nonoverlapping`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy<T: Copy>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: each branch copies the same bytes, since an item that is aligned for words consists of whole words.
    unsafe {
        if const { moves_words::<T>() } {
            copy_in_blocks::<Word>(from.cast(), to.cast(), count * words::<T>());
        } else if const { fits_words::<T>(2) } {
            copy_in_blocks(from, to, count);
        } else {
            ptr::copy_nonoverlapping(from, to, count);
        }
    }
}

/// # Safety
/// As for [`ptr::copy_nonoverlapping`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn copy_in_blocks<T: Copy>(from: *const T, mut to: *mut T, count: usize) {
    let mut from = from.cast_mut();
    // SAFETY: the blocks of 8, and those for the three lowest bits of `count`, add up to `count` items.
    unsafe {
        let mut blocks = count / 8;
        while blocks > 0 {
            copy_apart(from, to, 4);
            copy_apart(from.add(4), to.add(4), 4);
            (from, to, blocks) = (opaque(from.add(8)), opaque(to.add(8)), blocks - 1);
        }
        unroll!(PART in [4 2 1] {
            if count & PART != 0 {
                copy_apart(from, to, PART);
                (from, to) = (from.add(PART), to.add(PART));
            }
        });
        _ = (from, to);
    }
}

/// Like [`copy_block`], for places that do not overlap.
///
/// # Safety
/// As for [`ptr::copy_nonoverlapping`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn copy_apart<T: Copy>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: both branches copy just those items.
    unsafe {
        if const { HAS_CONDITIONAL_EXECUTION && size_of::<T>() <= 2 } {
            // A Cortex-M3 moves these as one or two words, even if they are not aligned.
            ptr::copy_nonoverlapping(from, to, count);
        } else {
            copy_block(from, to, count);
        }
    }
}

/// Swaps two items, with no large one on the stack.
#[inline(always)]
pub(crate) fn swap_items<T: Copy>(a: &mut T, b: &mut T) {
    if const { !fits_words::<T>(3) } {
        return swap_large(a, b);
    }
    let (old_a, old_b) = (InRegisters::of(a), InRegisters::of(b));
    // SAFETY: the sources are locals, and the targets mutable references.
    unsafe {
        copy_item(old_b.item(), a);
        keep_unpaired();
        copy_item(old_a.item(), b);
    }
}

/// Swaps as many items from the start of each slice as both have.
#[inline(always)]
pub(super) fn swap_blocks<T: Copy>(a: &mut [T], b: &mut [T]) {
    const BLOCK: usize = if HAS_FEW_REGISTERS { 2 } else { 4 };

    if const { !moves_words::<T>() } {
        for (a, b) in a.iter_mut().zip(b) {
            mem::swap(a, b);
            keep_branch();
        }
        return;
    }
    let count = a.len().min(b.len()) * words::<T>();
    let (mut a, mut b) = (a.as_mut_ptr().cast::<Word>(), b.as_mut_ptr().cast::<Word>());
    // SAFETY: both slices are borrowed mutably and have `count` words, which make whole items. Nothing can unwind
    // while an item is half swapped.
    unsafe {
        let (end_of_blocks, end) = (a.add(count - count % BLOCK), a.add(count));
        while a != end_of_blocks {
            let mut held = MaybeUninit::<[Word; BLOCK]>::uninit();
            copy_block(a, held.as_mut_ptr().cast(), BLOCK);
            copy_block(b, a, BLOCK);
            copy_block(held.as_ptr().cast(), b, BLOCK);
            (a, b) = (opaque(a.add(BLOCK)), opaque(b.add(BLOCK)));
        }
        while a != end {
            (*a, *b) = (*b, *a);
            (a, b) = (opaque(a.add(1)), opaque(b.add(1)));
        }
    }
}
