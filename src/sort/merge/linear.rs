//! The linear merges, and the sort of four vertices. They lose no vertex, whatever the comparator returns.

use core::cmp::Ordering;

use super::jobs::Job;
use super::kernel::merge_pairs;
use crate::hint::AlwaysNone;
use crate::sort::compare::{Keys, RankAndMask, VertexComparator, wins_tie};
use crate::storage::Word;

impl<W: Word, K: Keys> VertexComparator<'_, W, K> {
    /// Merges each of the job's pairs, with one comparison per vertex until a run ends.
    ///
    /// `items` is a separate argument so that the optimizer can see that it does not change, and can keep a key in a
    /// register.
    #[inline(never)]
    pub(in crate::sort) fn merge(
        items: K::Items,
        Self {
            keys,
            records,
            ties,
        }: &mut Self,
        job: &mut Job<'_, W>,
    ) {
        merge_pairs::<false, _, _>(
            move |vertex: W| K::key(items, vertex.widen()),
            &job.pairs,
            job.output,
            |a, b| keys.compare(a, b),
            |a, b| wins_tie(records, ties, a, b),
        );
    }

    /// Like [`merge`](Self::merge), but skips the comparisons that the masks decide.
    #[inline(never)]
    pub(super) fn merge_masked(&mut self, job: &mut Job<'_, W>) {
        let (items, records) = (self.keys.items(), self.records);
        merge_pairs::<true, _, _>(
            move |vertex: W| {
                let key = K::key(items, vertex.widen())?;
                Some((RankAndMask::new(records.of(vertex)?), (vertex, key)))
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
            // This is never called, because the closure above never returns `Equal`.
            |_, _| false,
        );
    }

    /// Sorts the job's vertices in groups of four. It makes the same comparisons as three merges, without their set-up.
    /// If `only_smallest` is set, it only moves the smallest vertex of each group to the front.
    #[inline(never)]
    pub(super) fn sort_fours(&mut self, job: &mut Job<'_, W>, only_smallest: bool) -> AlwaysNone {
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
            if !only_smallest && self.precedes(c, b)? {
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
