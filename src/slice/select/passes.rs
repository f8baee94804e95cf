//! Selection among unsorted items that do not fit on the stack, in a few passes over them.
//!
//! This is Munro and Paterson's method for items in random order. A pass reads the items in a shuffled order. It keeps
//! those that lie in an interval of keys, and only counts those below and above the interval. Whenever the kept items
//! fill the buffer, it narrows the interval around the place where the wanted rank is expected among the items read so
//! far.
//!
//! With a buffer for s items, one pass very probably finds the median of up to about s² / 4 items. If a pass misses the
//! rank, its counts show by how much. The next pass skips all the items on the wrong side of the interval. The wanted
//! rank is then near one end of the remaining items, where its place is much easier to predict.

use core::mem;

use super::random::{Group, MAX_GROUP, groups};
use super::{MaxGathered, Parts, quick};
use crate::hint::keep_branch;
use crate::slice::handle::Handle;
use crate::slice::kernel::{Buffer, HandleList};

// The next two constants are fitted to the cycles for the median of 330 to 4,096 random `u32` on a Cortex-M3.

/// The interval extends some standard deviations to each side of the expected place, and this is the square of their
/// number. A wider interval misses the rank less often, but keeps more items.
const MARGIN_SQUARED: usize = 5;
/// The interval is first narrowed after the number of items divided by this, or when the buffer is full. Narrowing
/// earlier leaves a wider interval, and narrowing later takes a selection among more items.
const FIRST_NARROWING_DIVISOR: usize = 9;

/// An interval of keys. `None` means that it is unbounded on that side.
#[derive(Clone, Copy)]
struct Interval<H> {
    low: Option<H>,
    high: Option<H>,
}

impl<H> Interval<H> {
    const ALL: Self = Self {
        low: None,
        high: None,
    };
}

/// The work that remains after the earlier passes: to find `rank` among the `len` items that lie strictly within
/// `bounds`.
struct Task<H> {
    bounds: Interval<H>,
    rank: usize,
    len: usize,
}

/// The state of one pass. Each item of the task that has been read is in one of five classes, listed by ascending keys.
struct Pass<'b, H> {
    interval: Interval<H>,
    /// The number of items that are less than the interval's low end.
    below: usize,
    /// The number of items that equal the low end and are not kept.
    at_low: usize,
    kept: HandleList<'b, H>,
    /// The number of items that equal the high end and are not kept.
    at_high: usize,
    /// The number of items that are greater than the high end.
    above: usize,
}

/// The loop that reads a group. The first two are faster special cases of the third, for the first pass.
#[derive(Clone, Copy)]
enum Reader<H> {
    /// The interval is still unbounded.
    KeepAll,
    /// The interval has both ends, and few items are equal to them.
    Between([H; 2]),
    General,
}

/// Returns the item of that rank in both parts together.
#[inline(never)]
pub(super) fn select<'a, T: Copy, H: Handle<'a, T>>(
    parts: Parts<'a, T>,
    rank: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let mut may_read_in_order = true;
    let mut task = Task {
        bounds: Interval::ALL,
        rank,
        len: parts[0].len() + parts[1].len(),
    };
    Buffer::on_stack::<MaxGathered, _>(|mut buffer| {
        loop {
            let mut pass = Pass::<H> {
                interval: Interval::ALL,
                below: 0,
                at_low: 0,
                kept: buffer.list(),
                at_high: 0,
                above: 0,
            };
            if !pass.read_all(parts, &task, mem::take(&mut may_read_in_order), is_less)? {
                continue;
            }

            let first_kept = pass.below + pass.at_low;
            let past_kept = first_kept + pass.kept.len();
            let previous_len = task.len;
            if task.rank < pass.below {
                (task.bounds.high, task.len) = (pass.interval.low, pass.below);
            } else if task.rank < first_kept {
                return pass.interval.low;
            } else if task.rank < past_kept {
                return quick::select(pass.kept.as_mut_slice(), task.rank - first_kept, is_less);
            } else if task.rank < past_kept + pass.at_high {
                return pass.interval.high;
            } else {
                (task.bounds.low, task.len) = (pass.interval.high, pass.above);
                task.rank -= past_kept + pass.at_high;
            }
            // Neither can happen under a total order.
            if task.len >= previous_len || task.rank >= task.len {
                return None;
            }
        }
    })
}

