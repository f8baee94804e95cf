//! Finds the series parts. They are separated by *cuts*: places at which every earlier vertex precedes every later one.

use super::edges::for_each_successor;
use super::ordered::OrderedGraph;
use crate::plan::scratch::Scratch;

/// Fills `part_end`, which must be all zeroes. `depth_end` holds the place where the vertices of each depth end.
///
/// A cut never separates two vertices of the same depth, so the vertices just after a cut are all those of one depth.
/// There is a cut exactly when each earlier vertex has a successor before the cut, or has an edge to every vertex of
/// that depth.
#[inline(never)]
pub(super) const fn find_parts(
    ordered: &mut OrderedGraph<'_>,
    depth_end: &[u32],
    mut scratch: Scratch<'_>,
) {
    let (order, position, depth) = (&*ordered.order, &*ordered.position, &*ordered.depth);
    let (edges, n) = (ordered.edges.with_len_of(position), order.len() as u32);
    // For each place, this holds the place of the last vertex that had an edge to it, plus one. It makes a repeated
    // edge count once.
    let last_seen_from = scratch.take_filled(0);
    // The vertices so far rule out any cut before `earliest_cut`.
    let (mut start, mut place, mut earliest_cut) = (0, 0, 0);
    while earliest_cut < n {
        let vertex = order[place as usize] as usize;
        place += 1;
        // `nearest_start..nearest_end` will be the places of the smallest depth among the vertex's successors.
        // `missing` counts those places to which the vertex has no edge.
        let (mut nearest_start, mut nearest_end, mut missing) = (n, n, 0);
        for_each_successor!(edges, vertex, |next| {
            let next = position[next];
            if next < earliest_cut {
                (nearest_start, missing) = (earliest_cut, 0);
                break;
            }
            if next < nearest_start {
                let nearest = depth[next as usize] as usize;
                (nearest_start, nearest_end) = (depth_end[nearest - 1], depth_end[nearest]);
                missing = nearest_end - nearest_start;
            }
            if next < nearest_end && last_seen_from[next as usize] != place {
                last_seen_from[next as usize] = place;
                missing -= 1;
            }
        });
        earliest_cut = if missing == 0 {
            nearest_start
        } else {
            nearest_end
        };
        if earliest_cut == place || earliest_cut == n {
            ordered.part_end[start] = earliest_cut;
            start = place as usize;
        }
    }
}
