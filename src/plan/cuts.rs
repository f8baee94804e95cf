//! Series cuts: the places where everything before precedes everything after.

use super::columns::Columns;
use crate::graph::Adjacency;

/// Sets `part_end[start]` for the place where each part starts. Every topological order has its parts in those places.
pub(super) const fn find_parts(
    graph: &Adjacency<'_>,
    order: &[u32],
    depth: &[u32],
    part_end: &mut [u32],
    mut columns: Columns<'_>,
) {
    let cut_after = columns.take();
    mark_cuts(graph, order, depth, cut_after, columns.lend());
    let (mut start, mut end) = (0, 0);
    while end < order.len() {
        let level = depth[order[end] as usize];
        end += 1;
        let level_ends = end == order.len() || depth[order[end] as usize] != level;
        if level_ends && cut_after[level as usize] != 0 {
            part_end[start] = end as u32;
            start = end;
        }
    }
}

/// Sets `cut_after[d]` to 1 if every vertex of level `d` or less precedes every other vertex; the last level counts.
/// `order` and `depth` are from `sort_by_level`, and `cut_after` starts as zeroes.
///
/// No cut can divide a level. The rest's first vertices are those of level `d + 1`, so the cut holds exactly when each
/// vertex with no successor up to level `d` has an edge to all of them.
const fn mark_cuts(
    graph: &Adjacency<'_>,
    order: &[u32],
    depth: &[u32],
    cut_after: &mut [u32],
    mut columns: Columns<'_>,
) {
    let n = order.len();
    let width = columns.take();
    let last_seen_from = columns.take_filled(u32::MAX);
    let (mut place, mut levels) = (0, 0);
    while place < n {
        levels = depth[order[place] as usize] + 1;
        width[levels as usize - 1] += 1;
        place += 1;
    }
    // The vertices so far rule out any cut before this level.
    let mut uncut_until = 0;
    place = 0;
    while place < n {
        let vertex = order[place] as usize;
        let (mut nearest, mut reached) = (levels, 0);
        let mut successors = graph.successors(vertex);
        while let Some(next) = successors.next() {
            if depth[next] < nearest {
                (nearest, reached) = (depth[next], 0);
            }
            if depth[next] == nearest && last_seen_from[next] != vertex as u32 {
                last_seen_from[next] = vertex as u32;
                reached += 1;
            }
        }
        let whole_level = nearest == levels || reached == width[nearest as usize];
        let until = nearest + !whole_level as u32;
        if until > uncut_until {
            uncut_until = until;
        }
        let level = depth[vertex];
        cut_after[level as usize] = (uncut_until <= level + 1) as u32;
        place += 1;
    }
}
