//! Which nearby vertices each vertex precedes, as a [`Mask`].
//!
//! A merge mostly compares vertices that sort close together, and those tend to lie close in the expected order. So 32
//! bits a vertex answer most of the questions that the graph can answer, however many edges it has.

use crate::plan::analyse::{Subgraph, for_each_inside};
use crate::plan::columns::Columns;
use crate::plan::direction::Direction;
use crate::plan::format::{Mask, RecordsMut};
use crate::storage::fill;

/// The bit that stands for every distance from its own on.
const FAR: usize = Mask::FAR as usize;

/// Masks are dropped unless they know one pair across chains for this many open pairs, which they do not know.
const RAREST_USEFUL: usize = 8;
/// A merge skips the masks if nine vertices in ten have more than this many open pairs in it with later vertices.
const MAX_OPEN: usize = 6;

/// Whether masks pay is judged by evenly spread vertices, no fewer than about this many. Counting at every vertex would
/// slow planning by a tenth, and moves no mean of `cargo xtask bench counts` by 0.1%.
const SAMPLE: usize = 48;
/// The sample of a large part takes one vertex in this many. A prime seldom falls in step with a regular graph.
const MAX_STRIDE: usize = 13;

/// Makes masks the subgraph's hints, and returns the greatest length of a merge that should read them: zero if none.
///
/// Reading them more than doubles the instructions of a merge step. That pays while the runs are so thin that their
/// heads are often known to be in order.
pub(super) const fn choose_masks(
    part: &Subgraph<'_>,
    next_on_chain: &[u32],
    direction: Direction,
    records: &mut RecordsMut<'_>,
    masks: &mut [u32],
    mut columns: Columns<'_>,
) -> u32 {
    write_masks(part, masks);
    let len = part.len();
    let vertices_by_open = columns
        .lend()
        .shorter(if len > FAR { FAR + 1 } else { len })
        .take_filled(0);
    let pairs = count_pairs(masks, next_on_chain, vertices_by_open);
    if pairs.known_across <= pairs.open / RAREST_USEFUL {
        return 0;
    }
    let (mut open, mut vertices) = (0, vertices_by_open[0] as usize);
    while vertices <= pairs.sampled / 10 {
        open += 1;
        vertices += vertices_by_open[open] as usize;
    }
    if direction.mirrored {
        write_mirrored_masks(part, masks, columns);
    }
    let mut index = 0;
    while index < len {
        records.set_mask(part.vertices[index] as usize, Mask(masks[index]));
        index += 1;
    }
    // A merge holds a share of each vertex's open pairs that is about its share of the part.
    if open <= MAX_OPEN {
        u32::MAX
    } else {
        (len * MAX_OPEN / open) as u32
    }
}

/// What one vertex is known to precede, gathered edge by edge. It looks twice as far as the mask that it becomes.
#[derive(Clone, Copy)]
struct Known {
    /// Bit `d` is for the vertex at distance `d`. Bit 0 says instead that it precedes all from distance 64 on.
    near: u32,
    /// Bit `d` is for the vertex at distance `32 + d`.
    further: u32,
}

impl Known {
    const NOTHING: Self = Self {
        near: 0,
        further: 0,
    };

    /// Adds an edge to a vertex at `distance` that has this `mask`.
    #[inline(always)]
    const fn add_edge(&mut self, distance: usize, mask: u32) {
        if distance < 32 {
            self.near |= (mask | 1) << distance | mask >> FAR;
            // Extending the sign spreads the far bit over the distances that it stands for.
            self.further |= (mask as i32 >> (32 - distance)) as u32;
        } else if distance < 64 {
            self.further |= (mask | 1) << (distance - 32);
        }
    }

    /// The mask of a vertex that is `to_end` from the end. Whatever lies past the end of a part follows all of it.
    #[inline(always)]
    const fn into_mask(mut self, to_end: usize) -> u32 {
        if to_end < 32 {
            return self.near & !1 | u32::MAX << to_end;
        }
        if to_end < 64 {
            self.further |= u32::MAX << (to_end - 32);
            self.near |= 1;
        }
        let has_no_gap = self.near & 1 != 0 && self.further == u32::MAX;
        let kept = if has_no_gap { u32::MAX } else { u32::MAX >> 1 };
        self.near & !1 & kept
    }
}

/// Writes each vertex's mask, with distances counted in the subgraph's order.
#[inline(never)]
const fn write_masks(part: &Subgraph<'_>, masks: &mut [u32]) {
    let len = part.len();
    assert!(masks.len() == len);
    let mut index = len;
    while index > 0 {
        index -= 1;
        let mut known = Known::NOTHING;
        for_each_inside!(part, index, |next| {
            known.add_edge(next - index, masks[next]);
        });
        masks[index] = known.into_mask(len - index);
    }
}

/// The same for the reversed subgraph. A vertex cannot ask its predecessors, so each of them tells it, and what is
/// [`Known`] of it waits in two columns.
const fn write_mirrored_masks(part: &Subgraph<'_>, masks: &mut [u32], mut columns: Columns<'_>) {
    assert!(masks.len() == part.len());
    fill(masks, 0);
    let further = columns.take_filled(0);
    let mut index = 0;
    while index < masks.len() {
        let known = Known {
            near: masks[index],
            further: further[index],
        };
        let mask = known.into_mask(index + 1);
        masks[index] = mask;
        for_each_inside!(part, index, |next| {
            let mut known = Known::NOTHING;
            known.add_edge(next - index, mask);
            masks[next] |= known.near;
            further[next] |= known.further;
        });
        index += 1;
    }
}

/// Counts of the pairs that the masks speak of, for a sample of the vertices.
struct PairCounts {
    /// Those known to be in order, though on different chains.
    known_across: usize,
    open: usize,
    sampled: usize,
}

/// Also counts in `vertices_by_open` how many of the sample are the first of that many open pairs.
const fn count_pairs(
    masks: &[u32],
    next_on_chain: &[u32],
    vertices_by_open: &mut [u32],
) -> PairCounts {
    let mut pairs = PairCounts {
        known_across: 0,
        open: 0,
        sampled: 0,
    };
    let stride = if masks.len() < SAMPLE * MAX_STRIDE {
        (masks.len() / SAMPLE) | 1
    } else {
        MAX_STRIDE
    };
    let mut index = stride / 2;
    while index < masks.len() {
        let to_end = masks.len() - index;
        let mut asked = if to_end > FAR {
            u32::MAX
        } else {
            (1 << to_end) - 1
        };
        // Leave out the vertex and its own chain. The end of a chain counts as far away.
        let mut member = index as u32;
        while member - (index as u32) < Mask::FAR {
            asked ^= 1 << (member - index as u32);
            member = next_on_chain[member as usize];
        }
        let open = (!masks[index] & asked).count_ones();
        pairs.known_across += (masks[index] & asked).count_ones() as usize;
        pairs.open += open as usize;
        vertices_by_open[open as usize] += 1;
        pairs.sampled += 1;
        index += stride;
    }
    pairs
}
