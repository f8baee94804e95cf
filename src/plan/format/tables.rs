//! A whole plan, whatever its storage.

use super::cells::Cells;
use super::header::{Header, Ties};
use super::program::Program;
use super::record::{RECORD_WORDS, RecordWords, Records, RecordsMut};
use crate::storage::Word;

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
    pub(crate) records: Records<'a, W>,
    pub(crate) program: Program<'a, W>,
    pub(crate) ties: Ties,
}

impl<'a, W: Word> Tables<'a, W> {
    /// The slices may be longer than the plan needs. `None` if they are empty, which leaves nothing to sort.
    #[inline(always)]
    pub(in crate::plan) fn new(
        header: Header,
        layout: &'a [W],
        records: &'a [[W; RECORD_WORDS]],
        program: &'a [W],
    ) -> Option<Self> {
        Some(Self {
            layout: layout.get(..header.vertices)?,
            path_len: header.path_len,
            records: Records(records),
            program: Program::after(header, program)?,
            ties: header.ties,
        })
    }
}

/// A plan being written, with room for the graph.
pub(in crate::plan) struct TablesMut<'a> {
    pub(in crate::plan) layout: Cells<'a>,
    pub(in crate::plan) records: RecordsMut<'a>,
    pub(in crate::plan) program: Cells<'a>,
}

/// The same, for code that need not be `const` and so can be generic over the width.
pub(in crate::plan) struct PlanWords<'a, W> {
    pub(in crate::plan) layout: &'a mut [W],
    pub(in crate::plan) records: RecordWords<'a, W>,
    pub(in crate::plan) program: &'a mut [W],
}
