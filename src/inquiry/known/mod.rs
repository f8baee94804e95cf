//! What an inquiry knows. Edges and answers go in ([`learn`]). Out come every relation that follows from them, an
//! expected order, the edges that sum them up ([`summary`]), and the facts behind a refusal ([`chain`]).
//!
//! Vertices known to be equal form a *class*. Between classes, *below* and *above* include what an edge promises, which
//! is only "no greater". Two vertices are *related* if they share a class, or one is below the other.
//!
//! There are two bit matrices. Neither needs to hold a direction: of two related vertices, the lower has fewer below it.
//!
//! | `related[a][b]` | `told[a][b]` | `told[b][a]` | meaning |
//! |---|---|---|---|
//! | 0 | 0 | 0 | The order is open. |
//! | 0 | 1 | 1 | The order is open, and the pair is postponed. |
//! | 1 | 0 | 0 | It follows from other facts. |
//! | 1 | 1 | 0 | An edge leads from `a` to `b`. |
//! | 1 | 1 | 1 | An answer: equal if they share a class, else strictly less or greater. |

pub mod bits;
mod chain;
mod cycle;
mod learn;
mod postpone;
mod summary;

use bits::Matrix;
pub use chain::{Chain, Fact};
pub use cycle::cycle_from;

/// The most vertices that the 16-bit counts and the 32-bit arithmetic on them are laid out for.
pub const MAX_VERTICES: usize = 8192;

/// Where a vertex stands. The vertices of a class differ only in `scratch` and `link`.
#[derive(Clone, Copy, Default)]
pub struct Standing {
    /// How many vertices are below its class.
    pub below: u16,
    /// How many vertices are above its class.
    pub above: u16,
    /// The size of its class.
    pub tied: u16,
    /// The least vertex of its class.
    pub class: u16,
    /// Working space: its sort key while the expected order is sorted, or its successor on the last cycle found.
    scratch: u16,
    /// The next vertex in the latest chain of facts.
    link: u16,
}

impl Standing {
    pub const ZERO: Self = Self {
        below: 0,
        above: 0,
        tied: 0,
        class: 0,
        scratch: 0,
        link: 0,
    };

    /// How many vertices are no greater, itself included.
    #[inline(always)]
    pub fn at_most(self) -> u32 {
        u32::from(self.below) + u32::from(self.tied)
    }

    /// How many vertices are no less, itself included.
    #[inline(always)]
    pub fn at_least(self) -> u32 {
        u32::from(self.above) + u32::from(self.tied)
    }

    /// How many vertices it is related to, itself included.
    #[inline(always)]
    pub fn related(self) -> u32 {
        self.at_most() + u32::from(self.above)
    }
}

/// How many vertices are settled at each end of the order. They say nothing about the rest.
#[derive(Clone, Copy)]
pub struct Margins {
    below: u16,
    above: u16,
}

impl Margins {
    pub fn new(standings: &[Standing]) -> Self {
        let is_open = |standing: &&Standing| standing.related() < standings.len() as u32;
        let (mut below, mut above) = (u16::MAX, u16::MAX);
        for open in standings.iter().filter(is_open) {
            (below, above) = (below.min(open.below), above.min(open.above));
        }
        Self { below, above }
    }

    /// One more than the vertices below, and than those above, that are not in the margins.
    #[inline(always)]
    pub fn inside(self, standing: Standing) -> (u32, u32) {
        let beyond = |count: u16, margin| u32::from(count.saturating_sub(margin)) + 1;
        (
            beyond(standing.below, self.below),
            beyond(standing.above, self.above),
        )
    }
}

/// What is known, to read.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    /// Symmetric, and each vertex is related to itself.
    pub related: Matrix<&'a [u32]>,
    pub told: Matrix<&'a [u32]>,
    pub standings: &'a [Standing],
    /// The vertices by expected place. It keeps every fact, and each class lies together.
    pub order: &'a [u16],
}

/// What is known, to add to.
pub struct Learner<'a> {
    pub related: Matrix<&'a mut [u32]>,
    pub told: Matrix<&'a mut [u32]>,
    pub standings: &'a mut [Standing],
    pub order: &'a mut [u16],
    /// Two rows that hold nothing between calls.
    pub scratch: [&'a mut [u32]; 2],
}

/// The [`Known`] of a [`Learner`], which unlike a method leaves its scratch rows free to borrow.
macro_rules! known {
    ($learner:expr) => {
        $crate::inquiry::known::Known {
            related: $learner.related.view(),
            told: $learner.told.view(),
            standings: $learner.standings,
            order: $learner.order,
        }
    };
}
pub(super) use known;

impl Known<'_> {
    #[inline(always)]
    pub fn standing(&self, vertex: usize) -> Standing {
        self.standings.get(vertex).copied().unwrap_or_default()
    }

    #[inline(always)]
    pub fn vertex_at(&self, place: usize) -> usize {
        self.order.get(place).map_or(0, |&vertex| vertex.into())
    }

    /// Whether `vertex` is the least of its class, and so stands for it.
    #[inline(always)]
    pub fn leads_class(&self, vertex: usize) -> bool {
        usize::from(self.standing(vertex).class) == vertex
    }

    /// Whether `a` is known to be no greater than `b`.
    #[inline]
    fn is_at_most(&self, a: usize, b: usize) -> bool {
        self.related.has(a, b) && self.standing(a).below <= self.standing(b).below
    }

    /// How many vertices are above `low` and below `high`, given that `low` is below `high`.
    #[inline(always)]
    pub fn between(&self, low: usize, high: usize) -> u32 {
        let related_to_both = bits::both(self.related.row(low), self.related.row(high));
        bits::count(related_to_both) - self.standing(low).at_most() - self.standing(high).at_least()
    }
}
