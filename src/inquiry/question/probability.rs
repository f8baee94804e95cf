//! Estimates how unbalanced a question is, from the numbers of vertices below and above its two vertices. All
//! arithmetic is in integers.
//!
//! Suppose that the keys are uniformly distributed in an interval. In a sorted list, the key with `l - 1` keys below it
//! and `h - 1` above it then has the beta distribution with parameters `l` and `h`. The estimate assumes the same for a
//! vertex in any poset, with three corrections:
//!
//! - A *shared* vertex is one that is below both vertices of the pair, or above both. It only narrows the interval in
//!   which the pair lies, so it is not counted.
//! - A vertex that is above only one of the pair lowers that one's expected key only if it lies inside the narrowed
//!   interval. It is *bounded* if it is below the nearest shared vertex above the pair, and then it counts fully.
//!   Otherwise it counts as the probability that it lies inside. The same holds below the pair. Without this
//!   correction, the estimate would put the rows of a narrow grid much too far apart.
//! - The vertices below a vertex `v` raise its expected key less if they also have many other vertices above them. For
//!   example, the path from the root of a tree says little about one leaf. Only the nearest vertex below `v` is
//!   examined: all are weighted by the fraction of the vertices above it that are `v` or above `v`. The same holds
//!   above `v`.
//!
//! The information that an unbalanced question wastes grows as the square of the distance between the two means,
//! measured in standard deviations. That square is the main part of a question's cost.

use crate::inquiry::poset::MAX_VERTICES;

/// The value 1 in the fixed-point fractions.
const ONE: u32 = 1 << 16;
/// The weight of one vertex in the parameters of the beta distributions.
const VERTEX: u32 = 8;
const _: () = assert!(MAX_VERTICES as u32 * VERTEX <= ONE);

/// The cost of a distance of one standard deviation. It only sets the scale for the next two constants.
const COST_PER_DEVIATION: u32 = 1024;
/// The added cost each time that the number of unshared vertices around the pair doubles. Estimates from small counts
/// are more accurate. A higher value prefers pairs with an accurate estimate, and a lower value prefers pairs that
/// appear balanced. To fit it again, minimize the questions on the suite in `cargo xtask bench inquiry`.
const COST_PER_DOUBLING_OF_BOTH_SIDES: u32 = 38;
/// The added cost each time that the number of unshared vertices on the smaller side of the pair doubles. A higher
/// value works inwards from the ends of the order, which keeps the unsorted part simple. A lower value prefers balanced
/// pairs anywhere. Fit it together with the previous constant.
const COST_PER_DOUBLING_OF_SMALLER_SIDE: u32 = 74;

/// The counts for one side of a pair of vertices: below it or above it.
pub struct SideCounts {
    /// How many vertices are on this side of both.
    shared: u32,
    /// For each of the two, how many vertices are on this side of it but not of the other, plus one for itself.
    own: [u32; 2],
    /// How many of `own` are bounded.
    bounded: [u32; 2],
    /// For each of the two, the weight from the third correction, as a fraction of [`ONE`].
    fraction: [u32; 2],
}

impl SideCounts {
    /// Takes the number of vertices on this side of each of the two, and of both. All count as bounded at first.
    #[inline(always)]
    pub fn new(all: [u16; 2], shared: u32) -> Self {
        let own = all.map(|all| u32::from(all) + 1 - shared);
        Self {
            shared,
            own,
            bounded: own,
            fraction: [ONE; 2],
        }
    }

    /// Whether the second correction is worth its time. If only a few vertices are shared, they narrow the interval
    /// little, and the nearest one takes long to find. A larger factor than 4 applies the correction more often, for
    /// more cycles. To fit it again, compare the questions and the cycles in `cargo xtask bench inquiry`.
    #[inline(always)]
    pub fn should_count_bounded(&self, opposite: &Self) -> bool {
        self.total() > 2 && 4 * self.shared > self.total() + opposite.total()
    }

    /// Applies the second correction, given how many vertices are between each of the two and the nearest shared
    /// vertex.
    #[inline(always)]
    pub fn set_bounded(&mut self, between: [u32; 2]) {
        self.bounded = between.map(|between| between + 1);
    }

