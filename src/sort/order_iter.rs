//! Walking an order.

use core::iter::FusedIterator;
use core::{fmt, slice};

use crate::storage::{Buffer, Word, suffix};

/// The vertex numbers of an [`Order`](crate::Order), smallest key first. Each step is O(1).
#[must_use = "iterators are lazy"]
pub struct OrderIter<'a, B: Buffer + ?Sized = [u16]> {
    /// The vertices that come next, so that most steps are a slice's. The other fields describe those after them.
    stretch: slice::Iter<'a, B::Word>,
    listed: &'a [B::Word],
    ranks: &'a [B::Word],
    path: &'a [B::Word],
    /// The rank of the first vertex after `stretch`.
    rank: usize,
}

impl<'a, B: Buffer + ?Sized> OrderIter<'a, B> {
    #[inline]
    pub(super) fn new(listed: &'a [B::Word], ranks: &'a [B::Word], path: &'a [B::Word]) -> Self {
        Self {
            stretch: [].iter(),
            listed,
            ranks,
            path,
            rank: 0,
        }
    }

    /// Takes the next vertices that lie together in memory. Empty only at the end.
    #[inline]
    fn next_stretch(&mut self) -> &'a [B::Word] {
        let gap = match self.ranks.first() {
            Some(rank) => rank.widen().wrapping_sub(self.rank),
            None => self.path.len(),
        };
        let stretch = if self.path.is_empty() {
            core::mem::take(&mut self.listed)
        } else if gap == 0 {
            self.ranks = suffix(self.ranks, 1);
            self.listed.split_off(..1).unwrap_or_default()
        } else {
            self.path.split_off(..gap).unwrap_or_default()
        };
        self.rank += stretch.len();
        stretch
    }
}

impl<B: Buffer + ?Sized> Iterator for OrderIter<'_, B> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.stretch.as_slice().is_empty() {
            self.stretch = self.next_stretch().iter();
        }
        self.stretch.next().map(|vertex| vertex.widen())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.stretch.len() + self.listed.len() + self.path.len();
        (len, Some(len))
    }

    #[inline]
    fn fold<A, F: FnMut(A, usize) -> A>(mut self, mut total: A, mut step: F) -> A {
        let mut stretch = self.stretch.as_slice();
        loop {
            for vertex in stretch {
                total = step(total, vertex.widen());
            }
            stretch = self.next_stretch();
            if stretch.is_empty() {
                return total;
            }
        }
    }
}

impl<B: Buffer + ?Sized> DoubleEndedIterator for OrderIter<'_, B> {
    fn next_back(&mut self) -> Option<usize> {
        let end = self.rank + self.listed.len() + self.path.len();
        let listed_last = self.ranks.last().is_some_and(|r| r.widen() + 1 == end);
        let vertex = if listed_last || self.path.is_empty() {
            self.ranks.split_off_last();
            self.listed.split_off_last()
        } else {
            self.path.split_off_last()
        };
        let vertex = vertex.or_else(|| self.stretch.next_back())?;
        Some(vertex.widen())
    }
}

impl<B: Buffer + ?Sized> ExactSizeIterator for OrderIter<'_, B> {}

impl<B: Buffer + ?Sized> FusedIterator for OrderIter<'_, B> {}

impl<B: Buffer + ?Sized> Clone for OrderIter<'_, B> {
    fn clone(&self) -> Self {
        Self {
            stretch: self.stretch.clone(),
            ..*self
        }
    }
}

impl<B: Buffer + ?Sized> fmt::Debug for OrderIter<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
