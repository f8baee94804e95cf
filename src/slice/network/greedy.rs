//! Builds a network by a greedy search over the inputs of zeroes and ones that agree with the partial order. Each input
//! is stored as the set of wires that hold a one.
//!
//! An exchange makes two inputs equal if they differ on exactly its two wires. Each round adds the exchange that does
//! so for the most pairs of inputs. The search ends when one input is left for each number of ones. That input is
//! sorted, because a sorted one was there from the start and no exchange changes it.

use super::exchanges::Network;
use super::poset::{MAX_WIRES, WirePoset};
use crate::slice::candidates::Ranks;

/// The search gives up if there are more inputs than this. The trade is the same as for [`MAX_PAIRS`].
const MAX_INPUTS: usize = 1024;
/// The search gives up if it would examine more pairs of inputs than this. Each round examines every pair with equally
/// many ones. This value keeps it to about a second of compile time, well below the point at which the compiler warns.
/// A higher one finds short networks for more graphs; time the build of `tests/slice` to see its cost. A lower one
/// would lengthen networks that programs assert.
const MAX_PAIRS: u32 = 250_000;

/// The inputs, grouped by their number of ones.
struct Inputs {
    sets: [u64; MAX_INPUTS],
    /// The group with `k` ones is `sets[starts[k]..ends[k]]`.
    starts: [usize; MAX_WIRES + 1],
    ends: [usize; MAX_WIRES + 1],
}

/// A network for those ranks, or `None` if the search would take too long.
pub(super) const fn build(poset: &WirePoset, ranks: Ranks) -> Option<Network> {
    // A network is monotone. So for each rank, it is enough to test the inputs with just enough ones to make that rank
    // a one, and those with one fewer.
    let (min_ones, max_ones) = (
        poset.len.saturating_sub(ranks.highest + 1),
        poset.len - ranks.lowest,
    );
    let Some(mut inputs) = Inputs::of(poset) else {
        return None;
    };
    let mut network = Network::EMPTY;
    let mut pairs = 0;
    loop {
        let round = inputs.pairs(min_ones, max_ones);
        if round == 0 {
            return Some(network);
        }
        pairs += round;
        // The remaining rounds take several times as long as this one, so give up early.
        if pairs + 3 * round > MAX_PAIRS {
            return None;
        }
        let (low, high) = inputs.best_exchange(min_ones, max_ones);
        if !network.push(low, high) {
            return None;
        }
        let mut ones = min_ones;
        while ones <= max_ones {
            inputs.exchange(ones, low, high);
            ones += 1;
        }
    }
}

impl Inputs {
    /// Lists all the inputs, or returns `None` if there are too many.
    const fn of(poset: &WirePoset) -> Option<Self> {
        // Go from the highest wire down. A wire may hold a one if all the wires that come after it do.
        let mut sets = [0_u64; MAX_INPUTS];
        let (mut count, mut wire) = (1, poset.len);
        while wire > 0 {
            wire -= 1;
            let after = poset.after(wire);
            let (mut set, without) = (0, count);
            while set < without {
                if sets[set] & after == after {
                    if count == MAX_INPUTS {
                        return None;
                    }
                    sets[count] = sets[set] | 1 << wire;
                    count += 1;
                }
                set += 1;
            }
        }
        let mut inputs = Self {
            sets,
            starts: [0; MAX_WIRES + 1],
            ends: [0; MAX_WIRES + 1],
        };
        let mut set = 0;
        while set < count {
            inputs.ends[sets[set].count_ones() as usize] += 1;
            set += 1;
        }
        let (mut ones, mut start) = (0, 0);
        while ones <= poset.len {
            let len = inputs.ends[ones];
            (inputs.starts[ones], inputs.ends[ones]) = (start, start);
            start += len;
            ones += 1;
        }
        set = 0;
        while set < count {
            let ones = sets[set].count_ones() as usize;
            inputs.sets[inputs.ends[ones]] = sets[set];
            inputs.ends[ones] += 1;
            set += 1;
        }
        Some(inputs)
    }

    /// The number of pairs of inputs within the groups from `ones` to `max_ones`.
    const fn pairs(&self, mut ones: usize, max_ones: usize) -> u32 {
        let mut pairs = 0;
        while ones <= max_ones {
            let len = (self.ends[ones] - self.starts[ones]) as u32;
            pairs += len * (len - 1) / 2;
            ones += 1;
        }
        pairs
    }

    /// The exchange that makes the most pairs of inputs equal. On a tie, it takes the one whose wires are furthest
    /// apart. Some group must have two or more inputs.
    const fn best_exchange(&self, mut ones: usize, max_ones: usize) -> (usize, usize) {
        let mut joined = [[0_u16; MAX_WIRES]; MAX_WIRES];
        let (mut best, mut best_score) = ((0, 0), 0);
        while ones <= max_ones {
            let (mut a, end) = (self.starts[ones], self.ends[ones]);
            while a < end {
                let (set, mut b) = (self.sets[a], a + 1);
                while b < end {
                    let difference = set ^ self.sets[b];
                    let upper = difference & (difference - 1);
                    if upper & (upper - 1) == 0 {
                        let (low, high) = (
                            difference.trailing_zeros() as usize,
                            upper.trailing_zeros() as usize,
                        );
                        joined[low][high] += 1;
                        let score = joined[low][high] as usize * MAX_WIRES + (high - low);
                        if score > best_score {
                            (best, best_score) = ((low, high), score);
                        }
                    } else if best_score == 0 {
                        // If no exchange makes a pair equal, one that moves a one to a higher wire still makes
                        // progress.
                        let low = difference.trailing_zeros() as usize;
                        let other = if set >> low & 1 == 1 {
                            self.sets[b]
                        } else {
                            set
                        };
                        (best, best_score) = ((low, (difference & other).ilog2() as usize), 1);
                    }
                    b += 1;
                }
                a += 1;
            }
            ones += 1;
        }
        best
    }

    /// Applies the exchange to one group, and removes the duplicates that result.
    const fn exchange(&mut self, ones: usize, low: usize, high: usize) {
        let both = 1 << low | 1 << high;
        let start = self.starts[ones];
        let mut set = start;
        while set < self.ends[ones] {
            if self.sets[set] & both == 1 << low {
                let exchanged = self.sets[set] ^ both;
                let mut other = start;
                while other < self.ends[ones] && self.sets[other] != exchanged {
                    other += 1;
                }
                if other < self.ends[ones] {
                    self.ends[ones] -= 1;
                    self.sets[set] = self.sets[self.ends[ones]];
                    continue;
                }
                self.sets[set] = exchanged;
            }
            set += 1;
        }
    }
}