    /// Whether at least two unshared vertices are on this side of the first (0) or the second (1) vertex.
    #[inline(always)]
    pub fn has_several(&self, which: usize) -> bool {
        self.own[which & 1] > 2
    }

    /// Applies the third correction to the first (0) or the second (1) vertex. `beyond_nearest` is the number of
    /// vertices on the `opposite` side of its nearest vertex on this side.
    #[inline(always)]
    pub fn set_fraction(&mut self, which: usize, beyond_nearest: u32, opposite: &Self) {
        let all = (beyond_nearest + 1).saturating_sub(opposite.shared).max(1);
        self.fraction[which & 1] = ((opposite.own[which & 1] + 1) * ONE / all).min(ONE);
    }

    #[inline(always)]
    fn total(&self) -> u32 {
        self.own[0] + self.own[1]
    }

    /// The beta parameter of each vertex for this side.
    #[inline(always)]
    fn weights(&self, opposite: &Self) -> [u32; 2] {
        let inside = self.bounded[0] + self.bounded[1] + opposite.total();
        let probability = inside * ONE / (inside + self.shared).max(1);
        let weight = |own: u32, bounded: u32, fraction: u32| {
            let others = (bounded - 1) * VERTEX + (own - bounded) * probability / (ONE / VERTEX);
            VERTEX + others * fraction / ONE
        };
        [
            weight(self.own[0], self.bounded[0], self.fraction[0]),
            weight(self.own[1], self.bounded[1], self.fraction[1]),
        ]
    }
}

/// The counts for two unrelated vertices.
pub struct PairCounts {
    pub below: SideCounts,
    pub above: SideCounts,
}

pub struct Estimate {
    /// A lower cost means a better question.
    pub cost: u32,
    pub first_is_likely_less: bool,
}

impl PairCounts {
    #[inline(always)]
    pub fn estimate(&self) -> Estimate {
        let (below, above) = (
            self.below.weights(&self.above),
            self.above.weights(&self.below),
        );
        let (a, b) = (Beta::new(below[0], above[0]), Beta::new(below[1], above[1]));
        let sides = [self.below.total(), self.above.total()];
        let uncertainty = COST_PER_DOUBLING_OF_BOTH_SIDES * log2(sides[0] + sides[1])
            + COST_PER_DOUBLING_OF_SMALLER_SIDE * log2(sides[0].min(sides[1]));
        Estimate {
            cost: a.squared_distance(&b).saturating_add(uncertainty / BIT),
            first_is_likely_less: a.mean < b.mean,
        }
    }
}

struct Beta {
    /// A fraction of [`ONE`].
    mean: u32,
    /// A fraction of `ONE * ONE / VERTEX`.
    variance: u32,
}

impl Beta {
    #[inline(always)]
    fn new(below: u32, above: u32) -> Self {
        let mean = below * ONE / (below + above).max(1);
        Self {
            mean,
            variance: mean * (ONE - mean) / (below + above).saturating_add(VERTEX),
        }
    }

    /// The square of the distance between the means in standard deviations, times [`COST_PER_DEVIATION`].
    #[inline(always)]
    fn squared_distance(&self, other: &Self) -> u32 {
        const SCALE: u32 = COST_PER_DEVIATION / VERTEX;
        let square = self.mean.abs_diff(other.mean).pow(2);
        let variance = self.variance + other.variance;
        if square <= u32::MAX / SCALE {
            square * SCALE / (variance | 1)
        } else {
            square / ((variance / SCALE) | 1)
        }
    }
}

/// The value 1 in the results of [`log2`].
pub const BIT: u32 = 256;

/// The base-2 logarithm of a count, times [`BIT`]. It is interpolated linearly between the powers of two, which makes
/// it up to 0.09 bits too low.
#[inline(always)]
pub fn log2(count: u32) -> u32 {
    let zeros = (count | 1).leading_zeros();
    let fraction = (count << zeros) >> (u32::BITS - 1 - BIT.ilog2());
    (u32::BITS - 1 - zeros) * BIT + fraction % BIT
}
