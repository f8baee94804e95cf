//! Reusing leaves and restarting the clock, which the paper never needs to.
//!
//! Both rebuild the trees and forget all stamps. That is affordable: the `k`-th pop afterwards
//! could only have leant on a pop at least `k` ago, for which the unified bound charges `log k`
//! anyway, and the sum of `log(leaves / k)` is O(leaves).

use super::{Engine, Field, LEVELS, Tuning, Word, none};

/// The most leaves that a heap of `live` items keeps when it opens another: twice what they would
/// fill, so that a compaction always frees half.
pub fn leaf_budget<P: Tuning>(live: usize) -> usize {
    2 * (live / P::RUN) + 8
}

impl<W: Word, P: Tuning, F: FnMut(usize, usize) -> bool, const LINKS: usize>
    Engine<'_, W, P, F, LINKS>
{
    /// Compacts if the leaves have used up their budget.
    pub(super) fn make_room_for_leaf(&mut self, live: usize) {
        if self.state.leaves >= leaf_budget::<P>(live).min(self.main.capacity()) {
            self.compact(live);
        }
    }

    /// Compacts if the leaves are beyond the budget of `capacity` items, which is `live` or more.
    pub fn fit_budget_of(&mut self, capacity: usize, live: usize) {
        if self.state.leaves > leaf_budget::<P>(capacity) {
            self.compact(live);
        }
    }

    /// Packs the `live` handles, in order, into half their budget of leaves, and rebuilds.
    /// O(leaves + live).
    #[cold]
    pub fn compact(&mut self, live: usize) {
        let budget = leaf_budget::<P>(live).min(self.main.capacity());
        let enough = live.div_ceil((budget / 2).max(1));
        // `filled` counts the handles of the last leaf kept. Until it has enough, it takes more.
        let (mut kept, mut filled) = (0, enough);
        for leaf in 0..self.state.leaves {
            let head = self.main.get(leaf, Field::Head);
            let len = self.run(head).take(enough).count();
            if len == 0 {
                continue;
            }
            if filled < enough {
                self.merge_into(kept - 1, head);
                filled += len;
            } else {
                self.set_head(kept, head);
                (kept, filled) = (kept + 1, len);
            }
        }
        self.state.leaves = kept;
        if kept > 0 {
            self.reopen();
        }
        self.rebuild();
    }

    /// Builds the main tree and the index trees over the leaves as they are. O(leaves).
    #[cold]
    pub(super) fn rebuild(&mut self) {
        self.state.clock = 0;
        let mut first = none::<W>();
        for leaf in (0..self.state.leaves).rev() {
            self.main.reset_leaf(leaf);
            self.main.set(leaf, Field::Next, first);
            first = leaf;
        }
        if self.state.leaves > P::GROWTH * self.state.levels[0].floor + P::SLACK[0] {
            self.clean(first, LEVELS - 1);
        } else {
            self.build_index_trees(first, LEVELS - 1);
        }
        self.settle(LEVELS - 1);
    }
}
