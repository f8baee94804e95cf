//! Room for the items that a merge lifts out of the slice, or that a selection gathers.

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use core::ptr;

use crate::hint::{keep_branch, opaque};
use crate::slice::handle::{fits_words, is_bulky};
use crate::slice::unroll::{Count, unroll};

/// The most stack that a buffer takes. The rest of the promised 2.2 KiB is left for the frames.
pub(crate) const STACK_BYTES: usize = 1280;

/// Bytes that are aligned for `T`.
#[repr(C)]
struct Room<T, const BYTES: usize>([T; 0], [u8; BYTES]);

/// Room for `capacity` items. Only whole, valid items are ever written to it.
pub(crate) struct Buffer<'a, T> {
    pub(super) start: *mut T,
    pub(super) capacity: usize,
    borrow: PhantomData<&'a mut [T]>,
}

impl<'a, T: Copy> Buffer<'a, T> {
    #[inline(always)]
    pub(crate) fn lent(items: &'a mut [T]) -> Self {
        Self {
            start: items.as_mut_ptr(),
            capacity: items.len(),
            borrow: PhantomData,
        }
    }

    /// Runs `work` with room on the stack for at least that many items, or as many as fit in [`STACK_BYTES`].
    #[inline(always)]
    pub(crate) fn on_stack<C: Count, R>(work: impl FnOnce(Buffer<'_, T>) -> R) -> R {
        const fn fits<T, C: Count>(bytes: usize) -> bool {
            size_of::<T>().saturating_mul(C::COUNT) <= bytes
        }

        if const { is_bulky::<T>() || fits::<T, C>(0) } {
            work(Buffer::lent(&mut []))
        } else if const { fits::<T, C>(64) } {
            Self::within::<64, R>(work)
        } else if const { fits::<T, C>(256) } {
            Self::within::<256, R>(work)
        } else if const { fits::<T, C>(512) } {
            Self::within::<512, R>(work)
        } else if const { fits::<T, C>(1024) } {
            Self::within::<1024, R>(work)
        } else {
            Self::within::<STACK_BYTES, R>(work)
        }
    }

    #[inline(always)]
    fn within<const BYTES: usize, R>(work: impl FnOnce(Buffer<'_, T>) -> R) -> R {
        let mut room = MaybeUninit::<Room<T, BYTES>>::uninit();
        work(Buffer {
            start: room.as_mut_ptr().cast(),
            capacity: BYTES / size_of::<T>(),
            borrow: PhantomData,
        })
    }

    /// Swaps as many items from the start of each slice as both have. Items of several words go through the buffer, in
    /// blocks, which takes half the instructions.
    #[inline(always)]
    pub(super) fn swap_blocks(&mut self, a: &mut [T], b: &mut [T]) {
        if const { fits_words::<T>(1) } || self.capacity == 0 {
            for (a, b) in a.iter_mut().zip(b) {
                mem::swap(a, b);
                keep_branch();
            }
            return;
        }
        let (mut swapped, len) = (0, a.len().min(b.len()));
        while swapped < len {
            let count = self.capacity.min(len - swapped);
            // SAFETY: that many more items are in each slice, and places in the buffer. All three are borrowed mutably.
            unsafe {
                let (a, b) = (a.as_mut_ptr().add(swapped), b.as_mut_ptr().add(swapped));
                copy(a, self.start, count);
                copy(b, a, count);
                copy(self.start, b, count);
            }
            swapped += count;
        }
    }
}

/// On a microcontroller this is quicker than `memcpy` for the short runs that are usual, and far smaller.
///
/// # Safety
/// As for [`ptr::copy_nonoverlapping`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy<T>(from: *const T, mut to: *mut T, count: usize) {
    let mut from = from.cast_mut();
    // SAFETY: the blocks add up to `count` items.
    unsafe {
        if const { !fits_words::<T>(4) } {
            return ptr::copy_nonoverlapping(from, to, count);
        }
        let block = if size_of::<T>() <= 4 { 8 } else { 4 };
        let mut blocks = count / block;
        while blocks > 0 {
            copy_block(from, to, block);
            (from, to, blocks) = (opaque(from.add(block)), opaque(to.add(block)), blocks - 1);
        }
        unroll!(PART in [4 2 1] {
            if PART < block && count & PART != 0 {
                copy_block(from, to, PART);
                (from, to) = (from.add(PART), to.add(PART));
            }
        });
        _ = (from, to);
    }
}

/// Copies a constant number of items, at most 8, with no call.
///
/// # Safety
/// As for [`ptr::copy_nonoverlapping`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn copy_block<T>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: the caller vouches for the items.
    unsafe {
        if const { align_of::<T>() >= 4 } {
            // Up to 64 aligned bytes become load- and store-multiple instructions.
            return ptr::copy_nonoverlapping(from, to, count);
        }
        unroll!(ITEM in ..8 {
            if ITEM < count {
                ptr::copy_nonoverlapping(from.add(ITEM), to.add(ITEM), 1);
            }
        });
    }
}
