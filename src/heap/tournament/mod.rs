//! A tournament tree over sorted [`Leaves`]. It is told of each change to a leaf's head, and finds the *winner*: the
//! leaf with the first item. A *match* finds the winner of two leaves.
//!
//! It has two modes. When it is *flat*, it uses only the main tree, and a pop climbs that tree's full height. When it
//! is *indexed*, it also has the paper's leaders and index trees. A pop then costs the unified bound, but with a larger
//! constant.
//!
//! A budget of matches, the *credit*, chooses the mode. New leaves add credit and flat matches subtract it. When it
//! runs out, the index is built. The index stays for as long as it takes fewer matches than a flat tournament would.
//! `docs/heap.md` has the exact rules.
//!
//! Comparisons choose winners, and never a link of a tree. So the winner is always a leaf that has an item, whatever
//! they return. If a comparison panics, the tournament must be cleared.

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
use crate::hint::cold_path;
use crate::storage::Word;
use index::{Index, IndexState};
pub use leaves::Leaves;
use main_tree::{MainTree, width_for};
pub use memory::{Trees, tree_words};

/// A *streak* is a row of pops from one leaf. Once it is longer than a threshold, that leaf is compared only with the
/// runner-up. This is the threshold's initial value. A lower value saves comparisons on long streaks, and wastes more
/// of them on finding the runner-up for short ones. Fit all three streak constants with `cargo xtask bench queue` and
/// `cargo xtask bench counts`.
const INITIAL_STREAK_THRESHOLD: u8 = 3;
/// The largest value that the threshold can rise to. A higher value wastes fewer comparisons on short streaks, but
/// detects long ones later.
const MAX_STREAK_THRESHOLD: u8 = 12;
/// About how many more pops a streak must last to save the comparisons that finding the runner-up took. The threshold
/// rises after a streak that passed it by at most this many pops, and falls after a longer one. A higher value wastes
/// fewer comparisons on short streaks, and saves fewer on long ones.
const WORTHWHILE_STREAK: u8 = 3;

/// The state of a tournament that is not in its arrays. While `leaves` is 0, no other field and no array is read.
#[derive(Clone)]
pub struct TournamentState {
    leaves: usize,
    width: usize,
    winner: usize,
    /// The leaf that would win if the winner were removed, or `None` if it has not been found since the last change.
    runner_up: Option<usize>,
    /// The number of consecutive pops after which the winner stayed the same.
    streak: u8,
    /// The runner-up is used once `streak` exceeds this. It rises when streaks end too soon to save comparisons.
    streak_threshold: u8,
    is_indexed: bool,
    /// In indexed mode, the number of matches that an operation which changes no leader saves, compared with flat mode.
    saving: u8,
    /// The number of matches that remain before the mode changes. In indexed mode, only `change_index` applies its
    /// upper limit.
    credit: u32,
    index: IndexState,
}

impl TournamentState {
    /// The value is all zeroes, so that a `static` heap lies in `.bss`.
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

/// A tournament's state and arrays, borrowed for one or more operations.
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

