//! The inner loop of a merge, which is `unsafe` for speed.
//!
//! It is the usual merge: while both runs have an entry, move the smaller head to the output. Then copy what is left.
//!
//! On a Cortex-M3, the fastest safe version that was tried takes 16.5 instructions per comparison, and this one takes
//! 10. It saves the bounds checks on the two runs and the output. Keys are still looked up with bounds checks.
//!
//! Soundness depends on this file alone. The comparator only chooses which of two non-empty runs supplies the next
//! entry. So each entry is read once and written once, whatever the comparator returns. If it panics or fails, the
//! output holds a mix of old and new integers, and there is nothing to clean up.

#![allow(unsafe_code)]

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::Range;

use crate::hint::{AlwaysNone, keep_branch_apart, keep_loop_short};

/// Pairs of runs to merge. The first pair is `first` and the first `second_len` entries of `rest`. The remainder of
/// `rest` holds more pairs with the same two lengths.
pub(in crate::sort) struct RunPairs<'a, W> {
    pub(in crate::sort) first: &'a [W],
    pub(in crate::sort) second_len: usize,
    pub(in crate::sort) rest: &'a [W],
}

/// Merges each pair of runs, and writes the results to `output` one after another. `wins_tie` says whether the first of
/// two equal heads goes first.
///
/// `compare` is inlined twice, which saves a jump. Set `LARGE_COMPARE` to inline it only once.
///
/// It stops early if `load` or `compare` returns `None`, if a run is empty, or if `output` is too short.
#[inline(always)]
pub(super) fn merge_pairs<const LARGE_COMPARE: bool, W: Copy, Head: Copy>(
    load: impl Fn(W) -> Option<Head>,
    pairs: &RunPairs<'_, W>,
    output: &mut [W],
    mut compare: impl FnMut(Head, Head) -> Option<Ordering>,
    wins_tie: impl Fn(W, W) -> bool,
) -> AlwaysNone {
    let (first_len, room) = (pairs.first.len(), pairs.first.len() + pairs.second_len);
    let (second, mut later) = pairs.rest.split_at_checked(pairs.second_len)?;
    if first_len == 0 || second.is_empty() || output.len() < room + later.len() {
        return None;
    }
    // SAFETY: The `if` above has returned if either run is empty.
    let (mut a, mut b) = unsafe { (NonEmptyRun::new(pairs.first), NonEmptyRun::new(second)) };
    let Range {
        mut start,
        end: output_end,
    } = output.as_mut_ptr_range();
    let head = |run: NonEmptyRun<'_, W>| Some((run.head(), load(run.head())?));
    loop {
        // Loop invariant: `a` and `b` hold `room` entries together, and `output` has at least `room + later.len()`
        // entries from `start` on. The length check above establishes it for the first pair. Each round then advances
        // `start` by `room`, and takes `room` entries from `later`.
        let mut last_written = start.wrapping_sub(1);
        let mut leftover = 'merge: loop {
            let (mut x, mut y) = (head(a)?, head(b)?);
            'compare: loop {
                let mut ordering = compare(x.1, y.1)?;
                while ordering.is_lt() {
                    // SAFETY: Each earlier `put` for this pair removed one entry from a run, and `a` still has one. So
                    // fewer than `room` entries are written, and by the loop invariant the next is in `output`.
                    unsafe { put(&mut last_written, output_end, x.0) };
                    if !a.advance() {
                        break 'merge b;
                    }
                    x = head(a)?;
                    if LARGE_COMPARE {
                        continue 'compare;
                    }
                    ordering = compare(x.1, y.1)?;
                }
                if !ordering.is_gt() {
                    break;
                }
                // SAFETY: `b` still has an entry, so fewer than `room` entries of this pair are written, and by the
                // loop invariant the next is in `output`.
                unsafe { put(&mut last_written, output_end, y.0) };
                if !b.advance() {
                    break 'merge a;
                }
                y = head(b)?;
            }
            // A tie is handled out here, and reloads the heads, so that it needs no register in the loop above.
            keep_branch_apart();
            if !wins_tie(a.head(), b.head()) {
                (a, b) = (b, a);
            }
            // SAFETY: Both runs still have an entry, so fewer than `room` entries of this pair are written, and by the
            // loop invariant the next is in `output`.
            unsafe { put(&mut last_written, output_end, a.head()) };
            if !a.advance() {
                break b;
            }
        };
        debug_assert!(start.wrapping_add(room) <= output_end);
        // SAFETY: By the loop invariant, `output` has at least `room` entries from `start` on.
        start = unsafe { start.add(room) };
        // The remaining run is copied from the back. That way, the loop above need not keep `last_written` for it.
        let mut end = start;
        loop {
            debug_assert!(
                end.wrapping_sub(1) != last_written,
                "a merged entry would be overwritten"
            );
            // SAFETY: `end` starts just after this pair's `room` entries of `output`. It moves back once for each entry
            // of `leftover`, which is part of this pair and so has at most `room` entries.
            unsafe {
                end = end.sub(1);
                end.write(leftover.last());
            }
            if !leftover.drop_last() {
                break;
            }
            // Usually only one or two entries are left.
            keep_loop_short();
        }
        let (pair, after) = later.split_at_checked(room)?;
        debug_assert!(0 < first_len && first_len < pair.len());
        // SAFETY: `split_at_checked` gave `pair` exactly `first_len + second_len` entries, and the `if` at the top of
        // this function checked that neither length is zero. So the split is in bounds, and both runs are non-empty.
        (a, b) = unsafe {
            let (first, second) = pair.split_at_unchecked(first_len);
            (NonEmptyRun::new(first), NonEmptyRun::new(second))
        };
        later = after;
    }
}

