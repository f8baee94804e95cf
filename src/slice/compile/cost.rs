//! The cost model that chooses between the methods of a static sorter.
//!
//! Costs are in tenths of a Cortex-M3 cycle, for random keys of one word. They are only compared with each other, so a
//! wrong coefficient cannot make a sort wrong. One that is too high takes its method from sorters for which it is the
//! fastest, and one that is too low gives it to sorters for which it is not.
//!
//! Each coefficient is the cost of the quantity that it multiplies, and a constant term is the cost of setting up. To
//! fit a formula again:
//!
//! 1. Force its method in [`sort`](super::sort).
//! 2. Run `cargo xtask bench slices` with a few small and a few large sizes of the shape.
//! 3. Fit a line to the cycles, and multiply by ten.

use crate::hint::HAS_FEW_REGISTERS;
use crate::slice::kernel::{MAX_REACH, is_much_shorter};
use crate::slice::method::{MAX_BLOCK_LEN, SortMethod};
use crate::slice::network::{WirePoset, uses_registers};
use crate::slice::shape::SliceShape;

/// The cost of calling a loop, including its arguments and its setup.
const CALL_COST: usize = 700;

/// The cost of a network that sorts `wires` items. The shape decides how often an exchange swaps, and whether it uses
/// conditional moves. In registers an exchange costs less, but each item has to be loaded and stored once.
pub(super) const fn sorting_network(
    exchanges: usize,
    wires: usize,
    shape: SliceShape<'_>,
) -> usize {
    let cost = match shape {
        SliceShape::Prefix { sorted: ..=1 } | SliceShape::Grid { .. }
            if uses_registers(exchanges, wires) =>
        {
            48 * exchanges + 20 * wires
        }
        _ if uses_registers(exchanges, wires) => 58 * exchanges + 20 * wires,
        // Under jitter, few of the exchanges swap.
        SliceShape::Jitter { .. } => 58 * exchanges,
        SliceShape::Prefix { sorted: ..=1 } => 65 * exchanges,
        SliceShape::Grid { .. } => 69 * exchanges,
        _ => 76 * exchanges,
    };
    // A Cortex-M0 has few registers and no conditional moves, so a network costs a third more. That does not apply to a
    // grid, in which few of the exchanges swap.
    if HAS_FEW_REGISTERS && wires > 4 && !matches!(shape, SliceShape::Grid { .. }) {
        cost / 3 * 4
    } else {
        cost
    }
}

/// The cost of checking that `items` items ascend.
pub(super) const fn check(items: usize) -> usize {
    33 * items
}

/// The cost of checking during straight-line insertion, whose first `sorted` items do not move. Of the others, it
/// tests only those that move by their whole reach. In a grid many do, and under jitter nearly none.
pub(super) const fn check_in_insertion(
    sorted: usize,
    items: usize,
    shape: SliceShape<'_>,
) -> usize {
    match shape {
        SliceShape::Grid { .. } => check(items),
        _ => check(sorted) + 5 * (items - sorted),
    }
}

/// The cost of checking the runs that `method` merges.
pub(super) const fn check_in_loops(method: SortMethod<'_>, items: usize) -> usize {
    match method {
        SortMethod::Insertion { .. } => 0,
        SortMethod::NewItems { sorted } => check(sorted),
        SortMethod::TwoRuns { .. } | SortMethod::EqualRuns { .. } => check(items),
        SortMethod::Runs { lengths } => check(items) + 350 * lengths.len(),
    }
}

/// The number of steps that straight-line insertion has code for, and its cost. Returns `None` if an item may move too
/// far.
pub(super) const fn unrolled_insertion(
    poset: &WirePoset,
    shape: SliceShape<'_>,
) -> Option<(usize, usize)> {
    let (mut inserted, mut steps, mut wire) = (0, 0, 0);
    while wire < poset.len {
        let reach = poset.reach(wire);
        if reach > MAX_REACH {
            return None;
        }
        inserted += (reach > 0) as usize;
        steps += reach;
        wire += 1;
    }
    // A step has a cost only if it is executed, and the share of steps that are executed depends on the shape.
    let cost = match shape {
        SliceShape::Jitter { .. } => 63 * inserted + 11 * steps,
        SliceShape::Grid { .. } => 30 * inserted + 50 * steps,
        _ => insertion(inserted, steps),
    };
    Some((steps, cost))
}

/// The cost of sorting `items` items by `method`. The insertion loop has a cost per item, and one per item and place of
/// reach.
pub(super) const fn loops(method: SortMethod<'_>, items: usize) -> usize {
    match method {
        SortMethod::NewItems { sorted } if method.unrolled_merge(items).is_some() => {
            merge_sort(items - sorted) + unrolled_merge(sorted, items - sorted)
        }
        SortMethod::TwoRuns { middle } if method.unrolled_merge(items).is_some() => {
            let short = if 2 * middle < items {
                middle
            } else {
                items - middle
            };
            unrolled_merge(items - short, short)
        }
        SortMethod::Insertion { reach } => CALL_COST + items * (74 + 14 * reach),
        SortMethod::NewItems { sorted } => {
            merge_sort(items - sorted) + merge(sorted, items - sorted)
        }
        SortMethod::TwoRuns { middle } => merge(middle, items - middle),
        SortMethod::EqualRuns { len } => merges(items.div_ceil(len), items),
        SortMethod::Runs { lengths } => merges(lengths.len(), items),
    }
}

/// The cost of straight-line insertion of random keys, which has code for `steps` steps.
const fn insertion(inserted: usize, steps: usize) -> usize {
    72 * inserted + 27 * steps
}

/// The cost of merge sort.
const fn merge_sort(items: usize) -> usize {
    match items {
        0 => 0,
        1..=MAX_BLOCK_LEN => insertion(items - 1, items * (items - 1) / 2),
        _ => CALL_COST + 2 * merge_sort(items.div_ceil(2)) + merge(items / 2, items.div_ceil(2)),
    }
}

/// The cost of one merge. By strides, an item of the short run costs much and one of the long run little. By steps, all
/// items cost the same.
const fn merge(left: usize, right: usize) -> usize {
    let (short, long) = if left < right {
        (left, right)
    } else {
        (right, left)
    };
    match short {
        0 => 0,
        _ if is_much_shorter(short, long) => 300 + 420 * short + 26 * long,
        _ => 400 + 90 * (short + long),
    }
}

/// The cost of a straight-line merge. On average, `short / (short + 1)` of the long run's items move.
const fn unrolled_merge(long: usize, short: usize) -> usize {
    80 + 135 * short + 50 * long * short / (short + 1)
}

/// The cost of a balanced tree of merges.
const fn merges(runs: usize, items: usize) -> usize {
    match runs {
        0 | 1 => 0,
        _ => {
            let left = items / runs * (runs / 2);
            CALL_COST
                + merges(runs / 2, left)
                + merges(runs - runs / 2, items - left)
                + merge(left, items - left)
        }
    }
}
