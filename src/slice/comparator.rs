//! Turns the comparators and key functions of the public calls into `is_less`, the form that all the loops take.

use core::cmp::Ordering;

#[inline(always)]
pub(super) fn by<T>(mut compare: impl FnMut(&T, &T) -> Ordering) -> impl FnMut(&T, &T) -> bool {
    #[inline(always)]
    move |a, b| compare(a, b) == Ordering::Less
}

#[inline(always)]
pub(super) fn by_key<T, K: Ord>(mut key: impl FnMut(&T) -> K) -> impl FnMut(&T, &T) -> bool {
    #[inline(always)]
    move |a, b| key(a) < key(b)
}
