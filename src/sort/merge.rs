//! The quick ways to make longer runs. Whatever the comparator answers, they lose no vertex.

use super::judge::{Judge, Masked, has_lower_rank};
use super::kernel::{Pairs, merge_pairs};
use super::keys::Keys;
use crate::storage::Word;

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Merges each pair into the next stretch of `output`, with one comparison a vertex until a run ends.
    #[inline(always)]
    pub(super) fn merge(&mut self, pairs: &Pairs<'_, W>, output: &mut [W]) -> Option<()> {
        let Self { keys, records } = self;
        let table = keys.table();
        merge_pairs(
            move |vertex: W| K::key(table, vertex.widen()),
            pairs,
            output,
            |a, b| keys.compare(a, b),
            |a, b| has_lower_rank(records, a, b),
        )
    }

    /// Like [`merge`](Self::merge), but asks the masks first.
    #[inline(always)]
    pub(super) fn merge_masked(&mut self, pairs: &Pairs<'_, W>, output: &mut [W]) -> Option<()> {
        let Self { keys, records } = self;
        let (table, all) = (keys.table(), *records);
        merge_pairs(
            move |vertex: W| {
                Some((
                    K::key(table, vertex.widen())?,
                    Masked::new(all.get(vertex.widen())?),
                ))
            },
            pairs,
            output,
            #[inline(always)]
            |a, b| match a.1.order(b.1) {
                None => keys.compare(a.0, b.0),
                known => known,
            },
            |a, b| has_lower_rank(records, a, b),
        )
    }

    /// Sorts each four `vertices` into the next four entries of `output`, with the comparisons that three merges would
    /// make but none of their set-up. If `only_least`, the rest of each four is left unsorted.
    #[inline(never)]
    pub(super) fn sort_fours(
        &mut self,
        vertices: &[W],
        output: &mut [W],
        only_least: bool,
    ) -> Option<()> {
        for (&[a, b, c, d], sorted) in vertices.as_chunks().0.iter().zip(output.as_chunks_mut().0) {
            let (mut a, mut b) = (self.item(a)?, self.item(b)?);
            if self.precedes(b, a)? {
                (a, b) = (b, a);
            }
            let (mut c, mut d) = (self.item(c)?, self.item(d)?);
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
            *sorted = [a.vertex, b.vertex, c.vertex, d.vertex];
        }
        Some(())
    }
}
