//! The checker of a tournament. That of its index is `index/audit.rs`.

use std::vec::Vec;

pub use super::index::audit::{Shape, Truth};
use super::{Leaves, Tournament, TournamentState, Tuning, Word};
use crate::heap::none;

impl TournamentState {
    pub fn first_level_len(&self) -> usize {
        self.index.first_level_len()
    }
}

impl<W: Word, P: Tuning> Tournament<'_, W, P> {
    /// Checks every invariant, and returns the shape of the index if there is one. It may leave the
    /// tournament changed, so it is for a copy.
    pub fn audit(&mut self, truth: &Truth, leaves: &mut impl Leaves) -> Option<Shape> {
        let (count, width) = (self.state.leaves, self.state.width);
        assert_eq!(count, truth.0.len());
        if count == 0 {
            return None;
        }
        assert_eq!(width, super::width_for(count));
        let best_without = |left_out: usize| {
            let others = (0..count).filter(|&leaf| leaf != left_out);
            others.fold(none::<W>(), |a, b| truth.better::<W>(a, b))
        };
        assert_eq!(truth.live::<W>(self.state.winner), best_without(count));
        if let Some(runner_up) = self.state.runner_up {
            assert_eq!(truth.live::<W>(runner_up), best_without(self.state.winner));
        }
        if self.is_indexed() {
            assert!(count > P::FLAT_LEAVES);
            return Some(self.with_index(leaves, |index| index.audit(truth)));
        }
        let main = self.main_tree();
        for height in 1..=width.ilog2() as usize {
            for start in (0..width).step_by(1 << height) {
                let middle = start + (1 << (height - 1));
                let [left, right] = [start, middle].map(|at| main.winner(at, height - 1));
                let winner = truth.live::<W>(main.winner(start, height));
                assert_eq!(winner, truth.better::<W>(left, right));
            }
        }
        None
    }
}
