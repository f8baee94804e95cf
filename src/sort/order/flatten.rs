//! Turns an order that refers to the plan's path into a plain list.

use crate::sort::buffers::copy;
use crate::storage::{Word, prefix, reverse, set};

/// Moves the first `ranks.len()` of `vertices` to their ranks, and fills the gaps from `path`.
pub(in crate::sort) fn spread<W: Word>(
    vertices: &mut [W],
    mut ranks: &[W],
    mut path: &[W],
) -> Option<()> {
    // Working from the back, no vertex is overwritten before it has moved. The vertices that come before the whole path
    // are already in place.
    while !path.is_empty() {
        let start = ranks.last().map_or(0, |rank| rank.widen() + 1);
        let segment = path.split_off(start.checked_sub(ranks.len())?..)?;
        copy(segment, vertices.get_mut(start..)?)?;
        if let Some(rank) = ranks.split_off_last() {
            set(vertices, rank.widen(), *vertices.get(ranks.len())?);
        }
    }
    Some(())
}

/// Writes the vertices from rank `first_rank` on to the front of `vertices`, largest first. The ranks of the other
/// listed vertices need not be exact, as long as they are below `first_rank`.
pub(in crate::sort) fn list_backwards<W: Word>(
    vertices: &mut [W],
    ranks: &mut [W],
    listed: usize,
    path: &[W],
    first_rank: usize,
) -> Option<()> {
    let mut dropped = first_rank;
    if !path.is_empty() {
        dropped = prefix(ranks, listed).partition_point(|rank| rank.widen() < first_rank);
        for rank in ranks.get_mut(dropped..listed)? {
            *rank = W::narrow(rank.widen() - first_rank);
        }
    }
    for index in dropped..listed {
        set(vertices, index - dropped, *vertices.get(index)?);
    }
    spread(
        vertices,
        ranks.get(dropped..listed)?,
        path.get(first_rank - dropped..)?,
    )?;
    reverse(vertices.get_mut(..listed + path.len() - first_rank)?);
    Some(())
}
