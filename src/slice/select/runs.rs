//! Selection among sorted runs, by binary search.

use core::cmp::Ordering;

use heapless::Vec;

use super::quick;
use crate::hint::keep_branch;
use crate::search::try_partition_point;
use crate::slice::candidates::{Candidates, Ranks};
use crate::slice::handle::Handle;
use crate::slice::kernel::Buffer;
use crate::slice::known::Known;
use crate::slice::unroll::Exactly;

/// The most runs that the stack has room for: 64 on a 32-bit target.
pub(super) const MAX_RUNS: usize = 768 / size_of::<Remainder>();
/// A round of searches pays until the runs are this short on average.
const GATHERED_PER_RUN: usize = 6;
/// More would spare a round for many runs, but exceed the promised stack on a Cortex-M0.
const MAX_GATHERED: usize = 2 * MAX_RUNS;

/// The candidates that are left in one run.
struct Remainder {
    start: usize,
    len: usize,
    /// How many of them come before the latest pivot.
    before: usize,
}

/// O(log n) comparisons.
#[inline]
pub(super) fn select_in_two<'a, T>(
    first: &'a [T],
    second: &'a [T],
    rank: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<&'a T> {
    // Finds how many of the `rank` least items are in the first run.
    let (mut low, mut high) = (rank.saturating_sub(second.len()), rank.min(first.len()));
    while low < high {
        let probe = low + (high - low) / 2;
        if less(second.get(rank - probe - 1)?, first.get(probe)?) {
            high = probe;
        } else {
            low = probe + 1;
        }
    }
    match (first.get(low), second.get(rank - low)) {
        (Some(a), Some(b)) => Some(if less(b, a) { b } else { a }),
        (a, b) => a.or(b),
    }
}

/// Each round takes the middle of the longest run as a pivot, finds its place in every other run, and keeps the side
/// that holds the rank. That halves the longest run at least, and as a rule all of them. There must be at most
/// [`MAX_RUNS`] runs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn select<'a, T: Copy, H: Handle<'a, T>>(
    items: &'a [T],
    known: Known<'_>,
    rank: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let mut runs = Vec::<Remainder, MAX_RUNS>::new();
    let mut candidates = Candidates::new(known, Ranks::one(rank, items.len()));
    let mut total = 0;
    while let Some(window) = candidates.next() {
        total += window.len;
        runs.push(Remainder {
            start: window.start,
            len: window.len,
            before: 0,
        })
        .ok()?;
    }
    let (stride, mut rank) = (candidates.stride, rank - candidates.below);
    while total > MAX_GATHERED.min(GATHERED_PER_RUN * runs.len()) {
        let (pivot_run, longest) = runs.iter().enumerate().max_by_key(|(_, run)| {
            keep_branch();
            run.len
        })?;
        let pivot = H::of(items.get(longest.start + longest.len / 2 * stride)?);
        let mut before = 0;
        for (index, run) in runs.iter_mut().enumerate() {
            // Equal items are ordered by their runs, so that a mass of them is halved like any others.
            run.before = match index.cmp(&pivot_run) {
                Ordering::Less => {
                    count_leading(items, run, stride, |item| !less(pivot.item(), item))?
                }
                Ordering::Equal => run.len / 2,
                Ordering::Greater => {
                    count_leading(items, run, stride, |item| less(item, pivot.item()))?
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
    Buffer::on_stack::<Exactly<MAX_GATHERED>, _>(|mut buffer| {
        let mut gathered = buffer.list();
        for run in &runs {
            for place in 0..run.len {
                gathered.push(H::of(items.get(run.start + place * stride)?));
                keep_branch();
            }
        }
        quick::select(gathered.as_mut_slice(), rank, less)
    })
}

/// How many of the run's first items pass the test.
#[inline(always)]
fn count_leading<T>(
    items: &[T],
    run: &Remainder,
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
