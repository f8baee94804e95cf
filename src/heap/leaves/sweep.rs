//! Reuses the leaves that pops have emptied. The paper does not do this, so its memory grows with every push.
//!
//! A *sweep* visits the leaves from left to right. It drops the empty ones, merges short neighbours, and moves the rest
//! to the left, so the leaves stay in push order. A sweep can run in several steps. Between them the heap is valid, and
//! has a gap of empty leaves just before the sweep's position.

use super::{Kind, Leaves, Tuning, Word, max_leaves, none};

/// The progress of a sweep. The leaves in `kept..next` are empty.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub(super) kept: usize,
    pub(super) next: usize,
}

impl Sweep {
    pub const IDLE: Self = Self { kept: 0, next: 0 };
}

impl<T: Ord, K: Kind, W: Word, P: Tuning> Leaves<'_, T, K, W, P> {
    /// Whether a heap of `capacity` items has room for the leaves.
    pub fn fit_in(&self, capacity: usize) -> bool {
        self.tournament.leaves() <= max_leaves::<P>(capacity)
    }

    /// Makes sure that a heap of `len` items has room for one more leaf. Every leaf must be closed.
    ///
    /// A sweep starts when the leaves fill five sixths of that room. It runs in steps, unless it is asked to run
    /// `at_once`, or the room has run out, or the heap is large enough for an index, which each step would drop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn make_room_for_leaf(&mut self, len: usize, at_once: bool) {
        let (leaves, room) = (self.tournament.leaves(), max_leaves::<P>(len));
        let is_whole = at_once || self.tournament.has_room_for_index();
        let is_full = leaves >= room && (is_whole || leaves >= self.tournament.width());
        let Sweep { kept, next } = *self.sweep;
        let (kept, next, end) = if is_full {
            (0, 0, leaves)
        } else if next > 0 || !is_whole && leaves >= room - room / 6 {
            (kept, next, leaves.min(next + P::SWEEP_LEAVES))
        } else {
            return;
        };

        // Leaves merge into the last one that was kept while it has fewer than `LEAF_LEN` items, up to twice that. So a
        // short leaf is kept only before a long one, and the two have `LEAF_LEN` on average.
        let (first_kept, mut kept, mut filled) = (kept, kept, P::LEAF_LEN);
        for leaf in next..end {
            let (head, mut len) = (self.tournament.item(leaf), 0);
            self.tournament.set_item(leaf, none::<W>());
            let mut handle = head;
            while let (Some(next), true) = (self.next(handle), len < 2 * P::LEAF_LEN) {
                crate::hint::keep_branch();
                (handle, len) = (next, len + 1);
            }
            if len > 0 {
                if filled >= P::LEAF_LEN || filled + len > 2 * P::LEAF_LEN {
                    (kept, filled) = (kept + 1, 0);
                }
                self.merge_into(kept - 1, head);
                filled += len;
            }
        }

        // The heads in `first_kept..kept` and in `next..end` have changed. If the two ranges touch, they are one.
        let mut changed = if kept < next { next } else { first_kept }..end;
        loop {
            self.refresh(changed.clone());
            if changed.start == first_kept || kept == first_kept {
                break;
            }
            changed = first_kept..kept;
        }
        *self.sweep = Sweep { kept, next: end };
        if end == leaves {
            self.tournament.truncate(kept);
            *self.sweep = Sweep::IDLE;
        }
    }

    /// Merges the list that starts at `newer` into `leaf`. The time is linear in their lengths, or O(1) if the leaf is
    /// empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge_into(&mut self, leaf: usize, mut newer: usize) {
        let (mut previous, mut older) = (none::<W>(), self.tournament.item(leaf));
        while let Some(rest) = self.next(newer) {
            while self.goes_before(newer, older) == Some(false) {
                (previous, older) = (older, self.next(older).unwrap_or(none::<W>()));
            }
            match self.links.get_mut(previous) {
                Some(link) => link.next = W::narrow(newer),
                None => {
                    self.tournament.set_item(leaf, newer);
                    previous = leaf;
                }
            }
            let Some(link) = self.links.get_mut(older) else {
                return self.set_link(newer, previous, rest);
            };
            link.previous = W::narrow(newer);
            self.set_link(newer, previous, older);
            (previous, newer) = (newer, rest);
        }
    }
}
