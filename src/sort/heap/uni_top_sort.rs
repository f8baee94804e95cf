//! The paper's UniTopSort, for one part: it pushes the vertices off the path onto the heap, and pops them again.
//!
//! A long chain is pushed whole, as one leaf. The vertices of the other chains are *loose*. `leaf` cuts them into
//! leaves, or if they are many, `large` sorts them into one. Only there does the bound need a topological order.

use core::ops::Range;

use heapless::Vec;

use super::PartSort;
use super::compare::{ByKeys, ByMasks};
use super::flat::{Leaves, pop_into};
use super::large;
use super::leaf::{LEAF_LEN, for_each_leaf, sort_leaf};
use super::memory::{MAX_CHAINS, MAX_FLAT_LEN, Memory};
use crate::hint::keep_branch;
use crate::plan::{Hints, Mask, Records};
use crate::sort::buffers::copy;
use crate::sort::compare::Keys;
use crate::storage::{Word, prefix};

impl<W: Word, K: Keys, M: Memory<W>> PartSort<'_, W, K, M> {
    /// Lists the `count` smallest of the part's vertices off the path in `output`. `scratch` must have room for all of
    /// those vertices, and `output` for the span of their topological ranks.
    pub(super) fn sort_others(
        &mut self,
        scratch: &mut [W],
        output: &mut [W],
        count: usize,
    ) -> Option<()> {
        let vertices = scratch.get_mut(..self.part.others)?;
        // Unordered vertices that fit in one leaf need no tree.
        if self.part.longest_chain == 1 && vertices.len() <= LEAF_LEN {
            copy(self.part.chains(self.plan)?, output)?;
            let leaf = output.get_mut(..vertices.len())?;
            return sort_leaf(leaf, leaf.len(), &mut self.comparator, self.part.hints).map(drop);
        }
        // Each group is sorted completely, which costs more than it saves if the sort stops early.
        let leaves = match self.part.hints == Hints::Masks && count > vertices.len() / 2 {
            true => self.push_groups(vertices, output),
            false => self.push(None, vertices, output, count),
        }?;
        self.pop(leaves, vertices, output, count)
    }

    /// Sorts each [group](Mask::starts_group) of the part, pushes it as one leaf, and returns the number of leaves.
    ///
    /// Masks decide most comparisons within a narrow component, but none between two components. In one tournament,
    /// chains of different components would meet near the leaves, and every node above would need a real comparison.
    #[inline(never)]
    fn push_groups(&mut self, vertices: &mut [W], scratch: &mut [W]) -> Option<usize> {
        let mut starts = Vec::<W, { Mask::MAX_GROUPS }>::new();
        for &vertex in self.part.chains(self.plan)? {
            let record = self.plan.records.of(vertex)?;
            if record.mask().starts_group() {
                starts.push(record.rank()).ok()?;
            }
        }
        if starts.is_empty() {
            return self.push(None, vertices, scratch, usize::MAX);
        }
        let (total, lowest) = (vertices.len(), first_from(&starts, 0, usize::MAX));
        let ranks_from =
            |start: &W| start.widen()..first_from(&starts, start.widen() + 1, lowest + total);
        for ranks in starts.iter().map(ranks_from) {
            let (group, sorted) = (
                vertices.get_mut(..ranks.end - ranks.start)?,
                scratch.get_mut(ranks.start - lowest..)?,
            );
            let leaves = self.push(Some(ranks), group, sorted, usize::MAX)?;
            self.pop(leaves, group, sorted, group.len())?;
        }
        copy(prefix(scratch, total), vertices)?;
        let mut leaves = Leaves {
            words: self.memory.words(),
            count: 0,
        };
        for ranks in starts.iter().map(ranks_from) {
            leaves.add(ranks.start - lowest, ranks.end - ranks.start)?;
        }
        Some(leaves.count)
    }

    /// Pushes the chains that start at `ranks`, or all chains, and returns the number of leaves. They fill `vertices`.
    /// Only the first `count` vertices of each leaf may be popped.
    #[inline(never)]
    fn push(
        &mut self,
        ranks: Option<Range<usize>>,
        vertices: &mut [W],
        scratch: &mut [W],
        count: usize,
    ) -> Option<usize> {
        let records = self.plan.records;
        let min_chain_len = vertices.len().div_ceil(MAX_CHAINS).max(2);
        let mut leaves = Leaves {
            words: self.memory.words(),
            count: 0,
        };
        // The loose vertices fill `vertices` from the front, and the long chains fill it from the back.
        let (total, mut loose, mut back) = (vertices.len(), 0, vertices.len());
        self.part.for_each_chain(self.plan, |chains, len| {
            if let Some(ranks) = &ranks
                && !ranks.contains(&records.of(*chains.first()?)?.rank().widen())
            {
                return Some(());
            }
            let start = if len >= min_chain_len {
                back -= len;
                leaves.add(back, len)?;
                back
            } else {
                loose += chains.len();
                loose - chains.len()
            };
            copy(chains, vertices.get_mut(start..)?)
        })?;
        let loose = vertices.get_mut(..loose)?;
        let (comparator, hints) = (&mut self.comparator, self.part.hints);
        // In a large part even a loose chain can be long, and the topological order keeps near vertices in one leaf.
        if M::MAY_NEED_INDEX && total > MAX_FLAT_LEN && !loose.is_empty() {
            order_by_rank(records, loose, scratch)?;
        }
        if M::MAY_NEED_INDEX && loose.len() > MAX_FLAT_LEN {
            let sorted = scratch.get_mut(..count.min(loose.len()))?;
            let (count, items) = (leaves.count, comparator.keys.items());
            large::sort(items, loose, sorted, self.memory, comparator, hints)?;
            copy(sorted, loose)?;
            leaves = Leaves {
                words: self.memory.words(),
                count,
            };
            leaves.add(0, loose.len())?;
        } else {
            for_each_leaf(loose, LEAF_LEN, comparator, hints, |start, leaf| {
                leaves.add(start, leaf.len())
            })?;
        }
        Some(leaves.count)
    }

    /// Pops `count` vertices into `output`, which must be at least as long as `vertices`.
    #[inline(never)]
    fn pop(
        &mut self,
        leaves: usize,
        vertices: &mut [W],
        output: &mut [W],
        count: usize,
    ) -> Option<()> {
        if leaves == 1 {
            return copy(prefix(vertices, count), output);
        }
        let Self {
            memory,
            comparator,
            part,
            ..
        } = self;
        let leaves = Leaves {
            words: memory.words(),
            count: leaves,
        };
        let first = leaves.build(vertices, output, comparator, part.hints)?;
        let (items, output) = (comparator.keys.items(), output.get_mut(..count)?);
        match part.hints {
            Hints::None => pop_into(items, *memory, comparator, ByKeys, vertices, output, first),
            Hints::Masks => pop_into(
                items,
                *memory,
                comparator,
                ByMasks(self.plan.records),
                vertices,
                output,
                first,
            ),
            hints => pop_into(items, *memory, comparator, hints, vertices, output, first),
        }
    }
}

