//! The functions of a static sorter.

use core::cmp::Ordering;

use super::comparator::{by, by_key};
use super::compile::{Median, Nth, Sealed, SelectStrategy, SortStrategy};
use super::fixed;
use super::kernel::Buffer;
use crate::Graph;

/// The functions and constants of a static sorter for arrays of `N` items.
///
/// This trait is sealed. It is implemented by each type that [`static_sorter!`](crate::static_sorter) declares, and by
/// [`Unsorted`](super::Unsorted). Those types also have every item of the trait as an inherent item, so you need the
/// trait only to write code that is generic over sorters.
///
/// No function panics or allocates. In an optimized build for a 32-bit target, each has a [fixed limit on its
/// stack](crate::manual::slices#memory).
///
/// Every function is right for any keys, and is quick if they agree with the graph. A [trusted](Graph::trusted) graph
/// gives up that check. If the comparator is not a total order, the result is unspecified. No item is lost, even if the
/// comparator panics.
///
/// ```
/// use unitopsort::{Graph, StaticSorter, static_sorter};
///
/// fn spread<S: StaticSorter<N>, const N: usize>(mut readings: [i32; N]) -> u32 {
///     S::sort_unstable(&mut readings);
///     readings[N - 1].abs_diff(readings[0])
/// }
///
/// static_sorter! { struct TwoRuns = Graph::runs(&[2, 2]); }
/// assert_eq!(spread::<TwoRuns, 4>([3, 9, 1, 4]), 8);
/// assert_eq!(spread::<TwoRuns, 4>([0, i32::MAX, i32::MIN, 0]), u32::MAX);
/// ```
pub trait StaticSorter<const N: usize>: Sealed<N> + Sized {
    /// The number of items.
    const LEN: usize = N;

    /// The graph with which the sorter was declared.
    const GRAPH: Graph<'static> = Self::SOURCE;

    /// `Some(k)` if [`sort_unstable`](Self::sort_unstable) is a sorting network of `k` exchanges, and `None` if its
    /// work depends on the keys.
    ///
    /// An *exchange* compares the items at two fixed indices, and swaps them if they are out of order. A network makes
    /// the same exchanges for any keys, so its time has a tight bound. Unless the graph is [trusted](Graph::trusted) or
    /// has no edge, `N - 1` comparisons then check the result, and keys that contradict the graph take longer.
    ///
    /// ```
    /// # use unitopsort::{Graph, static_sorter};
    /// static_sorter! { struct Window = Graph::grid(3, 3).trusted(); }
    /// const _: () = assert!(matches!(Window::EXCHANGES, Some(..=8)));
    /// ```
    const EXCHANGES: Option<usize> = SortStrategy::<Self, N>::EXCHANGES;

    /// `Some(k)` if [`median`](Self::median) is a network of `k` [exchanges](Self::EXCHANGES), and `None` if its work
    /// depends on the keys. Unless the graph is [trusted](Graph::trusted) or has no edge, a check of the edges may come
    /// first, and keys that contradict them take longer.
    const MEDIAN_EXCHANGES: Option<usize> = SelectStrategy::<Self, Median, N>::EXCHANGES;

    /// Sorts the items stably.
    ///
    /// If the graph is a shape, such as [`Graph::runs`], equal items keep their order, or get the opposite order if the
    /// graph is [reversed](Graph::reversed). With a list of edges, they end in an order that agrees with every edge,
    /// which need not be their original order.
    ///
    /// It takes O(n log n) comparisons at worst, and fewer if the graph says more. If half of the items do not fit in
    /// its buffer of at most 1.25 KiB, it takes up to O(n log² n) moves, which
    /// [`sort_with_buffer`](Self::sort_with_buffer) avoids. So may keys that contradict the graph.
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

    /// Like [`sort`](Self::sort), but orders the items with a comparison function.
    #[inline]
    fn sort_by<T: Copy>(items: &mut [T; N], compare_items: impl FnMut(&T, &T) -> Ordering) {
        fixed::sort::<Self, T, N>(items, by(compare_items));
    }

    /// Like [`sort`](Self::sort), but orders the items by a key, which is computed for each comparison.
    #[inline]
    fn sort_by_key<T: Copy, K: Ord>(items: &mut [T; N], key: impl FnMut(&T) -> K) {
        fixed::sort::<Self, T, N>(items, by_key(key));
    }

    /// Sorts the items, and may reorder equal ones. It runs a network if [`EXCHANGES`](Self::EXCHANGES) is `Some`, and
    /// is otherwise the same as [`sort`](Self::sort).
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

