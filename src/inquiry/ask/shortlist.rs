//! Which pairs are worth rating, judged in a few steps each from the counts of their two vertices.

use core::mem;

use super::aim::Places;
use super::odds::log2;
use crate::inquiry::known::{Known, Margins, Standing};
use crate::storage::prefix_mut;

/// A list is shortest up to 64 vertices, and gains a pair for each 8 more. A longer one saves next to no questions.
const SHORTEST: usize = 5;
pub const LONGEST: usize = 29;

/// Two unrelated vertices.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// The lower, the better: the distance from the wanted places in the upper half, and the doubt in the lower.
    rank: u32,
    places: [u16; 2],
}

impl Candidate {
    pub const VACANT: Self = Self {
        rank: u32::MAX,
        places: [0; 2],
    };

    /// Their places in the expected order, unless this is vacant.
    #[inline(always)]
    pub fn places(&self) -> Option<(usize, usize)> {
        (self.rank != Self::VACANT.rank).then(|| (self.places[0].into(), self.places[1].into()))
    }
}

/// Puts the most promising neighbours among the contenders into a vacant list, by rising place.
///
/// Unless pairs are postponed, there are none just when the aim is reached. While a wanted place is open, two unrelated
/// vertices can take it, and then some two neighbours are unrelated.
#[inline(never)]
pub fn fill<'a>(
    list: &'a mut [Candidate; LONGEST],
    known: &Known<'_>,
    wanted: Places,
) -> &'a [Candidate] {
    let (margins, vertices) = (Margins::new(known.standings), known.order.len());
    let list = prefix_mut(list, SHORTEST + vertices.saturating_sub(64) / 8);
    let (mut worst, mut limit) = (0, Candidate::VACANT.rank);
    let mut previous = None;
    for (place, &b) in known.order.iter().enumerate() {
        let b = usize::from(b);
        if !wanted.is_contender(known, b) {
            continue;
        }
        let sketch = Sketch::new(
            known.standing(b),
            margins,
            vertices,
            wanted.distance(place, vertices),
        );
        if let Some((earlier, a, other)) = previous.replace((place, b, sketch))
            && let rank = sketch.rank_with(other)
            && rank < limit
            && known.may_ask(a, b)
        {
            let places = [earlier as u16, place as u16];
            (worst, limit) = replace(list, worst, Candidate { rank, places });
        }
    }
    list
}

/// Drops the candidate at `leaving` and appends another. Returns the index and rank of the worst after that.
#[inline(never)]
fn replace(list: &mut [Candidate], leaving: usize, mut candidate: Candidate) -> (usize, u32) {
    for slot in list.get_mut(leaving..).unwrap_or_default().iter_mut().rev() {
        candidate = mem::replace(slot, candidate);
    }
    let ranks = list.iter().map(|candidate| candidate.rank).enumerate();
    ranks.max_by_key(|&(_, rank)| rank).unwrap_or_default()
}

/// What a rank needs of one vertex.
#[derive(Clone, Copy)]
struct Sketch {
    below: u32,
    above: u32,
    unrelated: u32,
    distance: u32,
}

impl Sketch {
    #[inline(always)]
    fn new(standing: Standing, margins: Margins, vertices: usize, distance: usize) -> Self {
        let (below, above) = margins.inside(standing);
        Self {
            below,
            above,
            unrelated: vertices as u32 - standing.related(),
            distance: distance as u32,
        }
    }

    /// The doubt is low for vertices that are near an end, have few places left, and are related to about as many others.
    #[inline(always)]
    fn rank_with(self, other: Self) -> u32 {
        let from_end = (self.below + other.below).min(self.above + other.above);
        let unlikeness = log2(self.below + self.above).abs_diff(log2(other.below + other.above));
        let doubt = log2(from_end * (self.unrelated + other.unrelated)) + unlikeness;
        (self.distance + other.distance) << 16 | doubt
    }
}
