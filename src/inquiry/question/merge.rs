//! Recognises a merge of two chains in the poset, and finds its next question.
//!
//! No state is kept between questions, so an inquiry that is restored from its edges continues the same merge.

use core::ops::Range;

use super::merge_probability::MergeState;
use crate::inquiry::poset::{Poset, bits};

/// Returns the next question of a merge among the vertices that are related to one of `heads`. Returns `None` unless
/// the lowest block of those vertices consists of two chains, in a state that [`MergeState`] can describe.
pub fn next_pair(
    poset: &Poset<'_>,
    heads: [usize; 2],
    scratch: [&mut [u32]; 2],
) -> Option<(usize, usize)> {
    let [mut short, mut long] = split(poset, heads, scratch)?;
    if short.len > long.len {
        (short, long) = (long, short);
    }
    best_question(poset, &short, &long).or_else(|| best_question(poset, &long, &short))
}

/// Finds the lowest block of a set of `size` vertices, none of which is related to a vertex outside the set. A *block*
/// is a range of the set in the expected order. It contains an unrelated pair, each of its vertices is related to every
/// vertex of the set outside the range, and no shorter range inside it has both properties. A single chain has no
/// block.
///
/// It yields the rank and the index of each vertex. It is lazy, because the caller may stop early.
#[inline(always)]
pub fn lowest_block(
    poset: &Poset<'_>,
    size: u32,
    is_member: impl Fn(usize) -> bool,
) -> impl Iterator<Item = (usize, usize)> {
    let ranked = poset.order.iter().map(|&v| usize::from(v)).enumerate();
    // The block ends when each of its vertices is below all the remaining vertices.
    let mut min_above = None;
    ranked
        .filter(move |&(_, vertex)| is_member(vertex))
        .zip((0..size).rev())
        .skip_while(move |&((_, vertex), _)| poset.state(vertex).related() >= size)
        .map_while(move |((rank, vertex), later)| {
            let above = u32::from(poset.state(vertex).above);
            if min_above.is_some_and(|min| min > later) {
                return None;
            }
            min_above = Some(min_above.unwrap_or(above).min(above));
            Some((rank, vertex))
        })
}

/// One of the two chains of a block.
struct Chain<'a> {
    /// The expected order, from the first member on.
    order: &'a [u16],
    members: &'a mut [u32],
    len: u32,
    last: Option<usize>,
}

impl Chain<'_> {
    /// The members, lowest first.
    fn iter(&self) -> impl Iterator<Item = usize> {
        let vertices = self.order.iter().map(|&vertex| usize::from(vertex));
        let members = vertices.filter(|&vertex| bits::contains(self.members, vertex));
        members.take(self.len as usize)
    }

    /// The positions in this chain of the members that are unrelated to `vertex`. They are always consecutive.
    fn unrelated_to(&self, poset: &Poset<'_>, vertex: usize) -> Range<u32> {
        let row = poset.related.row(vertex);
        let below = self.iter().take_while(|&own| bits::contains(row, own));
        let start = below.count() as u32;
        start..start + self.len - bits::count(bits::intersection(self.members, row))
    }
}

/// Takes the vertices that are related to `heads`, and splits their lowest block into two chains. Returns `None` if
/// that is impossible, or if the block is related to any further vertex, because the probabilities would then depend on
/// more than the two chains.
fn split<'a>(
    poset: &Poset<'a>,
    heads: [usize; 2],
    scratch: [&'a mut [u32]; 2],
) -> Option<[Chain<'a>; 2]> {
    let [first, second] = heads.map(|head| poset.related.row(head));
    let relatives = || first.iter().zip(second).map(|(a, b)| a | b);
    let is_relative = |vertex| bits::contains(first, vertex) || bits::contains(second, vertex);
    let mut chains = scratch.map(|members| {
        members.fill(0);
        Chain {
            order: &[],
            members,
            len: 0,
            last: None,
        }
    });
    for (rank, vertex) in lowest_block(poset, bits::count(relatives()), is_relative) {
        let row = poset.related.row(vertex);
        if row
            .iter()
            .zip(relatives())
            .any(|(own, all)| own & !all != 0)
        {
            return None;
        }
        // If the vertex is above the ends of both chains, it extends the chain whose end has fewer vertices above it.
        // Some later vertex is unrelated to that end, and will need the other chain.
        let above_end = |chain: &Chain<'_>| match chain.last {
            Some(last) => bits::contains(row, last).then(|| poset.state(last).above),
            None => Some(u16::MAX),
        };
        let fitting = chains
            .iter_mut()
            .filter_map(|chain| Some((above_end(chain)?, chain)));
        let (_, chain) = fitting.min_by_key(|&(above, _)| above)?;
        if chain.len == 0 {
            chain.order = poset.order.get(rank..)?;
        }
        bits::insert(chain.members, vertex);
        (chain.len, chain.last) = (chain.len + 1, Some(vertex));
    }
    Some(chains)
}

/// Returns the best question about the first two classes of `inserted`. Returns `None` if more is known about its later
/// classes than that they are above those two.
#[inline(never)]
fn best_question(
    poset: &Poset<'_>,
    inserted: &Chain<'_>,
    target: &Chain<'_>,
) -> Option<(usize, usize)> {
    let mut classes = inserted
        .iter()
        .filter(|&vertex| poset.is_representative(vertex));
    let first = classes.next()?;
    let second = classes.next().unwrap_or(first);
    let unrelated = [first, second].map(|vertex| target.unrelated_to(poset, vertex));
    let is_free = |vertex| target.unrelated_to(poset, vertex) == (unrelated[1].start..target.len);
    if let Some(third) = classes.next()
        && !(is_free(third) && is_free(inserted.last?))
    {
        return None;
    }
    let state = MergeState {
        inserted_len: if first == second { 1 } else { inserted.len },
        target_len: target.len,
        unrelated,
    };
    let (which, best_position) = state.best_question();
    let vertex = if which == 0 { first } else { second };
    // If the best pair is postponed, take the nearest partner that is not.
    let partners = target.iter().enumerate();
    let (_, partner) = partners
        .filter(|&(_, partner)| poset.may_ask(vertex, partner))
        .min_by_key(|&(position, _)| position.abs_diff(best_position as usize))?;
    Some((vertex, partner))
}
