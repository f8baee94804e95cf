//! A topological order that follows edges for as long as it can, for graphs that are known at compile time.
//!
//! The order of [`topology`](super::topology) interleaves the graph's chains. This one keeps the ready vertices on a
//! stack in place of a queue, so each chain stays together and becomes a sorted run of a static sorter.

use super::Csr;
use super::cycle::list_cycle;
use crate::message::Message;

/// Returns the vertices in a topological order, in the first entries of the array. Where it can, the order continues
/// with a successor of the vertex before. `csr` has at most `N` vertices, and `N` is at most 65,535. O(N + m).
///
/// If there is a cycle, it returns a message that lists it, as a cycle of the reversed graph if `reversed` is set.
#[expect(clippy::result_large_err, reason = "it runs only at compile time")]
pub(crate) const fn sort_depth_first<const N: usize>(
    csr: &Csr<'_>,
    reversed: bool,
) -> Result<[u16; N], Message> {
    let vertices = csr.vertex_count();
    let (mut order, mut ready, mut in_degrees) = ([0; N], [0; N], [0; N]);
    let in_degrees = in_degrees.split_at_mut(vertices).0;
    let mut targets = csr.targets();
    while let [target, rest @ ..] = targets {
        in_degrees[*target as usize] += 1;
        targets = rest;
    }
    // Vertices are pushed in reverse, so that the first of them is taken first.
    let (mut ready_len, mut vertex) = (0, vertices);
    while vertex > 0 {
        vertex -= 1;
        if in_degrees[vertex] == 0 {
            ready[ready_len] = vertex as u32;
            ready_len += 1;
        }
    }
    let mut ordered = 0;
    while ready_len > 0 {
        ready_len -= 1;
        order[ordered] = ready[ready_len] as u16;
        ordered += 1;
        targets = csr.row(ready[ready_len] as usize);
        while let [rest @ .., target] = targets {
            in_degrees[*target as usize] -= 1;
            if in_degrees[*target as usize] == 0 {
                ready[ready_len] = *target;
                ready_len += 1;
            }
            targets = rest;
        }
    }
    if ordered == vertices {
        return Ok(order);
    }
    let len = list_cycle(csr, reversed, &mut ready, 0, in_degrees);
    Err(Message::of_cycle(ready.split_at(len).0))
}
