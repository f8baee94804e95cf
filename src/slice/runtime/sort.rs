//! Sorts with sizes that are known only at run time.

use core::cmp::Ordering;

use crate::slice::comparator::{by, by_key};
use crate::slice::handle::reverse;
use crate::slice::kernel::{Buffer, Merger};
use crate::slice::known::Known;
use crate::{Error, Graph};

/// Sorts items that agree with a shape, stably and with no plan.
///
/// The buffer may have any length, even none, and what it holds means nothing. Half of `items.len()` gives nearly full
/// speed: O(n log n) at worst, and less the more is known. With less, moves grow to O(n log² n).
///
/// ```
/// use unitopsort::{Graph, slice};
///
/// // This time, the second of three sensors delivered nothing.
/// let lengths = [3, 0, 2];
/// let mut readings = [10, 30, 50, 20, 40];
/// slice::sort(&Graph::runs(&lengths), &mut readings, &mut [0; 16])?;
/// assert_eq!(readings, [10, 20, 30, 40, 50]);
/// # Ok::<(), unitopsort::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::WrongLength`], or [`Error::NotAShape`] for a graph that is given by its edges.
#[inline(always)]
pub fn sort<T: Copy + Ord>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
) -> Result<(), Error> {
    sort_shape::<T, false>(graph, items, buffer, T::lt).map(drop)
}

/// Like [`sort`], with a comparator that is handed two items.
///
/// # Errors
///
/// As for [`sort`].
#[inline(always)]
pub fn sort_by<T: Copy>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
    compare_items: impl FnMut(&T, &T) -> Ordering,
) -> Result<(), Error> {
    sort_shape::<T, false>(graph, items, buffer, by(compare_items)).map(drop)
}

/// Like [`sort`], by a key that is worked out for each comparison.
///
/// # Errors
///
/// As for [`sort`].
#[inline(always)]
pub fn sort_by_key<T: Copy, K: Ord>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
    key: impl FnMut(&T) -> K,
) -> Result<(), Error> {
    sort_shape::<T, false>(graph, items, buffer, by_key(key)).map(drop)
}

/// Like [`sort`], but sorts even items that break the shape's promise, and returns whether they kept it.
///
/// If they did, this takes at most n more comparisons, or 2n for a grid or jitter of over 32. If not, it takes
/// O(n log n).
///
/// ```
/// use unitopsort::{Graph, slice};
///
/// let mut times = [11, 10, 12, 3];
/// let held = slice::sort_checked(&Graph::jitter(times.len(), 2), &mut times, &mut [0; 16])?;
/// assert_eq!((held, times), (false, [3, 10, 11, 12]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
///
/// # Errors
///
/// As for [`sort`].
#[inline(always)]
pub fn sort_checked<T: Copy + Ord>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
) -> Result<bool, Error> {
    sort_shape::<T, true>(graph, items, buffer, T::lt)
}

/// Like [`sort_checked`], with a comparator that is handed two items.
///
/// # Errors
///
/// As for [`sort`].
#[inline(always)]
pub fn sort_checked_by<T: Copy>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
    compare_items: impl FnMut(&T, &T) -> Ordering,
) -> Result<bool, Error> {
    sort_shape::<T, true>(graph, items, buffer, by(compare_items))
}

/// Like [`sort_checked`], by a key that is worked out for each comparison.
///
/// # Errors
///
/// As for [`sort`].
#[inline(always)]
pub fn sort_checked_by_key<T: Copy, K: Ord>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
    key: impl FnMut(&T) -> K,
) -> Result<bool, Error> {
    sort_shape::<T, true>(graph, items, buffer, by_key(key))
}

/// Returns whether the promise held, or was taken on trust.
#[inline(always)]
fn sort_shape<T: Copy, const CHECKED: bool>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
    mut less: impl FnMut(&T, &T) -> bool,
) -> Result<bool, Error> {
    Error::check_length(graph.vertex_count(), items.len())?;
    let known = Known::of(graph).ok_or(Error::NotAShape)?;
    if size_of::<T>() == 0 {
        return Ok(true);
    } else if !graph.is_reversed() {
        return Ok(sort_known::<T, CHECKED>(known, items, buffer, less));
    }
    let held = sort_known::<T, CHECKED>(known, items, buffer, |a, b| less(b, a));
    reverse(items);
    Ok(held)
}

#[inline(always)]
fn sort_known<T: Copy, const CHECKED: bool>(
    known: Known<'_>,
    items: &mut [T],
    buffer: &mut [T],
    less: impl FnMut(&T, &T) -> bool,
) -> bool {
    let mut merger = Merger::new(Buffer::lent(buffer), less);
    if CHECKED {
        return merger.sort_checked(items, known);
    }
    merger.sort_at_run_time(items, known);
    true
}
