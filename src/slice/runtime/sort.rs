//! Sorts with sizes that are known only at run time.

use core::cmp::Ordering;

use crate::slice::comparator::{by, by_key};
use crate::slice::handle::reverse;
use crate::slice::kernel::{Buffer, Check, Merger, merges_from_both_ends};
use crate::slice::shape::SliceShape;
use crate::slice::unroll::ConstValue;
use crate::{Error, Graph};

/// A merge from both ends uses a buffer on the stack for about this many items, if the caller's is shorter. Splitting
/// so short a merge to fit the caller's buffer would take as long as the merge itself.
const OWN_BUFFER_LEN: usize = 256;

/// Sorts the items stably. It is right for any keys, unless the graph is [trusted](Graph::trusted), and quick for keys
/// that agree with the graph. It needs no plan.
///
/// The graph must be a shape: [`Graph::runs`], [`grid`](Graph::grid), [`sorted_plus`](Graph::sorted_plus),
/// [`jitter`](Graph::jitter) or [`unsorted`](Graph::unsorted). If it is [reversed](Graph::reversed), equal items end in
/// the opposite of their original order.
///
/// The buffer is scratch space. It may have any length, and may be empty. Its contents are ignored, and are unspecified
/// afterwards. A length of `items.len() / 2` gives nearly full speed: O(n log n) time at worst, and less if the graph
/// says more. With a shorter buffer, the sort takes up to O(n log² n) moves.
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
/// - [`Error::WrongLength`] if the number of items is not the graph's number of vertices.
/// - [`Error::NotAShape`] if the graph is given by its edges.
///
/// After an error, the items are unchanged.
#[inline(always)]
pub fn sort<T: Copy + Ord>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
) -> Result<(), Error> {
    sort_shape::<T, false>(graph, items, buffer, T::lt).map(drop)
}

/// Like [`sort`], but orders the items with a comparison function.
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

/// Like [`sort`], but orders the items by a key, which is computed for each comparison.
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

/// Like [`sort`], but also returns whether the keys agreed with the shape. It checks a [trusted](Graph::trusted) shape
/// too.
///
/// The check takes at most n comparisons, or 2n for a grid or for a jitter distance over 32.
///
/// ```
/// use unitopsort::{Graph, slice};
///
/// let mut times = [11, 10, 12, 3];
/// let agreed = slice::sort_checked(&Graph::jitter(times.len(), 2), &mut times, &mut [0; 16])?;
/// assert_eq!((agreed, times), (false, [3, 10, 11, 12]));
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

/// Like [`sort_checked`], but orders the items with a comparison function.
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

/// Like [`sort_checked`], but orders the items by a key, which is computed for each comparison.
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

/// Returns whether the check passed. If `REPORTS`, that is whether the keys agreed with the graph.
#[inline(always)]
fn sort_shape<T: Copy, const REPORTS: bool>(
    graph: &Graph<'_>,
    items: &mut [T],
    buffer: &mut [T],
    mut is_less: impl FnMut(&T, &T) -> bool,
) -> Result<bool, Error> {
    Error::check_length(graph.vertex_count(), items.len())?;
    let shape = SliceShape::of(graph).ok_or(Error::NotAShape)?;
    let check = Check::of(graph, REPORTS);
    if size_of::<T>() == 0 {
        return Ok(true);
    } else if !graph.is_reversed() {
        return Ok(sort_unreversed(shape, check, items, buffer, is_less));
    }
    let passed = sort_unreversed(shape, check, items, buffer, |a, b| is_less(b, a));
    reverse(items);
    Ok(passed)
}

#[inline(always)]
fn sort_unreversed<T: Copy>(
    shape: SliceShape<'_>,
    check: Check,
    items: &mut [T],
    buffer: &mut [T],
    is_less: impl FnMut(&T, &T) -> bool,
) -> bool {
    if const { merges_from_both_ends::<T>() } {
        Buffer::on_stack::<ConstValue<OWN_BUFFER_LEN>, _>(
            #[inline(always)]
            |own| {
                let buffer = own.or_longer(buffer);
                sort_with(Merger::new(buffer, is_less), shape, check, items)
            },
        )
    } else {
        let merger = Merger::new(Buffer::borrowed(buffer), is_less);
        sort_with(merger, shape, check, items)
    }
}

#[inline(always)]
fn sort_with<T: Copy>(
    mut merger: Merger<'_, T, impl FnMut(&T, &T) -> bool>,
    shape: SliceShape<'_>,
    check: Check,
    items: &mut [T],
) -> bool {
    let passed = merger.sort_at_run_time(items, shape, check);
    if !passed {
        merger.sort_any_keys::<true>(items);
    }
    passed
}
