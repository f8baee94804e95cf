//! A static sorter's selections.

use super::check::agrees_with_graph;
use crate::slice::compile::{
    BothMedians, LowerMedian, Median, Rank, Sealed, SelectStrategy, SortStrategy, check_rank,
};
use crate::slice::handle::{Copied, Handle, fits_words};
use crate::slice::unroll::ConstValue;
use crate::slice::{network, select};

/// Evaluates `$select` with `$is_less` as a reference, whose arguments are swapped if the graph is reversed. The keys
/// then agree with the graph as it was before. Other sorters keep the caller's type, and so share their loops.
macro_rules! before_reversal {
    ($is_less:ident => $select:expr) => {
        if const { SortStrategy::<S, N>::IS_REVERSED } {
            let $is_less = &mut |a: &T, b: &T| $is_less(b, a);
            $select
        } else {
            let $is_less = &mut *$is_less;
            $select
        }
    };
}

#[inline]
pub(crate) fn select<S: Sealed<N>, R: Rank<N>, T: Copy, const N: usize>(
    items: &[T; N],
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> T {
    const { check_rank(R::RANK, N) };
    let is_less = &mut is_less;
    before_reversal!(is_less => if const { fits_words::<T>(1) } {
        *select_handle::<S, R, T, Copied<T>, N>(items, is_less).item()
    } else {
        *select_handle::<S, R, T, &T, N>(items, is_less)
    })
}

#[inline]
pub(crate) fn middle_pair<S: Sealed<N>, T: Copy, const N: usize>(
    items: &[T; N],
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> (T, T) {
    const { check_rank(N / 2, N) };
    let is_less = &mut is_less;
    before_reversal!(is_less => if const { fits_words::<T>(1) } {
        let [lower, upper] = middle_handles::<S, T, Copied<T>, N>(items, is_less);
        (*lower.item(), *upper.item())
    } else {
        let [lower, upper] = middle_handles::<S, T, &T, N>(items, is_less);
        (*lower, *upper)
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn select_handle<'a, S: Sealed<N>, R: Rank<N>, T: Copy, H: Handle<'a, T>, const N: usize>(
    items: &'a [T; N],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> H {
    if const { !SelectStrategy::<S, R, N>::CHECKS } {
        select_unchecked::<S, R, T, H, N>(items, is_less)
    } else if !agrees_with_graph::<S, T, N>(items, is_less) {
        select_any_keys::<S, R, T, H, N>(items, is_less)
    } else if const { SelectStrategy::<S, R, N>::EXCHANGES.is_some() } {
        select_unchecked::<S, R, T, H, N>(items, is_less)
    } else {
        // In this frame, the buffer of the loops would be added to that of the fallback.
        select::in_own_frame_unless::<false, _>(|| {
            select_unchecked::<S, R, T, H, N>(items, is_less)
        })
    }
}

/// The fallback, for keys that contradict the graph.
#[cold]
#[inline(never)]
fn select_any_keys<'a, S: Sealed<N>, R: Rank<N>, T: Copy, H: Handle<'a, T>, const N: usize>(
    items: &'a [T; N],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> H {
    select::select::<T, H, ConstValue<N>, true>(items, SelectStrategy::<S, R, N>::FALLBACK, is_less)
        .unwrap_or(H::of(&items[R::RANK]))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn select_unchecked<'a, S: Sealed<N>, R: Rank<N>, T: Copy, H: Handle<'a, T>, const N: usize>(
    items: &'a [T; N],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> H {
    // If the comparator is not a total order, the selection may fail, and any item may be returned.
    let (method, fallback) = (SelectStrategy::<S, R, N>::METHOD, &items[R::RANK]);
    let found = if const { SelectStrategy::<S, R, N>::EXCHANGES.is_some() } {
        network::select::<SelectStrategy<S, R, N>, T, H>(items, is_less).map(|[found, _]| found)
    } else if const { SelectStrategy::<S, R, N>::PERMUTES } {
        let item = |index: &u16| items.get(usize::from(*index)).unwrap_or(fallback);
        let mut by_key = |a: &u16, b: &u16| is_less(item(a), item(b));
        select::select::<u16, Copied<u16>, SelectStrategy<S, R, N>, true>(
            SortStrategy::<S, N>::ORDER,
            method,
            &mut by_key,
        )
        .map(|index| H::of(item(index.item())))
    } else {
        select::select::<T, H, SelectStrategy<S, R, N>, true>(items, method, is_less)
    };
    found.unwrap_or(H::of(fallback))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn middle_handles<'a, S: Sealed<N>, T: Copy, H: Handle<'a, T>, const N: usize>(
    items: &'a [T; N],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> [H; 2] {
    if const { SelectStrategy::<S, BothMedians, N>::EXCHANGES.is_some() } {
        if const { SelectStrategy::<S, BothMedians, N>::CHECKS }
            && !agrees_with_graph::<S, T, N>(items, is_less)
        {
            return [
                select_any_keys::<S, LowerMedian, T, H, N>(items, is_less),
                select_any_keys::<S, Median, T, H, N>(items, is_less),
            ];
        }
        let found = network::select::<SelectStrategy<S, BothMedians, N>, T, H>(items, is_less);
        let [a, b] = found.unwrap_or([H::of(&items[0]); 2]);
        if SortStrategy::<S, N>::IS_REVERSED {
            [b, a]
        } else {
            [a, b]
        }
    } else if const { N % 2 == 1 } {
        [select_handle::<S, Median, T, H, N>(items, is_less); 2]
    } else if const { SelectStrategy::<S, Median, N>::IS_UNSORTED } {
        let upper = select_handle::<S, Median, T, H, N>(items, is_less);
        // Reversing the order once more restores the caller's.
        [
            before_reversal!(is_less => lower_median(items, upper, is_less)),
            upper,
        ]
    } else {
        // Each selection has its own stack frame, so that their buffers do not add up.
        [
            select::in_own_frame_unless::<false, _>(|| {
                select_handle::<S, LowerMedian, T, H, N>(items, is_less)
            }),
            select::in_own_frame_unless::<false, _>(|| {
                select_handle::<S, Median, T, H, N>(items, is_less)
            }),
        ]
    }
}

/// Finds the lower median of an even number of items, given the upper one. This one pass is faster than a second
/// selection.
#[inline(always)]
fn lower_median<'a, T, H: Handle<'a, T>>(
    items: &'a [T],
    median: H,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> H {
    let (mut largest, mut smaller_count) = (median, 0);
    for item in items {
        if is_less(item, median.item()) {
            if smaller_count == 0 || is_less(largest.item(), item) {
                largest = H::of(item);
            }
            smaller_count += 1;
        }
        crate::hint::keep_branch();
    }
    if smaller_count < items.len() / 2 {
        median
    } else {
        largest
    }
}
