//! What an inquiry knows about the order: a partially ordered set, or *poset*, stored as its transitive closure.
//!
//! A *fact* is an edge or an answer. [`update`] adds a fact with everything that follows from it. [`contradiction`]
//! finds the facts that rule an answer out, and [`transitive_reduction`] lists the fewest edges that describe the
//! poset.
//!
//! # Terms
//!
//! - A *class* is a set of vertices that are known to be equal. Its *representative* is its vertex of smallest index.
//! - One class is *below* another, which is then *above* it, if a path of facts leads from the first to the second.
//!   Their keys may still be equal, because an edge only means "less or equal".
//! - Two vertices are *related* if they are in the same class, or if one is below the other.
//! - The *expected order* is the current guess at the sorted order. It agrees with every fact. The *rank* of a vertex
//!   is its index in that order.
//!
//! # Layout
//!
//! There are two bit matrices. `related` does not store a direction, because the lower of two related vertices is the
//! one with fewer vertices below it. `given` marks the pairs that the user gave a fact about, or postponed.
//!
//! | `related[a][b]` | `given[a][b]` | `given[b][a]` | meaning |
//! |---|---|---|---|
//! | 0 | 0 | 0 | The order of the pair is unknown. |
//! | 0 | 1 | 1 | The order is unknown, and the pair is postponed. |
//! | 1 | 0 | 0 | The order follows from other facts. |
//! | 1 | 1 | 0 | An edge leads from `a` to `b`. |
//! | 1 | 1 | 1 | The pair was answered: `Equal` if they are in the same class, and otherwise `Less` or `Greater`. |

pub mod bits;
mod contradiction;
mod cycle;
mod postpone;
mod transitive_reduction;
mod update;

use bits::Matrix;
pub use contradiction::{Fact, FactPath};
pub use cycle::cycle_from;

/// The largest number of vertices for which the 16-bit counts, and the 32-bit arithmetic on them, cannot overflow.
pub const MAX_VERTICES: usize = 8192;

/// What is stored for each vertex. The vertices of a class differ only in `scratch` and `link`.
#[derive(Clone, Copy, Default)]
pub struct VertexState {
    /// How many vertices are below its class.
    pub below: u16,
    /// How many vertices are above its class.
    pub above: u16,
    /// The size of its class.
    pub class_len: u16,
    /// The representative of its class.
    pub class: u16,
    /// Its sort key while the expected order is being sorted, or its successor on the last cycle that was found.
    scratch: u16,
    /// The next vertex on the latest [`FactPath`].
    link: u16,
}

impl VertexState {
    pub const ZERO: Self = Self {
        below: 0,
        above: 0,
        class_len: 0,
        class: 0,
        scratch: 0,
        link: 0,
    };

    /// How many vertices are below it or in its class, itself included.
    #[inline(always)]
    pub fn at_most(self) -> u32 {
        u32::from(self.below) + u32::from(self.class_len)
    }

    /// How many vertices are above it or in its class, itself included.
    #[inline(always)]
    pub fn at_least(self) -> u32 {
        u32::from(self.above) + u32::from(self.class_len)
    }

    /// How many vertices it is related to, itself included.
    #[inline(always)]
    pub fn related(self) -> u32 {
        self.at_most() + u32::from(self.above)
    }
}

/// How many vertices at each end of the order already have their final ranks. The estimates leave them out, because
/// they carry no information about the other vertices.
#[derive(Clone, Copy)]
pub struct SortedEnds {
    below: u16,
    above: u16,
}

impl SortedEnds {
    pub fn new(states: &[VertexState]) -> Self {
        let is_unsorted = |state: &&VertexState| state.related() < states.len() as u32;
        let (mut below, mut above) = (u16::MAX, u16::MAX);
        for state in states.iter().filter(is_unsorted) {
            (below, above) = (below.min(state.below), above.min(state.above));
        }
        Self { below, above }
    }

    /// Counts the vertices below `state` and those above it, without the sorted ends. Each count includes the vertex
    /// itself.
    #[inline(always)]
    pub fn counts_inside(self, state: VertexState) -> (u32, u32) {
        let inside = |count: u16, sorted| u32::from(count.saturating_sub(sorted)) + 1;
        (
            inside(state.below, self.below),
            inside(state.above, self.above),
        )
    }
}

/// A read-only view of the poset.
#[derive(Clone, Copy)]
pub struct Poset<'a> {
    /// This matrix is symmetric, and each vertex is related to itself.
    pub related: Matrix<&'a [u32]>,
    pub given: Matrix<&'a [u32]>,
    pub states: &'a [VertexState],
    /// The expected order. The vertices of each class are next to each other.
    pub order: &'a [u16],
}

/// A view of the poset through which facts can be added.
pub struct PosetMut<'a> {
    pub related: Matrix<&'a mut [u32]>,
    pub given: Matrix<&'a mut [u32]>,
    pub states: &'a mut [VertexState],
    pub order: &'a mut [u16],
    /// Two rows of bits. Their contents do not matter between calls.
    pub scratch: [&'a mut [u32]; 2],
}

/// Borrows a [`PosetMut`] as a [`Poset`]. A method would also borrow the scratch rows, but this macro leaves them free.
macro_rules! as_poset {
    ($poset:expr) => {
        $crate::inquiry::poset::Poset {
            related: $poset.related.view(),
            given: $poset.given.view(),
            states: $poset.states,
            order: $poset.order,
        }
    };
}
pub(super) use as_poset;

impl Poset<'_> {
    #[inline(always)]
    pub fn state(&self, vertex: usize) -> VertexState {
        self.states.get(vertex).copied().unwrap_or_default()
    }

    #[inline(always)]
    pub fn vertex_at(&self, rank: usize) -> usize {
        self.order.get(rank).map_or(0, |&vertex| vertex.into())
    }

    /// Whether `vertex` is the representative of its class.
    #[inline(always)]
    pub fn is_representative(&self, vertex: usize) -> bool {
        usize::from(self.state(vertex).class) == vertex
    }

    /// Whether `a` is known to be less than or equal to `b`.
    #[inline]
    fn is_at_most(&self, a: usize, b: usize) -> bool {
        self.related.has(a, b) && self.state(a).below <= self.state(b).below
    }

    /// How many vertices are above `low` and below `high`, given that `low` is below `high`.
    #[inline(always)]
    pub fn between(&self, low: usize, high: usize) -> u32 {
        let related_to_both = bits::intersection(self.related.row(low), self.related.row(high));
        bits::count(related_to_both) - self.state(low).at_most() - self.state(high).at_least()
    }
}
