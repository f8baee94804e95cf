//! The caller's keys, as the sorters see them.

use core::cmp::Ordering;
use core::convert::Infallible;

/// Something that compares vertices. Looking a key up is a step of its own, so that a merge does it once an item.
pub(super) trait Keys {
    /// What looking keys up takes, apart from the comparator: at most two words, so that it can stay in registers.
    type Table: Copy;
    type Key: Copy;
    type Error;

    fn table(&self) -> Self::Table;

    /// `None` only for a vertex outside the plan, which no sorter asks about.
    fn key(table: Self::Table, vertex: usize) -> Option<Self::Key>;

    fn compare(&mut self, a: Self::Key, b: Self::Key) -> Result<Ordering, Self::Error>;
}

/// The items of a slice, with a comparator over them.
pub(super) struct Items<'a, T, F>(pub(super) &'a [T], pub(super) F);

impl<'a, T, F: FnMut(&'a T, &'a T) -> Ordering> Keys for Items<'a, T, F> {
    type Table = &'a [T];
    type Key = &'a T;
    type Error = Infallible;

    #[inline(always)]
    fn table(&self) -> &'a [T] {
        self.0
    }

    #[inline(always)]
    fn key(items: &'a [T], vertex: usize) -> Option<&'a T> {
        items.get(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: &'a T, b: &'a T) -> Result<Ordering, Infallible> {
        Ok(self.1(a, b))
    }
}

/// A comparator over vertex numbers.
pub(super) struct Numbers<F>(pub(super) F);

impl<E, F: FnMut(usize, usize) -> Result<Ordering, E>> Keys for Numbers<F> {
    type Table = ();
    type Key = usize;
    type Error = E;

    #[inline(always)]
    fn table(&self) {}

    #[inline(always)]
    fn key((): (), vertex: usize) -> Option<usize> {
        Some(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: usize, b: usize) -> Result<Ordering, E> {
        self.0(a, b)
    }
}
