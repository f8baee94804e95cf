//! Picks the candidate pairs that are worth a full rating. Each pair of neighbours in the expected order gets a quick
//! score from the counts of its two vertices.

use core::mem;

use super::aim::RankRange;
use super::probability::log2;
use crate::inquiry::poset::{Poset, SortedEnds, VertexState};
use crate::storage::prefix_mut;

/// The number of candidates for up to 64 vertices. It grows by one for every 8 further vertices, up to
/// [`MAX_CANDIDATES`]. Each candidate costs the cycles of one rating. Fewer candidates lead to more questions, and more
/// candidates save almost no questions. To fit both again, compare the questions and the cycles in `cargo xtask bench
/// inquiry`.
const MIN_CANDIDATES: usize = 5;
/// The number of candidates from 256 vertices on. Each one also takes 8 bytes of stack.
pub const MAX_CANDIDATES: usize = 29;

/// Two unrelated vertices.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// A lower score is better. The upper 16 bits are the distance from the wanted ranks, and the lower 16 the
    /// uncertainty.
    score: u32,
    ranks: [u16; 2],
}

impl Candidate {
    pub const VACANT: Self = Self {
        score: u32::MAX,
        ranks: [0; 2],
    };

    /// The ranks of the two vertices, unless this entry is vacant.
    #[inline(always)]
    pub fn ranks(&self) -> Option<(usize, usize)> {
        (self.score != Self::VACANT.score).then(|| (self.ranks[0].into(), self.ranks[1].into()))
    }
}

/// Fills a list of vacant entries with the best pairs of neighbours among the relevant vertices, in ascending order of
/// rank.
///
/// If no pair is postponed, the list stays vacant only when the aim is reached. While a wanted rank is undecided, two
/// unrelated vertices can take it, and then some two neighbours are unrelated.
#[inline(never)]
pub fn fill<'a>(
    list: &'a mut [Candidate; MAX_CANDIDATES],
    poset: &Poset<'_>,
    wanted: RankRange,
) -> &'a [Candidate] {
    let (sorted_ends, vertices) = (SortedEnds::new(poset.states), poset.order.len());
    let list = prefix_mut(list, MIN_CANDIDATES + vertices.saturating_sub(64) / 8);
    let (mut worst, mut worst_score) = (0, Candidate::VACANT.score);
    let mut previous = None;
    for (rank, &b) in poset.order.iter().enumerate() {
        let b = usize::from(b);
        if !wanted.is_relevant(poset, b) {
            continue;
        }
        let counts = VertexCounts::new(
            poset.state(b),
            sorted_ends,
            vertices,
            wanted.distance(rank, vertices),
        );
        if let Some((earlier, a, other)) = previous.replace((rank, b, counts))
            && let score = counts.score_with(other)
            && score < worst_score
            && poset.may_ask(a, b)
        {
            let ranks = [earlier as u16, rank as u16];
            (worst, worst_score) = replace(list, worst, Candidate { score, ranks });
        }
    }
    list
}

/// Removes the candidate at `leaving`, and appends another. Returns the index and the score of the worst candidate that
/// is then in the list.
#[inline(never)]
fn replace(list: &mut [Candidate], leaving: usize, mut candidate: Candidate) -> (usize, u32) {
    for slot in list.get_mut(leaving..).unwrap_or_default().iter_mut().rev() {
        candidate = mem::replace(slot, candidate);
    }
    let scores = list.iter().map(|candidate| candidate.score).enumerate();
    scores.max_by_key(|&(_, score)| score).unwrap_or_default()
}

/// The counts of one vertex that a score is computed from.
#[derive(Clone, Copy)]
struct VertexCounts {
    below: u32,
    above: u32,
    unrelated: u32,
    distance: u32,
}

impl VertexCounts {
    #[inline(always)]
    fn new(state: VertexState, sorted_ends: SortedEnds, vertices: usize, distance: usize) -> Self {
        let (below, above) = sorted_ends.counts_inside(state);
        Self {
            below,
            above,
            unrelated: vertices as u32 - state.related(),
            distance: distance as u32,
        }
    }

    /// The score of a pair. Its uncertainty is low if the two vertices are near an end of the order, have few possible
    /// ranks, and have similar numbers of related vertices.
    #[inline(always)]
    fn score_with(self, other: Self) -> u32 {
        let from_end = (self.below + other.below).min(self.above + other.above);
        let difference = log2(self.below + self.above).abs_diff(log2(other.below + other.above));
        let uncertainty = log2(from_end * (self.unrelated + other.unrelated)) + difference;
        (self.distance + other.distance) << 16 | uncertainty
    }
}
