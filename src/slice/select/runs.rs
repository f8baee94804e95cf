//! Selection among sorted runs, by binary search.

use core::cmp::Ordering;

use heapless::Vec;

use super::quick;
use crate::hint::keep_branch;
use crate::search::try_partition_point;
use crate::slice::candidates::{Candidates, Ranks};
use crate::slice::handle::Handle;
use crate::slice::kernel::Buffer;
use crate::slice::shape::SliceShape;
use crate::slice::unroll::ConstValue;

/// The largest number of runs that are searched: 64 on a 32-bit target. More runs go to the slower methods for unsorted
/// items. Their table takes 768 bytes, out of the 2.2 KiB of stack that `tests/large` checks.
pub(super) const MAX_SEARCHED_RUNS: usize = 768 / size_of::<RunCandidates>();
/// The searches stop, and quickselect takes over, when the runs have this many candidates each on average. A lower
/// value takes more rounds, and a higher one leaves more to quickselect. Fit it with `cargo xtask bench slices`, on
/// medians of long runs and large grids.
const GATHERED_PER_RUN: usize = 6;
/// The length of the buffer for the remaining candidates. A longer one would save a round if there are many runs, but
/// would exceed the limit on the stack on a Cortex-M0.
const MAX_GATHERED_FROM_RUNS: usize = 2 * MAX_SEARCHED_RUNS;

/// The candidates that are left in one run.
struct RunCandidates {
    start: usize,
    len: usize,
    /// The number of them that come before the latest pivot.
    before: usize,
}

/// Returns the item of that rank in two runs together, in O(log n) comparisons.
#[inline]
pub(super) fn select_in_two<'a, T>(
    first: &'a [T],
    second: &'a [T],
    rank: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<&'a T> {
    // A binary search finds how many of the `rank` smallest items are in the first run. The shared search guards its
    // midpoint against overflow, which costs cycles here.
    let (mut low, mut high) = (rank.saturating_sub(second.len()), rank.min(first.len()));
    while low < high {
        let probe = low + (high - low) / 2;
        if is_less(second.get(rank - probe - 1)?, first.get(probe)?) {
            high = probe;
        } else {
            low = probe + 1;
        }
    }
    match (first.get(low), second.get(rank - low)) {
        (Some(a), Some(b)) => Some(if is_less(b, a) { b } else { a }),
        (a, b) => a.or(b),
    }
}

/// Returns the item of that rank in a shape of at most [`MAX_SEARCHED_RUNS`] runs.
///
/// Each round takes the middle of the longest run as a pivot, finds the pivot's place in every other run, and keeps the
/// side that holds the rank. That halves the longest run, and usually about halves the others too.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn select<'a, T: Copy, H: Handle<'a, T>>(
    items: &'a [T],
    shape: SliceShape<'_>,
    rank: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let mut runs = Vec::<RunCandidates, MAX_SEARCHED_RUNS>::new();
    let mut candidates = Candidates::new(shape, Ranks::one(rank, items.len()));
    let mut total = 0;
    while let Some(span) = candidates.next() {
        total += span.len;
        runs.push(RunCandidates {
            start: span.start,
            len: span.len,
            before: 0,
        })
        .ok()?;
    }
    let (stride, mut rank) = (candidates.stride, rank - candidates.below);
    while total > MAX_GATHERED_FROM_RUNS.min(GATHERED_PER_RUN * runs.len()) {
        let (pivot_run, longest) = runs.iter().enumerate().max_by_key(|(_, run)| {
            keep_branch();
            run.len
        })?;
        let pivot = H::of(items.get(longest.start + longest.len / 2 * stride)?);
        let mut before = 0;
        for (index, run) in runs.iter_mut().enumerate() {
            // Equal items are ordered by their runs, so a round also halves a large set of equal items.
            run.before = match index.cmp(&pivot_run) {
                Ordering::Less => {
                    count_leading(items, run, stride, |item| !is_less(pivot.item(), item))?
                }
                Ordering::Equal => run.len / 2,
                Ordering::Greater => {
                    count_leading(items, run, stride, |item| is_less(item, pivot.item()))?
                }
            };
            before += run.before;
        }
        if rank == before {
            return Some(pivot);
        } else if rank < before {
            for run in &mut runs {
                run.len = run.before;
                keep_branch();
            }
            total = before;
        } else {
            for run in &mut runs {
                run.start += run.before * stride;
                run.len -= run.before;
                keep_branch();
            }
            (total, rank) = (total - before, rank - before);
        }
    }
    Buffer::on_stack::<ConstValue<MAX_GATHERED_FROM_RUNS>, _>(|mut buffer| {
        let mut gathered = buffer.list();
        for run in &runs {
            for place in 0..run.len {
                gathered.push(H::of(items.get(run.start + place * stride)?));
                keep_branch();
            }
        }
        quick::select(gathered.as_mut_slice(), rank, is_less)
    })
}

/// The number of items at the start of the run that pass the test.
#[inline(always)]
fn count_leading<T>(
    items: &[T],
    run: &RunCandidates,
    stride: usize,
    mut test: impl FnMut(&T) -> bool,
) -> Option<usize> {
    try_partition_point(
        0..run.len,
        #[inline(always)]
        |index| {
            let is_before = test(items.get(run.start + index * stride)?);
            if is_before {
                keep_branch();
            }
            Some(is_before)
        },
    )
}
