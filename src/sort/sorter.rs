//! The methods that all four sorters share.

use core::cmp::Ordering;

use super::buffers::{Buffers, OrderBuffer};
use super::compare::{IndexKeys, ItemKeys, Keys};
use super::limit::{Limit, Unlimited};
use super::order::{Order, Path, list_backwards};
use crate::plan::{Tables, Ties};
use crate::{Error, TrySortError};

/// A sorter for plans of type `P`.
///
/// This trait is sealed. [`MergeSorter`](crate::MergeSorter) and [`HeapSorter`](crate::HeapSorter) implement it, and so
/// do their two versions in the `growable` module. Use it as a bound to write a function that takes any of them. You do
/// not need to import it to call a sorter, because each sorter also has these methods as its own.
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

    /// Returns the order of `items`. See [`MergeSorter::sort`](crate::MergeSorter::sort).
    #[inline]
    fn sort<'a, T: Ord>(
        &'a mut self,
        plan: &'a P,
        items: &[T],
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_items(
            plan,
            Unlimited,
            ItemKeys {
                items,
                compare: T::cmp,
            },
        )
    }

    /// Sorts with a comparator that gets two **indices**. See [`MergeSorter::sort_by`](crate::MergeSorter::sort_by).
    #[inline]
    fn sort_by<'a>(
        &'a mut self,
        plan: &'a P,
        mut compare_indices: impl FnMut(usize, usize) -> Ordering,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_keys(
            plan,
            Unlimited,
            IndexKeys::new(|a, b| Some(compare_indices(a, b))),
        )
    }

    /// Sorts by a key of each **item**. See [`MergeSorter::sort_by_key`](crate::MergeSorter::sort_by_key).
    #[inline]
    fn sort_by_key<'a, 'i, T, K: Ord>(
        &'a mut self,
        plan: &'a P,
        items: &'i [T],
        mut key: impl FnMut(&'i T) -> K,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_items(
            plan,
            Unlimited,
            ItemKeys {
                items,
                compare: |a, b| key(a).cmp(&key(b)),
            },
        )
    }

    /// Sorts with a comparator that gets two **indices** and may fail. See
    /// [`MergeSorter::try_sort_by`](crate::MergeSorter::try_sort_by).
    #[inline]
    fn try_sort_by<'a, E>(
        &'a mut self,
        plan: &'a P,
        mut compare_indices: impl FnMut(usize, usize) -> Result<Ordering, E>,
    ) -> Result<Order<'a, Self::Buffer>, TrySortError<E>> {
        let mut failure = None;
        let keys = IndexKeys::new(|a, b| {
            compare_indices(a, b)
                .map_err(|error| failure = Some(error))
                .ok()
        });
        let order = self.sort_keys(plan, Unlimited, keys)?;
        failure.map_or(Ok(order), |error| Err(TrySortError::Comparator(error)))
    }

    /// Returns the order of the `count` smallest items. See [`MergeSorter::smallest`](crate::MergeSorter::smallest).
    #[inline]
    fn smallest<'a, T: Ord>(
        &'a mut self,
        plan: &'a P,
        items: &[T],
        count: usize,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_items(
            plan,
            count,
            ItemKeys {
                items,
                compare: T::cmp,
            },
        )
    }

    /// Like `smallest`, with a comparator that gets two **indices**. See
    /// [`MergeSorter::smallest_by`](crate::MergeSorter::smallest_by).
    #[inline]
    fn smallest_by<'a>(
        &'a mut self,
        plan: &'a P,
        count: usize,
        mut compare_indices: impl FnMut(usize, usize) -> Ordering,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_keys(
            plan,
            count,
            IndexKeys::new(|a, b| Some(compare_indices(a, b))),
        )
    }

    /// Returns the order of the `count` largest items, largest first. See
    /// [`MergeSorter::largest`](crate::MergeSorter::largest).
    #[inline]
    fn largest<'a, T: Ord>(
        &'a mut self,
        plan: &'a P,
        items: &[T],
        count: usize,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        Error::check_length(Self::vertex_count(plan), items.len())?;
        let compare = T::cmp;
        self.sort_largest(plan, count, ItemKeys { items, compare })
    }

    /// Like `largest`, with a comparator that gets two **indices**. See
    /// [`MergeSorter::largest_by`](crate::MergeSorter::largest_by).
    #[inline]
    fn largest_by<'a>(
        &'a mut self,
        plan: &'a P,
        count: usize,
        mut compare_indices: impl FnMut(usize, usize) -> Ordering,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_largest(
            plan,
            count,
            IndexKeys::new(|a, b| Some(compare_indices(a, b))),
        )
    }
}

