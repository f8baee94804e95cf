//! Reads the series parts and their chains from the program, for `HeapSorter`, which does not run the merges.

use super::action::{Hints, Source};
use super::tables::Tables;
use crate::storage::Word;

/// A series part, or several consecutive parts that lie entirely on the path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    /// Where its steps start and end in the program.
    steps: (usize, usize),
    /// Where its vertices off the path start in the layout.
    others_start: usize,
    /// The number of its vertices off the path.
    pub(crate) others: usize,
    /// Where its segment starts and ends on the path.
    pub(crate) path_start: usize,
    pub(crate) path_end: usize,
    /// What the records of its vertices off the path hold.
    pub(crate) hints: Hints,
    /// The length of its longest chain off the path, or 1 if it has none.
    pub(crate) longest_chain: usize,
}

impl Part {
    /// An empty part, from which [`advance`](Self::advance) goes to the first part of the plan.
    #[inline(always)]
    pub(crate) fn before_first<W>(plan: &Tables<'_, W>) -> Self {
        Self {
            steps: (0, 0),
            others_start: plan.path_len,
            others: 0,
            path_start: 0,
            path_end: 0,
            hints: Hints::None,
            longest_chain: 1,
        }
    }

    /// Goes to the next part, in O(its steps), or returns `None` if there is none. The parts after the last vertex off
    /// the path may be missing.
    pub(crate) fn advance<W: Word>(&mut self, plan: &Tables<'_, W>) -> Option<()> {
        self.others_start += self.others;
        (self.steps.0, self.path_start) = (self.steps.1, self.path_end);
        (self.others, self.hints, self.longest_chain) = (0, Hints::None, 1);
        loop {
            let step = plan.program.read(&mut self.steps.1)?;
            let [first, second] = step.lengths_from(Source::Others);
            self.others += (first + second) * step.pairs;
            if !step.action.sorts_fours() {
                self.longest_chain = self.longest_chain.max(first).max(second);
                if step.action.hints() != Hints::None {
                    self.hints = step.action.hints();
                }
            }
            if step.action.places_on_path() {
                self.path_end += step.second_len;
            }
            if step.action.ends_part() {
                return Some(());
            }
        }
    }

    /// The part's vertices off the path, chain after chain.
    #[inline]
    pub(crate) fn chains<'a, W>(&self, plan: &Tables<'a, W>) -> Option<&'a [W]> {
        plan.layout.get(self.others_start..)?.get(..self.others)
    }

    /// Calls `visit` with each group of the part's vertices off the path, and with the length of the chains in that
    /// group. A group is one chain, or any number of chains of one vertex. O(`others`).
    #[inline]
    pub(crate) fn for_each_chain<W: Word>(
        &self,
        plan: &Tables<'_, W>,
        mut visit: impl FnMut(&[W], usize) -> Option<()>,
    ) -> Option<()> {
        let (mut index, mut vertices) = (self.steps.0, self.chains(plan)?);
        while index < self.steps.1 {
            let step = plan.program.read(&mut index)?;
            let [mut len, mut next_len] = step.lengths_from(Source::Others);
            let mut chains = vertices.split_off(..(len + next_len) * step.pairs)?;
            let are_singles = step.action.sorts_fours();
            if are_singles {
                len = chains.len();
            }
            while !chains.is_empty() {
                if len > 0 {
                    visit(chains.split_off(..len)?, if are_singles { 1 } else { len })?;
                }
                (len, next_len) = (next_len, len);
            }
        }
        Some(())
    }
}
