//! Finds the most balanced question in a merge of two chains, from exact probabilities.
//!
//! The merge works upwards from the smallest items. It asks only where the first two items of the *inserted* chain
//! belong among the items of the *target* chain, so the orders that remain are easy to count. With the first item
//! alone, the best question can be as unbalanced as 62 to 38, which wastes 4% of a question. Using a third item gained
//! nothing in a simulation.

use core::ops::Range;

use crate::inquiry::poset::MAX_VERTICES;

/// The weight of the lowest gap that the second item can be in. Its product with the length of a chain is at most 2³¹.
const FULL_WEIGHT: u32 = (1 << 31) / MAX_VERTICES as u32;

/// A question about the second item is chosen only if it is more balanced by one part in this many. Such a question
/// leaves two items partly placed, and the last questions about an item are the least balanced. A lower value passes
/// over well-balanced questions, and a higher value leaves more items partly placed. To fit it again, use the graphs of
/// two chains in `cargo xtask bench inquiry`.
const SECOND_ITEM_PENALTY: u64 = 64;

/// A merge in progress. Gap `g` is just below item `g` of the target chain.
pub struct MergeState {
    pub inserted_len: u32,
    pub target_len: u32,
    /// For each of the first two inserted items, the target items that it is unrelated to. The first range starts at 0.
    /// The later inserted items are only known to be above these two.
    pub unrelated: [Range<u32>; 2],
}

impl MergeState {
    /// Returns which of the first two inserted items to compare (0 or 1), and with which target item. O(n).
    pub fn best_question(&self) -> (usize, u32) {
        let [first, second] = &self.unrelated;
        if self.inserted_len == 1 {
            return (0, first.end / 2);
        }
        let gaps_for_first = |gap_of_second: u32| u64::from(gap_of_second.min(first.end) + 1);
        // These sums are numbers of possible orders, on the same scale as the weights.
        let (mut all, mut with_first_in_gap) = (0, 0);
        for (gap, weight) in self.weights() {
            all += weight * gaps_for_first(gap);
            with_first_in_gap += weight;
        }
        let (mut with_first_below, mut with_second_below) = (0, 0);
        let (mut best, mut min_cost) = ((0, 0), u64::MAX);
        for (gap, weight) in self.weights() {
            with_first_below += with_first_in_gap;
            with_second_below += weight * gaps_for_first(gap);
            with_first_in_gap -= weight;
            for (which, unrelated, below, penalty) in [
                (0, first, with_first_below, 0),
                (1, second, with_second_below, all / SECOND_ITEM_PENALTY),
            ] {
                let cost = all.abs_diff(2 * below) + penalty;
                if unrelated.contains(&gap) && cost < min_cost {
                    (best, min_cost) = ((which, gap), cost);
                }
            }
            if 2 * with_second_below >= all {
                break;
            }
        }
        best
    }

    /// Yields each gap from 0 on, with its weight: the number of ways to place the later inserted items if the second
    /// item is in that gap.
    ///
    /// With `k` later items and `r` target items above the gap, that number is `k + r` choose `k`. Only the ratios
    /// matter, and the ratio from one gap to the next is `r / (k + r)`. The iterator ends where the weights round to
    /// zero.
    fn weights(&self) -> impl Iterator<Item = (u32, u64)> {
        let (unrelated, mut next) = (&self.unrelated[1], FULL_WEIGHT);
        (0..unrelated.end + 1).map_while(move |gap| {
            if gap < unrelated.start {
                return Some((gap, 0));
            }
            let (weight, above) = (next, self.target_len - gap);
            let both = (self.inserted_len - 2 + above).max(1);
            next = (weight * above + (both - 1) / 2) / both;
            (weight > 0).then_some((gap, weight.into()))
        })
    }
}
