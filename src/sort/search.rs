//! Merging by search, after Hwang and Lin: for runs of very different lengths, and wherever each comparison counts.
//!
//! Each vertex of the shorter run strides along the longer by about the expected gap, then bisects. `k` vertices among
//! `g` take O(k + log C(g + k, k)) steps in all, where bisecting afresh or stepping one by one would not.

use core::hint::black_box;

use super::count::Count;
use super::judge::{Judge, Masked, order_of_windows};
use super::keys::Keys;
use crate::plan::Action;
use crate::storage::{Word, prefix};

/// Two sorted runs.
pub(super) struct Runs<'a, W> {
    pub(super) first: &'a [W],
    pub(super) second: &'a [W],
    /// If `second` is a stretch of the path, its index there.
    pub(super) path_start: usize,
}

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Writes the first `wanted` vertices of both runs in order.
    ///
    /// If the action only ranks, writes instead how many vertices precede each of `first`, given that `earlier` precede
    /// both runs. Returns how many of `first` are among the wanted.
    #[inline(never)]
    pub(super) fn merge_by_search(
        &mut self,
        runs: Runs<'_, W>,
        output: &mut [W],
        action: Action,
        (earlier, wanted): (usize, impl Count),
    ) -> Option<usize> {
        let mut short = prefix(runs.first, wanted.limit(usize::MAX));
        let mut long = prefix(runs.second, wanted.limit(usize::MAX));
        let (mut passed, mut placed) = (0, 0);
        loop {
            if short.len() > long.len() && !action.places_on_path() {
                (short, long) = (long, short);
            }
            let before = match short {
                [] => long.len(),
                _ => self.count_before(short, long, action, runs.path_start + passed)?,
            };
            let stretch = long.split_off(..before)?;
            if !action.only_ranks() {
                for (index, &vertex) in
                    prefix(stretch, wanted.after(passed + placed).limit(usize::MAX))
                        .iter()
                        .enumerate()
                {
                    *output.get_mut(passed + placed + index)? = vertex;
                    // Stretches are short as a rule, so keep this from becoming a call to `memcpy`.
                    black_box(());
                }
            }
            passed += before;
            let rank = passed + placed;
            let (Some(&vertex), 1) = (short.split_off_first(), wanted.after(rank).limit(1)) else {
                return Some(placed);
            };
            if action.only_ranks() {
                *output.get_mut(placed)? = W::narrow(earlier + rank);
            } else {
                *output.get_mut(rank)? = vertex;
            }
            placed += 1;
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
