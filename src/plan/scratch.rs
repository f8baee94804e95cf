//! The planner's scratch memory.

use crate::storage::fill;

/// How many arrays of one word per vertex the planner needs at the same time.
///
/// Four hold the [`OrderedGraph`](super::analyse::OrderedGraph), one holds the words of
/// [`reach`](super::analyse::reach), and up to three hold the edges of a shape. Planning a series part takes three
/// more, or up to four if the part has several components. Only the edges of a grid take three arrays, and the parts of
/// a grid are connected.
///
/// `Planner::bounds` takes five arrays besides the ordered graph and the edges, and needs none for a grid.
pub(super) const SCRATCH_ARRAYS: usize = 11;

/// Divides one block of memory into arrays of one word per vertex.
pub(super) struct Scratch<'a> {
    free: &'a mut [u32],
    vertices: usize,
}

impl<'a> Scratch<'a> {
    /// `block` holds at least [`SCRATCH_ARRAYS`] words per vertex.
    pub(super) const fn new(block: &'a mut [u32], vertices: usize) -> Self {
        Self {
            free: block,
            vertices,
        }
    }

    /// Takes an array. It still holds whatever was last written there.
    pub(super) const fn take(&mut self) -> &'a mut [u32] {
        self.take_words(self.vertices)
    }

    #[inline(never)]
    pub(super) const fn take_filled(&mut self, value: u32) -> &'a mut [u32] {
        let array = self.take();
        fill(array, value);
        array
    }

    /// Like [`take`](Self::take), for an array of any length.
    #[inline(never)]
    #[allow(clippy::mem_replace_with_default, reason = "`mem::take` is not const")]
    pub(super) const fn take_words(&mut self, len: usize) -> &'a mut [u32] {
        let (words, free) = core::mem::replace(&mut self.free, &mut []).split_at_mut(len);
        self.free = free;
        words
    }

    /// The free memory, for a step whose arrays become free again when it ends.
    pub(super) const fn reborrow(&mut self) -> Scratch<'_> {
        Scratch::new(self.free, self.vertices)
    }

    /// The same free memory, from which arrays of `len` words are now taken.
    pub(super) const fn with_array_len(self, len: usize) -> Self {
        Self::new(self.free, len)
    }
}
