//! Networks of exchanges, made by the compiler: a small partial order goes in, and out comes a fixed list of pairs of
//! wires. An exchange compares the items on its two wires, and leaves the lesser on the lower one.
//!
//! By the zero-one principle, a network is right for every input that agrees with the order if it is right for those
//! made of zeroes and ones. The [`table`] has networks for the commonest orders. For others, [`batcher`] and [`greedy`]
//! each make one, for a selection [`columns`] does too, and the shortest is kept.

mod batcher;
mod columns;
mod exchanges;
mod greedy;
mod poset;
mod run;
mod select;
mod table;
#[cfg(all(test, not(target_os = "none")))]
mod tests;

use super::candidates::Ranks;

pub(super) use exchanges::Network;
pub(super) use poset::{Poset, WIRES};
pub(super) use run::{Sorts, runs_in_registers, sort};
pub(super) use select::{Program, Selects, select};

/// The most exchanges in a network that is used. It is straight-line code, of about 12 bytes per exchange.
pub(super) const MOST_EXCHANGES: usize = 160;

/// A network that sorts the wires.
pub(super) const fn sorting(poset: &Poset) -> Option<Network> {
    match table::sorting(poset) {
        None => shortest(poset, Ranks::all(poset.len)),
        listed => listed,
    }
}

/// A network that leaves the item of each of those ranks on the wire of that number.
pub(super) const fn selecting(poset: &Poset, ranks: Ranks) -> Option<Network> {
    let mut best = shortest(poset, ranks);
    let mut columns = 3;
    while columns <= 6 {
        // The gain is in grids that are near to square.
        if 2 * columns < poset.len && poset.len <= (columns + 2) * columns {
            best = shorter(best, columns::build(poset, ranks, columns));
        }
        columns += 1;
    }
    best
}

const fn shortest(poset: &Poset, ranks: Ranks) -> Option<Network> {
    const fn pruned(network: Option<Network>, ranks: Ranks) -> Option<Network> {
        match network {
            Some(network) => Some(network.feeding(ranks)),
            None => None,
        }
    }

    if let Some(median) = table::median(poset, ranks) {
        return Some(median.feeding(ranks));
    }
    let listed = pruned(table::sorting(poset), ranks);
    let merges = shorter(listed, pruned(batcher::build(poset), ranks));
    shorter(merges, pruned(greedy::build(poset, ranks), ranks))
}

const fn shorter(best: Option<Network>, other: Option<Network>) -> Option<Network> {
    match (&best, &other) {
        (Some(known), Some(network)) if network.len() < known.len() => other,
        (None, Some(network)) if network.len() <= MOST_EXCHANGES => other,
        _ => best,
    }
}
