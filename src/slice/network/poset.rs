//! A partial order of up to 64 items, as a matrix of bits.

use crate::slice::candidates::{Candidates, Ranks};
use crate::slice::shape::SliceShape;

/// The largest number of wires in a network. A set of wires is one `u64`.
pub(crate) const MAX_WIRES: usize = u64::BITS as usize;

/// The set of the wires `start..end`, which must not be empty.
pub(super) const fn bits(start: usize, end: usize) -> u64 {
    u64::MAX >> (MAX_WIRES - (end - start)) << start
}

/// A partial order on wires. The wires are numbered in a topological order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WirePoset {
    pub(crate) len: usize,
    /// For each wire, a bit for each other wire that comes before it, directly or by a path.
    pub(crate) before: [u64; MAX_WIRES],
    /// For each wire, the index in the slice of the item on it.
    pub(crate) index: [u16; MAX_WIRES],
    /// The number of items that have no wire because they come before all the wanted ranks.
    pub(crate) below: usize,
}

impl WirePoset {
    pub(crate) const EMPTY: Self = Self {
        len: 0,
        before: [0; MAX_WIRES],
        index: [0; MAX_WIRES],
        below: 0,
    };

    /// The partial order of the candidates for those ranks, or `None` if there are too many. If `ranks` is all ranks,
    /// wire `i` has item `i`.
    pub(crate) const fn of_shape(shape: SliceShape<'_>, ranks: Ranks) -> Option<Self> {
        let mut poset = Self::EMPTY;
        let mut candidates = Candidates::new(shape, ranks);
        // For several ranks, even a tall grid is read row by row, so that the wires are in slice order.
        if ranks.lowest < ranks.highest {
            candidates.stride = 1;
        }
        while let Some(span) = candidates.next() {
            if poset.len + span.len > MAX_WIRES {
                return None;
            }
            let first = poset.len;
            while poset.len < first + span.len {
                let index = span.start + (poset.len - first) * candidates.stride;
                let mut wire = 0;
                while wire < poset.len {
                    let earlier = poset.index[wire] as usize;
                    let comes_before = match shape {
                        SliceShape::Grid { columns } => {
                            earlier < index && earlier % columns <= index % columns
                        }
                        SliceShape::Jitter { distance } => index - earlier >= distance,
                        _ => span.is_sorted && wire >= first,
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

    /// Keeps only the wires that are candidates for those ranks.
    pub(crate) const fn candidates_for(&self, ranks: Ranks) -> Self {
        let mut kept = Self::EMPTY;
        let mut old_wire = [0; MAX_WIRES];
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

    /// Converts ranks in the whole slice to ranks among the wires.
    pub(crate) const fn ranks_on_wires(&self, ranks: Ranks) -> Ranks {
        Ranks {
            lowest: ranks.lowest - self.below,
            highest: ranks.highest - self.below,
            len: self.len,
        }
    }

    /// Whether no wire comes before another.
    pub(super) const fn is_unsorted(&self) -> bool {
        self.has_same_order(&Self {
            len: self.len,
            ..Self::EMPTY
        })
    }

    /// Whether the two have the same partial order on their wires, whichever items are on them.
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
