//! Merging by search, after Hwang and Lin: for runs of very different lengths, and wherever each comparison counts.
//!
//! Each vertex of the shorter run strides along the longer by about the expected gap, then bisects. `k` vertices among
//! `g` take O(k + log C(g + k, k)) steps in all, where bisecting afresh or stepping one by one would not.

use core::hint::black_box;

use super::count::Count;
use super::judge::{Judge, known_order};
use super::keys::Keys;
use super::steps::Step;
use crate::plan::Action;
use crate::storage::{Word, prefix};

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Writes the first `wanted` vertices of the step's one pair of runs, in order, and reads no more of either run.
    ///
    /// If the action only ranks, this writes instead the rank of each wanted vertex of the first run, and returns their
    /// number.
    #[inline(never)]
    pub(super) fn merge_by_search(
        &mut self,
        step: &mut Step<'_, W>,
        wanted: impl Count,
    ) -> Option<usize> {
        // Otherwise the optimizer copies every field to the stack.
        let step = black_box(step);
        let mut short = prefix(step.pairs.first, wanted.limit(usize::MAX));
        let mut long = prefix(step.pairs.rest, wanted.limit(usize::MAX));
        // How many vertices have been searched for, and how many others have been passed.
        let (mut placed, mut passed) = (0, 0);
        loop {
            if short.len() > long.len() && !step.action.places_on_path() {
                (short, long) = (long, short);
            }
            let before = match short {
                [] => long.len(),
                _ => self.count_before(short, long, step.action, step.path_start + passed)?,
            };
            let stretch = long.split_off(..before)?;
            if step.action.only_ranks() {
                passed += before;
            } else {
                for &vertex in prefix(stretch, wanted.after(placed + passed).limit(before)) {
                    *step.output.get_mut(placed + passed)? = vertex;
                    passed += 1;
                    // Stretches are short as a rule, so keep this from becoming a call to `memcpy`.
                    black_box(());
                }
            }
            let rank = placed + passed;
            let Some(&vertex) = short
                .split_off_first()
                .filter(|_| !wanted.cuts_short(rank + 1))
            else {
                return Some(placed);
            };
            let (index, entry) = if step.action.only_ranks() {
                (placed, W::narrow(step.earlier + rank))
            } else {
                (rank, vertex)
            };
            *step.output.get_mut(index)? = entry;
            placed += 1;
        }
    }

    /// How many vertices of `long` come before the first of `short`. If `long` is on the path, it is from `path_start`.
    #[inline(always)]
    fn count_before(
        &mut self,
        short: &[W],
        long: &[W],
        action: Action,
        path_start: usize,
    ) -> Option<usize> {
        let vertex = *short.first()?;
        let (mut low, mut high) = (0, long.len());
        if action.places_on_path() && action.has_windows() {
            let window = self.record(vertex)?;
            let mut end = window[2];
            // The next vertex's window limits this one's too. Looking further ahead gains little.
            if let Some(&next) = short.get(1) {
                end = end.min(self.record(next)?[2]);
            }
            high = high.min(end.widen().saturating_sub(path_start));
            low = high.min(window[1].widen().saturating_sub(path_start));
        }
        // About the median of the first gap, which is 0.69 times the mean.
        let mean_gap = (long.len() - low) / short.len();
        let skip = (mean_gap - mean_gap / 4).saturating_sub(1);
        while low < high {
            let probe = low + ((high - low - 1) / 2).min(skip);
            let other = *long.get(probe)?;
            let known = if action.compares_hints() {
                known_order(
                    self.record(other)?,
                    self.record(vertex)?,
                    action.has_windows(),
                )
            } else {
                None
            };
            if known.map_or_else(|| self.precedes(other, vertex), Some)? {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        Some(low)
    }
}
