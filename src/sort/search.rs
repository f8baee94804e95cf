//! Merging by search, after Hwang and Lin: for runs of very different lengths, and wherever each comparison counts.
//!
//! Each vertex of the shorter run strides along the longer by about the expected gap, then bisects. `k` vertices among
//! `g` take O(k + log C(g + k, k)) steps in all, where bisecting afresh or stepping one by one would not.

use core::hint::black_box;

use super::count::Count;
use super::judge::{Judge, Masked, order_of_windows};
use super::keys::Keys;
use super::steps::Step;
use crate::plan::Action;
use crate::storage::{Word, prefix};

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Writes the first `wanted` vertices of the step's one pair of runs, in order. It reads no more of either run.
    ///
    /// If the action only ranks, this writes instead the rank of each wanted vertex of the first run, and returns their
    /// number.
    #[inline(never)]
    pub(super) fn merge_by_search(
        &mut self,
        step: &mut Step<'_, W>,
        wanted: impl Count,
    ) -> Option<usize> {
        let mut short = prefix(step.pairs.first, wanted.limit(usize::MAX));
        let mut long = prefix(step.pairs.rest, wanted.limit(usize::MAX));
        let (mut rank, mut placed) = (0, 0);
        loop {
            if short.len() > long.len() && !step.action.places_on_path() {
                (short, long) = (long, short);
            }
            let before = match short {
                [] => long.len(),
                _ => {
                    self.count_before(short, long, step.action, step.path_start + rank - placed)?
                }
            };
            let stretch = long.split_off(..before)?;
            if !step.action.only_ranks() {
                for (&vertex, slot) in prefix(stretch, wanted.after(rank).limit(before))
                    .iter()
                    .zip(step.output.get_mut(rank..)?)
                {
                    *slot = vertex;
                    // Stretches are short as a rule, so keep this from becoming a call to `memcpy`.
                    black_box(());
                }
            }
            rank += before;
            let (Some(&vertex), 1) = (short.split_off_first(), wanted.after(rank).limit(1)) else {
                return Some(placed);
            };
            if step.action.only_ranks() {
                *step.output.get_mut(placed)? = W::narrow(step.earlier + rank);
            } else {
                *step.output.get_mut(rank)? = vertex;
            }
            (rank, placed) = (rank + 1, placed + 1);
        }
    }

    /// How many vertices of `long` come before the first of `short`.
    #[inline(always)]
    fn count_before(
        &mut self,
        short: &[W],
        long: &[W],
        mut action: Action,
        path_start: usize,
    ) -> Option<usize> {
        let item = self.item(*short.first()?)?;
        let record = self.record(item.vertex)?;
        let (mut low, mut high) = (0, long.len());
        if action.places_on_path() {
            if action.has_windows() {
                // The next vertex's window limits this one's too. Looking further ahead gains little.
                let next = self.record(*short.get(1).unwrap_or(&item.vertex))?;
                high = high.min(record[2].min(next[2]).widen().saturating_sub(path_start));
                low = high.min(record[1].widen().saturating_sub(path_start));
            }
            action = action.without_hints();
        }
        // About the median of the first gap, which is 0.69 times the mean.
        let mean_gap = (long.len() - low) / short.len();
        let skip = (mean_gap - mean_gap / 4).saturating_sub(1);
        while low < high {
            let probe = low + ((high - low - 1) / 2).min(skip);
            let other = self.item(*long.get(probe)?)?;
            let known = if !action.has_hints() {
                None
            } else if action.has_windows() {
                order_of_windows(self.record(other.vertex)?, record)
            } else {
                Masked::new(self.record(other.vertex)?).order(Masked::new(record))
            };
            let is_before = match known {
                Some(ordering) => ordering.is_lt(),
                None => self.precedes(other, item)?,
            };
            if is_before {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        Some(low)
    }
}
