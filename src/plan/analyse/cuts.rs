//! Series cuts: the places where everything before precedes everything after.

use super::edges::for_each_successor;
use super::lineup::Lineup;
use crate::plan::columns::Columns;

/// Sets `part_end`, which starts as zeroes. `depth_end` holds the place where the vertices of each depth end.
///
/// No cut can part two vertices of one depth. The first vertices after a cut are all those of one depth, so it holds
/// exactly when each earlier vertex has either a successor before the cut, or an edge to all of those.
#[inline(never)]
pub(super) const fn find_parts(
    lineup: &mut Lineup<'_>,
    depth_end: &[u32],
    mut columns: Columns<'_>,
) {
    let (order, position, depth) = (&*lineup.order, &*lineup.position, &*lineup.depth);
    let (edges, n) = (lineup.edges.beside(position), order.len() as u32);
    // By place, one more than the place of the last vertex that had an edge to it. A repeated edge must count once.
    let last_seen_from = columns.take_filled(0);
    // The vertices so far rule out any cut before `earliest_cut`.
    let (mut start, mut place, mut earliest_cut) = (0, 0, 0);
    while earliest_cut < n {
        let vertex = order[place as usize] as usize;
        place += 1;
        // The places of the least depth among its successors, and how many of them it has no edge to.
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
            lineup.part_end[start] = earliest_cut;
            start = place as usize;
        }
    }
}