impl<H: Copy> Pass<'_, H> {
    /// Reads all the items. Returns `false` if the pass must be repeated, because it switched to slice order and the
    /// kept items then did not fit.
    #[inline(always)]
    fn read_all<'a, T>(
        &mut self,
        parts: Parts<'a, T>,
        task: &Task<H>,
        mut may_read_in_order: bool,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) -> Option<bool>
    where
        H: Handle<'a, T>,
    {
        let (len, full) = (
            parts[0].len() + parts[1].len(),
            self.kept.capacity().checked_sub(MAX_GROUP)?,
        );
        let mut limit = full.min(task.len / FIRST_NARROWING_DIVISOR).max(MAX_GROUP);
        let mut reader = if task.len == len {
            Reader::KeepAll
        } else {
            Reader::General
        };
        for group in groups(len, task.len) {
            if self.kept.len() >= limit {
                let read = self.narrow(task, is_less)?;
                let (kept, ties) = (self.kept.len(), self.at_low + self.at_high);
                (limit, reader) = (full, Reader::General);
                if let (Some(low), Some(high)) = (self.interval.low, self.interval.high)
                    && task.len == len
                {
                    // If the rest will probably fit without more narrowing, shuffling is no longer needed, and reading
                    // in slice order is faster.
                    if mem::take(&mut may_read_in_order)
                        && kept + 2 * ties <= scale(read, full.min(len), len)
                    {
                        return Some(self.read_again_in_order(parts, [low, high], is_less));
                    } else if ties < kept / 2 && task.rank >= len / 4 {
                        reader = Reader::Between([low, high]);
                    }
                }
            }
            for part in parts {
                match reader {
                    _ if part.is_empty() => {}
                    Reader::KeepAll => group.for_each(
                        part,
                        #[inline(always)]
                        |item| self.kept.push(H::of(item)),
                    ),
                    Reader::Between(ends) => self.read_between(part, group, ends, is_less),
                    Reader::General => self.read(part, group, task, is_less),
                }
                keep_branch();
            }
        }
        Some(true)
    }

    /// Counts or keeps each item of the group that belongs to the task.
    #[inline(never)]
    fn read<'a, T>(
        &mut self,
        items: &'a [T],
        group: Group,
        task: &Task<H>,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) where
        H: Handle<'a, T>,
    {
        let (Interval { low, high }, bounds) = (self.interval, task.bounds);
        let is_mostly_above = task.rank < task.len / 4;
        group.for_each(
            items,
            #[inline(always)]
            |item| {
                if bounds.low.is_some_and(|low| !is_less(low.item(), item))
                    || bounds.high.is_some_and(|high| !is_less(item, high.item()))
                {
                    return;
                }
                // The likelier side is tested first.
                if is_mostly_above && high.is_some_and(|high| is_less(high.item(), item)) {
                    self.above += 1;
                } else if low.is_some_and(|low| is_less(item, low.item())) {
                    self.below += 1;
                } else if !is_mostly_above && high.is_some_and(|high| is_less(high.item(), item)) {
                    self.above += 1;
                // Test for items that equal an end only after `narrow` has found such an item.
                } else if self.at_low > 0 && low.is_some_and(|low| !is_less(low.item(), item)) {
                    self.at_low += 1;
                } else if self.at_high > 0 && high.is_some_and(|high| !is_less(item, high.item())) {
                    self.at_high += 1;
                } else {
                    self.kept.push(H::of(item));
                }
            },
        );
    }

    /// Counts or keeps each item of the group, for [`Reader::Between`].
    #[inline(never)]
    fn read_between<'a, T>(
        &mut self,
        items: &'a [T],
        group: Group,
        ends: [H; 2],
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) where
        H: Handle<'a, T>,
    {
        let mut outside = (self.below, self.above);
        group.for_each(
            items,
            #[inline(always)]
            |item| count_or_keep(item, ends, &mut outside, &mut self.kept, is_less),
        );
        (self.below, self.above) = outside;
    }

    /// Reads all the items again, in slice order and with the same interval. Returns whether the kept items fitted.
    #[inline(never)]
    fn read_again_in_order<'a, T>(
        &mut self,
        parts: Parts<'a, T>,
        ends: [H; 2],
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) -> bool
    where
        H: Handle<'a, T>,
    {
        let mut outside = (0, 0);
        self.kept.truncate(0);
        for part in parts {
            for item in part {
                count_or_keep(item, ends, &mut outside, &mut self.kept, is_less);
                keep_branch();
            }
        }
        ((self.below, self.above), self.at_low, self.at_high) = (outside, 0, 0);
        self.kept.len() < self.kept.capacity()
    }

    /// Narrows the interval, and discards the kept items that are furthest from the wanted rank. It keeps at most three
    /// quarters of them, plus one. Returns the number of items that have been read.
    #[inline(never)]
    fn narrow<'a, T>(
        &mut self,
        task: &Task<H>,
        is_less: &mut impl FnMut(&T, &T) -> bool,
    ) -> Option<usize>
    where
        H: Handle<'a, T>,
    {
        let (first_kept, len) = (self.below + self.at_low, self.kept.len());
        let read = first_kept + len + self.at_high + self.above;
        let unread = task.len.checked_sub(read)?;
        // The number of items read so far that are less than the wanted one has a hypergeometric distribution.
        let mean = scale(read, task.rank, task.len);
        let variance = scale(
            scale(mean + 1, task.len - task.rank, task.len),
            unread,
            task.len,
        );
        // After a miss the variance is small, so a wider margin costs little.
        let is_first_pass = task.bounds.low.is_none() && task.bounds.high.is_none();
        let factor = MARGIN_SQUARED * if is_first_pass { 1 } else { 3 };
        let mut margin = 3;
        while margin < len * 3 / 8 && margin * margin <= variance.saturating_mul(factor) {
            margin += 1;
            keep_branch();
        }
        let start = mean
            .saturating_sub(first_kept + margin)
            .min(len.checked_sub(2 * margin + 1)?);
        let end = start + 2 * margin + 1;

        let kept = self.kept.as_mut_slice();
        if end < len {
            let new = quick::select(kept, end - 1, is_less)?;
            let outside = (&mut self.at_high, &mut self.above);
            move_end(
                &mut self.interval.high,
                new,
                kept.get(end..)?,
                outside,
                &mut |a, b| is_less(a.item(), b.item()),
            );
        }
        let kept = kept.get_mut(..end)?;
        if start > 0 {
            let new = quick::select(kept, start, is_less)?;
            let outside = (&mut self.at_low, &mut self.below);
            move_end(
                &mut self.interval.low,
                new,
                kept.get(..start)?,
                outside,
                &mut |a, b| is_less(b.item(), a.item()),
            );
        }
        // The order of the kept items does not matter, so the last ones take the places of the dropped ones.
        let (dropped, rest) = kept.split_at_mut_checked(start)?;
        for (place, handle) in dropped.iter_mut().zip(rest.iter().rev()) {
            *place = *handle;
            keep_branch();
        }
        self.kept.truncate(end - start);
        Some(read)
    }
}

