//! A topological order by Kahn's algorithm.
//!
//! It counts the edges into each vertex, and queues the vertices that have none. It then takes the vertices from the
//! queue in turn and removes their edges, which queues more of them.
//!
//! It is `unsafe` only to skip bounds checks: on a Cortex-M3 the safe form takes about 1.5 times the cycles. No comparator
//! is involved. Soundness rests on this file, and on `Csr`, whose constructors check its offsets and targets.

#![allow(unsafe_code)]

use crate::graph::Csr;
use crate::hint::keep_branch;
use crate::storage::clear;

/// The parent of a vertex that has no predecessor.
pub(crate) const NO_PARENT: u32 = u32::MAX;

/// Writes the vertices to `order` by rising depth, which is the length of the longest path that ends in a vertex. Writes
/// each vertex's deepest predecessor to `parents`. Each has one word per vertex. Returns how many vertices it
/// ordered, which is all unless there is a cycle. O(n + m).
///
/// Until a vertex is queued, its entry in `parents` counts the edges into it that are left.
#[inline(never)]
pub(crate) fn sort(csr: &Csr<'_>, order: &mut [u32], parents: &mut [u32]) -> usize {
    let (offsets, targets) = (csr.offsets(), csr.targets());
    let vertices = csr.vertex_count();
    let (Some(order), Some(waiting)) = (order.get_mut(..vertices), parents.get_mut(..vertices))
    else {
        return 0;
    };
    clear(waiting);
    for &to in targets {
        // SAFETY: `Csr` checked that every target is a vertex. No count overflows, since the offsets have 32 bits too.
        *unsafe { waiting.get_unchecked_mut(to as usize) } += 1;
    }
    let (mut queued, mut done) = (0, 0);
    for (vertex, left) in waiting.iter_mut().enumerate() {
        if *left == 0 {
            *left = NO_PARENT;
            // SAFETY: At most the vertices before this one are queued.
            *unsafe { order.get_unchecked_mut(queued) } = vertex as u32;
            queued += 1;
        }
    }
    while done < queued {
        // SAFETY: `order[..queued]` holds vertices. `Csr` checked that it has an offset for each vertex and one more, and
        // that they rise up to the number of targets.
        let (from, row) = unsafe {
            let from = *order.get_unchecked(done);
            let start = *offsets.get_unchecked(from as usize) as usize;
            let end = *offsets.get_unchecked(from as usize + 1) as usize;
            (from, targets.get_unchecked(start..end))
        };
        done += 1;
        for &to in row {
            // SAFETY: `Csr` checked that every target is a vertex.
            let left = unsafe { waiting.get_unchecked_mut(to as usize) };
            let mut entry = *left - 1;
            if entry == 0 {
                // The queue keeps the depths rising, so the last edge into a vertex is from its deepest predecessor.
                entry = from;
                // SAFETY: Rows do not overlap and each is read at most once, so no edge is removed twice. This one was
                // still counted, so `to` is not queued yet, and the queue has room for it.
                *unsafe { order.get_unchecked_mut(queued) } = to;
                queued += 1;
            }
            *left = entry;
            // Rows are too short for an unrolled loop to pay.
            keep_branch();
        }
    }
    queued
}
