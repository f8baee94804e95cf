//! The methods of the sorters.

use core::cmp::Ordering;

use super::buffers::OrderBuffer;
use super::compare::{IndexKeys, Keys, by_key, by_ord};
use super::inner::SorterInner;
use super::limit::{Limit, Unlimited};
use super::order::Order;
use crate::plan::PlanInner;
use crate::{Error, TrySortError};

/// Writes the methods for plans of type `$plan`. They are in the trait for generic code, and also inherent, so that
/// other code needs no import. An inherent method takes the plan's memory as one more type parameter.
macro_rules! methods {
    ($visibility:vis fn<$($memory:ident)?>($plan:ty)) => {
        /// Returns the order of `items`, where item `v` is vertex `v` of the plan. The items do not move until you
        /// call [`Order::permute`]. [`MergeSorter`](crate::MergeSorter) and [`HeapSorter`](crate::HeapSorter) give the
        /// costs and examples.
        ///
        /// The sort is stable if every edge goes from a lower to a higher vertex number. That is true of the graphs
        /// from `Graph::runs`, `grid`, `sorted_plus`, `jitter` and `unsorted`. For other graphs, equal items come in a
        /// fixed order that agrees with every edge, and that is the same for both sorters.
        ///
        /// If the items contradict the graph, or their order is not total, the result is unspecified, but it still
        /// contains each vertex exactly once.
        ///
        /// # Errors
        ///
        /// Every method that takes `items` returns [`Error::WrongLength`] unless there is one per vertex. Every method
        /// returns [`Error::PlanTooLarge`] if the plan does not fit in a fixed or borrowed sorter, and
        /// [`Error::OutOfMemory`] if a growable sorter cannot allocate.
        #[inline]
        $visibility fn sort<'a, T: Ord, $($memory)?>(
            &'a mut self, plan: &'a $plan, items: &[T],
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            Error::check_length(Self::vertex_count(plan), items.len())?;
            self.sort_keys(plan, Unlimited, by_ord(items))
        }

        /// Like [`sort`](Self::sort), with a comparator that gets two **indices**, not two items.
        ///
        /// Write `|a, b| keys[a].cmp(&keys[b])`. `|a, b| a.cmp(&b)` compiles too, but compares only the indices.
        #[inline]
        $visibility fn sort_by<'a, $($memory)?>(
            &'a mut self, plan: &'a $plan, mut compare_indices: impl FnMut(usize, usize) -> Ordering,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            self.sort_keys(plan, Unlimited, IndexKeys::new(|a, b| Some(compare_indices(a, b))))
        }

        /// Like [`sort`](Self::sort), but compares a key of each **item**. It calls `key` about twice per comparison.
        #[inline]
        $visibility fn sort_by_key<'a, 'i, T, K: Ord, $($memory)?>(
            &'a mut self, plan: &'a $plan, items: &'i [T], key: impl FnMut(&'i T) -> K,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            Error::check_length(Self::vertex_count(plan), items.len())?;
            self.sort_keys(plan, Unlimited, by_key(items, key))
        }

        /// Like [`sort_by`](Self::sort_by), with a comparator that gets two **indices** and may fail.
        ///
        /// The sort stops at the first failure, and the sorter can be used again.
        ///
        /// # Errors
        ///
        /// Returns [`TrySortError::Comparator`] with the comparator's error, or [`TrySortError::Rejected`] with an
        /// error of [`sort`](Self::sort).
        #[inline]
        $visibility fn try_sort_by<'a, E, $($memory)?>(
            &'a mut self, plan: &'a $plan, mut compare_indices: impl FnMut(usize, usize) -> Result<Ordering, E>,
        ) -> Sorted<'a, Self, $plan, TrySortError<E>> $(where Self: Sorter<PlanInner<$memory>>)? {
            let mut failure = None;
            let keys = IndexKeys::new(|a, b| compare_indices(a, b).map_err(|error| failure = Some(error)).ok());
            let order = self.sort_keys(plan, Unlimited, keys)?;
            failure.map_or(Ok(order), |error| Err(TrySortError::Comparator(error)))
        }

        /// Returns the first `count` vertices of [`sort`](Self::sort)'s order, or all of them if there are fewer. A
        /// smaller `count` takes fewer comparisons.
        #[inline]
        $visibility fn smallest<'a, T: Ord, $($memory)?>(
            &'a mut self, plan: &'a $plan, items: &[T], count: usize,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            Error::check_length(Self::vertex_count(plan), items.len())?;
            self.sort_keys(plan, count, by_ord(items))
        }

        /// Like [`smallest`](Self::smallest), with a comparator that gets two **indices**.
        #[inline]
        $visibility fn smallest_by<'a, $($memory)?>(
            &'a mut self, plan: &'a $plan, count: usize, mut compare_indices: impl FnMut(usize, usize) -> Ordering,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            self.sort_keys(plan, count, IndexKeys::new(|a, b| Some(compare_indices(a, b))))
        }

        /// Like [`smallest`](Self::smallest), but compares a key of each **item**.
        #[inline]
        $visibility fn smallest_by_key<'a, 'i, T, K: Ord, $($memory)?>(
            &'a mut self, plan: &'a $plan, items: &'i [T], count: usize, key: impl FnMut(&'i T) -> K,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            Error::check_length(Self::vertex_count(plan), items.len())?;
            self.sort_keys(plan, count, by_key(items, key))
        }

        /// Returns the last `count` vertices of [`sort`](Self::sort)'s order, **largest first**, or all of them if
        /// there are fewer. It takes the same plan as `sort`. Pass `usize::MAX` to get the whole order descending.
        ///
        /// With a `MergeSorter`, a smaller `count` takes fewer comparisons. A `HeapSorter` always sorts everything
        /// here. To save comparisons with it, call [`smallest_by`](Self::smallest_by) with a reversed comparator and
        /// the plan of the [reversed](crate::Graph::reversed) graph.
        #[inline]
        $visibility fn largest<'a, T: Ord, $($memory)?>(
            &'a mut self, plan: &'a $plan, items: &[T], count: usize,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            Error::check_length(Self::vertex_count(plan), items.len())?;
            self.sort_largest(plan, count, by_ord(items))
        }

        /// Like [`largest`](Self::largest), with a comparator that gets two **indices**.
        #[inline]
        $visibility fn largest_by<'a, $($memory)?>(
            &'a mut self, plan: &'a $plan, count: usize, mut compare_indices: impl FnMut(usize, usize) -> Ordering,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            self.sort_largest(plan, count, IndexKeys::new(|a, b| Some(compare_indices(a, b))))
        }

        /// Like [`largest`](Self::largest), but compares a key of each **item**.
        #[inline]
        $visibility fn largest_by_key<'a, 'i, T, K: Ord, $($memory)?>(
            &'a mut self, plan: &'a $plan, items: &'i [T], count: usize, key: impl FnMut(&'i T) -> K,
        ) -> Sorted<'a, Self, $plan> $(where Self: Sorter<PlanInner<$memory>>)? {
            Error::check_length(Self::vertex_count(plan), items.len())?;
            self.sort_largest(plan, count, by_key(items, key))
        }
    };
}

