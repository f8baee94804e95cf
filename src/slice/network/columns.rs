//! Builds a selection network that first sorts the wires into a grid.
//!
//! Sorting the rows and then the columns leaves the rows sorted too. In such a grid, most places cannot hold a given
//! rank, so a short network for the remaining places finishes the selection.

use super::exchanges::Network;
use super::poset::WirePoset;
use super::{batcher, shortest};
use crate::slice::candidates::Ranks;

pub(super) const fn build(poset: &WirePoset, ranks: Ranks, columns: usize) -> Option<Network> {
    let Some(mut network) = batcher::sort_rows(poset, columns) else {
        return None;
    };
    let mut wire = 0;
    let mut grid = WirePoset::EMPTY;
    while wire < poset.len {
        if wire < columns {
            let mut column = WirePoset::EMPTY;
            while wire + column.len * columns < poset.len {
                column.index[column.len] = (wire + column.len * columns) as u16;
                column.len += 1;
            }
            if !network.append(batcher::build(&column), &column) {
                return None;
            }
        } else {
            grid.before[wire] = grid.before[wire - columns] | 1 << (wire - columns);
        }
        if wire % columns > 0 {
            grid.before[wire] |= grid.before[wire - 1] | 1 << (wire - 1);
        }
        (grid.index[wire], grid.len) = (wire as u16, wire + 1);
        wire += 1;
    }
    let candidates = grid.candidates_for(ranks);
    if network.append(
        shortest(&candidates, candidates.ranks_on_wires(ranks)),
        &candidates,
    ) {
        Some(network.pruned_for(ranks))
    } else {
        None
    }
}
