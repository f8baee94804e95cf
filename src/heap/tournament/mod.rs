//! The paper's tree over the leaves. In go sorted [`Leaves`], and word of each change to a head;
//! out comes the leaf with the first item.
//!
//! It runs in one of two ways. *Flat*, it is the main tree alone, and a pop climbs its whole height.
//! *Indexed*, it has the paper's leaders and index trees, and a pop costs the unified bound, with a
//! larger constant. Credit decides between the two: running flat spends what was earned by
//! work that the bound allows, and the index stays for as long as it costs less than running flat.
//!
//! Comparisons choose winners and never a link, so the winner is a leaf with an item whatever they
//! answer. If one panics, the tournament must be cleared.

#[cfg(all(test, not(target_os = "none")))]
pub mod audit;
mod index;
mod leaves;
mod main_tree;
mod memory;

use core::marker::PhantomData;
use core::ops::Range;

use super::instruments::is_index_allowed;
use super::tuning::Tuning;
use crate::hint::rarely;
use crate::storage::Word;
use index::{Index, IndexState};
pub use leaves::Leaves;
use main_tree::{MainTree, width_for};
pub use memory::{Trees, tree_words};

/// The wins in a row that a leaf needs, at first, before it meets the runner-up alone.
const INITIAL_STREAK_THRESHOLD: u8 = 3;
/// The most wins in a row that it may come to need.
const MAX_STREAK_THRESHOLD: u8 = 12;
/// The pops that it takes to recover the cost of finding the runner-up.
const WORTHWHILE_STREAK: u8 = 3;

/// Everything outside the arrays. With no leaves, nothing else here or in the arrays is read.
#[derive(Clone)]
pub struct TournamentState {
    leaves: usize,
    width: usize,
    winner: usize,
    /// The leaf that would win without the winner, if that has been worked out since a change.
    runner_up: Option<usize>,
    /// The pops in a row after which the winner was still the same.
    streak: u8,
    /// The streak beyond which the runner-up is looked for. It rises when that does not pay.
    streak_threshold: u8,
    is_indexed: bool,
    /// Under the index, the matches that an operation which changes no leader saves against running flat.
    saving: u8,
    /// The matches left before the tournament changes from flat to indexed, or back. Under the index
    /// its limit is applied only by `change_index`.
    credit: u32,
    index: IndexState,
}

impl TournamentState {
    /// All zeroes.
    pub const EMPTY: Self = Self {
        leaves: 0,
        width: 0,
        winner: 0,
        runner_up: None,
        streak: 0,
        streak_threshold: 0,
        is_indexed: false,
        saving: 0,
        credit: 0,
        index: IndexState::EMPTY,
    };

    pub fn clear(&mut self) {
        self.leaves = 0;
    }

    #[inline(always)]
    pub fn leaves(&self) -> usize {
        self.leaves
    }

    /// The leaf with the first item, if there is an item.
    #[inline(always)]
    pub fn winner(&self) -> usize {
        self.winner
    }
}

/// A tournament's state and arrays, put together for an operation or many.
pub struct Tournament<'a, W, P> {
    pub state: &'a mut TournamentState,
    trees: Trees<'a, W>,
    tuning: PhantomData<P>,
}

