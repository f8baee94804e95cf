//! Compares two vertices: by the plan's hints if they decide it, then by the keys, and then by the plan's rule for
//! ties.

use super::keys::Keys;
use crate::hint::goes_first;
use crate::plan::{Mask, Record, Records, Tables, Ties};
use crate::storage::Word;

/// The caller's keys, together with the parts of the plan that make their order strict.
pub(in crate::sort) struct VertexComparator<'a, W, K> {
    pub(in crate::sort) keys: K,
    pub(in crate::sort) records: Records<'a, W>,
    pub(in crate::sort) ties: Ties,
}

impl<'a, W: Word, K: Keys> VertexComparator<'a, W, K> {
    #[inline(always)]
    pub(in crate::sort) fn new(plan: &Tables<'a, W>, keys: K) -> Self {
        Self {
            keys,
            records: plan.records,
            ties: plan.ties,
        }
    }

    /// Whether `a` comes before `b`, by one comparison. They must not both lie on the path, because vertices of the
    /// path can share a rank, and a tie between them could not be broken.
    #[inline]
    pub(in crate::sort) fn precedes(&mut self, a: W, b: W) -> Option<bool> {
        let items = self.keys.items();
        let (a_key, b_key) = (K::key(items, a.widen())?, K::key(items, b.widen())?);
        self.key_precedes((a, a_key), (b, b_key))
    }

    /// Like [`precedes`](Self::precedes), but a processor that predicts branches has to branch only on a tie.
    #[inline(always)]
    pub(in crate::sort) fn precedes_without_branch(&mut self, a: W, b: W) -> Option<bool> {
        let items = self.keys.items();
        let (a_key, b_key) = (K::key(items, a.widen())?, K::key(items, b.widen())?);
        let ordering = self.keys.compare(a_key, b_key)?;
        Some(goes_first(ordering, move || self.break_tie(a, b)))
    }

    /// Like [`precedes`](Self::precedes), for vertices whose keys have already been looked up.
    #[inline(always)]
    pub(in crate::sort) fn key_precedes(
        &mut self,
        (a, a_key): (W, K::Key),
        (b, b_key): (W, K::Key),
    ) -> Option<bool> {
        let ordering = self.keys.compare(a_key, b_key)?;
        // These two tests compile to two branches on one comparison. A `match` would first build the `Ordering`.
        Some(ordering.is_lt() || !ordering.is_gt() && self.break_tie(a, b))
    }

    /// Calls [`wins_tie`] out of line, because ties are rare.
    #[cold]
    #[inline(never)]
    pub(in crate::sort) fn break_tie(&self, a: W, b: W) -> bool {
        wins_tie(&self.records, &self.ties, a, b)
    }
}

/// Whether `a` comes before `b` when their keys are equal. It takes references, so that a merge loop needs only two
/// registers for them.
#[inline(always)]
pub(in crate::sort) fn wins_tie<W: Word>(
    records: &Records<'_, W>,
    ties: &Ties,
    a: W,
    b: W,
) -> bool {
    match ties {
        Ties::ByNumber => a < b,
        Ties::ByRank => {
            matches!((records.of(a), records.of(b)), (Some(a), Some(b)) if a.rank() < b.rank())
        }
    }
}

/// The record of a vertex whose hints are a mask, loaded into registers.
#[derive(Clone, Copy)]
pub(in crate::sort) struct RankAndMask {
    rank: u32,
    mask: Mask,
}

impl RankAndMask {
    #[inline(always)]
    pub(in crate::sort) fn new<W: Word>(record: Record<'_, W>) -> Self {
        Self {
            rank: record.rank().widen() as u32,
            mask: record.mask(),
        }
    }

    /// Whether this vertex comes first. Calls `compare` only if the masks do not decide it.
    #[inline(always)]
    pub(in crate::sort) fn precedes(
        self,
        other: Self,
        compare: impl FnOnce() -> Option<bool>,
    ) -> Option<bool> {
        if self.rank < other.rank {
            if self.mask_precedes(other) {
                return Some(true);
            }
        } else if other.mask_precedes(self) {
            return Some(false);
        }
        compare()
    }

    /// Whether the mask says that this vertex precedes `higher`, which has a higher rank.
    #[inline(always)]
    fn mask_precedes(self, higher: Self) -> bool {
        self.mask.precedes(higher.rank - self.rank)
    }
}

/// Whether `a` comes before `b`, or `None` if their hints do not decide it.
#[inline(always)]
pub(in crate::sort) fn order_from_hints<W: Word>(
    a: Record<'_, W>,
    b: Record<'_, W>,
    windows: bool,
) -> Option<bool> {
    // The ranks are a topological order, so the graph can only say that the vertex of lower rank comes first.
    let a_is_lower = a.rank() < b.rank();
    let (lower, higher) = if a_is_lower { (a, b) } else { (b, a) };
    let known = if windows {
        lower.window().ends_before(higher.window())
    } else {
        RankAndMask::new(lower).mask_precedes(RankAndMask::new(higher))
    };
    known.then_some(a_is_lower)
}
