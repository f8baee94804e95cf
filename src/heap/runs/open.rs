//! Pushes. Only the last leaf, called the *open* leaf, accepts new handles. It accepts `LEAF_LEN` handles in any order,
//! by binary insertion. After that it accepts handles for as long as they keep extending it at the same end.
//!
//! A linked list does not allow a binary search. So at first the leaf is *staged*: its handles are in a small array,
//! and their links are unused. Any operation that needs the links must call `unstage` first.

use super::lists::{Link, Lists};
use super::{Runs, Tuning, Word, none};
use crate::heap::count_step;
use crate::heap::tuning::MAX_STAGED_LEN;

/// The result of [`Runs::try_push`].
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use]
pub enum Pushed {
    /// The handle went behind the leaf's head, so there is nothing left to do.
    Inside,
    /// The handle is the leaf's new head. The caller must call [`Runs::head_improved`].
    AsHead,
    /// The handle was not inserted. The caller must call [`Runs::open_leaf`].
    NeedsNewLeaf,
}

/// Where the latest pushes went in the open leaf. After two pushes at the same end, the next one tries that end first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trend {
    None = 0,
    OnceAtTail,
    OnceAtHead,
    Ascending,
    Descending,
}

/// The state of the open leaf.
#[derive(Clone)]
pub struct OpenLeaf<W> {
    /// The staged handles, in order.
    stage: [W; MAX_STAGED_LEN],
    /// The number of staged handles. Either all of the leaf's handles are staged, or none of them is.
    len: u8,
    /// The likely position of the handle that was pushed last. A pop usually renumbers that handle.
    newest: u8,
    trend: Trend,
    /// The leaf's last handle. It is valid if the leaf is not staged, not empty, and its trend is `Ascending`.
    tail: W,
}

impl<W: Word> OpenLeaf<W> {
    /// The value is all zeroes, so that a `static` heap lies in `.bss`.
    pub const EMPTY: Self = Self {
        stage: [W::ZERO; MAX_STAGED_LEN],
        len: 0,
        newest: 0,
        trend: Trend::None,
        tail: W::ZERO,
    };

    #[inline(always)]
    pub fn staged(&self) -> &[W] {
        &self.stage[..usize::from(self.len).min(MAX_STAGED_LEN)]
    }

    /// Starts a leaf with `handle`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&mut self, handle: usize) {
        self.stage[0] = W::narrow(handle);
        (self.len, self.newest, self.trend) = (1, 0, Trend::None);
    }

    /// Resets the state after a different leaf, which is not staged, has become the last one.
    #[inline(always)]
    pub fn reset(&mut self) {
        (self.len, self.trend) = (0, Trend::None);
    }

    /// Links the handles of the open `leaf`, if it is staged.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unstage(&mut self, lists: &mut Lists<'_, W>, leaf: usize) {
        if self.len > 0 {
            self.link(lists.links, leaf);
        }
    }

    #[inline(never)]
    fn link(&mut self, links: &mut [Link<W>], leaf: usize) {
        self.tail = Link::link_all(links, leaf, self.staged());
        self.len = 0;
    }

    /// Updates the tail of a leaf that is not staged, after `old` was removed or renumbered.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replace_tail(&mut self, old: usize, new: usize) {
        if self.tail.widen() == old {
            self.tail = W::narrow(new);
        }
    }

    /// Removes the first staged handle, and returns the next one, or `none`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn drop_head(&mut self) -> W {
        let (mut carried, len) = (W::NONE, self.staged().len());
        for place in self.stage[..len].iter_mut().rev() {
            count_step();
            carried = core::mem::replace(place, carried);
        }
        (self.len, self.newest) = (self.len - 1, self.newest.wrapping_sub(1));
        self.stage[0]
    }

    /// If the newest staged handle is `old`, replaces it by `new` and returns its position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_renumber(&mut self, old: usize, new: usize) -> Option<usize> {
        let place = &mut self.stage[usize::from(self.newest) % MAX_STAGED_LEN];
        (self.newest < self.len && place.widen() == old).then(|| {
            *place = W::narrow(new);
            usize::from(self.newest)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&self, position: usize) -> usize {
        count_step();
        self.stage[position % MAX_STAGED_LEN].widen()
    }

    /// Inserts `handle` at `position`, among the `len` handles that are staged.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn insert(&mut self, handle: usize, position: usize, len: usize) {
        // This loop is shorter than a call to `memmove` would be.
        let mut carried = W::narrow(handle);
        for place in &mut self.stage[position..len % MAX_STAGED_LEN + 1] {
            count_step();
            carried = core::mem::replace(place, carried);
        }
        (self.len, self.newest) = (len as u8 + 1, position as u8);
        self.trend = if position == len {
            match self.trend {
                Trend::OnceAtTail | Trend::Ascending => Trend::Ascending,
                _ => Trend::OnceAtTail,
            }
        } else if position == 0 {
            match self.trend {
                Trend::OnceAtHead | Trend::Descending => Trend::Descending,
                _ => Trend::OnceAtHead,
            }
        } else {
            Trend::None
        };
    }

    #[cfg(all(test, not(target_os = "none")))]
    pub fn ascending_tail(&self) -> Option<usize> {
        (self.trend == Trend::Ascending).then(|| self.tail.widen())
    }
}

