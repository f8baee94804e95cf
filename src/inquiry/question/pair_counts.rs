//! Counts the vertices below and above two unrelated vertices, as the input for [`probability`](super::probability).

use super::probability::{PairCounts, SideCounts};
use crate::inquiry::poset::{Poset, bits};
use crate::storage::prefix;

pub struct PairCounter<'a> {
    pub poset: Poset<'a>,
    /// The set of vertices before `rank` in the expected order.
    earlier: &'a mut [u32],
    rank: usize,
}

impl<'a> PairCounter<'a> {
    /// `scratch` is one row of bits.
    pub fn new(poset: Poset<'a>, scratch: &'a mut [u32]) -> Self {
        scratch.fill(0);
        Self {
            poset,
            earlier: scratch,
            rank: 0,
        }
    }

    /// Returns the counts for the vertices at two ranks. It is fastest if `rank` is near the `rank` of the last call.
    #[inline(always)]
    pub fn count(&mut self, rank: usize, partner: usize) -> PairCounts {
        self.move_to(rank);
        let poset = &self.poset;
        let (a, b) = (poset.vertex_at(rank), poset.vertex_at(partner));
        let (row_a, row_b) = (poset.related.row(a), poset.related.row(b));
        let (of_a, of_b) = (poset.state(a), poset.state(b));
        // A vertex that is related to both is below both or above both. Otherwise the two would be related through it.
        let (mut shared_below, mut shared_above) = (0, 0);
        for (shared, earlier) in bits::intersection(row_a, row_b).zip(self.earlier.iter()) {
            shared_below += (shared & earlier).count_ones();
            shared_above += (shared & !earlier).count_ones();
        }
        let mut below = SideCounts::new([of_a.below, of_b.below], shared_below);
        let mut above = SideCounts::new([of_a.above, of_b.above], shared_above);

        let is_shared = |&v: &usize| bits::contains(row_a, v) && bits::contains(row_b, v);
        let downwards = |rank| {
            prefix(poset.order, rank)
                .iter()
                .rev()
                .map(|&v| usize::from(v))
        };
        let upwards = |rank: usize| {
            let after = poset.order.get(rank + 1..).unwrap_or_default();
            after.iter().map(|&v| usize::from(v))
        };
        // The second correction: count the vertices between each of the two and the nearest shared vertex.
        if below.should_count_bounded(&above)
            && let Some(floor) = downwards(rank.min(partner)).find(is_shared)
        {
            below.set_bounded([poset.between(floor, a), poset.between(floor, b)]);
        }
        if above.should_count_bounded(&below)
            && let Some(ceiling) = upwards(rank.max(partner)).find(is_shared)
        {
            above.set_bounded([poset.between(a, ceiling), poset.between(b, ceiling)]);
        }

        // The third correction: look at the nearest vertex on each side, unless it is shared.
        for (which, rank, own, other) in [(0, rank, row_a, row_b), (1, partner, row_b, row_a)] {
            let is_own = |&v: &usize| bits::contains(own, v);
            let is_not_shared = |&v: &usize| !bits::contains(other, v);
            if below.has_several(which)
                && let Some(nearest) = downwards(rank).find(is_own).filter(is_not_shared)
            {
                below.set_fraction(which, u32::from(poset.state(nearest).above), &above);
            }
            if above.has_several(which)
                && let Some(nearest) = upwards(rank).find(is_own).filter(is_not_shared)
            {
                above.set_fraction(which, u32::from(poset.state(nearest).below), &below);
            }
        }
        PairCounts { below, above }
    }

    #[inline(always)]
    fn move_to(&mut self, rank: usize) {
        let crossed = self
            .poset
            .order
            .get(self.rank.min(rank)..self.rank.max(rank));
        for &vertex in crossed.unwrap_or_default() {
            bits::toggle(self.earlier, vertex.into());
        }
        self.rank = rank;
    }
}
