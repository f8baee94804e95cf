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
use super::gap::{advance, slot};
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
    // SAFETY: the test above has checked that `T` is not zero-sized, that `middle` is within the slice, and that the
    // buffer, a separate borrow, has a place for each item.
    // - A round starts only if each run has at least `steps` items between the two ends. Each end then moves `steps`
    //   items, so whatever the comparator returns, it has the items ahead of it that each move requires.
    // - The buffer has as many places between the ends as the two runs have items, which is at least `2 × steps`.
    // - If the ends have not crossed in either run, each item was taken exactly once. One run is then empty, the rest of
    //   the other fills the buffer, and the buffer holds a permutation of the slice.
    unsafe {
        let start = items.as_mut_ptr();
        let mut front = End::<T, false> {
            left: start,
            right: start.add(middle),
            out: buffer.start,
        };
        let mut back = End::<T, true> {
            left: start.add(middle),
            right: start.add(len),
            out: buffer.start.add(len),
        };
        while front.left < back.left && front.right < back.right {
            let mut steps = (back.left.offset_from_unsigned(front.left))
                .min(back.right.offset_from_unsigned(front.right));
            while const { size_of::<T>() <= size_of::<u64>() } && steps >= 2 {
                front.move_two(is_less);
                back.move_two(is_less);
                steps -= 2;
            }
            for _ in 0..steps {
                front.move_one(is_less);
                back.move_one(is_less);
            }
        }
        if front.left > back.left || front.right > back.right {
            return;
        }
        let rest = select_unpredictable(front.left < back.left, front.left, front.right);
        copy(rest, front.out, back.out.offset_from_unsigned(front.out));
        // Under WebAssembly, `memcpy` is a call into the runtime, which only a long copy repays.
        if cfg!(target_family = "wasm") && len <= 64 {
            copy(buffer.start, start, len);
        } else {
            start.copy_from_nonoverlapping(buffer.start, len);
        }
    }
}

/// One end of the merge: its cursors in the two runs and in the buffer. If `BACKWARD`, each lies just past its item.
struct End<T, const BACKWARD: bool> {
    left: *mut T,
    right: *mut T,
    out: *mut T,
}

impl<T: Copy, const BACKWARD: bool> End<T, BACKWARD> {
    /// # Safety
    /// Each cursor has a place of its run or buffer ahead of it.
    #[inline(always)]
    unsafe fn move_one(&mut self, is_less: &mut impl FnMut(&T, &T) -> bool) {
        // SAFETY: this uses only the one place ahead of each cursor, and advances each by at most one.
        unsafe {
            let left = slot::<T, BACKWARD>(self.left, 0);
            let right = slot::<T, BACKWARD>(self.right, 0);
            let from_right = is_less(&*right, &*left) != BACKWARD;
            *slot::<T, BACKWARD>(self.out, 0) = *select_unpredictable(from_right, right, left);
            self.advance(1, from_right.into());
        }
    }

    /// Moves two items that fit in registers. The second comparison does not have to wait for a load.
    ///
    /// # Safety
    /// Each cursor has two places of its run or buffer ahead of it.
    #[inline(always)]
    unsafe fn move_two(&mut self, is_less: &mut impl FnMut(&T, &T) -> bool) {
        // SAFETY: this uses only the two places ahead of each cursor, and advances each by at most two. Whatever the
        // comparator returns, the items that it writes are those that the cursors pass.
        unsafe {
            let read = |cursor, skipped| *slot::<T, BACKWARD>(cursor, skipped);
            let (left, right) = (read(self.left, 0), read(self.right, 0));
            let (next_left, next_right) = (read(self.left, 1), read(self.right, 1));
            let first = is_less(&right, &left) != BACKWARD;
            *slot::<T, BACKWARD>(self.out, 0) = select_unpredictable(first, right, left);
            let left = select_unpredictable(first, left, next_left);
            let right = select_unpredictable(first, next_right, right);
            let second = is_less(&right, &left) != BACKWARD;
            *slot::<T, BACKWARD>(self.out, 1) = select_unpredictable(second, right, left);
            self.advance(2, usize::from(first) + usize::from(second));
        }
    }

    /// # Safety
    /// Each cursor has `moved` places ahead of it, and `from_right` is at most `moved`.
    #[inline(always)]
    unsafe fn advance(&mut self, moved: usize, from_right: usize) {
        // SAFETY: no cursor advances by more than `moved`.
        unsafe {
            advance::<T, BACKWARD>(&mut self.left, moved - from_right);
            advance::<T, BACKWARD>(&mut self.right, from_right);
            advance::<T, BACKWARD>(&mut self.out, moved);
        }
    }
}
