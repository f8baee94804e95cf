//! Selection without a network: a slice, its shape and a rank go in, and the item of that rank comes out. The slice is
//! only read. The shape rules most items out, binary searches in its runs rule out more, and those that are left are
//! gathered on the stack for insertion or quickselect. If they do not fit there, a few passes narrow them down.

mod passes;
mod quick;
mod random;
mod runs;

use self::runs::MAX_RUNS;
use super::handle::Handle;
use super::kernel::{Buffer, STACK_BYTES};
use super::known::Known;
use super::unroll::{Count, Exactly};
use crate::hint::keep_branch;

/// The most handles that the stack has room for: 320 on a 32-bit target.
const MAX_GATHERED: usize = STACK_BYTES / size_of::<usize>();
pub(super) type MaxGathered = Exactly<MAX_GATHERED>;

/// The most handles that insertion keeps, which is one more than the highest rank that it finds.
const MAX_KEPT: usize = 16;

// Each of these is where the cycles of two methods cross on a Cortex-M3, for the median of `u32`. To fit one again, set
// it to 0 and to a large value, and compare `slice::select_nth` in the `slices` benchmark at sizes around it.

/// Insertion takes up to this many items after a sorted start, and quickselect any more.
const MAX_INSERTED: usize = 18;
/// The same for the items of a grid or under jitter, which move less far.
const MAX_INSERTED_NEARLY_SORTED: usize = 30;
/// The same for the second of two runs, where the other method is a binary search.
const MAX_INSERTED_OF_TWO_RUNS: usize = 1;
/// Binary searches in runs beat quickselect if the runs are at least this long on average.
const MIN_SEARCHED_RUN: usize = 16;

/// The candidates, in two stretches of the slice.
type Parts<'a, T> = [&'a [T]; 2];

/// How to find one rank.
#[derive(Clone, Copy)]
pub(super) enum Search<'a> {
    /// The items before `middle` are sorted, and those before `start` have lower ranks.
    Insertion {
        start: usize,
        middle: usize,
        rank: usize,
    },
    TwoRuns {
        middle: usize,
        rank: usize,
    },
    Runs {
        known: Known<'a>,
        rank: usize,
    },
    /// Among two stretches, each with its start and its length, whose order is not used. The rank counts only them.
    Unsorted {
        parts: [(usize, usize); 2],
        rank: usize,
    },
}

impl<'a> Search<'a> {
    /// O(1). The rank is less than `len`.
    #[inline(always)]
    pub(super) const fn of(known: Known<'a>, rank: usize, len: usize) -> Self {
        let (middle, max_inserted) = match known {
            Known::Grid { columns } => (columns, MAX_INSERTED_NEARLY_SORTED),
            Known::Jitter { .. } => (1, MAX_INSERTED_NEARLY_SORTED),
            Known::Prefix { sorted }
            | Known::EqualRuns { len: sorted }
            | Known::Runs {
                lengths: &[sorted, ..],
            } => (sorted, MAX_INSERTED),
            Known::Runs { .. } => (0, MAX_INSERTED),
        };
        // Only the items after the sorted start can move one of it to a higher rank.
        let others = len - middle;
        let start = rank.saturating_sub(others);
        let boundary = known.boundary_of_two_runs(len);
        if others <= max_inserted
            && rank - start < MAX_KEPT
            && (others <= MAX_INSERTED_OF_TWO_RUNS || boundary.is_none())
        {
            return Self::Insertion {
                start,
                middle,
                rank,
            };
        }
        if let Some(middle) = boundary {
            return Self::TwoRuns { middle, rank };
        }
        if has_long_runs(known, len) {
            return Self::Runs { known, rank };
        }
        let (start, end, others) = match known {
            Known::Jitter { distance } => (
                rank.saturating_sub(distance - 1),
                if distance < len - rank {
                    rank + distance
                } else {
                    len
                },
                0,
            ),
            _ => (start, if rank < middle { rank + 1 } else { middle }, others),
        };
        Self::Unsorted {
            parts: [(start, end - start), (len - others, others)],
            rank: rank - start,
        }
    }

    /// How many handles quickselect gathers. Other searches find their own room.
    pub(super) const fn gathered(self) -> usize {
        match self {
            Self::Unsorted { parts, .. } => parts[0].1 + parts[1].1,
            _ => 0,
        }
    }
}

/// Whether the shape is a few long runs. A grid's runs lie along its longer side.
#[inline(always)]
const fn has_long_runs(known: Known<'_>, len: usize) -> bool {
    // Dividing `len` by a constant cannot overflow, and links no routine.
    let (most_runs, shortest_run) = (len / MIN_SEARCHED_RUN, len.div_ceil(MAX_RUNS));
    match known {
        Known::Runs { lengths } => lengths.len() <= MAX_RUNS && lengths.len() <= most_runs,
        Known::Grid { columns } if columns <= MAX_RUNS && columns <= most_runs => true,
        Known::Grid { columns: run } | Known::EqualRuns { len: run } => {
            run >= MIN_SEARCHED_RUN && run >= shortest_run
        }
        Known::Prefix { .. } | Known::Jitter { .. } => false,
    }
}

/// `Gathered` is at least [`Search::gathered`], or [`MaxGathered`]. `None` only if the comparator is no total order.
/// Unless the search is `CONSTANT`, each kind with a large buffer has a frame of its own, so that they do not add up.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn select<'a, T: Copy, H: Handle<'a, T>, Gathered: Count, const CONSTANT: bool>(
    items: &'a [T],
    search: Search<'_>,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    match search {
        Search::Insertion {
            start,
            middle,
            rank,
        } => {
            let (head, tail) = (
                items.get(start..rank + 1)?,
                items.get(middle.max(rank + 1)..)?,
            );
            Buffer::on_stack::<Exactly<MAX_KEPT>, _>(
                #[inline(always)]
                |mut buffer| buffer.select_by_insertion(head, tail, less),
            )
        }
        Search::TwoRuns { middle, rank } => {
            let (first, second) = items.split_at_checked(middle)?;
            runs::select_in_two(first, second, rank, less).map(H::of)
        }
        Search::Runs { known, rank } => framed::<CONSTANT, _>(
            #[inline(always)]
            move || runs::select(items, known, rank, less),
        ),
        Search::Unsorted { parts, rank } => {
            let part = |(start, len): (usize, usize)| items.get(start..)?.get(..len);
            let (first, second) = (part(parts[0])?, part(parts[1])?);
            let len = first.len() + second.len();
            if rank == 0 || rank == len - 1 {
                least_or_greatest([first, second], rank == 0, less)
            } else if len <= MAX_GATHERED {
                framed::<CONSTANT, _>(
                    #[inline(always)]
                    move || quick::select_among::<T, H, Gathered>([first, second], rank, less),
                )
            } else {
                passes::select([first, second], rank, less)
            }
        }
    }
}

#[inline(never)]
fn least_or_greatest<'a, T, H: Handle<'a, T>>(
    parts: Parts<'a, T>,
    is_least: bool,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let ([[first, rest @ ..], others] | [others, [first, rest @ ..]]) = parts else {
        return None;
    };
    let mut best = H::of(first);
    for part in [rest, others] {
        for item in part {
            let is_better = if is_least {
                less(item, best.item())
            } else {
                less(best.item(), item)
            };
            if is_better {
                best = H::of(item);
            }
            keep_branch();
        }
    }
    Some(best)
}

/// Runs `work` in a stack frame of its own, unless it is to be `INLINE`.
#[inline(always)]
pub(super) fn framed<const INLINE: bool, R>(work: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    if INLINE { work() } else { apart(work) }
}
