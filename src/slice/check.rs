//! Checks the precondition of a sort: that the keys agree with the graph.

use super::kernel::{Merger, insert_all_checked};
use super::method::{MAX_INSERTED_JITTER, SortMethod};
use super::shape::SliceShape;

/// Whether [`Merger::sort_checked`] takes at most one more comparison per item than sorting alone.
pub(super) const fn is_cheap(shape: SliceShape<'_>) -> bool {
    match shape {
        SliceShape::Grid { .. } => false,
        SliceShape::Jitter { distance } => distance <= MAX_INSERTED_JITTER,
        _ => true,
    }
}

impl<T: Copy, F: FnMut(&T, &T) -> bool> Merger<'_, T, F> {
    /// Sorts any keys stably, and returns whether they agreed with the shape.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort_checked(&mut self, items: &mut [T], shape: SliceShape<'_>) -> bool {
        let agreed = match SortMethod::of(shape, items.len()) {
            SortMethod::Insertion { reach } => insert_all_checked(items, reach, &mut self.is_less),
            _ if agrees_with_shape(items, shape, &mut self.is_less) => {
                self.sort_at_run_time(items, shape);
                true
            }
            _ => false,
        };
        if !agreed {
            self.merge_sort(items);
        }
        agreed
    }
}

/// Whether the keys agree with the shape. It takes at most two comparisons per item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn agrees_with_shape<T>(
    items: &[T],
    shape: SliceShape<'_>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match shape {
        SliceShape::Prefix { sorted } => items
            .get(..sorted)
            .is_some_and(|run| ascends(run, 1, is_less)),
        SliceShape::Runs { lengths } => {
            let mut rest = items;
            lengths.iter().all(|&len| {
                rest.split_at_checked(len).is_some_and(|(run, after)| {
                    rest = after;
                    ascends(run, 1, is_less)
                })
            })
        }
        SliceShape::EqualRuns { len } => runs_ascend(items, len, is_less),
        SliceShape::Grid { columns } => {
            runs_ascend(items, columns, is_less) && ascends(items, columns, is_less)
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

/// Whether no item is larger than the one `distance` places after it.
#[inline]
fn ascends<T>(items: &[T], distance: usize, is_less: &mut impl FnMut(&T, &T) -> bool) -> bool {
    pairs(items, distance).all(|(item, later)| !is_less(later, item))
}

#[inline]
fn runs_ascend<T>(items: &[T], len: usize, is_less: &mut impl FnMut(&T, &T) -> bool) -> bool {
    items.chunks(len.max(1)).all(|run| ascends(run, 1, is_less))
}

/// Pairs each item with the one `distance` places after it.
#[inline(always)]
fn pairs<T>(items: &[T], distance: usize) -> impl Iterator<Item = (&T, &T)> {
    items.iter().zip(items.get(distance..).unwrap_or_default())
}
