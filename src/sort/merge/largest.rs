//! Sorts only the largest vertices. The last `k` results of a merge come from the last `k` vertices of each run, so the
//! rest of each merge can be skipped.

use super::jobs::{Cursors, Job, Jobs};
use super::kernel::RunPairs;
use crate::plan::{Action, Program, Tables};
use crate::search::try_partition_point;
use crate::sort::buffers::Buffers;
use crate::sort::compare::{Keys, VertexComparator};
use crate::sort::limit::Unlimited;
use crate::storage::{Word, prefix_mut};

/// Like [`sort`](super::sort) without a limit, but does not sort the vertices whose rank is below `first_rank`. Their
/// entries in the main buffer are meaningless. If the plan is sparse, their ranks in the spare buffer are zero.
pub(in crate::sort) fn sort_from<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    cursors: &mut Cursors,
    buffers: Buffers<&mut [W]>,
    first_rank: usize,
    keys: K,
) -> Option<usize> {
    let mut comparator = VertexComparator::new(&plan, keys);
    let mut jobs = Jobs::new(plan, cursors, buffers);
    let mut part_ends = part_ends(plan.program);
    let mut part_end = 0;
    while let Some(job) = &mut jobs.next(cursors, Unlimited) {
        if part_end <= job.earlier.widen() {
            part_end = part_ends.next()?;
        }
        let wanted = part_end.saturating_sub(first_rank);
        if wanted >= job.pairs.first.len() + job.pairs.second_len {
            comparator.run_job(job, Unlimited).continue_value()?;
        } else if !job.action.sorts_fours() {
            comparator.merge_last_of_each(job, wanted)?;
        } else if wanted > 1 {
            comparator.sort_fours(job, false);
        } else if wanted == 1 {
            comparator.find_largest_of_fours(job)?;
        }
        if comparator.keys.has_failed() {
            return None;
        }
    }
    Some(cursors.listed)
}

/// Yields the rank at which each part ends.
fn part_ends<W: Word>(program: Program<'_, W>) -> impl Iterator<Item = usize> {
    let (mut index, mut end) = (0, 0);
    core::iter::from_fn(move || program.read(&mut index))
        .filter(|step| step.action.ends_part())
        .map(move |step| {
            end += step.first_len + step.second_len;
            end
        })
}

impl<W: Word, K: Keys> VertexComparator<'_, W, K> {
    /// Writes the last `wanted` vertices of each of the job's merges. Each merge must have more vertices than that.
    fn merge_last_of_each(&mut self, job: &mut Job<'_, W>, wanted: usize) -> Option<()> {
        let RunPairs {
            mut first,
            second_len,
            mut rest,
        } = job.pairs;
        let mut output = &mut *job.output;
        loop {
            let second = rest.split_off(..second_len)?;
            let (first_end, second_end) = self.split_last(first, second, wanted, job.action)?;
            let dropped = first.len() + second_len - wanted;
            let mut skipped = dropped;
            if job.action.only_ranks() {
                skipped = first.len() - first_end.len();
                prefix_mut(output, skipped).fill(W::ZERO);
            }
            let mut end = Job {
                pairs: RunPairs {
                    first: first_end,
                    second_len: second_end.len(),
                    rest: second_end,
                },
                output: output.get_mut(skipped..)?,
                action: job.action,
                path_start: W::narrow(job.path_start.widen() + second_len - second_end.len()),
                earlier: W::narrow(job.earlier.widen() + dropped),
            };
            self.merge_by_search(&mut end, Unlimited)?;
            if rest.is_empty() {
                return Some(());
            }
            first = rest.split_off(..first.len())?;
            output = output.get_mut(dropped + wanted..)?;
        }
    }

    /// Returns the suffixes of two runs that together hold their `wanted` largest vertices. It does a binary search for
    /// the length of the first suffix.
    fn split_last<'r>(
        &mut self,
        first: &'r [W],
        second: &'r [W],
        wanted: usize,
        action: Action,
    ) -> Option<(&'r [W], &'r [W])> {
        let possible = wanted.saturating_sub(second.len())..wanted.min(first.len());
        let from_first = try_partition_point(possible, |taken| {
            let largest_left = *first.get(first.len() - 1 - taken)?;
            let smallest_taken = *second.get(second.len() - (wanted - taken))?;
            self.precedes_with_hints(smallest_taken, largest_left, action)
        })?;
        Some((
            first.get(first.len() - from_first..)?,
            second.get(second.len() - (wanted - from_first)..)?,
        ))
    }

    /// Writes the largest vertex of each group of four to the group's last position.
    fn find_largest_of_fours(&mut self, job: &mut Job<'_, W>) -> Option<()> {
        let (fours, outputs) = (
            job.pairs.rest.as_chunks::<4>(),
            job.output.as_chunks_mut::<4>(),
        );
        for ([first, others @ ..], [.., largest]) in fours.0.iter().zip(outputs.0) {
            *largest = *first;
            for &vertex in others {
                if self.precedes(*largest, vertex)? {
                    *largest = vertex;
                }
            }
        }
        Some(())
    }
}
