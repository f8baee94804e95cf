//! Builds sorting and selection networks at compile time, for a partial order of up to 64 items, and runs them.
//!
//! A *wire* holds one item. An *exchange* compares the items on two wires, and leaves the smaller on the lower wire. A
//! *network* is a fixed list of exchanges.
//!
//! By the zero-one principle, a network is correct for every input that agrees with the partial order if it is correct
//! for all such inputs of zeroes and ones.
//!
//! The [`table`] has networks for the most common cases. For any other case, [`batcher`] and [`greedy`] each build one,
//! [`columns`] builds more for a selection, and the shortest is used.

mod batcher;
mod columns;
mod exchanges;
mod greedy;
mod poset;
mod select;
mod sort;
mod table;
#[cfg(all(test, not(target_os = "none")))]
mod tests;

use super::candidates::Ranks;

pub(super) use exchanges::Network;
pub(super) use poset::{MAX_WIRES, WirePoset};
pub(super) use select::{ConstSchedule, Schedule, select};
pub(super) use sort::{ConstNetwork, sort, uses_registers};

/// The length of the longest network that is used. A long sorting network takes about 17 bytes per exchange, so a
/// higher limit would exceed a sorter's flash budget of about 3 KiB, which `cargo xtask bench slices` measures.
pub(super) const MAX_EXCHANGES: usize = 160;

/// A network that sorts the wires.
pub(super) const fn sorting(poset: &WirePoset) -> Option<Network> {
    match table::sorting(poset) {
        None => shortest(poset, Ranks::all(poset.len)),
        listed => listed,
    }
}

/// A network that leaves the item of each rank `r` in `ranks` on wire `r`.
pub(super) const fn selecting(poset: &WirePoset, ranks: Ranks) -> Option<Network> {
    let mut best = shortest(poset, ranks);
    let mut columns = 3;
    while columns <= 6 {
        // Only a grid that is nearly square excludes enough items. Trying other grids would only add compile time.
        if 2 * columns < poset.len && poset.len <= (columns + 2) * columns {
            best = shorter(best, columns::build(poset, ranks, columns));
        }
        columns += 1;
    }
    best
}

/// The shortest network for those ranks from the table, Batcher's merges and the greedy search.
const fn shortest(poset: &WirePoset, ranks: Ranks) -> Option<Network> {
    const fn pruned(network: Option<Network>, ranks: Ranks) -> Option<Network> {
        match network {
            Some(network) => Some(network.pruned_for(ranks)),
            None => None,
        }
    }

    if let Some(median) = table::median(poset, ranks) {
        return Some(median.pruned_for(ranks));
    }
    let listed = pruned(table::sorting(poset), ranks);
    let merges = shorter(listed, pruned(batcher::build(poset), ranks));
    shorter(merges, pruned(greedy::build(poset, ranks), ranks))
}

/// Returns the shorter network, or `best` on a tie. A network of more than [`MAX_EXCHANGES`] is ignored.
const fn shorter(best: Option<Network>, other: Option<Network>) -> Option<Network> {
    match (&best, &other) {
        (Some(current), Some(network)) if network.len() < current.len() => other,
        (None, Some(network)) if network.len() <= MAX_EXCHANGES => other,
        _ => best,
    }
}
