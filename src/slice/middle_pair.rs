//! Both middle items in one call.

use core::cmp::Ordering;

use super::comparator::{by, by_key};
use super::{StaticSorter, fixed};

/// Gives every static sorter the two middle items in one call, for a median that is their mean. Import it to use it.
///
/// ```
/// use unitopsort::slice::{MiddlePair, Unsorted};
///
/// let (lower, upper) = Unsorted::middle_pair(&[10_i32, 900, 14, 9]);
/// assert_eq!((lower, upper), (10, 14));
/// assert_eq!(lower.midpoint(upper), 12);
/// ```
// These are not items of `StaticSorter` or of the sorters, where they would clash with a user's own of the same names.
pub trait MiddlePair<const N: usize>: StaticSorter<N> {
    /// The items of ranks `(N - 1) / 2` and `N / 2`. If `N` is odd, both are the [median](StaticSorter::median).
    ///
    /// For up to 24 unsorted items this takes at most one exchange more than the median. It never takes much more than
    /// two selections.
    #[inline]
    #[must_use]
    fn middle_pair<T: Copy + Ord>(items: &[T; N]) -> (T, T) {
        fixed::middle_pair::<Self, T, N>(items, T::lt)
    }

    /// Like [`middle_pair`](Self::middle_pair), with a comparator that gets two items.
    #[inline]
    #[must_use]
    fn middle_pair_by<T: Copy>(
        items: &[T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) -> (T, T) {
        fixed::middle_pair::<Self, T, N>(items, by(compare_items))
    }

    /// Like [`middle_pair`](Self::middle_pair), by a key that is worked out for each comparison.
    #[inline]
    #[must_use]
    fn middle_pair_by_key<T: Copy, K: Ord>(items: &[T; N], key: impl FnMut(&T) -> K) -> (T, T) {
        fixed::middle_pair::<Self, T, N>(items, by_key(key))
    }
}

impl<S: StaticSorter<N>, const N: usize> MiddlePair<N> for S {}
