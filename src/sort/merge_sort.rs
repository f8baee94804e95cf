//! `MergeSorter`: runs the plan's program, one series part after another.

use super::count::Count;
use super::judge::Judge;
use super::keys::Keys;
use super::steps::{Cursors, Steps};
use crate::plan::Tables;
use crate::storage::Word;

/// Lists the first `count` vertices in the main buffer, and returns how many it listed. If the plan is sparse it leaves
/// out the path's vertices, and writes the ranks of the rest to the spare buffer.
#[inline(always)]
pub(super) fn sort<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    cursors: &mut Cursors,
    buffers: [&mut [W]; 2],
    count: impl Count,
    keys: K,
) -> Option<usize> {
    let mut judge = Judge {
        keys,
        records: plan.records,
    };
    *cursors = Cursors::new(&plan);
    let mut steps = Steps {
        program: plan.program,
        layout: plan.layout,
        buffers,
        at: cursors,
    };
    while !judge.keys.has_failed()
        && let Some(step) = &mut steps.next(count)
    {
        let wanted = count.after(step.earlier);
        let cut_short = wanted.cuts_short(step.pairs.first.len() + step.pairs.second_len);
        if step.action.sorts_fours() {
            judge.sort_fours(step, wanted.cuts_short(2));
        } else if step.action.searches() || cut_short {
            let placed = judge.merge_by_search(step, wanted);
            // The count ends in this part, and only the search knows how many of its listed vertices come before that.
            if cut_short && step.action.only_ranks() {
                return Some(step.earlier - step.path_start + placed?);
            }
        } else if step.action.compares_hints() {
            judge.merge_masked(step);
        } else {
            Judge::merge(judge.keys.table(), &mut judge, step);
        }
    }
    (!judge.keys.has_failed()).then_some(steps.at.listed)
}
