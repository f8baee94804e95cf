//! The paper's reduction: a longest path needs no sorting, and each other vertex gets a *window* on it.
//!
//! The window of a vertex `v` lies between a vertex of the path that precedes `v` and one that follows `v`. Those two
//! are the paper's *anchors*.
//!
//! The window ends at the first vertex of the path that follows `v`. It starts after the first vertex of the path that
//! is found by following parents from `v`. That can be too early, but an exact start would mean reading the edges out
//! of the whole path.
//!
//! The start is too early by at most the number of parents that were followed. So if `k` vertices lie off the path, all
//! these errors together cover at most `k` vertices of the path. They cost a sort O(`k`), which is within O(log e(G)).

use crate::graph::Csr;
use crate::graph::topology::NO_PARENT;
use crate::hint::cold_path;
use crate::plan::format::{PathWindow, QuickRecordsMut};
use crate::storage::Word;

/// The length of a longest path, which is a `deepest` vertex and its ancestors.
#[inline(always)]
pub(super) fn len(deepest: u32, parents: &[u32]) -> usize {
    let (mut vertex, mut len) = (deepest, 0);
    while let Some(&parent) = parents.get(vertex as usize) {
        (vertex, len) = (parent, len + 1);
    }
    len
}

/// Splits `order` into the `path` that ends in `deepest`, and the `others`. Both slices have exactly the right length.
///
/// The window of a vertex of the path ends at the vertex's own index on the path. Its rank is twice the number of other
/// vertices before it, which leaves the odd ranks for those.
#[inline(never)]
pub(super) fn split<W: Word>(
    deepest: u32,
    order: &[u32],
    parents: &[u32],
    path: &mut [W],
    others: &mut [u32],
    records: &mut QuickRecordsMut<'_, W>,
) -> Option<()> {
    let mut records = records.prefix(parents.len())?;
    let (mut next_on_path, mut path, mut others) = (deepest, path, others);
    for &vertex in order.iter().rev() {
        if vertex == next_on_path {
            next_on_path = *parents.get(vertex as usize)?;
            *path.split_off_last_mut()? = W::narrow(vertex as usize);
            let mut record = records.of(vertex as usize)?;
            record.set_rank(W::narrow(2 * others.len()));
            record.set_window_end(W::narrow(path.len()));
        } else {
            cold_path();
            *others.split_off_last_mut()? = vertex;
        }
    }
    Some(())
}

/// Writes the rank and the window of each of `others`, which are in topological order. A vertex whose parent is on the
/// path loses its parent, so that no chain enters the path.
///
/// For a shape, `csr` is empty, so every window extends to the end of the path. That is exact except for tiny graphs:
/// no shape of more than six vertices has both a long path and an edge into it from another vertex.
#[inline(never)]
pub(super) fn find_windows<W: Word>(
    csr: &Csr<'_>,
    others: &[u32],
    parents: &mut [u32],
    path_len: usize,
    records: &mut QuickRecordsMut<'_, W>,
) -> Option<()> {
    for (index, &vertex) in others.iter().enumerate() {
        let parent = parents.get_mut(vertex as usize)?;
        let low = match records.of(*parent as usize) {
            Some(off_path) if off_path.rank().widen() % 2 == 1 => off_path.window().low,
            Some(on_path) => {
                *parent = NO_PARENT;
                W::narrow(on_path.window().high.widen() + 1)
            }
            None => W::ZERO,
        };
        let mut record = records.of(vertex as usize)?;
        record.set_rank(W::narrow(2 * index + 1));
        record.set_window(PathWindow { low, high: low });
    }
    for &vertex in others.iter().rev() {
        let mut high = W::narrow(path_len);
        for &successor in csr.row(vertex as usize) {
            high = high.min(records.of(successor as usize)?.window().high);
        }
        records.of(vertex as usize)?.set_window_end(high);
    }
    Some(())
}
