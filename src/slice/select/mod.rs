//! Selection without a network: finds the item of one rank in a slice with a given shape. The slice is only read.
//!
//! The shape excludes some items, and binary searches in long runs exclude more. The remaining candidates are
//! *gathered*: their handles are copied to a buffer on the stack, where insertion or quickselect finds the rank. If
//! they do not fit in the buffer, a few passes over the slice narrow them down.

mod passes;
mod quick;
mod random;
mod runs;

use self::runs::MAX_SEARCHED_RUNS;
use super::handle::Handle;
use super::kernel::{Buffer, MAX_BUFFER_BYTES};
use super::shape::SliceShape;
use super::unroll::{ConstUsize, ConstValue};
use crate::hint::keep_branch;

/// The number of handles that fit in the largest buffer on the stack: 320 on a 32-bit target.
const MAX_GATHERED: usize = MAX_BUFFER_BYTES / size_of::<usize>();
pub(super) type MaxGathered = ConstValue<MAX_GATHERED>;

/// The number of handles in the buffer for insertion, which is used only if the rank among the candidates is below
/// this. A higher value allows insertion more often, but adds to its comparisons per item, and the buffer would need
/// more than the smallest size on the stack, 64 bytes. Fit it together with the limits below.
pub(super) const MAX_KEPT: usize = 16;

// Each limit below is the size at which two methods take equally many cycles on a Cortex-M3, for the median of `u32`.
// Insertion starts quickly, but its time is quadratic. To fit a limit again, set it to the smallest possible value and
// then to a large one, and compare `slice::select_nth` in `cargo xtask bench slices` at sizes around it.

/// Insertion is used for up to this many items after a sorted prefix, and quickselect for more.
const MAX_INSERTED_TAIL: usize = 18;
/// The same limit for a grid or jitter, whose items move fewer places.
const MAX_INSERTED_NEARLY_SORTED: usize = 30;
/// The same limit for the second of two runs, where the other method is a binary search.
const MAX_INSERTED_OF_TWO_RUNS: usize = 1;
/// Binary searches in runs are faster than quickselect if the runs are at least this long on average.
const MIN_SEARCHED_RUN: usize = 16;

/// The candidates, in two stretches of the slice.
type Parts<'a, T> = [&'a [T]; 2];

/// The loops that find one rank.
#[derive(Clone, Copy)]
pub(super) enum SelectMethod<'a> {
    /// Insertion. The items before `middle` are sorted, and those before `start` have lower ranks.
    Insertion {
        start: usize,
        middle: usize,
        rank: usize,
    },
    /// One binary search in the runs before and after `middle`.
    TwoRuns { middle: usize, rank: usize },
    /// Rounds of binary searches in a few long runs.
    Runs { shape: SliceShape<'a>, rank: usize },
    /// A selection that assumes no order, among two stretches of the slice. Each is given as its start and its length,
    /// and `rank` counts only their items.
    Unsorted {
        parts: [(usize, usize); 2],
        rank: usize,
    },
}