/// Advances `place` by one entry, and writes `entry` there. In this order, the two steps are one instruction on Arm.
///
/// # Safety
///
/// The entry after `place` must lie in a mutably borrowed slice that ends at `end`, and `place` must be derived from
/// that slice.
#[inline(always)]
unsafe fn put<W>(place: &mut *mut W, end: *mut W, entry: W) {
    *place = place.wrapping_add(1);
    debug_assert!(*place < end);
    // SAFETY: `place` now points into the output slice, as `# Safety` requires. `merge_pairs` ensures that by checking
    // the length of the output before its loop.
    unsafe { place.write(entry) };
}

/// The entries of a run that have not been merged yet. There is always at least one.
///
/// Invariant: `head <= last`, and both point to entries of one slice that is borrowed for `'a`. `new` establishes it,
/// and `advance` and `drop_last` check `head != last` before they move a pointer.
#[derive(Clone, Copy)]
struct NonEmptyRun<'a, W> {
    head: *const W,
    last: *const W,
    borrow: PhantomData<&'a [W]>,
}

impl<'a, W: Copy> NonEmptyRun<'a, W> {
    /// Starts at the first of `entries`.
    ///
    /// # Safety
    ///
    /// `entries` must not be empty.
    #[inline(always)]
    unsafe fn new(entries: &'a [W]) -> Self {
        const { assert!(size_of::<W>() > 0) };
        debug_assert!(!entries.is_empty());
        let entries = entries.as_ptr_range();
        Self {
            head: entries.start,
            // SAFETY: `entries` is not empty, as `# Safety` requires, so its last entry is just before `end`.
            // `merge_pairs` checks the lengths of both runs before it calls this.
            last: unsafe { entries.end.sub(1) },
            borrow: PhantomData,
        }
    }

    #[inline(always)]
    fn head(self) -> W {
        debug_assert!(self.head <= self.last);
        // SAFETY: By the type's invariant, `head` points to an entry of a slice that is still borrowed.
        unsafe { *self.head }
    }

    #[inline(always)]
    fn last(self) -> W {
        debug_assert!(self.head <= self.last);
        // SAFETY: By the type's invariant, `last` points to an entry of a slice that is still borrowed.
        unsafe { *self.last }
    }

    /// Drops the head and returns `true`, or returns `false` if it is the only entry.
    #[inline(always)]
    fn advance(&mut self) -> bool {
        if self.head == self.last {
            return false;
        }
        // SAFETY: The invariant and the check above give `head < last`, so the next entry is in the slice.
        self.head = unsafe { self.head.add(1) };
        true
    }

    /// Drops the last entry and returns `true`, or returns `false` if it is the only entry.
    #[inline(always)]
    fn drop_last(&mut self) -> bool {
        if self.head == self.last {
            return false;
        }
        // SAFETY: The invariant and the check above give `head < last`, so the previous entry is in the slice.
        self.last = unsafe { self.last.sub(1) };
        true
    }
}

#[cfg(all(test, not(target_os = "none")))]
mod tests {
    use std::vec::Vec;

    use super::*;

    /// Merges into an output of `room` zeroes. Each base-3 digit of `answers` decides one comparison or tie.
    fn merged(first: &[u8], second_len: usize, rest: &[u8], room: usize, answers: u32) -> Vec<u8> {
        let answers = core::cell::Cell::new(answers);
        let answer = || answers.replace(answers.get() / 3) % 3;
        // These are allocated with their exact sizes, so that a memory checker sees any access out of bounds.
        let (first, rest, mut output) = (first.to_vec(), rest.to_vec(), std::vec![0; room]);
        let pairs = RunPairs {
            first: &first,
            second_len,
            rest: &rest,
        };
        merge_pairs::<false, _, _>(
            Some,
            &pairs,
            &mut output,
            |_, _| Some(answer().cmp(&1)),
            |_, _| answer() == 0,
        );
        output
    }

    #[test]
    fn any_comparison_results_keep_each_run_complete_and_in_order() {
        for answers in 0..3_u32.pow(9) {
            let output = merged(&[1, 2], 3, &[3, 4, 5, 6, 7, 8, 9, 10], 10, answers);
            for (segment, runs) in output.chunks(5).zip([[1..3, 3..6], [6..8, 8..11]]) {
                for run in runs {
                    assert!(
                        segment
                            .iter()
                            .copied()
                            .filter(|entry| run.contains(entry))
                            .eq(run.clone())
                    );
                }
            }
        }
    }

    #[test]
    fn inconsistent_lengths_stop_the_merge() {
        assert_eq!(merged(&[], 1, &[1], 1, 0), [0]);
        assert_eq!(merged(&[1], 0, &[], 1, 0), [0]);
        assert_eq!(merged(&[1], 2, &[2], 3, 0), [0; 3]);
        assert_eq!(merged(&[1], 1, &[2, 3, 4], 3, 0), [0; 3]);
        assert_eq!(merged(&[1], 1, &[2, 3], 3, 0), [1, 2, 0]);
    }
}
