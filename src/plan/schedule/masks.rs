//! Records which nearby vertices each vertex precedes, as a [`Mask`].
//!
//! A merge mostly compares vertices that end up close together, and those tend to be close in the expected order too.
//! So 32 bits per vertex replace most of the comparisons that the graph can replace, however many edges it has.
//!
//! A pair of vertices within the range of a mask is *known* if the mask orders it, and *open* otherwise.

use crate::plan::analyse::{Subgraph, for_each_inside};
use crate::plan::direction::PlanDirection;
use crate::plan::format::{Mask, RecordsMut};
use crate::plan::scratch::Scratch;
use crate::storage::fill;

/// The bit that covers its own distance and all larger ones.
const FAR: usize = Mask::FAR as usize;

/// Masks are used only if there are fewer than this many open pairs for each known pair across chains. A larger value
/// uses masks in more parts, which saves comparisons but takes more cycles on cheap keys. To fit it again, run
/// `cargo xtask bench sorters`.
const MAX_OPEN_PER_KNOWN: usize = 8;
/// A merge does not read the masks if nine in ten of its vertices have more than this many open pairs with later
/// vertices of the merge. A larger value reads masks in longer merges. Fit it like [`MAX_OPEN_PER_KNOWN`], which has
/// the same costs.
const MAX_OPEN_PER_VERTEX: usize = 6;

/// The pairs are counted for an evenly spaced sample of at least about this many vertices. A larger sample is more
/// accurate but slower.
const MIN_SAMPLE_LEN: usize = 48;
/// The sample of a large part takes one vertex in this many. A larger value is faster but less accurate. It is a prime,
/// so that it seldom matches the period of a regular graph.
const MAX_STRIDE: usize = 13;

/// Writes masks as the subgraph's hints, if they are useful. Returns the length of the longest merge that should read
/// them, or zero if none should.
///
/// Reading masks more than doubles the instructions of a merge step. That is worthwhile only in merges so short,
/// relative to the part, that the first vertices of the two runs are often known to be in order.
pub(super) const fn choose_masks(
    part: &Subgraph<'_>,
    next_on_chain: &[u32],
    direction: PlanDirection,
    records: &mut RecordsMut<'_>,
    masks: &mut [u32],
    mut scratch: Scratch<'_>,
) -> u32 {
    write_masks(part, masks);
    let len = part.len();
    let vertices_by_open = scratch
        .reborrow()
        .with_array_len(if len > FAR { FAR + 1 } else { len })
        .take_filled(0);
    let pairs = count_pairs(masks, next_on_chain, vertices_by_open);
    if pairs.known_across <= pairs.open / MAX_OPEN_PER_KNOWN {
        return 0;
    }
    // Find the first decile: nine in ten sampled vertices have at least `open` open pairs.
    let (mut open, mut vertices) = (0, vertices_by_open[0] as usize);
    while vertices <= pairs.sampled / 10 {
        open += 1;
        vertices += vertices_by_open[open] as usize;
    }
    if direction.mirrored {
        write_mirrored_masks(part, masks, scratch);
    }
    let mut index = 0;
    while index < len {
        records.set_mask(part.vertices[index] as usize, Mask(masks[index]));
        index += 1;
    }
    // A merge that holds some fraction of the part also holds about that fraction of each vertex's open pairs.
    if open <= MAX_OPEN_PER_VERTEX {
        u32::MAX
    } else {
        (len * MAX_OPEN_PER_VERTEX / open) as u32
    }
}

/// Divides the subgraph's components into groups, and marks the first vertex of each in its mask. `HeapSorter` sorts
/// each group alone first. `component_len` has each component's size at its first index.
pub(super) const fn mark_groups(
    part: &Subgraph<'_>,
    component_len: &[u32],
    direction: PlanDirection,
    records: &mut RecordsMut<'_>,
) {
    let len = part.len();
    let min_len = len / Mask::MAX_GROUPS + 2;
    let (mut start, mut end) = (0, 0);
    while end < len {
        end += component_len[end] as usize;
        let is_last = end == len && start > 0;
        if is_last || end - start >= min_len && len - end >= min_len {
            let first = start + direction.nth(0, end - start);
            records.start_group(part.vertices[first] as usize);
            start = end;
        }
    }
}

