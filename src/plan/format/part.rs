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
    /// Whether any two of its runs off the path are merged without hints. That is so for runs of two different
    /// components.
    has_merge_without_hints: bool,
}

impl Part {
    /// An empty part, whose [`next`](Self::next) is the first part of the plan.
    #[inline(always)]
    pub(crate) fn before_first<W>(plan: &Tables<'_, W>) -> Self {
        Self {
            steps: (0, 0),
            others_start: plan.path_len,
            others: 0,
            path_start: 0,
            path_end: 0,
            hints: Hints::None,
            has_merge_without_hints: false,
        }
    }

    /// The part after this one. The parts after the last vertex off the path may be missing. O(its steps).
    pub(crate) fn next<W: Word>(&self, plan: &Tables<'_, W>) -> Option<Self> {
        let mut part = Self {
            steps: (self.steps.1, self.steps.1),
            others_start: self.others_start + self.others,
            others: 0,
            path_start: self.path_end,
            path_end: self.path_end,
            hints: Hints::None,
            has_merge_without_hints: false,
        };
        loop {
            let step = plan.program.read(&mut part.steps.1)?;
            let [first, second] = step.lengths_from(Source::Others);
            part.others += (first + second) * step.pairs;
            if step.action.places_on_path() {
                part.path_end += step.second_len;
            }
            if step.action.hints() != Hints::None {
                part.hints = step.action.hints();
            } else if !step.action.places_on_path() && step.first_len > 0 {
                part.has_merge_without_hints = true;
            }
            if step.action.ends_part() {
                return Some(part);
            }
        }
    }

    /// Whether the part has masks, and may have several components. Such a part has no step that sorts four vertices.
    #[inline(always)]
    pub(crate) fn may_have_masked_components(&self) -> bool {
        self.hints == Hints::Masks && self.has_merge_without_hints
    }

    /// Calls `visit` with each group of the part's vertices off the path, and with the length of the chains in that
    /// group. A group is one chain, or any number of chains of one vertex. O(`others`).
    pub(crate) fn for_each_chain<W: Word>(
        &self,
        plan: &Tables<'_, W>,
        visit: &mut dyn FnMut(&[W], usize),
    ) -> Option<()> {
        let (mut index, mut vertices) = (self.steps.0, plan.layout.get(self.others_start..)?);
        while index < self.steps.1 {
            let step = plan.program.read(&mut index)?;
            if step.action.sorts_fours() {
                visit(vertices.split_off(..step.second_len * step.pairs)?, 1);
                continue;
            }
            let lengths = step.lengths_from(Source::Others);
            for turn in 0..if lengths == [0, 0] { 0 } else { 2 * step.pairs } {
                let len = lengths[turn % 2];
                if len > 0 {
                    visit(vertices.split_off(..len)?, len);
                }
            }
        }
        Some(())
    }
}
