//! Splits a part that has masks into groups of connected components.
//!
//! Masks decide most comparisons within a narrow component, but none between two components. In a single tournament,
//! chains of different components would meet near the leaves, and every node above them would need a real comparison.
//! So each group is sorted on its own first, and a last pass through the heap merges the groups. The number of groups
//! is bounded, so that pass takes O(1) per vertex.

use heapless::Vec;

use crate::plan::{Part, Tables};
use crate::storage::Word;

/// The largest number of groups. More groups keep more components apart, which saves comparisons, but each takes a word
/// of stack. `cargo xtask bench counts` and `cargo xtask bench footprint` show the two effects.
const MAX_GROUPS: usize = 16;

/// Consecutive ranges of the topological ranks of a part's vertices off the path. Each chain lies within one range.
pub(super) struct Groups<W> {
    /// The rank at which the first group starts.
    pub(super) lowest_rank: usize,
    /// The number of vertices in each group. If there are several, each has at least 2, and at least `1 / MAX_GROUPS`
    /// of all.
    pub(super) lengths: Vec<W, MAX_GROUPS>,
}

impl<W: Word> Groups<W> {
    /// Finds the groups of a part that has masks, where the ranks of each component are consecutive. `scratch` must
    /// have room for the part's vertices off the path, and the time is linear in their number.
    #[inline(never)]
    pub(super) fn of(plan: &Tables<'_, W>, part: &Part, scratch: &mut [W]) -> Option<Self> {
        let rank = |vertex: Option<&W>| Some(plan.records.of(*vertex?)?.rank().widen());
        let mut lowest_rank = usize::MAX;
        part.for_each_chain(plan, &mut |chain, _| {
            lowest_rank = lowest_rank.min(rank(chain.first()).unwrap_or(usize::MAX));
        })?;
        // For each chain, the entry for its first rank holds its last rank. Both are relative to `lowest_rank`.
        let last_ranks = scratch.get_mut(..part.others)?;
        last_ranks.fill(W::ZERO);
        part.for_each_chain(plan, &mut |chain, _| {
            if let (Some(first), Some(last)) = (rank(chain.first()), rank(chain.last()))
                && let Some(entry) = last_ranks.get_mut(first - lowest_rank)
            {
                *entry = W::narrow(last - lowest_rank);
            }
        })?;

        let min_len = part.others.div_ceil(MAX_GROUPS).max(2);
        let (mut lengths, mut start, mut reach) = (Vec::new(), 0, W::ZERO);
        for (index, &last) in last_ranks.iter().enumerate() {
            reach = reach.max(last);
            let end = index + 1;
            if reach.widen() <= index && end - start >= min_len && part.others - end >= min_len {
                lengths.push(W::narrow(end - start)).ok()?;
                start = end;
            }
        }
        lengths.push(W::narrow(part.others - start)).ok()?;
        Some(Self {
            lowest_rank,
            lengths,
        })
    }
}
