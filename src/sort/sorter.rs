//! The methods that all four sorters share.

use core::cmp::Ordering;

use super::buffers::{Buffers, OrderBuffer};
use super::compare::{Items, Keys, Numbers};
use super::count::{All, Count};
use super::order::{Order, Path, list_backwards};
use crate::plan::{Tables, Ties};
use crate::{Error, TrySortError};

/// Any of the four sorters, for plans of type `P`. It is sealed.
///
/// Each sorter has these methods without an import. The trait is for code that leaves the choice to its caller:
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
    reason = "it seals the trait, and keeps the engine's methods out of reach"
)]
pub trait Sorter<P>: Sealed<P, <Self as Sorter<P>>::Buffer> {
    /// What its [`Order`] is held in.
    type Buffer: OrderBuffer + ?Sized;

    /// As [`MergeSorter::sort`](crate::MergeSorter::sort).
    #[inline]
    fn sort<'a, T: Ord>(
        &'a mut self,
        plan: &'a P,
        items: &[T],
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_items(
            plan,
            All,
            Items {
                items,
                compare: T::cmp,
            },
        )
    }

    /// As [`MergeSorter::sort_by`](crate::MergeSorter::sort_by): the comparator gets two **indices**.
    #[inline]
    fn sort_by<'a>(
        &'a mut self,
        plan: &'a P,
        mut compare_indices: impl FnMut(usize, usize) -> Ordering,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_keys(plan, All, Numbers::new(|a, b| Some(compare_indices(a, b))))
    }

    /// As [`MergeSorter::sort_by_key`](crate::MergeSorter::sort_by_key): `key` gets an **item**.
    #[inline]
    fn sort_by_key<'a, 'i, T, K: Ord>(
        &'a mut self,
        plan: &'a P,
        items: &'i [T],
        mut key: impl FnMut(&'i T) -> K,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        self.sort_items(
            plan,
            All,
            Items {
                items,
                compare: |a, b| key(a).cmp(&key(b)),
            },
        )
    }

    /// As [`MergeSorter::try_sort_by`](crate::MergeSorter::try_sort_by): the comparator gets two **indices**.
    #[inline]
    fn try_sort_by<'a, E>(
        &'a mut self,
        plan: &'a P,
        mut compare_indices: impl FnMut(usize, usize) -> Result<Ordering, E>,
    ) -> Result<Order<'a, Self::Buffer>, TrySortError<E>> {
        let mut failure = None;
        let keys = Numbers::new(|a, b| {
            compare_indices(a, b)
                .map_err(|error| failure = Some(error))
                .ok()
        });
        let order = self.sort_keys(plan, All, keys)?;
        failure.map_or(Ok(order), |error| Err(TrySortError::Comparator(error)))
    }

    /// As [`MergeSorter::smallest`](crate::MergeSorter::smallest).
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
            Items {
                items,
                compare: T::cmp,
            },
        )
    }

    /// As [`MergeSorter::smallest_by`](crate::MergeSorter::smallest_by): the comparator gets two **indices**.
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
            Numbers::new(|a, b| Some(compare_indices(a, b))),
        )
    }

    /// As [`MergeSorter::largest`](crate::MergeSorter::largest).
    #[inline]
    fn largest<'a, T: Ord>(
        &'a mut self,
        plan: &'a P,
        items: &[T],
        count: usize,
    ) -> Result<Order<'a, Self::Buffer>, Error> {
        Error::check_length(Self::vertex_count(plan), items.len())?;
        let compare = T::cmp;
        self.sort_largest(plan, count, Items { items, compare })
    }

    /// As [`MergeSorter::largest_by`](crate::MergeSorter::largest_by): the comparator gets two **indices**.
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
            Numbers::new(|a, b| Some(compare_indices(a, b))),
        )
    }
}

/// What differs between the sorters: their memory, and the algorithm that works in it.
pub(super) trait Sealed<P, B: OrderBuffer + ?Sized> {
    fn vertex_count(plan: &P) -> usize;

    fn tables(plan: &P) -> Option<Tables<'_, B::Word>>;

    /// Makes room for the plan, or refuses it.
    fn prepare(&mut self, plan: &P) -> Result<(), Error>;

    /// Fills the [`Buffers`], and returns how many vertices it listed. `None` if the keys stopped it.
    fn sort_first(
        &mut self,
        plan: Tables<'_, B::Word>,
        count: impl Count,
        keys: impl Keys,
    ) -> Option<usize>;

    /// Like [`sort_first`](Self::sort_first) on everything, but free to leave what comes before `first_rank` out of order.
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
        count: impl Count,
        keys: Items<'i, T, F>,
    ) -> Result<Order<'a, B>, Error> {
        Error::check_length(Self::vertex_count(plan), keys.items.len())?;
        self.sort_keys(plan, count, keys)
    }

    /// The order is empty if the keys stopped the sort.
    #[inline(always)]
    fn sort_keys<'a>(
        &'a mut self,
        plan: &'a P,
        count: impl Count,
        keys: impl Keys,
    ) -> Result<Order<'a, B>, Error> {
        self.prepare(plan)?;
        let (planned, mut listed, mut path) = (Self::vertex_count(plan), 0, Path::NONE);
        if let Some(tables) = Self::tables(plan)
            && let Some(len) = self.sort_first(tables, count, keys)
            && let Some(rest) = tables.layout.get(..count.limit(planned) - len)
        {
            listed = len;
            path = Path {
                vertices: rest,
                rises: tables.ties == Ties::ByNumber,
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
