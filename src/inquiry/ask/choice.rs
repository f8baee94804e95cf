//! Picking the best of the pairs that are rated. Vertices go by their places in the expected order here.

use core::ops::Range;

use super::aim::Places;
use super::shortlist::{self, Candidate};
use super::survey::Survey;
use crate::inquiry::known::{Known, bits};

/// The best pair by estimated odds, or `None` if no pair that may be asked bears on the `wanted` places. `scratch` is one
/// row.
#[inline(never)]
pub fn next_pair(known: Known<'_>, wanted: Places, scratch: &mut [u32]) -> Option<(usize, usize)> {
    let mut choice = Choice {
        survey: Survey::new(known, scratch),
        wanted,
        best: None,
    };
    let mut list = [Candidate::VACANT; shortlist::LONGEST];
    let list = shortlist::fill(&mut list, &known, wanted);
    for (place, partner) in list.iter().filter_map(Candidate::places) {
        choice.rate(place, partner);
    }
    if choice.best.is_none() {
        let (place, partner) = any_pair(&known, wanted)?;
        choice.rate(place, partner);
    }
    let (_, (a, b)) = choice.best?;
    let related = |place| known.standing(known.vertex_at(place)).related();
    choice.bisect_partners(if related(a) < related(b) { a } else { b });
    let (_, (a, b)) = choice.best?;
    Some((known.vertex_at(a), known.vertex_at(b)))
}

/// The places of a vertex in a contender's class and of the nearest vertex that it may be compared with. This serves
/// when all the pairs of neighbours are postponed.
///
/// The partner need not be a contender: if `a < c` is known, then `c < b` settles a postponed pair `a` and `b`.
fn any_pair(known: &Known<'_>, wanted: Places) -> Option<(usize, usize)> {
    let placed = known.order.iter().map(|&v| usize::from(v)).enumerate();
    placed
        .clone()
        .filter(|&(_, vertex)| wanted.is_contender(known, known.standing(vertex).class.into()))
        .find_map(|(place, vertex)| {
            let partners = placed
                .clone()
                .filter(|&(_, other)| known.may_ask(vertex, other));
            let (partner, _) = partners.min_by_key(|&(partner, _)| partner.abs_diff(place))?;
            Some((place, partner))
        })
}

/// The lower, the better. A pair far from the wanted places may never matter, however even it is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rating {
    distance: usize,
    cost: u32,
}

struct Choice<'a> {
    survey: Survey<'a>,
    wanted: Places,
    best: Option<(Rating, (usize, usize))>,
}

impl Choice<'_> {
    /// Searches for the partner that is even with the vertex at `place`.
    ///
    /// The expected order misplaces a loose vertex: one that is only known to lie below the middle of a long list seems
    /// to be the least of all. Its neighbours there make lopsided questions.
    fn bisect_partners(&mut self, place: usize) {
        let mut open = 0..self.survey.known.order.len();
        // The last step or two would move the odds very little.
        let mut ratings_left = (open.end | 16).ilog2() - 1;
        while !open.is_empty() && ratings_left > 0 {
            let middle = open.start.midpoint(open.end);
            let partner = self.partner(place, middle..open.end);
            ratings_left -= u32::from(partner.is_some());
            match partner {
                Some(partner) if !self.rate(place, partner) => open.start = partner + 1,
                _ => open.end = middle,
            }
        }
    }

    /// The first contender in `places` that may be compared with the vertex at `place`.
    fn partner(&self, place: usize, places: Range<usize>) -> Option<usize> {
        let known = &self.survey.known;
        let vertex = known.vertex_at(place);
        let (related, told) = (known.related.row(vertex), known.told.row(vertex));
        let fits = |other| {
            !bits::contains(related, other)
                && self.wanted.is_contender(known, other)
                && !bits::contains(told, other)
        };
        let others = known.order.get(places.clone())?;
        Some(places.start + others.iter().position(|&other| fits(other.into()))?)
    }

    /// Keeps the pair if it is the best so far. Returns whether the vertex at `place` is the likelier to be less.
    #[inline(never)]
    fn rate(&mut self, place: usize, partner: usize) -> bool {
        let odds = self.survey.pair(place, partner).odds();
        let distance = |place| self.wanted.distance(place, self.survey.known.order.len());
        let rating = Rating {
            distance: distance(place) + distance(partner),
            cost: odds.cost,
        };
        if self.best.is_none_or(|(best, _)| rating < best) {
            self.best = Some((rating, (place, partner)));
        }
        odds.first_seems_less
    }
}
