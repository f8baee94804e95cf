//! Which loops sort a shape stably. The rule is the same for constant sizes and for others.

use super::handle::fits_words;
use super::kernel::{MAX_UNROLLED_RUN, buffered};
use super::known::Known;

/// Up to this many items are sorted by straight-line insertion, where nothing is known.
pub(super) const BLOCK: usize = 16;
/// The same for items of over two words, which take more code and time to move.
const SHORT_BLOCK: usize = 12;
/// Runs shorter than this, on average, save less than the merges that they would add.
const SHORTEST_USEFUL_RUN: usize = 7;
/// Jitter up to this distance is undone by insertion.
pub(super) const INSERTED_JITTER: usize = 32;

/// The longest block.
pub(super) const fn block_len<T>() -> usize {
    if fits_words::<T>(2) {
        BLOCK
    } else {
        SHORT_BLOCK
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Method<'a> {
    /// Insertion, in which no item moves by more than `reach` places.
    Insertion { reach: usize },
    /// Sorts the items after the first `sorted`, and merges the two parts.
    NewItems { sorted: usize },
    /// One merge.
    TwoRuns { middle: usize },
    /// A tree of merges.
    EqualRuns { len: usize },
    /// A tree of merges that is balanced by length.
    Runs { lengths: &'a [usize] },
}

impl<'a> Method<'a> {
    /// O(1).
    #[inline(always)]
    pub(super) const fn of(known: Known<'a>, items: usize) -> Self {
        if let Some(middle) = known.boundary_of_two_runs(items) {
            return Self::TwoRuns { middle };
        }
        let sorted = match known {
            Known::Jitter { distance } if distance <= INSERTED_JITTER => {
                return Self::Insertion {
                    reach: distance - 1,
                };
            }
            Known::Runs { lengths } if lengths.len() <= items / SHORTEST_USEFUL_RUN => {
                return Self::Runs { lengths };
            }
            Known::EqualRuns { len } | Known::Grid { columns: len }
                if len >= SHORTEST_USEFUL_RUN =>
            {
                return Self::EqualRuns { len };
            }
            Known::Prefix { sorted }
            | Known::Runs {
                lengths: &[sorted, ..],
            } => sorted,
            // Merges skip what is in place, so under jitter those of much longer blocks cost little.
            _ => 0,
        };
        Self::NewItems {
            sorted: if sorted < SHORTEST_USEFUL_RUN {
                0
            } else {
                sorted
            },
        }
    }

    /// Where the second run starts, if the only merge is of a few items into a short run, so that it can be unrolled.
    #[inline(always)]
    pub(super) const fn unrolled_merge(self, items: usize) -> Option<usize> {
        let middle = match self {
            Self::TwoRuns { middle } => middle,
            Self::NewItems { sorted } if items - sorted <= SHORT_BLOCK => sorted,
            _ => return None,
        };
        // One item is quicker by insertion. With runs of like lengths, only short ones repay the flash.
        let new = items.saturating_sub(middle);
        if middle <= MAX_UNROLLED_RUN
            && new > 1
            && (new < middle / 2 || new <= middle && middle <= BLOCK)
        {
            Some(middle)
        } else {
            None
        }
    }

    /// How long a buffer gives full speed.
    pub(super) const fn room<T>(self, items: usize) -> usize {
        match self {
            Self::Insertion { .. } => 0,
            Self::TwoRuns { middle } => buffered(middle, items - middle),
            Self::NewItems { sorted } if items - sorted <= block_len::<T>() => {
                buffered(sorted, items - sorted)
            }
            Self::NewItems { sorted } if buffered(sorted, items - sorted) < sorted => {
                items - sorted
            }
            _ => items,
        }
    }
}
