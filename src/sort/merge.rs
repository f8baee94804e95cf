//! Merging two sorted runs. Whatever the comparator answers, the output keeps each run's order and loses nothing.

use core::slice::{Iter, IterMut};

use super::judge::Judge;
use super::keys::Keys;
use super::search::stride;
use crate::plan::{Hints, Step};
use crate::storage::{Word, prefix, prefix_mut, suffix};

impl<W: Word, K: Keys> Judge<'_, W, K> {
    /// Runs a merge step on the runs at the front of `first` and `second`. Only the first `wanted` vertices of any run
    /// matter, so no more are read or written, though each run keeps its full room.
    #[inline]
    pub(super) fn merge_step(
        &mut self,
        step: Step,
        [mut first, mut second]: [&[W]; 2],
        mut output: &mut [W],
        wanted: usize,
    ) -> Result<(), K::Error> {
        let room = step.lengths[0] + step.lengths[1];
        let (first_len, second_len) = (step.lengths[0].min(wanted), step.lengths[1].min(wanted));
        let hints = step.action.hints();
        for _ in 0..step.pairs {
            let (a, b) = (prefix(first, first_len), prefix(second, second_len));
            let merged = prefix_mut(output, room.min(wanted));
            if step.action.is_strided() {
                self.merge_strided(a, b, merged, hints)?;
            } else if hints == Hints::None {
                self.merge_plain(a, b, merged)?;
            } else {
                self.merge_hinted(a, b, merged, hints)?;
            }
            (first, second) = (suffix(first, room), suffix(second, room));
            output = output.get_mut(room..).unwrap_or_default();
        }
        Ok(())
    }

    #[inline(never)]
    fn merge_plain(&mut self, a: &[W], b: &[W], output: &mut [W]) -> Result<(), K::Error> {
        self.merge_heads(a, b, output, Hints::None)
    }

    #[inline(never)]
    fn merge_hinted(
        &mut self,
        a: &[W],
        b: &[W],
        output: &mut [W],
        hints: Hints,
    ) -> Result<(), K::Error> {
        self.merge_heads(a, b, output, hints)
    }

    /// Takes the lesser head, again and again.
    #[inline(always)]
    fn merge_heads(
        &mut self,
        a: &[W],
        b: &[W],
        output: &mut [W],
        hints: Hints,
    ) -> Result<(), K::Error> {
        let (mut a, mut b, mut output) = (a.iter(), b.iter(), output.iter_mut());
        let Some(mut x) = a.next().and_then(|&vertex| self.item(vertex)) else {
            copy(b, &mut output);
            return Ok(());
        };
        let Some(mut y) = b.next().and_then(|&vertex| self.item(vertex)) else {
            return Ok(());
        };
        let (mut head, mut rest) = loop {
            let Some(slot) = output.next() else {
                return Ok(());
            };
            if self.precedes(x, y, hints)? {
                *slot = x.vertex;
                let Some(&vertex) = a.next() else {
                    break (y.vertex, b);
                };
                let Some(item) = self.item(vertex) else {
                    return Ok(());
                };
                x = item;
            } else {
                *slot = y.vertex;
                let Some(&vertex) = b.next() else {
                    break (x.vertex, a);
                };
                let Some(item) = self.item(vertex) else {
                    return Ok(());
                };
                y = item;
            }
        };
        for slot in output {
            *slot = head;
            let Some(&vertex) = rest.next() else { break };
            head = vertex;
        }
        Ok(())
    }

    /// Searches whichever run has more left for the head of the other.
    #[inline(never)]
    fn merge_strided<'r>(
        &mut self,
        mut short: &'r [W],
        mut long: &'r [W],
        output: &mut [W],
        hints: Hints,
    ) -> Result<(), K::Error> {
        let mut output = output.iter_mut();
        while output.len() > 0 {
            if short.len() > long.len() {
                (short, long) = (long, short);
            }
            let Some((&vertex, later)) = short.split_first() else {
                break;
            };
            let stride = stride(long.len(), short.len());
            let before = self.count_before(prefix(long, output.len()), vertex, stride, hints)?;
            copy(prefix(long, before).iter(), &mut output);
            if let Some(slot) = output.next() {
                *slot = vertex;
            }
            (short, long) = (later, suffix(long, before));
        }
        copy(long.iter(), &mut output);
        Ok(())
    }
}

#[inline(always)]
fn copy<W: Word>(run: Iter<'_, W>, output: &mut IterMut<'_, W>) {
    for &vertex in run {
        let Some(slot) = output.next() else { break };
        *slot = vertex;
    }
}
