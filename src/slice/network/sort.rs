//! Turns a constant sorting network into straight-line code.

use core::hint::select_unpredictable;

use super::exchanges::{Exchange, Network};
use crate::hint::{HAS_CONDITIONAL_EXECUTION, keep_branch, keep_unpaired, reload};
use crate::slice::handle::{avoids_branches, fits_words};
use crate::slice::kernel::swap_items;
use crate::slice::unroll::unroll;

/// A constant network, passed as a type.
pub(crate) trait ConstNetwork {
    const NETWORK: &'static Network;
}

/// The length of the longest network whose exchanges are branches on a Cortex-M3. Such an exchange takes up to 24
/// bytes, and a sorter's flash budget is about 3 KiB. Longer networks use conditional moves, which take 17 bytes, but
/// about one cycle more. Fit it with `cargo xtask bench slices`.
const MAX_BRANCHES: usize = 128;

/// Whether the items are loaded into registers once for the whole network. A Cortex-M3 has registers for 11 items, and
/// the loads and stores are worth their cycles only if there are enough exchanges. Fit the ratio with
/// `cargo xtask bench slices`, on small grids and runs.
pub(crate) const fn uses_registers(exchanges: usize, items: usize) -> bool {
    items <= 11 && 2 * exchanges > 3 * items
}

/// Sorts the items, in registers if they fit and otherwise in memory.
///
/// In memory, a branch is faster than conditional moves if few exchanges swap. So conditional moves are used only for
/// more than four `UNSORTED` items, where about half of them swap, or to save flash.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sort<S: ConstNetwork, T: Copy, const N: usize, const UNSORTED: bool>(
    items: &mut [T; N],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    if const { uses_registers(S::NETWORK.len(), N) && fits_words::<T>(1) } {
        let mut wires = [items[0]; N];
        copy_singly(items, &mut wires);
        apply_network::<S, T, false>(&mut wires, is_less);
        copy_singly(&wires, items);
    } else if const {
        (UNSORTED && N > 4 || S::NETWORK.len() > MAX_BRANCHES)
            && HAS_CONDITIONAL_EXECUTION
            && fits_words::<T>(1)
    } {
        apply_network::<S, T, false>(items, is_less);
    } else {
        apply_network::<S, T, true>(items, is_less);
    }
}

/// Copies up to 16 items, with one load and one store for each.
#[inline(always)]
fn copy_singly<T: Copy, const N: usize>(from: &[T; N], to: &mut [T; N]) {
    unroll!(INDEX in ..16 {
        if let (Some(from), Some(to)) = (from.get(INDEX), to.get_mut(INDEX)) {
            *to = *from;
            keep_unpaired();
        }
    });
}

/// Makes the network's exchanges. If `RELOADS`, each is a branch, and the items are loaded from memory again after a
/// swap. Otherwise it uses conditional moves if the target has them. [`avoids_branches`] overrides both.
#[cfg_attr(not(debug_assertions), inline(always))]
fn apply_network<S: ConstNetwork, T: Copy, const RELOADS: bool>(
    items: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    unroll!(GROUP in [0 1 2 3 4 5 6 7 8 9] {
        unroll!(INDEX in ..16 {
            if const { 16 * GROUP + INDEX < S::NETWORK.len() } {
                exchange::<T, RELOADS>(items, const { S::NETWORK.get(16 * GROUP + INDEX) }, is_less);
            }
        });
    });
}
const _: () = assert!(super::MAX_EXCHANGES == 10 * 16);

#[cfg_attr(not(debug_assertions), inline(always))]
fn exchange<T: Copy, const RELOADS: bool>(
    items: &mut [T],
    exchange: Option<Exchange>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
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
    let is_out_of_order = is_less(b, a);
    if const { avoids_branches::<T>() } {
        (*a, *b) = (
            select_unpredictable(is_out_of_order, *b, *a),
            select_unpredictable(is_out_of_order, *a, *b),
        );
    } else if const { !RELOADS && HAS_CONDITIONAL_EXECUTION && fits_words::<T>(1) } {
        let (x, y) = (*a, *b);
        (*a, *b) = if is_out_of_order { (y, x) } else { (x, y) };
    } else if is_out_of_order {
        swap_items(a, b);
        if RELOADS {
            reload(items)
        } else {
            keep_branch()
        }
    }
}