    /// Like [`sort_unstable`](Self::sort_unstable), but orders the items with a comparison function.
    #[inline]
    fn sort_unstable_by<T: Copy>(
        items: &mut [T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) {
        fixed::sort_unstable::<Self, T, N>(items, by(compare_items));
    }

    /// Like [`sort_unstable`](Self::sort_unstable), but orders the items by a key, which is computed for each
    /// comparison.
    #[inline]
    fn sort_unstable_by_key<T: Copy, K: Ord>(items: &mut [T; N], key: impl FnMut(&T) -> K) {
        fixed::sort_unstable::<Self, T, N>(items, by_key(key));
    }

    /// Like [`sort`](Self::sort), but also returns whether the keys agreed with the graph, as [`Graph::check`] would
    /// have reported before the sort. It checks a [trusted](Graph::trusted) graph too.
    ///
    /// The check takes at most n comparisons, or 2n for a grid or a jitter distance over 32, or one for each edge of a
    /// list.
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

    /// Like [`sort_checked`](Self::sort_checked), but orders the items with a comparison function.
    #[inline]
    fn sort_checked_by<T: Copy>(
        items: &mut [T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) -> bool {
        fixed::sort_checked::<Self, T, N>(items, by(compare_items))
    }

    /// Like [`sort_checked`](Self::sort_checked), but orders the items by a key, which is computed for each comparison.
    #[inline]
    fn sort_checked_by_key<T: Copy, K: Ord>(items: &mut [T; N], key: impl FnMut(&T) -> K) -> bool {
        fixed::sort_checked::<Self, T, N>(items, by_key(key))
    }

    /// Like [`sort`](Self::sort), but uses your buffer instead of one on the stack.
    ///
    /// The buffer may have any length, and may be empty. A length of `N / 2` gives nearly full speed. Its contents are
    /// ignored, and are unspecified afterwards.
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
        fixed::sort_with::<Self, T, N>(items, Buffer::borrowed(buffer), T::lt);
    }

    /// Like [`sort_with_buffer`](Self::sort_with_buffer), but orders the items with a comparison function.
    #[inline]
    fn sort_with_buffer_by<T: Copy>(
        items: &mut [T; N],
        buffer: &mut [T],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) {
        fixed::sort_with::<Self, T, N>(items, Buffer::borrowed(buffer), by(compare_items));
    }

    /// Like [`sort_with_buffer`](Self::sort_with_buffer), but orders the items by a key, which is computed for each
    /// comparison.
    #[inline]
    fn sort_with_buffer_by_key<T: Copy, K: Ord>(
        items: &mut [T; N],
        buffer: &mut [T],
        key: impl FnMut(&T) -> K,
    ) {
        fixed::sort_with::<Self, T, N>(items, Buffer::borrowed(buffer), by_key(key));
    }

    /// Returns the median, which is the item of rank `N / 2`. If `N` is even, that is the larger of the two middle
    /// items. The cost is that of [`select_nth`](Self::select_nth).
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

    /// Like [`median`](Self::median), but orders the items with a comparison function.
    #[inline]
    #[must_use]
    fn median_by<T: Copy>(items: &[T; N], compare_items: impl FnMut(&T, &T) -> Ordering) -> T {
        fixed::select::<Self, Median, T, N>(items, by(compare_items))
    }

    /// Like [`median`](Self::median), but orders the items by a key, which is computed for each comparison.
    #[inline]
    #[must_use]
    fn median_by_key<T: Copy, K: Ord>(items: &[T; N], key: impl FnMut(&T) -> K) -> T {
        fixed::select::<Self, Median, T, N>(items, by_key(key))
    }

    /// Returns the item that sorting would put at index `RANK`, or an equal one. The array is only read.
    ///
    /// A rank that is out of range is a compile error. If the rank is not a constant, use
    /// [`slice::select_nth`](super::select_nth).
    ///
    /// Once the keys are checked, items that the graph excludes from that rank are skipped. If few items remain, a
    /// network compares them. Otherwise each takes 2 to 4 comparisons on average. [The manual](crate::manual::medians)
    /// has the worst case.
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

    /// Like [`select_nth`](Self::select_nth), but orders the items with a comparison function.
    #[inline]
    #[must_use]
    fn select_nth_by<const RANK: usize, T: Copy>(
        items: &[T; N],
        compare_items: impl FnMut(&T, &T) -> Ordering,
    ) -> T {
        fixed::select::<Self, Nth<RANK>, T, N>(items, by(compare_items))
    }

    /// Like [`select_nth`](Self::select_nth), but orders the items by a key, which is computed for each comparison.
    #[inline]
    #[must_use]
    fn select_nth_by_key<const RANK: usize, T: Copy, K: Ord>(
        items: &[T; N],
        key: impl FnMut(&T) -> K,
    ) -> T {
        fixed::select::<Self, Nth<RANK>, T, N>(items, by_key(key))
    }
}

impl<S: Sealed<N>, const N: usize> StaticSorter<N> for S {}
