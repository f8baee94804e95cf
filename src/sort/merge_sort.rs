//! `MergeSorter`: runs the plan's program, one series part after another.

use super::Order;
use super::judge::Judge;
use super::keys::Keys;
use super::stretches::{gather, spread};
use crate::plan::{Hints, Source, Step, Tables, is_sparse};
use crate::storage::{Buffer, Word, prefix, prefix_mut, suffix, suffix_mut};

/// The first `count` vertices in order.
#[inline]
pub(super) fn sort<'a, B: Buffer + ?Sized, K: Keys>(
    plan: Tables<'a, B::Word>,
    [main, spare]: [&'a mut B; 2],
    count: usize,
    keys: K,
) -> Result<Order<'a, B>, K::Error> {
    let count = count.min(plan.len());
    let mut sort = MergeSort {
        judge: Judge {
            keys,
            records: plan.records,
        },
        main: main.words_mut(),
        spare: spare.words_mut(),
        path: plan.path,
        others: plan.others,
        sparse: is_sparse(plan.len(), plan.path.len()),
        count,
        done: Progress {
            ranks: 0,
            path: 0,
            listed: 0,
        },
        read: 0,
        written: 0,
        writing_spare: false,
    };
    let mut program = plan.program;
    while sort.done.ranks < count
        && !plan.others.is_empty()
        && let Some(step) = program.next_step()
    {
        if step.action.is_place() {
            sort.place(step)?;
        } else {
            sort.merge(step)?;
        }
    }
    let listed = sort.done.listed;
    Ok(Order::new(
        [main, spare],
        listed,
        prefix(plan.path, count - listed),
        plan.len(),
    ))
}

/// What the finished parts account for.
struct Progress {
    ranks: usize,
    /// Vertices of the longest path.
    path: usize,
    /// Entries of the order's list, in the main buffer. In a sparse sort the spare buffer has their ranks.
    listed: usize,
}

struct MergeSort<'a, W, K> {
    judge: Judge<'a, W, K>,
    main: &'a mut [W],
    spare: &'a mut [W],
    path: &'a [W],
    /// Those not yet merged.
    others: &'a [W],
    sparse: bool,
    count: usize,
    done: Progress,
    /// How far the current level of merges has read the previous one, and written its own. Both start where the
    /// finished list ends.
    read: usize,
    written: usize,
    writing_spare: bool,
}

impl<W: Word, K: Keys> MergeSort<'_, W, K> {
    #[inline]
    fn merge(&mut self, step: Step) -> Result<(), K::Error> {
        if step.action.writes_spare() != self.writing_spare {
            self.writing_spare = !self.writing_spare;
            (self.read, self.written) = (self.done.listed, self.done.listed);
        }
        let (merged, output) = if self.writing_spare {
            (&*self.main, &mut *self.spare)
        } else {
            (&*self.spare, &mut *self.main)
        };
        let total = (step.lengths[0] + step.lengths[1]) * step.pairs;
        let path = suffix(self.path, self.done.path);
        let mut take = |source: Source, len: usize| match source {
            Source::Merged => {
                self.read += len;
                suffix(merged, self.read - len)
            }
            Source::Others => {
                let run = self.others;
                self.others = suffix(run, len);
                run
            }
            Source::Path => path,
        };
        let [first, second] = step.action.sources();
        let runs = [
            take(first, step.lengths[0]),
            take(second, total - step.lengths[0]),
        ];
        if second == Source::Path {
            self.done.path += step.lengths[1];
        }
        let wanted = self.count - self.done.ranks;
        self.judge
            .merge_step(step, runs, suffix_mut(output, self.written), wanted)?;
        self.written += total;
        if step.action.ends_part() {
            let mut listed = total.min(wanted);
            if self.sparse {
                let vertices = prefix_mut(suffix_mut(self.main, self.done.listed), listed);
                let path = suffix(self.path, self.done.ranks - self.done.listed);
                listed = gather(
                    vertices,
                    suffix_mut(self.spare, self.done.listed),
                    path,
                    self.done.ranks,
                );
            }
            self.end_part(total, listed);
        }
        Ok(())
    }

    #[inline(never)]
    fn place(&mut self, step: Step) -> Result<(), K::Error> {
        let [others_len, path_len] = step.lengths;
        let (wanted, start) = (self.count - self.done.ranks, self.done.path);
        let vertices = suffix_mut(self.main, self.done.listed);
        let ranks = prefix_mut(
            suffix_mut(self.spare, self.done.listed),
            others_len.min(wanted),
        );
        let others = prefix(vertices, ranks.len());
        let path = prefix(self.path, start + path_len.min(wanted));

        // No vertex can pass the end of its own window, or of a later vertex's.
        let windows = step.action.hints() == Hints::Windows;
        let mut high = W::narrow(path.len());
        for (&vertex, limit) in others.iter().zip(&mut *ranks).rev() {
            if windows && let Some(record) = self.judge.record(vertex) {
                high = high.min(record[2]);
            }
            *limit = high;
        }
        let first_rank = if self.sparse { self.done.ranks } else { 0 };
        let mut listed = self.judge.place(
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
        self.done.path += path_len;
        self.end_part(total, listed);
        Ok(())
    }

    #[inline]
    fn end_part(&mut self, ranks: usize, listed: usize) {
        self.done.ranks += ranks;
        self.done.listed += listed;
        (self.read, self.written) = (self.done.listed, self.done.listed);
    }
}
