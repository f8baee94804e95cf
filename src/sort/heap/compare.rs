//! The ways in which the heap compares two vertices. Each has its own copy of the inner loops that use it.

use crate::hint::{PREDICTS_BRANCHES, goes_first, keep_in_place};
use crate::plan::{Hints, Records};
use crate::sort::compare::{Keys, RankAndMask, VertexComparator, order_from_hints, wins_tie};
use crate::storage::Word;

/// A vertex and its key.
pub(super) type Entry<K> = (usize, <K as Keys>::Key);

/// Looks up a vertex's key. It returns `None` only for [`Word::NONE`], which marks an empty leaf.
///
/// Each inner loop takes `items` as an argument of its own, so that the optimizer can see that they do not change.
#[inline]
pub(super) fn entry<W: Word, K: Keys>(items: K::Items, vertex: usize) -> Option<Entry<K>> {
    // `W::NONE` is out of bounds for a slice of items, so only keys without a bounds check need a test for it.
    let checks_bounds = K::key(items, usize::MAX).is_none();
    let key = K::key(items, vertex)?;
    (checks_bounds || vertex != W::NONE.widen()).then_some((vertex, key))
}

pub(super) trait Method<W>: Copy {
    /// Whether `a` comes before `b`, or `None` if the caller's comparator failed.
    fn precedes<K: Keys>(
        self,
        comparator: &mut VertexComparator<'_, W, K>,
        a: Entry<K>,
        b: Entry<K>,
    ) -> Option<bool>;
}

/// Compares by the keys alone.
#[derive(Clone, Copy)]
pub(super) struct ByKeys;

impl<W: Word> Method<W> for ByKeys {
    #[inline(always)]
    fn precedes<K: Keys>(
        self,
        comparator: &mut VertexComparator<'_, W, K>,
        a: Entry<K>,
        b: Entry<K>,
    ) -> Option<bool> {
        if PREDICTS_BRANCHES {
            return by_keys(comparator, a, b);
        }
        let ordering = comparator.keys.compare(a.1, b.1)?;
        // On a microcontroller, a call for ties would take half of the loop's registers. So would loading their rule
        // before the loop.
        Some(goes_first(
            ordering,
            #[inline(always)]
            || {
                let VertexComparator { records, ties, .. } = keep_in_place(comparator);
                wins_tie(records, ties, W::narrow(a.0), W::narrow(b.0))
            },
        ))
    }
}

/// Compares by the masks in these records first, and then by the keys.
#[derive(Clone, Copy)]
pub(super) struct ByMasks<'a, W>(pub(super) Records<'a, W>);

impl<W: Word> Method<W> for ByMasks<'_, W> {
    #[inline(always)]
    fn precedes<K: Keys>(
        self,
        comparator: &mut VertexComparator<'_, W, K>,
        a: Entry<K>,
        b: Entry<K>,
    ) -> Option<bool> {
        let mask = |vertex| self.0.of(W::narrow(vertex)).map(RankAndMask::new);
        mask(a.0)?.precedes(mask(b.0)?, || by_keys(comparator, a, b))
    }
}

/// Compares by any kind of hints, or none. It is smaller and slower than the other two methods.
impl<W: Word> Method<W> for Hints {
    fn precedes<K: Keys>(
        self,
        comparator: &mut VertexComparator<'_, W, K>,
        a: Entry<K>,
        b: Entry<K>,
    ) -> Option<bool> {
        if self != Hints::None
            && let Some(known) =
                from_hints(comparator.records, self, W::narrow(a.0), W::narrow(b.0))
        {
            return Some(known);
        }
        by_keys(comparator, a, b)
    }
}

/// Breaks a tie out of line. Otherwise the optimizer would turn the caller's conditional moves into a branch.
#[inline(always)]
fn by_keys<W: Word, K: Keys>(
    comparator: &mut VertexComparator<'_, W, K>,
    a: Entry<K>,
    b: Entry<K>,
) -> Option<bool> {
    let ordering = comparator.keys.compare(a.1, b.1)?;
    Some(goes_first(ordering, || {
        comparator.break_tie(W::narrow(a.0), W::narrow(b.0))
    }))
}

#[inline(never)]
fn from_hints<W: Word>(records: Records<'_, W>, hints: Hints, a: W, b: W) -> Option<bool> {
    order_from_hints(records.of(a)?, records.of(b)?, hints == Hints::Windows)
}
