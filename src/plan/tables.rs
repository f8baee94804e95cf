//! What a plan holds, whatever its storage.

use super::program::{Header, Program};
use crate::storage::Word;

/// What the plan says of one vertex: its rank, then two words of [`Hints`](super::action::Hints).
///
/// The vertices of the reduction have the ranks 1, 2, ... in a topological order. Each other vertex lies on the
/// path and repeats the rank before it there (0 at the start), so ranks break every tie without reversing an edge. In
/// place of hints it holds the index of the path's next anchor.
pub(crate) type Record<W> = [W; 3];

/// Whether so few vertices lie off the path that a merge sort leaves the path in the plan and never copies it.
/// Otherwise `log2 e(G)` is at least a fixed fraction of `n`, and a flat result is quicker to write and to read.
#[inline]
pub(crate) const fn is_sparse(vertices: usize, path_len: usize) -> bool {
    vertices - path_len <= vertices / 8
}

/// A finished plan, as the sorters read it.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a, W> {
    /// Every vertex: first the path, then the others in the order in which the program takes them.
    pub(crate) layout: &'a [W],
    pub(crate) path_len: usize,
    /// By vertex.
    pub(crate) records: &'a [Record<W>],
    pub(crate) program: Program<'a, W>,
}

impl<'a, W: Word> Tables<'a, W> {
    /// The slices may be longer than the plan needs. `None` if they are empty, which leaves nothing to sort.
    #[inline(always)]
    pub(super) fn new(
        header: Header,
        layout: &'a [W],
        records: &'a [Record<W>],
        program: &'a [W],
    ) -> Option<Self> {
        Some(Self {
            layout: layout.get(..header.vertices)?,
            path_len: header.path_len,
            records,
            program: Program::after(header, program)?,
        })
    }

    /// The first index of the layout from `start` on whose vertex belongs to the reduction, or else the first past the
    /// path. O(1).
    pub(crate) fn anchor_from(&self, start: usize) -> usize {
        let record = |index: usize| self.records.get(self.layout.get(index)?.widen());
        let previous_rank = record(start.wrapping_sub(1)).map_or(W::ZERO, |record| record[0]);
        match record(start) {
            Some(&[rank, next_anchor, _]) if rank == previous_rank => next_anchor.widen(),
            _ => start,
        }
    }
}

/// Words being written, of either width. A `const fn` cannot be generic over it.
pub(super) enum Cells<'a> {
    Narrow(&'a mut [u16]),
    #[cfg(feature = "alloc")]
    Wide(&'a mut [u32]),
}

impl Cells<'_> {
    pub(super) const fn len(&self) -> usize {
        match self {
            Self::Narrow(cells) => cells.len(),
            #[cfg(feature = "alloc")]
            Self::Wide(cells) => cells.len(),
        }
    }

    pub(super) const fn get(&self, index: usize) -> u32 {
        match self {
            Self::Narrow(cells) => cells[index] as u32,
            #[cfg(feature = "alloc")]
            Self::Wide(cells) => cells[index],
        }
    }

    pub(super) const fn set(&mut self, index: usize, value: u32) {
        match self {
            Self::Narrow(cells) => cells[index] = value as u16,
            #[cfg(feature = "alloc")]
            Self::Wide(cells) => cells[index] = value,
        }
    }
}

/// The [`Record`]s being written.
pub(super) struct RecordsMut<'a>(pub(super) Cells<'a>);

impl RecordsMut<'_> {
    pub(super) const fn set_rank(&mut self, vertex: usize, rank: u32) {
        self.0.set(3 * vertex, rank);
    }

    pub(super) const fn hints(&self, vertex: usize) -> [u32; 2] {
        [self.0.get(3 * vertex + 1), self.0.get(3 * vertex + 2)]
    }

    pub(super) const fn set_hints(&mut self, vertex: usize, [first, second]: [u32; 2]) {
        self.0.set(3 * vertex + 1, first);
        self.0.set(3 * vertex + 2, second);
    }
}

/// A plan being written, with room for the graph.
pub(super) struct TablesMut<'a> {
    pub(super) layout: Cells<'a>,
    pub(super) records: RecordsMut<'a>,
    pub(super) program: Cells<'a>,
}
