//! The caller's keys, as the sorters see them.

use core::cmp::Ordering;
use core::convert::Infallible;

/// Something that compares vertices. Looking a key up is a step of its own, so that a merge does it once an item.
pub(super) trait Keys {
    type Key: Copy;
    type Error;

    /// `None` only for a vertex outside the plan, which no sorter asks about.
    fn key(&self, vertex: usize) -> Option<Self::Key>;

    fn compare(&mut self, a: Self::Key, b: Self::Key) -> Result<Ordering, Self::Error>;
}

/// The items of a slice, with a comparator over them.
pub(super) struct Items<'a, T, F>(pub(super) &'a [T], pub(super) F);

impl<'a, T, F: FnMut(&'a T, &'a T) -> Ordering> Keys for Items<'a, T, F> {
    type Key = &'a T;
    type Error = Infallible;

    #[inline(always)]
    fn key(&self, vertex: usize) -> Option<&'a T> {
        self.0.get(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: &'a T, b: &'a T) -> Result<Ordering, Infallible> {
        Ok(self.1(a, b))
    }
}

/// A comparator over vertex numbers.
pub(super) struct Numbers<F>(pub(super) F);

impl<E, F: FnMut(usize, usize) -> Result<Ordering, E>> Keys for Numbers<F> {
    type Key = usize;
    type Error = E;

    #[inline(always)]
    fn key(&self, vertex: usize) -> Option<usize> {
        Some(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: usize, b: usize) -> Result<Ordering, E> {
        self.0(a, b)
    }
}