/// The private half of [`Sorter`]: access to a sorter's memory and algorithm. `impl_sorter!` implements it.
pub(super) trait Sealed<P, B: OrderBuffer + ?Sized> {
    fn vertex_count(plan: &P) -> usize;

    fn tables(plan: &P) -> Option<Tables<'_, B::Word>>;

    /// Makes sure that the sorter has enough memory for the plan.
    fn prepare(&mut self, plan: &P) -> Result<(), Error>;

    /// Sorts the first `count` vertices into the [`Buffers`], and returns how many vertices the main buffer lists.
    /// Returns `None` if the caller's comparator failed.
    fn sort_first(
        &mut self,
        plan: Tables<'_, B::Word>,
        count: impl Limit,
        keys: impl Keys,
    ) -> Option<usize>;

    /// Like [`sort_first`](Self::sort_first) without a limit, but it may leave the vertices before `first_rank`
    /// unsorted.
    fn sort_from(
        &mut self,
        plan: Tables<'_, B::Word>,
        first_rank: usize,
        keys: impl Keys,
    ) -> Option<usize>;

    fn buffers(&mut self) -> Buffers<&mut B>;

    #[inline(always)]
    fn sort_items<'a, 'i, T, F: FnMut(&'i T, &'i T) -> Ordering>(
        &'a mut self,
        plan: &'a P,
        count: impl Limit,
        keys: ItemKeys<'i, T, F>,
    ) -> Result<Order<'a, B>, Error> {
        Error::check_length(Self::vertex_count(plan), keys.items.len())?;
        self.sort_keys(plan, count, keys)
    }

    /// Runs a sort and wraps its result. The order is empty if the caller's comparator failed.
    #[inline(always)]
    fn sort_keys<'a>(
        &'a mut self,
        plan: &'a P,
        count: impl Limit,
        keys: impl Keys,
    ) -> Result<Order<'a, B>, Error> {
        self.prepare(plan)?;
        let (planned, mut listed, mut path) = (Self::vertex_count(plan), 0, Path::NONE);
        if let Some(tables) = Self::tables(plan)
            && let Some(len) = self.sort_first(tables, count, keys)
            && let Some(rest) = tables.layout.get(..count.cap(planned) - len)
        {
            listed = len;
            path = Path {
                vertices: rest,
                is_ascending: tables.ties == Ties::ByNumber,
            };
        }
        Ok(Order::new(self.buffers(), listed, path, planned))
    }

    fn sort_largest<'a>(
        &'a mut self,
        plan: &'a P,
        count: usize,
        keys: impl Keys,
    ) -> Result<Order<'a, B>, Error> {
        let planned = Self::vertex_count(plan);
        let count = count.min(planned);
        self.prepare(plan)?;
        self.buffers().main.grow_to(count)?;
        let sort = || {
            let tables = Self::tables(plan).filter(|_| count > 0)?;
            let listed = self.sort_from(tables, planned - count, keys)?;
            let path = tables.layout.get(..planned - listed)?;
            let Buffers { main, spare } = self.buffers();
            list_backwards(
                main.words_mut(),
                spare.words_mut(),
                listed,
                path,
                planned - count,
            )
        };
        let listed = sort().map_or(0, |()| count);
        Ok(Order::new(self.buffers(), listed, Path::NONE, planned))
    }
}
