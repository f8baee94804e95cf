//! Binary search over a range of indices.
//!
//! `core`'s `partition_point` needs a slice, cannot stop when a comparison fails, and may compare once more than it
//! has to.

use core::ops::Range;

/// The first index in `range` at which `is_before` is false, or the end of the range. It must be true up to some index
/// and false from there on; otherwise the result is some index from the start to the end. It returns `None` as soon as
/// `is_before` does.
#[inline(always)]
pub(crate) fn try_partition_point(
    range: Range<usize>,
    mut is_before: impl FnMut(usize) -> Option<bool>,
) -> Option<usize> {
    let (mut low, mut high) = (range.start, range.end);
    while low < high {
        let middle = low + (high - low) / 2;
        if is_before(middle)? {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Some(low)
}
