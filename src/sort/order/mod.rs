//! The result of a sort. In: what a sorter left in its buffers. Out: vertex numbers (`iter`), a plain list of
//! them (`flatten`), or moved items (`permute`).

mod flatten;
mod iter;
mod permute;

use core::fmt;

pub(super) use flatten::list_backwards;
use flatten::spread;
pub use iter::OrderIter;
use permute::{append_missing, are_few, follow_cycles, insert_from_back};

use super::buffers::{Buffers, OrderBuffer};
use crate::Error;
use crate::storage::{Word, prefix, prefix_mut};

/// The stretch of the plan's path that an order refers to.
#[derive(Clone, Copy)]
pub(super) struct Path<'a, W> {
    pub(super) vertices: &'a [W],
    /// Whether their numbers are known to rise.
    pub(super) rises: bool,
}

impl<W> Path<'_, W> {
    pub(super) const NONE: Self = Self {
        vertices: &[],
        rises: false,
    };
}

/// The vertex numbers in ascending order of their keys, or descending after `largest`. It borrows the sorter and the
/// plan, but not the items.
///
/// Most of a long sorted path needs no work, so an order refers to the plan for it and lists only the other items.
/// That is what lets a sort cost less than `n`.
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
    path_rises: bool,
    /// The size of the plan, which is more than the order's length after `smallest` or `largest`.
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
            path_rises: path.rises,
            planned,
        }
    }

    /// The number of vertices: all of the plan's, or those asked of `smallest` or `largest`. O(1).
    #[must_use]
    pub fn len(&self) -> usize {
        self.listed + self.path.len()
    }

    /// Whether there is no vertex. O(1).
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The vertex numbers, in order. O(1) each, from either end.
    #[inline]
    pub fn iter(&self) -> OrderIter<'_, B> {
        OrderIter::new(self.listed(), self.ranks(), self.path)
    }

    /// The vertex with `rank` others before it, if there is one. O(log n), and no comparison.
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

    /// Copies the vertex numbers into `indices`, in order. O(`len`).
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless `indices` is as long as the order.
    pub fn write_to(&self, indices: &mut [usize]) -> Result<(), Error> {
        Error::check_length(self.len(), indices.len())?;
        let (mut stretches, mut rest) = (self.iter(), indices);
        while let Some(stretch) = stretches.next_stretch()
            && let Some(room) = rest.split_off_mut(..stretch.len())
        {
            for (index, vertex) in room.iter_mut().zip(stretch) {
                *index = vertex.widen();
            }
        }
        Ok(())
    }

    /// Moves `items` into this order, by swaps alone, with no comparison. O(n).
    ///
    /// The order itself does not change, so it can permute several parallel slices. After `smallest` or `largest`, the
    /// items that it left out go to the back, unsorted.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless there is one item for each vertex of the plan. [`Error::OutOfMemory`] if a
    /// growable sorter cannot grow to the plan's size. No item has moved then.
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

    /// Whether the path is the front of the slice as it stands, and a few listed vertices are all the rest.
    fn adds_few_to_sorted_front(&self) -> bool {
        let is_front = |last: &B::Word| self.path_rises && last.widen() + 1 == self.path.len();
        self.path.last().is_some_and(is_front)
            && self.len() == self.planned
            && are_few(self.listed, self.path.len())
    }

    /// Sorts the items behind the path, and inserts them. `None`, with no item moved, if there is no room to work in.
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
