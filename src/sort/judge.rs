//! Decides which of two vertices comes first: from the plan if it knows, else from the keys, else by rank.

use core::cmp::Ordering;

use super::keys::Keys;
use crate::plan::Record;
use crate::storage::Word;

pub(super) struct Judge<'a, W, K> {
    pub(super) keys: K,
    pub(super) records: &'a [Record<W>],
}

impl<'a, W: Word, K: Keys> Judge<'a, W, K> {
    #[inline(always)]
    pub(super) fn record(&self, vertex: W) -> Option<&'a Record<W>> {
        self.records.get(vertex.widen())
    }

    /// Whether `a` comes before `b`, by one comparison. They must not both lie on the path, where ranks repeat.
    #[inline]
    pub(super) fn precedes(&mut self, a: W, b: W) -> Option<bool> {
        let table = self.keys.table();
        let ordering = self
            .keys
            .compare(K::key(table, a.widen())?, K::key(table, b.widen())?)?;
        // Two tests compile to two branches on one comparison, where a `match` first builds the `Ordering`.
        Some(ordering.is_lt() || !ordering.is_gt() && break_tie(&self.records, a, b))
    }
}

#[inline(always)]
pub(super) fn has_lower_rank<W: Word>(records: &[Record<W>], a: W, b: W) -> bool {
    matches!((records.get(a.widen()), records.get(b.widen())), (Some(a), Some(b)) if a[0] < b[0])
}

/// [`has_lower_rank`], kept out of its callers' way.
#[cold]
#[inline(never)]
fn break_tie<W: Word>(records: &&[Record<W>], a: W, b: W) -> bool {
    has_lower_rank(records, a, b)
}

/// A record whose hints are a mask.
#[derive(Clone, Copy)]
pub(super) struct Masked {
    rank: u32,
    mask: u32,
}

impl Masked {
    #[inline(always)]
    pub(super) fn new<W: Word>(&[rank, low, high]: &Record<W>) -> Self {
        Self {
            rank: rank.widen() as u32,
            mask: low.widen() as u32 | (high.widen() as u32) << 16,
        }
    }

    /// Whether this vertex comes first. Calls `compare` only if the masks do not know.
    #[inline(always)]
    pub(super) fn precedes(
        self,
        other: Self,
        compare: impl FnOnce() -> Option<Ordering>,
    ) -> Option<bool> {
        // A tie goes to the lower rank.
        Some(if self.rank < other.rank {
            self.knows(other) || compare()?.is_le()
        } else {
            !other.knows(self) && compare()?.is_lt()
        })
    }

    /// Whether this vertex is known to precede one of higher rank.
    #[inline(always)]
    fn knows(self, higher: Self) -> bool {
        let distance = higher.rank - self.rank;
        if distance < 31 {
            self.mask >> distance & 1 != 0
        } else {
            core::hint::cold_path();
            self.mask >> 31 != 0
        }
    }
}

/// Whether `a` comes before `b`, if their hints know.
#[inline(always)]
pub(super) fn known_order<W: Word>(a: &Record<W>, b: &Record<W>, windows: bool) -> Option<bool> {
    // Ranks are topological, so only the lower can be known to come first.
    let a_is_lower = a[0] < b[0];
    let (lower, higher) = if a_is_lower { (a, b) } else { (b, a) };
    let known = if windows {
        // Some vertex of the path lies between them.
        lower[2] < higher[1]
    } else {
        Masked::new(lower).knows(Masked::new(higher))
    };
    known.then_some(a_is_lower)
}
