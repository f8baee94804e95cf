//! Chooses how a static sorter selects a rank: by a network, or by loops.

use core::marker::PhantomData;

use super::sort::{Sealed, SortStrategy};
use crate::slice::candidates::Ranks;
use crate::slice::network::{self, ConstSchedule, Network, Schedule, WirePoset};
use crate::slice::select::SelectMethod;
use crate::slice::shape::SliceShape;
use crate::slice::unroll::ConstUsize;

/// A constant rank among `N` items, or two adjacent ranks. It is a type because `N / 2` cannot be a const generic
/// argument.
pub(crate) trait Rank<const N: usize> {
    const RANK: usize;
    /// The lower rank, if there are two.
    const LOWEST: usize = Self::RANK;
}

pub(crate) struct Nth<const K: usize>;
pub(crate) struct Median;
pub(crate) struct LowerMedian;
pub(crate) struct BothMedians;

impl<const N: usize, const K: usize> Rank<N> for Nth<K> {
    const RANK: usize = K;
}

impl<const N: usize> Rank<N> for Median {
    const RANK: usize = N / 2;
}

impl<const N: usize> Rank<N> for LowerMedian {
    const RANK: usize = N.saturating_sub(1) / 2;
}

impl<const N: usize> Rank<N> for BothMedians {
    const RANK: usize = N / 2;
    const LOWEST: usize = N.saturating_sub(1) / 2;
}

/// How the sorter `S` selects the rank `R`.
pub(crate) struct SelectStrategy<S, R, const N: usize>(PhantomData<R>, PhantomData<S>);

impl<S: Sealed<N>, R: Rank<N>, const N: usize> SelectStrategy<S, R, N> {
    /// The ranks in the order of the graph before it was reversed.
    const RANKS: Ranks = {
        let (lowest, highest) = if SortStrategy::<S, N>::IS_REVERSED {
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

    /// The partial order of the candidates, if a network has enough wires for them.
    const CANDIDATES: Option<WirePoset> =
        match (SortStrategy::<S, N>::SHAPE, SortStrategy::<S, N>::POSET) {
            _ if R::RANK >= N => None,
            (Some(shape), _) => WirePoset::of_shape(shape, Self::RANKS),
            (None, Some(poset)) => Some(poset.candidates_for(Self::RANKS)),
            (None, None) => WirePoset::of_shape(SortStrategy::<S, N>::LOOP_SHAPE, Self::RANKS),
        };

    /// The method without a network. A rank out of range gets a placeholder here, and its compile error elsewhere.
    pub(crate) const METHOD: SelectMethod<'static> = if R::RANK < N {
        SelectMethod::of(SortStrategy::<S, N>::LOOP_SHAPE, Self::RANKS.highest, N)
    } else {
        SelectMethod::TwoRuns { middle: 0, rank: 0 }
    };

    /// The network, if it costs no more than the loops.
    const NETWORK: Option<Network> = match &Self::CANDIDATES {
        Some(poset) => match network::selecting(poset, poset.ranks_on_wires(Self::RANKS)) {
            Some(network)
                if CYCLES_PER_EXCHANGE * network.len()
                    <= loop_cycles(
                        SortStrategy::<S, N>::LOOP_SHAPE,
                        Self::METHOD,
                        poset.len,
                        N,
                    ) =>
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

impl<S: Sealed<N>, R: Rank<N>, const N: usize> ConstSchedule for SelectStrategy<S, R, N> {
    /// The schedule loads each item from its original index, so the items need not be permuted.
    const SCHEDULE: &'static Schedule = &match (&Self::NETWORK, Self::CANDIDATES) {
        (Some(network), Some(mut poset)) => {
            let mut wire = 0;
            while S::LAYOUT.permutes && wire < poset.len {
                poset.index[wire] = S::LAYOUT.order[poset.index[wire] as usize];
                wire += 1;
            }
            Schedule::new(network, &poset, poset.ranks_on_wires(Self::RANKS))
        }
        _ => Schedule::EMPTY,
    };
}

/// The number of handles that the selection gathers in its buffer.
impl<S: Sealed<N>, R: Rank<N>, const N: usize> ConstUsize for SelectStrategy<S, R, N> {
    const VALUE: usize = Self::METHOD.gathered();
}

// The costs below are Cortex-M3 cycles for random `u32`. A higher cost for the loops gives more sorters a network,
// which takes more flash. To fit the costs again, force each method in turn in `NETWORK`, and read the cycles of the
// medians in `cargo xtask bench slices`.
//
// Programs assert `MEDIAN_EXCHANGES`, so a new fit must not take a network from a sorter that has one. That is, no cost
// in `loop_cycles` may fall relative to `CYCLES_PER_EXCHANGE`.

const CYCLES_PER_EXCHANGE: usize = 5;

/// The cost of selection by the loops, if `candidates` of the `len` items can have the rank.
const fn loop_cycles(
    shape: SliceShape<'_>,
    method: SelectMethod<'_>,
    candidates: usize,
    len: usize,
) -> usize {
    // Quickselect takes about 30 cycles per item. Its cost is set lower because it makes fewer comparisons than a long
    // network, which matters for floats and records.
    const fn quickselect(items: usize) -> usize {
        items.saturating_mul(21).saturating_add(27)
    }

    match (shape, method) {
        (_, SelectMethod::TwoRuns { .. }) => 20 + 20 * (candidates + 1).ilog2() as usize,
        (SliceShape::Grid { .. }, _) => 300 + 40 * candidates,
        (SliceShape::Prefix { .. } | SliceShape::Jitter { .. }, SelectMethod::Unsorted { .. }) => {
            quickselect(method.gathered())
        }
        _ => quickselect(len),
    }
}
