//! The choice of method for a selection. Costs are in the units of [`cost`](super::cost).

use core::marker::PhantomData;

use super::choice::{Choice, Constants, length, or_empty};
use super::cost::CALL;
use crate::slice::candidates::Ranks;
use crate::slice::network::{self, Network, Poset, Selects, Sorts};
use crate::slice::select::Search;
use crate::slice::unroll::Count;

/// A constant rank among `N` items. It is a type because `N / 2` cannot be a constant argument.
pub(crate) trait Rank<const N: usize> {
    const RANK: usize;
}

pub(crate) struct Median;
pub(crate) struct Nth<const K: usize>;

impl<const N: usize> Rank<N> for Median {
    const RANK: usize = N / 2;
}

impl<const N: usize, const K: usize> Rank<N> for Nth<K> {
    const RANK: usize = K;
}

/// The method by which sorter `S` selects rank `R`.
pub(crate) struct Selection<S, R, const N: usize>(PhantomData<R>, PhantomData<S>);

impl<S: Constants<N>, R: Rank<N>, const N: usize> Selection<S, R, N> {
    /// The rank in the order of the graph before it was reversed.
    pub(crate) const RANK: usize = if Choice::<S, N>::IS_REVERSED {
        N.saturating_sub(R::RANK + 1)
    } else {
        R::RANK
    };

    const CANDIDATES: Option<Poset> = match (Choice::<S, N>::SHAPE, Choice::<S, N>::POSET) {
        _ if R::RANK >= N => None,
        (Some(known), _) => Poset::of_shape(known, Ranks::one(Self::RANK, N)),
        (None, Some(poset)) => Some(poset.around(Ranks::one(Self::RANK, N))),
        (None, None) => Poset::of_shape(Choice::<S, N>::KNOWN, Ranks::one(Self::RANK, N)),
    };

    pub(crate) const SEARCH: Search<'static> = if R::RANK < N {
        Search::of(Choice::<S, N>::KNOWN, Self::RANK, N)
    } else {
        Search::TwoRuns { middle: 0, rank: 0 }
    };

    const CHOSEN: Option<Network> = match &Self::CANDIDATES {
        Some(poset) => {
            match network::selecting(poset, poset.ranks_on_wires(Ranks::one(Self::RANK, N))) {
                Some(network)
                    if network_cost(network.len()) <= search_cost(Self::SEARCH, poset.len) =>
                {
                    Some(network)
                }
                _ => None,
            }
        }
        None => None,
    };
    pub(crate) const EXCHANGES: Option<usize> = length(&Self::CHOSEN);
}

impl<S: Constants<N>, R: Rank<N>, const N: usize> Sorts for Selection<S, R, N> {
    const NETWORK: &'static Network = &or_empty(Self::CHOSEN);
}

impl<S: Constants<N>, R: Rank<N>, const N: usize> Selects for Selection<S, R, N> {
    /// The wires read the items where they lie, with no gathering.
    const WIRES: &'static Poset = &match Self::CANDIDATES {
        Some(mut poset) => {
            let mut wire = 0;
            while S::LAYOUT.gathers && wire < poset.len {
                poset.index[wire] = S::LAYOUT.order[poset.index[wire] as usize];
                wire += 1;
            }
            poset
        }
        None => Poset::EMPTY,
    };
}

/// How many handles a selection gathers.
impl<S: Constants<N>, R: Rank<N>, const N: usize> Count for Selection<S, R, N> {
    const COUNT: usize = Self::SEARCH.gathered();
}

/// A network that selects. Half of many an exchange is not needed.
const fn network_cost(exchanges: usize) -> usize {
    42 * exchanges
}

/// Selection by the loops, among that many candidates.
const fn search_cost(search: Search<'_>, candidates: usize) -> usize {
    match search {
        Search::TwoRuns { .. } => 200 + 120 * (candidates + 1).ilog2() as usize,
        Search::Runs { .. } => 5 * CALL + 250 * candidates,
        Search::Few { .. } => search.gathered().saturating_mul(177).saturating_add(200),
        Search::Many { .. } => usize::MAX,
    }
}
