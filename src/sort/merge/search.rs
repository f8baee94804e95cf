//! Merging by search, after Hwang and Lin: for runs of very different lengths, and wherever each comparison counts.
//!
//! Each vertex of the shorter run strides along the longer by about the expected gap, then bisects. `k` vertices among
//! `g` take O(k + log C(g + k, k)) steps in all, where bisecting afresh or stepping one by one would not.

use super::jobs::Job;
use crate::hint::{keep_in_place, keep_loop_short};
use crate::plan::Action;
use crate::sort::compare::{Judge, Keys, known_order};
use crate::sort::count::Count;
use crate::storage::{Word, prefix};

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Writes the first `wanted` vertices of the job's one pair of runs, in order, and reads no more of either run.
    ///
    /// If the action only ranks, this writes instead the rank of each wanted vertex of the first run, and returns their
    /// number.
    #[inline(never)]
    pub(in crate::sort) fn merge_by_search(
        &mut self,
        job: &mut Job<'_, W>,
        wanted: impl Count,
    ) -> Option<usize> {
        let job = keep_in_place(job);
        let mut short = prefix(job.pairs.first, wanted.limit(usize::MAX));
        let mut long = prefix(job.pairs.rest, wanted.limit(usize::MAX));
        // How many vertices have been searched for, and how many others have been passed.
        let (mut placed, mut passed) = (0, 0);
        loop {
            if short.len() > long.len() && !job.action.places_on_path() {
                (short, long) = (long, short);
            }
            let before = match short {
                [] => long.len(),
                _ => self.count_before(short, long, job.action, job.path_start.widen() + passed)?,
            };
            let stretch = long.split_off(..before)?;
            if job.action.only_ranks() {
                passed += before;
            } else {
                for &vertex in prefix(stretch, wanted.after(placed + passed).limit(before)) {
                    *job.output.get_mut(placed + passed)? = vertex;
                    passed += 1;
                    // Stretches are short as a rule.
                    keep_loop_short();
                }
            }
            let rank = placed + passed;
            let Some(&vertex) = short
                .split_off_first()
                .filter(|_| !wanted.cuts_short(rank + 1))
            else {
                return Some(placed);
            };
            let (index, entry) = if job.action.only_ranks() {
                (placed, W::narrow(job.earlier.widen() + rank))
            } else {
                (rank, vertex)
            };
            *job.output.get_mut(index)? = entry;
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
            let window = self.records.of(vertex)?.window();
            let mut end = window.high;
            // The next vertex's window limits this one's too. Looking further ahead gains little.
            if let Some(&next) = short.get(1) {
                end = end.min(self.records.of(next)?.window().high);
            }
            high = high.min(end.widen().saturating_sub(path_start));
            low = high.min(window.low.widen().saturating_sub(path_start));
        }
        // About the median of the first gap, which is 0.69 times the mean.
        let mean_gap = (long.len() - low) / short.len();
        let skip = (mean_gap - mean_gap / 4).saturating_sub(1);
        while low < high {
            let probe = low + ((high - low - 1) / 2).min(skip);
            let other = *long.get(probe)?;
            if self.precedes_with_hints(other, vertex, action)? {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        Some(low)
    }

    /// Whether `a` comes before `b`: from their hints, if `action` reads those and they know, and else by a comparison.
    #[inline(always)]
    pub(super) fn precedes_with_hints(&mut self, a: W, b: W, action: Action) -> Option<bool> {
        let known = if action.compares_hints() {
            known_order(
                self.records.of(a)?,
                self.records.of(b)?,
                action.has_windows(),
            )
        } else {
            None
        };
        known.map_or_else(|| self.precedes(a, b), Some)
    }
}
