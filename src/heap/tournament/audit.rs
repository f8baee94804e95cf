//! Checks a tournament in the tests: every invariant, numbered as in the paper, and the depth of each leaf.

use std::vec;
use std::vec::Vec;

use super::leaders::TagField;
use super::{Compare, Tournament, Tuning, Word, none, play};
use crate::heap::tuning::{LEVELS, level_for, max_height};

/// The correct order of the leaves: the key and the push number of each leaf's head, or `None` for an empty leaf.
pub struct TrueOrder(pub Vec<Option<(u32, u32)>>);

impl TrueOrder {
    /// Returns the leaf whose head goes first, or `none` if both are empty.
    pub fn winner<W: Word>(&self, a: usize, b: usize) -> usize {
        let ranked = [a, b].map(|leaf| Some(((*self.0.get(leaf)?)?, leaf)));
        let first = ranked.into_iter().flatten().min();
        first.map_or(none::<W>(), |(_, leaf)| leaf)
    }

    /// Returns `leaf`, or `none` if it is empty.
    pub fn unless_empty<W: Word>(&self, leaf: usize) -> usize {
        self.winner::<W>(leaf, leaf)
    }
}

/// Statistics from an audit, with which a test can show that it reached the cases that it is meant for.
#[derive(Debug, Default)]
pub struct IndexStats {
    /// The leaders in each index tree.
    pub leaders: [usize; LEVELS],
    /// The leaders that are in a later tree than their height needs.
    pub promoted: usize,
    /// The number of leaders that a cleanup would have had to merge or promote. See `count_unmerged`.
    pub unmerged: usize,
}

