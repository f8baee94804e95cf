//! Reads a plan's program, and finds the input runs and the output space of each step. Nothing here compares keys.

use super::kernel::RunPairs;
use crate::plan::{Action, Program, Source, Step, Tables, is_sparse};
use crate::sort::buffers::Buffers;
use crate::sort::limit::Limit;
use crate::storage::Word;

const MERGED: usize = Source::Merged as usize;
const PATH: usize = Source::Path as usize;

/// One step of the program, or one pair of runs from it, with its input and its output space.
pub(in crate::sort) struct Job<'a, W> {
    pub(in crate::sort) pairs: RunPairs<'a, W>,
    pub(in crate::sort) output: &'a mut [W],
    pub(in crate::sort) action: Action,
    /// The index on the path at which the current part starts.
    pub(in crate::sort) path_start: W,
    /// How many vertices the earlier parts have.
    pub(in crate::sort) earlier: W,
}

/// The progress of a sort. It is stored in the sorter, because firmware usually has less stack to spare than static
/// RAM.
///
/// A *tier* is one level of the tree of merges. Each tier reads the runs of the previous tier from one buffer, and
/// writes to the other buffer. In both buffers it skips the entries that belong to finished parts.
pub(in crate::sort) struct Cursors {
    /// Where the next step starts in the program.
    step: usize,
    /// How many pairs of that step have already been returned as jobs of their own.
    pairs_done: usize,
    /// Where the next run of each `Source` starts.
    next: [usize; 3],
    /// Where the next output starts.
    written: usize,
    /// How many entries of the main buffer belong to finished parts.
    pub(super) listed: usize,
    writing_spare: bool,
    sparse: bool,
}

impl Cursors {
    pub(in crate::sort) const ZERO: Self = Self {
        step: 0,
        pairs_done: 0,
        next: [0; 3],
        written: 0,
        listed: 0,
        writing_spare: false,
        sparse: false,
    };

    #[inline(always)]
    fn new<W>(plan: &Tables<'_, W>) -> Self {
        Self {
            next: [0, plan.path_len, 0],
            sparse: is_sparse(plan.layout.len(), plan.path_len),
            ..Self::ZERO
        }
    }

    /// Takes the next `len` vertices of `source`.
    #[inline(always)]
    fn take<'a, W>(
        &mut self,
        merged: &'a [W],
        layout: &'a [W],
        source: usize,
        len: usize,
    ) -> Option<&'a [W]> {
        let start = self.next.get_mut(source)?;
        let vertices = if source == MERGED { merged } else { layout };
        let run = vertices.get(*start..)?.get(..len)?;
        *start += len;
        Some(run)
    }
}

/// The parts of a plan and the buffers from which jobs are made.
pub(super) struct Jobs<'a, W> {
    program: Program<'a, W>,
    layout: &'a [W],
    /// The buffer that this tier writes.
    written: &'a mut [W],
    /// The buffer that the previous tier wrote.
    merged: &'a mut [W],
}

impl<'a, W: Word> Jobs<'a, W> {
    #[inline(always)]
    pub(super) fn new(
        plan: Tables<'a, W>,
        cursors: &mut Cursors,
        buffers: Buffers<&'a mut [W]>,
    ) -> Self {
        *cursors = Cursors::new(&plan);
        Self {
            program: plan.program,
            layout: plan.layout,
            written: buffers.main,
            merged: buffers.spare,
        }
    }

    /// Returns the next job, or `None` once the first `count` vertices are in order. A job that needs a search has only
    /// one pair of runs.
    #[inline(never)]
    pub(super) fn next(&mut self, at: &mut Cursors, count: impl Limit) -> Option<Job<'_, W>> {
        let path_start = at.next[PATH];
        let earlier = at.listed + if at.sparse { path_start } else { 0 };
        let wanted = count.minus(earlier);
        if wanted.is_less_than(1) {
            return None;
        }
        let mut step = at.step;
        let Step {
            action,
            first_len,
            second_len,
            pairs,
        } = self.program.read(&mut step)?;
        let mut total = first_len + second_len;
        // Return all the pairs of the step as one job, unless each pair needs its own search.
        if action.sorts_fours() || !(action.searches() || wanted.is_less_than(total)) {
            total *= pairs;
            at.step = step;
        } else if at.pairs_done + 1 == pairs {
            (at.step, at.pairs_done) = (step, 0);
        } else {
            at.pairs_done += 1;
        }
        if action.writes_spare() != at.writing_spare {
            at.writing_spare = action.writes_spare();
            core::mem::swap(&mut self.written, &mut self.merged);
            (at.next[MERGED], at.written) = (at.listed, at.listed);
        }
        let (sources, merged, layout) = (action.sources(), &*self.merged, self.layout);
        let first = at.take(merged, layout, sources.first, first_len)?;
        let rest = at.take(merged, layout, sources.second, total - first_len)?;
        let output = self.written.get_mut(at.written..)?;
        at.written += total;
        if action.ends_part() {
            at.listed += if action.only_ranks() {
                first_len
            } else {
                wanted.cap(total)
            };
            (at.next[MERGED], at.written) = (at.listed, at.listed);
        }
        Some(Job {
            pairs: RunPairs {
                first,
                second_len,
                rest,
            },
            output,
            action,
            path_start: W::narrow(path_start),
            earlier: W::narrow(earlier),
        })
    }
}
