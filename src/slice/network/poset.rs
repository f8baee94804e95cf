//! What is known of the order of a few items, as rows of bits.

use crate::slice::candidates::{Candidates, Ranks};
use crate::slice::known::Known;

/// The most wires in a network.
pub(crate) const WIRES: usize = u64::BITS as usize;

/// The bits of the wires `start..end`, of which there is at least one.
pub(super) const fn bits(start: usize, end: usize) -> u64 {
    u64::MAX >> (WIRES - (end - start)) << start
}

/// A partial order on wires, in which only lower wires come before a wire.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Poset {
    pub(crate) len: usize,
    /// For each wire, a bit for each other wire that is known to be no greater, by any path.
    pub(crate) before: [u64; WIRES],
    /// For each wire, the index in the slice of the item on it.
    pub(crate) index: [u16; WIRES],
    /// How many items have no wire because they come before all the ranks that are wanted.
    pub(crate) below: usize,
}

impl Poset {
    pub(crate) const EMPTY: Self = Self {
        len: 0,
        before: [0; WIRES],
        index: [0; WIRES],
        below: 0,
    };

    /// The candidates for those ranks, unless they are too many. For all ranks, wire `i` has item `i`.
    pub(crate) const fn of_shape(known: Known<'_>, ranks: Ranks) -> Option<Self> {
        let mut poset = Self::EMPTY;
        let mut candidates = Candidates::new(known, ranks);
        if ranks.lowest < ranks.highest {
            candidates.stride = 1;
        }
        while let Some(window) = candidates.next() {
            if poset.len + window.len > WIRES {
                return None;
            }
            let first = poset.len;
            while poset.len < first + window.len {
                let index = window.start + (poset.len - first) * candidates.stride;
                let mut wire = 0;
                while wire < poset.len {
                    let earlier = poset.index[wire] as usize;
                    let comes_before = match known {
                        Known::Grid { columns } => {
                            earlier < index && earlier % columns <= index % columns
                        }
                        Known::Jitter { distance } => index - earlier >= distance,
                        _ => window.is_sorted && wire >= first,
                    };
                    poset.before[poset.len] |= (comes_before as u64) << wire;
                    wire += 1;
                }
                poset.index[poset.len] = index as u16;
                poset.len += 1;
            }
        }
        poset.below = candidates.below;
        Some(poset)
    }

    /// Only the candidates for those ranks.
    pub(crate) const fn around(&self, ranks: Ranks) -> Self {
        let mut kept = Self::EMPTY;
        let mut old_wire = [0; WIRES];
        let mut wire = 0;
        while wire < self.len {
            if self.after(wire).count_ones() as usize >= self.len - ranks.lowest {
                kept.below += 1;
            } else if self.before[wire].count_ones() as usize <= ranks.highest {
                let mut earlier = 0;
                while earlier < kept.len {
                    kept.before[kept.len] |=
                        (self.before[wire] >> old_wire[earlier] & 1) << earlier;
                    earlier += 1;
                }
                (old_wire[kept.len], kept.index[kept.len]) = (wire, self.index[wire]);
                kept.len += 1;
            }
            wire += 1;
        }
        kept
    }

    /// The ranks on the wires of items that have those ranks in the whole slice.
    pub(crate) const fn ranks_on_wires(&self, ranks: Ranks) -> Ranks {
        Ranks {
            lowest: ranks.lowest - self.below,
            highest: ranks.highest - self.below,
            len: self.len,
        }
    }

    /// Whether nothing is known.
    pub(super) const fn is_unsorted(&self) -> bool {
        self.has_same_order(&Self {
            len: self.len,
            ..Self::EMPTY
        })
    }

    /// Whether the same is known of the wires, whichever items are on them.
    pub(super) const fn has_same_order(&self, other: &Self) -> bool {
        let mut wire = 0;
        while wire < self.len && self.before[wire] == other.before[wire] {
            wire += 1;
        }
        wire == self.len && self.len == other.len
    }

    /// A bit for each wire that `wire` comes before.
    pub(super) const fn after(&self, wire: usize) -> u64 {
        let (mut after, mut later) = (0, wire + 1);
        while later < self.len {
            after |= (self.before[later] >> wire & 1) << later;
            later += 1;
        }
        after
    }

    /// How many of the lower wires may hold a greater item than `wire` does.
    pub(crate) const fn reach(&self, wire: usize) -> usize {
        wire - self.before[wire].count_ones() as usize
    }
}
