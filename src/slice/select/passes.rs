//! Selection among unsorted items that are too many to copy to the stack, in a few passes over them.
//!
//! This is Munro and Paterson's method for items in random order. A pass reads the items in a shuffled order. It keeps
//! those that lie in an interval of keys, and only counts those below and above it. Whenever the kept items fill the
//! buffer, it narrows the interval around the place at which the wanted rank is expected among the items so far.
//!
//! With room for s items, one pass most likely finds the median of up to about s² / 4. If a pass misses, the counts say
//! by just how many ranks. The next pass skips all items on the wrong side, and so looks for a rank that is near to an
//! end, whose place is far easier to predict.

use core::mem;

use super::random::{Group, MAX_GROUP, groups};
use super::{MaxGathered, Parts, quick};
use crate::hint::keep_branch;
use crate::slice::handle::Handle;
use crate::slice::kernel::{Buffer, List};

// These two were fitted by the cycles for the median of 330 to 4,096 random `u32` on a Cortex-M3.

/// The square of the number of standard deviations that the interval reaches to each side. A wider one misses less
/// often, and keeps more items.
const MARGIN_SQUARED: usize = 5;
/// The interval is first narrowed after one item in this many, or when the buffer is full. Sooner would leave it wider,
/// and later would select among more items.
const FIRST_SHARE: usize = 9;

/// Two keys. Where one is missing, the interval has no end on that side.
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

/// What earlier passes have left to do: to find that rank among the `len` items that lie strictly within `bounds`.
struct Task<H> {
    bounds: Interval<H>,
    rank: usize,
    len: usize,
}

/// The items of a task that one pass has read so far, in groups of ascending keys.
struct Pass<'b, H> {
    interval: Interval<H>,
    /// How many are less than the interval's low end.
    below: usize,
    /// How many equal its low end and are not kept.
    at_low: usize,
    kept: List<'b, H>,
    at_high: usize,
    above: usize,
}

/// The loop that reads a group. The first two are quicker forms of the third, for a first pass.
#[derive(Clone, Copy)]
enum Reader<H> {
    /// The interval has no ends yet.
    KeepAll,
    /// It has both, and few items tie with them.
    Between([H; 2]),
    General,
}

