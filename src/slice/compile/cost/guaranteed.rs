//! The rule for the networks that are used on every target, whatever their cost in cycles.
//!
//! A program may assert at compile time that `EXCHANGES` is `Some`. So a sorter that was a network in a release must
//! stay one, and this is the rule by which that release chose. Its costs are in tenths of an instruction. Never change
//! them or fit them again.

use crate::slice::method::SortMethod;
use crate::slice::network::WirePoset;
use crate::slice::shape::SliceShape;

const CALL_COST: usize = 400;

/// Whether a network of that many exchanges executes no more instructions than insertion or the loops.
pub(crate) const fn is_guaranteed(
    exchanges: usize,
    poset: &WirePoset,
    shape: SliceShape<'_>,
) -> bool {
    let items = poset.len;
    let network = match shape {
        _ if items <= 11 && 2 * exchanges > 3 * items => 35 * exchanges + 15 * items,
        SliceShape::Jitter { .. } => 35 * exchanges,
        _ => 48 * exchanges,
    };
    let insertion = match (super::insertion_steps(poset, 31), shape) {
        (None | Some((_, 231..)), _) => usize::MAX,
        (Some((inserted, steps)), SliceShape::Jitter { .. }) => 32 * inserted + 8 * steps,
        (Some((inserted, steps)), SliceShape::Grid { .. }) => 25 * inserted + 29 * steps,
        (Some((inserted, steps)), _) => 30 * inserted + 20 * steps,
    };
    let loops = match SortMethod::of(shape, items) {
        SortMethod::Insertion { reach } => CALL_COST + items * (70 + 7 * reach),
        SortMethod::NewItems { sorted } => unsorted(items - sorted) + merge(sorted, items),
        SortMethod::TwoRuns { middle } => merge(middle, items),
        SortMethod::EqualRuns { len } => tree(items.div_ceil(len), items),
        SortMethod::Runs { lengths } => tree(lengths.len(), items),
    };
    exchanges <= 1 || network <= insertion && network <= loops
}

const fn unsorted(items: usize) -> usize {
    if items <= 16 {
        items.saturating_sub(1) * (30 + 10 * items)
    } else {
        CALL_COST + 2 * unsorted(items.div_ceil(2)) + merge(items / 2, items)
    }
}

/// One merge of `items`, of which `left` are in the first run.
const fn merge(left: usize, items: usize) -> usize {
    let short = if 2 * left < items { left } else { items - left };
    if short == 0 {
        0
    } else if short <= (items - short) / 4 {
        150 + 260 * short + 10 * items
    } else {
        170 + 60 * items
    }
}

const fn tree(runs: usize, items: usize) -> usize {
    if runs < 2 {
        return 0;
    }
    let left = items / runs * (runs / 2);
    CALL_COST + tree(runs / 2, left) + tree(runs - runs / 2, items - left) + merge(left, items)
}
