//! Picks the two chains to merge when the poset consists of separate chains: sorted runs, and items with no edge.
//!
//! Estimated probabilities become less accurate as the answers connect more items in more ways. So one merge is
//! finished before the next one starts, which keeps the poset simple enough for exact probabilities.

use core::ops::Range;

use super::merge::{self, lowest_block};
use crate::inquiry::poset::{Poset, bits};

/// Up to this many vertices, no merges are used. The last questions of a merge are unbalanced, and a small merge has
/// few other questions. So a lower value costs questions on small inputs, and a higher value costs questions because
/// the estimates become less accurate. To fit it again, run `cargo xtask bench inquiry` with and without merges, on
/// sizes near this one with no edges.
const MAX_VERTICES_WITHOUT_MERGES: usize = 26;

/// Decides when two single items are compared with each other and then merged as a pair, instead of being inserted one
/// by one. Binary insertion wastes nothing if the number of gaps is a power of two, and wastes most about halfway
/// between two such numbers. This is the range of the number of gaps, in sixteenths of the next power of two, in which
/// pairs take fewer questions. A wider or a narrower range costs questions. To fit it again, use the graphs with no
/// edges in `cargo xtask bench inquiry`.
const SIXTEENTHS_FOR_PAIRS: Range<u32> = 9..13;

/// With at most this many distinct keys, no merges are used. Two single items are then often equal, so comparing them
/// with each other takes fewer questions than inserting each. A higher value gives up merges where ties are too rare to
/// make up for them. The benchmark has no such keys: to fit it again, count the questions with and without merges on
/// random keys from a small range, as the test `ties_save_questions` does.
const MAX_FEW_KEYS: u32 = 12;

/// Returns the next question of a merge, or `None` if the poset is not suitable for merging.
#[inline(never)]
pub fn next_pair(poset: &Poset<'_>, scratch: [&mut [u32]; 2]) -> Option<(usize, usize)> {
    if poset.order.len() <= MAX_VERTICES_WITHOUT_MERGES {
        return None;
    }
    merge::next_pair(poset, heads_to_merge(poset)?, scratch)
}

/// A chain, named by its lowest vertex.
#[derive(Clone, Copy)]
struct ChainHead {
    vertex: usize,
    len: u32,
}

/// Returns the lowest vertices of the two chains whose merge is in progress, or else of the two chains to merge next.
///
/// It recognises a chain only by the counts of its vertices, which can be wrong. [`merge::next_pair`] checks the
/// result.
fn heads_to_merge(poset: &Poset<'_>) -> Option<[usize; 2]> {
    let mut block = lowest_block(poset, poset.order.len() as u32, |_| true);
    let (start, first) = block.next()?;
    let block = poset.order.get(start..start + 1 + block.count())?;
    let outside = (poset.order.len() - block.len()) as u32;
    let below_block = poset.state(first).below;
    let in_block = below_block..below_block + block.len() as u16;
    let vertices = block.iter().map(|&vertex| usize::from(vertex));
    let classes = vertices.filter(|&vertex| poset.is_representative(vertex));
    let heads = classes
        .clone()
        .filter(|&vertex| poset.state(vertex).below == below_block);

    let [mut shortest, mut second_shortest, mut longest] =
        [u32::MAX, u32::MAX, 0].map(|len| ChainHead { vertex: 0, len });
    for vertex in heads.clone() {
        let (row, related) = (poset.related.row(vertex), poset.state(vertex).related());
        let len = related.saturating_sub(outside);
        // All vertices of a separate chain have the same number of related vertices. If these do not, a merge is in
        // progress.
        let breaks_chain = |other| {
            let state = poset.state(other);
            state.related() != related && in_block.contains(&state.below)
        };
        if len > 1 && bits::members(row.iter().copied()).any(breaks_chain) {
            let is_linked = |&other: &usize| {
                other != vertex
                    && bits::count(bits::intersection(row, poset.related.row(other))) > outside
            };
            return Some([vertex, heads.clone().find(is_linked).unwrap_or(vertex)]);
        }
        let head = ChainHead { vertex, len };
        if len < shortest.len {
            (shortest, second_shortest) = (head, shortest);
        } else if len < second_shortest.len {
            second_shortest = head;
        }
        if len >= longest.len {
            longest = head;
        }
    }

    // Assume that there are few distinct keys once the longest chain has at least 1.5 vertices per key, plus two.
    let keys = classes.filter(|&vertex| poset.related.has(longest.vertex, vertex));
    let keys = keys.count() as u32;
    if keys <= MAX_FEW_KEYS && 2 * longest.len >= 3 * keys + 4 {
        return None;
    }
    // Pairs and single items are merged into the longest chain. Longer chains are merged shortest first, as in a
    // Huffman code.
    let is_pair =
        |&vertex: &usize| vertex != longest.vertex && poset.state(vertex).related() == outside + 2;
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
