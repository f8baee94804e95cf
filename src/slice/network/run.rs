//! Turns a constant network into straight-line code.

use core::hint::select_unpredictable;

use super::exchanges::{Exchange, Network};
use crate::hint::{HAS_CONDITIONAL_EXECUTION, keep_branch, keep_unpaired, reload};
use crate::slice::handle::{avoids_branches, fits_words};
use crate::slice::kernel::swap_items;
use crate::slice::unroll::unroll;

/// Carries a network to the code that runs it.
pub(crate) trait Sorts {
    const NETWORK: &'static Network;
}

/// An exchange with a branch takes up to 24 bytes of flash, and a sorter may take about 3 KiB. Longer networks use
/// conditional moves, which take 17 bytes and about a cycle more.
const MAX_BRANCHES: usize = 128;

/// Whether a Cortex-M3 has the registers for that many items, and enough exchanges pay for loading and storing them.
pub(crate) const fn runs_in_registers(exchanges: usize, items: usize) -> bool {
    items <= 11 && 2 * exchanges > 3 * items
}

/// Sorts the items: in registers if they fit, and otherwise where they lie. There a branch is quicker than conditional
/// moves, unless more than a few items are `UNSORTED`, so that half of the exchanges swap.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sort<S: Sorts, T: Copy, const N: usize, const UNSORTED: bool>(
    items: &mut [T; N],
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    if const { runs_in_registers(S::NETWORK.len(), N) && fits_words::<T>(1) } {
        let mut wires = [items[0]; N];
        copy_singly(items, &mut wires);
        run::<S, T, false>(&mut wires, less);
        copy_singly(&wires, items);
    } else if const {
        (UNSORTED && N > 4 || S::NETWORK.len() > MAX_BRANCHES)
            && HAS_CONDITIONAL_EXECUTION
            && fits_words::<T>(1)
    } {
        run::<S, T, false>(items, less);
    } else {
        run::<S, T, true>(items, less);
    }
}

/// Copies up to 16 items.
#[inline(always)]
fn copy_singly<T: Copy, const N: usize>(from: &[T; N], to: &mut [T; N]) {
    unroll!(INDEX in ..16 {
        if let (Some(from), Some(to)) = (from.get(INDEX), to.get_mut(INDEX)) {
            *to = *from;
            keep_unpaired();
        }
    });
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<S: Sorts, T: Copy, const IN_MEMORY: bool>(
    items: &mut [T],
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    unroll!(GROUP in [0 1 2 3 4 5 6 7 8 9] {
        unroll!(INDEX in ..16 {
            if const { 16 * GROUP + INDEX < S::NETWORK.len() } {
                exchange::<T, IN_MEMORY>(items, const { S::NETWORK.get(16 * GROUP + INDEX) }, less);
            }
        });
    });
}
const _: () = assert!(super::MOST_EXCHANGES == 10 * 16);

#[cfg_attr(not(debug_assertions), inline(always))]
fn exchange<T: Copy, const IN_MEMORY: bool>(
    items: &mut [T],
    exchange: Option<Exchange>,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    let Some(exchange) = exchange else {
        return;
    };
    let (low, high) = exchange.wires();
    let Some((front, [b, ..])) = items.split_at_mut_checked(high) else {
        return;
    };
    let Some(a) = front.get_mut(low) else {
        return;
    };
    let is_reversed = less(b, a);
    if const { avoids_branches::<T>() } {
        (*a, *b) = (
            select_unpredictable(is_reversed, *b, *a),
            select_unpredictable(is_reversed, *a, *b),
        );
    } else if const { !IN_MEMORY && HAS_CONDITIONAL_EXECUTION && fits_words::<T>(1) } {
        let (x, y) = (*a, *b);
        (*a, *b) = if is_reversed { (y, x) } else { (x, y) };
    } else if is_reversed {
        swap_items(a, b);
        if IN_MEMORY {
            reload(items)
        } else {
            keep_branch()
        }
    }
}
