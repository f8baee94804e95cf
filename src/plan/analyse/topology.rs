//! A topological order, or a cycle.

use super::edges::{Edges, for_each_successor};
use super::lineup::Lineup;

/// Kahn's algorithm. Fills the lineup's `order`, `position` and `depth`, of which `position` starts as zeroes. Writes a
/// deepest predecessor of each vertex that has any to `parents`, and the place where each depth ends to `depth_end`.
///
/// If the graph has a cycle, writes that to the front of `order` instead, and fails with its length.
#[inline(never)]
pub(super) const fn sort_by_depth(
    lineup: &mut Lineup<'_>,
    parents: &mut [u32],
    depth_end: &mut [u32],
) -> Result<(), usize> {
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
    if tail == n {
        return Ok(());
    }
    while head > 0 {
        head -= 1;
        waiting[order[head] as usize] = 0;
    }
    Err(write_cycle(&edges, waiting, depth, order))
}

/// Every vertex still `waiting` has a predecessor that waits too, so walking backwards must end up on a cycle.
const fn write_cycle(
    edges: &Edges<'_>,
    waiting: &[u32],
    predecessor: &mut [u32],
    cycle: &mut [u32],
) -> usize {
    let n = waiting.len();
    let (mut vertex, mut start) = (0, 0);
    while vertex < n {
        if waiting[vertex] > 0 {
            start = vertex;
            for_each_successor!(edges, vertex, |next| {
                predecessor[next] = vertex as u32;
            });
        }
        vertex += 1;
    }
    let mut steps = 0;
    while steps < n {
        start = predecessor[start] as usize;
        steps += 1;
    }
    // Go round once to measure the cycle and find its lowest vertex, then again to list it from there.
    let (mut len, mut lowest) = (1, start);
    vertex = predecessor[start] as usize;
    while vertex != start {
        if vertex < lowest {
            lowest = vertex;
        }
        len += 1;
        vertex = predecessor[vertex] as usize;
    }
    let mut place = len;
    vertex = lowest;
    while place > 0 {
        place -= 1;
        vertex = predecessor[vertex] as usize;
        cycle[place] = vertex as u32;
    }
    len
}
