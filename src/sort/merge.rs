//! The quick ways to make longer runs. Whatever the comparator answers, they lose no vertex.

use core::cmp::Ordering;
use core::convert::Infallible;

use super::judge::{Judge, Masked, has_lower_rank};
use super::kernel::merge_pairs;
use super::keys::Keys;
use super::steps::Step;
use crate::storage::Word;

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Merges each of the step's pairs, with one comparison a vertex until a run ends.
    ///
    /// As an argument of its own, the keys' `table` is known not to change, so a key can stay in a register.
    #[inline(never)]
    pub(super) fn merge(
        table: K::Table,
        Self { keys, records }: &mut Self,
        step: &mut Step<'_, W>,
    ) {
        merge_pairs(
            move |vertex: W| K::key(table, vertex.widen()),
            &step.pairs,
            step.output,
            |a, b| keys.compare(a, b),
            |a, b| has_lower_rank(records, a, b),
        );
    }

    /// Like [`merge`](Self::merge), but asks the masks first.
    #[inline(never)]
    pub(super) fn merge_masked(&mut self, step: &mut Step<'_, W>) {
        let (table, records) = (self.keys.table(), self.records);
        merge_pairs(
            move |vertex: W| {
                Some((
                    K::key(table, vertex.widen())?,
                    Masked::new(records.get(vertex.widen())?),
                ))
            },
            &step.pairs,
            step.output,
            #[inline(always)]
            |a, b| {
                let first = a.1.precedes(b.1, || self.keys.compare(a.0, b.0))?;
                Some(if first {
                    Ordering::Less
                } else {
                    Ordering::Greater
                })
            },
            // Never called: the ranks are at hand above, so ties end there.
            |_, _| false,
        );
    }

    /// Sorts each four of the step's vertices, with the comparisons that three merges would make but none of their
    /// set-up. If `only_least`, the rest of each four is left unsorted. The result is only for `?`.
    #[inline(never)]
    pub(super) fn sort_fours(
        &mut self,
        step: &mut Step<'_, W>,
        only_least: bool,
    ) -> Option<Infallible> {
        let fours = step.pairs.rest.as_chunks().0;
        for (&[mut a, mut b, mut c, mut d], sorted) in
            fours.iter().zip(step.output.as_chunks_mut().0)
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
