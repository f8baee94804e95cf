//! The paper's long-path lemma: once a part's vertices off the path are sorted, their places on the path can be found
//! in O(log e(G)).
//!
//! Because those vertices are sorted, each window also limits the neighbours. A vertex lies no earlier than the previous
//! one, and no later than the end of any later vertex's window. Its search covers what is left of its window.
//!
//! The search steps by about the expected gap, as in the algorithm of Hwang and Lin, and then bisects the last step.
//! After a few steps, the step grows with the distance covered. So a vertex costs O(1 + log step + log distance), and
//! `docs/algorithm.md` shows that both logarithms add up to O(log e(G)).

use super::PartSort;
use crate::hint::{PREDICTS_BRANCHES, keep_branch};
use crate::plan::{Action, Hints};
use crate::sort::compare::{KeyKind, Keys, VertexComparator};
use crate::sort::limit::Limit;
use crate::sort::merge::{Job, RunPairs};
use crate::storage::Word;

/// A step is at least the distance covered divided by this. A smaller value costs comparisons on evenly spread keys,
/// and a larger one costs them where the keys cluster.
const STEP_GROWTH: usize = 4;

impl<W: Word, K: Keys, M> PartSort<'_, W, K, M> {
    /// Whether the part's path has no edge to its other vertices, and is less than twice as long or as short. A linear
    /// merge of the two then takes O(log e(G)), and wastes almost no comparison.
    pub(super) fn is_balanced(&self) -> bool {
        let (path_len, others) = (self.part.path_end - self.part.path_start, self.part.others);
        self.part.hints != Hints::Windows && path_len / 2 < others && others / 2 < path_len
    }

    /// Merges the part's `path` with its sorted `others`, by the linear merge of `MergeSorter`.
    pub(super) fn merge_with_path(
        &mut self,
        path: &[W],
        others: &[W],
        output: &mut [W],
    ) -> Option<()> {
        let job = &mut Job {
            pairs: RunPairs {
                first: path,
                second_len: others.len(),
                rest: others,
            },
            output,
            action: Action::RANK,
            path_start: W::ZERO,
            earlier: W::ZERO,
        };
        let (items, comparator) = (self.comparator.keys.items(), &mut self.comparator);
        let has_integers = PREDICTS_BRANCHES && K::kind() != KeyKind::Other;
        if !has_integers || VertexComparator::merge_from_both_ends(items, comparator, job).is_none()
        {
            VertexComparator::merge(items, comparator, job);
        }
        (!self.comparator.keys.has_failed()).then_some(())
    }

    /// Returns the ranks of those of the sorted `vertices` that are among the first `wanted` of the part, which starts
    /// at `first_rank`. It writes them to `ranks`.
    #[inline(never)]
    pub(super) fn find_ranks<'r>(
        &mut self,
        vertices: &[W],
        ranks: &'r mut [W],
        first_rank: usize,
        wanted: impl Limit,
    ) -> Option<&'r [W]> {
        let (part, is_linear) = (&self.part, self.is_balanced());
        let window = |vertex: W| match part.hints {
            Hints::Windows => {
                let window = self.plan.records.of(vertex)?.window();
                Some((window.low.widen(), window.high.widen()))
            }
            _ => Some((0, part.path_end)),
        };
        // Until a vertex gets its rank, its entry holds the earliest end of its own window or any later vertex's.
        let (ranks, mut end) = (ranks.get_mut(..vertices.len())?, part.path_end);
        for (entry, &vertex) in ranks.iter_mut().zip(vertices).rev() {
            end = end.min(window(vertex)?.1);
            *entry = W::narrow(end);
            keep_branch();
        }
        // The vertices before `rivals_end` may lie in the window of the current one.
        let (mut low, mut rivals_end) = (part.path_start, 0);
        for (index, (entry, &vertex)) in ranks.iter_mut().zip(vertices).enumerate() {
            low = low.max(window(vertex)?.0);
            let (start, mut high) = (low, entry.widen());
            rivals_end = rivals_end.max(index + 1);
            while let Some(&later) = vertices.get(rivals_end)
                && window(later)?.0 <= high
            {
                rivals_end += 1;
            }
            // If all rivals share the window, the step is three quarters of the mean gap, which is close to the median
            // of the first gap. Otherwise many of them lie beyond it, and the gap is longer.
            let mean_gap = high.saturating_sub(low).checked_div(rivals_end - index)?;
            let step = match window(*vertices.get(rivals_end - 1)?)?.1 > high {
                true => 2 * mean_gap,
                false => mean_gap - mean_gap / 4,
            };
            let rank = loop {
                let rank = low - part.path_start + index;
                if wanted.is_less_than(rank + 1) {
                    return ranks.get(..index);
                } else if low >= high {
                    break rank;
                }
                let skip = match is_linear {
                    true => 0,
                    false => step.saturating_sub(1).max((low - start) / STEP_GROWTH),
                };
                let probe = low + wanted.minus(rank + 1).cap(skip.min((high - low - 1) / 2));
                let on_path = *self.plan.layout.get(probe)?;
                if self.comparator.precedes(on_path, vertex)? {
                    low = probe + 1;
                } else {
                    high = probe;
                }
            };
            *entry = W::narrow(first_rank + rank);
        }
        Some(ranks)
    }
}
