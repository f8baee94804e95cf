//! The networks that are used on every target, whatever they cost in cycles.
//!
//! Programs assert at compile time that `EXCHANGES` is `Some`, so a released network has to stay one. This is the rule
//! that released them. Its costs are tenths of an instruction, and must never be fitted again.

use crate::slice::known::Known;
use crate::slice::method::Method;
use crate::slice::network::Poset;

const CALL: usize = 400;

/// Whether a network of that many exchanges is no longer, in instructions, than insertion or the loops.
pub(crate) const fn is_guaranteed(exchanges: usize, poset: &Poset, known: Known<'_>) -> bool {
    let items = poset.len;
    let network = match known {
        _ if items <= 11 && 2 * exchanges > 3 * items => 35 * exchanges + 15 * items,
        Known::Jitter { .. } => 35 * exchanges,
        _ => 48 * exchanges,
    };
    let insertion = match (super::insertion_steps(poset, 31), known) {
        (None | Some((_, 231..)), _) => usize::MAX,
        (Some((inserted, steps)), Known::Jitter { .. }) => 32 * inserted + 8 * steps,
        (Some((inserted, steps)), Known::Grid { .. }) => 25 * inserted + 29 * steps,
        (Some((inserted, steps)), _) => 30 * inserted + 20 * steps,
    };
    let loops = match Method::of(known, items) {
        Method::Insertion { reach } => CALL + items * (70 + 7 * reach),
        Method::NewItems { sorted } => unsorted(items - sorted) + merge(sorted, items),
        Method::TwoRuns { middle } => merge(middle, items),
        Method::EqualRuns { len } => tree(items.div_ceil(len), items),
        Method::Runs { lengths } => tree(lengths.len(), items),
    };
    exchanges <= 1 || network <= insertion && network <= loops
}

const fn unsorted(items: usize) -> usize {
    if items <= 16 {
        items.saturating_sub(1) * (30 + 10 * items)
    } else {
        CALL + 2 * unsorted(items.div_ceil(2)) + merge(items / 2, items)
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
    CALL + tree(runs / 2, left) + tree(runs - runs / 2, items - left) + merge(left, items)
}
