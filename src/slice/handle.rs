//! Handles, and the tests of an item's size that choose between loops.
//!
//! A *handle* stands for an item inside a loop. It is a copy if the item fits in registers, and otherwise a reference.

use core::mem;

use crate::hint::PREDICTS_BRANCHES;

/// A copy of an item, or a reference to it.
pub(crate) trait Handle<'a, T>: Copy {
    /// Whether this is [`Copied`], which has the layout of `T`. Unsafe code in the kernel relies on that, so no other
    /// type may set it.
    const IS_COPY: bool = false;

    fn of(item: &'a T) -> Self;
    fn item(&self) -> &T;
}

/// A copy of the item.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Copied<T>(T);

impl<'a, T: Copy> Handle<'a, T> for Copied<T> {
    const IS_COPY: bool = true;

    #[inline(always)]
    fn of(item: &'a T) -> Self {
        Self(*item)
    }

    #[inline(always)]
    fn item(&self) -> &T {
        &self.0
    }
}

impl<'a, T> Handle<'a, T> for &'a T {
    #[inline(always)]
    fn of(item: &'a T) -> Self {
        item
    }

    #[inline(always)]
    fn item(&self) -> &T {
        self
    }
}

/// Whether a `T` fits in `words` registers and is not zero-sized.
pub(super) const fn fits_words<T>(words: usize) -> bool {
    size_of::<T>() > 0 && size_of::<T>() <= words * size_of::<usize>()
}

/// Whether items are moved by conditional moves. That is faster for small items on a processor that predicts branches,
/// because it mispredicts a random comparison half of the time.
pub(crate) const fn avoids_branches<T>() -> bool {
    PREDICTS_BRANCHES && fits_words::<T>(2)
}

/// Whether a `T` is never copied to the stack. Such items are moved by swaps, which is slower. Higher limits would let
/// the copies, with the padding that aligns them, exceed the 2.2 KiB of stack that `tests/large` checks.
pub(super) const fn is_too_large_for_stack<T>() -> bool {
    size_of::<T>() > 128 || align_of::<T>() > 32
}

/// Swaps two items, if they exist and `low < high`. Unlike `<[T]>::swap`, it puts no large item on the stack.
#[inline(always)]
pub(super) fn swap<T: Copy>(items: &mut [T], low: usize, high: usize) {
    if let Some((front, [b, ..])) = items.split_at_mut_checked(high)
        && let Some(a) = front.get_mut(low)
    {
        if const { fits_words::<T>(3) } {
            (*a, *b) = (*b, *a);
        } else {
            swap_large(a, b);
        }
    }
}

/// Swaps two items piece by piece. It is not inlined, so all callers share its code.
#[inline(never)]
pub(super) fn swap_large<T>(a: &mut T, b: &mut T) {
    mem::swap(a, b);
}

/// Reverses the items, without copying a whole item to the stack.
#[inline]
pub(super) fn reverse<T>(mut items: &mut [T]) {
    while let [first, between @ .., last] = items {
        mem::swap(first, last);
        items = between;
    }
}
