//! Turns a constant network into straight-line code.

use core::hint::select_unpredictable;

use super::exchanges::{Exchange, Network};
use crate::hint::{keep_branch, reload};
use crate::slice::handle::{fits_words, swap};
use crate::slice::kernel::avoids_branches;
use crate::slice::unroll::unroll;

/// Carries a network to the code that runs it.
pub(crate) trait Sorts {
    const NETWORK: &'static Network;
}

/// Whether a Cortex-M3 has the registers for that many items, and enough exchanges pay for loading and storing them.
pub(crate) const fn runs_in_registers(exchanges: usize, items: usize) -> bool {
    items <= 11 && 2 * exchanges > 3 * items
}

/// Sorts the items: in registers if they fit, and otherwise where they lie.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sort<S: Sorts, T: Copy, const N: usize>(
    items: &mut [T; N],
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    if const { runs_in_registers(S::NETWORK.len(), N) && fits_words::<T>(1) } {
        let mut wires = *items;
        run::<S, T, false>(&mut wires, less);
        *items = wires;
    } else {
        run::<S, T, true>(items, less);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<S: Sorts, T: Copy, const IN_MEMORY: bool>(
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
    let (Some(a), Some(b)) = (items.get(low), items.get(high)) else {
        return;
    };
    let is_reversed = less(b, a);
    if const { avoids_branches::<T>() } {
        (items[low], items[high]) = (
            select_unpredictable(is_reversed, *b, *a),
            select_unpredictable(is_reversed, *a, *b),
        );
    } else if is_reversed {
        swap(items, low, high);
        if IN_MEMORY {
            reload(items)
        } else {
            keep_branch()
        }
    }
}
