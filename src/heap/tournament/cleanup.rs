//! The paper's `cleanup`, which keeps the lower index trees small. It merges sibling leaders that have had no recent
//! access, and *promotes* tall leaders, which means that it moves them to the next index tree.
//!
//! The paper promotes first and merges afterwards. A leader whose sibling was promoted can then never merge, and if
//! there are many such leaders, the paper's cleanup never ends. Here merging comes first, and leaders that cannot merge
//! are promoted too.

use super::index::Play;
use super::leaders::{LeaderList, TagField};
use super::red_black::Tree;
use super::{Compare, Tournament, play};
use crate::heap::none;
use crate::heap::tuning::{LEVELS, Tuning, level_for, max_height};
use crate::storage::Word;

impl<W: Word, P: Tuning> Tournament<'_, W, P> {
    /// The paper's `cleanup`. It cleans the highest level that has grown past its threshold, if there is one. Its time
    /// is charged to the operations that created the leaders.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cleanup(&mut self, compare: &mut impl Compare) {
        if self.is_indexed() && self.is_reshaped() {
            (self.reborrow()).clean_due_level(&mut |items, a, b| play(items, a, b, compare));
        }
    }

    fn clean_due_level(&mut self, play: &mut Play<'_, W>) {
        let (mut leaders, mut due) = (0, None);
        for (index, (level, slack)) in self.state.index.levels.iter().zip(P::SLACK).enumerate() {
            leaders += level.len;
            if level.len > 0 && leaders > P::GROWTH * level.min_leaders + slack {
                due = Some(index);
            }
        }
        if let Some(level) = due {
            self.clean(level, play);
        }
    }

    /// Links the leaders of the levels up to `highest` from left to right, and returns the first.
    fn collect_leaders(&mut self, highest: usize) -> usize {
        let mut first = none::<W>();
        for level in self.state.index.levels.iter().take(highest + 1) {
            let (mut before, mut after) = (None, first);
            self.forest.for_each_key(level.tree, &mut |start| {
                self.state.index.work.count_leader();
                while after < start {
                    (before, after) = (Some(after), self.leaders.get(after, TagField::Next));
                }
                self.leaders.set(start, TagField::Next, after);
                match before.replace(start) {
                    None => first = start,
                    Some(before) => self.leaders.set(before, TagField::Next, start),
                }
            });
        }
        first
    }

    /// The paper's `cleanupStep`, on the levels up to `highest`.
    pub(super) fn clean(&mut self, highest: usize, play: &mut Play<'_, W>) {
        let first = self.collect_leaders(highest);
        self.merge_leaders(first, highest, play);
        for level in 0..(highest + 1).min(LEVELS - 1) {
            self.promote_blocks(first, level, level == highest);
        }
        self.build_index_trees(first, highest);
    }

    /// Merges every pair of leaders that the invariants allow, and assigns each leader to the level for its height.
    fn merge_leaders(&mut self, first: usize, highest: usize, play: &mut Play<'_, W>) {
        let mut start = first;
        while start != none::<W>() {
            let height = self.leaders.height(start);
            if self.try_activate_parent(start, height, highest, play) {
                // Step back twice: the new leader may merge with the previous one, or allow the previous two to merge.
                for _ in 0..2 {
                    start = self.neighbour_before(start, highest).unwrap_or(start);
                }
            } else {
                self.leaders
                    .set(start, TagField::Level, level_for::<P>(height));
                start = self.leaders.get(start, TagField::Next);
            }
        }
    }

    /// Merges the leader at `start` with the next one in the list, if they are siblings and the invariants allow it.
    fn try_activate_parent(
        &mut self,
        start: usize,
        height: usize,
        highest: usize,
        play: &mut Play<'_, W>,
    ) -> bool {
        let (middle, end) = (start + (1 << height), start + (2 << height));
        // The last leaf stays a leader, so that the next one can be added beside it.
        if start & (1 << height) != 0 || end >= self.leaves() || height == max_height::<P>(highest)
        {
            return false;
        }
        let leaders = &self.leaders;
        if leaders.get(start, TagField::Next) != middle || leaders.height(middle) != height {
            return false;
        }
        // A merge must not create a height difference of 2, because the amortized analysis charges later splits to
        // those.
        if leaders.height(end) < height || (start > 0 && leaders.height(start - 1) < height) {
            return false;
        }
        let stamp = leaders
            .stamp(start, height)
            .max(leaders.stamp(middle, height));
        // An access in the last `2^(height + 1 + RECENCY_SHIFT)` accesses keeps the parent passive.
        if stamp != 0 && (self.state.index.clock - stamp) >> P::RECENCY_SHIFT >> (height + 1) == 0 {
            return false;
        }

        let (left, right) = (
            self.main.winner(start, height),
            self.main.winner(middle, height),
        );
        self.state.index.work.count_match();
        let winner = play(self.main.items(), left, right);
        self.main.set(self.main.node(start, height + 1), winner);
        let leaders = &mut self.leaders;
        leaders.set(middle, TagField::InnerStamp, stamp);
        leaders.set(middle, TagField::Level, none::<W>());
        leaders.set(start, TagField::Next, leaders.get(middle, TagField::Next));
        leaders.set_leader(start, height + 1, highest);
        true
    }

    /// Moves blocks from `level` to the next level. A *block* is a maximal row of adjacent leaders of `level` that are
    /// taller than half of its maximum height. A block moves if it contains a leader of the maximum height, or if it
    /// has no neighbour at this level or below that it could ever merge with.
    ///
    /// If `insert_now` is set, each block is inserted into the next level's tree in bulk. Otherwise the caller is about
    /// to rebuild that tree.
    fn promote_blocks(&mut self, first: usize, level: usize, insert_now: bool) {
        let mut start = first;
        while start != none::<W>() {
            let (mut block, mut end, mut tallest) = (LeaderList::default(), start, 0);
            let mut last = start;
            while self.has_leader_up_to(end, level) {
                let height = self.leaders.height(end);
                if height <= max_height::<P>(level) / 2 {
                    break;
                }
                self.leaders.append(&mut block, end);
                (last, end, tallest) = (end, end + (1 << height), tallest.max(height));
            }
            if block.len > 0
                && (tallest == max_height::<P>(level)
                    || !self.has_leader_up_to(end, level)
                        && self.neighbour_before(start, level).is_none())
            {
                while start < end {
                    self.leaders.set(start, TagField::Level, level + 1);
                    start = self.leaders.leader_end(start);
                }
                if insert_now {
                    self.replace_leaders(level + 1, &(block.first..end), &block);
                    self.state.index.level(level + 1).len += block.len;
                }
            }
            start = self.leaders.get(last, TagField::Next);
        }
    }

    /// Rebuilds the index trees up to `highest` from the list of leaders, and restarts each level's threshold for
    /// cleanup from its new size.
    pub(super) fn build_index_trees(&mut self, first: usize, highest: usize) {
        let mut lists = [LeaderList::default(); LEVELS];
        let mut start = first;
        while start != none::<W>() {
            let level = self.leaders.get(start, TagField::Level);
            self.leaders.append(&mut lists[level % LEVELS], start);
            start = self.leaders.get(start, TagField::Next);
        }
        let mut leaders = 0;
        for (index, list) in lists.iter().enumerate() {
            if index <= highest {
                self.state.index.level(index).tree = Tree::EMPTY;
                self.state.index.level(index).len = list.len;
                self.replace_leaders(index, &(0..self.leaves()), list);
            }
            let level = self.state.index.level(index);
            leaders += level.len;
            if index <= highest || leaders < level.min_leaders {
                level.min_leaders = leaders;
            }
        }
    }

    /// Whether there is a leader at `start`, in one of the levels up to `highest`.
    fn has_leader_up_to(&self, start: usize, highest: usize) -> bool {
        start < self.leaves() && self.leaders.get(start, TagField::Level) <= highest
    }

    /// The leader just before the one at `start`, if it is in one of the levels up to `highest`.
    fn neighbour_before(&self, start: usize, highest: usize) -> Option<usize> {
        let before = (start > 0).then(|| self.leaders.leader_before(start));
        before.filter(|&before| self.has_leader_up_to(before, highest))
    }
}
