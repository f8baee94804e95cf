//! A topological order by depth.
//!
//! `QuickPlanner` has Kahn's algorithm too, for lists of edges alone. This one is `const` and safe, takes every shape,
//! and numbers the places and depths as it goes, which saves a pass.

use super::edges::for_each_successor;
use super::lineup::Lineup;

/// Kahn's algorithm. Fills the lineup's `order`, `position` and `depth`, of which `position` starts as zeroes. Writes a
/// deepest predecessor of each vertex that has any to `parents`, and the place where each depth ends to `depth_end`.
///
/// Returns how many vertices it could order. If the graph has a cycle, the `position` of each other one is not zero.
#[inline(never)]
pub(super) const fn sort_by_depth(
    lineup: &mut Lineup<'_>,
    parents: &mut [u32],
    depth_end: &mut [u32],
) -> usize {
    // Until a vertex has its place, `position` counts the edges into it that are left.
    let (order, waiting, depth) = (
        &mut *lineup.order,
        &mut *lineup.position,
        &mut *lineup.depth,
    );
    let (edges, n) = (lineup.edges.beside(waiting), waiting.len());
    assert!(order.len() == n && depth.len() == n && parents.len() == n);
    let mut vertex = 0;
    while vertex < n {
        for_each_successor!(edges, vertex, |next| {
            waiting[next] += 1;
        });
        vertex += 1;
    }
    let (mut head, mut tail) = (0, 0);
    vertex = 0;
    while vertex < n {
        if waiting[vertex] == 0 {
            order[tail] = vertex as u32;
            tail += 1;
        }
        vertex += 1;
    }
    // First in, first out keeps the depths rising, so the predecessor that releases a vertex is its deepest.
    let mut current = 0;
    while head < tail {
        let end = tail;
        depth_end[current] = end as u32;
        while head < end {
            vertex = order[head] as usize;
            (depth[head], waiting[vertex]) = (current as u32, head as u32);
            head += 1;
            for_each_successor!(edges, vertex, |next| {
                waiting[next] -= 1;
                if waiting[next] == 0 {
                    (parents[next], order[tail]) = (vertex as u32, next as u32);
                    tail += 1;
                }
            });
        }
        current += 1;
    }
    tail
}
