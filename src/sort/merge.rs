//! Merging sorted runs. Whatever the comparator answers, the output keeps each run's order and loses nothing.

use core::cmp::Ordering;

use super::judge::Judge;
use super::kernel::{Pairs, Stop, merge_pairs};
use super::keys::Keys;
use super::search::stride;
use crate::plan::{Action, Hints};
use crate::storage::{Word, prefix, prefix_mut, set, suffix, suffix_mut};

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Merges each pair into the next stretch of `output`, which is as long as all of them. Only the first `wanted`
    /// vertices of any run matter, so no more are read or written, though each run keeps its full room.
    #[inline(always)]
    pub(super) fn merge(
        &mut self,
        mut pairs: Pairs<'_, W>,
        output: &mut [W],
        action: Action,
        wanted: usize,
    ) -> Result<(), K::Error> {
        let (first_len, room) = (pairs.first.len(), pairs.first.len() + pairs.second.len());
        loop {
            let left =
                |pairs: &Pairs<'_, W>| pairs.first.len() + pairs.second.len() + pairs.later.len();
            let mut start = output.len().wrapping_sub(left(&pairs));
            if action.is_plain() && room <= wanted {
                let (table, keys) = (self.keys.table(), &mut self.keys);
                let load = move |vertex: W| K::key(table, vertex.widen());
                match merge_pairs(load, &mut pairs, suffix_mut(output, start), |a, b| {
                    keys.compare(a, b)
                })? {
                    Stop::Done => return Ok(()),
                    Stop::Tie => {
                        start = output.len().wrapping_sub(left(&pairs));
                        self.take_lower_rank(&mut pairs, output, start);
                        start += 1;
                    }
                    Stop::Refused => {}
                }
            }
            let later = core::mem::take(&mut pairs.later);
            let merged = prefix_mut(suffix_mut(output, start), left(&pairs).min(wanted));
            if action.is_strided()
                || self.merge_hinted(&mut pairs, merged, action.hints())? == Stop::Refused
            {
                self.merge_strided(&pairs, merged, action.hints())?;
            }
            let Some((pair, later)) = later.split_at_checked(room) else {
                return Ok(());
            };
            pairs = Pairs {
                first: prefix(pair, first_len),
                second: suffix(pair, first_len),
                later,
            };
        }
    }

    /// Moves the head of lower rank to `output[index]`.
    #[inline(always)]
    fn take_lower_rank(&self, pairs: &mut Pairs<'_, W>, output: &mut [W], index: usize) {
        if let ([a, after_a @ ..], [b, after_b @ ..]) = (pairs.first, pairs.second) {
            let vertex;
            (vertex, pairs.first, pairs.second) = if self.has_lower_rank(*a, *b) {
                (*a, after_a, pairs.second)
            } else {
                (*b, pairs.first, after_b)
            };
            set(output, index, vertex);
        }
    }

    /// The same loop as a plain merge, slowed by reading hints and breaking ties as it goes.
    #[inline(always)]
    fn merge_hinted(
        &mut self,
        pair: &mut Pairs<'_, W>,
        output: &mut [W],
        hints: Hints,
    ) -> Result<Stop, K::Error> {
        let table = self.keys.table();
        let load = move |vertex| Self::item_in(table, vertex);
        merge_pairs(
            load,
            pair,
            output,
            #[inline(always)]
            |a, b| {
                let first = self.precedes(a, b, hints)?;
                Ok(if first {
                    Ordering::Less
                } else {
                    Ordering::Greater
                })
            },
        )
    }

    /// Searches whichever run has more left for the head of the other, until `output` is full.
    #[inline(always)]
    fn merge_strided(
        &mut self,
        pair: &Pairs<'_, W>,
        output: &mut [W],
        hints: Hints,
    ) -> Result<(), K::Error> {
        let (mut short, mut long) = (
            prefix(pair.first, output.len()),
            prefix(pair.second, output.len()),
        );
        // How many of the longer run go out before the next search, and the vertex that was searched for.
        let (mut before, mut found) = (0, None);
        for slot in output {
            if before == 0 && found.is_none() {
                if short.len() > long.len() {
                    (short, long) = (long, short);
                }
                let stride = stride(long.len(), short.len());
                found = short.split_off_first();
                before = match found {
                    Some(&vertex) => self.count_before(long, vertex, stride, hints)?,
                    None => long.len(),
                };
            }
            let vertex = if before == 0 {
                found.take()
            } else {
                before -= 1;
                long.split_off_first()
            };
            *slot = vertex.copied().unwrap_or(W::ZERO);
        }
        Ok(())
    }

    /// Sorts each four vertices of `first`, then `second`, into the next four entries of `output`, with the comparisons
    /// that three merges would make but none of their set-up. If `only_least`, the rest of each four is left unsorted.
    #[inline(never)]
    pub(super) fn sort_fours(
        &mut self,
        [mut first, second]: [&[W]; 2],
        output: &mut [W],
        only_least: bool,
    ) -> Result<(), K::Error> {
        for four in output.as_chunks_mut().0 {
            let (Some(&[a, b, c]), Some(&d)) =
                (first.first_chunk(), first.get(3).or(second.first()))
            else {
                break;
            };
            first = suffix(first, 4);
            let (Some(mut a), Some(mut b), Some(mut c), Some(mut d)) =
                (self.item(a), self.item(b), self.item(c), self.item(d))
            else {
                break;
            };
            if self.precedes(b, a, Hints::None)? {
                (a, b) = (b, a);
            }
            if self.precedes(d, c, Hints::None)? {
                (c, d) = (d, c);
            }
            if self.precedes(c, a, Hints::None)? {
                (a, b, c, d) = (c, d, a, b);
            }
            if !only_least && self.precedes(c, b, Hints::None)? {
                (b, c) = (c, b);
                if self.precedes(d, c, Hints::None)? {
                    (c, d) = (d, c);
                }
            }
            *four = [a.vertex, b.vertex, c.vertex, d.vertex];
        }
        Ok(())
    }
}
