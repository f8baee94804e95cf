//! What each method costs, in tenths of a Cortex-M3 instruction for random word-sized keys. Only the methods' order
//! matters, and where two are close, either will do. Networks and straight-line code have at most 64 items, so every
//! cost that they are compared with fits in 16 bits, or is capped.

use crate::slice::kernel::{LONGEST_REACH, is_lopsided};
use crate::slice::known::Known;
use crate::slice::method::{BLOCK, Method};
use crate::slice::network::{Poset, runs_in_registers};

/// A call of a loop, with what it takes to get there.
pub(super) const CALL: usize = 400;

/// A network that sorts `wires` items.
pub(super) const fn sorting_network(exchanges: usize, wires: usize, known: Known<'_>) -> usize {
    match known {
        _ if runs_in_registers(exchanges, wires) => 35 * exchanges + 15 * wires,
        // Few of these exchanges act.
        Known::Jitter { .. } => 35 * exchanges,
        _ => 48 * exchanges,
    }
}

/// The steps that straight-line insertion has code for, and its cost. `None` if an item may move too far.
pub(super) const fn unrolled_insertion(poset: &Poset, known: Known<'_>) -> Option<(usize, usize)> {
    let (mut inserted, mut steps, mut wire) = (0, 0, 0);
    while wire < poset.len {
        let reach = poset.reach(wire);
        if reach > LONGEST_REACH {
            return None;
        }
        inserted += (reach > 0) as usize;
        steps += reach;
        wire += 1;
    }
    // The shapes differ in how many of the steps an item takes.
    let cost = match known {
        Known::Jitter { .. } => 32 * inserted + 8 * steps,
        Known::Grid { .. } => 25 * inserted + 29 * steps,
        _ => insertion(inserted, steps),
    };
    Some((steps, cost))
}

/// The loops that sort `items` items.
pub(super) const fn loops(method: Method<'_>, items: usize) -> usize {
    match method {
        Method::Insertion { reach } => CALL + items * (70 + 7 * reach),
        Method::NewItems { sorted } => unknown(items - sorted) + merge(sorted, items - sorted),
        Method::TwoRuns { middle } => merge(middle, items - middle),
        Method::EqualRuns { len } => merges(items.div_ceil(len), items),
        Method::Runs { lengths } => merges(lengths.len(), items),
    }
}

const fn insertion(inserted: usize, steps: usize) -> usize {
    30 * inserted + 20 * steps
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
        _ if is_lopsided(short, long) => 150 + 270 * short + 10 * long,
        _ => 170 + 60 * (short + long),
    }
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
