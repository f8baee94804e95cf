//! Finds the cycle that [`Error::Cycle`](crate::Error::Cycle) reports. The code is `const`, and cannot panic.
//!
//! It takes two steps. A topological sort leaves out the vertices that lie on a cycle or after one, and each of those
//! has a predecessor that was left out too. The first step links each such vertex to one such predecessor. The second
//! follows the links, which must lead into a cycle.
//!
//! `Inquiry` has no [`Csr`] and no room for one, so it makes its own links from its list of edges, and shares the
//! second step.

use super::Csr;
use crate::storage::reverse;

/// Follows links from the vertex `$start`, and returns the smallest vertex of the cycle that they lead to. O(n).
///
/// `$next` is the link from `$vertex`, and there are `$vertices` vertices. This is a macro because a `const fn` cannot
/// call a closure.
macro_rules! smallest_on_cycle {
    ($start:expr, $vertices:expr, |$vertex:ident| $next:expr) => {{
        let (mut $vertex, vertices): (usize, usize) = ($start, $vertices);
        // The first `vertices` steps reach the cycle, and as many again pass every vertex of it.
        let (mut steps_left, mut smallest) = (2 * vertices, 0);
        while steps_left > 0 {
            $vertex = $next;
            if steps_left == vertices || $vertex < smallest {
                smallest = $vertex;
            }
            steps_left -= 1;
        }
        smallest
    }};
}
pub(crate) use smallest_on_cycle;

/// Writes a cycle to the front of `order`, starting at its smallest vertex, and returns its length. O(n + m).
///
/// Call it after a topological sort has stopped early. `predecessors` has an entry for each vertex. The entries of the
/// vertices that were not ordered must not be zero. Each other vertex must have a zero, or be in `order[..ordered]`.
/// The cycle is the same whichever sort was used. If `reversed` is set, it is a cycle of the reversed graph.
#[cold]
#[inline(never)]
pub(crate) const fn list_cycle(
    csr: &Csr<'_>,
    reversed: bool,
    order: &mut [u32],
    mut ordered: usize,
    predecessors: &mut [u32],
) -> usize {
    // The entry of an ordered vertex becomes zero. Every other vertex has a predecessor that was not ordered either,
    // and its entry becomes the number of that predecessor plus one.
    while ordered > 0 {
        ordered -= 1;
        store(predecessors, load(order, ordered), 0);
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
    let vertices = predecessors.len();
    let smallest = smallest_on_cycle!(start, vertices, |vertex| load(predecessors, vertex) - 1);
    let mut len = 0;
    vertex = smallest;
    while len == 0 || vertex != smallest {
        store(order, len, vertex as u32);
        vertex = load(predecessors, vertex) - 1;
        len += 1;
    }
    // Following predecessors has listed the cycle against the direction of the edges in `csr`.
    if !reversed && let Some(([_, rest @ ..], _)) = order.split_at_mut_checked(len) {
        reverse(rest);
    }
    len
}

/// `words[index]`, without linking a panic. Every index in this module is in range.
#[inline(always)]
const fn load(words: &[u32], index: usize) -> usize {
    debug_assert!(index < words.len());
    if index < words.len() {
        words[index] as usize
    } else {
        0
    }
}

/// `words[index] = value`, without linking a panic.
#[inline(always)]
const fn store(words: &mut [u32], index: usize, value: u32) {
    debug_assert!(index < words.len());
    if index < words.len() {
        words[index] = value;
    }
}
