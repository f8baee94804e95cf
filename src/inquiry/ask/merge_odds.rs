//! The most even question in a merge of two chains, from exact odds.
//!
//! The merge works upwards from the least items. It asks only where the first two items of the *moving* chain fall
//! among the items of the *fixed* chain, so the orders that remain are easy to count. With the first item alone, the best
//! question can be as uneven as 62 to 38, which wastes 4% of it. A third item gained nothing in simulation.

use core::ops::Range;

use crate::inquiry::known::MAX_VERTICES;

/// The weight of the second item's lowest gap. Times the length of a chain, it fits in 31 bits.
const FULL_WEIGHT: u32 = (1 << 31) / MAX_VERTICES as u32;

/// A question about the second item has to be more even by one part in this many. It leaves two items half placed, and
/// the last questions about an item are the least even. To fit it again, count the questions that merge two chains.
const SECOND_ITEM_PENALTY: u64 = 64;

/// A merge in progress. Gap `g` lies just below item `g` of the fixed chain.
pub struct MergeOdds {
    pub moving_len: u32,
    pub fixed_len: u32,
    /// For each of the first two moving items, the fixed items that it is unrelated to. The first range starts at 0.
    /// Of the later moving items it is only known that they lie above these two.
    pub unrelated: [Range<u32>; 2],
}

impl MergeOdds {
    /// Which of the first two moving items to compare (0 or 1), and with which fixed item. O(n).
    pub fn best_question(&self) -> (usize, u32) {
        let [first, second] = &self.unrelated;
        if self.moving_len == 1 {
            return (0, first.end / 2);
        }
        let gaps_for_first = |gap_of_second: u32| u64::from(gap_of_second.min(first.end) + 1);
        // Each of these counts orders, on the scale of the weights.
        let (mut all, mut with_first_in_gap) = (0, 0);
        for (gap, weight) in self.weights() {
            all += weight * gaps_for_first(gap);
            with_first_in_gap += weight;
        }
        let (mut with_first_below, mut with_second_below) = (0, 0);
        let (mut best, mut least_cost) = ((0, 0), u64::MAX);
        for (gap, weight) in self.weights() {
            with_first_below += with_first_in_gap;
            with_second_below += weight * gaps_for_first(gap);
            with_first_in_gap -= weight;
            for (which, open, below, penalty) in [
                (0, first, with_first_below, 0),
                (1, second, with_second_below, all / SECOND_ITEM_PENALTY),
            ] {
                let cost = all.abs_diff(2 * below) + penalty;
                if open.contains(&gap) && cost < least_cost {
                    (best, least_cost) = ((which, gap), cost);
                }
            }
            if 2 * with_second_below >= all {
                break;
            }
        }
        best
    }

    /// Each gap from 0, weighted by the ways to place the later moving items if the second lies in it.
    ///
    /// With `k` later items and `r` fixed items above the gap, there are `k + r` choose `k` ways. Only the ratios matter,
    /// and from one gap to the next the ratio is `r / (k + r)`. It stops where the weights round to zero.
    fn weights(&self) -> impl Iterator<Item = (u32, u64)> {
        let (open, mut next) = (&self.unrelated[1], FULL_WEIGHT);
        (0..open.end + 1).map_while(move |gap| {
            if gap < open.start {
                return Some((gap, 0));
            }
            let (weight, above) = (next, self.fixed_len - gap);
            let both = (self.moving_len - 2 + above).max(1);
            next = (weight * above + (both - 1) / 2) / both;
            (weight > 0).then_some((gap, weight.into()))
        })
    }
}
