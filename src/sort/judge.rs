//! Decides which of two vertices comes first: from the plan if it knows, else from the keys, else by rank.

use core::hint::cold_path;

use super::keys::Keys;
use crate::plan::{Hints, Record};
use crate::storage::Word;

pub(super) struct Judge<'a, W, K> {
    pub(super) keys: K,
    pub(super) records: &'a [Record<W>],
}

/// A vertex whose key has been looked up.
#[derive(Clone, Copy)]
pub(super) struct Item<W, Key> {
    pub(super) vertex: W,
    key: Key,
}

impl<'a, W: Word, K: Keys> Judge<'a, W, K> {
    /// `None` only for a vertex outside the plan. Callers then give up quietly, which keeps panics out of the binary.
    #[inline(always)]
    pub(super) fn item(&self, vertex: W) -> Option<Item<W, K::Key>> {
        Self::item_in(self.keys.table(), vertex)
    }

    #[inline(always)]
    pub(super) fn item_in(table: K::Table, vertex: W) -> Option<Item<W, K::Key>> {
        let key = K::key(table, vertex.widen())?;
        Some(Item { vertex, key })
    }

    #[inline(always)]
    pub(super) fn record(&self, vertex: W) -> Option<&'a Record<W>> {
        self.records.get(vertex.widen())
    }

    /// Whether `a` comes before `b`. They must not both lie on the longest path, where ranks repeat.
    #[inline(always)]
    pub(super) fn precedes(
        &mut self,
        a: Item<W, K::Key>,
        b: Item<W, K::Key>,
        hints: Hints,
    ) -> Result<bool, K::Error> {
        if hints != Hints::None
            && let (Some(a), Some(b)) = (self.record(a.vertex), self.record(b.vertex))
        {
            // Ranks are topological, so only the lower can be known to come first.
            let a_is_lower = a[0] < b[0];
            let (lower, higher) = if a_is_lower { (a, b) } else { (b, a) };
            if is_known_before(lower, higher, hints) {
                return Ok(a_is_lower);
            }
        }
        // Two tests compile to two branches on one comparison, where a `match` first builds the `Ordering`.
        let ordering = self.keys.compare(a.key, b.key)?;
        Ok(ordering.is_lt() || !ordering.is_gt() && self.has_lower_rank(a.vertex, b.vertex))
    }

    #[inline(always)]
    pub(super) fn has_lower_rank(&self, a: W, b: W) -> bool {
        cold_path();
        matches!((self.record(a), self.record(b)), (Some(a), Some(b)) if a[0] < b[0])
    }
}

#[inline(always)]
fn is_known_before<W: Word>(lower: &Record<W>, higher: &Record<W>, hints: Hints) -> bool {
    if hints == Hints::Windows {
        // Some vertex of the path lies between them.
        return lower[2] < higher[1];
    }
    let mask = lower[1].widen() as u32 | (lower[2].widen() as u32) << 16;
    let distance = higher[0].widen().wrapping_sub(lower[0].widen());
    mask >> distance.min(31) & 1 != 0
}
