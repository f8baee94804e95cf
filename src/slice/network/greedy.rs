//! A search over the inputs of zeroes and ones that agree with the order, each kept as the set of wires with a one.
//!
//! An exchange makes two inputs the same if they differ on just its wires. The search adds the exchange that does so
//! for the most pairs, until one input is left for each number of ones. That one is sorted, since a sorted input was
//! there from the start and no exchange changes it.

use super::exchanges::Network;
use super::poset::{Poset, WIRES};
use crate::slice::candidates::Ranks;

const MOST_INPUTS: usize = 1024;
/// The search looks at every pair of inputs with equally many ones, in every round. This holds it to a second or so
/// of the compiler's time, and well below the point at which the compiler warns.
const MOST_PAIRS: u32 = 250_000;

/// The inputs, grouped by their number of ones.
struct Inputs {
    sets: [u64; MOST_INPUTS],
    /// The group with `k` ones is `sets[starts[k]..ends[k]]`.
    starts: [usize; WIRES + 1],
    ends: [usize; WIRES + 1],
}

/// `None` if the search would take too long.
pub(super) const fn build(poset: &Poset, ranks: Ranks) -> Option<Network> {
    // A network's outputs only rise with its inputs, so one rank is settled by the inputs at which it turns to one.
    let (fewest, most) = (
        poset.len.saturating_sub(ranks.highest + 1),
        poset.len - ranks.lowest,
    );
    let Some(mut inputs) = Inputs::of(poset) else {
        return None;
    };
    let mut network = Network::EMPTY;
    let mut pairs = 0;
    loop {
        let round = inputs.pairs(fewest, most);
        if round == 0 {
            return Some(network);
        }
        pairs += round;
        // The rounds to come take several times as long as this one.
        if pairs + 3 * round > MOST_PAIRS {
            return None;
        }
        let (low, high) = inputs.best_exchange(fewest, most);
        if !network.push(low, high) {
            return None;
        }
        let mut ones = fewest;
        while ones <= most {
            inputs.exchange(ones, low, high);
            ones += 1;
        }
    }
}

impl Inputs {
    const fn of(poset: &Poset) -> Option<Self> {
        // From the highest wire down, a wire may hold a one if all those after it do.
        let mut sets = [0_u64; MOST_INPUTS];
        let (mut count, mut wire) = (1, poset.len);
        while wire > 0 {
            wire -= 1;
            let after = poset.after(wire);
            let (mut set, without) = (0, count);
            while set < without {
                if sets[set] & after == after {
                    if count == MOST_INPUTS {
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
            starts: [0; WIRES + 1],
            ends: [0; WIRES + 1],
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

    const fn pairs(&self, mut ones: usize, most: usize) -> u32 {
        let mut pairs = 0;
        while ones <= most {
            let len = (self.ends[ones] - self.starts[ones]) as u32;
            pairs += len * (len - 1) / 2;
            ones += 1;
        }
        pairs
    }

    /// There must be a group of two or more. Ties go to the longest exchange.
    const fn best_exchange(&self, mut ones: usize, most: usize) -> (usize, usize) {
        let mut joined = [[0_u16; WIRES]; WIRES];
        let (mut best, mut best_score) = ((0, 0), 0);
        while ones <= most {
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
                        let score = joined[low][high] as usize * WIRES + (high - low);
                        if score > best_score {
                            (best, best_score) = ((low, high), score);
                        }
                    } else if best_score == 0 {
                        // If no exchange joins any, one that moves a one up still makes progress.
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

    /// Applies the exchange to one group, and drops the inputs that it makes the same as others.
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
