//! A topological order by Kahn's algorithm, for both planners.
//!
//! A *topological order* lists every vertex after all its predecessors. A vertex's *depth* is the number of edges on
//! the longest path that ends in it, and its *parent* is a predecessor of the largest depth. The algorithm is:
//!
//! ```text
//! count the edges into each vertex, and queue the vertices that have none
//! for each vertex in the queue:
//!     remove its edges, and queue each vertex that has just lost its last edge
//! ```
//!
//! It uses raw pointers only to skip bounds checks, and because `get_unchecked` is not `const`. On a Cortex-M3 the safe
//! form takes about 1.5 times the cycles. No comparator is involved. Soundness depends only on this file and on the
//! invariant of [`Csr`].

#![allow(unsafe_code)]

use super::Csr;
use crate::hint::keep_loop_short;
use crate::storage::clear;

/// The parent of a vertex that has no predecessor.
pub(crate) const NO_PARENT: u32 = u32::MAX;

/// Writes the vertices to `order` by increasing depth, and each vertex's parent to `parents`. O(n + m).
///
/// Returns how many vertices it ordered. That is all of them, unless the graph has a cycle: then the slices are ready
/// for [`list_cycle`](super::list_cycle). It does nothing unless both slices have exactly one entry per vertex.
#[inline(never)]
pub(crate) const fn sort(csr: &Csr<'_>, order: &mut [u32], parents: &mut [u32]) -> usize {
    let (offsets, targets) = (csr.offsets().as_ptr(), csr.targets().as_ptr());
    let vertices = csr.vertex_count();
    if order.len() != vertices || parents.len() != vertices {
        return 0;
    }
    // Until a vertex is queued, its entry in `parents` counts the edges into it that are left. `order` is the queue.
    clear(parents);
    let (queue, entries) = (order.as_mut_ptr(), parents.as_mut_ptr());
    let mut rest = csr.targets();
    while let [to, later @ ..] = rest {
        // SAFETY: Every target of a `Csr` is a vertex, and `parents` has an entry for each, as checked above.
        // No count overflows, because a `Csr` has at most `u32::MAX` edges.
        unsafe { *entries.add(*to as usize) += 1 };
        rest = later;
    }
    let (mut queued, mut vertex) = (0, 0);
    while vertex < vertices {
        // SAFETY: `queued <= vertex < vertices`, and both slices have `vertices` entries, as checked above.
        unsafe {
            let entry = entries.add(vertex);
            if *entry == 0 {
                *entry = NO_PARENT;
                *queue.add(queued) = vertex as u32;
                queued += 1;
            }
        }
        vertex += 1;
    }
    let mut done = 0;
    while done < queued {
        // SAFETY: The first `queued` entries of the queue are vertices. A `Csr` has an offset for each vertex and one
        // more, and they never decrease and never exceed the number of targets.
        let (from, mut row) = unsafe {
            let from = *queue.add(done);
            let [start, end] = *offsets.add(from as usize).cast::<[u32; 2]>();
            (
                from,
                core::slice::from_raw_parts(targets.add(start as usize), (end - start) as usize),
            )
        };
        done += 1;
        while let [to, later @ ..] = row {
            let to = *to;
            row = later;
            // SAFETY: Every target is a vertex. Rows do not overlap and each is read at most once, so no edge is
            // removed twice. This edge was still counted, so `to` is not queued yet, and the queue has room for it.
            unsafe {
                let entry = entries.add(to as usize);
                let mut value = *entry - 1;
                if value == 0 {
                    // The queue is in order of depth, so the last edge into a vertex comes from its parent.
                    value = from;
                    *queue.add(queued) = to;
                    queued += 1;
                }
                *entry = value;
            }
            // Rows are too short to gain from an unrolled loop.
            keep_loop_short();
        }
    }
    queued
}
