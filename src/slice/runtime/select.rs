//! Selections with sizes that are known only at run time.

use core::cmp::Ordering;

use crate::hint::cold_path;
use crate::slice::check::agrees_with_shape;
use crate::slice::comparator::{by, by_key};
use crate::slice::handle::{Copied, Handle, fits_words};
use crate::slice::select::{MAX_KEPT, MaxGathered, SelectMethod, select};
use crate::slice::shape::SliceShape;
use crate::{Error, Graph};

/// Returns the item that sorting would put at index `rank`, or an equal one. The slice is only read.
///
/// It is right for any keys, unless the graph is [trusted](Graph::trusted). The graph may be of any kind, but a list of
/// edges is treated like unsorted items.
///
/// Unsorted items take 2 to 4 comparisons each on average, for up to a million items, and that mean grows slowly
/// beyond. Long runs take about one each for the check, and far fewer if they are trusted. [The
/// manual](crate::manual::medians) has the worst case. If the items may be moved, `core`'s
/// [`select_nth_unstable`](slice::select_nth_unstable) takes O(n) time at worst.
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
/// - [`Error::WrongLength`] if the number of items is not the graph's number of vertices.
/// - [`Error::RankOutOfRange`] if `rank` is not less than the number of items.
#[inline(always)]
pub fn select_nth<T: Copy + Ord>(graph: &Graph<'_>, items: &[T], rank: usize) -> Result<T, Error> {
    select_rank(graph, items, rank, T::lt)
}

/// Like [`select_nth`], but orders the items with a comparison function.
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

/// Like [`select_nth`], but orders the items by a key, which is computed for each comparison.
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
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> Result<T, Error> {
    let len = items.len();
    Error::check_length(graph.vertex_count(), len)?;
    let Some(fallback) = items.get(rank) else {
        return Err(Error::RankOutOfRange { rank, len });
    };
    // Zero-sized items are all the same. Only a slice of them can be as long as a shape whose size has saturated at
    // `usize::MAX`, so after this test no sum of lengths overflows.
    if size_of::<T>() == 0 {
        return Ok(*fallback);
    }
    if graph.is_reversed() {
        Ok(select_or(fallback, graph, items, len - 1 - rank, |a, b| {
            is_less(b, a)
        }))
    } else {
        Ok(select_or(fallback, graph, items, rank, is_less))
    }
}

/// Returns the item of that rank, or `default` if [`select`] finds none.
#[inline(always)]
fn select_or<T: Copy>(
    default: &T,
    graph: &Graph<'_>,
    items: &[T],
    rank: usize,
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> T {
    let shape = SliceShape::of(graph).unwrap_or(SliceShape::UNSORTED);
    let len = items.len();
    let method = if graph.is_trusted() {
        SelectMethod::of(shape, rank, len)
    } else if len <= MAX_KEPT {
        SelectMethod::insertion_of_all(rank)
    } else {
        let method = SelectMethod::of(shape, rank, len);
        match method.without_check(rank, len) {
            Some(other) => other,
            None if agrees_with_shape(items, shape, &mut is_less) => method,
            None => {
                cold_path();
                SelectMethod::of(SliceShape::UNSORTED, rank, len)
            }
        }
    };
    if const { fits_words::<T>(1) } {
        *select::<T, _, MaxGathered, false>(items, method, &mut is_less)
            .unwrap_or_else(|| {
                cold_path();
                Copied::of(default)
            })
            .item()
    } else {
        *select::<T, _, MaxGathered, false>(items, method, &mut is_less).unwrap_or(default)
    }
}
