//! Merging by search, after Hwang and Lin: for runs of very different lengths, and wherever each comparison counts.
//!
//! Each vertex of the shorter run strides along the longer by about the expected gap, then bisects. `k` vertices among
//! `g` take O(k + log C(g + k, k)) steps in all, where bisecting afresh or stepping one by one would not.

use core::convert::Infallible;
use core::hint::black_box;

use super::count::Count;
use super::judge::{Judge, known_order};
use super::kernel::Pairs;
use super::keys::Keys;
use super::steps::Step;
use crate::plan::Action;
use crate::storage::{Word, prefix};

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Writes the first `wanted` vertices of the step's one pair of runs, in order, and reads no more of either run.
    ///
    /// If the action only ranks, this writes instead the rank of each wanted vertex of the first run. Either way the
    /// step's output is left as the room that was not written.
    #[inline(never)]
    pub(super) fn merge_by_search(
        &mut self,
        step: &mut Step<'_, W>,
        mut wanted: impl Count,
    ) -> Option<Infallible> {
        let Step {
            pairs: Pairs { first, rest, .. },
            output,
            action,
            path_start,
            earlier,
        } = step;
        let (mut short, mut long) = (
            prefix(first, wanted.limit(usize::MAX)),
            prefix(rest, wanted.limit(usize::MAX)),
        );
        loop {
            if short.len() > long.len() && !action.places_on_path() {
                (short, long) = (long, short);
            }
            let vertex = short.split_off_first();
            let mut before = long.len();
            if let Some(&vertex) = vertex {
                let mut window = [0, long.len()];
                if action.places_on_path() && action.has_windows() {
                    // The next vertex's window limits this one's too. Looking further ahead gains little.
                    let (&[_, low, high], next) = (
                        self.record(vertex)?,
                        self.record(*short.first().unwrap_or(&vertex))?,
                    );
                    window[0] = low.widen().saturating_sub(*path_start);
                    window[1] = high
                        .min(next[2])
                        .widen()
                        .saturating_sub(*path_start)
                        .min(long.len());
                }
                // About the median of the first gap, which is 0.69 times the mean.
                let mean_gap = long.len().wrapping_sub(window[0]) / (short.len() + 1);
                let skip = (mean_gap - mean_gap / 4).saturating_sub(1);
                before = self.count_before(long, window, skip, vertex, *action)?;
            }
            let stretch = long.split_off(..before)?;
            *path_start += before;
            *earlier += before;
            if !action.only_ranks() {
                for &vertex in prefix(stretch, wanted.limit(before)) {
                    *output.split_off_first_mut()? = vertex;
                    // Stretches are short as a rule, so keep this from becoming a call to `memcpy`.
                    black_box(());
                }
            }
            wanted = wanted.after(before);
            let &vertex = vertex.filter(|_| !wanted.cuts_short(1))?;
            *output.split_off_first_mut()? = if action.only_ranks() {
                W::narrow(*earlier)
            } else {
                vertex
            };
            *earlier += 1;
            wanted = wanted.after(1);
        }
    }

    /// How many vertices of `run` come before `vertex`, given that it is from `low` to `high`. No probe skips more than
    /// `skip` vertices.
    #[inline(always)]
    fn count_before(
        &mut self,
        run: &[W],
        [mut low, mut high]: [usize; 2],
        skip: usize,
        vertex: W,
        action: Action,
    ) -> Option<usize> {
        while low < high {
            let probe = low + ((high - low - 1) / 2).min(skip);
            let other = *run.get(probe)?;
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
        Some(low.min(run.len()))
    }
}