impl<T: Ord, W: Word, P: Tuning> Runs<'_, T, W, P> {
    /// Inserts `handle` into the open leaf if it fits there, in O(1). Equal items stay in push order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_push(&mut self, handle: usize) -> Pushed {
        let (items, pop_order) = (self.items, self.pop_order);
        let item = &items[handle];
        let goes_before = |other: usize| pop_order.goes_before(item, &items[other]);
        let mut len = usize::from(self.open.len);
        // The new handle's position is in `low..=high`.
        let (mut low, mut high) = (0, len);
        if len == 0 || len >= P::LEAF_LEN {
            // The leaf is not staged, or its stage is full. Try to extend it at the end that the trend names. Otherwise
            // stage it again, if pops have made it short enough.
            let Some(leaf) = self.leaves().checked_sub(1) else {
                return Pushed::NeedsNewLeaf;
            };
            self.open.unstage(&mut self.lists, leaf);
            let (head, tail) = (self.lists.head(leaf), self.open.tail.widen());
            match self.open.trend {
                Trend::Ascending if head != none::<W>() && !goes_before(tail) => {
                    self.lists.put_last(tail, handle);
                    self.open.tail = W::narrow(handle);
                    return Pushed::Inside;
                }
                Trend::Descending if head != none::<W>() && goes_before(head) => {
                    self.lists.put_head(leaf, handle, head);
                    return Pushed::AsHead;
                }
                _ if len > 0 => return Pushed::NeedsNewLeaf,
                _ => {}
            }
            let Some(copied) = self
                .lists
                .copy_leaf(head, &mut self.open.stage[..P::LEAF_LEN - 1])
            else {
                return Pushed::NeedsNewLeaf;
            };
            (len, high) = (copied, copied);
        } else if self.open.trend >= Trend::Ascending {
            let end = if self.open.trend == Trend::Ascending {
                len - 1
            } else {
                0
            };
            if goes_before(self.open.at(end)) {
                high = end;
            } else {
                low = end + 1;
            }
        }
        // With `search::partition_point` here, every workload of `cargo xtask bench queue` takes 0.4% to 1.1% more
        // cycles on the Cortex-M3.
        while low < high {
            let middle = (low + high) / 2;
            if goes_before(self.open.at(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        self.open.insert(handle, low, len);
        if low > 0 {
            return Pushed::Inside;
        }
        self.lists.heads[self.tournament.state.leaves() - 1] = W::narrow(handle);
        Pushed::AsHead
    }
}
