//! The functions of a static sorter.

use core::cmp::Ordering;

use super::comparator::{by, by_key};
use super::compile::{Choice, Constants, Median, Nth, Selection};
use super::fixed;
use super::kernel::Buffer;
use crate::Graph;

/// A sorter of `N` items, made by [`static_sorter!`](crate::static_sorter). The macro also gives the sorter all of
/// these items as its own, so the trait is needed only to be generic over sorters.
///
/// No function panics, allocates, or takes more than 2.2 KiB of stack on a 32-bit target when optimized. If the keys
/// break the graph's promise, or the comparator is no total order or panics, a sort leaves some permutation of the
/// items, and a selection returns one of them.
///
/// ```
/// use unitopsort::{Graph, StaticSorter, static_sorter};
///
/// fn spread<S: StaticSorter<N>, const N: usize>(mut readings: [i32; N]) -> i32 {
///     S::sort_unstable(&mut readings);
///     readings[N - 1] - readings[0]
/// }
///
/// static_sorter! { struct Pairs = Graph::runs(&[2, 2]); }
/// assert_eq!(spread::<Pairs, 4>([3, 9, 1, 4]), 8);
/// ```
pub trait StaticSorter<const N: usize>: Constants<N> + Sized {
    /// The number of items.
    const LEN: usize = N;

    /// What the sorter knows.
    const GRAPH: Graph<'static> = Self::SOURCE;

