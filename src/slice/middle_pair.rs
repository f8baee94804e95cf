//! Both middle items in one call.

use core::cmp::Ordering;

use super::comparator::{by, by_key};
use super::{StaticSorter, fixed};

/// Finds both middle items in one call, so that you can take their mean as the median of an even number of items.
///
/// This trait is sealed. Every [`StaticSorter`] implements it. Import it to call its functions.
///
/// ```
/// use unitopsort::slice::{MiddlePair, Unsorted};
///
/// let (lower, upper) = Unsorted::middle_pair(&[10_i32, 900, 14, 9]);
/// assert_eq!((lower, upper), (10, 14));
/// assert_eq!(lower.midpoint(upper), 12);
/// ```
// This is a separate trait so that a program may define its own `middle_pair` for a sorter, with no clash of names.
pub trait MiddlePair<const N: usize>: StaticSorter<N> {
    /// Returns the items of ranks `(N - 1) / 2` and `N / 2`. If `N` is odd, both are the
    /// [median](StaticSorter::median).
    ///
    /// For up to 24 unsorted items, this takes at most one exchange more than the median alone. In other cases it takes
    /// at most about as long as two selections.
    #[inline]
    #[must_use]
    fn middle_pair<T: Copy + Ord>(items: &[T; N]) -> (T, T) {
        fixed::middle_pair::<Self, T, N>(items, T::lt)
    }

    /// Like [`middle_pair`](Self::middle_pair), but orders the items with a comparison function.
    #[inline]
    #[must_use]
    fn middle_pair_by<T: Copy>(
        items: &[T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) -> (T, T) {
        fixed::middle_pair::<Self, T, N>(items, by(compare_items))
    }

    /// Like [`middle_pair`](Self::middle_pair), but orders the items by a key, which is computed for each comparison.
    #[inline]
    #[must_use]
    fn middle_pair_by_key<T: Copy, K: Ord>(items: &[T; N], key: impl FnMut(&T) -> K) -> (T, T) {
        fixed::middle_pair::<Self, T, N>(items, by_key(key))
    }
}

impl<S: StaticSorter<N>, const N: usize> MiddlePair<N> for S {}
