//! A static sorter's selections.

use crate::slice::compile::{
    Choice, Constants, LowerMedian, Median, Middle, Rank, Selection, check_rank,
};
use crate::slice::handle::{Copied, Handle, fits_words};
use crate::slice::known::Known;
use crate::slice::{network, select};

#[inline]
pub(crate) fn select<S: Constants<N>, R: Rank<N>, T: Copy, const N: usize>(
    items: &[T; N],
    mut less: impl FnMut(&T, &T) -> bool,
) -> T {
    const { check_rank(R::RANK, N) };
    let less = &mut before_reversal::<S, T, N>(&mut less);
    if const { fits_words::<T>(1) } {
        *select_handle::<S, R, T, Copied<T>, N>(items, less).item()
    } else {
        *select_handle::<S, R, T, &T, N>(items, less)
    }
}

#[inline]
pub(crate) fn middle_pair<S: Constants<N>, T: Copy, const N: usize>(
    items: &[T; N],
    mut less: impl FnMut(&T, &T) -> bool,
) -> (T, T) {
    const { check_rank(N / 2, N) };
    let less = &mut before_reversal::<S, T, N>(&mut less);
    if const { fits_words::<T>(1) } {
        let [lower, upper] = middle_handles::<S, T, Copied<T>, N>(items, less);
        (*lower.item(), *upper.item())
    } else {
        let [lower, upper] = middle_handles::<S, T, &T, N>(items, less);
        (*lower, *upper)
    }
}

/// The order that agrees with the graph as it was before any reversal.
#[inline(always)]
fn before_reversal<S: Constants<N>, T, const N: usize>(
    less: &mut impl FnMut(&T, &T) -> bool,
) -> impl FnMut(&T, &T) -> bool {
    #[inline(always)]
    move |a, b| {
        if Choice::<S, N>::IS_REVERSED {
            less(b, a)
        } else {
            less(a, b)
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn select_handle<'a, S: Constants<N>, R: Rank<N>, T: Copy, H: Handle<'a, T>, const N: usize>(
    items: &'a [T; N],
    less: &mut impl FnMut(&T, &T) -> bool,
) -> H {
    // Any item will do where the comparator is no total order.
    let (search, any) = (Selection::<S, R, N>::SEARCH, &items[R::RANK]);
    let found = if const { Selection::<S, R, N>::EXCHANGES.is_some() } {
        network::select::<Selection<S, R, N>, T, H>(items, less).map(|[found, _]| found)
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

#[cfg_attr(not(debug_assertions), inline(always))]
fn middle_handles<'a, S: Constants<N>, T: Copy, H: Handle<'a, T>, const N: usize>(
    items: &'a [T; N],
    less: &mut impl FnMut(&T, &T) -> bool,
) -> [H; 2] {
    if const { Selection::<S, Middle, N>::EXCHANGES.is_some() } {
        let found = network::select::<Selection<S, Middle, N>, T, H>(items, less);
        let [a, b] = found.unwrap_or([H::of(&items[0]); 2]);
        if Choice::<S, N>::IS_REVERSED {
            [b, a]
        } else {
            [a, b]
        }
    } else if const { N % 2 == 1 } {
        [select_handle::<S, Median, T, H, N>(items, less); 2]
    } else if const { matches!(Choice::<S, N>::KNOWN, Known::Prefix { sorted: 0 | 1 }) } {
        let upper = select_handle::<S, Median, T, H, N>(items, less);
        // Reversing the order once more restores the caller's.
        [
            lower_median(items, upper, &mut before_reversal::<S, T, N>(less)),
            upper,
        ]
    } else {
        [
            select::framed::<false, _>(|| select_handle::<S, LowerMedian, T, H, N>(items, less)),
            select::framed::<false, _>(|| select_handle::<S, Median, T, H, N>(items, less)),
        ]
    }
}

/// The item that comes just before `median` in an even number of items. One pass is quicker than a second selection.
#[inline(always)]
fn lower_median<'a, T, H: Handle<'a, T>>(
    items: &'a [T],
    median: H,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> H {
    let (mut greatest, mut lesser) = (median, 0);
    for item in items {
        if less(item, median.item()) {
            if lesser == 0 || less(greatest.item(), item) {
                greatest = H::of(item);
            }
            lesser += 1;
        }
        crate::hint::keep_branch();
    }
    if lesser < items.len() / 2 {
        median
    } else {
        greatest
    }
}
