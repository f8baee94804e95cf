//! The algorithm of `MergeSorter`. It runs a plan's program, which leaves the sorted vertices in the main buffer.
//!
//! `jobs` reads the program and finds the runs of each step. `linear` merges two runs by comparing their first
//! vertices, with the loop in `kernel`. `search` merges them by searching the longer run. `largest` does only the work
//! that the largest few vertices need. `integers` has quicker steps for integer keys, with the loop in `both_ends`.

mod both_ends;
mod integers;
mod jobs;
mod kernel;
mod largest;
mod linear;
mod search;

pub(super) use jobs::{Cursors, Job};
pub(super) use kernel::RunPairs;
pub(super) use largest::sort_from;

use core::ops::ControlFlow;

use super::buffers::Buffers;
use super::compare::{Keys, VertexComparator};
use super::limit::Limit;
use crate::hint::{PREDICTS_BRANCHES, keep_in_place};
use crate::plan::Tables;
use crate::storage::Word;
use jobs::Jobs;

/// Lists the first `count` vertices in the main buffer, and returns how many it listed. If the plan is sparse, the list
/// leaves out the path, and the spare buffer gets the rank of each listed vertex.
#[inline(always)]
pub(super) fn sort<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    cursors: &mut Cursors,
    buffers: Buffers<&mut [W]>,
    count: impl Limit,
    keys: K,
) -> Option<usize> {
    let mut comparator = VertexComparator::new(&plan, keys);
    let mut jobs = Jobs::new(plan, cursors, buffers);
    while !comparator.keys.has_failed()
        && let Some(job) = &mut jobs.next(cursors, count)
    {
        if let ControlFlow::Break(listed) =
            comparator.run_job(job, count.minus(job.earlier.widen()))
        {
            return listed;
        }
    }
    (!comparator.keys.has_failed()).then_some(cursors.listed)
}

impl<W: Word, K: Keys> VertexComparator<'_, W, K> {
    /// Writes the first `wanted` vertices of each of the job's merges.
    ///
    /// If the limit ends inside a part of a sparse plan, this breaks with the result of the whole sort. Only the search
    /// can tell how many listed vertices of that part are within the limit.
    #[inline(always)]
    fn run_job(&mut self, job: &mut Job<'_, W>, wanted: impl Limit) -> ControlFlow<Option<usize>> {
        let cut_short = wanted.is_less_than(job.pairs.first.len() + job.pairs.second_len);
        if PREDICTS_BRANCHES && !cut_short && self.run_on_integers(job).is_some() {
            return ControlFlow::Continue(());
        }
        if job.action.sorts_fours() {
            self.sort_fours(job, wanted.is_less_than(2));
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
            Self::merge(keep_in_place(self).keys.items(), self, job);
        }
        ControlFlow::Continue(())
    }
}
