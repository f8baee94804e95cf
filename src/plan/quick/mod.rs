//! `QuickPlanner`: the paper's preprocessing, and a simple merge schedule. Its plan treats the whole graph as one
//! series part.
//!
//! | step | module | finds |
//! |---|---|---|
//! | 1 | `graph::topology`, or `shapes` | A topological order, and each vertex's *parent*: its deepest predecessor. |
//! | 2 | `path` | A longest path `P`, which is a deepest vertex and its ancestors. |
//! | 3 | `path` | The *window* on `P` of each other vertex: the range in which that vertex can lie. |
//! | 4 | `chains` | Sorted chains that cover the vertices off `P`, again by following parents. |
//! | 5 | `merges` | A Huffman tree over those chains, and a last step that places the result on `P`. |
//!
//! `HeapSorter` needs only steps 1 to 3 for its bound.
//!
//! The paper's bound allows a sort to visit `3 (n - |P|)` vertices. If `P` holds less than two thirds of the vertices,
//! that is all `n` of them. Step 3 is then skipped, the plan has no path, and `P` is one chain among the others.
//!
//! A reversed graph is analysed as it was given. Then the path, the windows, the ranks and the chains are reversed.
//!
//! # An example
//!
//! ```text
//!       +--> 1 --> 2 --> 3
//!   0 --+    +---> 4
//!       +--> 5
//! ```
//!
//! The order is 0, 1, 5, 2, 4, 3. Following parents back from 3 gives the path 0, 1, 2, 3. The window of 5 starts after
//! 0, and the window of 4 starts after 1. Vertices 5 and 4 are each a chain of their own. The program merges those two,
//! and then merges the result with the path.
//!
//! This module never indexes a slice, so that it links no panic. Where an index could be out of range, a function
//! returns `None` instead. That does not happen for any graph.

mod chains;
mod merges;
mod path;
mod shapes;
#[cfg(all(test, feature = "alloc", not(target_os = "none")))]
mod tests;

use super::build::BufferLens;
use super::format::{Header, PathWindow, QuickRecordsMut, QuickTablesMut, Ties, is_sparse};
use crate::Error;
use crate::graph::{Csr, Graph, Shape, list_cycle, topology};
use crate::storage::{Word, prefix, prefix_mut, reverse};

/// The words of scratch memory for each vertex.
pub(super) const SCRATCH_WORDS: usize = 3;

/// The cycle that the last call of [`build`] found. It is at the front of `scratch`, and its length is in the last
/// word.
pub(super) fn last_cycle(scratch: &[u32]) -> &[u32] {
    prefix(scratch, scratch.last().map_or(0, |&len| len as usize))
}

pub(super) fn set_cycle_len(scratch: &mut [u32], len: usize) {
    if let Some(last) = scratch.last_mut() {
        *last = len as u32;
    }
}

/// Plans `graph` into `plan`, which is untouched on an error. `scratch` and `plan` have room for the graph.
#[inline]
pub(super) fn build<W: Word>(
    graph: &Graph<'_>,
    scratch: &mut [u32],
    plan: QuickTablesMut<'_, W>,
) -> Result<BufferLens, Error> {
    let mut needs = BufferLens { merge: 0, heap: 0 };
    let mut cycle_len = 0;
    debug_assert_some(run_steps(graph, scratch, plan, &mut needs, &mut cycle_len));
    set_cycle_len(scratch, cycle_len);
    match scratch.first() {
        Some(&vertex) if cycle_len > 0 => Err(Error::Cycle {
            vertex: vertex as usize,
        }),
        _ => Ok(needs),
    }
}

/// Takes the result of a step that succeeds for every graph. An optimized build has no code for the test.
#[inline(always)]
fn debug_assert_some(step: Option<()>) {
    debug_assert!(step.is_some());
}

