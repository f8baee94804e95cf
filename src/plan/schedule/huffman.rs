//! The order in which a part's chains are merged: a Huffman tree, which minimizes the total length of the merges.
//!
//! Huffman's algorithm takes the chains from shortest to longest, uses its own results in the order in which it made
//! them, and finishes each tier (level) of the tree before the next. So a sort needs no stack: it reads the chains and
//! each tier from front to back.

use crate::plan::format::Source;
use crate::storage::prefix_sums;

/// Describes one of the two sorted runs that a merge reads.
#[derive(Clone, Copy)]
pub(super) struct MergeInput {
    pub(super) source: Source,
    pub(super) len: u32,
    /// The index of the run among those of its source.
    pub(super) index: usize,
}

/// The runs that are still to be merged, in two queues: the chains, and the results of earlier merges.
pub(super) struct RunQueues<'a> {
    /// The lengths of the chains, in ascending order.
    chains: &'a [u32],
    /// The length of each merge's result.
    merged: &'a mut [u32],
    chains_taken: usize,
    merged_taken: usize,
    /// How many merges have been made.
    pub(super) made: usize,
    /// How many merges there will be in total.
    pub(super) merges: usize,
    /// How many of the first merges each sort four single vertices.
    pub(super) fours: usize,
}

impl<'a> RunQueues<'a> {
    /// There is at least one chain, and `merged` is scratch memory as long as `chains`.
    pub(super) const fn new(chains: &'a [u32], merged: &'a mut [u32], use_fours: bool) -> Self {
        let mut singles = 0;
        while use_fours && singles < chains.len() && chains[singles] == 1 {
            singles += 1;
        }
        let fours = singles / 4;
        Self {
            chains,
            merged,
            chains_taken: 0,
            merged_taken: 0,
            made: 0,
            merges: chains.len() - 1 - 2 * fours,
            fours,
        }
    }

    /// Writes each merge's distance from the root of the tree to `tier`, and resets the queues.
    pub(super) const fn measure_tiers(&mut self, tier: &mut [u32]) {
        while self.made < self.fours {
            self.take_four();
        }
        while self.made < self.merges {
            let mut child = self.merged_taken;
            self.merge_shortest();
            while child < self.merged_taken {
                tier[child] = self.made as u32 - 1;
                child += 1;
            }
        }
        // Each entry except the last now holds the index of its parent. The parent's own entry has become a tier by the
        // time it is read.
        let mut merge = self.merges.saturating_sub(1);
        tier[merge] = 0;
        while merge > 0 {
            merge -= 1;
            tier[merge] = tier[tier[merge] as usize] + 1;
        }
        (self.chains_taken, self.merged_taken, self.made) = (0, 0, 0);
    }

    /// Makes a run of the next four single vertices.
    pub(super) const fn take_four(&mut self) {
        self.chains_taken += 4;
        self.add(4);
    }

    #[inline(always)]
    pub(super) const fn merge_shortest(&mut self) -> (MergeInput, MergeInput) {
        let (first, second) = (self.take_shortest(), self.take_shortest());
        self.add(first.len + second.len);
        (first, second)
    }

    const fn add(&mut self, len: u32) {
        self.merged[self.made] = len;
        self.made += 1;
    }

    const fn take_shortest(&mut self) -> MergeInput {
        let from_chains = self.chains_taken < self.chains.len()
            && (self.merged_taken == self.made
                || self.chains[self.chains_taken] <= self.merged[self.merged_taken]);
        if from_chains {
            self.chains_taken += 1;
            MergeInput {
                source: Source::Others,
                len: self.chains[self.chains_taken - 1],
                index: self.chains_taken - 1,
            }
        } else {
            self.merged_taken += 1;
            MergeInput {
                source: Source::Merged,
                len: self.merged[self.merged_taken - 1],
                index: self.merged_taken - 1,
            }
        }
    }
}

/// A counting sort. Writes the indices of the nonzero `sizes` to `order`, and returns their number. Smaller sizes come
/// first, and among equal sizes, larger indices come first. `bucket_end` must hold a zero for each size up to the
/// largest.
pub(super) const fn order_by_size(
    sizes: &[u32],
    bucket_end: &mut [u32],
    order: &mut [u32],
) -> usize {
    let (mut index, mut count) = (0, 0);
    while index < sizes.len() {
        if sizes[index] > 0 {
            bucket_end[sizes[index] as usize - 1] += 1;
            count += 1;
        }
        index += 1;
    }
    prefix_sums(bucket_end);
    index = 0;
    while index < sizes.len() {
        if sizes[index] > 0 {
            let end = &mut bucket_end[sizes[index] as usize - 1];
            *end -= 1;
            order[*end as usize] = index as u32;
        }
        index += 1;
    }
    count
}
