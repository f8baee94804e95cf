//! The type for a network: a list of exchanges.

use super::poset::{WirePoset, bits};
use crate::slice::candidates::Ranks;

/// Batcher's sort of 64 wires has 543 exchanges. It must fit, because pruning it for a selection may leave few enough
/// to use.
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

    /// Appends an exchange. Returns `false` if the network is full.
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

    /// Appends a network that was built for `part`. The field `part.index` maps its wires to the wires of `self`.
    /// Returns `false` if `network` is `None` or does not fit.
    pub(super) const fn append(&mut self, network: Option<Self>, part: &WirePoset) -> bool {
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

    /// Keeps only the exchanges that can affect the final items on the wires of those ranks.
    pub(super) const fn pruned_for(mut self, ranks: Ranks) -> Self {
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
