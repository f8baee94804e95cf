//! A static sorter's sorts.

use core::marker::PhantomData;

use crate::slice::check;
use crate::slice::compile::{BufferLen, Choice, Constants};
use crate::slice::handle::{reverse, swap};
use crate::slice::kernel::{Buffer, Merger, insert_unrolled, insert_within_reach, is_overtaken};
use crate::slice::known::Known;
use crate::slice::method::Method;
use crate::slice::network;
use crate::slice::unroll::{Count, Exactly, unroll};

/// The most items for which a checked sort has the stack for two arrays of indices.
const MAX_INDEXED: usize = 400;

/// Evaluates `$sort` with `$less` as the order of the graph before it was reversed, and then restores the direction.
macro_rules! directed {
    ($items:ident, $less:ident => $sort:expr) => {
        if const { Choice::<S, N>::IS_REVERSED } {
            #[allow(unused_mut)]
            let mut $less = |a: &T, b: &T| $less(b, a);
            let result = $sort;
            reverse($items);
            result
        } else {
            $sort
        }
    };
}

#[inline]
pub(crate) fn sort<S: Constants<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    less: impl FnMut(&T, &T) -> bool,
) {
    Buffer::on_stack::<BufferLen<S, T, N>, _>(
        #[inline(always)]
        |buffer| sort_with::<S, T, N>(items, buffer, less),
    );
}

#[inline(always)]
pub(crate) fn sort_with<S: Constants<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    buffer: Buffer<'_, T>,
    mut less: impl FnMut(&T, &T) -> bool,
) {
    directed!(items, less => stable::<S, T, T, N>(&mut Merger::new(buffer, less), items));
}

#[inline]
pub(crate) fn sort_unstable<S: Constants<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut less: impl FnMut(&T, &T) -> bool,
) {
    if const { Choice::<S, N>::EXCHANGES.is_some() } {
        gather::<S, T, N>(items);
        directed!(items, less => if const { matches!(Choice::<S, N>::KNOWN, Known::Prefix { sorted: ..=1 }) } {
            network::sort::<Choice<S, N>, T, N, true>(items, &mut less)
        } else {
            network::sort::<Choice<S, N>, T, N, false>(items, &mut less)
        });
    } else {
        sort::<S, T, N>(items, less);
    }
}

#[inline]
pub(crate) fn sort_checked<S: Constants<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut less: impl FnMut(&T, &T) -> bool,
) -> bool {
    directed!(items, less => if const { N <= MAX_INDEXED && !has_cheap_check::<S, N>() } {
        sort_then_check::<S, T, N>(items, less)
    } else {
        Buffer::on_stack::<Exactly<N>, _>(|buffer| check_then_sort::<S, T, N>(&mut Merger::new(buffer, less), items))
    })
}

/// Sorts by the method that is chosen for items of type `Like`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stable<S: Constants<N>, T: Copy, Like, const N: usize>(
    merger: &mut Merger<'_, T, impl FnMut(&T, &T) -> bool>,
    items: &mut [T],
) {
    gather::<S, T, N>(items);
    if const { Choice::<S, N>::unrolls_insertion::<Like>() } {
        insert_each::<S, T, N>(items, None, &mut merger.less);
    } else if const { Choice::<S, N>::unrolls_merge::<Like>() } {
        merger.sort_unrolled(items, Choice::<S, N>::METHOD);
    } else {
        merger.sort::<true>(items, Choice::<S, N>::METHOD);
    }
}

/// How far straight-line insertion has to move the item at `INDEX`. As a type, it spares compiling the other steps.
struct Reach<S, const N: usize, const INDEX: usize>(PhantomData<S>);

impl<S: Constants<N>, const N: usize, const INDEX: usize> Count for Reach<S, N, INDEX> {
    const COUNT: usize = Choice::<S, N>::reach(INDEX);
}

