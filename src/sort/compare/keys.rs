//! The two forms in which a caller supplies keys: a slice of items, or a comparator over indices.
//!
//! Inside a sort, `None` means "stop". A function returns it when the caller's comparator fails. It would also return
//! it for an index that is out of bounds. No plan leads to such an index, but using `?` there keeps all panic code out
//! of `MergeSorter`.

use core::cmp::Ordering;

/// Compares vertices. Looking up a key is a separate step, so that a merge does it only once per item.
pub(in crate::sort) trait Keys {
    /// The data in which keys are looked up: the slice of items, or nothing if the keys are indices.
    type Items: Copy;
    type Key: Copy;

    fn items(&self) -> Self::Items;

    fn key(items: Self::Items, vertex: usize) -> Option<Self::Key>;

    fn compare(&mut self, a: Self::Key, b: Self::Key) -> Option<Ordering>;

    /// Whether `compare` has returned `None`.
    fn has_failed(&self) -> bool;
}

/// The items of a slice, with a comparator over them.
pub(in crate::sort) struct ItemKeys<'a, T, F> {
    pub(in crate::sort) items: &'a [T],
    pub(in crate::sort) compare: F,
}

impl<'a, T, F: FnMut(&'a T, &'a T) -> Ordering> Keys for ItemKeys<'a, T, F> {
    type Items = &'a [T];
    type Key = &'a T;

    #[inline(always)]
    fn items(&self) -> &'a [T] {
        self.items
    }

    #[inline(always)]
    fn key(items: &'a [T], vertex: usize) -> Option<&'a T> {
        items.get(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: &'a T, b: &'a T) -> Option<Ordering> {
        Some((self.compare)(a, b))
    }

    #[inline(always)]
    fn has_failed(&self) -> bool {
        false
    }
}

/// A comparator over vertex numbers, which may stop the sort.
pub(in crate::sort) struct IndexKeys<F> {
    compare: F,
    failed: bool,
}

impl<F: FnMut(usize, usize) -> Option<Ordering>> IndexKeys<F> {
    #[inline(always)]
    pub(in crate::sort) fn new(compare: F) -> Self {
        Self {
            compare,
            failed: false,
        }
    }
}

impl<F: FnMut(usize, usize) -> Option<Ordering>> Keys for IndexKeys<F> {
    type Items = ();
    type Key = usize;

    #[inline(always)]
    fn items(&self) {}

    #[inline(always)]
    fn key((): (), vertex: usize) -> Option<usize> {
        Some(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: usize, b: usize) -> Option<Ordering> {
        let ordering = (self.compare)(a, b);
        self.failed |= ordering.is_none();
        ordering
    }

    #[inline(always)]
    fn has_failed(&self) -> bool {
        self.failed
    }
}