#[inline(always)]
fn run_steps<W: Word>(
    graph: &Graph<'_>,
    scratch: &mut [u32],
    plan: QuickTablesMut<'_, W>,
    needs: &mut BufferLens,
    cycle_len: &mut usize,
) -> Option<()> {
    let (vertices, reversed) = (graph.vertex_count(), graph.is_reversed());
    let (two_arrays, parents) = scratch.split_at_mut_checked(2 * vertices)?;
    let (order, spare) = two_arrays.split_at_mut_checked(vertices)?;
    let parents = parents.get_mut(..vertices)?;

    // Step 1.
    let shape = graph.shape();
    let (csr, deepest) = match &shape {
        Shape::Csr(csr) => {
            let ordered = topology::sort(csr, order, parents);
            if ordered < vertices {
                *cycle_len = list_cycle(csr, reversed, order, ordered, parents);
                return Some(());
            }
            (csr, order.last().copied().unwrap_or(0))
        }
        // No later step needs the edges of a shape.
        _ => (&Csr::EMPTY, shapes::sort(&shape, order, parents)),
    };

    // Steps 2 and 3. One of `order` and `spare` ends up with the vertices off the path. The other is then free for
    // their chains.
    let longest_path_len = path::len(deepest, parents);
    let is_long = longest_path_len / 2 >= vertices - longest_path_len;
    let path_len = if is_long { longest_path_len } else { 0 };
    let (path, chain_layout) = plan.layout.split_at_mut_checked(path_len)?;
    let (mut others, mut members) = (order, spare.get_mut(path_len..)?);
    let (mut records, mut rank_limit) = (plan.records, vertices);
    if is_long {
        debug_assert_some(path::split(
            deepest,
            others,
            parents,
            path,
            members,
            &mut records,
        ));
        (others, members) = (members, others.get_mut(path_len..)?);
        debug_assert_some(path::find_windows(
            csr,
            others,
            parents,
            path_len,
            &mut records,
        ));
        rank_limit = 2 * others.len();
    } else {
        rank_in_order(others, &mut records);
    }

    // Step 4.
    let lengths = chains::cover(others, parents, members).unwrap_or_default();
    if reversed {
        mirror(records.prefix(vertices)?, rank_limit, path_len);
        reverse(path);
        reverse(members);
        reverse(lengths);
    }
    let group_ends = prefix_mut(parents, longest_path_len.min(members.len()));
    debug_assert_some(chains::write_by_length(
        members,
        lengths,
        group_ends,
        chain_layout,
    ));

    // Step 5, and the header.
    let skipped = if is_sparse(vertices, path_len) {
        path_len
    } else {
        0
    };
    *needs = BufferLens {
        merge: vertices - skipped,
        heap: rank_limit,
    };
    // A reversed shape has a backward edge if it has any edge, that is, if it has a path of two vertices.
    let has_backward_edge = reversed && csr.edge_count() == 0 && longest_path_len > 1;
    let header = Header {
        vertices,
        path_len,
        longest_path_len,
        ties: match !has_backward_edge && csr.has_only_forward_edges(reversed) {
            true => Ties::ByNumber,
            false => Ties::ByRank,
        },
    };
    merges::write_program(header, group_ends, two_arrays, plan.program)
}

#[inline(never)]
fn rank_in_order<W: Word>(order: &[u32], records: &mut QuickRecordsMut<'_, W>) {
    for (rank, &vertex) in order.iter().enumerate() {
        if let Some(mut record) = records.of(vertex as usize) {
            record.set_rank(W::narrow(rank));
        }
    }
}

/// Reverses the windows and the ranks, which are at most `rank_limit`. If the plan has no path, its windows are never
/// read.
fn mirror<W: Word>(mut records: QuickRecordsMut<'_, W>, rank_limit: usize, path_len: usize) {
    let mut vertex = 0;
    while let Some(mut record) = records.of(vertex) {
        let (PathWindow { low, high }, rank) = (record.window(), record.rank());
        let mirror_end = |end: W| W::narrow(path_len.wrapping_sub(end.widen()));
        record.set_window(PathWindow {
            low: mirror_end(high),
            high: mirror_end(low),
        });
        record.set_rank(W::narrow(rank_limit - rank.widen()));
        vertex += 1;
    }
}
