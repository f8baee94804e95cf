//! The part of the order that is wanted.

use core::cmp::Ordering;

use crate::inquiry::poset::Poset;

/// The part of the order that an inquiry has to find. The other items are returned in the best order so far, which may
/// be a guess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Aim {
    /// The whole order.
    #[default]
    All,
    /// This many of the smallest items, in order. If there are fewer items, it is the whole order.
    Smallest(usize),
    /// This many of the largest items, in order. If there are fewer items, it is the whole order.
    Largest(usize),
    /// The item at index `n / 2` of the sorted order.
    Median,
}

/// A range of ranks, stored as the number of ranks that it leaves out at each end.
#[derive(Clone, Copy, PartialEq)]
pub struct RankRange {
    before: u16,
    after: u16,
}

impl RankRange {
    pub const ALL: Self = Self {
        before: 0,
        after: 0,
    };

    pub fn new(aim: Aim, vertices: usize) -> Self {
        let (before, after) = match aim {
            Aim::All => (0, 0),
            Aim::Smallest(count) => (0, vertices.saturating_sub(count)),
            Aim::Largest(count) => (vertices.saturating_sub(count), 0),
            Aim::Median => (vertices / 2, vertices.saturating_sub(1) / 2),
        };
        Self {
            before: before as u16,
            after: after as u16,
        }
    }

    /// Whether `rank` is before, inside or after this range.
    pub(super) fn side(self, rank: usize, vertices: usize) -> Ordering {
        match self.distance(rank, vertices) {
            0 => Ordering::Equal,
            _ => rank.cmp(&self.before.into()),
        }
    }

    /// How far `rank` is outside this range.
    #[inline(always)]
    pub(super) fn distance(self, rank: usize, vertices: usize) -> usize {
        let early = usize::from(self.before).saturating_sub(rank);
        early + (rank + 1 + usize::from(self.after)).saturating_sub(vertices)
    }

    /// Whether questions about `vertex` can help. A vertex is *relevant* if it represents its class, is unrelated to
    /// some other vertex, and can still end up in this range.
    #[inline(always)]
    pub(super) fn is_relevant(self, poset: &Poset<'_>, vertex: usize) -> bool {
        let (state, vertices) = (poset.state(vertex), poset.order.len() as u32);
        usize::from(state.class) == vertex
            && state.related() < vertices
            && u32::from(state.below) + u32::from(self.after) < vertices
            && u32::from(state.above) + u32::from(self.before) < vertices
    }
}
