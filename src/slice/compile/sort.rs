//! Chooses how a static sorter sorts: by a network, by straight-line insertion, or by loops.
//!
//! A constant here takes flash only if the program makes a call that uses it.

use core::marker::PhantomData;

use super::cost;
use super::layout::{Layout, MAX_LISTED_RUNS};
use crate::Graph;
use crate::graph::Shape;
use crate::hint::HAS_CONDITIONAL_EXECUTION;
use crate::slice::candidates::Ranks;
use crate::slice::handle::{avoids_branches, fits_words};
use crate::slice::method::{SortMethod, block_len};
use crate::slice::network::{self, ConstNetwork, Network, WirePoset};
use crate::slice::shape::SliceShape;
use crate::slice::unroll::ConstUsize;

/// The largest number of steps in straight-line insertion. A step takes about 10 bytes, and the flash budget of a
/// sorter is about 3 KiB. Beyond this, the slower but smaller loops are used. Fit this, and the fractions of it below,
/// with `cargo xtask bench slices`.
const MAX_STEPS: usize = 230;

/// The constants of a static sorter of `N` items. Only `static_sorter!` and `Unsorted` implement this trait, which
/// seals [`StaticSorter`](crate::StaticSorter).
pub trait Sealed<const N: usize> {
    /// The graph as it was given.
    const SOURCE: Graph<'static>;
    /// Its [`Layout`].
    const LAYOUT: &'static Layout<N>;
    /// Its [`edge_table`](super::edge_table).
    const EDGE_TABLE: &'static [(u16, u16)];
}

/// How the sorter `S` sorts.
pub(crate) struct SortStrategy<S, const N: usize>(PhantomData<S>);