#[inline(always)]
fn count_or_keep<'a, T, H: Handle<'a, T>>(
    item: &'a T,
    [low, high]: [H; 2],
    (below, above): &mut (usize, usize),
    kept: &mut HandleList<'_, H>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    if is_less(item, low.item()) {
        *below += 1;
    } else if is_less(high.item(), item) {
        *above += 1;
    } else {
        kept.push(H::of(item));
    }
}

/// Moves an end of the interval inward to `new`, and counts each dropped item as tied with it or as beyond it.
/// `is_inside(a, b)` says whether `a` lies further inward than `b`.
#[inline(always)]
fn move_end<H: Copy>(
    end: &mut Option<H>,
    new: H,
    dropped: &[H],
    (tied, beyond): (&mut usize, &mut usize),
    is_inside: &mut impl FnMut(&H, &H) -> bool,
) {
    if end.replace(new).is_some_and(|old| is_inside(&new, &old)) {
        *beyond += mem::take(tied);
    }
    let mut ties = 0;
    for handle in dropped {
        ties += usize::from(!is_inside(&new, handle));
        keep_branch();
    }
    *tied += ties;
    *beyond += dropped.len() - ties;
}

/// Approximates `value × numerator / denominator`, where `numerator <= denominator`. It drops low bits of the fraction
/// to avoid overflow, because a wider division would link a routine half as large as the whole selection.
#[inline(never)]
fn scale(value: usize, mut numerator: usize, mut denominator: usize) -> usize {
    while value.leading_zeros() + numerator.leading_zeros() < usize::BITS {
        (numerator, denominator) = (numerator / 2, denominator / 2);
        keep_branch();
    }
    (value * numerator).checked_div(denominator).unwrap_or(0)
}