impl<'a, W: Word, P: Tuning> Tournament<'a, W, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(state: &'a mut TournamentState, trees: Trees<'a, W>) -> Self {
        Self {
            state,
            trees,
            tuning: PhantomData,
        }
    }

    /// Starts afresh with the first `count` leaves, at least one. O(count).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&mut self, count: usize, leaves: &mut impl Leaves) {
        let state = &mut *self.state;
        (state.leaves, state.width) = (count, width_for(count));
        (state.streak_threshold, state.is_indexed) = (INITIAL_STREAK_THRESHOLD, false);
        state.credit = per_leaf(P::NEW_LEAF_CREDIT, count);
        self.trees.winners[..state.width].fill(W::NONE);
        self.refresh(0..count, leaves);
    }

    /// The paper's `addLeaf`: takes in the next leaf. Amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_leaf(&mut self, leaves: &mut impl Leaves) {
        let leaf = self.state.leaves;
        if leaf == 0 {
            return self.start(1, leaves);
        }
        if leaf == self.state.width {
            self.main_tree().widen();
            self.state.width *= 2;
        }
        self.state.leaves += 1;
        if self.is_indexed() {
            self.change_index(leaves, |index| index.add_leaf());
        } else {
            if self.has_room_for_index() {
                let earned = self.state.credit.saturating_add(P::NEW_LEAF_CREDIT);
                self.state.credit = earned.min(per_leaf(P::RETREAT_CREDIT, leaf + 1));
            }
            self.promote(leaf, leaves);
        }
    }

    /// The paper's `changeKey`: `leaf`, the last or the winner, has a new and earlier head.
    /// Amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head_improved(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        if leaf == self.state.winner {
        } else if self.is_indexed() {
            self.change_leader_key(leaf, leaves);
        } else {
            self.promote(leaf, leaves);
        }
    }

    /// The paper's `access` and `changeKey`: `leaf` has lost its head. Amortized, the unified bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head_removed(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        if self.state.streak > self.state.streak_threshold && self.keeps_lead(leaf, leaves) {
            return;
        }
        // It was within the threshold, or has been reset, so this cannot overflow.
        let longer = self.state.streak + 1;
        if self.is_indexed() {
            if self.state.index.access(self.trees.tags, leaf) {
                self.change_leader_key(leaf, leaves);
            } else {
                self.change_index(leaves, |index| index.split_down_to(leaf));
            }
            self.state.streak = u8::from(self.state.winner == leaf) * longer;
        } else {
            self.state.winner = self.main_tree().replay(leaf, leaves);
            self.state.streak = u8::from(self.state.winner == leaf) * longer;
            self.spend_flat(self.height(), leaves);
        }
    }

    /// The heads of the leaves in `range`, which is not empty, have changed in any way. O(its
    /// length + log leaves) if the tournament is flat, and otherwise O(leaves) to make it so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refresh(&mut self, mut range: Range<usize>, leaves: &mut impl Leaves) {
        if self.is_indexed() {
            range = 0..self.state.leaves;
            self.state.is_indexed = false;
            self.state.credit = per_leaf(P::NEW_LEAF_CREDIT, range.end);
        }
        // The climb to the root is flat work, though the next operation is left to build the index.
        if self.has_room_for_index() {
            self.state.credit = self.state.credit.saturating_sub(self.height());
        }
        (self.state.runner_up, self.state.streak) = (None, 0);
        self.state.winner = self.main_tree().refresh(range, &mut leaves.lend());
    }

    /// Drops the leaves from `count` on, which are empty, from a flat tournament. O(leaves).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn truncate(&mut self, count: usize) {
        self.state.leaves = count;
        while self.state.width > width_for(count) {
            self.main_tree().halve();
            self.state.width /= 2;
        }
    }

    /// Whether `leaf` was the winner and still beats the runner-up. Then no winner changes, and
    /// a row of pops from one leaf costs one comparison each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keeps_lead(&mut self, leaf: usize, leaves: &mut impl Leaves) -> bool {
        if leaf == self.state.winner && leaves.head(leaf).is_some() {
            let runner_up = match self.state.runner_up {
                Some(known) => known,
                None if self.is_indexed() => {
                    self.with_index(&mut leaves.lend(), |index| index.winner_without(leaf))
                }
                None => self.main_tree().winner_without(leaf, &mut leaves.lend()),
            };
            let state = &mut *self.state;
            if leaves.play(leaf, runner_up) == leaf {
                (state.runner_up, state.streak) = (Some(runner_up), state.streak.saturating_add(1));
                return true;
            }
            state.streak_threshold = match state.streak - state.streak_threshold {
                ..=WORTHWHILE_STREAK => MAX_STREAK_THRESHOLD.min(state.streak_threshold + 1),
                _ => state.streak_threshold.saturating_sub(1),
            };
        }
        (self.state.runner_up, self.state.streak) = (None, 0);
        false
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn promote(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        let climb = self.main_tree().promote(leaf, leaves);
        match climb.stopped_by {
            None => (self.state.winner, self.state.runner_up, self.state.streak) = (leaf, None, 0),
            Some(holder) if holder == self.state.winner => self.state.runner_up = None,
            Some(_) => {}
        }
        self.spend_flat(climb.matches, leaves);
    }

    /// Pays for `matches` played flat, and builds the index once the credit has run out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spend_flat(&mut self, matches: u32, leaves: &mut impl Leaves) {
        if self.has_room_for_index() && self.state.leaves > P::FLAT_LEAVES {
            match self.state.credit.checked_sub(matches) {
                Some(left) => self.state.credit = left,
                None if !is_index_allowed() => self.state.credit = u32::MAX,
                None => {
                    self.state.is_indexed = true;
                    self.state.credit = per_leaf(P::TRIAL_CREDIT, self.state.leaves);
                    self.change_index(leaves, |index| index.build());
                }
            }
        }
    }

    /// `leaf`, which is a leader, has a new head. The index keeps its shape, so this is never the
    /// operation that makes it too expensive.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change_leader_key(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        let state = &mut *self.state;
        let winner = state.index.change_key(self.trees.nodes, leaf, leaves);
        (state.winner, state.runner_up, state.streak) = (winner, None, 0);
        state.credit = state.credit.saturating_add(state.saving.into());
        if state.index.clock_has_ended::<W>() {
            rarely();
            self.refresh(0..self.state.leaves, leaves);
        }
    }

    /// Applies a `change` that reshapes the index and returns the winner. If the index has now cost too
    /// much more than running flat would have, or its clock is at its end, the tournament goes flat.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change_index(
        &mut self,
        leaves: &mut impl Leaves,
        change: impl FnOnce(&mut Index<'_, W, P>) -> usize,
    ) {
        let mut copy = Tournament::<W, P>::new(self.state, self.trees.reborrow());
        copy.change_index_out_of_line(&mut leaves.lend(), change);
    }

    #[inline(never)]
    fn change_index_out_of_line(
        &mut self,
        leaves: &mut impl Leaves,
        change: impl FnOnce(&mut Index<'_, W, P>) -> usize,
    ) {
        let (winner, work) = self.with_index(leaves, |index| (change(index), index.work()));
        (self.state.winner, self.state.runner_up, self.state.streak) = (winner, None, 0);
        let (count, height) = (self.state.leaves, self.height());
        let saved = self.state.credit.min(per_leaf(P::TRIAL_CREDIT, count));
        match saved.saturating_add(height).checked_sub(work) {
            Some(_) if self.state.index.clock_has_ended::<W>() => self.refresh(0..count, leaves),
            Some(left) => {
                self.state.credit = left;
                self.state.saving = height.saturating_sub(self.state.index.first_depth()) as u8;
            }
            None => {
                self.refresh(0..count, leaves);
                self.state.credit = per_leaf(P::RETREAT_CREDIT, count);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_index<R>(
        &mut self,
        leaves: &mut impl Leaves,
        work: impl FnOnce(&mut Index<'_, W, P>) -> R,
    ) -> R {
        let state = &mut *self.state;
        let play = &mut |a, b| leaves.play(a, b);
        let main = MainTree {
            winners: self.trees.winners,
            width: width_for(state.leaves),
        };
        let (tags, nodes) = (&mut *self.trees.tags, &mut *self.trees.nodes);
        work(&mut Index::new(
            &mut state.index,
            main,
            tags,
            nodes,
            state.leaves,
            play,
        ))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn main_tree(&mut self) -> MainTree<'_, W> {
        MainTree {
            winners: self.trees.winners,
            width: self.state.width,
        }
    }

    #[inline(always)]
    fn height(&self) -> u32 {
        self.state.width.trailing_zeros()
    }

    /// For a small fixed heap this is a constant, and the index is not linked at all.
    #[inline(always)]
    fn has_room_for_index(&self) -> bool {
        !self.trees.tags.is_empty()
    }

    #[inline(always)]
    pub fn is_indexed(&self) -> bool {
        self.has_room_for_index() && self.state.is_indexed
    }
}

fn per_leaf(credit: u32, leaves: usize) -> u32 {
    credit.saturating_mul(u32::try_from(leaves).unwrap_or(u32::MAX))
}
