//! Finds a cycle among the vertices that Kahn's algorithm could not order. It is `const`, and cannot panic.

use crate::graph::Csr;
use crate::storage::reverse;

/// Lists a cycle at the front of `order`, from its lowest vertex on, and returns its length. O(n + m).
///
/// The first `queued` entries of `order` are the vertices that Kahn's algorithm did order, and the entries of the others
/// in `predecessors` are not zero. Each of those has a predecessor among them, so walking backwards ends up on a cycle.
#[cold]
#[inline(never)]
pub(super) const fn list_cycle(
    csr: &Csr<'_>,
    reversed: bool,
    order: &mut [u32],
    mut queued: usize,
    predecessors: &mut [u32],
) -> usize {
    // The entry of an ordered vertex becomes zero, and that of each other one more than a predecessor.
    while queued > 0 {
        queued -= 1;
        store(predecessors, load(order, queued), 0);
    }
    let (mut vertex, mut start) = (0, 0);
    while vertex < predecessors.len() {
        if predecessors[vertex] != 0 {
            start = vertex;
            let mut row = csr.row(vertex);
            while let [successor, rest @ ..] = row {
                store(predecessors, *successor as usize, vertex as u32 + 1);
                row = rest;
            }
        }
        vertex += 1;
    }
    // The first `n` steps reach the cycle, and the next `n` pass all of it.
    let (mut steps, mut lowest) = (2 * predecessors.len(), 0);
    while steps > 0 {
        start = load(predecessors, start) - 1;
        if steps == predecessors.len() || start < lowest {
            lowest = start;
        }
        steps -= 1;
    }
    let mut len = 0;
    vertex = lowest;
    while len == 0 || vertex != lowest {
        store(order, len, vertex as u32);
        vertex = load(predecessors, vertex) - 1;
        len += 1;
    }
    // That listed it against the edges as they were given.
    if !reversed && let Some(([_, rest @ ..], _)) = order.split_at_mut_checked(len) {
        reverse(rest);
    }
    len
}

/// Indexing that links no panic. Every index here is in range.
#[inline(always)]
const fn load(column: &[u32], index: usize) -> usize {
    debug_assert!(index < column.len());
    if index < column.len() {
        column[index] as usize
    } else {
        0
    }
}

#[inline(always)]
const fn store(column: &mut [u32], index: usize, value: u32) {
    debug_assert!(index < column.len());
    if index < column.len() {
        column[index] = value;
    }
}
