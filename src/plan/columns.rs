//! The planner's scratch memory.

use crate::storage::fill;

/// How many columns of one word per vertex the planner needs at once.
///
/// Four hold the [`Lineup`](super::analyse::Lineup), one the words of [`reach`](super::analyse::reach), and up to three
/// the edges of a shape. Planning a part takes three more, or under four and a half if it has several components. Only a grid's
/// edges take three columns, and its parts are connected.
pub(super) const COLUMNS: usize = 11;

/// Hands out columns of one word per vertex from one block.
pub(super) struct Columns<'a> {
    free: &'a mut [u32],
    vertices: usize,
}

impl<'a> Columns<'a> {
    /// `block` holds at least [`COLUMNS`] words per vertex.
    pub(super) const fn new(block: &'a mut [u32], vertices: usize) -> Self {
        Self {
            free: block,
            vertices,
        }
    }

    /// A column that still holds whatever was last written there.
    pub(super) const fn take(&mut self) -> &'a mut [u32] {
        self.take_words(self.vertices)
    }

    #[inline(never)]
    pub(super) const fn take_filled(&mut self, value: u32) -> &'a mut [u32] {
        let column = self.take();
        fill(column, value);
        column
    }

    /// Like [`take`](Self::take), for a list of any length.
    #[inline(never)]
    #[allow(clippy::mem_replace_with_default, reason = "`mem::take` is not const")]
    pub(super) const fn take_words(&mut self, len: usize) -> &'a mut [u32] {
        let (words, free) = core::mem::replace(&mut self.free, &mut []).split_at_mut(len);
        self.free = free;
        words
    }

    /// The free columns, for a step whose own columns are free again once it ends.
    pub(super) const fn lend(&mut self) -> Columns<'_> {
        Columns::new(self.free, self.vertices)
    }

    /// The free columns, cut into shorter ones.
    pub(super) const fn shorter(self, len: usize) -> Self {
        Self::new(self.free, len)
    }
}
