//! Placing the items of a short run in a long one, after Hwang and Lin.
//!
//! Each search strides ahead by about the expected gap, then bisects. `k` items in `g` take O(k + log C(g + k, k))
//! steps in all, where bisecting afresh or stepping one by one would not.

use super::judge::Judge;
use super::keys::Keys;
use crate::plan::Hints;
use crate::storage::{Word, prefix, suffix};

/// About the median of the first gap, when `short` items fall at random among `long`: 0.69 times the mean.
#[inline]
pub(super) fn stride(long: usize, short: usize) -> usize {
    let mean = long.checked_div(short).unwrap_or(0);
    (mean - mean / 4).max(1)
}

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// How many vertices of the sorted `run` come before `vertex`.
    #[inline(never)]
    pub(super) fn count_before(
        &mut self,
        run: &[W],
        vertex: W,
        stride: usize,
        hints: Hints,
    ) -> Result<usize, K::Error> {
        let Some(item) = self.item(vertex) else {
            return Ok(0);
        };
        let (mut low, mut high) = (0, run.len());
        while low < high {
            let probe = low + ((high - low - 1) / 2).min(stride - 1);
            let Some(other) = run.get(probe).and_then(|&other| self.item(other)) else {
                break;
            };
            if self.precedes(other, item, hints)? {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        Ok(low)
    }

    /// Ranks the sorted `others` among `path[start..]`, which has `first_rank` vertices before it. Stops at the first
    /// rank that reaches `end_rank`, and returns how many it wrote.
    ///
    /// On entry, `ranks` holds for each vertex an index on the path that it is known not to pass.
    #[inline(always)]
    pub(super) fn place(
        &mut self,
        (others, ranks): (&[W], &mut [W]),
        (path, start): (&[W], usize),
        (first_rank, end_rank): (usize, usize),
        windows: bool,
    ) -> Result<usize, K::Error> {
        let (mut passed, mut placed) = (start, 0);
        for (&vertex, rank) in others.iter().zip(ranks) {
            if windows && let Some(&[_, low, _]) = self.record(vertex) {
                passed = passed.max(low.widen());
            }
            let stride = stride(path.len().saturating_sub(passed), others.len() - placed);
            let candidates = suffix(prefix(path, rank.widen()), passed);
            passed += self.count_before(candidates, vertex, stride, Hints::None)?;
            let found = first_rank + (passed - start) + placed;
            if found >= end_rank {
                break;
            }
            *rank = W::narrow(found);
            placed += 1;
        }
        Ok(placed)
    }
}
