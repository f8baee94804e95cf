//! The part of the order that is wanted.

use core::cmp::Ordering;

use crate::inquiry::known::Known;

/// The part of the order that an inquiry has to find. The rest comes in the best order so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Aim {
    /// The whole order.
    #[default]
    All,
    /// The first so many places, in order; or all, if there are fewer.
    Smallest(usize),
    /// The last so many places, in order; or all, if there are fewer.
    Largest(usize),
    /// Place `n / 2`, counted from 0.
    Median,
}

/// A range of places in the order, as the numbers left out at each end.
#[derive(Clone, Copy, PartialEq)]
pub struct Places {
    before: u16,
    after: u16,
}

impl Places {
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

    /// Whether `place` is before, among or after these.
    pub(super) fn side(self, place: usize, vertices: usize) -> Ordering {
        match self.distance(place, vertices) {
            0 => Ordering::Equal,
            _ => place.cmp(&self.before.into()),
        }
    }

    /// How far `place` lies outside these.
    #[inline(always)]
    pub(super) fn distance(self, place: usize, vertices: usize) -> usize {
        let early = usize::from(self.before).saturating_sub(place);
        early + (place + 1 + usize::from(self.after)).saturating_sub(vertices)
    }

    /// Whether `vertex` is the one that stands for its class, is unrelated to some other, and may yet take one of these
    /// places.
    #[inline(always)]
    pub(super) fn is_contender(self, known: &Known<'_>, vertex: usize) -> bool {
        let (standing, vertices) = (known.standing(vertex), known.order.len() as u32);
        usize::from(standing.class) == vertex
            && standing.related() < vertices
            && u32::from(standing.below) + u32::from(self.after) < vertices
            && u32::from(standing.above) + u32::from(self.before) < vertices
    }
}
