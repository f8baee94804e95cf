//! The result of a sort. It reads what a sorter left in its buffers. `iter` yields the vertex numbers, `flatten` writes
//! them as one list, and `permute` moves the items.

mod flatten;
mod iter;
mod permute;

use core::fmt;

pub(super) use flatten::{list_backwards, spread};
pub use iter::OrderIter;
pub(super) use permute::follow_cycles;
use permute::{append_missing, insert_from_back, insertion_is_faster};

use super::buffers::{Buffers, OrderBuffer};
use crate::Error;
use crate::storage::{Word, prefix, prefix_mut};

/// The slice of the plan's path that an order refers to.
#[derive(Clone, Copy)]
pub(super) struct Path<'a, W> {
    pub(super) vertices: &'a [W],
    /// Whether the vertex numbers are known to be ascending.
    pub(super) is_ascending: bool,
}

impl<W> Path<'_, W> {
    pub(super) const NONE: Self = Self {
        vertices: &[],
        is_ascending: false,
    };
}

/// The result of a sort: the vertex numbers, in ascending order of their keys. After `largest` the order is descending.
///
/// A vertex number is the index of an item. Read the numbers with [`iter`](Self::iter) or [`get`](Self::get), or move
/// the items with [`permute`](Self::permute). An order borrows the sorter and the plan, but not the items.
///
/// If nearly all items lie on one sorted path of the graph, the order refers to the plan for that path and stores only
/// the other items. That is why a sort can take fewer than `n` steps.
///
/// ```
/// use unitopsort::{Graph, MergeSorter, Plan};
///
/// let plan = Plan::<4>::from_graph(&Graph::sorted_plus(3, 1))?;
/// let mut items = ["ant", "cat", "dog", "bee"];
/// let mut sorter = MergeSorter::<4>::new();
/// let mut order = sorter.sort(&plan, &items)?;
///
/// assert_eq!(order.get(1), Some(3));
/// assert!(order.iter().eq([0, 3, 1, 2]));
/// order.permute(&mut items)?;
/// assert_eq!(items, ["ant", "bee", "cat", "dog"]);
/// # Ok::<(), unitopsort::Error>(())
/// ```
#[must_use = "a sort does not move the items: read the order, or call `permute`"]
pub struct Order<'a, B: OrderBuffer + ?Sized = [u16]> {
    /// The first `listed` entries are the vertices that are not on `path`, in order.
    vertices: &'a mut B,
    /// The rank of each listed vertex. Unused if `path` is empty.
    ranks: &'a mut B,
    listed: usize,
    /// The vertices that fill the remaining ranks, in order.
    path: &'a [B::Word],
    path_is_ascending: bool,
    /// The number of vertices in the plan. After `smallest` or `largest`, the order may be shorter than this.
    planned: usize,
}

impl<'a, B: OrderBuffer + ?Sized> Order<'a, B> {
    #[inline]
    pub(super) fn new(
        buffers: Buffers<&'a mut B>,
        listed: usize,
        path: Path<'a, B::Word>,
        planned: usize,
    ) -> Self {
        Self {
            vertices: buffers.main,
            ranks: buffers.spare,
            listed,
            path: path.vertices,
            path_is_ascending: path.is_ascending,
            planned,
        }
    }

    /// Returns the number of vertices in the order, in O(1). After `smallest` or `largest`, it is at most their
    /// `count`.
    #[must_use]
    pub fn len(&self) -> usize {
        self.listed + self.path.len()
    }