impl<W: Word, P: Tuning> Tournament<'_, W, P> {
    /// Audits the tournament as it is. If it has an index, it audits that again as a cleanup of each level leaves it, so
    /// call this on a copy.
    pub fn audit(
        &mut self,
        true_order: &TrueOrder,
        compare: &mut impl Compare,
    ) -> Option<IndexStats> {
        let first_of = |leaves: core::ops::Range<usize>| {
            let leaf = leaves.fold(none::<W>(), |a, b| true_order.winner::<W>(a, b));
            if leaf == none::<W>() {
                leaf
            } else {
                self.item(leaf)
            }
        };
        assert_eq!(self.first(), first_of(0..self.leaves()));
        if !self.is_indexed() {
            for height in 1..=self.height() {
                for start in (0..self.leaves()).step_by(1 << height) {
                    let item = self.main.get(self.main.node(start, height));
                    assert_eq!(item, first_of(start..start + (1 << height)));
                }
            }
            return None;
        }
        let mut stats = self.audit_structure(true_order);
        self.audit_thresholds();
        for highest in 0..LEVELS {
            stats.unmerged += self.count_unmerged(highest);
            let play = &mut |items: &[W], a, b| play(items, a, b, compare);
            self.clean(highest, play);
            self.update_winners(play);
            assert_eq!(
                self.count_unmerged(highest),
                0,
                "invariant 6, level {highest}"
            );
            let levels = &self.state.index.levels[..=highest];
            let left: usize = levels.iter().map(|level| level.len).sum();
            assert_eq!(levels[highest].min_leaders, left);
        }
        self.audit_structure(true_order);
        Some(stats)
    }

    fn audit_structure(&self, true_order: &TrueOrder) -> IndexStats {
        let mut stats = IndexStats::default();
        let mut depths = vec![None; self.leaves()];
        let mut winner = none::<W>();
        for (index, level) in self.state.index.levels.iter().enumerate().rev() {
            let entries = self.forest.audit(level.tree, &|summary, left, right| {
                true_order.unless_empty::<W>(summary) == true_order.winner::<W>(left, right)
            });
            assert_eq!(entries.len(), level.len);
            stats.leaders[index] = level.len;
            for entry in entries {
                let (start, height) = (entry.key, self.leaders.height(entry.key));
                assert_eq!(self.leaders.get(start, TagField::Level), index);
                let own = self.audit_active(start, height, true_order);
                assert_eq!(true_order.unless_empty::<W>(entry.value), own);
                self.audit_leader(start, height, index);
                stats.promoted += usize::from(level_for::<P>(height) < index);
                for depth in &mut depths[start..start + (1 << height)] {
                    let earlier = depth.replace((height, index + 1 + entry.depth + height));
                    assert_eq!(earlier, None, "invariant 2: leaders overlap");
                }
                winner = true_order.winner::<W>(winner, own);
            }
            assert_eq!(
                true_order.unless_empty::<W>(level.winner),
                winner,
                "the chain at {index}"
            );
        }
        let depths: Option<Vec<_>> = depths.into_iter().collect();
        self.audit_depths(&depths.expect("invariant 1: a leaf has no leader"));
        stats
    }

    /// Checks the winners and stamps at and below an active node, and returns its winner.
    fn audit_active(&self, start: usize, height: usize, true_order: &TrueOrder) -> usize {
        let winner = true_order.unless_empty::<W>(self.main.winner(start, height));
        if let Some(below) = height.checked_sub(1) {
            let middle = start + (1 << below);
            assert_eq!(self.leaders.get(middle, TagField::Level), none::<W>());
            let [left, right] = [start, middle].map(|at| self.audit_active(at, below, true_order));
            assert_eq!(winner, true_order.winner::<W>(left, right));
            let [left, right] = [start, middle].map(|at| self.leaders.stamp(at, below));
            assert_eq!(self.leaders.stamp(start, height), left.max(right));
        }
        winner
    }

    fn audit_leader(&self, start: usize, height: usize, level: usize) {
        let end = start + (1 << height);
        assert_eq!(start % (1 << height), 0);
        assert_eq!(self.leaders.leader_before(end), start);
        assert!((start..end).all(|leaf| (self.leaders.height(leaf) == 0) == (height == 0)));
        if end < self.leaves() {
            assert!(
                height.abs_diff(self.leaders.height(end)) <= 2,
                "invariant 3 at {start}"
            );
        } else {
            assert_eq!(height, 0, "invariant 5");
        }
        assert!(
            height == 0 || !self.has_recent_pop(start, height),
            "invariant 4 at {start}"
        );
        let lowest = level
            .checked_sub(1)
            .map_or(0, |i| max_height::<P>(i) / 2 + 1);
        assert!(
            (lowest..=max_height::<P>(level)).contains(&height),
            "invariant 7"
        );
    }

    /// Whether a pop from below this node is recent enough to keep it passive.
    fn has_recent_pop(&self, start: usize, height: usize) -> bool {
        let leaves = start..start + (1 << height);
        let stamp = leaves
            .map(|leaf| self.leaders.get(leaf, TagField::Stamp))
            .max();
        stamp.is_some_and(|stamp| {
            stamp > 0 && self.state.index.clock - stamp < 1 << (height + P::RECENCY_SHIFT)
        })
    }

    /// Invariant 6, first half: no level exceeds its threshold for cleanup by more than the last cleanup can have
    /// promoted. That is at most the limit of the levels below, plus the new leaders of one operation.
    fn audit_thresholds(&self) {
        let (mut leaders, mut promoted) = (0, 0);
        for (index, level) in self.state.index.levels.iter().enumerate() {
            leaders += level.len;
            let limit = P::GROWTH * level.min_leaders + P::SLACK[index] + promoted;
            assert!(
                level.len == 0 || leaders <= limit,
                "invariant 6, level {index}"
            );
            promoted = limit + 4 * max_height::<P>(index);
        }
    }

    /// Invariant 6, second half. A cleanup leaves each leader of height `h` within `2h + 1` positions of an *obstacle*:
    /// a leader whose parent must stay passive, or a leader of a higher level. So the number of leaders depends on the
    /// recent pops, and not on the number of leaves. This counts the leaders that are further from an obstacle.
    fn count_unmerged(&self, highest: usize) -> usize {
        let next = |&start: &usize| {
            Some(self.leaders.leader_end(start)).filter(|&end| end < self.leaves())
        };
        let starts: Vec<usize> = std::iter::successors(Some(0), next).collect();
        let is_obstacle = |&start: &usize| {
            let height = self.leaders.height(start) + 1;
            let parent = start >> height << height;
            self.leaders.get(start, TagField::Level) > highest
                || parent + (1 << height) >= self.leaves()
                || self.has_recent_pop(parent, height)
        };
        let obstacles: Vec<bool> = starts.iter().map(is_obstacle).collect();
        let is_unmerged = |&(place, &start): &(usize, &usize)| {
            let reach = 2 * self.leaders.height(start) + 1;
            let near = place.saturating_sub(reach)..starts.len().min(place + reach + 1);
            !obstacles[near].contains(&true)
        };
        starts.iter().enumerate().filter(is_unmerged).count()
    }

    /// Computes the paper's `d(i)` by brute force. It checks that a leader's height is at most `d(i) + 3`, and that a
    /// leaf's depth in the whole tournament is O(`d(i)`).
    fn audit_depths(&self, depths: &[(usize, usize)]) {
        let popped = (0..self.leaves()).filter_map(|leaf| {
            let stamp = self.leaders.get(leaf, TagField::Stamp);
            (stamp > 0).then(|| (leaf, self.state.index.clock + 1 - stamp))
        });
        let popped: Vec<_> = popped.collect();
        for (leaf, &(height, depth)) in depths.iter().enumerate() {
            let reach = |&(other, age): &(usize, usize)| (1 + leaf.abs_diff(other)) * (1 + age);
            let nearest = popped.iter().map(reach).min().unwrap_or(usize::MAX);
            let d = 1.0 + f64::log2(nearest.min(4 * depths.len()) as f64);
            assert!(height as f64 <= d + 3.0, "leaf {leaf}: {height}, d = {d}");
            assert!(
                depth as f64 <= 3.0 * d + (6 + 2 * P::RECENCY_SHIFT) as f64,
                "leaf {leaf}: {depth}, d = {d}"
            );
        }
    }
}
