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

/// The lowest *block* of a set of `size` vertices, which are related to no others. A block is as short a stretch of the
/// expected order as has an open question, and is related to all the set's other vertices.
///
/// Vertices from outside the set may lie in the stretch too. It is empty if the set is a chain.
#[inline]
pub fn lowest_block<'a>(
    known: &Known<'a>,
    size: u32,
    is_member: impl Fn(usize) -> bool,
) -> &'a [u16] {
    // `reach` is the highest rank in the set, from 1, that a vertex of the block may have.
    let (mut start, mut seen, mut reach) = (0, 0, 0);
    for (place, &vertex) in known.order.iter().enumerate() {
        if !is_member(vertex.into()) {
            continue;
        }
        let standing = known.standing(vertex.into());
        seen += 1;
        if reach == 0 && standing.related() >= size {
            start = place + 1;
            continue;
        }
        reach = size.saturating_sub(standing.above.into()).max(reach);
        if reach <= seen {
            return known.order.get(start..place + 1).unwrap_or_default();
        }
    }
    &[]
}

/// Vertices of a block that are all related to each other.
struct SortedRun<'a> {
    block: &'a [u16],
    members: &'a mut [u32],
    len: u32,
    last: Option<usize>,
}

impl SortedRun<'_> {
    /// The members, least first.
    fn iter(&self) -> impl Iterator<Item = usize> {
        let vertices = self.block.iter().map(|&vertex| usize::from(vertex));
        vertices.filter(|&vertex| bits::contains(self.members, vertex))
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
    let block = lowest_block(known, bits::count(relatives()), is_relative);
    let mut runs = scratch.map(|members| {
        members.fill(0);
        SortedRun {
            block,
            members,
            len: 0,
            last: None,
        }
    });
    let vertices = block.iter().map(|&vertex| usize::from(vertex));
    for vertex in vertices.filter(|&vertex| is_relative(vertex)) {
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
