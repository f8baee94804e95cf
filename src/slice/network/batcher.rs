//! Batcher's odd-even merges of the order's runs, less the exchanges that are known not to act.

use super::exchanges::Network;
use super::poset::{Poset, WIRES, bits};

struct Builder {
    network: Network,
    len: usize,
    /// For each wire, the wires that are known to be no greater after the exchanges so far, itself included.
    at_most: [u64; WIRES],
    has_room: bool,
}

pub(super) const fn build(poset: &Poset) -> Option<Network> {
    sort_rows(poset, WIRES)
}

/// Sorts each stretch of `columns` wires.
pub(super) const fn sort_rows(poset: &Poset, columns: usize) -> Option<Network> {
    let mut builder = Builder {
        network: Network::EMPTY,
        len: poset.len,
        at_most: poset.before,
        has_room: true,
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
    if builder.has_room {
        Some(builder.network)
    } else {
        None
    }
}

impl Builder {
    /// Splits the wires where a run ends nearest to their middle.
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

    /// The merge of two runs whose length is a power of two, as if the first were padded in front with least items and
    /// the second behind with greatest ones. No exchange moves those, so theirs are left out.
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
        self.note_sorted(start, end, &before);
    }

    const fn exchange(&mut self, low: usize, high: usize) {
        if self.at_most[high] >> low & 1 == 1 {
            return;
        }
        self.has_room &= self.network.push(low, high);
        let (low_bit, high_bit) = (1 << low, 1 << high);
        let both = low_bit | high_bit;
        // The lesser is no greater than what either was, and the greater than what both were.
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

    /// Adds what single exchanges do not show: the wires are now in order, so if `k` of them were known to be no
    /// greater than some other wire, the lowest `k` are.
    const fn note_sorted(&mut self, start: usize, end: usize, before: &[u64; WIRES]) {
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
