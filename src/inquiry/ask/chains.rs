//! Sorting by merges, where what is known is separate chains: sorted runs, and items with no edge.
//!
//! Estimated odds get worse as the answers link more items in more ways. So one merge is finished before the next one
//! starts. That keeps what is known simple enough for exact odds. This module picks the two chains.

use core::ops::Range;

use super::merge::{self, lowest_block};
use crate::inquiry::known::{Known, bits};

/// Up to this many vertices, estimated odds over all pairs ask fewer questions than merges do: the last questions of a
/// merge are uneven, and small merges have few others. To fit it again, count both ways with no edges.
const MAX_VERTICES_WITHOUT_MERGES: usize = 26;

/// Bisection wastes nothing on a number of gaps that is a power of two, and most halfway between two such numbers. In
/// this range, in 16ths of the next power of two, it is better to compare two single items and to merge them as a pair.
/// To fit it again, count the questions with no edges.
const SIXTEENTHS_FOR_PAIRS: Range<u32> = 9..13;

/// With at most this many distinct keys, two single items are often equal, so comparing them saves more questions than
/// inserting each. To fit it again, count both ways on random keys from a small range.
const MAX_FEW_KEYS: u32 = 12;

/// The next question of a merge, or `None` if what is known does not suit one.
#[inline(never)]
pub fn next_pair(known: &Known<'_>, scratch: [&mut [u32]; 2]) -> Option<(usize, usize)> {
    if known.order.len() <= MAX_VERTICES_WITHOUT_MERGES {
        return None;
    }
    merge::next_pair(known, heads_to_merge(known)?, scratch)
}

/// A chain, by its least vertex.
#[derive(Clone, Copy)]
struct Head {
    vertex: usize,
    len: u32,
}

/// The least vertices of the merge that is in progress, or else of the two chains to merge next.
///
/// It tells a chain only by counts, which can mislead. [`merge::next_pair`] checks the result.
fn heads_to_merge(known: &Known<'_>) -> Option<[usize; 2]> {
    let mut block = lowest_block(known, known.order.len() as u32, |_| true);
    let (start, first) = block.next()?;
    let block = known.order.get(start..start + 1 + block.count())?;
    let outside = (known.order.len() - block.len()) as u32;
    let floor = known.standing(first).below;
    let in_block = floor..floor + block.len() as u16;
    let vertices = block.iter().map(|&vertex| usize::from(vertex));
    let classes = vertices.filter(|&vertex| known.leads_class(vertex));
    let heads = classes
        .clone()
        .filter(|&vertex| known.standing(vertex).below == floor);

    let [mut shortest, mut second_shortest, mut longest] =
        [u32::MAX, u32::MAX, 0].map(|len| Head { vertex: 0, len });
    for vertex in heads.clone() {
        let (row, related) = (known.related.row(vertex), known.standing(vertex).related());
        let len = related.saturating_sub(outside);
        // The vertices of a chain are all related to equally many.
        let breaks_chain = |other| {
            let standing = known.standing(other);
            standing.related() != related && in_block.contains(&standing.below)
        };
        if len > 1 && bits::members(row.iter().copied()).any(breaks_chain) {
            let is_linked = |&other: &usize| {
                other != vertex && bits::count(bits::both(row, known.related.row(other))) > outside
            };
            return Some([vertex, heads.clone().find(is_linked).unwrap_or(vertex)]);
        }
        let head = Head { vertex, len };
        if len < shortest.len {
            (shortest, second_shortest) = (head, shortest);
        } else if len < second_shortest.len {
            second_shortest = head;
        }
        if len >= longest.len {
            longest = head;
        }
    }

    // Ties show that the keys are few once the longest chain has half as many vertices again as keys, and two more.
    let keys = classes.filter(|&vertex| known.related.has(longest.vertex, vertex));
    let keys = keys.count() as u32;
    if keys <= MAX_FEW_KEYS && 2 * longest.len >= 3 * keys + 4 {
        return None;
    }
    // Pairs and single items go into the longest chain. Longer chains merge shortest first, as in a Huffman code.
    let is_pair = |&vertex: &usize| {
        vertex != longest.vertex && known.standing(vertex).related() == outside + 2
    };
    if let Some(pair) = heads.clone().find(is_pair) {
        return Some([pair, longest.vertex]);
    }
    let gaps = longest.len + 1;
    let sixteenths = (gaps << gaps.leading_zeros()) >> (u32::BITS - 4);
    let makes_pair = second_shortest.len == 1 && SIXTEENTHS_FOR_PAIRS.contains(&sixteenths);
    let inserts_one = shortest.len == 1 && !makes_pair;
    let partner = if inserts_one {
        longest
    } else {
        second_shortest
    };
    Some([shortest.vertex, partner.vertex])
}
