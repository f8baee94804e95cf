//! Views of a whole plan.

use super::header::{Header, Ties};
use super::program::Program;
use super::record::{QuickRecordsMut, RECORD_WORDS, Records, RecordsMut};
use super::words::WordsMut;
use crate::storage::{Word, split};

/// The words of a plan for each vertex.
pub(crate) const PLAN_WORDS: usize = 2 + RECORD_WORDS;

/// Whether a plan is *sparse*: at most an eighth of its vertices lie off the path. A sort then never copies the
/// path, and the order reads it from the plan. In any other plan, `log2 e(G)` is at least a fixed fraction of `n`, so
/// there is time to write all `n` vertices to one list, which is faster to read.
///
/// A larger fraction would save copying in more plans, and make their orders slower to read. The benchmark
/// `sorters` shows the sum of both.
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
    /// Divides `words`, whose arrays have room for `capacity` vertices. Returns `None` if that is zero, since there is
    /// then nothing to sort.
    #[inline(always)]
    pub(in crate::plan) fn new(header: Header, words: &'a [W], capacity: usize) -> Option<Self> {
        let (program, rest) = words.split_at_checked(capacity)?;
        let (layout, records) = rest.split_at_checked(capacity)?;
        Self::of_arrays(header, program, layout, records.as_chunks().0)
    }

    #[inline(always)]
    pub(in crate::plan) fn of_arrays(
        header: Header,
        program: &'a [W],
        layout: &'a [W],
        records: &'a [[W; RECORD_WORDS]],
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

/// A plan that `Planner` is writing. It has room for the graph.
pub(in crate::plan) struct TablesMut<'a> {
    pub(in crate::plan) layout: WordsMut<'a>,
    pub(in crate::plan) records: RecordsMut<'a>,
    pub(in crate::plan) program: WordsMut<'a>,
}

/// A plan that `QuickPlanner` is writing. Its code need not be `const`, so it can be generic over the word.
pub(in crate::plan) struct QuickTablesMut<'a, W> {
    pub(in crate::plan) layout: &'a mut [W],
    pub(in crate::plan) records: QuickRecordsMut<'a, W>,
    pub(in crate::plan) program: &'a mut [W],
}

impl<'a, W> QuickTablesMut<'a, W> {
    /// Divides `words` into arrays with room for `capacity` vertices.
    #[inline(always)]
    pub(in crate::plan) const fn new(words: &'a mut [W], capacity: usize) -> Self {
        let (program, rest) = split(words, capacity);
        let (layout, records) = split(rest, capacity);
        Self {
            layout,
            records: QuickRecordsMut(records.as_chunks_mut().0),
            program,
        }
    }
}

impl<'a> QuickTablesMut<'a, u16> {
    pub(in crate::plan) const fn of_u16(self) -> TablesMut<'a> {
        TablesMut {
            layout: WordsMut::U16(self.layout),
            records: RecordsMut(WordsMut::U16(self.records.0.as_flattened_mut())),
            program: WordsMut::U16(self.program),
        }
    }
}

impl<'a> QuickTablesMut<'a, u32> {
    pub(in crate::plan) const fn of_u32(self) -> TablesMut<'a> {
        TablesMut {
            layout: WordsMut::U32(self.layout),
            records: RecordsMut(WordsMut::U32(self.records.0.as_flattened_mut())),
            program: WordsMut::U32(self.program),
        }
    }
}
