//! The leaves. Each is a sorted, linked run of handles that were pushed one after another.
//!
//! Only the last leaf, the *open* one, takes new handles: a few in any order, by binary insertion,
//! and then any number that keep extending it at one end. Equal items stay in push order.

use super::{Engine, Field, Tuning, Word, none};
use crate::heap::count_step;

const NEXT: usize = 0;
/// The handle before, or for a head its leaf.
pub(super) const PREVIOUS: usize = 1;

/// After this many insertions in a row at one end, that end is tried first.
const STREAK: isize = 2;

/// What a push needs to know of the open leaf.
#[derive(Clone)]
pub struct OpenRun {
    pub len: usize,
    /// The last handle, if `len` is not 0.
    pub tail: usize,
    /// The insertions in a row at the tail (positive) or the head (negative), up to [`STREAK`].
    trend: isize,
}

impl OpenRun {
    pub const EMPTY: Self = Self {
        len: 0,
        tail: 0,
        trend: 0,
    };
}

impl<W: Word, P: Tuning, F: FnMut(usize, usize) -> bool, const LINKS: usize>
    Engine<'_, W, P, F, LINKS>
{
    /// Opens a new leaf, in no index tree yet, that holds `handle`.
    pub(super) fn open_run(&mut self, handle: usize) {
        let leaf = self.state.leaves;
        self.state.leaves += 1;
        self.state.open = OpenRun {
            len: 1,
            tail: handle,
            trend: 0,
        };
        self.set_next(handle, none::<W>());
        self.set_head(leaf, handle);
    }

    /// Inserts `handle` into the open leaf and returns its position there, unless the leaf already
    /// has `limit` handles and this one does not continue a streak.
    #[inline(always)]
    pub(super) fn insert_in_open_run(&mut self, handle: usize, limit: usize) -> Option<usize> {
        let leaf = self.state.leaves - 1;
        let OpenRun { len, tail, trend } = self.state.open;
        // The position is in `low..=high`. At `low` stands `after`, and just before it `before`.
        let (mut low, mut high) = (0, len);
        let (mut before, mut after) = (none::<W>(), self.main.get(leaf, Field::Head));
        if len > 0 && trend == STREAK {
            if (self.overtakes)(handle, tail) {
                high -= 1;
            } else {
                (low, before, after) = (len, tail, none::<W>());
            }
        } else if len > 0 && trend == -STREAK {
            if (self.overtakes)(handle, after) {
                high = 0;
            } else {
                (low, before, after) = (1, after, self.next(after));
            }
        }
        if low < high && len >= limit {
            return None;
        }
        while low < high {
            let middle = low + (high - low) / 2;
            let probe = (low..middle).fold(after, |probe, _| self.next(probe));
            if (self.overtakes)(handle, probe) {
                high = middle;
            } else {
                (low, before, after) = (middle + 1, probe, self.next(probe));
            }
        }

        self.set_next(handle, after);
        if low == 0 {
            self.set_head(leaf, handle);
        } else {
            self.set_next(before, handle);
        }
        let open = &mut self.state.open;
        open.len += 1;
        open.trend = if low == len {
            open.tail = handle;
            (trend.max(0) + 1).min(STREAK)
        } else if low == 0 {
            (trend.min(0) - 1).max(-STREAK)
        } else {
            0
        };
        Some(low)
    }

    /// Unlinks the head of a leaf that is not empty.
    #[inline]
    pub(super) fn take_head(&mut self, leaf: usize) -> usize {
        let handle = self.main.get(leaf, Field::Head);
        self.set_head(leaf, self.next(handle));
        if leaf + 1 == self.state.leaves {
            self.state.open.len -= 1;
        }
        handle
    }

    /// Links `handle` before the head of a leaf that is not empty.
    pub(super) fn put_head(&mut self, leaf: usize, handle: usize) {
        self.set_next(handle, self.main.get(leaf, Field::Head));
        self.set_head(leaf, handle);
        if leaf + 1 == self.state.leaves {
            self.state.open.len += 1;
        }
    }

    /// Merges the run that starts at `newer` into that of `leaf`. O(their lengths).
    pub(super) fn merge_into(&mut self, leaf: usize, mut newer: usize) {
        let mut older = self.main.get(leaf, Field::Head);
        let mut last = None;
        loop {
            let done = older == none::<W>() || newer == none::<W>();
            let taken = if done {
                older.min(newer)
            } else if (self.overtakes)(newer, older) {
                let next = self.next(newer);
                core::mem::replace(&mut newer, next)
            } else {
                let next = self.next(older);
                core::mem::replace(&mut older, next)
            };
            match last.replace(taken) {
                None => self.set_head(leaf, taken),
                Some(last) => self.set_next(last, taken),
            }
            if done {
                return;
            }
        }
    }

    /// Makes the last leaf the open one, after leaves have moved or lost handles. O(its length).
    pub(super) fn reopen(&mut self) {
        let head = self.main.get(self.state.leaves - 1, Field::Head);
        let (len, tail) = self
            .run(head)
            .fold((0, 0), |(len, _), tail| (len + 1, tail));
        self.state.open = OpenRun {
            len,
            tail,
            trend: 0,
        };
    }

    /// The handles from `head` to the end of its run.
    pub(super) fn run(&self, head: usize) -> impl Iterator<Item = usize> {
        let some = |handle| (handle != none::<W>()).then_some(handle);
        core::iter::successors(some(head), move |&handle| some(self.next(handle)))
    }

    #[inline(always)]
    pub(super) fn set_head(&mut self, leaf: usize, head: usize) {
        self.main.set(leaf, Field::Head, head);
        self.set_previous(head, leaf);
    }

    #[inline(always)]
    fn next(&self, handle: usize) -> usize {
        count_step();
        self.links[handle][NEXT].widen()
    }

    #[inline(always)]
    fn set_next(&mut self, handle: usize, next: usize) {
        count_step();
        self.links[handle][NEXT] = W::narrow(next);
        self.set_previous(next, handle);
    }

    /// Does nothing if `handle` is none, or if runs are linked one way only.
    #[inline(always)]
    fn set_previous(&mut self, handle: usize, previous: usize) {
        if let Some(link) = self.links.get_mut(handle).and_then(|l| l.get_mut(PREVIOUS)) {
            *link = W::narrow(previous);
        }
    }
}

/// With links both ways, handles can be renamed, so that they stay `0..len` as the indices of an
/// array do under `swap_remove`.
impl<W: Word, P: Tuning, F: FnMut(usize, usize) -> bool> Engine<'_, W, P, F, 2> {
    /// Takes `handle` out of its run, and gives its name to the `last`. O(1), but leaves the
    /// winners wrong: the final call must be followed by [`Self::compact`].
    pub fn remove_dense(&mut self, handle: usize, last: usize) {
        self.redirect(handle, self.next(handle));
        self.rename(last, handle);
    }

    /// Gives the handle `old` the name `new`, which is unused or the same. O(1).
    #[inline]
    pub fn rename(&mut self, old: usize, new: usize) {
        if old == new {
            return;
        }
        self.set_next(new, self.next(old));
        self.redirect(old, new);
        if self.state.open.tail == old {
            self.state.open.tail = new;
        }
    }

    /// Points whatever points to `handle`, a leaf or another handle, to `target`.
    #[inline]
    fn redirect(&mut self, handle: usize, target: usize) {
        let previous = self.links[handle][PREVIOUS].widen();
        if previous < self.state.leaves && self.main.get(previous, Field::Head) == handle {
            self.set_head(previous, target);
        } else {
            self.set_next(previous, target);
        }
    }
}
