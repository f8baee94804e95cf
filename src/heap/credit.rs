//! Decides when a tournament has its index. The paper's always has one, but here it must save matches to stay.
//!
//! The *credit* is a budget of matches. While the tournament is flat, new leaves add to it and matches subtract from
//! it. When it runs out, the index is built. The index then earns what it saves over a flat tournament and pays for its
//! reshaping, and is dropped when the credit runs out again. `docs/heap-design.md` has the exact rules.

use core::ops::Range;

use super::tournament::{Compare, Tournament};
use super::tuning::Tuning;
use crate::storage::Word;

/// Runs a tournament's operations, and builds or drops its index between them.
#[derive(Clone, Copy)]
pub struct Credit {
    matches: u32,
    /// How many matches an operation saves over a flat tournament, if it does not reshape the index.
    saving: u32,
}

impl Credit {
    pub const ZERO: Self = Self {
        matches: 0,
        saving: 0,
    };

    /// The credit of a flat tournament that has just been built over `leaves` leaves.
    pub const fn for_leaves<P: Tuning>(leaves: usize) -> Self {
        let matches = per_leaf(P::NEW_LEAF_CREDIT, leaves);
        Self { matches, saving: 0 }
    }

    /// Replaces the item of `leaf` after a pop. The amortized cost is the unified bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replace_item<W: Word, P: Tuning>(
        &mut self,
        tournament: &mut Tournament<'_, W, P>,
        leaf: usize,
        item: usize,
        compare: &mut impl Compare,
    ) {
        if tournament.is_indexed() {
            tournament.access(leaf);
            tournament.cleanup(compare);
            let is_reshaped = tournament.is_reshaped();
            tournament.change_key(leaf, item, compare);
            self.charge_index(tournament, is_reshaped, compare);
        } else {
            tournament.change_key(leaf, item, compare);
            self.charge_flat(tournament, tournament.height(), compare);
        }
    }

    /// Adds an empty leaf, in amortized O(1). With an index, the next call must give it an item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_leaf<W: Word, P: Tuning>(
        &mut self,
        tournament: &mut Tournament<'_, W, P>,
        compare: &mut impl Compare,
    ) {
        tournament.add_leaf();
        tournament.cleanup(compare);
        if tournament.has_room_for_index() && !tournament.is_indexed() {
            let earned = self.matches.saturating_add(P::NEW_LEAF_CREDIT);
            self.matches = earned.min(per_leaf(P::FALLBACK_CREDIT, tournament.leaves()));
        }
    }

    /// Gives the last leaf an item that goes before its previous one, in amortized O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decrease_last_key<W: Word, P: Tuning>(
        &mut self,
        tournament: &mut Tournament<'_, W, P>,
        item: usize,
        compare: &mut impl Compare,
    ) {
        let is_reshaped = tournament.is_reshaped();
        let matches = tournament.decrease_last_key(item, compare);
        if tournament.is_indexed() {
            self.charge_index(tournament, is_reshaped, compare);
        } else {
            self.charge_flat(tournament, matches, compare);
        }
    }

    /// Updates the winners after the items of any leaves in `range` were set. It drops the index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refresh<W: Word, P: Tuning>(
        &mut self,
        tournament: &mut Tournament<'_, W, P>,
        range: Range<usize>,
        compare: &mut impl Compare,
    ) {
        if tournament.is_indexed() {
            *self = Self::for_leaves::<P>(tournament.leaves());
        }
        tournament.refresh(range, compare);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn charge_flat<W: Word, P: Tuning>(
        &mut self,
        tournament: &mut Tournament<'_, W, P>,
        matches: usize,
        compare: &mut impl Compare,
    ) {
        if tournament.has_room_for_index() && tournament.leaves() > P::FLAT_LEAVES {
            match self.matches.checked_sub(matches as u32) {
                Some(left) => self.matches = left,
                None => self.build_index(tournament.reborrow(), compare),
            }
        }
    }

    #[cold]
    fn build_index<W: Word, P: Tuning>(
        &mut self,
        mut tournament: Tournament<'_, W, P>,
        compare: &mut impl Compare,
    ) {
        tournament.build_index(compare);
        self.matches = per_leaf(P::INDEX_CREDIT, tournament.leaves());
        self.charge_reshaping(tournament, compare);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn charge_index<W: Word, P: Tuning>(
        &mut self,
        tournament: &mut Tournament<'_, W, P>,
        is_reshaped: bool,
        compare: &mut impl Compare,
    ) {
        if is_reshaped || tournament.clock_has_ended() {
            self.charge_reshaping(tournament.reborrow(), compare);
        } else {
            self.matches = self.matches.saturating_add(self.saving);
        }
    }

    /// Drops the index if the credit runs out, or if the index's clock has reached its last value.
    #[inline(never)]
    fn charge_reshaping<W: Word, P: Tuning>(
        &mut self,
        mut tournament: Tournament<'_, W, P>,
        compare: &mut impl Compare,
    ) {
        let (leaves, height) = (tournament.leaves(), tournament.height() as u32);
        let work = tournament.take_work();
        let cost = (work.leaders.saturating_mul(P::LEADER_COST)).saturating_add(work.matches);
        let saved = self.matches.min(per_leaf(P::INDEX_CREDIT, leaves));
        self.matches = match saved.saturating_add(height).checked_sub(cost) {
            None => per_leaf(P::FALLBACK_CREDIT, leaves),
            Some(_) if tournament.clock_has_ended() => per_leaf(P::NEW_LEAF_CREDIT, leaves),
            Some(matches) => {
                let depth = usize::BITS - tournament.first_level_len().leading_zeros() + 1;
                (self.matches, self.saving) = (matches, height.saturating_sub(depth));
                return;
            }
        };
        tournament.refresh(0..leaves, compare);
    }
}

/// A tournament has fewer leaves than its words can count, so `leaves` fits.
const fn per_leaf(credit: u32, leaves: usize) -> u32 {
    credit.saturating_mul(leaves as u32)
}
