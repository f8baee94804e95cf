//! Recognising a merge of two chains in what is known, and asking its next question.
//!
//! No state is kept between questions, so an inquiry that is resumed from its edges goes on with the same merge.

use core::ops::Range;

use super::merge_odds::MergeOdds;
use crate::inquiry::known::{Known, bits};

/// The next question of a merge among the vertices that are related to one of `heads`. It is `None` unless their lowest
/// block is two chains, in a state that [`MergeOdds`] can count.
pub fn next_pair(
    known: &Known<'_>,
    heads: [usize; 2],
    scratch: [&mut [u32]; 2],
) -> Option<(usize, usize)> {
    let [mut short, mut long] = split(known, heads, scratch)?;
    if short.len > long.len {
        (short, long) = (long, short);
    }
    question(known, &short, &long).or_else(|| question(known, &long, &short))
}

/// The lowest *block* of a set of `size` vertices that are related to no others, in the expected order. A block is the
/// shortest stretch of the set that has an open question, and that is related to all the rest of the set. A chain has none.
///
/// It gives each vertex's place and number. The caller may give up early, so they are found one by one.
#[inline(always)]
pub fn lowest_block(
    known: &Known<'_>,
    size: u32,
    is_member: impl Fn(usize) -> bool,
) -> impl Iterator<Item = (usize, usize)> {
    let placed = known.order.iter().map(|&v| usize::from(v)).enumerate();
    // The block ends where each of its vertices is below all that are left.
    let mut least_above = None;
    placed
        .filter(move |&(_, vertex)| is_member(vertex))
        .zip((0..size).rev())
        .skip_while(move |&((_, vertex), _)| known.standing(vertex).related() >= size)
        .map_while(move |((place, vertex), later)| {
            let above = u32::from(known.standing(vertex).above);
            if least_above.is_some_and(|least| least > later) {
                return None;
            }
            least_above = Some(least_above.unwrap_or(above).min(above));
            Some((place, vertex))
        })
}

/// Vertices of a block that are all related to each other.
struct SortedRun<'a> {
    /// The expected order, from the first member on.
    order: &'a [u16],
    members: &'a mut [u32],
    len: u32,
    last: Option<usize>,
}

impl SortedRun<'_> {
    /// The members, least first.
    fn iter(&self) -> impl Iterator<Item = usize> {
        let vertices = self.order.iter().map(|&vertex| usize::from(vertex));
        let members = vertices.filter(|&vertex| bits::contains(self.members, vertex));
        members.take(self.len as usize)
    }

    /// The ranks of the members that are unrelated to `vertex`. They are always consecutive.
    fn unrelated_to(&self, known: &Known<'_>, vertex: usize) -> Range<u32> {
        let row = known.related.row(vertex);
        let below = self.iter().take_while(|&own| bits::contains(row, own));
        let start = below.count() as u32;
        start..start + self.len - bits::count(bits::both(self.members, row))
    }
}

/// Divides the lowest block of the relatives of `heads` into two chains, if it can be, and if it is related to no other
/// vertex. Otherwise the odds would depend on more than the two chains.
fn split<'a>(
    known: &Known<'a>,
    heads: [usize; 2],
    scratch: [&'a mut [u32]; 2],
) -> Option<[SortedRun<'a>; 2]> {
    let [first, second] = heads.map(|head| known.related.row(head));
    let relatives = || first.iter().zip(second).map(|(a, b)| a | b);
    let is_relative = |vertex| bits::contains(first, vertex) || bits::contains(second, vertex);
    let mut runs = scratch.map(|members| {
        members.fill(0);
        SortedRun {
            order: &[],
            members,
            len: 0,
            last: None,
        }
    });
    for (place, vertex) in lowest_block(known, bits::count(relatives()), is_relative) {
        let row = known.related.row(vertex);
        if row
            .iter()
            .zip(relatives())
            .any(|(own, all)| own & !all != 0)
        {
            return None;
        }
        // If it is above the ends of both, it extends the one that has fewer vertices above it. Some later vertex is
        // unrelated to that end, and will need the other run.
        let above_end = |run: &SortedRun<'_>| match run.last {
            Some(last) => bits::contains(row, last).then(|| known.standing(last).above),
            None => Some(u16::MAX),
        };
        let fitting = runs
            .iter_mut()
            .filter_map(|run| Some((above_end(run)?, run)));
        let (_, run) = fitting.min_by_key(|&(above, _)| above)?;
        if run.len == 0 {
            run.order = known.order.get(place..)?;
        }
        bits::insert(run.members, vertex);
        (run.len, run.last) = (run.len + 1, Some(vertex));
    }
    Some(runs)
}

/// The best question about the first two classes of `moving`, unless more is known about the later ones than that they
/// lie above those.
#[inline(never)]
fn question(
    known: &Known<'_>,
    moving: &SortedRun<'_>,
    fixed: &SortedRun<'_>,
) -> Option<(usize, usize)> {
    let mut classes = moving.iter().filter(|&vertex| known.leads_class(vertex));
    let first = classes.next()?;
    let second = classes.next().unwrap_or(first);
    let unrelated = [first, second].map(|vertex| fixed.unrelated_to(known, vertex));
    let is_free = |vertex| fixed.unrelated_to(known, vertex) == (unrelated[1].start..fixed.len);
    if let Some(third) = classes.next()
        && !(is_free(third) && is_free(moving.last?))
    {
        return None;
    }
    let odds = MergeOdds {
        moving_len: if first == second { 1 } else { moving.len },
        fixed_len: fixed.len,
        unrelated,
    };
    let (which, best_rank) = odds.best_question();
    let vertex = if which == 0 { first } else { second };
    // The best pair may be postponed. Then the nearest one will do.
    let ranked = fixed.iter().enumerate();
    let (_, partner) = ranked
        .filter(|&(_, partner)| known.may_ask(vertex, partner))
        .min_by_key(|&(rank, _)| rank.abs_diff(best_rank as usize))?;
    Some((vertex, partner))
}
