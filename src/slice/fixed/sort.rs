//! A static sorter's sorts.

use core::marker::PhantomData;

use crate::slice::check;
use crate::slice::compile::{BufferLen, Sealed, SortStrategy};
use crate::slice::handle::{reverse, swap};
use crate::slice::kernel::{Buffer, Merger, insert_all_checked, insert_unrolled, violates_jitter};
use crate::slice::method::SortMethod;
use crate::slice::network;
use crate::slice::unroll::{ConstUsize, ConstValue, unroll};

/// The largest number of items for which a checked sort may sort indices. That saves comparisons, but takes 4 bytes of
/// stack per item, and the total must stay within the 2.2 KiB that `tests/large` checks.
const MAX_INDEXED: usize = 400;

/// Evaluates `$sort`. For a reversed graph, it swaps the arguments of `$is_less` first, and reverses the items
/// afterwards.
macro_rules! with_direction {
    ($items:ident, $is_less:ident => $sort:expr) => {
        if const { SortStrategy::<S, N>::IS_REVERSED } {
            #[allow(unused_mut)]
            let mut $is_less = |a: &T, b: &T| $is_less(b, a);
            let result = $sort;
            reverse($items);
            result
        } else {
            $sort
        }
    };
}

#[inline]
pub(crate) fn sort<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    is_less: impl FnMut(&T, &T) -> bool,
) {
    Buffer::on_stack::<BufferLen<S, T, N>, _>(
        #[inline(always)]
        |buffer| sort_with::<S, T, N>(items, buffer, is_less),
    );
}

#[inline(always)]
pub(crate) fn sort_with<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    buffer: Buffer<'_, T>,
    mut is_less: impl FnMut(&T, &T) -> bool,
) {
    with_direction!(items, is_less => sort_stable::<S, T, T, N>(&mut Merger::new(buffer, is_less), items));
}

#[inline]
pub(crate) fn sort_unstable<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut is_less: impl FnMut(&T, &T) -> bool,
) {
    if const { SortStrategy::<S, N>::EXCHANGES.is_some() } {
        permute_to_layout::<S, T, N>(items);
        with_direction!(items, is_less => if const { SortStrategy::<S, N>::IS_UNSORTED } {
            network::sort::<SortStrategy<S, N>, T, N, true>(items, &mut is_less)
        } else {
            network::sort::<SortStrategy<S, N>, T, N, false>(items, &mut is_less)
        });
    } else {
        sort::<S, T, N>(items, is_less);
    }
}

#[inline]
pub(crate) fn sort_checked<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> bool {
    with_direction!(items, is_less => if const { N <= MAX_INDEXED && !has_cheap_check::<S, N>() } {
        sort_then_check::<S, T, N>(items, is_less)
    } else {
        Buffer::on_stack::<ConstValue<N>, _>(|buffer| {
            check_then_sort::<S, T, N>(&mut Merger::new(buffer, is_less), items)
        })
    })
}

/// Sorts stably, by the method that is chosen for items of type `TunedFor`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sort_stable<S: Sealed<N>, T: Copy, TunedFor, const N: usize>(
    merger: &mut Merger<'_, T, impl FnMut(&T, &T) -> bool>,
    items: &mut [T],
) {
    permute_to_layout::<S, T, N>(items);
    if const { SortStrategy::<S, N>::unrolls_insertion::<TunedFor>() } {
        insert_all_unrolled::<S, T, N>(items, None, &mut merger.is_less);
    } else if const { SortStrategy::<S, N>::unrolls_merge::<TunedFor>() } {
        merger.sort_unrolled(items, SortStrategy::<S, N>::METHOD);
    } else {
        merger.sort::<true>(items, SortStrategy::<S, N>::METHOD);
    }
}

/// The reach of the item at `INDEX`. Passing it as a type keeps the compiler from generating code for any further
/// steps.
struct Reach<S, const N: usize, const INDEX: usize>(PhantomData<S>);

impl<S: Sealed<N>, const N: usize, const INDEX: usize> ConstUsize for Reach<S, N, INDEX> {
    const VALUE: usize = SortStrategy::<S, N>::reach(INDEX);
}