    /// Returns whether the order has no vertices, in O(1).
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns an iterator over the vertex numbers, in order. Each step is O(1), from either end.
    #[inline]
    pub fn iter(&self) -> OrderIter<'_, B> {
        OrderIter::new(self.listed(), self.ranks(), self.path)
    }

    /// Returns the vertex at position `rank`, counted from 0, or `None` if the order is shorter. It takes O(log n) and
    /// makes no comparison.
    #[must_use]
    pub fn get(&self, rank: usize) -> Option<usize> {
        let vertex = if self.path.is_empty() {
            self.listed().get(rank)
        } else {
            match self.ranks().binary_search_by_key(&rank, |r| r.widen()) {
                Ok(index) => self.listed().get(index),
                Err(listed_before) => self.path.get(rank.wrapping_sub(listed_before)),
            }
        };
        vertex.map(|vertex| vertex.widen())
    }

    /// Copies the vertex numbers into `indices`, in order. It takes O(`len`).
    ///
    /// ```
    /// use unitopsort::{Graph, MergeSorter, Plan};
    ///
    /// let plan = Plan::<3>::from_graph(&Graph::runs(&[2, 1]))?;
    /// let mut indices = [0; 3];
    /// MergeSorter::<3>::new().sort(&plan, &[1, 9, 5])?.write_to(&mut indices)?;
    /// assert_eq!(indices, [0, 2, 1]);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Error::WrongLength`] unless `indices` is as long as the order.
    pub fn write_to(&self, indices: &mut [usize]) -> Result<(), Error> {
        Error::check_length(self.len(), indices.len())?;
        let (mut segments, mut rest) = (self.iter(), indices);
        while let Some(segment) = segments.next_segment()
            && let Some(room) = rest.split_off_mut(..segment.len())
        {
            for (index, vertex) in room.iter_mut().zip(segment) {
                *index = vertex.widen();
            }
        }
        Ok(())
    }

    /// Moves `items` into this order. It takes O(n) swaps and makes no comparison.
    ///
    /// The order itself does not change, so you can apply it to several parallel slices. After `smallest` or `largest`,
    /// the items that are not in the order go to the back, unsorted.
    ///
    /// # Errors
    ///
    /// Returns [`Error::WrongLength`] unless there is one item for each vertex of the plan, or [`Error::OutOfMemory`]
    /// if a growable sorter cannot grow to the plan's size. No item has moved in either case.
    pub fn permute<T>(&mut self, items: &mut [T]) -> Result<(), Error> {
        Error::check_length(self.planned, items.len())?;
        self.vertices.grow_to(self.planned)?;
        self.ranks.grow_to(self.planned)?;
        if self.adds_few_to_sorted_front() && self.permute_new_items(items).is_some() {
            return Ok(());
        }
        spread(
            self.vertices.words_mut(),
            prefix(self.ranks.words(), self.listed),
            self.path,
        );
        (self.listed, self.path) = (self.len(), &[]);
        let sources = prefix_mut(self.vertices.words_mut(), items.len());
        let scratch = prefix_mut(self.ranks.words_mut(), items.len());
        append_missing(sources, self.listed, scratch);
        for (copy, source) in scratch.iter_mut().zip(sources) {
            *copy = *source;
        }
        follow_cycles(scratch, items);
        Ok(())
    }

    /// Whether the slice starts with the path, in order, and only a few other items follow it.
    fn adds_few_to_sorted_front(&self) -> bool {
        let is_front =
            |last: &B::Word| self.path_is_ascending && last.widen() + 1 == self.path.len();
        self.path.last().is_some_and(is_front)
            && self.len() == self.planned
            && insertion_is_faster(self.listed, self.path.len())
    }

    /// Sorts the items that follow the path, and inserts them into it. If the buffer has no room for that, it returns
    /// `None` and moves no item.
    fn permute_new_items<T>(&mut self, items: &mut [T]) -> Option<()> {
        let (listed, free) = self
            .vertices
            .words_mut()
            .split_at_mut_checked(self.listed)?;
        let sources = free.get_mut(..listed.len())?;
        for (source, vertex) in sources.iter_mut().zip(listed) {
            *source = Word::narrow(vertex.widen().wrapping_sub(self.path.len()));
        }
        follow_cycles(sources, items.get_mut(self.path.len()..)?);
        insert_from_back(self.ranks(), items);
        Some(())
    }

    #[inline]
    fn listed(&self) -> &[B::Word] {
        prefix(self.vertices.words(), self.listed)
    }

    #[inline]
    fn ranks(&self) -> &[B::Word] {
        prefix(self.ranks.words(), self.listed)
    }
}

impl<'o, B: OrderBuffer + ?Sized> IntoIterator for &'o Order<'_, B> {
    type Item = usize;
    type IntoIter = OrderIter<'o, B>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, B: OrderBuffer + ?Sized> IntoIterator for Order<'a, B> {
    type Item = usize;
    type IntoIter = OrderIter<'a, B>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        let (vertices, ranks): (&'a B, &'a B) = (self.vertices, self.ranks);
        OrderIter::new(
            prefix(vertices.words(), self.listed),
            prefix(ranks.words(), self.listed),
            self.path,
        )
    }
}

impl<B: OrderBuffer + ?Sized> fmt::Debug for Order<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

#[cfg(feature = "defmt")]
impl<B: OrderBuffer + ?Sized> defmt::Format for Order<'_, B> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "[");
        for (rank, vertex) in self.iter().enumerate() {
            defmt::write!(
                f,
                "{=str}{=usize}",
                if rank > 0 { ", " } else { "" },
                vertex
            );
        }
        defmt::write!(f, "]");
    }
}
