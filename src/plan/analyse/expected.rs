//! The *expected order* of a series part: a topological order that is a guess at the sorted order.
//!
//! Each vertex gets a *bucket*: an index of the part near which it is likely to be sorted. Buckets never decrease along
//! an edge, so a stable sort by bucket keeps the order topological. If an edge joins the part's segment of the path to
//! one of its other vertices, the bucket is the middle of the vertex's window, which `reduction` finds. This module
//! chooses the buckets of all other parts.

use super::components;
use super::ordered::OrderedGraph;
use super::reach;
use super::subgraph::Subgraph;
use crate::plan::direction::PlanDirection;
use crate::plan::scratch::Scratch;
use crate::storage::{MAX_FIXED_VERTICES, prefix_sums};

/// Gives each component a range of buckets. A vertex that lies a fraction `f` along the longest path through it gets
/// the bucket that lies `f` along that range. Writes each component's size to `component_len`, at its first bucket.
///
/// The part is in order of `depth`, and `words` holds the [`reach`] of each of its vertices, which are all free.
pub(in crate::plan) const fn choose_buckets(
    part: &Subgraph<'_>,
    depth: &[u32],
    words: &[u32],
    direction: PlanDirection,
    bucket: &mut [u32],
    component_len: &mut [u32],
    scratch: Scratch<'_>,
) {
    let (vertices, len, first_depth) = (part.vertices, part.len(), depth[0]);
    assert!(depth.len() == len && bucket.len() == len);
    let mut sources = 1;
    while sources < len && depth[sources] == first_depth {
        sources += 1;
    }
    components::find(part, sources, direction, bucket, component_len, scratch);
    let mut index = 0;
    while index < len {
        let before = depth[index] - first_depth + 1;
        let longest = before + words[vertices[index] as usize] / reach::ONE;
        let buckets = component_len[bucket[index] as usize];
        // Only a larger part than any fixed plan holds needs 64-bit division, which is slow on a microcontroller.
        let offset = if len > MAX_FIXED_VERTICES {
            (before as u64 * buckets as u64 / longest as u64) as u32
        } else {
            before * buckets / longest
        };
        bucket[index] += offset;
        index += 1;
    }
}

/// Sorts the vertices at the places from `start` on by their `bucket`, with a counting sort. It overwrites their
/// depths.
#[inline(never)]
pub(in crate::plan) const fn sort_by_bucket(
    ordered: &mut OrderedGraph<'_>,
    start: usize,
    bucket: &[u32],
    mut scratch: Scratch<'_>,
) {
    let len = bucket.len();
    let order = ordered.order.split_at_mut(start).1.split_at_mut(len).0;
    let unsorted = ordered.depth.split_at_mut(start).1.split_at_mut(len).0;
    let bucket_end = scratch.take_filled(0);
    assert!(bucket_end.len() == len);
    let mut index = 0;
    while index < len {
        bucket_end[bucket[index] as usize] += 1;
        unsorted[index] = order[index];
        index += 1;
    }
    prefix_sums(bucket_end);
    while index > 0 {
        index -= 1;
        let (vertex, end) = (unsorted[index], &mut bucket_end[bucket[index] as usize]);
        *end -= 1;
        order[*end as usize] = vertex;
        ordered.position[vertex as usize] = start as u32 + *end;
    }
}
