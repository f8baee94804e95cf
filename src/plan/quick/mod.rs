//! `QuickPlanner`: the paper's preprocessing and no more. In: a graph. Out: a plan of one series part.
//!
//! | step | module | finds |
//! |---|---|---|
//! | 1 | `plan::topology`, or `shapes` | A topological order, and each vertex's *parent*: its deepest predecessor. |
//! | 2 | `path` | A longest path `P`, which is a deepest vertex and its ancestors. |
//! | 3 | `path` | The *window* on `P` of each other vertex: the stretch between its two anchors. |
//! | 4 | `chains` | Sorted chains that cover the vertices off `P`, again by following parents. |
//! | 5 | `merges` | A Huffman tree over those chains, and a last step that places the result on `P`. |
//!
//! `HeapSorter` needs steps 1 to 3 for its bound. The other two are for `MergeSorter`.
//!
//! The paper lets a sort visit `3 (n - |P|)` vertices. If `P` has under two thirds of them, that is all `n`. Step 3 is then
//! skipped, the plan has no path, and `P` is one chain among the others.
//!
//! A reversed graph is read as it was given, and then the path, the windows, the ranks and the chains are turned round.
//!
//! # An example
//!
//! ```text
//!       +--> 1 --> 2 --> 3
//!   0 --+    +---> 4
//!       +--> 5
//! ```
//!
//! The order is 0, 1, 5, 2, 4, 3. Parents lead back from 3 along the path 0, 1, 2, 3. The window of 5 starts after 0, and
//! that of 4 after 1. The chains are 5 and 4, each alone. The program merges those two, and then searches the path for each.
//!
//! Slices are reached only through `get` and its like, so that no panic is linked. No graph makes one return `None`.

mod chains;
mod merges;
mod path;
mod shapes;
#[cfg(all(test, feature = "alloc", not(target_os = "none")))]
mod tests;

use super::build::Needs;
use super::format::{Header, PlanWords, RecordWords, Ties, Window, is_sparse};
use super::topology::{self, Cycle};
use crate::Error;
use crate::graph::{Csr, Graph, Shape};
use crate::storage::{Word, prefix, reverse};

/// The words of scratch memory for each vertex.
pub(super) const SCRATCH_WORDS: usize = 3;

/// The cycle that the last call of [`build`] found. It lies at the front of `scratch`, and its length in the last word.
pub(super) fn last_cycle(scratch: &[u32]) -> &[u32] {
    prefix(scratch, scratch.last().map_or(0, |&len| len as usize))
}

pub(super) fn set_cycle_len(scratch: &mut [u32], len: usize) {
    if let Some(last) = scratch.last_mut() {
        *last = len as u32;
    }
}

/// Plans `graph` into `plan`, which is untouched on an error. `plan` has room for the graph.
pub(super) fn build<W: Word>(
    graph: &Graph<'_>,
    scratch: &mut [u32],
    plan: PlanWords<'_, W>,
) -> Result<Needs, Error> {
    let mut needs = Needs { merge: 0, heap: 0 };
    let mut cycle_len = 0;
    let finished = run_steps(graph, scratch, plan, &mut needs, &mut cycle_len);
    debug_assert!(finished.is_some());
    set_cycle_len(scratch, cycle_len);
    match last_cycle(scratch) {
        [] => Ok(needs),
        &[vertex, ..] => Err(Error::Cycle {
            vertex: vertex as usize,
        }),
    }
}

fn run_steps<W: Word>(
    graph: &Graph<'_>,
    scratch: &mut [u32],
    plan: PlanWords<'_, W>,
    needs: &mut Needs,
    cycle_len: &mut usize,
) -> Option<()> {
    let vertices = graph.vertex_count();
    let (two_columns, parents) = scratch.split_at_mut_checked(2 * vertices)?;
    let (order, spare) = two_columns.split_at_mut_checked(vertices)?;
    let parents = parents.get_mut(..vertices)?;

    let shape = graph.shape();
    let csr = if let Shape::Csr(csr) = &shape {
        Some(csr)
    } else {
        None
    };
    let deepest = match csr {
        Some(csr) => {
            if let Err(Cycle { len }) = topology::sort_csr(csr, graph.is_reversed(), order, parents)
            {
                *cycle_len = len;
                return Some(());
            }
            order.last().copied().unwrap_or(0)
        }
        None => shapes::sort(&shape, order, parents),
    };

    let longest_path_len = path::len(deepest, parents);
    let is_long = longest_path_len / 2 >= vertices - longest_path_len;
    let path_len = if is_long { longest_path_len } else { 0 };
    let (path, chain_layout) = plan.layout.split_at_mut_checked(path_len)?;
    let mut records = plan.records;
    let (others, members, rank_limit) = if is_long {
        let others = spare.get_mut(path_len..)?;
        path::split(deepest, order, parents, path, others, &mut records)?;
        path::find_windows(csr, others, parents, path_len, &mut records)?;
        (
            others,
            order.get_mut(path_len..)?,
            2 * (vertices - path_len),
        )
    } else {
        rank_in_order(order, &mut records);
        (order, spare, vertices)
    };

    let lengths = chains::cover(others, parents, members)?;
    if graph.is_reversed() {
        mirror(records.prefix(vertices)?, rank_limit, path_len);
        reverse(path);
        reverse(members);
        reverse(lengths);
    }
    let group_ends = parents.get_mut(..longest_path_len.min(members.len()))?;
    chains::lay_out_by_length(members, lengths, group_ends, chain_layout)?;

    let skipped = if is_sparse(vertices, path_len) {
        path_len
    } else {
        0
    };
    *needs = Needs {
        merge: vertices - skipped,
        heap: rank_limit,
    };
    // As `Graph::leads_upwards`, without its code for each shape: a shape has an edge if it has a path of two.
    let leads_upwards = match csr {
        Some(csr) => leads_upwards(csr, graph.is_reversed()),
        None => !graph.is_reversed() || longest_path_len <= 1,
    };
    let header = Header {
        vertices,
        path_len,
        longest_path_len,
        ties: if leads_upwards {
            Ties::ByNumber
        } else {
            Ties::ByRank
        },
    };
    merges::write_program(header, group_ends, two_columns, plan.program)
}

/// Whether every edge goes to a higher number. Most graphs that do not are found out at the last vertex.
fn leads_upwards(csr: &Csr<'_>, reversed: bool) -> bool {
    for from in (0..csr.vertex_count()).rev() {
        for &to in csr.row(from) {
            if (to as usize > from) == reversed {
                return false;
            }
        }
    }
    true
}

#[inline(never)]
fn rank_in_order<W: Word>(order: &[u32], records: &mut RecordWords<'_, W>) {
    for (rank, &vertex) in order.iter().enumerate() {
        if let Some(mut record) = records.of(vertex as usize) {
            record.set_rank(W::narrow(rank));
        }
    }
}

/// Turns the ranks, which are at most `rank_limit`, and the windows round. Without a path, windows are never read.
fn mirror<W: Word>(mut records: RecordWords<'_, W>, rank_limit: usize, path_len: usize) {
    let mut vertex = 0;
    while let Some(mut record) = records.of(vertex) {
        let (Window { low, high }, rank) = (record.window(), record.rank());
        let turn = |end: W| W::narrow(path_len.wrapping_sub(end.widen()));
        record.set_window(Window {
            low: turn(high),
            high: turn(low),
        });
        record.set_rank(W::narrow(rank_limit - rank.widen()));
        vertex += 1;
    }
}