impl<S: Sealed<N>, const N: usize> SortStrategy<S, N> {
    pub(crate) const IS_REVERSED: bool = S::SOURCE.is_reversed();
    /// The graph's shape, or `None` if the graph is given by its edges.
    pub(crate) const SHAPE: Option<SliceShape<'static>> = match SliceShape::of(&S::SOURCE) {
        Some(shape) => Some(shape.simplified()),
        None => None,
    };

    // Copies of the layout's fields, so that each takes flash only where it is used.
    pub(crate) const PERMUTES: bool = S::LAYOUT.permutes;
    pub(crate) const ORDER: &'static [u16; N] = &{ S::LAYOUT.order };
    pub(crate) const SWAPS: &'static [u16; N] = &if Self::PERMUTES {
        S::LAYOUT.swaps()
    } else {
        [0; N]
    };
    const RUN_LENGTHS: &'static [usize; MAX_LISTED_RUNS] = &{ S::LAYOUT.run_lengths };

    /// The shape that the loops assume, once the items are in the layout's order. It may say less than the graph does.
    pub(crate) const LOOP_SHAPE: SliceShape<'static> = match Self::SHAPE {
        Some(SliceShape::Runs { lengths }) if lengths.len() > MAX_LISTED_RUNS => {
            SliceShape::Prefix { sorted: lengths[0] }
        }
        Some(shape) => shape,
        None => S::LAYOUT.shape(Self::RUN_LENGTHS).simplified(),
    };

    /// Whether the loops assume nothing about the order.
    pub(crate) const IS_UNSORTED: bool =
        matches!(Self::LOOP_SHAPE, SliceShape::Prefix { sorted: ..=1 });

    /// The whole partial order of the items in the layout's order, if a network has enough wires for them.
    pub(super) const POSET: Option<WirePoset> = match (S::SOURCE.shape(), Self::SHAPE) {
        (Shape::Csr(csr), _) => S::LAYOUT.poset(&csr),
        (_, Some(shape)) => WirePoset::of_shape(shape, Ranks::all(N)),
        (_, None) => None,
    };

    /// Whether a sort has to check the keys. It need not if the graph is trusted, or has no edge.
    pub(crate) const CHECKS: bool =
        !S::SOURCE.is_trusted() && !(Self::IS_UNSORTED && S::EDGE_TABLE.is_empty());

    pub(crate) const METHOD: SortMethod<'static> = SortMethod::of(Self::LOOP_SHAPE, N);

    /// The number of steps of straight-line insertion if that is the cheapest stable method, and the cost of the
    /// cheapest stable method.
    const STABLE: (Option<usize>, usize) = match &Self::POSET {
        Some(poset) => {
            let loops = cost::loops(Self::METHOD, N)
                + Self::if_checked(cost::check_in_loops(Self::METHOD, N));
            let check = Self::if_checked(cost::check_in_insertion(
                Self::SORTED_START,
                N,
                Self::LOOP_SHAPE,
            ));
            match cost::unrolled_insertion(poset, Self::LOOP_SHAPE) {
                Some((steps, unrolled)) if steps <= MAX_STEPS && unrolled + check <= loops => {
                    (Some(steps), unrolled + check)
                }
                _ => (None, loops),
            }
        }
        None => (None, 0),
    };

    /// Whether items of type `T` are sorted by straight-line insertion. A step takes more code for a wide item, or
    /// without conditional execution, so fewer steps are then allowed.
    pub(crate) const fn unrolls_insertion<T>() -> bool {
        match Self::STABLE.0 {
            Some(steps) => {
                HAS_CONDITIONAL_EXECUTION && fits_words::<T>(1)
                    || fits_words::<T>(1) && steps <= MAX_STEPS * 3 / 4
                    || fits_words::<T>(4) && steps <= MAX_STEPS / 2
            }
            None => false,
        }
    }

    /// Whether items of type `T` are sorted with one merge in straight-line code.
    pub(crate) const fn unrolls_merge<T>() -> bool {
        Self::METHOD.unrolled_merge(N).is_some() && fits_words::<T>(3) && !avoids_branches::<T>()
    }

    /// Whether items of type `T` are sorted by several merges, which share one copy of the loops.
    pub(crate) const fn shares_merges<T>() -> bool {
        !Self::unrolls_insertion::<T>()
            && match Self::METHOD {
                SortMethod::Insertion { .. } | SortMethod::TwoRuns { .. } => false,
                SortMethod::NewItems { sorted } => N - sorted > 2 * block_len::<T>(),
                SortMethod::EqualRuns { .. } | SortMethod::Runs { .. } => true,
            }
    }

    /// The number of items at the start that straight-line insertion does not have to move.
    pub(crate) const SORTED_START: usize = {
        let mut len = 0;
        while len < N && Self::POSET.is_some() && Self::reach(len) == 0 {
            len += 1;
        }
        len
    };

    /// How far straight-line insertion has to move the item at `index`.
    pub(crate) const fn reach(index: usize) -> usize {
        match &Self::POSET {
            Some(poset) if index < N => poset.reach(index),
            _ => 0,
        }
    }

    /// For runs or a grid, the items with an edge to `index`: the one before it, and the one above it. `N` means none.
    pub(crate) const fn predecessors(index: usize) -> [usize; 2] {
        let left = match &Self::POSET {
            Some(poset)
                if 0 < index && index < N && poset.before[index] >> (index - 1) & 1 == 1 =>
            {
                index - 1
            }
            _ => N,
        };
        match Self::SHAPE {
            Some(SliceShape::Grid { columns }) if index >= columns => [left, index - columns],
            _ => [left, N],
        }
    }

    /// Whether the item at `index` is stored after every step of its insertion. That adds one cycle per step, and saves
    /// four cycles at the end, except for the last item. It also takes less flash. Fit the limit on the reach with
    /// `cargo xtask bench slices`.
    pub(crate) const fn stores_eagerly(index: usize) -> bool {
        match Self::STABLE.0 {
            Some(steps) => steps > MAX_STEPS * 3 / 4 || Self::reach(index) <= 7 && index + 1 < N,
            None => false,
        }
    }

    const fn if_checked(cost: usize) -> usize {
        if Self::CHECKS { cost } else { 0 }
    }

    /// The network for an unstable sort, if it costs no more than the stable method.
    const UNSTABLE: Option<Network> = match (&Self::POSET, Self::LOOP_SHAPE) {
        (Some(poset), shape) => match network::sorting(poset) {
            Some(network)
                if cost::sorting_network(network.len(), N, shape)
                    + Self::if_checked(cost::check(N))
                    <= Self::STABLE.1 =>
            {
                Some(network)
            }
            _ => None,
        },
        (_, SliceShape::Prefix { sorted }) if sorted == N => Some(Network::EMPTY),
        _ => None,
    };
    pub(crate) const EXCHANGES: Option<usize> = length(&Self::UNSTABLE);
}

/// The number of items of type `T` that a stable sort can use in its buffer.
pub(crate) struct BufferLen<S, T, const N: usize>(PhantomData<(S, T)>);

impl<S: Sealed<N>, T, const N: usize> ConstUsize for BufferLen<S, T, N> {
    const VALUE: usize = if SortStrategy::<S, N>::unrolls_insertion::<T>() {
        0
    } else {
        SortStrategy::<S, N>::METHOD.buffer_len::<T>(N)
    };
}

impl<S: Sealed<N>, const N: usize> ConstNetwork for SortStrategy<S, N> {
    const NETWORK: &'static Network = &or_empty(Self::UNSTABLE);
}

const fn length(network: &Option<Network>) -> Option<usize> {
    match network {
        Some(network) => Some(network.len()),
        None => None,
    }
}

const fn or_empty(network: Option<Network>) -> Network {
    match network {
        Some(network) => network,
        None => Network::EMPTY,
    }
}
