//! `MergeSorter`: runs the plan's program, one series part after another.

use super::Order;
use super::judge::Judge;
use super::kernel::Pairs;
use super::keys::Keys;
use super::stretches::{gather, spread};
use crate::plan::{Hints, Source, Step, Tables, is_sparse};
use crate::storage::{Buffer, Word, prefix, prefix_mut, suffix, suffix_mut};

/// The first `count` vertices in order.
#[inline(always)]
pub(super) fn sort<'a, B: Buffer + ?Sized, K: Keys>(
    plan: Tables<'a, B::Word>,
    [main, spare]: [&'a mut B; 2],
    count: usize,
    keys: K,
) -> Result<Order<'a, B>, K::Error> {
    let count = count.min(plan.len());
    let mut judge = Judge {
        keys,
        records: plan.records,
    };
    let mut sort = MergeSort {
        output: main.words_mut(),
        merged: spare.words_mut(),
        writing_spare: false,
        read: 0,
        written: 0,
        path: plan.path,
        others: plan.others,
        sparse: is_sparse(plan.len(), plan.path.len()),
        wanted: if plan.others.is_empty() { 0 } else { count },
        first_rank: 0,
        path_done: 0,
        listed: 0,
    };
    let mut program = plan.program;
    while sort.wanted > 0
        && let Some(step) = program.next_step()
    {
        if step.action.is_place() {
            sort.place(&mut judge, step)?;
        } else {
            sort.merge(&mut judge, step)?;
        }
    }
    let listed = sort.listed;
    Ok(Order::new(
        [main, spare],
        listed,
        prefix(plan.path, count - listed),
        plan.len(),
    ))
}

struct MergeSort<'a, W> {
    /// The buffer that this level of merges writes. At the end of a part it is the main one.
    output: &'a mut [W],
    /// The other buffer, with the previous level's runs.
    merged: &'a mut [W],
    writing_spare: bool,
    /// How far this level has read and written. Both start at `listed`.
    read: usize,
    written: usize,
    path: &'a [W],
    /// Those not yet merged.
    others: &'a [W],
    sparse: bool,
    /// How many more ranks the caller wants, past the finished parts.
    wanted: usize,
    /// How many vertices the finished parts have.
    first_rank: usize,
    /// How much of the path has been taken.
    path_done: usize,
    /// How many vertices the finished parts have listed in the main buffer. In a sparse sort the spare has their ranks.
    listed: usize,
}

impl<W: Word> MergeSort<'_, W> {
    #[inline(always)]
    fn merge<K: Keys>(&mut self, judge: &mut Judge<'_, W, K>, step: Step) -> Result<(), K::Error> {
        let Step {
            action,
            lengths: [first_len, second_len],
            pairs,
        } = step;
        if action.writes_spare() != self.writing_spare {
            self.writing_spare = !self.writing_spare;
            core::mem::swap(&mut self.output, &mut self.merged);
            (self.read, self.written) = (self.listed, self.listed);
        }
        let total = (first_len + second_len) * pairs;
        let mut take = |source: Source, len: usize| {
            let (run, cursor) = match source {
                Source::Others => return self.others.split_off(..len),
                Source::Merged => (&*self.merged, &mut self.read),
                Source::Path => (self.path, &mut self.path_done),
            };
            *cursor += len;
            run.get(*cursor - len..*cursor)
        };
        let [first, second] = action.sources();
        let (Some(first), Some(rest), Some(output)) = (
            take(first, first_len),
            take(second, total - first_len),
            self.output.get_mut(self.written..self.written + total),
        ) else {
            return Ok(());
        };
        self.written += total;
        if action.sorts_fours() {
            judge.sort_fours([first, rest], output, self.wanted == 1)?;
        } else if let Some((second, later)) = rest.split_at_checked(second_len) {
            judge.merge(
                Pairs {
                    first,
                    second,
                    later,
                },
                output,
                action,
                self.wanted,
            )?;
        }
        if action.ends_part() {
            let mut listed = total.min(self.wanted);
            if self.sparse {
                listed = self.unlist_path(total);
            }
            self.end_part(total, listed);
        }
        Ok(())
    }

    /// Takes the path's vertices back out of a sorted part of `len`, and returns how many vertices remain.
    #[inline(always)]
    fn unlist_path(&mut self, len: usize) -> usize {
        let vertices = prefix_mut(suffix_mut(self.output, self.listed), len.min(self.wanted));
        let first_rank = self.first_rank;
        gather(
            vertices,
            suffix_mut(self.merged, self.listed),
            suffix(self.path, first_rank - self.listed),
            first_rank,
        )
    }

    #[inline(always)]
    fn place<K: Keys>(&mut self, judge: &mut Judge<'_, W, K>, step: Step) -> Result<(), K::Error> {
        let [others_len, path_len] = step.lengths;
        let (wanted, start) = (self.wanted, self.path_done);
        let vertices = suffix_mut(self.output, self.listed);
        let ranks = prefix_mut(suffix_mut(self.merged, self.listed), others_len.min(wanted));
        let others = prefix(vertices, ranks.len());
        let path = prefix(self.path, start + path_len.min(wanted));

        // No vertex can pass the end of its own window, or of a later vertex's.
        let windows = step.action.hints() == Hints::Windows;
        let mut high = W::narrow(path.len());
        for (&vertex, limit) in others.iter().zip(&mut *ranks).rev() {
            if windows && let Some(record) = judge.record(vertex) {
                high = high.min(record[2]);
            }
            *limit = high;
        }
        let first_rank = if self.sparse { self.first_rank } else { 0 };
        let mut listed = judge.place(
            (others, ranks),
            (path, start),
            (first_rank, first_rank + wanted),
            windows,
        )?;
        let total = others_len + path_len;
        if !self.sparse {
            let len = total.min(wanted);
            spread(
                vertices,
                prefix(ranks, listed),
                prefix(suffix(path, start), len - listed),
            );
            listed = len;
        }
        self.path_done += path_len;
        self.end_part(total, listed);
        Ok(())
    }

    #[inline(always)]
    fn end_part(&mut self, len: usize, listed: usize) {
        self.first_rank += len;
        self.wanted = self.wanted.saturating_sub(len);
        self.listed += listed;
        (self.read, self.written) = (self.listed, self.listed);
    }
}
