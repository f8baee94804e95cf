//! `MergeSorter`. In: a plan's program. Out: the vertices in order, in the main buffer.
//!
//! `jobs` walks the program and finds each step's runs. A job is then done by comparing heads (`by_heads`, whose loop
//! is `kernel`) or by searching the longer run (`search`). `last` does as little of each job as the largest few need.

mod by_heads;
mod jobs;
mod kernel;
mod last;
mod search;

pub(super) use jobs::{Cursors, Job};
pub(super) use kernel::Pairs;
pub(super) use last::sort_from;

use core::ops::ControlFlow;

use super::buffers::Buffers;
use super::compare::{Judge, Keys};
use super::count::Count;
use crate::hint::keep_in_place;
use crate::plan::Tables;
use crate::storage::Word;
use jobs::Jobs;

/// Lists the first `count` vertices in the main buffer, and returns how many it listed. If the plan is sparse it leaves
/// out the path's vertices, and writes the ranks of the rest to the spare buffer.
#[inline(always)]
pub(super) fn sort<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    cursors: &mut Cursors,
    buffers: Buffers<&mut [W]>,
    count: impl Count,
    keys: K,
) -> Option<usize> {
    let mut judge = Judge::new(&plan, keys);
    let mut jobs = Jobs::new(plan, cursors, buffers);
    while !judge.keys.has_failed()
        && let Some(job) = &mut jobs.next(cursors, count)
    {
        if let ControlFlow::Break(listed) = judge.run(job, count.after(job.earlier.widen())) {
            return listed;
        }
    }
    (!judge.keys.has_failed()).then_some(cursors.listed)
}

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Writes the first `wanted` vertices of each of the job's merges. Breaks with the sort's result if the count ends in
    /// a sparse part, since only the search knows how many of its listed vertices come before that.
    #[inline(always)]
    fn run(&mut self, job: &mut Job<'_, W>, wanted: impl Count) -> ControlFlow<Option<usize>> {
        let cut_short = wanted.cuts_short(job.pairs.first.len() + job.pairs.second_len);
        if job.action.sorts_fours() {
            self.sort_fours(job, wanted.cuts_short(2));
        } else if job.action.searches() || cut_short {
            let placed = self.merge_by_search(job, wanted);
            if cut_short && job.action.only_ranks() {
                return ControlFlow::Break(
                    placed.map(|placed| job.earlier.widen() - job.path_start.widen() + placed),
                );
            }
        } else if job.action.compares_hints() {
            self.merge_masked(job);
        } else {
            Self::merge(keep_in_place(self).keys.table(), self, job);
        }
        ControlFlow::Continue(())
    }
}