impl<'a> SelectMethod<'a> {
    /// Chooses the method in O(1) time. `rank` must be less than `len`.
    #[inline(always)]
    pub(super) const fn of(shape: SliceShape<'a>, rank: usize, len: usize) -> Self {
        let (middle, max_inserted) = match shape {
            SliceShape::Grid { columns } => (columns, MAX_INSERTED_NEARLY_SORTED),
            SliceShape::Jitter { .. } => (1, MAX_INSERTED_NEARLY_SORTED),
            SliceShape::Prefix { sorted }
            | SliceShape::EqualRuns { len: sorted }
            | SliceShape::Runs {
                lengths: &[sorted, ..],
            } => (sorted, MAX_INSERTED_TAIL),
            SliceShape::Runs { .. } => (0, MAX_INSERTED_TAIL),
        };
        // An item of the sorted prefix can rise in rank by at most the number of items after the prefix.
        let others = len - middle;
        let start = rank.saturating_sub(others);
        let boundary = shape.boundary_of_two_runs(len);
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
        if has_long_runs(shape, len) {
            return Self::Runs { shape, rank };
        }
        let (start, end, others) = match shape {
            SliceShape::Jitter { distance } => (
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

    /// Insertion that does not rely on any order, though it is quick on nearly sorted keys. `rank` must be less than
    /// [`MAX_KEPT`].
    #[inline(always)]
    pub(super) const fn insertion_of_all(rank: usize) -> Self {
        Self::Insertion {
            start: 0,
            middle: 0,
            rank,
        }
    }

    /// A method that is right for any keys, if there is one that is faster than this method and a check of the shape
    /// together. The check reads every item, so this method has to skip a good part of them.
    #[inline(always)]
    pub(super) const fn without_check(self, rank: usize, len: usize) -> Option<Self> {
        match self {
            Self::Insertion { .. } if rank < MAX_KEPT => Some(Self::insertion_of_all(rank)),
            _ if rank == 0 || rank == len - 1 || self.gathered() > len - len / 4 => {
                Some(Self::Unsorted {
                    parts: [(0, 0), (0, len)],
                    rank,
                })
            }
            _ => None,
        }
    }

    /// The number of handles that quickselect gathers. The other methods have buffers of a fixed size.
    pub(super) const fn gathered(self) -> usize {
        match self {
            Self::Unsorted { parts, .. } => parts[0].1 + parts[1].1,
            _ => 0,
        }
    }
}

/// Whether the shape is a few long runs. A grid's runs lie along its longer side.
#[inline(always)]
const fn has_long_runs(shape: SliceShape<'_>, len: usize) -> bool {
    // Dividing `len` by a constant cannot overflow, as multiplying a length could, and links no division routine.
    let (max_runs, min_run_len) = (len / MIN_SEARCHED_RUN, len.div_ceil(MAX_SEARCHED_RUNS));
    match shape {
        SliceShape::Runs { lengths } => {
            lengths.len() <= MAX_SEARCHED_RUNS && lengths.len() <= max_runs
        }
        SliceShape::Grid { columns } if columns <= MAX_SEARCHED_RUNS && columns <= max_runs => true,
        SliceShape::Grid { columns: run } | SliceShape::EqualRuns { len: run } => {
            run >= MIN_SEARCHED_RUN && run >= min_run_len
        }
        SliceShape::Prefix { .. } | SliceShape::Jitter { .. } => false,
    }
}

/// Finds an item by `method`. Returns `None` only if the comparator is not a total order or the keys contradict the
/// shape.
///
/// `Gathered` is the length of quickselect's buffer: at least [`SelectMethod::gathered`], or else [`MaxGathered`]. If
/// the method is not `CONSTANT`, each branch with a large buffer gets its own stack frame, so that the buffers do not
/// add up.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn select<'a, T: Copy, H: Handle<'a, T>, Gathered: ConstUsize, const CONSTANT: bool>(
    items: &'a [T],
    method: SelectMethod<'_>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    match method {
        SelectMethod::Insertion {
            start,
            middle,
            rank,
        } => {
            let (head, tail) = (
                items.get(start..rank + 1)?,
                items.get(middle.max(rank + 1)..)?,
            );
            Buffer::on_stack::<ConstValue<MAX_KEPT>, _>(
                #[inline(always)]
                |mut buffer| buffer.select_by_insertion(head, tail, is_less),
            )
        }
        SelectMethod::TwoRuns { middle, rank } => {
            let (first, second) = items.split_at_checked(middle)?;
            runs::select_in_two(first, second, rank, is_less).map(H::of)
        }
        SelectMethod::Runs { shape, rank } => in_own_frame_unless::<CONSTANT, _>(
            #[inline(always)]
            move || runs::select(items, shape, rank, is_less),
        ),
        SelectMethod::Unsorted { parts, rank } => {
            let part = |(start, len): (usize, usize)| items.get(start..)?.get(..len);
            let (first, second) = (part(parts[0])?, part(parts[1])?);
            let len = first.len() + second.len();
            if rank == 0 || rank == len - 1 {
                min_or_max([first, second], rank == 0, is_less)
            } else if len <= MAX_GATHERED {
                in_own_frame_unless::<CONSTANT, _>(
                    #[inline(always)]
                    move || quick::select_among::<T, H, Gathered>([first, second], rank, is_less),
                )
            } else {
                passes::select([first, second], rank, is_less)
            }
        }
    }
}

#[inline(never)]
fn min_or_max<'a, T, H: Handle<'a, T>>(
    parts: Parts<'a, T>,
    is_min: bool,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let ([[first, rest @ ..], others] | [others, [first, rest @ ..]]) = parts else {
        return None;
    };
    let mut best = H::of(first);
    for part in [rest, others] {
        for item in part {
            let is_better = if is_min {
                is_less(item, best.item())
            } else {
                is_less(best.item(), item)
            };
            if is_better {
                best = H::of(item);
            }
            keep_branch();
        }
    }
    Some(best)
}

/// Runs `work` in its own stack frame, unless `INLINE` is true.
#[inline(always)]
pub(super) fn in_own_frame_unless<const INLINE: bool, R>(work: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn outlined<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    if INLINE { work() } else { outlined(work) }
}
