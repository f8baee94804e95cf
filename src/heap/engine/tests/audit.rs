//! The checker: every invariant of the structure, numbered as in the paper, and the leaves' depths.

use std::vec;
use std::vec::Vec;

use crate::heap::engine::runs::PREVIOUS;
use crate::heap::engine::{Engine, Field, LEVELS, Tuning, Word, none};

/// What an audit saw, so that a test can show that it reached the cases that it is for.
#[derive(Debug, Default)]
pub struct Shape {
    /// The leaders in each index tree.
    pub leaders: [usize; LEVELS],
    /// The leaders that are in a later tree than their height needs.
    pub promoted: usize,
}

impl<W: Word, P: Tuning, F: FnMut(usize, usize) -> bool> Engine<'_, W, P, F, 2> {
    /// `ranks` gives each handle's key and push number.
    pub fn audit(&self, ranks: &[(u32, u32)]) -> Shape {
        if self.state.leaves == 0 {
            assert!(ranks.is_empty());
            return Shape::default();
        }
        self.audit_runs(ranks);
        let better = |a: usize, b: usize| match a.max(b) == none::<W>() {
            true => a.min(b),
            false => std::cmp::min_by_key(a, b, |&leaf| ranks[self.main.get(leaf, Field::Head)]),
        };
        self.audit_memory(&better);

        let mut shape = Shape::default();
        let mut depths = vec![None; self.state.leaves];
        let mut winner = none::<W>();
        for (index, level) in self.state.levels.iter().enumerate().rev() {
            let entries = self.index.audit(level.tree, &better);
            assert_eq!(entries.len(), level.len);
            shape.leaders[index] = level.len;
            for entry in entries {
                let (start, height) = (entry.key, self.main.get(entry.key, Field::Height));
                assert_eq!(self.main.get(start, Field::Level), index);
                assert_eq!(entry.value, self.audit_active(start, height, &better));
                self.audit_leader(start, height, index);
                shape.promoted += usize::from(P::level_for(height) < index);
                for depth in &mut depths[start..start + (1 << height)] {
                    let earlier = depth.replace((height, index + 1 + entry.depth + height));
                    assert_eq!(earlier, None, "invariant 2: leaders overlap");
                }
                winner = better(winner, entry.value);
            }
            assert_eq!(level.winner, winner, "the chain at level {index}");
        }
        let depths: Option<Vec<_>> = depths.into_iter().collect();
        self.audit_depths(&depths.expect("invariant 1: a leaf has no leader"));
        self.audit_sizes();
        shape
    }

    /// The runs are sorted, linked both ways, in push order, and hold each handle once.
    fn audit_runs(&self, ranks: &[(u32, u32)]) {
        let (mut seen, mut newest) = (Vec::new(), None);
        for leaf in 0..self.state.leaves {
            let run: Vec<_> = self.run(self.main.get(leaf, Field::Head)).collect();
            assert!(run.is_sorted_by_key(|&handle| ranks[handle]));
            let previous = run.iter().map(|&h| self.links[h][PREVIOUS].widen());
            assert!(previous.eq([leaf].iter().chain(&run).copied().take(run.len())));
            let pushes = run.iter().map(|&handle| Some(ranks[handle].1));
            assert!(pushes.clone().all(|push| push > newest));
            newest = newest.max(pushes.max().flatten());
            if leaf + 1 == self.state.leaves {
                assert_eq!(self.state.open.len, run.len());
                assert!(run.last().is_none_or(|&tail| tail == self.state.open.tail));
            }
            seen.extend(run);
        }
        seen.sort_unstable();
        assert!(seen.into_iter().eq(0..ranks.len()));
    }

    /// What is remembered in order to skip comparisons is true.
    fn audit_memory(&self, better: &impl Fn(usize, usize) -> usize) {
        let live = |leaf: &usize| self.main.winner(*leaf, 0) == *leaf;
        let leaves = (0..self.state.leaves).filter(live);
        for loser in leaves.clone() {
            let winner = self.main.get(loser, Field::BeatenBy);
            if winner != none::<W>()
                && self.main.get(loser, Field::BeatenAt) == self.main.get(winner, Field::Stamp)
            {
                assert_eq!(better(winner, loser), winner);
            }
        }
        if let Some(runner_up) = self.state.runner_up {
            let others = leaves.filter(|&leaf| leaf != self.state.levels[0].winner);
            assert_eq!(runner_up, others.fold(none::<W>(), better));
        }
    }

    /// Checks the winners and stamps at and below an active node, and returns its winner.
    fn audit_active(
        &self,
        start: usize,
        height: usize,
        better: &impl Fn(usize, usize) -> usize,
    ) -> usize {
        if let Some(below) = height.checked_sub(1) {
            let middle = start + (1 << below);
            assert_eq!(self.main.get(middle, Field::Level), none::<W>());
            let [left, right] = [start, middle].map(|at| self.audit_active(at, below, better));
            assert_eq!(self.main.winner(start, height), better(left, right));
            let [left, right] = [start, middle].map(|at| self.main.stamp(at, below));
            assert_eq!(self.main.stamp(start, height), left.max(right));
        }
        self.main.winner(start, height)
    }

    fn audit_leader(&self, start: usize, height: usize, level: usize) {
        let end = start + (1 << height);
        assert_eq!(start % (1 << height), 0);
        assert_eq!(self.main.leader_before(end), start);
        assert!((start..end).all(|i| (self.main.get(i, Field::Height) == 0) == (height == 0)));
        if end < self.state.leaves {
            let next = self.main.get(end, Field::Height);
            assert!(height.abs_diff(next) <= 2, "invariant 3 at {start}");
        } else {
            assert_eq!(height, 0, "invariant 5");
        }
        let stamp = self.main.stamp(start, height);
        if height > 0 && stamp > 0 {
            let age = self.state.clock - stamp;
            assert!(age >= 1 << (height + P::MEMORY), "invariant 4 at {start}");
        }
        let lowest = level.checked_sub(1).map_or(0, |i| P::top(i) / 2 + 1);
        assert!((lowest..=P::top(level)).contains(&height), "invariant 7");
    }

    /// Invariant 6, as tuned: what a cleanup leaves is bounded by the level's top height alone (see
    /// `docs/heap.md`), and no level is far beyond its trigger.
    fn audit_sizes(&self) {
        let mut leaders = 0;
        for (index, level) in self.state.levels.iter().enumerate().take(3) {
            leaders += level.len;
            let top = P::top(index);
            assert!(level.floor <= (4 * top + 1) << (top + P::MEMORY + 2));
            let trigger = P::GROWTH * level.floor + P::SLACK[index];
            assert!(index > 0 || leaders <= trigger, "invariant 6: {leaders}");
        }
    }

    /// Against the paper's `d(i)`, by brute force: a leader is at most `d(i) + 3` high, and a leaf's
    /// depth below the head of the chain is O(`d(i)`).
    fn audit_depths(&self, depths: &[(usize, usize)]) {
        let log = |x: usize| f64::log2(x as f64);
        let popped = (0..self.state.leaves).filter_map(|leaf| {
            let stamp = self.main.get(leaf, Field::Stamp);
            (stamp > 0).then(|| (leaf, self.state.clock + 1 - stamp))
        });
        let popped: Vec<_> = popped.collect();
        for (leaf, &(height, depth)) in depths.iter().enumerate() {
            let reach = |&(other, age): &(usize, usize)| (1 + leaf.abs_diff(other)) * (1 + age);
            let nearest = popped.iter().map(reach).min();
            let d = 1.0 + log(nearest.unwrap_or(usize::MAX).min(4 * depths.len()));
            assert!(height as f64 <= d + 3.0, "leaf {leaf}: {height}, d = {d}");
            assert!(
                depth as f64 <= 3.0 * d + 6.0,
                "leaf {leaf}: {depth}, d = {d}"
            );
        }
    }
}
