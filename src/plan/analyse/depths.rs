//! Numbers the places and depths of a topological order.

use super::ordered::OrderedGraph;
use crate::graph::topology::NO_PARENT;

/// Fills `position` and `depth`, given an `order` by increasing depth and each vertex's parent. Writes to `depth_end`
/// the place where the vertices of each depth end.
#[inline(never)]
pub(super) const fn number_places(
    ordered: &mut OrderedGraph<'_>,
    parents: &[u32],
    depth_end: &mut [u32],
) {
    let (order, position, depth) = (&*ordered.order, &mut *ordered.position, &mut *ordered.depth);
    let n = order.len();
    assert!(position.len() == n && depth.len() == n && parents.len() == n && depth_end.len() == n);
    let (mut place, mut current_depth, mut depth_start) = (0, 0, 0);
    while place < n {
        let vertex = order[place] as usize;
        let parent = parents[vertex] as usize;
        // The next depth starts at the first vertex whose parent has the current depth.
        if parent < n && position[parent] >= depth_start {
            depth_start = place as u32;
            depth_end[current_depth] = depth_start;
            current_depth += 1;
        }
        (position[vertex], depth[place]) = (place as u32, current_depth as u32);
        place += 1;
    }
    if current_depth < n {
        depth_end[current_depth] = n as u32;
    }
}

/// Writes the order by depth and the parents of a jitter shape, which has no `Csr` to sort.
pub(super) const fn sort_jitter(distance: usize, order: &mut [u32], parents: &mut [u32]) {
    let (mut vertex, n) = (0, order.len());
    while vertex < n {
        order[vertex] = vertex as u32;
        parents[vertex] = if vertex < distance {
            NO_PARENT
        } else {
            (vertex - distance) as u32
        };
        vertex += 1;
    }
}
