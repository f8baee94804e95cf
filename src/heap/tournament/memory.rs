//! The memory of a tournament's trees. They share one array of words, because stable Rust cannot give an array a length
//! that is a fraction of `N`.

use super::index::{NODE_WORDS, Node, TAG_WORDS, Tags};
use super::main_tree::width_for;
use crate::heap::tuning::Tuning;

/// The arrays of a tournament. `tags` and `nodes` are empty if it is too small ever to have an index.
pub struct Trees<'a, W> {
    pub(super) winners: &'a mut [W],
    pub(super) tags: &'a mut [Tags<W>],
    pub(super) nodes: &'a mut [Node<W>],
}

/// The number of leaves that need memory in the index, which is either all of them or 0.
const fn indexed<P: Tuning>(leaves: usize) -> usize {
    if leaves > P::FLAT_LEAVES { leaves } else { 0 }
}

/// The number of words that the trees over `leaves` leaves take.
pub const fn tree_words<P: Tuning>(leaves: usize) -> usize {
    let index = indexed::<P>(leaves).saturating_mul(TAG_WORDS + 2 * NODE_WORDS);
    index.saturating_add(if leaves == 0 { 0 } else { width_for(leaves) })
}

impl<'a, W: Copy> Trees<'a, W> {
    /// `words` must be at least [`tree_words`] long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<P: Tuning>(words: &'a mut [W], leaves: usize) -> Self {
        let indexed = indexed::<P>(leaves);
        let (winners, rest) = words.split_at_mut(width_for(leaves).min(words.len()));
        let (tags, nodes) = rest.split_at_mut(indexed * TAG_WORDS);
        Self {
            winners,
            tags: tags.as_chunks_mut().0,
            nodes: &mut nodes.as_chunks_mut().0[..2 * indexed],
        }
    }

    /// Like [`new`](Self::new), where it is known at compile time that there are too few leaves for an index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn flat(words: &'a mut [W], leaves: usize) -> Self {
        Self {
            winners: &mut words[..width_for(leaves)],
            tags: &mut [],
            nodes: &mut [],
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reborrow(&mut self) -> Trees<'_, W> {
        Trees {
            winners: self.winners,
            tags: self.tags,
            nodes: self.nodes,
        }
    }

    /// Copies the contents of `other`. Both must have room for the leaves that are in use.
    #[cfg(feature = "alloc")]
    pub fn copy_from(&mut self, other: &Trees<'_, W>) {
        use crate::heap::copy_prefix;
        copy_prefix(self.winners, other.winners);
        copy_prefix(self.tags, other.tags);
        copy_prefix(self.nodes, other.nodes);
    }
}
