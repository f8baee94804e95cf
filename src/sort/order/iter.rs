//! The iterator over an order.

use core::iter::FusedIterator;
use core::{fmt, slice};

use crate::sort::buffers::OrderBuffer;
use crate::storage::Word;

/// An iterator over the vertex numbers of an [`Order`](crate::Order), from first to last. Each step is O(1).
#[must_use = "iterators are lazy"]
pub struct OrderIter<'a, B: OrderBuffer + ?Sized = [u16]> {
    /// The next vertices that are contiguous in memory, so that most steps only advance a slice iterator. The other
    /// fields describe the vertices after these.
    segment: slice::Iter<'a, B::Word>,
    listed: &'a [B::Word],
    ranks: &'a [B::Word],
    path: &'a [B::Word],
    /// How many entries of `listed` and of `path` have been taken from the front. Taking from the back shortens the
    /// slices.
    listed_done: usize,
    path_done: usize,
}

impl<'a, B: OrderBuffer + ?Sized> OrderIter<'a, B> {
    #[inline]
    pub(super) fn new(listed: &'a [B::Word], ranks: &'a [B::Word], path: &'a [B::Word]) -> Self {
        Self {
            segment: [].iter(),
            listed,
            ranks,
            path,
            listed_done: 0,
            path_done: 0,
        }
    }

    /// Takes the next vertices that are contiguous in memory.
    #[inline]
    pub(super) fn next_segment(&mut self) -> Option<&'a [B::Word]> {
        let (listed_done, path_done) = (self.listed_done, self.path_done);
        let mut listed_end = self.listed.len();
        if path_done < self.path.len() {
            let path_end = self
                .ranks
                .get(listed_done)
                .map_or(self.path.len(), |rank| rank.widen() - listed_done);
            if path_end > path_done {
                self.path_done = path_end;
                return self.path.get(path_done..path_end);
            }
            listed_end = listed_done + 1;
        }
        self.listed_done = listed_end;
        self.listed
            .get(listed_done..listed_end)
            .filter(|segment| !segment.is_empty())
    }
}

impl<B: OrderBuffer + ?Sized> Iterator for OrderIter<'_, B> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.segment.as_slice().is_empty() {
            self.segment = self.next_segment()?.iter();
        }
        self.segment.next().map(|vertex| vertex.widen())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.segment.len()
            + (self.listed.len() - self.listed_done)
            + (self.path.len() - self.path_done);
        (len, Some(len))
    }

    #[inline]
    fn fold<A, F: FnMut(A, usize) -> A>(mut self, mut total: A, mut step: F) -> A {
        let mut segment = self.segment.as_slice();
        loop {
            for vertex in segment {
                total = step(total, vertex.widen());
            }
            match self.next_segment() {
                Some(next) => segment = next,
                None => return total,
            }
        }
    }
}

impl<B: OrderBuffer + ?Sized> DoubleEndedIterator for OrderIter<'_, B> {
    fn next_back(&mut self) -> Option<usize> {
        let end = self.listed.len() + self.path.len();
        let path_is_left = self.path_done < self.path.len();
        let vertex = if path_is_left && self.ranks.last().is_none_or(|rank| rank.widen() + 1 < end)
        {
            self.path.split_off_last()
        } else if self.listed_done < self.listed.len() {
            self.ranks.split_off_last();
            self.listed.split_off_last()
        } else {
            None
        };
        let vertex = vertex.or_else(|| self.segment.next_back())?;
        Some(vertex.widen())
    }
}

impl<B: OrderBuffer + ?Sized> ExactSizeIterator for OrderIter<'_, B> {}

impl<B: OrderBuffer + ?Sized> FusedIterator for OrderIter<'_, B> {}

impl<B: OrderBuffer + ?Sized> Clone for OrderIter<'_, B> {
    fn clone(&self) -> Self {
        Self {
            segment: self.segment.clone(),
            ..*self
        }
    }
}

impl<B: OrderBuffer + ?Sized> fmt::Debug for OrderIter<'_, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
