//! Walks a plan's program, and finds each step's runs and the room for its output. It knows nothing of keys.

use super::count::Count;
use super::kernel::Pairs;
use crate::plan::{Action, Program, Source, Tables, is_sparse};
use crate::storage::Word;

const MERGED: usize = Source::Merged as usize;
const PATH: usize = Source::Path as usize;

/// One step, ready to run.
pub(super) struct Step<'a, W> {
    pub(super) pairs: Pairs<'a, W>,
    pub(super) output: &'a mut [W],
    pub(super) action: Action,
    /// The index on the path of this part's stretch.
    pub(super) path_start: usize,
    /// How many vertices the earlier parts have.
    pub(super) earlier: usize,
}

/// How far a sort has come. It is kept in the sorter, since stack is the scarcer memory in firmware.
///
/// Each level of merges reads the runs of the previous one from one buffer, and writes to the other. Both start after
/// the entries that finished parts have listed.
pub(super) struct Cursors {
    /// Where the next step starts in the program.
    step: usize,
    /// How many of its pairs have been handed out singly.
    pairs_done: usize,
    /// Where the next run of each `Source` starts.
    next: [usize; 3],
    written: usize,
    /// How many entries of the main buffer belong to finished parts.
    pub(super) listed: usize,
    writing_spare: bool,
    sparse: bool,
}

impl Cursors {
    pub(super) const ZERO: Self = Self {
        step: 0,
        pairs_done: 0,
        next: [0; 3],
        written: 0,
        listed: 0,
        writing_spare: false,
        sparse: false,
    };

    #[inline(always)]
    pub(super) fn new<W>(plan: &Tables<'_, W>) -> Self {
        Self {
            next: [0, plan.path_len, 0],
            sparse: is_sparse(plan.layout.len(), plan.path_len),
            ..Self::ZERO
        }
    }
}

pub(super) struct Steps<'a, W> {
    pub(super) program: Program<'a, W>,
    pub(super) layout: &'a [W],
    /// The one being written, then the one being read. At first those are the main and the spare buffer.
    pub(super) buffers: [&'a mut [W]; 2],
    pub(super) at: &'a mut Cursors,
}

impl<W: Word> Steps<'_, W> {
    /// The next step, unless the first `count` vertices are in order. A step that needs a search has only one pair.
    #[inline(never)]
    pub(super) fn next(&mut self, count: impl Count) -> Option<Step<'_, W>> {
        let at = &mut *self.at;
        let path_start = at.next[PATH];
        let earlier = at.listed + if at.sparse { path_start } else { 0 };
        let wanted = count.after(earlier);
        if wanted.cuts_short(1) {
            return None;
        }
        let mut step = at.step;
        let (action, [first_len, second_len], pairs) = self.program.read(&mut step)?;
        let mut total = first_len + second_len;
        if action.sorts_fours() || !(action.searches() || wanted.cuts_short(total)) {
            total *= pairs;
            at.step = step;
        } else if at.pairs_done + 1 == pairs {
            (at.step, at.pairs_done) = (step, 0);
        } else {
            at.pairs_done += 1;
        }
        if action.writes_spare() != at.writing_spare {
            at.writing_spare = action.writes_spare();
            self.buffers.reverse();
            (at.next[MERGED], at.written) = (at.listed, at.listed);
        }
        let [output, merged] = &mut self.buffers;
        let [first_source, second_source] = action.sources();
        let first = take([merged, self.layout], &mut at.next, first_source, first_len)?;
        let rest = take(
            [merged, self.layout],
            &mut at.next,
            second_source,
            total - first_len,
        )?;
        let output = output.get_mut(at.written..)?;
        at.written += total;
        if action.ends_part() {
            at.listed += if action.only_ranks() {
                first_len
            } else {
                wanted.limit(total)
            };
            (at.next[MERGED], at.written) = (at.listed, at.listed);
        }
        Some(Step {
            pairs: Pairs {
                first,
                second_len,
                rest,
            },
            output,
            action,
            path_start,
            earlier,
        })
    }
}

/// The next `len` vertices of `source`.
#[inline(always)]
fn take<'a, W>(
    [merged, layout]: [&'a [W]; 2],
    next: &mut [usize; 3],
    source: usize,
    len: usize,
) -> Option<&'a [W]> {
    let start = next.get_mut(source)?;
    let vertices = if source == MERGED { merged } else { layout };
    let run = vertices.get(*start..)?.get(..len)?;
    *start += len;
    Some(run)
}
