//! A guess at the sorted order within a series part.
//!
//! Each vertex gets a *bucket*: an index of the part near which it is likely to sort. Buckets never fall along an edge,
//! so a stable sort by them keeps the order topological. In a part that is tied to the path, the bucket is the middle
//! of the vertex's window, which `reduction` finds.

use super::components;
use super::lineup::Lineup;
use super::reach;
use super::subgraph::Subgraph;
use crate::plan::columns::Columns;
use crate::plan::direction::Direction;
use crate::storage::{FIXED_LIMIT, accumulate};

/// Gives each component a stretch of the buckets. A vertex lies as far along that as it does along the longest path
/// through it. Writes each component's size to `component_len`, at its first bucket.
///
/// The part is in order of `depth`, and `words` holds the [`reach`] of each of its vertices, which are all free.
pub(in crate::plan) const fn choose_buckets(
    part: &Subgraph<'_>,
    depth: &[u32],
    words: &[u32],
    direction: Direction,
    bucket: &mut [u32],
    component_len: &mut [u32],
    columns: Columns<'_>,
) {
    let (vertices, len, first_depth) = (part.vertices, part.len(), depth[0]);
    assert!(depth.len() == len && bucket.len() == len);
    let mut sources = 1;
    while sources < len && depth[sources] == first_depth {
        sources += 1;
    }
    components::find(part, sources, direction, bucket, component_len, columns);
    let mut index = 0;
    while index < len {
        let before = depth[index] - first_depth + 1;
        let longest = before + words[vertices[index] as usize] / reach::ONE;
        let buckets = component_len[bucket[index] as usize];
        // Only a growable plan needs 64-bit division, which on a device is a slow call.
        let offset = if cfg!(feature = "alloc") && len > FIXED_LIMIT {
            (before as u64 * buckets as u64 / longest as u64) as u32
        } else {
            before * buckets / longest
        };
        bucket[index] += offset;
        index += 1;
    }
}

/// Sorts the places from `start` on by their `bucket`. Their depths are lost.
#[inline(never)]
pub(in crate::plan) const fn sort_by_bucket(
    lineup: &mut Lineup<'_>,
    start: usize,
    bucket: &[u32],
    mut columns: Columns<'_>,
) {
    let len = bucket.len();
    let order = lineup.order.split_at_mut(start).1.split_at_mut(len).0;
    let unsorted = lineup.depth.split_at_mut(start).1.split_at_mut(len).0;
    let bucket_end = columns.take_filled(0);
    assert!(bucket_end.len() == len);
    let mut index = 0;
    while index < len {
        bucket_end[bucket[index] as usize] += 1;
        unsorted[index] = order[index];
        index += 1;
    }
    accumulate(bucket_end);
    while index > 0 {
        index -= 1;
        let (vertex, end) = (unsorted[index], &mut bucket_end[bucket[index] as usize]);
        *end -= 1;
        order[*end as usize] = vertex;
        lineup.position[vertex as usize] = start as u32 + *end;
    }
}