/// The lowest of `ranks` that is at least `from`, or `end` if that is lower.
#[inline(never)]
fn first_from<W: Word>(ranks: &[W], from: usize, end: usize) -> usize {
    let later = ranks
        .iter()
        .map(|rank| rank.widen())
        .filter(|&rank| rank >= from);
    later.fold(end, usize::min)
}

/// Sorts some of a part's vertices by topological rank. The time is linear in the span of their ranks, and `scratch`
/// must be at least as long as that span.
#[inline(never)]
fn order_by_rank<W: Word>(
    records: Records<'_, W>,
    vertices: &mut [W],
    scratch: &mut [W],
) -> Option<()> {
    let (mut lowest, mut highest) = (W::NONE, W::ZERO);
    for &vertex in &*vertices {
        let rank = records.of(vertex)?.rank();
        (lowest, highest) = (lowest.min(rank), highest.max(rank));
    }
    let by_rank = scratch.get_mut(..highest.widen() - lowest.widen() + 1)?;
    for entry in &mut *by_rank {
        *entry = W::NONE;
        keep_branch();
    }
    for &vertex in &*vertices {
        *by_rank.get_mut(records.of(vertex)?.rank().widen() - lowest.widen())? = vertex;
    }
    let ordered = by_rank.iter().filter(|&&vertex| vertex != W::NONE);
    for (place, &vertex) in vertices.iter_mut().zip(ordered) {
        *place = vertex;
    }
    Some(())
}
