//! The merge for processors that predict branches.
//!
//! ```text
//! repeat min(len(left), len(right)) times:
//!     move the smaller of the two first items to the front of the buffer
//!     move the larger of the two last items to the back of the buffer
//! ```
//!
//! No step branches on a comparison, or tests for the end of a run. Each comparison has to wait for the loads that the
//! previous one chose, but the two ends do not wait for each other, so the processor works on both at once.

use core::hint::select_unpredictable;

use super::buffer::Buffer;
use super::copy::copy;
use crate::hint::PREDICTS_BRANCHES;

/// Whether [`merge`] is the fastest way to merge runs of similar lengths. It copies each item twice, which for larger
/// items takes longer than a mispredicted branch.
pub(crate) const fn merges_from_both_ends<T>() -> bool {
    PREDICTS_BRANCHES && size_of::<T>() > 0 && size_of::<T>() <= 48
}

/// Merges the runs before and after `middle` stably, if the buffer holds both. The slice is only read until the merge
/// is complete, so a comparator that panics or is inconsistent leaves it unchanged.
#[inline(never)]
pub(super) fn merge<T: Copy>(
    items: &mut [T],
    middle: usize,
    buffer: &mut Buffer<'_, T>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    let len = items.len();
    if size_of::<T>() == 0 || middle > len || len > buffer.capacity {
        return;
    }
    // SAFETY: the test above has checked that `middle` is within the slice, and that the buffer, a separate borrow, has
    // a place for each item.
    // - A round starts only if `left..left_end` and `right..right_end` are ranges of the slice with at least `steps`
    //   items each. A step moves each of the four cursors by at most one, so whatever the comparator returns, every read
    //   lies in those ranges.
    // - A round writes `2 × steps` places of `front..back`, which has as many places as the two ranges have items.
    // - If the cursors have not crossed, each item was taken exactly once. So the buffer is then full, and holds a
    //   permutation of the slice.
    unsafe {
        let start = items.as_mut_ptr();
        let (mut left, mut right) = (start, start.add(middle));
        let (mut left_end, mut right_end) = (right, start.add(len));
        let (mut front, mut back) = (buffer.start, buffer.start.add(len));
        while left < left_end && right < right_end {
            let steps =
                (left_end.offset_from_unsigned(left)).min(right_end.offset_from_unsigned(right));
            let stop = front.add(steps);
            while front != stop {
                let from_right = is_less(&*right, &*left);
                front.write(pick(from_right, right, left));
                right = right.add(usize::from(from_right));
                left = left.add(usize::from(!from_right));
                front = front.add(1);

                let from_left = is_less(&*right_end.sub(1), &*left_end.sub(1));
                back = back.sub(1);
                back.write(pick(from_left, left_end.sub(1), right_end.sub(1)));
                left_end = left_end.sub(usize::from(from_left));
                right_end = right_end.sub(usize::from(!from_left));
            }
        }
        if left <= left_end && right <= right_end {
            let rest = if left < left_end { left } else { right };
            copy(rest, front, back.offset_from_unsigned(front));
            // Under WebAssembly, `memcpy` is a call into the runtime, which only a long copy repays.
            if cfg!(target_family = "wasm") && len <= 64 {
                copy(buffer.start, start, len);
            } else {
                start.copy_from_nonoverlapping(buffer.start, len);
            }
        }
    }
}

/// Reads one of two items, with no branch.
///
/// # Safety
/// Both pointers are valid for reading an item.
#[inline(always)]
unsafe fn pick<T: Copy>(condition: bool, if_true: *const T, if_false: *const T) -> T {
    // SAFETY: by this function's contract.
    unsafe {
        // The comparison has probably loaded a small item already.
        if const { size_of::<T>() <= size_of::<u64>() } {
            select_unpredictable(condition, *if_true, *if_false)
        } else {
            *select_unpredictable(condition, if_true, if_false)
        }
    }
}
