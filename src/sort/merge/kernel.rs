//! The inner loop of a merge, which is `unsafe` for speed.
//!
//! It is the plain merge: while both runs have an entry, move the lesser head to the output; then copy what is left.
//!
//! On a Cortex-M3 the best safe form of this loop that was tried takes 16.5 instructions per comparison, and this one 10.
//! The checks that it saves are on the three cursors. Keys are still looked up with bounds checks.
//!
//! Soundness rests on this file alone. The comparator only chooses which of two non-empty runs gives the next entry, so
//! whatever it answers, each entry is read once and written once. If it panics or fails, the output holds plain
//! integers, old and new, and there is nothing to clean up.

#![allow(unsafe_code)]

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::Range;

use crate::hint::{Unreported, keep_branch_apart, keep_loop_short};

/// Runs to be merged two by two: `first` with the front of `rest`, then each further pair of such lengths in `rest`.
pub(in crate::sort) struct Pairs<'a, W> {
    pub(in crate::sort) first: &'a [W],
    pub(in crate::sort) second_len: usize,
    pub(in crate::sort) rest: &'a [W],
}

/// Merges each pair into the next stretch of `output`, by always taking the lesser head. `wins_tie` says whether the
/// first of two equal heads goes first. `order` is inlined twice, which saves a jump, unless it is a `LONG_ORDER`.
///
/// Stops early if `load` or `order` gives `None`, if a run is empty, or if `output` is too short.
#[inline(always)]
pub(super) fn merge_pairs<const LONG_ORDER: bool, W: Copy, Head: Copy>(
    load: impl Fn(W) -> Option<Head>,
    pairs: &Pairs<'_, W>,
    output: &mut [W],
    mut order: impl FnMut(Head, Head) -> Option<Ordering>,
    wins_tie: impl Fn(W, W) -> bool,
) -> Unreported {
    let (first_len, room) = (pairs.first.len(), pairs.first.len() + pairs.second_len);
    let (second, mut later) = pairs.rest.split_at_checked(pairs.second_len)?;
    if first_len == 0 || second.is_empty() || output.len() < room + later.len() {
        return None;
    }
    // SAFETY: Neither run is empty.
    let (mut a, mut b) = unsafe { (Run::new(pairs.first), Run::new(second)) };
    let Range {
        mut start,
        end: output_end,
    } = output.as_mut_ptr_range();
    let head = |run: Run<'_, W>| Some((run.head(), load(run.head())?));
    loop {
        // Invariant: `a` and `b` hold `room` entries, and `output` has `room + later.len()` from `start` on.
        let mut last_written = start.wrapping_sub(1);
        let mut rest = 'merge: loop {
            let (mut x, mut y) = (head(a)?, head(b)?);
            'compare: loop {
                let mut ordering = order(x.1, y.1)?;
                while ordering.is_lt() {
                    // SAFETY: Each write takes an entry from a run, and both runs have one, so there is room.
                    unsafe { put(&mut last_written, output_end, x.0) };
                    if !a.advance() {
                        break 'merge b;
                    }
                    x = head(a)?;
                    if LONG_ORDER {
                        continue 'compare;
                    }
                    ordering = order(x.1, y.1)?;
                }
                if !ordering.is_gt() {
                    break;
                }
                // SAFETY: As above.
                unsafe { put(&mut last_written, output_end, y.0) };
                if !b.advance() {
                    break 'merge a;
                }
                y = head(b)?;
            }
            // A tie is settled out here, from the runs alone, so that it takes no register from the loop above.
            keep_branch_apart();
            if !wins_tie(a.head(), b.head()) {
                (a, b) = (b, a);
            }
            // SAFETY: As above.
            unsafe { put(&mut last_written, output_end, a.head()) };
            if !a.advance() {
                break b;
            }
        };
        debug_assert!(start.wrapping_add(room) <= output_end);
        // SAFETY: By the invariant, this is at most the end of `output`.
        start = unsafe { start.add(room) };
        // Filling from the back spares the loop above from handing its place over.
        let mut end = start;
        loop {
            debug_assert!(
                end.wrapping_sub(1) != last_written,
                "a merged entry would be overwritten"
            );
            // SAFETY: `rest` has at most `room` entries, and each turn takes one.
            unsafe {
                end = end.sub(1);
                end.write(rest.last());
            }
            if !rest.retreat() {
                break;
            }
            // Only an entry or two is left as a rule.
            keep_loop_short();
        }
        let (pair, after) = later.split_at_checked(room)?;
        debug_assert!(0 < first_len && first_len < pair.len());
        // SAFETY: `pair` has `room` entries, which is more than `first_len`, which is not zero.
        (a, b) = unsafe {
            let (first, second) = pair.split_at_unchecked(first_len);
            (Run::new(first), Run::new(second))
        };
        later = after;
    }
}

