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

use super::format::{Header, PathWindow, QuickRecordsMut, QuickTablesMut, Tables, Ties};
use crate::Error;
use crate::graph::{Csr, Graph, Shape, list_cycle, topology};
use crate::storage::{Word, prefix_mut, reverse, split};

/// The words of scratch memory for each vertex.
pub(super) const SCRATCH_WORDS: usize = 3;

/// Plans `graph` into `plan`. `scratch` and `plan` have room for the graph.
///
/// If the graph has a cycle, `plan` is unchanged, and the cycle is in `scratch[..*cycle_len]`.
#[inline]
pub(super) fn build<W: Word>(
    graph: &Graph<'_>,
    scratch: &mut [u32],
    cycle_len: &mut usize,
    plan: QuickTablesMut<'_, W>,
) -> Result<(), Error> {
    let Some(header) = find_chains(graph, scratch, cycle_len, plan.layout, plan.records) else {
        return Err(cycle_error(scratch));
    };
    debug_assert_some(write_program(header, scratch, plan.program));
    Ok(())
}

/// The words that [`plan_in_workspace`] needs: those of the rows of edges, the scratch memory, the layout and the
/// records.
pub(crate) const fn words_to_plan(vertices: usize, edges: usize) -> usize {
    let arrays = vertices.saturating_mul(SCRATCH_WORDS + super::PLAN_WORDS - 1);
    arrays.saturating_add(Csr::words_for(vertices, edges))
}

/// Plans one or more vertices. Returns the plan, which takes the usual words at the
/// front of `workspace`, and the words after it.
pub(crate) fn plan_in_workspace<'a>(
    vertices: usize,
    edges: &[(u32, u32)],
    workspace: &'a mut [u32],
) -> Result<(Option<Tables<'a, u32>>, &'a mut [u32]), Error> {
    let (layout, rest) = split(workspace, vertices);
    let (records, rest) = split(rest, (super::PLAN_WORDS - 2) * vertices);
    let (rows, scratch) = split(rest, Csr::words_for(vertices, edges.len()));
    let graph = Csr::in_workspace(vertices, edges, rows)?.into();
    let records = records.as_chunks_mut().0;
    let Some(header) = find_chains(&graph, scratch, &mut 0, layout, QuickRecordsMut(records))
    else {
        return Err(cycle_error(scratch));
    };
    // The last step reads no edge, so the program can overwrite the rows.
    debug_assert_some(write_program(header, scratch, prefix_mut(rows, vertices)));
    let (program, free) = split(rest, vertices);
    Ok((Tables::of_arrays(header, program, layout, records), free))
}

fn cycle_error(cycle: &[u32]) -> Error {
    let vertex = cycle.first().map_or(0, |&vertex| vertex as usize);
    Error::Cycle { vertex }
}

/// Takes the result of a step that succeeds for every graph. An optimized build has no code for the test.
#[inline(always)]
fn debug_assert_some(step: Option<()>) {
    debug_assert!(step.is_some());
}

/// Takes steps 1 to 4, and returns the plan's header, or `None` if the graph has a cycle.
#[inline(always)]
fn find_chains<W: Word>(
    graph: &Graph<'_>,
    scratch: &mut [u32],
    cycle_len: &mut usize,
    layout: &mut [W],
    mut records: QuickRecordsMut<'_, W>,
) -> Option<Header> {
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
                return None;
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
    let (path, chain_layout) = layout.split_at_mut_checked(path_len)?;
    let (mut others, mut members) = (order, spare.get_mut(path_len..)?);
    let mut rank_limit = vertices;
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

    // A reversed shape has a backward edge if it has any edge, that is, if it has a path of two vertices.
    let has_backward_edge = reversed && csr.edge_count() == 0 && longest_path_len > 1;
    Some(Header {
        vertices,
        path_len,
        longest_path_len,
        ties: match !has_backward_edge && csr.has_only_forward_edges(reversed) {
            true => Ties::ByNumber,
            false => Ties::ByRank,
        },
    })
}

/// Takes step 5. `scratch` is as [`find_chains`] left it.
#[inline(always)]
fn write_program<W: Word>(header: Header, scratch: &mut [u32], program: &mut [W]) -> Option<()> {
    let (two_arrays, parents) = scratch.split_at_mut_checked(2 * header.vertices)?;
    let longest_chain = header
        .longest_path_len
        .min(header.vertices - header.path_len);
    merges::write_program(header, parents.get(..longest_chain)?, two_arrays, program)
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
