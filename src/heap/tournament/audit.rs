//! Checks a tournament's invariants in the tests. `index/audit.rs` checks those of its index.

pub use super::index::audit::{IndexStats, TrueOrder};
use super::{Leaves, Tournament, TournamentState, Tuning, Word};
use crate::heap::none;

impl TournamentState {
    pub fn first_level_len(&self) -> usize {
        self.index.first_level_len()
    }
}

impl<W: Word, P: Tuning> Tournament<'_, W, P> {
    /// Checks every invariant, and returns statistics of the index if there is one. It may change the tournament, so
    /// call it on a copy.
    pub fn audit(
        &mut self,
        true_order: &TrueOrder,
        leaves: &mut impl Leaves,
    ) -> Option<IndexStats> {
        let (count, width) = (self.state.leaves, self.state.width);
        assert_eq!(count, true_order.0.len());
        if count == 0 {
            return None;
        }
        assert_eq!(width, super::width_for(count));
        let best_without = |left_out: usize| {
            let others = (0..count).filter(|&leaf| leaf != left_out);
            others.fold(none::<W>(), |a, b| true_order.winner::<W>(a, b))
        };
        assert_eq!(
            true_order.unless_empty::<W>(self.state.winner),
            best_without(count)
        );
        if let Some(runner_up) = self.state.runner_up {
            assert_eq!(
                true_order.unless_empty::<W>(runner_up),
                best_without(self.state.winner)
            );
        }
        if self.is_indexed() {
            assert!(count > P::FLAT_LEAVES);
            return Some(self.with_index(leaves, |index| index.audit(true_order)));
        }
        let main = self.main_tree();
        for height in 1..=width.ilog2() as usize {
            for start in (0..width).step_by(1 << height) {
                let middle = start + (1 << (height - 1));
                let [left, right] = [start, middle].map(|at| main.winner(at, height - 1));
                let winner = true_order.unless_empty::<W>(main.winner(start, height));
                assert_eq!(winner, true_order.winner::<W>(left, right));
            }
        }
        None
    }
}
