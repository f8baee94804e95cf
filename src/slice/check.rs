//! Whether the keys keep a shape's promise.

use super::kernel::{Merger, insert_within_reach};
use super::known::Known;
use super::method::{INSERTED_JITTER, Method};

/// Whether [`Merger::sort_checked`] takes at most one more comparison per item than sorting alone.
pub(super) const fn is_cheap(known: Known<'_>) -> bool {
    match known {
        Known::Grid { .. } => false,
        Known::Jitter { distance } => distance <= INSERTED_JITTER,
        _ => true,
    }
}

impl<T: Copy, F: FnMut(&T, &T) -> bool> Merger<'_, T, F> {
    /// Sorts stably whatever the keys, and says whether they kept the promise.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort_checked(&mut self, items: &mut [T], known: Known<'_>) -> bool {
        let held = match Method::of(known, items.len()) {
            Method::Insertion { reach } => insert_within_reach(items, reach, &mut self.less),
            _ if holds(items, known, &mut self.less) => {
                self.sort_at_run_time(items, known);
                true
            }
            _ => false,
        };
        if !held {
            self.sort_unknown(items);
        }
        held
    }
}

/// At most two comparisons per item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn holds<T>(
    items: &[T],
    known: Known<'_>,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    match known {
        Known::Prefix { sorted } => items.get(..sorted).is_some_and(|run| ascends(run, 1, less)),
        Known::Runs { lengths } => {
            let mut rest = items;
            lengths.iter().all(|&len| {
                rest.split_at_checked(len).is_some_and(|(run, after)| {
                    rest = after;
                    ascends(run, 1, less)
                })
            })
        }
        Known::EqualRuns { len } => runs_ascend(items, len, less),
        Known::Grid { columns } => {
            runs_ascend(items, columns, less) && ascends(items, columns, less)
        }
        Known::Jitter { distance } => {
            let Some(mut greatest) = items.first() else {
                return true;
            };
            pairs(items, distance).all(|(item, later)| {
                if less(greatest, item) {
                    greatest = item;
                }
                !less(later, greatest)
            })
        }
    }
}

/// One comparison per edge.
#[inline]
pub(super) fn edges_hold<T>(
    items: &[T],
    edges: &[(u16, u16)],
    less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    edges.iter().all(|&(from, to)| {
        match (items.get(usize::from(from)), items.get(usize::from(to))) {
            (Some(from), Some(to)) => !less(to, from),
            _ => false,
        }
    })
}

/// Whether no item is greater than the one `distance` places on.
#[inline]
fn ascends<T>(items: &[T], distance: usize, less: &mut impl FnMut(&T, &T) -> bool) -> bool {
    pairs(items, distance).all(|(item, later)| !less(later, item))
}

#[inline]
fn runs_ascend<T>(items: &[T], len: usize, less: &mut impl FnMut(&T, &T) -> bool) -> bool {
    items.chunks(len.max(1)).all(|run| ascends(run, 1, less))
}

#[inline(always)]
fn pairs<T>(items: &[T], distance: usize) -> impl Iterator<Item = (&T, &T)> {
    items.iter().zip(items.get(distance..).unwrap_or_default())
}
