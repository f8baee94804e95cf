//! A static sorter's sorts.

use core::marker::PhantomData;

use super::check::agrees_with_graph;
use crate::slice::compile::{BufferLen, Sealed, SortStrategy};
use crate::slice::handle::{reverse, swap};
use crate::slice::kernel::{Buffer, Check, Merger, insert_unrolled, violates_jitter};
use crate::slice::method::{MAX_BLOCK_LEN, SortMethod};
use crate::slice::unroll::{ConstUsize, unroll};
use crate::slice::{check, fallback, network};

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
    with_direction!(items, is_less => {
        let mut merger = Merger::new(buffer, is_less);
        let is_sorted = sort_stable::<S, T, N>(&mut merger, items, const { Check::of(&S::SOURCE, false) });
        if const { SortStrategy::<S, N>::CHECKS } && !is_sorted {
            fall_back::<S, T, N>(merger, items);
        }
    });
}

#[inline]
pub(crate) fn sort_unstable<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut is_less: impl FnMut(&T, &T) -> bool,
) {
    if const { SortStrategy::<S, N>::EXCHANGES.is_none() } {
        return sort::<S, T, N>(items, is_less);
    }
    permute_to_layout::<S, T, N>(items);
    with_direction!(items, is_less => {
        if const { SortStrategy::<S, N>::IS_UNSORTED } {
            network::sort::<SortStrategy<S, N>, T, N, true>(items, &mut is_less);
        } else {
            network::sort::<SortStrategy<S, N>, T, N, false>(items, &mut is_less);
        }
        if const { SortStrategy::<S, N>::CHECKS } && !check::ascends(items, &mut is_less) {
            fall_back::<S, T, N>(Merger::new(Buffer::borrowed(&mut []), is_less), items);
        }
    });
}

#[inline]
pub(crate) fn sort_checked<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> bool {
    with_direction!(items, is_less => Buffer::on_stack::<BufferLen<S, T, N>, _>(
        #[inline(always)]
        |buffer| {
            let mut merger = Merger::new(buffer, is_less);
            let agreed = if const { matches!(SortStrategy::<S, N>::METHOD, SortMethod::Insertion { .. }) } {
                sort_stable::<S, T, N>(&mut merger, items, Check::Graph)
            } else {
                agrees_with_graph::<S, T, N>(items, &mut merger.is_less)
                    && sort_stable::<S, T, N>(&mut merger, items, Check::Nothing)
            };
            if !agreed {
                fall_back::<S, T, N>(merger, items);
            }
            agreed
        }
    ))
}

/// Sorts stably, or returns `false` if the check fails.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sort_stable<S: Sealed<N>, T: Copy, const N: usize>(
    merger: &mut Merger<'_, T, impl FnMut(&T, &T) -> bool>,
    items: &mut [T],
    check: Check,
) -> bool {
    permute_to_layout::<S, T, N>(items);
    if const { SortStrategy::<S, N>::unrolls_insertion::<T>() } {
        insert_all_unrolled::<S, T, N>(items, check, &mut merger.is_less)
    } else if const { SortStrategy::<S, N>::unrolls_merge::<T>() } {
        if const {
            matches!(SortStrategy::<S, N>::METHOD, SortMethod::TwoRuns { middle } if middle < N - middle)
        } {
            merger.sort_unrolled::<false>(items, SortStrategy::<S, N>::METHOD, check)
        } else {
            merger.sort_unrolled::<true>(items, SortStrategy::<S, N>::METHOD, check)
        }
    } else {
        merger.sort::<true>(items, SortStrategy::<S, N>::METHOD, check)
    }
}

/// Sorts any keys, with the least code. It merges through the buffer only if the sorter has those loops anyway.
#[inline(always)]
fn fall_back<S: Sealed<N>, T: Copy, const N: usize>(
    mut merger: Merger<'_, T, impl FnMut(&T, &T) -> bool>,
    items: &mut [T],
) {
    if const { N <= MAX_BLOCK_LEN } {
        fallback::sort_few(items, &mut merger.is_less);
    } else if const { SortStrategy::<S, N>::shares_merges::<T>() } {
        merger.sort_any_keys::<true>(items);
    } else {
        merger.sort_any_keys::<false>(items);
    }
}

/// The reach of the item at `INDEX`. Passing it as a type keeps the compiler from generating code for any further
/// steps.
struct Reach<S, const N: usize, const INDEX: usize>(PhantomData<S>);

impl<S: Sealed<N>, const N: usize, const INDEX: usize> ConstUsize for Reach<S, N, INDEX> {
    const VALUE: usize = SortStrategy::<S, N>::reach(INDEX);
}

type Insert<T, F> = fn(&mut [T], usize, Check, &mut F) -> bool;

/// The code that inserts the item at `INDEX`, if it can move. The compiler inspects every function that a body names,
/// even in a branch that is never taken. Choosing in a constant spares it that, which shortens the build severalfold.
const fn insertion<S, T, F, const N: usize, const INDEX: usize>() -> Option<Insert<T, F>>
where
    S: Sealed<N>,
    T: Copy,
    F: FnMut(&T, &T) -> bool,
{
    if INDEX >= N
        || INDEX < SortStrategy::<S, N>::SORTED_START
        || !SortStrategy::<S, N>::unrolls_insertion::<T>()
    {
        None
    } else if SortStrategy::<S, N>::stores_eagerly(INDEX) {
        Some(insert_unrolled::<T, Reach<S, N, INDEX>, true>)
    } else {
        Some(insert_unrolled::<T, Reach<S, N, INDEX>, false>)
    }
}

/// Sorts by straight-line insertion, or returns `false` if the check fails.
#[cfg_attr(not(debug_assertions), inline(always))]
fn insert_all_unrolled<S: Sealed<N>, T: Copy, const N: usize>(
    items: &mut [T],
    check: Check,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    let sorted = items
        .get(..SortStrategy::<S, N>::SORTED_START)
        .unwrap_or_default();
    if check == Check::Result && !check::ascends(sorted, is_less) {
        return false;
    }
    unroll!(GROUP in ..4 {
        unroll!(WIRE in ..16 {
            const INDEX: usize = 16 * GROUP + WIRE;
            if const { INDEX < N } {
                if let Some(insert) = const { insertion::<S, T, _, N, INDEX>() }
                    && !insert(items, INDEX, check, is_less)
                {
                    return false;
                }
                if let SortMethod::Insertion { reach } = SortStrategy::<S, N>::METHOD
                    && check == Check::Graph
                    && violates_jitter(items, INDEX, reach, is_less)
                {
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
