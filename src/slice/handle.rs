//! How a loop keeps hold of an item: a copy if that fits in registers, and otherwise its address.

use core::mem;

use crate::hint::PREDICTS_BRANCHES;

/// Stands for one item.
pub(crate) trait Handle<'a, T>: Copy {
    /// Whether this is [`Copied`], which has the layout of `T`. The kernel's safety rests on that.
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

/// Whether a `T` has a size, of at most `words` registers.
pub(super) const fn fits_words<T>(words: usize) -> bool {
    size_of::<T>() > 0 && size_of::<T>() <= words * size_of::<usize>()
}

/// Whether items are best moved by conditional moves, because a branch that goes either way at random costs far more.
pub(crate) const fn avoids_branches<T>() -> bool {
    PREDICTS_BRANCHES && fits_words::<T>(2)
}

/// Whether even one copy of a `T` would take too much stack, with the padding that aligns it.
pub(super) const fn is_bulky<T>() -> bool {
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

/// Swaps two items piece by piece, in one copy of the code for all callers.
#[inline(never)]
pub(super) fn swap_large<T>(a: &mut T, b: &mut T) {
    mem::swap(a, b);
}

/// Reverses the items, with no whole item on the stack.
#[inline]
pub(super) fn reverse<T>(mut items: &mut [T]) {
    while let [first, between @ .., last] = items {
        mem::swap(first, last);
        items = between;
    }
}