    /// `Some(k)` if [`sort_unstable`](Self::sort_unstable) is a network: it makes the same `k` exchanges whatever the
    /// keys, each a comparison of two fixed places and a swap if they are out of order. `None` if its work depends on
    /// the keys.
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Window = Graph::grid(3, 3); }
    /// const _: () = assert!(matches!(Window::EXCHANGES, Some(..=8)));
    /// ```
    const EXCHANGES: Option<usize> = Choice::<Self, N>::EXCHANGES;

    /// The same for [`median`](Self::median).
    const MEDIAN_EXCHANGES: Option<usize> = Selection::<Self, Median, N>::EXCHANGES;

    /// Sorts the items. For a shape, equal items keep their order. For any graph, equal items keep every edge.
    ///
    /// O(n log n) comparisons at worst, and fewer the more is known. Once half of the items outgrow a buffer of
    /// 1.25 KiB, moves grow to O(n log² n): see [`sort_with_buffer`](Self::sort_with_buffer).
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Streams = Graph::runs(&[3, 2]); }
    /// let mut readings = [10, 30, 50, 20, 40];
    /// Streams::sort(&mut readings);
    /// assert_eq!(readings, [10, 20, 30, 40, 50]);
    /// ```
    #[inline]
    fn sort<T: Copy + Ord>(items: &mut [T; N]) {
        fixed::sort::<Self, T, N>(items, T::lt);
    }

    /// Like [`sort`](Self::sort), with a comparator that gets two items.
    #[inline]
    fn sort_by<T: Copy>(items: &mut [T; N], compare_items: impl FnMut(&T, &T) -> Ordering) {
        fixed::sort::<Self, T, N>(items, by(compare_items));
    }

    /// Like [`sort`](Self::sort), by a key that is worked out for each comparison.
    #[inline]
    fn sort_by_key<T: Copy, K: Ord>(items: &mut [T; N], key: impl FnMut(&T) -> K) {
        fixed::sort::<Self, T, N>(items, by_key(key));
    }

    /// Sorts the items, and may reorder equal ones. This is a network if [`EXCHANGES`](Self::EXCHANGES) says so, and
    /// otherwise the same as [`sort`](Self::sort).
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Window = Graph::grid(2, 3); }
    /// let mut pixels = [1, 4, 5, 2, 6, 7];
    /// Window::sort_unstable(&mut pixels);
    /// assert_eq!(pixels, [1, 2, 4, 5, 6, 7]);
    /// ```
    #[inline]
    fn sort_unstable<T: Copy + Ord>(items: &mut [T; N]) {
        fixed::sort_unstable::<Self, T, N>(items, T::lt);
    }

    /// Like [`sort_unstable`](Self::sort_unstable), with a comparator that gets two items.
    #[inline]
    fn sort_unstable_by<T: Copy>(
        items: &mut [T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) {
        fixed::sort_unstable::<Self, T, N>(items, by(compare_items));
    }

    /// Like [`sort_unstable`](Self::sort_unstable), by a key that is worked out for each comparison.
    #[inline]
    fn sort_unstable_by_key<T: Copy, K: Ord>(items: &mut [T; N], key: impl FnMut(&T) -> K) {
        fixed::sort_unstable::<Self, T, N>(items, by_key(key));
    }

    /// Sorts the items stably even if they break the graph's promise, and returns whether they kept it, just as
    /// [`Graph::check`] would have found.
    ///
    /// If they did, this takes at most n more comparisons than [`sort`](Self::sort), and if not, O(n log n). Beyond
    /// 400 items, a grid or jitter of over 32 takes up to 2n more, and a list of more edges than items one per edge.
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Samples = Graph::jitter(6, 2); }
    /// let mut times = [11, 10, 12, 14, 13, 3]; // The clock jumped back.
    /// assert!(!Samples::sort_checked(&mut times));
    /// assert_eq!(times, [3, 10, 11, 12, 13, 14]);
    /// ```
    #[inline]
    fn sort_checked<T: Copy + Ord>(items: &mut [T; N]) -> bool {
        fixed::sort_checked::<Self, T, N>(items, T::lt)
    }

    /// Like [`sort_checked`](Self::sort_checked), with a comparator that gets two items.
    #[inline]
    fn sort_checked_by<T: Copy>(
        items: &mut [T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) -> bool {
        fixed::sort_checked::<Self, T, N>(items, by(compare_items))
    }

    /// Like [`sort_checked`](Self::sort_checked), by a key that is worked out for each comparison.
    #[inline]
    fn sort_checked_by_key<T: Copy, K: Ord>(items: &mut [T; N], key: impl FnMut(&T) -> K) -> bool {
        fixed::sort_checked::<Self, T, N>(items, by_key(key))
    }

    /// Like [`sort`](Self::sort), with the caller's buffer instead of one on the stack. Any length will do, even none.
    /// Half of `N` gives nearly full speed. What the buffer holds, before and after, means nothing.
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Halves = Graph::runs(&[1000, 1000]); }
    /// let mut items: [u64; 2000] = core::array::from_fn(|index| index as u64 % 1000);
    /// Halves::sort_with_buffer(&mut items, &mut [0; 1000]);
    /// assert!(items.is_sorted());
    /// ```
    #[inline]
    fn sort_with_buffer<T: Copy + Ord>(items: &mut [T; N], buffer: &mut [T]) {
        fixed::sort_with::<Self, T, N>(items, Buffer::lent(buffer), T::lt);
    }

    /// Like [`sort_with_buffer`](Self::sort_with_buffer), with a comparator that gets two items.
    #[inline]
    fn sort_with_buffer_by<T: Copy>(
        items: &mut [T; N],
        buffer: &mut [T],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) {
        fixed::sort_with::<Self, T, N>(items, Buffer::lent(buffer), by(compare_items));
    }

    /// Like [`sort_with_buffer`](Self::sort_with_buffer), by a key that is worked out for each comparison.
    #[inline]
    fn sort_with_buffer_by_key<T: Copy, K: Ord>(
        items: &mut [T; N],
        buffer: &mut [T],
        key: impl FnMut(&T) -> K,
    ) {
        fixed::sort_with::<Self, T, N>(items, Buffer::lent(buffer), by_key(key));
    }

    /// The item of rank `N / 2`: see [`select_nth`](Self::select_nth).
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Window = Graph::grid(3, 3); }
    /// assert_eq!(Window::median(&[1, 2, 7, 3, 4, 8, 5, 6, 9]), 5);
    /// ```
    #[inline]
    #[must_use]
    fn median<T: Copy + Ord>(items: &[T; N]) -> T {
        fixed::select::<Self, Median, T, N>(items, T::lt)
    }

    /// Like [`median`](Self::median), with a comparator that gets two items.
    #[inline]
    #[must_use]
    fn median_by<T: Copy>(items: &[T; N], compare_items: impl FnMut(&T, &T) -> Ordering) -> T {
        fixed::select::<Self, Median, T, N>(items, by(compare_items))
    }

    /// Like [`median`](Self::median), by a key that is worked out for each comparison.
    #[inline]
    #[must_use]
    fn median_by_key<T: Copy, K: Ord>(items: &[T; N], key: impl FnMut(&T) -> K) -> T {
        fixed::select::<Self, Median, T, N>(items, by_key(key))
    }

    /// The item that sorting would put at index `RANK`, or one equal to it. A rank out of range is a compile error. For
    /// one that is no constant, see [`slice::select_nth`](super::select_nth).
    ///
    /// Only the items that the graph allows that rank are compared: by a network if they are few, and otherwise
    /// about 2 to 4 times each. [The manual](crate::manual::medians) has the costs, and the worst case.
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Streams = Graph::runs(&[3, 2]); }
    /// assert_eq!(Streams::select_nth::<1, _>(&[10, 30, 50, 20, 40]), 20);
    /// ```
    #[inline]
    #[must_use]
    fn select_nth<const RANK: usize, T: Copy + Ord>(items: &[T; N]) -> T {
        fixed::select::<Self, Nth<RANK>, T, N>(items, T::lt)
    }

    /// Like [`select_nth`](Self::select_nth), with a comparator that gets two items.
    #[inline]
    #[must_use]
    fn select_nth_by<const RANK: usize, T: Copy>(
        items: &[T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) -> T {
        fixed::select::<Self, Nth<RANK>, T, N>(items, by(compare_items))
    }

    /// Like [`select_nth`](Self::select_nth), by a key that is worked out for each comparison.
    #[inline]
    #[must_use]
    fn select_nth_by_key<const RANK: usize, T: Copy, K: Ord>(
        items: &[T; N],
        key: impl FnMut(&T) -> K,
    ) -> T {
        fixed::select::<Self, Nth<RANK>, T, N>(items, by_key(key))
    }
}

impl<S: Constants<N>, const N: usize> StaticSorter<N> for S {}
