//! Picks the best pair by estimated probabilities. This module names the vertices by their ranks in the expected order.

use core::ops::Range;

use super::aim::RankRange;
use super::candidates::{self, Candidate};
use super::pair_counts::PairCounter;
use crate::inquiry::poset::{Poset, bits};

/// Returns the best pair of vertices, or `None` if no pair that may be asked can affect the `wanted` ranks. `scratch`
/// is one row of bits.
#[inline(never)]
pub fn next_pair(
    poset: Poset<'_>,
    wanted: RankRange,
    scratch: &mut [u32],
) -> Option<(usize, usize)> {
    let mut search = PairSearch {
        counter: PairCounter::new(poset, scratch),
        wanted,
        best: None,
    };
    let mut list = [Candidate::VACANT; candidates::MAX_CANDIDATES];
    let list = candidates::fill(&mut list, &poset, wanted);
    for (rank, partner) in list.iter().filter_map(Candidate::ranks) {
        search.rate(rank, partner);
    }
    if search.best.is_none() {
        let (rank, partner) = any_pair(&poset, wanted)?;
        search.rate(rank, partner);
    }
    let (_, (a, b)) = search.best?;
    let related = |rank| poset.state(poset.vertex_at(rank)).related();
    search.improve_partner(if related(a) < related(b) { a } else { b });
    let (_, (a, b)) = search.best?;
    Some((poset.vertex_at(a), poset.vertex_at(b)))
}

/// The fallback for when all candidate pairs are postponed. Returns the rank of a vertex in a relevant class, and the
/// rank of the nearest vertex that it may be compared with.
///
/// The partner need not be relevant itself. If the pair `(a, b)` is postponed and `a < c` is known, the answer `c < b`
/// orders that pair too.
fn any_pair(poset: &Poset<'_>, wanted: RankRange) -> Option<(usize, usize)> {
    let ranked = poset.order.iter().map(|&v| usize::from(v)).enumerate();
    ranked
        .clone()
        .filter(|&(_, vertex)| wanted.is_relevant(poset, poset.state(vertex).class.into()))
        .find_map(|(rank, vertex)| {
            let partners = ranked
                .clone()
                .filter(|&(_, other)| poset.may_ask(vertex, other));
            let (partner, _) = partners.min_by_key(|&(partner, _)| partner.abs_diff(rank))?;
            Some((rank, partner))
        })
}

/// A lower rating is better. The distance from the wanted ranks counts first, because a pair that is far from them may
/// never matter, however balanced it is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rating {
    distance: usize,
    cost: u32,
}

/// Rates pairs, and keeps the best one.
struct PairSearch<'a> {
    counter: PairCounter<'a>,
    wanted: RankRange,
    best: Option<(Rating, (usize, usize))>,
}

impl PairSearch<'_> {
    /// Does a binary search over the expected order for the partner that gives the most balanced question with the
    /// vertex at `rank`.
    ///
    /// The expected order is a poor guess for a vertex with few relations. If a vertex is only known to be below the
    /// middle of a long chain, it is ranked first of all. Questions about its neighbours there are very unbalanced.
    ///
    /// This is not `try_partition_point`: each step moves past the vertices that cannot be asked, and the search
    /// stops after a fixed number of ratings.
    fn improve_partner(&mut self, rank: usize) {
        let mut range = 0..self.counter.poset.order.len();
        // The last one or two steps of a full search would change the probability very little, so they are left out.
        let mut ratings_left = (range.end | 16).ilog2() - 1;
        while !range.is_empty() && ratings_left > 0 {
            let middle = range.start.midpoint(range.end);
            let partner = self.partner(rank, middle..range.end);
            ratings_left -= u32::from(partner.is_some());
            match partner {
                Some(partner) if !self.rate(rank, partner) => range.start = partner + 1,
                _ => range.end = middle,
            }
        }
    }

    /// The rank of the first relevant vertex in `ranks` that may be compared with the vertex at `rank`.
    fn partner(&self, rank: usize, ranks: Range<usize>) -> Option<usize> {
        let poset = &self.counter.poset;
        let vertex = poset.vertex_at(rank);
        let (related, given) = (poset.related.row(vertex), poset.given.row(vertex));
        let fits = |other| {
            !bits::contains(related, other)
                && self.wanted.is_relevant(poset, other)
                && !bits::contains(given, other)
        };
        let others = poset.order.get(ranks.clone())?;
        Some(ranks.start + others.iter().position(|&other| fits(other.into()))?)
    }

    /// Rates the pair, and keeps it if it is the best so far. Returns whether the vertex at `rank` is likely to be the
    /// smaller.
    #[inline(never)]
    fn rate(&mut self, rank: usize, partner: usize) -> bool {
        let estimate = self.counter.count(rank, partner).estimate();
        let distance = |rank| self.wanted.distance(rank, self.counter.poset.order.len());
        let rating = Rating {
            distance: distance(rank) + distance(partner),
            cost: estimate.cost,
        };
        if self.best.is_none_or(|(best, _)| rating < best) {
            self.best = Some((rating, (rank, partner)));
        }
        estimate.first_is_likely_less
    }
}
