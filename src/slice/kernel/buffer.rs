//! Room for the items that a merge copies out of the slice, or that a selection gathers.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use crate::slice::handle::{fits_words, is_bulky};
use crate::slice::unroll::Count;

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

    /// Runs `work` with room on the stack for at least that many items, or as many as fit in [`STACK_BYTES`]. Large
    /// items get less, since the frames hold copies of them too.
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
        } else if const { fits::<T, C>(1024) || !fits_words::<T>(4) } {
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
}
