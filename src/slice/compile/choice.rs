//! The choice of method for a sort. Each constant takes flash only if a call that needs it is compiled.

use core::marker::PhantomData;

use super::cost;
use super::layout::{Layout, MOST_RUNS};
use crate::Graph;
use crate::graph::Shape;
use crate::hint::HAS_CONDITIONAL_EXECUTION;
use crate::slice::candidates::Ranks;
use crate::slice::handle::{avoids_branches, fits_words};
use crate::slice::known::Known;
use crate::slice::method::Method;
use crate::slice::network::{self, Network, Poset, Sorts};
use crate::slice::unroll::Count;

/// The most steps of straight-line insertion. Each is about 10 bytes of code, and a sorter may take about 3 KiB.
const MAX_STEPS: usize = 230;

/// What `static_sorter!` states about a sorter of `N` items. Only the macro implements it.
pub trait Constants<const N: usize> {
    /// The graph as it was given.
    const SOURCE: Graph<'static>;
    /// Its [`Layout`].
    const LAYOUT: &'static Layout<N>;
    /// Its [`edge_table`](super::edge_table).
    const EDGE_TABLE: &'static [(u16, u16)];
}

/// The methods for sorter `S`.
pub(crate) struct Choice<S, const N: usize>(PhantomData<S>);

impl<S: Constants<N>, const N: usize> Choice<S, N> {
    pub(crate) const IS_REVERSED: bool = S::SOURCE.is_reversed();
    /// The shape in full, unless the graph is given by its edges.
    pub(crate) const SHAPE: Option<Known<'static>> = match Known::of(&S::SOURCE) {
        Some(known) => Some(known.simplified()),
        None => None,
    };

    // Copies of the layout's fields, so that each takes flash only where it is used.
    pub(crate) const GATHERS: bool = S::LAYOUT.gathers;
    pub(crate) const ORDER: &'static [u16; N] = &{ S::LAYOUT.order };
    pub(crate) const SWAPS: &'static [u16; N] = &if Self::GATHERS {
        S::LAYOUT.swaps()
    } else {
        [0; N]
    };
    const RUN_LENGTHS: &'static [usize; MOST_RUNS] = &{ S::LAYOUT.run_lengths };

    /// What the loops use of what is known about the gathered items.
    pub(crate) const KNOWN: Known<'static> = match Self::SHAPE {
        Some(Known::Runs { lengths }) if lengths.len() > MOST_RUNS => {
            Known::Prefix { sorted: lengths[0] }
        }
        Some(known) => known,
        None => S::LAYOUT.known(Self::RUN_LENGTHS).simplified(),
    };

    /// All that is known about the gathered items, if they are few.
    pub(super) const POSET: Option<Poset> = match (S::SOURCE.shape(), Self::SHAPE) {
        (Shape::Csr(csr), _) => S::LAYOUT.poset(&csr),
        (_, Some(known)) => Poset::of_shape(known, Ranks::all(N)),
        (_, None) => None,
    };

    pub(crate) const METHOD: Method<'static> = Method::of(Self::KNOWN, N);

    /// The steps of straight-line insertion if that is the best stable method, and the best one's cost.
    const STABLE: (Option<usize>, usize) = match &Self::POSET {
        Some(poset) => match (
            cost::unrolled_insertion(poset, Self::KNOWN),
            cost::loops(Self::METHOD, N),
        ) {
            (Some((steps, unrolled)), loops) if steps <= MAX_STEPS && unrolled <= loops => {
                (Some(steps), unrolled)
            }
            (_, loops) => (None, loops),
        },
        None => (None, 0),
    };

    /// Whether items of type `T` are sorted by straight-line insertion. Types differ in the code that a step takes.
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

    /// Whether their only merge is straight-line code.
    pub(crate) const fn unrolls_merge<T>() -> bool {
        Self::METHOD.unrolled_merge(N).is_some() && fits_words::<T>(3) && !avoids_branches::<T>()
    }

    /// How far straight-line insertion has to move the item at `index`.
    pub(crate) const fn reach(index: usize) -> usize {
        match &Self::POSET {
            Some(poset) if index < N => poset.reach(index),
            _ => 0,
        }
    }

    /// Whether the item at `index` is stored at each step of its insertion. That costs a cycle per step, and saves four
    /// on the way out, except for the last item. It also takes less flash.
    pub(crate) const fn stores_eagerly(index: usize) -> bool {
        match Self::STABLE.0 {
            Some(steps) => steps > MAX_STEPS * 3 / 4 || Self::reach(index) <= 7 && index + 1 < N,
            None => false,
        }
    }

    /// The network for an unstable sort, if it beats the stable method or a release has promised it.
    const UNSTABLE: Option<Network> = match (&Self::POSET, Self::KNOWN) {
        (Some(poset), known) => match network::sorting(poset) {
            Some(network)
                if cost::sorting_network(network.len(), N, known) <= Self::STABLE.1
                    || cost::is_guaranteed(network.len(), poset, known) =>
            {
                Some(network)
            }
            _ => None,
        },
        (_, Known::Prefix { sorted }) if sorted == N => Some(Network::EMPTY),
        _ => None,
    };
    pub(crate) const EXCHANGES: Option<usize> = length(&Self::UNSTABLE);
}

/// How many items of type `T` a stable sort has use for in its buffer.
pub(crate) struct BufferLen<S, T, const N: usize>(PhantomData<(S, T)>);

impl<S: Constants<N>, T, const N: usize> Count for BufferLen<S, T, N> {
    const COUNT: usize = if Choice::<S, N>::unrolls_insertion::<T>() {
        0
    } else {
        Choice::<S, N>::METHOD.room::<T>(N)
    };
}

impl<S: Constants<N>, const N: usize> Sorts for Choice<S, N> {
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
