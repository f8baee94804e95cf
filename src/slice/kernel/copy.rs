//! Copies and swaps that avoid `memcpy` for small or word-aligned items, at any level of optimization.
//!
//! On a microcontroller, `memcpy` is slower for short runs, which are the usual case, and its code is larger than a
//! whole sorter. These functions load a few words and then store them. On a Cortex-M3 the loads then overlap, and on a
//! Cortex-M0 they become one instruction.

use core::mem::{self, MaybeUninit};
use core::ptr;

use crate::hint::{
    HAS_CONDITIONAL_EXECUTION, HAS_FEW_REGISTERS, PREDICTS_BRANCHES, keep_branch, keep_unpaired,
    opaque,
};
use crate::slice::handle::{Handle, fits_words, swap_large};
use crate::slice::unroll::unroll;

/// One word of an item. `MaybeUninit` lets it hold padding, or a pointer with its provenance.
type RawWord = MaybeUninit<usize>;

/// Whether items are moved word by word. If so, a `T` is aligned for words and consists of whole words. On a larger
/// processor the compiler's own copies are faster.
const fn moves_words<T>() -> bool {
    // On a target such as m68k, a word's alignment is less than its size, so the size needs its own test.
    !PREDICTS_BRANCHES
        && align_of::<T>() >= align_of::<RawWord>()
        && size_of::<T>().is_multiple_of(size_of::<RawWord>())
}

const fn words<T>() -> usize {
    size_of::<T>() / size_of::<RawWord>()
}

/// A copy of an item, which the optimizer can keep in registers even if it has several words.
#[derive(Clone, Copy)]
pub(super) struct InRegisters<T: Copy>(MaybeUninit<T>);

impl<'a, T: Copy> Handle<'a, T> for InRegisters<T> {
    #[inline(always)]
    fn of(item: &'a T) -> Self {
        let mut copy = MaybeUninit::uninit();
        // SAFETY: `item` is a reference, so it is valid for reads. `copy` is a new local, so they do not overlap.
        unsafe { copy_item(item, copy.as_mut_ptr()) };
        Self(copy)
    }

    #[inline(always)]
    fn item(&self) -> &T {
        // SAFETY: only `of` constructs this type, and it writes a whole item.
        unsafe { self.0.assume_init_ref() }
    }
}

/// Copies one item.
///
/// # Safety
/// `from` is valid for reading one item and `to` for writing one. Both are aligned, and the two do not overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy_item<T: Copy>(from: *const T, to: *mut T) {
    // SAFETY: the pointers are valid for one item and do not overlap, by this function's contract. In the first branch,
    // `moves_words` has checked that the item is a whole number of aligned words, and `fits_words` that it has 2 to 4.
    unsafe {
        if const { moves_words::<T>() && fits_words::<T>(4) && !fits_words::<T>(1) } {
            copy_block::<RawWord>(from.cast(), to.cast(), words::<T>());
        } else {
            ptr::copy_nonoverlapping(from, to, 1);
        }
    }
}

/// Copies `count` items, which should be a constant. All are read before any is written, so the ranges may overlap.
///
/// # Safety
/// `count` is from 1 to 4. `from` is valid for reading that many items and `to` for writing them, and both are aligned.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy_block<T: Copy>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: both pointers are valid for `count` items, by this function's contract. Item 0 exists because `count` is
    // at least 1, and every other index is tested against `count`.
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

/// Copies `count` items.
///
/// # Safety
/// `from` is valid for reading `count` items and `to` for writing them. Both are aligned, and the ranges do not
/// overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy<T: Copy>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: each branch copies exactly the bytes of the `count` items that this function's contract covers. For the
    // first, `moves_words` has checked that an item is a whole number of aligned words.
    unsafe {
        if const { moves_words::<T>() } {
            copy_in_blocks::<RawWord>(from.cast(), to.cast(), count * words::<T>());
        } else if const { fits_words::<T>(2) } {
            copy_in_blocks(from, to, count);
        } else {
            ptr::copy_nonoverlapping(from, to, count);
        }
    }
}

/// Copies blocks of 8 items, and then at most one block each of 4, 2 and 1.
///
/// # Safety
/// As for [`copy`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn copy_in_blocks<T: Copy>(from: *const T, mut to: *mut T, count: usize) {
    let mut from = from.cast_mut();
    // SAFETY: the blocks of 8, and one block for each of the three lowest bits that is set in `count`, add up to
    // `count` items. So each block lies within the two ranges of this function's contract. No call copies more than 4
    // items.
    unsafe {
        let mut blocks = count / 8;
        while blocks > 0 {
            copy_disjoint_block(from, to, 4);
            copy_disjoint_block(from.add(4), to.add(4), 4);
            (from, to, blocks) = (opaque(from.add(8)), opaque(to.add(8)), blocks - 1);
        }
        unroll!(PART in [4 2 1] {
            if count & PART != 0 {
                copy_disjoint_block(from, to, PART);
                (from, to) = (from.add(PART), to.add(PART));
            }
        });
        _ = (from, to);
    }
}

/// Like [`copy_block`], for ranges that do not overlap.
///
/// # Safety
/// As for [`copy`], and `count` is from 1 to 4.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn copy_disjoint_block<T: Copy>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: by this function's contract, the ranges are valid and disjoint, as `copy_nonoverlapping` requires, and
    // have 1 to 4 items, as `copy_block` requires.
    unsafe {
        if const { HAS_CONDITIONAL_EXECUTION && size_of::<T>() <= 2 } {
            // A Cortex-M3 moves these as one or two words, even if they are not aligned.
            ptr::copy_nonoverlapping(from, to, count);
        } else {
            copy_block(from, to, count);
        }
    }
}

/// Swaps two items. A large item is not copied to the stack.
#[inline(always)]
pub(crate) fn swap_items<T: Copy>(a: &mut T, b: &mut T) {
    if const { !fits_words::<T>(3) } {
        return swap_large(a, b);
    }
    let (old_a, old_b) = (InRegisters::of(a), InRegisters::of(b));
    // SAFETY: the sources are locals and the targets are mutable references, so all are valid and none overlap.
    unsafe {
        copy_item(old_b.item(), a);
        keep_unpaired();
        copy_item(old_a.item(), b);
    }
}

/// Swaps the first items of `a` with the first items of `b`, as many as the shorter slice has.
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
    let (mut a, mut b) = (
        a.as_mut_ptr().cast::<RawWord>(),
        b.as_mut_ptr().cast::<RawWord>(),
    );
    // SAFETY: the slices are borrowed mutably, so they are disjoint. Each has at least `count` aligned words, by the
    // `min` and the test of `moves_words` above. Both pointers advance together and stop after `count` words, which are
    // whole items. Nothing can unwind while an item is half swapped.
    unsafe {
        let (end_of_blocks, end) = (a.add(count - count % BLOCK), a.add(count));
        while a != end_of_blocks {
            let mut held = MaybeUninit::<[RawWord; BLOCK]>::uninit();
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
