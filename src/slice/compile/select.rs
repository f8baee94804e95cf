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

/// A way to select some ranks.
struct Selection {
    /// The partial order of the candidates, if a network has enough wires for them.
    candidates: Option<WirePoset>,
    /// The network, if it costs no more than the loops.
    network: Option<Network>,
    /// The loops.
    method: SelectMethod<'static>,
}

impl Selection {
    const fn of(candidates: Option<WirePoset>, shape: SliceShape<'static>, ranks: Ranks) -> Self {
        // A rank out of range gets a placeholder here, and its compile error elsewhere.
        let method = if ranks.highest < ranks.len {
            SelectMethod::of(shape, ranks.highest, ranks.len)
        } else {
            SelectMethod::TwoRuns { middle: 0, rank: 0 }
        };
        let network = match &candidates {
            Some(poset) => match network::selecting(poset, poset.ranks_on_wires(ranks)) {
                Some(network)
                    if CYCLES_PER_EXCHANGE * network.len()
                        <= loop_cycles(shape, method, poset.len, ranks.len) =>
                {
                    Some(network)
                }
                _ => None,
            },
            None => None,
        };
        Self {
            candidates,
            network,
            method,
        }
    }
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

    /// The selection that relies on the graph.
    const WITH_GRAPH: Selection = Selection::of(
        match (SortStrategy::<S, N>::SHAPE, SortStrategy::<S, N>::POSET) {
            _ if R::RANK >= N => None,
            (Some(shape), _) => WirePoset::of_shape(shape, Self::RANKS),
            (None, Some(poset)) => Some(poset.candidates_for(Self::RANKS)),
            (None, None) => WirePoset::of_shape(SortStrategy::<S, N>::LOOP_SHAPE, Self::RANKS),
        },
        SortStrategy::<S, N>::LOOP_SHAPE,
        Self::RANKS,
    );

    /// Whether the selection checks the keys first. It does if the graph needs a check, and saves more than that costs.
    pub(crate) const CHECKS: bool = SortStrategy::<S, N>::CHECKS && R::RANK < N && {
        let check = check_cycles(SortStrategy::<S, N>::SHAPE, S::EDGE_TABLE.len(), N);
        let Selection {
            method, network, ..
        } = &Self::WITH_GRAPH;
        let is_scan = Self::RANKS.highest == 0 || Self::RANKS.lowest == N - 1;
        match network {
            Some(network) => {
                !is_scan && CYCLES_PER_EXCHANGE * network.len() + check < unsorted_cycles(N)
            }
            None => {
                method.without_check(Self::RANKS.highest, N).is_none()
                    && check < unsorted_cycles(N) * 2 / 3
            }
        }
    };
    const IGNORES_GRAPH: bool = SortStrategy::<S, N>::CHECKS && R::RANK < N && !Self::CHECKS;

    const CHOSEN: Selection = if Self::IGNORES_GRAPH {
        let candidates = WirePoset::of_shape(SliceShape::UNSORTED, Self::RANKS);
        Selection::of(candidates, SliceShape::UNSORTED, Self::RANKS)
    } else {
        Self::WITH_GRAPH
    };

    /// Whether the chosen method assumes nothing about the order.
    pub(crate) const IS_UNSORTED: bool = Self::IGNORES_GRAPH || SortStrategy::<S, N>::IS_UNSORTED;
    /// Whether the chosen method reads the items in the layout's order.
    pub(crate) const PERMUTES: bool = !Self::IGNORES_GRAPH && SortStrategy::<S, N>::PERMUTES;
    pub(crate) const METHOD: SelectMethod<'static> = Self::CHOSEN.method;
    /// The method for keys that fail the check.
    pub(crate) const FALLBACK: SelectMethod<'static> =
        Selection::of(None, SliceShape::UNSORTED, Self::RANKS).method;
    pub(crate) const EXCHANGES: Option<usize> = match &Self::CHOSEN.network {
        Some(network) => Some(network.len()),
        None => None,
    };
}

impl<S: Sealed<N>, R: Rank<N>, const N: usize> ConstSchedule for SelectStrategy<S, R, N> {
    /// The schedule loads each item from its original index, so the items need not be permuted.
    const SCHEDULE: &'static Schedule = &match (&Self::CHOSEN.network, Self::CHOSEN.candidates) {
        (Some(network), Some(mut poset)) => {
            let mut wire = 0;
            while Self::PERMUTES && wire < poset.len {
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
// which takes more flash. To fit the costs again, force each method in turn in `Selection::of`, and read the cycles of the
// medians in `cargo xtask bench slices`.

const CYCLES_PER_EXCHANGE: usize = 5;

/// Quickselect takes about 30 cycles per item. Its cost is set lower because it makes fewer comparisons than a long
/// network, which matters for floats and records.
const fn quickselect(items: usize) -> usize {
    21 * items + 27
}

/// The cost of a median that ignores the graph. Its network has about 0.75 n log2 n exchanges.
const fn unsorted_cycles(len: usize) -> usize {
    if len <= 32 {
        CYCLES_PER_EXCHANGE * len * len.pow(3).ilog2() as usize / 4
    } else {
        quickselect(len)
    }
}

/// The cost of checking `len` items against a shape, or else against that many edges.
const fn check_cycles(shape: Option<SliceShape<'_>>, edges: usize, len: usize) -> usize {
    match shape {
        Some(SliceShape::Prefix { sorted }) => 4 * sorted,
        Some(SliceShape::Runs { .. } | SliceShape::EqualRuns { .. }) => 4 * len,
        Some(SliceShape::Grid { columns }) => 4 * (2 * len - columns - len / columns),
        Some(SliceShape::Jitter { distance }) => 10 * (len - distance),
        None => 10 * edges,
    }
}

/// The cost of selection by the loops, if `candidates` of the `len` items can have the rank.
const fn loop_cycles(
    shape: SliceShape<'_>,
    method: SelectMethod<'_>,
    candidates: usize,
    len: usize,
) -> usize {
    match (shape, method) {
        (_, SelectMethod::TwoRuns { .. }) => 20 + 20 * (candidates + 1).ilog2() as usize,
        (SliceShape::Grid { .. }, _) => 300 + 40 * candidates,
        (SliceShape::Prefix { .. } | SliceShape::Jitter { .. }, SelectMethod::Unsorted { .. }) => {
            quickselect(method.gathered())
        }
        _ => quickselect(len),
    }
}