/// The result of the sorter `S` on a plan of type `P`. The docs show what it stands for.
type Sorted<'a, S, P, E = Error> = Result<Order<'a, <S as Sorter<P>>::Buffer>, E>;

impl<A, B> SorterInner<A, B> {
    methods!(pub fn<S>(PlanInner<S>));
}

/// A sorter for plans of type `P`.
///
/// This trait is sealed. [`MergeSorter`](crate::MergeSorter) and [`HeapSorter`](crate::HeapSorter) implement it, in
/// every kind of memory. Use it as a bound to write a function that takes any of them. You do not need to import it to
/// call a sorter, because each sorter also has these methods as its own.
///
/// ```
/// use unitopsort::{Error, Graph, HeapSorter, MergeSorter, Plan, Sorter};
///
/// fn sort_in_place<P>(sorter: &mut impl Sorter<P>, plan: &P, items: &mut [i32]) -> Result<(), Error> {
///     sorter.sort(plan, items)?.permute(items)
/// }
///
/// let plan = Plan::<4>::from_graph(&Graph::runs(&[2, 2]))?;
/// let (mut first, mut second) = ([1, 3, 2, 4], [7, 8, 5, 6]);
/// sort_in_place(&mut MergeSorter::<4>::new(), &plan, &mut first)?;
/// sort_in_place(&mut HeapSorter::<4>::new(), &plan, &mut second)?;
/// assert_eq!((first, second), ([1, 2, 3, 4], [5, 6, 7, 8]));
/// # Ok::<(), Error>(())
/// ```
#[expect(
    private_bounds,
    reason = "the private supertrait seals this trait, and hides its own methods"
)]
pub trait Sorter<P>: Sealed<P, <Self as Sorter<P>>::Buffer> {
    /// The kind of array that holds the sorter's [`Order`].
    type Buffer: OrderBuffer + ?Sized;

    methods!(fn<>(P));
}

/// The private half of [`Sorter`].
pub(super) trait Sealed<P, B: OrderBuffer + ?Sized> {
    fn vertex_count(plan: &P) -> usize;

    /// Sorts the first `count` vertices. The order is empty if the caller's comparator failed.
    fn sort_keys<'a>(
        &'a mut self,
        plan: &'a P,
        count: impl Limit,
        keys: impl Keys,
    ) -> Result<Order<'a, B>, Error>;

    fn sort_largest<'a>(
        &'a mut self,
        plan: &'a P,
        count: usize,
        keys: impl Keys,
    ) -> Result<Order<'a, B>, Error>;
}