/// Straight-line insertion. Given the reach of a jitter, it returns `false` as soon as an item breaks that.
#[cfg_attr(not(debug_assertions), inline(always))]
fn insert_each<S: Constants<N>, T: Copy, const N: usize>(
    items: &mut [T],
    checked_reach: Option<usize>,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    unroll!(GROUP in ..4 {
        unroll!(WIRE in ..16 {
            const INDEX: usize = 16 * GROUP + WIRE;
            if const { INDEX < N } {
                if const { Choice::<S, N>::stores_eagerly(INDEX) } {
                    insert_unrolled::<T, Reach<S, N, INDEX>, true>(items, INDEX, less);
                } else {
                    insert_unrolled::<T, Reach<S, N, INDEX>, false>(items, INDEX, less);
                }
                if let Some(reach) = checked_reach && is_overtaken(items, INDEX, reach, less) {
                    return false;
                }
            }
        });
    });
    true
}

#[inline(always)]
fn gather<S: Constants<N>, T: Copy, const N: usize>(items: &mut [T]) {
    if const { Choice::<S, N>::GATHERS } {
        for (place, &other) in Choice::<S, N>::SWAPS.iter().enumerate() {
            swap(items, place, other.into());
        }
    }
}

const fn has_cheap_check<S: Constants<N>, const N: usize>() -> bool {
    match Choice::<S, N>::SHAPE {
        Some(known) => check::is_cheap(known),
        None => S::EDGE_TABLE.len() <= N,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn holds<S: Constants<N>, T, const N: usize>(
    items: &[T],
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match Choice::<S, N>::SHAPE {
        Some(known) => check::holds(items, known, less),
        None => check::edges_hold(items, S::EDGE_TABLE, less),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn check_then_sort<S: Constants<N>, T: Copy, const N: usize>(
    merger: &mut Merger<'_, T, impl FnMut(&T, &T) -> bool>,
    items: &mut [T; N],
) -> bool {
    let held = match const {
        (
            Choice::<S, N>::unrolls_insertion::<T>(),
            Choice::<S, N>::METHOD,
        )
    } {
        (true, Method::Insertion { reach }) => {
            insert_each::<S, T, N>(items, Some(reach), &mut merger.less)
        }
        (false, Method::Insertion { reach }) => insert_within_reach(items, reach, &mut merger.less),
        _ if holds::<S, T, N>(items, &mut merger.less) => {
            stable::<S, T, T, N>(merger, items);
            true
        }
        _ => false,
    };
    if !held {
        merger.sort_unknown(items);
    }
    held
}

/// For graphs with more edges than items. It sorts the items' indices, and checks that the result ascends. The keys
/// then keep every edge exactly if their ranks do, which takes no comparison of keys.
#[inline]
fn sort_then_check<S: Constants<N>, T: Copy, const N: usize>(
    items: &mut [T; N],
    mut less: impl FnMut(&T, &T) -> bool,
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
            (Some(a), Some(b)) => less(a, b),
            _ => false,
        };
    stable::<S, u16, usize, N>(
        &mut Merger::new(Buffer::lent(&mut ranks), &mut by_key),
        &mut order,
    );
    invert(&order, &mut ranks);
    let held = holds::<S, u16, N>(&ranks, &mut u16::lt) && order.is_sorted_by(|a, b| !by_key(b, a));
    if !held {
        number(&mut order);
        Merger::new(Buffer::lent(&mut ranks), &mut by_key).sort_unknown(&mut order);
        invert(&order, &mut ranks);
    }
    // Each swap takes an item to its rank. All places before `place` are settled, so that lies further on.
    for place in 0..N {
        while let rank = usize::from(ranks[place])
            && place < rank
            && rank < N
        {
            swap(items, place, rank);
            ranks.swap(place, rank);
        }
    }
    held
}

#[inline]
fn invert(order: &[u16], ranks: &mut [u16]) {
    for (&index, rank) in order.iter().zip(0..) {
        if let Some(slot) = ranks.get_mut(usize::from(index)) {
            *slot = rank;
        }
    }
}
