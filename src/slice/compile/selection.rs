//! The choice of method for a selection.

use core::marker::PhantomData;

use super::choice::{Choice, Constants};
use crate::slice::candidates::Ranks;
use crate::slice::known::Known;
use crate::slice::network::{self, Network, Poset, Program, Selects};
use crate::slice::select::Search;
use crate::slice::unroll::Count;

/// A constant rank among `N` items, or two adjacent ones. It is a type because `N / 2` cannot be a constant argument.
pub(crate) trait Rank<const N: usize> {
    const RANK: usize;
    /// The lower one, if there are two.
    const LOWEST: usize = Self::RANK;
}

pub(crate) struct Nth<const K: usize>;
pub(crate) struct Median;
pub(crate) struct LowerMedian;
/// Both medians.
pub(crate) struct Middle;

impl<const N: usize, const K: usize> Rank<N> for Nth<K> {
    const RANK: usize = K;
}

impl<const N: usize> Rank<N> for Median {
    const RANK: usize = N / 2;
}

impl<const N: usize> Rank<N> for LowerMedian {
    const RANK: usize = N.saturating_sub(1) / 2;
}

impl<const N: usize> Rank<N> for Middle {
    const RANK: usize = N / 2;
    const LOWEST: usize = N.saturating_sub(1) / 2;
}

/// The method by which sorter `S` selects rank `R`.
pub(crate) struct Selection<S, R, const N: usize>(PhantomData<R>, PhantomData<S>);

impl<S: Constants<N>, R: Rank<N>, const N: usize> Selection<S, R, N> {
    /// The ranks in the order of the graph before it was reversed.
    const RANKS: Ranks = {
        let (lowest, highest) = if Choice::<S, N>::IS_REVERSED {
            (
                N.saturating_sub(R::RANK + 1),
                N.saturating_sub(R::LOWEST + 1),
            )
        } else {
            (R::LOWEST, R::RANK)
        };
        Ranks {
            lowest,
            highest,
            len: N,
        }
    };

    const CANDIDATES: Option<Poset> = match (Choice::<S, N>::SHAPE, Choice::<S, N>::POSET) {
        _ if R::RANK >= N => None,
        (Some(known), _) => Poset::of_shape(known, Self::RANKS),
        (None, Some(poset)) => Some(poset.around(Self::RANKS)),
        (None, None) => Poset::of_shape(Choice::<S, N>::KNOWN, Self::RANKS),
    };

    pub(crate) const SEARCH: Search<'static> = if R::RANK < N {
        Search::of(Choice::<S, N>::KNOWN, Self::RANKS.highest, N)
    } else {
        Search::TwoRuns { middle: 0, rank: 0 }
    };

    /// The network, if it is quicker than the search.
    const NETWORK: Option<Network> = match &Self::CANDIDATES {
        Some(poset) => match network::selecting(poset, poset.ranks_on_wires(Self::RANKS)) {
            Some(network)
                if CYCLES_PER_EXCHANGE * network.len()
                    <= search_cycles(Choice::<S, N>::KNOWN, Self::SEARCH, poset.len, N) =>
            {
                Some(network)
            }
            _ => None,
        },
        None => None,
    };
    pub(crate) const EXCHANGES: Option<usize> = match &Self::NETWORK {
        Some(network) => Some(network.len()),
        None => None,
    };
}

impl<S: Constants<N>, R: Rank<N>, const N: usize> Selects for Selection<S, R, N> {
    /// The wires read the items where they lie, with no gathering.
    const PROGRAM: &'static Program = &match (&Self::NETWORK, Self::CANDIDATES) {
        (Some(network), Some(mut poset)) => {
            let mut wire = 0;
            while S::LAYOUT.gathers && wire < poset.len {
                poset.index[wire] = S::LAYOUT.order[poset.index[wire] as usize];
                wire += 1;
            }
            Program::new(network, &poset, poset.ranks_on_wires(Self::RANKS))
        }
        _ => Program::EMPTY,
    };
}

/// How many handles a selection gathers.
impl<S: Constants<N>, R: Rank<N>, const N: usize> Count for Selection<S, R, N> {
    const COUNT: usize = Self::SEARCH.gathered();
}

// The costs are Cortex-M3 cycles for random `u32`. To fit them again, force each method in turn in `NETWORK`, and read
// the medians' cycles in the `slices` benchmark. Users assert `MEDIAN_EXCHANGES`, so a new fit must not take a network
// from a sorter that has one: no search may become cheaper, counted in exchanges.

const CYCLES_PER_EXCHANGE: usize = 5;

/// Selection by the loops, among that many candidates of `len` items.
const fn search_cycles(
    known: Known<'_>,
    search: Search<'_>,
    candidates: usize,
    len: usize,
) -> usize {
    // Quickselect takes about 30 cycles per item. It is priced lower because it compares less often than a long
    // network, which counts for floats and records.
    const fn quickselect(items: usize) -> usize {
        items.saturating_mul(21).saturating_add(27)
    }

    match (known, search) {
        (_, Search::TwoRuns { .. }) => 20 + 20 * (candidates + 1).ilog2() as usize,
        (Known::Grid { .. }, _) => 300 + 40 * candidates,
        (Known::Prefix { .. } | Known::Jitter { .. }, Search::Unsorted { .. }) => {
            quickselect(search.gathered())
        }
        _ => quickselect(len),
    }
}
