//! The quick ways to make longer runs. Whatever the comparator answers, they lose no vertex.

use core::cmp::Ordering;

use super::jobs::Job;
use super::kernel::merge_pairs;
use crate::hint::Unreported;
use crate::sort::compare::{Judge, Keys, Masked, wins_tie};
use crate::storage::Word;

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Merges each of the job's pairs, with one comparison per vertex until a run ends.
    ///
    /// As an argument of its own, the keys' `table` is known not to change, so a key can stay in a register.
    #[inline(never)]
    pub(super) fn merge(
        table: K::Table,
        Self {
            keys,
            records,
            ties,
        }: &mut Self,
        job: &mut Job<'_, W>,
    ) {
        merge_pairs::<false, _, _>(
            move |vertex: W| K::key(table, vertex.widen()),
            &job.pairs,
            job.output,
            |a, b| keys.compare(a, b),
            |a, b| wins_tie(records, ties, a, b),
        );
    }

    /// Like [`merge`](Self::merge), but asks the masks first.
    #[inline(never)]
    pub(super) fn merge_masked(&mut self, job: &mut Job<'_, W>) {
        let (table, records) = (self.keys.table(), self.records);
        merge_pairs::<true, _, _>(
            move |vertex: W| {
                let key = K::key(table, vertex.widen())?;
                Some((Masked::new(records.of(vertex)?), (vertex, key)))
            },
            &job.pairs,
            job.output,
            #[inline(always)]
            |a, b| {
                let first = a.0.precedes(b.0, || self.key_precedes(a.1, b.1))?;
                Some(if first {
                    Ordering::Less
                } else {
                    Ordering::Greater
                })
            },
            // Never called: ties end above.
            |_, _| false,
        );
    }

    /// Sorts each four of the job's vertices, with the comparisons that three merges would make but none of their
    /// set-up. If `only_least`, the rest of each four is left unsorted.
    #[inline(never)]
    pub(super) fn sort_fours(&mut self, job: &mut Job<'_, W>, only_least: bool) -> Unreported {
        let fours = job.pairs.rest.as_chunks().0;
        for (&[mut a, mut b, mut c, mut d], sorted) in
            fours.iter().zip(job.output.as_chunks_mut().0)
        {
            if self.precedes(b, a)? {
                (a, b) = (b, a);
            }
            if self.precedes(d, c)? {
                (c, d) = (d, c);
            }
            if self.precedes(c, a)? {
                (a, b, c, d) = (c, d, a, b);
            }
            if !only_least && self.precedes(c, b)? {
                (b, c) = (c, b);
                if self.precedes(d, c)? {
                    (c, d) = (d, c);
                }
            }
            *sorted = [a, b, c, d];
        }
        None
    }
}
