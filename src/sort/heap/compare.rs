//! The two comparators that `HeapSorter` gives to the heap: one for parts without hints, and one for parts with hints.

use core::cmp::Ordering;

use crate::heap::batch::BatchComparator;
use crate::plan::{Hints, Record};
use crate::sort::compare::{Keys, VertexComparator, order_from_hints};
use crate::storage::Word;

/// Compares the vertices of a part without hints, by their keys.
pub(super) struct ByKeys<'c, 'a, W, K: Keys> {
    comparator: &'c mut VertexComparator<'a, W, K>,
    /// A copy of [`Keys::items`], which can stay in registers.
    items: K::Items,
}

impl<'c, 'a, W, K: Keys> ByKeys<'c, 'a, W, K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(comparator: &'c mut VertexComparator<'a, W, K>) -> Self {
        let items = comparator.keys.items();
        Self { comparator, items }
    }
}

impl<W: Word, K: Keys> BatchComparator<W> for ByKeys<'_, '_, W, K> {
    type Key = K::Key;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&self, vertex: W) -> Option<K::Key> {
        // `W::NONE` is out of bounds for a slice of items, so only keys without a bounds check need a test for it.
        let checks_bounds = K::key(self.items, usize::MAX).is_none();
        K::key(self.items, vertex.widen()).filter(|_| checks_bounds || vertex != W::NONE)
    }

    #[inline(always)]
    fn reborrow(&mut self) -> impl BatchComparator<W> {
        ByKeys::new(self.comparator)
    }

    /// The heap cannot stop in the middle of an operation. So after the caller's comparator has failed, this returns
    /// `Less` without calling it again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare(&mut self, a: K::Key, b: K::Key) -> Ordering {
        if self.comparator.keys.has_failed() {
            return Ordering::Less;
        }
        self.comparator.keys.compare(a, b).unwrap_or(Ordering::Less)
    }

    #[inline(always)]
    fn wins_tie(&self, a: W, b: W) -> bool {
        self.comparator.break_tie(a, b)
    }
}

/// Compares the vertices of a part with masks or windows: by those hints first, and then by their keys.
pub(super) struct ByHints<'c, 'a, W, K: Keys> {
    by_keys: ByKeys<'c, 'a, W, K>,
    windows: bool,
}

impl<'c, 'a, W, K: Keys> ByHints<'c, 'a, W, K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(comparator: &'c mut VertexComparator<'a, W, K>, hints: Hints) -> Self {
        Self {
            by_keys: ByKeys::new(comparator),
            windows: hints == Hints::Windows,
        }
    }
}

impl<'a, W: Word, K: Keys> BatchComparator<W> for ByHints<'_, 'a, W, K> {
    type Key = (Record<'a, W>, K::Key);

    /// `W::NONE` has no record, so this returns `None` for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&self, vertex: W) -> Option<Self::Key> {
        let record = self.by_keys.comparator.records.of(vertex)?;
        Some((record, K::key(self.by_keys.items, vertex.widen())?))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reborrow(&mut self) -> impl BatchComparator<W> {
        ByHints {
            by_keys: ByKeys::new(self.by_keys.comparator),
            windows: self.windows,
        }
    }

    #[inline]
    fn compare(&mut self, a: Self::Key, b: Self::Key) -> Ordering {
        match order_from_hints(a.0, b.0, self.windows) {
            Some(true) => Ordering::Less,
            Some(false) => Ordering::Greater,
            None => self.by_keys.compare(a.1, b.1),
        }
    }

    #[inline(always)]
    fn wins_tie(&self, a: W, b: W) -> bool {
        self.by_keys.wins_tie(a, b)
    }
}