/// Sorts by straight-line insertion. If `checked_reach` is given, it also checks that jitter, and returns `false` as
/// soon as an item violates it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn insert_all_unrolled<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T],
    checked_reach: Option<usize>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    unroll!(GROUP in ..4 {
        unroll!(WIRE in ..16 {
            const INDEX: usize = 16 * GROUP + WIRE;
            if const { INDEX < N } {
                if const { SortStrategy::<S, N>::stores_eagerly(INDEX) } {
                    insert_unrolled::<T, Reach<S, N, INDEX>, true>(items, INDEX, is_less);
                } else {
                    insert_unrolled::<T, Reach<S, N, INDEX>, false>(items, INDEX, is_less);
                }
                if let Some(reach) = checked_reach && violates_jitter(items, INDEX, reach, is_less) {
                    return false;
                }
            }
        });
    });
    true
}

/// Permutes the items into the layout's order.
#[inline(always)]
fn permute_to_layout<S: Sealed<N>, T: Copy, const N: usize>(items: &mut [T]) {
    if const { SortStrategy::<S, N>::PERMUTES } {
        for (place, &other) in SortStrategy::<S, N>::SWAPS.iter().enumerate() {
            swap(items, place, other.into());
        }
    }
}

/// Whether checking the keys before the sort takes at most one comparison per item.
const fn has_cheap_check<S: Sealed<N>, const N: usize>() -> bool {
    match SortStrategy::<S, N>::SHAPE {
        Some(shape) => check::is_cheap(shape),
        None => S::EDGE_TABLE.len() <= N,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn agrees_with_graph<S: Sealed<N>, T, const N: usize>(
    items: &[T],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match SortStrategy::<S, N>::SHAPE {
        Some(shape) => check::agrees_with_shape(items, shape, is_less),
        None => check::agrees_with_edges(items, S::EDGE_TABLE, is_less),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn check_then_sort<S: Sealed<N>, T: Copy, const N: usize>(
    merger: &mut Merger<'_, T, impl FnMut(&T, &T) -> bool>,
    items: &mut [T; N],
) -> bool {
    let agreed = match const {
        (
            SortStrategy::<S, N>::unrolls_insertion::<T>(),
            SortStrategy::<S, N>::METHOD,
        )
    } {
        (true, SortMethod::Insertion { reach }) => {
            insert_all_unrolled::<S, T, N>(items, Some(reach), &mut merger.is_less)
        }
        (false, SortMethod::Insertion { reach }) => {
            insert_all_checked(items, reach, &mut merger.is_less)
        }
        _ if agrees_with_graph::<S, T, N>(items, &mut merger.is_less) => {
            sort_stable::<S, T, T, N>(merger, items);
            true
        }
        _ => false,
    };
    if !agreed {
        merger.merge_sort(items);
    }
    agreed
}

/// The checked sort for a graph without a [cheap check](has_cheap_check). It sorts the items' indices, and checks that
/// their keys then ascend, in n - 1 comparisons. If they do, the keys agree with an edge exactly if the ranks do, so
/// checking the edges takes no further comparison of keys.
#[inline]
fn sort_then_check<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> bool {
    let number = |indices: &mut [u16; N]| {
        indices
            .iter_mut()
            .zip(0..)
            .for_each(|(slot, index)| *slot = index)
    };
    let (mut order, mut ranks) = ([0; N], [0; N]);
    number(&mut order);
    let mut by_key =
        |a: &u16, b: &u16| match (items.get(usize::from(*a)), items.get(usize::from(*b))) {
            (Some(a), Some(b)) => is_less(a, b),
            _ => false,
        };
    sort_stable::<S, u16, usize, N>(
        &mut Merger::new(Buffer::borrowed(&mut ranks), &mut by_key),
        &mut order,
    );
    invert(&order, &mut ranks);
    let agreed = agrees_with_graph::<S, u16, N>(&ranks, &mut u16::lt)
        && order.is_sorted_by(|a, b| !by_key(b, a));
    if !agreed {
        number(&mut order);
        Merger::new(Buffer::borrowed(&mut ranks), &mut by_key).merge_sort(&mut order);
        invert(&order, &mut ranks);
    }
    // Each swap moves an item to its rank. All places before `place` are final, so that rank is after `place`.
    for place in 0..N {
        while let rank = usize::from(ranks[place])
            && place < rank
            && rank < N
        {
            swap(items, place, rank);
            ranks.swap(place, rank);
        }
    }
    agreed
}

#[inline]
fn invert(order: &[u16], ranks: &mut [u16]) {
    for (&index, rank) in order.iter().zip(0..) {
        if let Some(slot) = ranks.get_mut(usize::from(index)) {
            *slot = rank;
        }
    }
}
