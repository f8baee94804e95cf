//! Selections with sizes that are known only at run time.

use core::cmp::Ordering;

use crate::hint::rarely;
use crate::slice::comparator::{by, by_key};
use crate::slice::handle::{Copied, Handle, fits_words};
use crate::slice::known::Known;
use crate::slice::select::{MaxGathered, Search, select};
use crate::{Error, Graph};

/// The item that sorting would put at index `rank`, or one equal to it. The slice is only read. It takes any graph, but
/// makes no use of a list of edges.
///
/// Unsorted items take 2 to 4 comparisons each up to a million items, and slowly more beyond. Long runs take far fewer.
/// [The manual](crate::manual::medians) has the worst case. If you have thousands of unsorted items and they may be
/// moved, use `core`'s [`select_nth_unstable`](slice::select_nth_unstable): it is quicker there, and O(n) at worst.
///
/// ```
/// use unitopsort::{Graph, slice};
///
/// let readings = [10, 30, 50, 20, 40];
/// let median = slice::select_nth(&Graph::runs(&[3, 2]), &readings, readings.len() / 2)?;
/// assert_eq!(median, 30);
/// # Ok::<(), unitopsort::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::WrongLength`] or [`Error::RankOutOfRange`].
#[inline(always)]
pub fn select_nth<T: Copy + Ord>(graph: &Graph<'_>, items: &[T], rank: usize) -> Result<T, Error> {
    select_rank(graph, items, rank, T::lt)
}

/// Like [`select_nth`], with a comparator that gets two items.
///
/// # Errors
///
/// As for [`select_nth`].
#[inline(always)]
pub fn select_nth_by<T: Copy>(
    graph: &Graph<'_>,
    items: &[T],
    rank: usize,
    compare_items: impl FnMut(&T, &T) -> Ordering,
) -> Result<T, Error> {
    select_rank(graph, items, rank, by(compare_items))
}

/// Like [`select_nth`], by a key that is worked out for each comparison.
///
/// # Errors
///
/// As for [`select_nth`].
#[inline(always)]
pub fn select_nth_by_key<T: Copy, K: Ord>(
    graph: &Graph<'_>,
    items: &[T],
    rank: usize,
    key: impl FnMut(&T) -> K,
) -> Result<T, Error> {
    select_rank(graph, items, rank, by_key(key))
}

#[inline(always)]
fn select_rank<T: Copy>(
    graph: &Graph<'_>,
    items: &[T],
    rank: usize,
    mut less: impl FnMut(&T, &T) -> bool,
) -> Result<T, Error> {
    let len = items.len();
    Error::check_length(graph.vertex_count(), len)?;
    let Some(unsorted) = items.get(rank) else {
        return Err(Error::RankOutOfRange { rank, len });
    };
    // Items of no size are all the same. Only a slice of them can be as long as a shape whose size has saturated, so
    // from here on, no sum of lengths overflows.
    if size_of::<T>() == 0 {
        return Ok(*unsorted);
    }
    let known = Known::of(graph).unwrap_or(Known::Prefix { sorted: 0 });
    if graph.is_reversed() {
        Ok(select_or(unsorted, items, known, len - 1 - rank, |a, b| {
            less(b, a)
        }))
    } else {
        Ok(select_or(unsorted, items, known, rank, less))
    }
}

#[inline(always)]
fn select_or<T: Copy>(
    default: &T,
    items: &[T],
    known: Known<'_>,
    rank: usize,
    mut less: impl FnMut(&T, &T) -> bool,
) -> T {
    let search = Search::of(known, rank, items.len());
    if const { fits_words::<T>(1) } {
        *select::<T, _, MaxGathered, false>(items, search, &mut less)
            .unwrap_or_else(|| {
                rarely();
                Copied::of(default)
            })
            .item()
    } else {
        *select::<T, _, MaxGathered, false>(items, search, &mut less).unwrap_or(default)
    }
}