/// Steps `place` forward and writes `entry` there, which must be in the slice that stops at `end`. In this order it
/// is one instruction on ARM.
#[inline(always)]
unsafe fn put<W>(place: &mut *mut W, end: *mut W, entry: W) {
    *place = place.wrapping_add(1);
    debug_assert!(*place < end);
    // SAFETY: The caller's promise.
    unsafe { place.write(entry) };
}

/// A slice that is never empty. Invariant: `head <= last`, both in one slice that is borrowed for `'a`.
#[derive(Clone, Copy)]
struct Run<'a, W> {
    head: *const W,
    last: *const W,
    borrow: PhantomData<&'a [W]>,
}

impl<'a, W: Copy> Run<'a, W> {
    /// `entries` must not be empty.
    #[inline(always)]
    unsafe fn new(entries: &'a [W]) -> Self {
        const { assert!(size_of::<W>() > 0) };
        debug_assert!(!entries.is_empty());
        let entries = entries.as_ptr_range();
        Self {
            head: entries.start,
            // SAFETY: The caller promises that there is a last entry.
            last: unsafe { entries.end.sub(1) },
            borrow: PhantomData,
        }
    }

    #[inline(always)]
    fn head(self) -> W {
        debug_assert!(self.head <= self.last);
        // SAFETY: The invariant.
        unsafe { *self.head }
    }

    #[inline(always)]
    fn last(self) -> W {
        debug_assert!(self.head <= self.last);
        // SAFETY: The invariant.
        unsafe { *self.last }
    }

    /// Drops the head, unless it is the only entry.
    #[inline(always)]
    fn advance(&mut self) -> bool {
        if self.head == self.last {
            return false;
        }
        // SAFETY: `head < last`.
        self.head = unsafe { self.head.add(1) };
        true
    }

    /// Drops the last entry, unless it is the only one.
    #[inline(always)]
    fn retreat(&mut self) -> bool {
        if self.head == self.last {
            return false;
        }
        // SAFETY: `head < last`.
        self.last = unsafe { self.last.sub(1) };
        true
    }
}

#[cfg(all(test, not(target_os = "none")))]
mod tests {
    use std::vec::Vec;

    use super::*;

    /// Merges into `room` zeroes, with one of `answers` for each comparison or tie.
    fn merged(first: &[u8], second_len: usize, rest: &[u8], room: usize, answers: u32) -> Vec<u8> {
        let answers = core::cell::Cell::new(answers);
        let answer = || answers.replace(answers.get() / 3) % 3;
        // On the heap and of the exact size, so that a memory checker sees any stray access.
        let (first, rest, mut output) = (first.to_vec(), rest.to_vec(), std::vec![0; room]);
        let pairs = Pairs {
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
    fn any_answers_keep_each_run_whole_and_in_order() {
        for answers in 0..3_u32.pow(9) {
            let output = merged(&[1, 2], 3, &[3, 4, 5, 6, 7, 8, 9, 10], 10, answers);
            for (stretch, runs) in output.chunks(5).zip([[1..3, 3..6], [6..8, 8..11]]) {
                for run in runs {
                    assert!(
                        stretch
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
    fn lengths_that_do_not_fit_are_not_followed() {
        assert_eq!(merged(&[], 1, &[1], 1, 0), [0]);
        assert_eq!(merged(&[1], 0, &[], 1, 0), [0]);
        assert_eq!(merged(&[1], 2, &[2], 3, 0), [0; 3]);
        assert_eq!(merged(&[1], 1, &[2, 3, 4], 3, 0), [0; 3]);
        assert_eq!(merged(&[1], 1, &[2, 3], 3, 0), [1, 2, 0]);
    }
}
