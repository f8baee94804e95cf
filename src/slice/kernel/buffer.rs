//! Scratch space for the items that a merge copies out of the slice, and for the candidates of a selection.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use crate::slice::handle::{fits_words, is_too_large_for_stack};
use crate::slice::unroll::ConstUsize;

/// The size of the largest buffer on the stack. A larger one speeds up long merges and selections, but the buffer and
/// the stack frames together must stay within the documented 2.2 KiB. After a change, run `tests/large`, which checks
/// that.
pub(crate) const MAX_BUFFER_BYTES: usize = 1280;

/// Bytes that are aligned for `T`.
#[repr(C)]
struct AlignedBytes<T, const BYTES: usize>([T; 0], [u8; BYTES]);

/// Space for `capacity` items, which may be uninitialized. `start` is aligned, and the space is borrowed mutably for
/// `'a`.
///
/// The space may be a caller's slice, so only whole, valid items may be written to it.
pub(crate) struct Buffer<'a, T> {
    pub(super) start: *mut T,
    pub(super) capacity: usize,
    borrow: PhantomData<&'a mut [T]>,
}

impl<'a, T: Copy> Buffer<'a, T> {
    /// Uses the caller's slice as the buffer.
    #[inline(always)]
    pub(crate) fn borrowed(items: &'a mut [T]) -> Self {
        Self {
            start: items.as_mut_ptr(),
            capacity: items.len(),
            borrow: PhantomData,
        }
    }

    /// Returns this buffer, or the caller's slice if that is longer.
    #[inline(always)]
    pub(crate) fn or_longer(self, items: &'a mut [T]) -> Self {
        if items.len() > self.capacity {
            Self::borrowed(items)
        } else {
            self
        }
    }

    /// Runs `work` with a buffer on the stack for at least `C::VALUE` items, or for as many as fit in
    /// [`MAX_BUFFER_BYTES`].
    ///
    /// The size in bytes is rounded up to one of a few constants, because the length of an array cannot depend on a
    /// generic type. Items of over four words get at most 1,024 bytes, because the stack frames hold copies of them
    /// too. For items that are [never copied to the stack](is_too_large_for_stack), the buffer is empty.
    #[inline(always)]
    pub(crate) fn on_stack<C: ConstUsize, R>(work: impl FnOnce(Buffer<'_, T>) -> R) -> R {
        const fn fits<T, C: ConstUsize>(bytes: usize) -> bool {
            size_of::<T>().saturating_mul(C::VALUE) <= bytes
        }

        if const { is_too_large_for_stack::<T>() || fits::<T, C>(0) } {
            work(Buffer::borrowed(&mut []))
        } else if const { fits::<T, C>(64) } {
            Self::on_stack_bytes::<64, R>(work)
        } else if const { fits::<T, C>(256) } {
            Self::on_stack_bytes::<256, R>(work)
        } else if const { fits::<T, C>(512) } {
            Self::on_stack_bytes::<512, R>(work)
        } else if const { fits::<T, C>(1024) || !fits_words::<T>(4) } {
            Self::on_stack_bytes::<1024, R>(work)
        } else {
            Self::on_stack_bytes::<MAX_BUFFER_BYTES, R>(work)
        }
    }

    /// `T` must not be zero-sized.
    #[inline(always)]
    fn on_stack_bytes<const BYTES: usize, R>(work: impl FnOnce(Buffer<'_, T>) -> R) -> R {
        let mut bytes = MaybeUninit::<AlignedBytes<T, BYTES>>::uninit();
        work(Buffer {
            start: bytes.as_mut_ptr().cast(),
            capacity: BYTES / size_of::<T>(),
            borrow: PhantomData,
        })
    }
}
