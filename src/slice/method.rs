//! Chooses the loops that sort a shape stably. The rule is the same for constant sizes and for sizes at run time.
//!
//! To fit a constant here again, run `cargo xtask bench slices` with sizes on both sides of it.

use super::handle::fits_words;
use super::kernel::{MAX_UNROLLED_RUN, buffered_len, merges_from_both_ends};
use super::shape::SliceShape;

/// Merge sort starts from *blocks* of up to this many unsorted items, which it sorts by straight-line insertion. Longer
/// blocks save merges, but the code and the comparisons of a block grow with the square of its length.
pub(super) const MAX_BLOCK_LEN: usize = 16;
/// The longest block for items of over two words, which take more code and more time to move.
const MAX_WIDE_BLOCK_LEN: usize = 12;
/// Runs that are shorter than this on average are sorted as if they were unsorted items. A lower value adds merges of
/// very short runs, which are slower than insertion. A higher value sorts items again that were already in order.
const MIN_MERGED_RUN: usize = 7;
/// Jitter of up to this distance is sorted by insertion, whose time grows with the distance. Wider jitter goes to merge
/// sort, which has a higher fixed cost. The documented cost of `sort_checked` names this number.
const MAX_INSERTED_JITTER: usize = 32;

/// The longest block for items of type `T`.
pub(super) const fn block_len<T>() -> usize {
    if fits_words::<T>(2) {
        MAX_BLOCK_LEN
    } else {
        MAX_WIDE_BLOCK_LEN
    }
}

/// The loops that sort a shape stably.
#[derive(Clone, Copy, Debug)]
pub(super) enum SortMethod<'a> {
    /// Insertion, in which no item moves by more than `reach` places.
    Insertion { reach: usize },
    /// Sorts the items after the first `sorted`, and merges the two parts.
    NewItems { sorted: usize },
    /// Merges the runs before and after `middle`.
    TwoRuns { middle: usize },
    /// Merges runs of `len` items in a balanced tree.
    EqualRuns { len: usize },
    /// Merges runs of these lengths in a tree that is balanced by length.
    Runs { lengths: &'a [usize] },
}

impl<'a> SortMethod<'a> {
    /// The method for `items` items of that shape. It takes O(1) time.
    #[inline(always)]
    pub(super) const fn of(shape: SliceShape<'a>, items: usize) -> Self {
        if let Some(middle) = shape.boundary_of_two_runs(items) {
            return Self::TwoRuns { middle };
        }
        let sorted = match shape {
            SliceShape::Jitter { distance } if distance <= MAX_INSERTED_JITTER => {
                return Self::Insertion {
                    reach: distance - 1,
                };
            }
            SliceShape::Runs { lengths } if lengths.len() <= items / MIN_MERGED_RUN => {
                return Self::Runs { lengths };
            }
            SliceShape::EqualRuns { len } | SliceShape::Grid { columns: len }
                if len >= MIN_MERGED_RUN =>
            {
                return Self::EqualRuns { len };
            }
            SliceShape::Prefix { sorted }
            | SliceShape::Runs {
                lengths: &[sorted, ..],
            } => sorted,
            // Wide jitter comes here. Merges skip the items that are in place, so the upper levels of its merge sort
            // are cheap.
            _ => 0,
        };
        Self::NewItems {
            sorted: if sorted < MIN_MERGED_RUN { 0 } else { sorted },
        }
    }

    /// If the method has one merge, and that merge is short enough to unroll, returns the index at which its second run
    /// starts.
    #[inline(always)]
    pub(super) const fn unrolled_merge(self, items: usize) -> Option<usize> {
        let middle = match self {
            Self::TwoRuns { middle } => middle,
            Self::NewItems { sorted } if items - sorted <= MAX_WIDE_BLOCK_LEN => sorted,
            _ => return None,
        };
        // For one new item, insertion is faster. For runs of similar lengths, unrolling is worth its flash only if they
        // are short.
        let new = items.saturating_sub(middle);
        let is_worth_it = match self {
            Self::TwoRuns { .. } if 0 < middle && middle < new / 2 => new <= MAX_UNROLLED_RUN / 2,
            _ => new > 1 && (new < middle / 2 || new <= middle && middle <= MAX_BLOCK_LEN),
        };
        if middle <= MAX_UNROLLED_RUN && is_worth_it {
            Some(middle)
        } else {
            None
        }
    }

    /// The length of the buffer that this method needs for full speed.
    pub(super) const fn buffer_len<T>(self, items: usize) -> usize {
        match self {
            Self::Insertion { .. } => 0,
            _ if merges_from_both_ends::<T>() => items,
            Self::TwoRuns { middle } => buffered_len(middle, items - middle),
            Self::NewItems { sorted } if items - sorted <= block_len::<T>() => {
                buffered_len(sorted, items - sorted)
            }
            Self::NewItems { sorted } if buffered_len(sorted, items - sorted) < sorted => {
                items - sorted
            }
            _ => items,
        }
    }
}
