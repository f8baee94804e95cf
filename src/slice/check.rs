//! Checks whether the keys agree with a graph, or with as much of it as a method relies on.

use super::handle::{Copied, Handle, fits_words};
use super::kernel::Check;
use super::method::SortMethod;
use super::shape::SliceShape;
use crate::Graph;
use crate::hint::{keep_branch, keep_unpaired, load_now};

impl Check {
    /// The check for a sort with that graph, which `reports` whether the keys agreed or does not.
    #[inline(always)]
    pub(super) const fn of(graph: &Graph<'_>, reports: bool) -> Self {
        match (reports, graph.is_trusted()) {
            (true, _) => Self::Graph,
            (false, false) => Self::Result,
            (false, true) => Self::Nothing,
        }
    }
}

/// Whether the runs that `method` merges are sorted. This has to be known first, because a merge of unsorted runs may
/// reorder equal items. Insertion never does, so it checks as it goes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn is_ready_for<T: Copy>(
    items: &[T],
    method: SortMethod<'_>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match method {
        SortMethod::Insertion { .. } => true,
        SortMethod::NewItems { sorted } => {
            ascends(items.get(..sorted).unwrap_or_default(), is_less)
        }
        SortMethod::TwoRuns { middle } => {
            let (first, second) = items.split_at_checked(middle).unwrap_or_default();
            ascends(first, is_less) && ascends(second, is_less)
        }
        SortMethod::EqualRuns { len } => equal_runs_ascend(items, len, is_less),
        SortMethod::Runs { lengths } => runs_ascend(items, lengths, is_less),
    }
}

/// Whether the keys agree with the shape. It takes at most two comparisons per item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn agrees_with_shape<T: Copy>(
    items: &[T],
    shape: SliceShape<'_>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match shape {
        SliceShape::Prefix { sorted } => ascends(items.get(..sorted).unwrap_or_default(), is_less),
        SliceShape::Runs { lengths } => runs_ascend(items, lengths, is_less),
        SliceShape::EqualRuns { len } => equal_runs_ascend(items, len, is_less),
        SliceShape::Grid { columns } => {
            equal_runs_ascend(items, columns, is_less)
                && pairs(items, columns).all(|(item, below)| !is_less(below, item))
        }
        SliceShape::Jitter { distance } => {
            let Some(mut largest) = items.first() else {
                return true;
            };
            pairs(items, distance).all(|(item, later)| {
                if is_less(largest, item) {
                    largest = item;
                }
                !is_less(later, largest)
            })
        }
    }
}

/// Whether the keys agree with the edges. It takes one comparison per edge.
#[inline]
pub(super) fn agrees_with_edges<T>(
    items: &[T],
    edges: &[(u16, u16)],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    edges.iter().all(|&(from, to)| {
        match (items.get(usize::from(from)), items.get(usize::from(to))) {
            (Some(from), Some(to)) => !is_less(to, from),
            _ => false,
        }
    })
}

/// Whether the run is sorted.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn ascends<T: Copy>(run: &[T], is_less: &mut impl FnMut(&T, &T) -> bool) -> bool {
    match run {
        [] => true,
        [first, rest @ ..] if const { fits_words::<T>(1) } => {
            ascends_from(Copied::of(first), rest, is_less)
        }
        [first, rest @ ..] => ascends_from(first, rest, is_less),
    }
}

/// Whether `last` and then the items are sorted. It takes eight items at a time, and then four, two and one, so that
/// few steps test for the end. If the length is a short constant, none does.
#[cfg_attr(not(debug_assertions), inline(always))]
fn ascends_from<'a, T, H: Handle<'a, T>>(
    mut last: H,
    items: &'a [T],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    // The loads come first, so that they overlap.
    macro_rules! check {
        ($block:expr, $($item:ident)*) => {
            let [$($item),*] = $block;
            $(let $item = H::of($item); keep_unpaired();)*
            load_now();
            $(
                if is_less($item.item(), last.item()) {
                    return false;
                }
                last = $item;
            )*
        };
    }
    let (blocks, mut rest) = items.as_chunks::<8>();
    for [a, b, c, d, others @ ..] in blocks {
        check!([a, b, c, d], a b c d);
        check!(others, a b c d);
        keep_branch();
    }
    if let Some((block, after)) = rest.split_first_chunk() {
        check!(block, a b c d);
        rest = after;
    }
    if let Some((block, after)) = rest.split_first_chunk() {
        check!(block, a b);
        rest = after;
    }
    !matches!(rest, [item] if is_less(item, last.item()))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn runs_ascend<T: Copy>(
    mut items: &[T],
    lengths: &[usize],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    for &len in lengths {
        let run;
        (run, items) = items.split_at_checked(len).unwrap_or_default();
        if !ascends(run, is_less) {
            return false;
        }
    }
    true
}

/// The last run may be shorter than `len`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn equal_runs_ascend<T: Copy>(
    items: &[T],
    len: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    for run in items.chunks(len.max(1)) {
        if !ascends(run, is_less) {
            return false;
        }
    }
    true
}

/// Pairs each item with the one `distance` places after it.
#[inline(always)]
fn pairs<T>(items: &[T], distance: usize) -> impl Iterator<Item = (&T, &T)> {
    items.iter().zip(items.get(distance..).unwrap_or_default())
}