/// A mask that is being built, edge by edge. It covers twice the distance of a finished mask.
#[derive(Clone, Copy)]
struct WideMask {
    /// Bit `d` is for the vertex at distance `d`. Bit 0 is special: it says that the vertex precedes all those at
    /// distance 64 or more.
    near: u32,
    /// Bit `d` is for the vertex at distance `32 + d`.
    further: u32,
}

impl WideMask {
    const NOTHING: Self = Self {
        near: 0,
        further: 0,
    };

    /// Adds an edge to a vertex at `distance` that has this `mask`.
    #[inline(always)]
    const fn add_edge(&mut self, distance: usize, mask: u32) {
        if distance < 32 {
            self.near |= (mask | 1) << distance | mask >> FAR;
            // The arithmetic shift copies the far bit to all the distances that it covers.
            self.further |= (mask as i32 >> (32 - distance)) as u32;
        } else if distance < 64 {
            self.further |= (mask | 1) << (distance - 32);
        }
    }

    /// The finished mask of a vertex that lies `to_end` places from the end of its part. Every vertex past the end
    /// follows the whole part.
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
        let mut known = WideMask::NOTHING;
        for_each_inside!(part, index, |next| {
            known.add_edge(next - index, masks[next]);
        });
        masks[index] = known.into_mask(len - index);
    }
}

/// Like [`write_masks`], for the reversed subgraph. A vertex has no list of its predecessors, so each vertex adds its
/// mask to those of its successors. Their unfinished [`WideMask`]s are kept in two arrays.
const fn write_mirrored_masks(part: &Subgraph<'_>, masks: &mut [u32], mut scratch: Scratch<'_>) {
    assert!(masks.len() == part.len());
    fill(masks, 0);
    let further = scratch.take_filled(0);
    let mut index = 0;
    while index < masks.len() {
        let known = WideMask {
            near: masks[index],
            further: further[index],
        };
        let mask = known.into_mask(index + 1);
        masks[index] = mask;
        for_each_inside!(part, index, |next| {
            let mut known = WideMask::NOTHING;
            known.add_edge(next - index, mask);
            masks[next] |= known.near;
            further[next] |= known.further;
        });
        index += 1;
    }
}

/// Counts of the pairs within the range of the masks, for a sample of the vertices.
struct SampledPairs {
    /// The known pairs whose vertices are on different chains.
    known_across: usize,
    open: usize,
    sampled: usize,
}

/// Counts the pairs. Also adds to `vertices_by_open[k]` each sampled vertex that has `k` open pairs with later
/// vertices.
const fn count_pairs(
    masks: &[u32],
    next_on_chain: &[u32],
    vertices_by_open: &mut [u32],
) -> SampledPairs {
    let mut pairs = SampledPairs {
        known_across: 0,
        open: 0,
        sampled: 0,
    };
    let stride = if masks.len() < MIN_SAMPLE_LEN * MAX_STRIDE {
        (masks.len() / MIN_SAMPLE_LEN) | 1
    } else {
        MAX_STRIDE
    };
    let mut index = stride / 2;
    while index < masks.len() {
        let to_end = masks.len() - index;
        let mut counted = if to_end > FAR {
            u32::MAX
        } else {
            (1 << to_end) - 1
        };
        // Leave out the vertex and its own chain. The end of a chain counts as far away.
        let mut member = index as u32;
        while member - (index as u32) < Mask::FAR {
            counted ^= 1 << (member - index as u32);
            member = next_on_chain[member as usize];
        }
        let open = (!masks[index] & counted).count_ones();
        pairs.known_across += (masks[index] & counted).count_ones() as usize;
        pairs.open += open as usize;
        vertices_by_open[open as usize] += 1;
        pairs.sampled += 1;
        index += stride;
    }
    pairs
}
