//! What each method costs, in tenths of a Cortex-M3 cycle for random word-sized keys. Only the methods' order matters,
//! and where two are close, either will do. Networks and straight-line code have at most 64 items, so every cost that
//! they are compared with fits in 16 bits.
//!
//! Each factor is a linear fit to what `cargo xtask bench slices` measures. To fit one again, force its method in
//! [`choice`](super::choice), and measure a few small and large sizes of the shape.

mod guaranteed;

pub(super) use guaranteed::is_guaranteed;

use crate::hint::HAS_FEW_REGISTERS;
use crate::slice::kernel::{MAX_REACH, is_lopsided};
use crate::slice::known::Known;
use crate::slice::method::{BLOCK, Method};
use crate::slice::network::{Poset, runs_in_registers};

/// A call of a loop, with what it takes to get there.
const CALL: usize = 700;

/// A network that sorts `wires` items.
pub(super) const fn sorting_network(exchanges: usize, wires: usize, known: Known<'_>) -> usize {
    let cost = match known {
        Known::Prefix { sorted: ..=1 } | Known::Grid { .. }
            if runs_in_registers(exchanges, wires) =>
        {
            48 * exchanges + 20 * wires
        }
        _ if runs_in_registers(exchanges, wires) => 58 * exchanges + 20 * wires,
        // Few of these exchanges act.
        Known::Jitter { .. } => 58 * exchanges,
        Known::Prefix { sorted: ..=1 } => 65 * exchanges,
        Known::Grid { .. } => 69 * exchanges,
        _ => 76 * exchanges,
    };
    // A Cortex-M0 has registers for few items, and no conditional moves. In a grid, few of the exchanges swap.
    if HAS_FEW_REGISTERS && wires > 4 && !matches!(known, Known::Grid { .. }) {
        cost / 3 * 4
    } else {
        cost
    }
}

/// How many items straight-line insertion may have to move, and by how many steps in all. `None` if one may move by
/// more than `max_reach`.
const fn insertion_steps(poset: &Poset, max_reach: usize) -> Option<(usize, usize)> {
    let (mut inserted, mut steps, mut wire) = (0, 0, 0);
    while wire < poset.len {
        let reach = poset.reach(wire);
        if reach > max_reach {
            return None;
        }
        inserted += (reach > 0) as usize;
        steps += reach;
        wire += 1;
    }
    Some((inserted, steps))
}

/// The steps that straight-line insertion has code for, and its cost. `None` if an item may move too far.
pub(super) const fn unrolled_insertion(poset: &Poset, known: Known<'_>) -> Option<(usize, usize)> {
    let Some((inserted, steps)) = insertion_steps(poset, MAX_REACH) else {
        return None;
    };
    // The shapes differ in how many of the steps an item takes.
    let cost = match known {
        Known::Jitter { .. } => 63 * inserted + 11 * steps,
        Known::Grid { .. } => 30 * inserted + 50 * steps,
        _ => insertion(inserted, steps),
    };
    Some((steps, cost))
}

/// The loops that sort `items` items.
pub(super) const fn loops(method: Method<'_>, items: usize) -> usize {
    match method {
        Method::NewItems { sorted } if method.unrolled_merge(items).is_some() => {
            unknown(items - sorted) + unrolled_merge(sorted, items - sorted)
        }
        Method::TwoRuns { middle } if method.unrolled_merge(items).is_some() => {
            unrolled_merge(middle, items - middle)
        }
        Method::Insertion { reach } => CALL + items * (74 + 14 * reach),
        Method::NewItems { sorted } => unknown(items - sorted) + merge(sorted, items - sorted),
        Method::TwoRuns { middle } => merge(middle, items - middle),
        Method::EqualRuns { len } => merges(items.div_ceil(len), items),
        Method::Runs { lengths } => merges(lengths.len(), items),
    }
}

const fn insertion(inserted: usize, steps: usize) -> usize {
    72 * inserted + 27 * steps
}

const fn unknown(items: usize) -> usize {
    match items {
        0 => 0,
        1..=BLOCK => insertion(items - 1, items * (items - 1) / 2),
        _ => CALL + 2 * unknown(items.div_ceil(2)) + merge(items / 2, items.div_ceil(2)),
    }
}

const fn merge(left: usize, right: usize) -> usize {
    let (short, long) = if left < right {
        (left, right)
    } else {
        (right, left)
    };
    match short {
        0 => 0,
        _ if is_lopsided(short, long) => 300 + 420 * short + 26 * long,
        _ => 400 + 90 * (short + long),
    }
}

const fn unrolled_merge(long: usize, short: usize) -> usize {
    80 + 135 * short + 50 * long * short / (short + 1)
}

const fn merges(runs: usize, items: usize) -> usize {
    match runs {
        0 | 1 => 0,
        _ => {
            let left = items / runs * (runs / 2);
            CALL + merges(runs / 2, left)
                + merges(runs - runs / 2, items - left)
                + merge(left, items - left)
        }
    }
}