/// The item of that rank in both parts together.
#[inline(never)]
pub(super) fn select<'a, T: Copy, H: Handle<'a, T>>(
    parts: Parts<'a, T>,
    rank: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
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
            if !pass.run(parts, &task, mem::take(&mut may_read_in_order), less)? {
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
                return quick::select(pass.kept.as_mut_slice(), task.rank - first_kept, less);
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
    /// Reads all items. Returns `false` if it read them in slice order, and those to be kept did not fit.
    #[inline(always)]
    fn run<'a, T>(
        &mut self,
        parts: Parts<'a, T>,
        task: &Task<H>,
        mut may_read_in_order: bool,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> Option<bool>
    where
        H: Handle<'a, T>,
    {
        let (len, full) = (
            parts[0].len() + parts[1].len(),
            self.kept.capacity().checked_sub(MAX_GROUP)?,
        );
        let mut limit = full.min(task.len / FIRST_SHARE).max(MAX_GROUP);
        let mut reader = if task.len == len {
            Reader::KeepAll
        } else {
            Reader::General
        };
        for group in groups(len, task.len) {
            if self.kept.len() >= limit {
                let read = self.narrow(task, less)?;
                let (kept, ties) = (self.kept.len(), self.at_low + self.at_high);
                (limit, reader) = (full, Reader::General);
                if let (Some(low), Some(high)) = (self.interval.low, self.interval.high)
                    && task.len == len
                {
                    // If no more narrowing is likely, the order no longer matters, and slice order is the quickest.
                    if mem::take(&mut may_read_in_order)
                        && kept + 2 * ties <= scale(read, full.min(len), len)
                    {
                        return Some(self.read_again_in_order(parts, [low, high], less));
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
                    Reader::Between(ends) => self.read_between(part, group, ends, less),
                    Reader::General => self.read(part, group, task, less),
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
        less: &mut impl FnMut(&T, &T) -> bool,
    ) where
        H: Handle<'a, T>,
    {
        let (Interval { low, high }, bounds) = (self.interval, task.bounds);
        let is_mostly_above = task.rank < task.len / 4;
        group.for_each(
            items,
            #[inline(always)]
            |item| {
                if bounds.low.is_some_and(|low| !less(low.item(), item))
                    || bounds.high.is_some_and(|high| !less(item, high.item()))
                {
                    return;
                }
                // The likelier side is tested first.
                if is_mostly_above && high.is_some_and(|high| less(high.item(), item)) {
                    self.above += 1;
                } else if low.is_some_and(|low| less(item, low.item())) {
                    self.below += 1;
                } else if !is_mostly_above && high.is_some_and(|high| less(high.item(), item)) {
                    self.above += 1;
                // Ties with an end are looked for only once `narrow` has met one.
                } else if self.at_low > 0 && low.is_some_and(|low| !less(low.item(), item)) {
                    self.at_low += 1;
                } else if self.at_high > 0 && high.is_some_and(|high| !less(item, high.item())) {
                    self.at_high += 1;
                } else {
                    self.kept.push(H::of(item));
                }
            },
        );
    }

    /// See [`Reader::Between`].
    #[inline(never)]
    fn read_between<'a, T>(
        &mut self,
        items: &'a [T],
        group: Group,
        ends: [H; 2],
        less: &mut impl FnMut(&T, &T) -> bool,
    ) where
        H: Handle<'a, T>,
    {
        let mut outside = (self.below, self.above);
        group.for_each(
            items,
            #[inline(always)]
            |item| count_or_keep(item, ends, &mut outside, &mut self.kept, less),
        );
        (self.below, self.above) = outside;
    }

    /// Starts over with the same interval, and says whether the items in it fitted.
    #[inline(never)]
    fn read_again_in_order<'a, T>(
        &mut self,
        parts: Parts<'a, T>,
        ends: [H; 2],
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> bool
    where
        H: Handle<'a, T>,
    {
        let mut outside = (0, 0);
        self.kept.truncate(0);
        for part in parts {
            for item in part {
                count_or_keep(item, ends, &mut outside, &mut self.kept, less);
                keep_branch();
            }
        }
        ((self.below, self.above), self.at_low, self.at_high) = (outside, 0, 0);
        self.kept.len() < self.kept.capacity()
    }

    /// Drops at least a quarter of the kept items, less one: those that are furthest from the wanted rank. Returns how
    /// many items have been read.
    #[inline(never)]
    fn narrow<'a, T>(
        &mut self,
        task: &Task<H>,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> Option<usize>
    where
        H: Handle<'a, T>,
    {
        let (first_kept, len) = (self.below + self.at_low, self.kept.len());
        let read = first_kept + len + self.at_high + self.above;
        let unread = task.len.checked_sub(read)?;
        // How many of the items so far are less than the wanted one has a hypergeometric distribution.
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
            let new = quick::select(kept, end - 1, less)?;
            let outside = (&mut self.at_high, &mut self.above);
            move_end(
                &mut self.interval.high,
                new,
                kept.get(end..)?,
                outside,
                &mut |a, b| less(a.item(), b.item()),
            );
        }
        let kept = kept.get_mut(..end)?;
        if start > 0 {
            let new = quick::select(kept, start, less)?;
            let outside = (&mut self.at_low, &mut self.below);
            move_end(
                &mut self.interval.low,
                new,
                kept.get(..start)?,
                outside,
                &mut |a, b| less(b.item(), a.item()),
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
    kept: &mut List<'_, H>,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    if less(item, low.item()) {
        *below += 1;
    } else if less(high.item(), item) {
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

/// About `value × numerator / denominator`, where `numerator <= denominator`. It drops low bits of the fraction as
/// needed, since a wider division would link a routine that is half as large as the whole selection.
#[inline(never)]
fn scale(value: usize, mut numerator: usize, mut denominator: usize) -> usize {
    while value.leading_zeros() + numerator.leading_zeros() < usize::BITS {
        (numerator, denominator) = (numerator / 2, denominator / 2);
        keep_branch();
    }
    (value * numerator).checked_div(denominator).unwrap_or(0)
}
