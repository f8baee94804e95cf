//! What a plan holds, whatever its storage.

use crate::storage::Word;

/// The counts that describe a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sizes {
    /// All vertices.
    pub(crate) vertices: u32,
    /// The vertices on the longest path.
    pub(crate) path: u32,
    /// The vertices of the reduction.
    pub(crate) reduced: u32,
    /// The words that a merge sort needs in each of its two buffers.
    pub(crate) merge_words: u32,
}

impl Sizes {
    pub(super) const ZERO: Self = Self {
        vertices: 0,
        path: 0,
        reduced: 0,
        merge_words: 0,
    };
}

/// What the plan says of one vertex: its rank, then two words of hints.
pub(crate) type Record<W> = [W; 3];

/// A finished plan, as the sorters read it.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a, W> {
    pub(crate) sizes: Sizes,
    /// Every vertex: the longest path first, then the others in the order in which the program takes them.
    pub(crate) layout: &'a [W],
    /// By vertex.
    pub(crate) records: &'a [Record<W>],
    /// The merge schedule.
    pub(crate) program: &'a [u8],
}

impl<'a, W: Word> Tables<'a, W> {
    /// The longest path, and the other vertices.
    #[inline]
    pub(crate) fn split_layout(&self) -> (&'a [W], &'a [W]) {
        self.layout
            .split_at_checked(self.sizes.path as usize)
            .unwrap_or_default()
    }
}

/// Words being written, of either width. A `const fn` cannot be generic over it.
pub(super) enum Cells<'a> {
    Narrow(&'a mut [u16]),
    #[cfg(feature = "alloc")]
    Wide(&'a mut [u32]),
}

impl Cells<'_> {
    pub(super) const fn set(&mut self, index: usize, value: u32) {
        match self {
            Self::Narrow(cells) => cells[index] = value as u16,
            #[cfg(feature = "alloc")]
            Self::Wide(cells) => cells[index] = value,
        }
    }
}

/// A plan being written, with room for the graph.
pub(super) struct TablesMut<'a> {
    pub(super) sizes: &'a mut Sizes,
    pub(super) layout: Cells<'a>,
    pub(super) records: Cells<'a>,
    pub(super) program: &'a mut [u8],
}
