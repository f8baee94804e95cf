//! The words that hold the heap's trees. A sort writes each of them before it reads it.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::flat::NODE_WORDS;
use super::large;
use super::leaf::LEAF_LEN;
use crate::Error;

/// The most chains that are pushed whole, and about the most leaves of loose vertices in a flat tournament.
pub(super) const MAX_CHAINS: usize = 256;
/// More loose vertices than this are sorted with the index.
pub(super) const MAX_FLAT_LEN: usize = MAX_CHAINS * LEAF_LEN;
/// The words that the leaves of the long chains keep while the index runs.
pub(super) const CHAIN_WORDS: usize = NODE_WORDS * MAX_CHAINS;

/// The words for a part of up to `len` vertices off the path. It is at most `3 len`, and never falls as `len` grows.
pub(in crate::sort) const fn words_for(len: usize) -> usize {
    if len > MAX_FLAT_LEN {
        // That also holds a flat tournament of all long chains and `MAX_FLAT_LEN` loose vertices.
        const { assert!(large::words_for(MAX_FLAT_LEN + 1) >= 3 * CHAIN_WORDS) };
        return CHAIN_WORDS + large::words_for(len);
    }
    // All leaves but one have at least two vertices, and at least `len / MAX_CHAINS` on average.
    let max_nodes = 2 * MAX_CHAINS + 1;
    NODE_WORDS * if len < max_nodes { len } else { max_nodes }
}

/// At least [`words_for`] words, inline, borrowed or allocated.
pub(in crate::sort) trait Memory<W> {
    /// The most vertices in a part, if that is a constant.
    const CAPACITY: Option<usize> = None;
    /// Whether a part can be large enough for the index. If it cannot, the index's code is not linked.
    const MAY_NEED_INDEX: bool = !matches!(Self::CAPACITY, Some(..=MAX_FLAT_LEN));

    fn words(&mut self) -> &mut [W];

    /// Allocates, if this memory can. Other memory already has room for its sorter's capacity.
    fn grow_to(&mut self, _words: usize) -> Result<(), Error> {
        Ok(())
    }
}

impl<const N: usize> Memory<u16> for [[u16; NODE_WORDS]; N] {
    const CAPACITY: Option<usize> = Some(N);

    #[inline]
    fn words(&mut self) -> &mut [u16] {
        const { assert!(words_for(N).div_ceil(NODE_WORDS) <= N) };
        self.as_flattened_mut()
    }
}

impl Memory<u32> for &mut [u32] {
    #[inline]
    fn words(&mut self) -> &mut [u32] {
        self
    }
}

#[cfg(feature = "alloc")]
impl Memory<u32> for Vec<u32> {
    fn grow_to(&mut self, words: usize) -> Result<(), Error> {
        crate::storage::try_grow(self, words, 0)
    }

    #[inline]
    fn words(&mut self) -> &mut [u32] {
        self
    }
}
