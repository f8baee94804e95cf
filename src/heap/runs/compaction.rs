//! Reuses the leaves that pops have emptied. The paper does not do this, so its memory grows with every push.
//!
//! A *sweep* visits the leaves from left to right. It drops the empty ones, merges short neighbours, and moves the rest
//! to the left, so the leaves stay in push order. A sweep can run in several steps. Between them the heap is valid, and
//! has a gap of empty leaves just before the sweep's position.

use super::lists::follow;
use super::memory::{Sweep, leaf_budget};
use super::{Runs, Tuning, Word, none};

/// The fixed cost of visiting a leaf, in the units of [`Tuning::SWEEP_EFFORT`]. With a lower value, a step over many
/// empty leaves takes longer, and with a higher value a sweep takes more steps. `cargo xtask bench queue` shows the
/// slowest push.
const LEAF_EFFORT: usize = 3;

impl<T: Ord, W: Word, P: Tuning> Runs<'_, T, W, P> {
    /// Runs one step of a sweep, if one is in progress or the leaves have reached their budget. It runs a whole sweep
    /// if there is no room for another leaf, or if there is an index, because a sweep makes the index invalid.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn make_room_for_leaf(&mut self) {
        let leaves = self.leaves();
        if self.sweep.next > 0 || leaves >= leaf_budget::<P>(self.items.len()) {
            let mut effort = P::SWEEP_EFFORT;
            if leaves == self.lists.heads.len() || self.tournament.is_indexed() {
                (*self.sweep, effort) = (Sweep::IDLE, usize::MAX);
            }
            self.continue_sweep(effort);
        }
    }

    /// Runs a whole sweep if there are more leaves than the budget for `capacity` items, which must be at least `len`.
    /// A whole sweep takes O(leaves + len), and at most `len / LEAF_LEN + 1` leaves remain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fit_budget_of(&mut self, capacity: usize) {
        if self.leaves() > leaf_budget::<P>(capacity) {
            self.unstage();
            *self.sweep = Sweep::IDLE;
            self.continue_sweep(usize::MAX);
        }
    }

    /// Visits at least `SWEEP_MIN_LEAVES` more leaves, and continues until `effort` is used up. Each leaf costs
    /// O(`LEAF_LEN`).
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn continue_sweep(&mut self, mut effort: usize) {
        let Sweep { mut kept, next } = *self.sweep;
        let first_changed = kept.saturating_sub(1);
        // The length of the last leaf that was kept. While it is below `LEAF_LEN`, later leaves are merged into it, up
        // to twice that length. So the leaves that are kept have at least `LEAF_LEN` handles on average.
        let mut filled = match kept {
            0 => P::LEAF_LEN,
            _ => self.capped_len(self.lists.head(kept - 1)),
        };
        let (mut end, whole) = (next, effort == usize::MAX);
        while end < self.leaves() && (whole || effort > 0 || end < next + P::SWEEP_MIN_LEAVES) {
            let head = self.lists.head(end);
            let len = self.capped_len(head);
            self.lists.set_head(end, none::<W>());
            (end, effort) = (end + 1, effort.saturating_sub(len + LEAF_EFFORT));
            if len == 0 {
            } else if filled < P::LEAF_LEN && filled + len <= 2 * P::LEAF_LEN {
                self.merge_into(kept - 1, head);
                (filled, effort) = (filled + len, effort.saturating_sub(filled));
            } else {
                self.lists.set_head(kept, head);
                (kept, filled) = (kept + 1, len);
            }
        }
        // The heads in `first_changed..kept` and in `next..end` have changed. If the two ranges touch, one call updates
        // both.
        if kept < next {
            self.refresh(next..end);
        }
        self.refresh(first_changed..if kept < next { kept.max(1) } else { end });
        *self.sweep = Sweep { kept, next: end };
        if end == self.leaves() {
            self.tournament.truncate(kept);
            *self.sweep = Sweep::IDLE;
            self.open.reset();
        }
    }

    /// Returns the length of the leaf that starts at `head`, but at most `2 * LEAF_LEN`. A longer leaf is never merged.
    #[inline(always)]
    fn capped_len(&self, head: usize) -> usize {
        follow(self.lists.links, head).take(2 * P::LEAF_LEN).count()
    }

    /// Merges the run that starts at `newer` into `leaf`. The time is linear in their lengths.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge_into(&mut self, leaf: usize, mut newer: usize) {
        let (mut last, mut older) = (None, self.lists.head(leaf));
        let mut link = |lists: &mut super::Lists<'_, W>, handle| match last.replace(handle) {
            None => lists.set_head(leaf, handle),
            Some(last) => lists.set_next(last, handle),
        };
        while let (Some(new), Some(old)) = (self.items.get(newer), self.items.get(older)) {
            if self.pop_order.goes_before(new, old) {
                link(&mut self.lists, newer);
                newer = self.lists.next(newer);
            } else {
                link(&mut self.lists, older);
                older = self.lists.next(older);
            }
        }
        // One of the two is `none`, which is the largest word, so the minimum is the run that is left.
        link(&mut self.lists, newer.min(older));
    }
}
