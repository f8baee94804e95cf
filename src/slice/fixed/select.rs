//! A static sorter's selections.

use crate::slice::compile::{Choice, Constants, Rank, Selection, check_rank};
use crate::slice::handle::{Copied, Handle, fits_words};
use crate::slice::{network, select};

#[inline]
pub(crate) fn select<S: Constants<N>, R: Rank<N>, T: Copy, const N: usize>(
    items: &[T; N],
    mut less: impl FnMut(&T, &T) -> bool,
) -> T {
    const { check_rank(R::RANK, N) };
    let mut less = |a: &T, b: &T| {
        if Choice::<S, N>::IS_REVERSED {
            less(b, a)
        } else {
            less(a, b)
        }
    };
    if const { fits_words::<T>(1) } {
        *select_handle::<S, R, T, Copied<T>, N>(items, &mut less).item()
    } else {
        *select_handle::<S, R, T, &T, N>(items, &mut less)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn select_handle<'a, S: Constants<N>, R: Rank<N>, T: Copy, H: Handle<'a, T>, const N: usize>(
    items: &'a [T; N],
    less: &mut impl FnMut(&T, &T) -> bool,
) -> H {
    // Any item will do where the comparator is no total order.
    let (search, any) = (
        Selection::<S, R, N>::SEARCH,
        &items[Selection::<S, R, N>::RANK],
    );
    let found = if const { Selection::<S, R, N>::EXCHANGES.is_some() } {
        network::select::<Selection<S, R, N>, T, H>(items, less)
    } else if const { Choice::<S, N>::GATHERS } {
        let item = |index: &u16| items.get(usize::from(*index)).unwrap_or(any);
        let mut by_key = |a: &u16, b: &u16| less(item(a), item(b));
        select::select::<u16, Copied<u16>, Selection<S, R, N>, true>(
            Choice::<S, N>::ORDER,
            search,
            &mut by_key,
        )
        .map(|index| H::of(item(index.item())))
    } else {
        select::select::<T, H, Selection<S, R, N>, true>(items, search, less)
    };
    found.unwrap_or(H::of(any))
}
