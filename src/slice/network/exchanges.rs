//! A list of exchanges.

use super::poset::{Poset, bits};
use crate::slice::candidates::Ranks;

/// Enough for Batcher's sort of 64 wires, of which a selection may keep few.
const CAPACITY: usize = 544;

/// Two wires, with `low < high`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exchange {
    low: u8,
    high: u8,
}

impl Exchange {
    #[inline(always)]
    pub(crate) const fn wires(self) -> (usize, usize) {
        (self.low as usize, self.high as usize)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Network {
    exchanges: [Exchange; CAPACITY],
    len: usize,
}

impl Network {
    pub(crate) const EMPTY: Self = Self {
        exchanges: [Exchange { low: 0, high: 0 }; CAPACITY],
        len: 0,
    };

    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    pub(super) const fn get(&self, index: usize) -> Option<Exchange> {
        if index < self.len {
            Some(self.exchanges[index])
        } else {
            None
        }
    }

    /// Says whether there was room.
    pub(super) const fn push(&mut self, low: usize, high: usize) -> bool {
        if self.len == CAPACITY {
            return false;
        }
        self.exchanges[self.len] = Exchange {
            low: low as u8,
            high: high as u8,
        };
        self.len += 1;
        true
    }

    /// Adds a network that was made for `part`, whose indices are wires of this one. Says whether there was such a
    /// network, and room for it.
    pub(super) const fn append(&mut self, network: Option<Self>, part: &Poset) -> bool {
        let Some(network) = &network else {
            return false;
        };
        let mut index = 0;
        while let Some(Exchange { low, high }) = network.get(index)
            && self.push(
                part.index[low as usize] as usize,
                part.index[high as usize] as usize,
            )
        {
            index += 1;
        }
        index == network.len
    }

    /// Only the exchanges on which the last values of the wires of those ranks depend.
    pub(super) const fn feeding(mut self, ranks: Ranks) -> Self {
        let mut needed = bits(ranks.lowest, ranks.highest + 1);
        let (mut index, mut first_kept) = (self.len, self.len);
        while index > 0 {
            index -= 1;
            let exchange = self.exchanges[index];
            let wires = 1 << exchange.low | 1 << exchange.high;
            if needed & wires != 0 {
                needed |= wires;
                first_kept -= 1;
                self.exchanges[first_kept] = exchange;
            }
        }
        self.len -= first_kept;
        while index < self.len {
            self.exchanges[index] = self.exchanges[first_kept + index];
            index += 1;
        }
        self
    }
}
