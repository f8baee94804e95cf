//! Runs a plan's steps on integer keys, on a processor that predicts branches.
//!
//! There a mispredicted branch takes as long as ten comparisons of integers, and every way to save a comparison is such
//! a branch. So these steps make more comparisons than the plan needs, which no caller can observe. They give the same
//! order, and take at most a constant factor more work.

use super::both_ends;
use super::jobs::Job;
use super::kernel::RunPairs;
use crate::sort::compare::{KeyKind, Keys, VertexComparator};
use crate::storage::Word;

/// Integer items are merged from both ends unless one run is this many times as long as the other.
const MAX_RATIO: usize = 8;

impl<W: Word, K: Keys> VertexComparator<'_, W, K> {
    /// Runs the whole job if the keys are integers and the job suits these loops. After `None`, the job is still to do.
    #[inline(always)]
    pub(super) fn run_on_integers(&mut self, job: &mut Job<'_, W>) -> Option<()> {
        let (action, lens) = (job.action, [job.pairs.first.len(), job.pairs.second_len]);
        let is_linear = match K::kind() {
            KeyKind::Other => return None,
            // The caller's function may be slow, so the plan's searches and hints still save calls to it.
            KeyKind::IntegerOfItem => !action.searches() && !action.compares_hints(),
            KeyKind::Integer => {
                !action.only_ranks() && lens[0].max(lens[1]) / MAX_RATIO < lens[0].min(lens[1])
            }
        };
        if action.sorts_fours() {
            Self::rank_fours(self.keys.items(), self, job)
        } else if is_linear {
            Self::merge_from_both_ends(self.keys.items(), self, job)
        } else {
            None
        }
    }

    /// `items` is a separate argument for the same reason as in [`merge`](Self::merge).
    #[inline(never)]
    pub(in crate::sort) fn merge_from_both_ends(
        items: K::Items,
        this: &mut Self,
        job: &mut Job<'_, W>,
    ) -> Option<()> {
        let RunPairs {
            mut first,
            second_len,
            mut rest,
        } = job.pairs;
        let mut output = &mut *job.output;
        loop {
            let second = rest.split_off(..second_len)?;
            let merged = output.split_off_mut(..first.len() + second_len)?;
            both_ends::merge(items, this, (first, second), merged)?;
            if rest.is_empty() {
                return Some(());
            }
            first = rest.split_off(..first.len())?;
        }
    }

    /// Counts the vertices of `run` that come before `vertex`. It passes them four at a time, and then counts the last
    /// few without a branch.
    #[inline(always)]
    pub(super) fn scan(&mut self, run: &[W], vertex: W) -> Option<usize> {
        let items = self.keys.items();
        let own = self.keys.value(K::key(items, vertex.widen())?);
        let mut precedes = |other: W| {
            let value = self.keys.value(K::key(items, other.widen())?);
            Some(if value != own {
                value < own
            } else {
                self.break_tie(other, vertex)
            })
        };
        let mut rest = run;
        while let [_, _, _, fourth, later @ ..] = rest
            && precedes(*fourth)?
        {
            rest = later;
        }
        let mut count = run.len() - rest.len();
        for &other in rest.iter().take(3) {
            count += usize::from(precedes(other)?);
        }
        Some(count)
    }

    /// Sorts each group of four by counting, for each vertex, how many of the others precede it. Each key is computed
    /// once, so the order is total and the counts are distinct.
    #[inline(never)]
    fn rank_fours(items: K::Items, this: &mut Self, job: &mut Job<'_, W>) -> Option<()> {
        let fours = job.pairs.rest.as_chunks::<4>().0;
        for (&four, sorted) in fours.iter().zip(job.output.as_chunks_mut::<4>().0) {
            let mut value =
                |index: usize| Some(this.keys.value(K::key(items, four[index].widen())?));
            let values = [value(0)?, value(1)?, value(2)?, value(3)?];
            let swapped = |low: usize, high: usize| {
                usize::from(match values[low] != values[high] {
                    true => values[low] > values[high],
                    false => this.break_tie(four[high], four[low]),
                })
            };
            let (ab, ac, ad) = (swapped(0, 1), swapped(0, 2), swapped(0, 3));
            let (bc, bd, cd) = (swapped(1, 2), swapped(1, 3), swapped(2, 3));
            let ranks = [
                ab + ac + ad,
                1 - ab + bc + bd,
                2 - ac - bc + cd,
                3 - ad - bd - cd,
            ];
            for (vertex, rank) in four.into_iter().zip(ranks) {
                sorted[rank % 4] = vertex;
            }
        }
        Some(())
    }
}