    /// Builds a new flat tournament over the leaves `0..count`, in O(count). `count` must be at least 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&mut self, count: usize, leaves: &mut impl Leaves) {
        let state = &mut *self.state;
        (state.leaves, state.width) = (count, width_for(count));
        (state.streak_threshold, state.is_indexed) = (INITIAL_STREAK_THRESHOLD, false);
        state.credit = per_leaf(P::NEW_LEAF_CREDIT, count);
        self.trees.winners[..state.width].fill(W::NONE);
        self.refresh(0..count, leaves);
    }

    /// The paper's `addLeaf`. It adds the next leaf, in amortized O(1).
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
                self.state.credit = earned.min(per_leaf(P::FALLBACK_CREDIT, leaf + 1));
            }
            self.sift_up(leaf, leaves);
        }
    }

    /// The paper's `changeKey`. It updates the winners after `leaf` got a head that goes earlier, in amortized O(1).
    /// `leaf` must be the last leaf or the winner.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head_improved(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        if leaf == self.state.winner {
        } else if self.is_indexed() {
            self.change_leader_key(leaf, leaves);
        } else {
            self.sift_up(leaf, leaves);
        }
    }

    /// The paper's `access` and `changeKey`. It updates the winners after the head of `leaf` was removed. The amortized
    /// cost is the unified bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head_removed(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        if self.state.streak > self.state.streak_threshold && self.still_wins(leaf, leaves) {
            return;
        }
        // The streak was at most the threshold, or has just been reset, so this cannot overflow.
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

    /// Updates the winners after any change to the heads of the leaves in `range`, which must not be empty. In flat
    /// mode it takes O(range.len() + log leaves). In indexed mode it drops the index, which takes O(leaves).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refresh(&mut self, mut range: Range<usize>, leaves: &mut impl Leaves) {
        if self.is_indexed() {
            range = 0..self.state.leaves;
            self.state.is_indexed = false;
            self.state.credit = per_leaf(P::NEW_LEAF_CREDIT, range.end);
        }
        // The matches up to the root are charged to the credit. If it runs out, the next operation builds the index.
        if self.has_room_for_index() {
            self.state.credit = self.state.credit.saturating_sub(self.height());
        }
        (self.state.runner_up, self.state.streak) = (None, 0);
        self.state.winner = self.main_tree().refresh(range, &mut leaves.reborrow());
    }

    /// Drops the leaves from `count` on, in O(leaves). They must be empty, and the tournament must be flat.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn truncate(&mut self, count: usize) {
        self.state.leaves = count;
        while self.state.width > width_for(count) {
            self.main_tree().halve();
            self.state.width /= 2;
        }
    }

    /// Whether `leaf` was the winner and still beats the runner-up. If so, no winner changes, so consecutive pops from
    /// one leaf cost one comparison each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn still_wins(&mut self, leaf: usize, leaves: &mut impl Leaves) -> bool {
        if leaf == self.state.winner && leaves.head(leaf).is_some() {
            let runner_up = match self.state.runner_up {
                Some(known) => known,
                None if self.is_indexed() => {
                    self.with_index(&mut leaves.reborrow(), |index| index.winner_without(leaf))
                }
                None => self
                    .main_tree()
                    .winner_without(leaf, &mut leaves.reborrow()),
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
    fn sift_up(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        let climb = self.main_tree().sift_up(leaf, leaves);
        match climb.stopped_by {
            None => (self.state.winner, self.state.runner_up, self.state.streak) = (leaf, None, 0),
            Some(previous_winner) if previous_winner == self.state.winner => {
                self.state.runner_up = None
            }
            Some(_) => {}
        }
        self.spend_flat(climb.matches, leaves);
    }

    /// Subtracts `matches` from the credit of a flat tournament, and builds the index if the credit has run out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spend_flat(&mut self, matches: u32, leaves: &mut impl Leaves) {
        if self.has_room_for_index() && self.state.leaves > P::FLAT_LEAVES {
            match self.state.credit.checked_sub(matches) {
                Some(left) => self.state.credit = left,
                None if !is_index_allowed() => self.state.credit = u32::MAX,
                None => {
                    self.state.is_indexed = true;
                    self.state.credit = per_leaf(P::INDEX_CREDIT, self.state.leaves);
                    self.change_index(leaves, |index| index.build());
                }
            }
        }
    }

    /// Updates the winners after `leaf`, which is a leader, got a new head. The index keeps its shape, so this
    /// operation never uses up credit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change_leader_key(&mut self, leaf: usize, leaves: &mut impl Leaves) {
        let state = &mut *self.state;
        let winner = state.index.change_key(self.trees.nodes, leaf, leaves);
        (state.winner, state.runner_up, state.streak) = (winner, None, 0);
        state.credit = state.credit.saturating_add(state.saving.into());
        if state.index.clock_has_ended::<W>() {
            cold_path();
            self.refresh(0..self.state.leaves, leaves);
        }
    }

    /// Applies a `change` that reshapes the index and returns the winner. Then it drops the index if the credit has run
    /// out, or if the index's clock has reached its last value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change_index(
        &mut self,
        leaves: &mut impl Leaves,
        change: impl FnOnce(&mut Index<'_, W, P>) -> usize,
    ) {
        // The function that is not inlined gets copies, so that the originals can stay in registers.
        let mut copy = Tournament::<W, P>::new(self.state, self.trees.reborrow());
        copy.change_index_out_of_line(&mut leaves.reborrow(), change);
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
        let saved = self.state.credit.min(per_leaf(P::INDEX_CREDIT, count));
        match saved.saturating_add(height).checked_sub(work) {
            Some(_) if self.state.index.clock_has_ended::<W>() => self.refresh(0..count, leaves),
            Some(left) => {
                self.state.credit = left;
                self.state.saving = height.saturating_sub(self.state.index.first_depth()) as u8;
            }
            None => {
                self.refresh(0..count, leaves);
                self.state.credit = per_leaf(P::FALLBACK_CREDIT, count);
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

    /// For a small fixed heap this is the constant `false`, so the index's code is not linked.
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
