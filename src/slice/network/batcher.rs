//! Builds a network from Batcher's odd-even merges of the runs in the partial order. It leaves out each exchange that
//! can never swap.

use super::exchanges::Network;
use super::poset::{MAX_WIRES, WirePoset, bits};

struct Builder {
    network: Network,
    len: usize,
    /// For each wire, a bit for each wire whose item cannot be larger after the exchanges so far, including itself.
    at_most: [u64; MAX_WIRES],
    /// Whether all the exchanges so far have fitted in `network`.
    all_fit: bool,
}

/// A network that sorts all the wires, or `None` if it is too long.
pub(super) const fn build(poset: &WirePoset) -> Option<Network> {
    sort_rows(poset, MAX_WIRES)
}

/// A network that sorts each row of `columns` consecutive wires, or `None` if it is too long.
pub(super) const fn sort_rows(poset: &WirePoset, columns: usize) -> Option<Network> {
    let mut builder = Builder {
        network: Network::EMPTY,
        len: poset.len,
        at_most: poset.before,
        all_fit: true,
    };
    let mut wire = 0;
    while wire < poset.len {
        builder.at_most[wire] |= 1 << wire;
        wire += 1;
    }
    wire = 0;
    while wire < poset.len {
        builder.sort(
            wire,
            if wire + columns < poset.len {
                wire + columns
            } else {
                poset.len
            },
        );
        wire += columns;
    }
    if builder.all_fit {
        Some(builder.network)
    } else {
        None
    }
}

impl Builder {
    /// Sorts the wires `start..end` by merge sort. It splits them at the boundary between runs that is nearest to the
    /// middle.
    const fn sort(&mut self, start: usize, end: usize) {
        let (mut middle, mut wire) = (start, start + 1);
        while wire < end {
            let starts_run = self.at_most[wire] >> (wire - 1) & 1 == 0;
            if starts_run && (2 * wire).abs_diff(start + end) < (2 * middle).abs_diff(start + end) {
                middle = wire;
            }
            wire += 1;
        }
        if middle > start {
            self.sort(start, middle);
            self.sort(middle, end);
            self.merge(start, middle, end);
        }
    }

    /// Merges two runs. Batcher's merge needs two runs of the same power-of-two length. So the first is treated as
    /// padded in front with minimal items, and the second as padded behind with maximal ones. No exchange would move
    /// the padding, so the exchanges that involve it are left out.
    const fn merge(&mut self, start: usize, middle: usize, end: usize) {
        let before = self.at_most;
        let longer = if middle - start > end - middle {
            middle - start
        } else {
            end - middle
        };
        let half = longer.next_power_of_two();
        let mut distance = half;
        while distance > 0 {
            let mut low = start;
            while low + distance < end {
                let padded = low + half - middle;
                if (padded & distance != 0) == (distance < half) {
                    self.exchange(low, low + distance);
                }
                low += 1;
            }
            distance /= 2;
        }
        self.mark_sorted(start, end, &before);
    }

    /// Adds an exchange, unless its items are already in order.
    const fn exchange(&mut self, low: usize, high: usize) {
        if self.at_most[high] >> low & 1 == 1 {
            return;
        }
        self.all_fit &= self.network.push(low, high);
        let (low_bit, high_bit) = (1 << low, 1 << high);
        let both = low_bit | high_bit;
        // The low wire gets the minimum, which is at most any item that was an upper bound of either wire. The high
        // wire gets the maximum, which is at most an item only if that was an upper bound of both.
        let mut wire = 0;
        while wire < self.len {
            if self.at_most[wire] & both == high_bit {
                self.at_most[wire] ^= both;
            }
            wire += 1;
        }
        let (a, b) = (self.at_most[low], self.at_most[high]);
        self.at_most[low] = a & b & !both | low_bit;
        self.at_most[high] = a | b | both;
    }

    /// Records that the wires `start..end` are sorted, which `exchange` alone cannot deduce. If `k` of them were at
    /// most some other wire before the merge, then the lowest `k` are now.
    const fn mark_sorted(&mut self, start: usize, end: usize, before: &[u64; MAX_WIRES]) {
        let merged = bits(start, end);
        let mut wire = start;
        while wire < self.len {
            let count = if wire < end {
                wire + 1 - start
            } else {
                (before[wire] & merged).count_ones() as usize
            };
            if count > 0 {
                self.at_most[wire] |= bits(start, start + count) | self.at_most[start + count - 1];
            }
            wire += 1;
        }
    }
}
