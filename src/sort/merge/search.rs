//! Merges by searching, as in the algorithm of Hwang and Lin. It is used for runs of very different lengths, and
//! wherever it saves comparisons.
//!
//! For each vertex of the shorter run, the search moves along the longer run in steps of about the expected gap, and
//! then does a binary search within the last step. Placing `k` vertices among `g` takes O(k + log C(g + k, k)) steps in
//! all. Neither a full binary search for each vertex nor a linear merge meets that bound.

use super::jobs::Job;
use crate::hint::{PREDICTS_BRANCHES, keep_in_place, keep_loop_short};
use crate::plan::Action;
use crate::sort::compare::{KeyKind, Keys, VertexComparator, order_from_hints};
use crate::sort::limit::Limit;
use crate::storage::{Word, prefix};

/// On a processor that predicts branches, a scan of [integers](super::integers) is quicker than a search if the mean gap
/// is below this. It mispredicts only once.
const MAX_SCAN_GAP: usize = 32;

impl<W: Word, K: Keys> VertexComparator<'_, W, K> {
    /// Merges the job's one pair of runs, and writes the first `wanted` vertices. It reads at most `wanted` of each
    /// run.
    ///
    /// If the action only ranks, this writes the rank of each wanted vertex of the first run instead, and returns how
    /// many ranks it wrote.
    #[inline(never)]
    pub(in crate::sort) fn merge_by_search(
        &mut self,
        job: &mut Job<'_, W>,
        wanted: impl Limit,
    ) -> Option<usize> {
        let job = keep_in_place(job);
        let mut short = prefix(job.pairs.first, wanted.cap(usize::MAX));
        let mut long = prefix(job.pairs.rest, wanted.cap(usize::MAX));
        // `placed` counts the vertices that were searched for, and `passed` counts the others that come before them.
        let (mut placed, mut passed) = (0, 0);
        loop {
            if short.len() > long.len() && !job.action.places_on_path() {
                (short, long) = (long, short);
            }
            let before = match short {
                [] => long.len(),
                _ => self.count_before(short, long, job.action, job.path_start.widen() + passed)?,
            };
            let segment = long.split_off(..before)?;
            if job.action.only_ranks() {
                passed += before;
            } else {
                for &vertex in prefix(segment, wanted.minus(placed + passed).cap(before)) {
                    *job.output.get_mut(placed + passed)? = vertex;
                    passed += 1;
                    // This loop usually copies only a few vertices.
                    keep_loop_short();
                }
            }
            let rank = placed + passed;
            let Some(&vertex) = short
                .split_off_first()
                .filter(|_| !wanted.is_less_than(rank + 1))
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

    /// Counts the vertices of `long` that come before the first vertex of `short`. If `long` is on the path, it starts
    /// at index `path_start` there.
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
        if PREDICTS_BRANCHES
            && K::kind() == KeyKind::Integer
            && (high - low) / MAX_SCAN_GAP < short.len()
        {
            return Some(low + self.scan(long.get(low..high)?, vertex)?);
        }
        // The step is three quarters of the mean gap. That is close to the median of the first gap, which is 0.69 times
        // the mean. A longer step costs comparisons in the binary search, and a shorter one takes more steps.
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

    /// Whether `a` comes before `b`. It makes a comparison unless `action` uses hints and they decide it.
    #[inline(always)]
    pub(super) fn precedes_with_hints(&mut self, a: W, b: W, action: Action) -> Option<bool> {
        let known = if action.compares_hints() {
            order_from_hints(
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
