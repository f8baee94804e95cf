//! The last leaf, the *open* one, which alone takes new handles: a few in any order, by binary
//! insertion, and then any number that keep extending it at one end.
//!
//! A list cannot be bisected, so while it takes them in any order the leaf is *staged*: its handles
//! are in a small array, and their links mean nothing. Whatever needs the links seals it first.

use super::lists::{Link, Lists};
use super::{Runs, Tuning, Word, none};
use crate::heap::count_step;
use crate::heap::tuning::LONGEST_RUN;

/// What is left to do after [`Runs::try_push`].
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use]
pub enum Pushed {
    /// Nothing.
    Inside,
    /// [`Runs::head_improved`].
    AsHead,
    /// [`Runs::open_leaf`]: the handle is still out.
    Not,
}

/// Where in the open leaf the last pushes went. After two at one end, that end is tried first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trend {
    None = 0,
    OnceAtTail,
    OnceAtHead,
    Rising,
    Falling,
}

#[derive(Clone)]
pub struct OpenLeaf<W> {
    /// The staged handles, in order.
    stage: [W; LONGEST_RUN],
    /// How many there are: all of the leaf's, or none.
    len: u8,
    /// Where the last one pushed is likely to be, since that is the one that a pop renames.
    newest: u8,
    trend: Trend,
    /// The last handle, if the leaf is sealed, rising and not empty.
    tail: W,
}

impl<W: Word> OpenLeaf<W> {
    /// All zeroes.
    pub const EMPTY: Self = Self {
        stage: [W::ZERO; LONGEST_RUN],
        len: 0,
        newest: 0,
        trend: Trend::None,
        tail: W::ZERO,
    };

    #[inline(always)]
    pub fn staged(&self) -> &[W] {
        &self.stage[..usize::from(self.len).min(LONGEST_RUN)]
    }

    /// Starts a leaf with `handle`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&mut self, handle: usize) {
        self.stage[0] = W::narrow(handle);
        (self.len, self.newest, self.trend) = (1, 0, Trend::None);
    }

    /// For when the last leaf has become another, which is sealed.
    #[inline(always)]
    pub fn forget(&mut self) {
        (self.len, self.trend) = (0, Trend::None);
    }

    /// Links the handles of the open `leaf`, if it is staged.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seal(&mut self, lists: &mut Lists<'_, W>, leaf: usize) {
        if self.len > 0 {
            self.link(lists.links, leaf);
        }
    }

    #[inline(never)]
    fn link(&mut self, links: &mut [Link<W>], leaf: usize) {
        self.tail = Link::chain(links, leaf, self.staged());
        self.len = 0;
    }

    /// For a sealed leaf, where `old` has left or been renamed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replace_tail(&mut self, old: usize, new: usize) {
        if self.tail.widen() == old {
            self.tail = W::narrow(new);
        }
    }

    /// Drops the first staged handle, and returns the next, or none.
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

    /// Renames the newest staged handle if it is `old`, and returns its position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_rename(&mut self, old: usize, new: usize) -> Option<usize> {
        let place = &mut self.stage[usize::from(self.newest) % LONGEST_RUN];
        (self.newest < self.len && place.widen() == old).then(|| {
            *place = W::narrow(new);
            usize::from(self.newest)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&self, position: usize) -> usize {
        count_step();
        self.stage[position % LONGEST_RUN].widen()
    }

    /// Stages `handle` at `position`, among the `len` that are there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn insert(&mut self, handle: usize, position: usize, len: usize) {
        // Shorter than a call to `memmove`.
        let mut carried = W::narrow(handle);
        for place in &mut self.stage[position..len % LONGEST_RUN + 1] {
            count_step();
            carried = core::mem::replace(place, carried);
        }
        (self.len, self.newest) = (len as u8 + 1, position as u8);
        self.trend = if position == len {
            match self.trend {
                Trend::OnceAtTail | Trend::Rising => Trend::Rising,
                _ => Trend::OnceAtTail,
            }
        } else if position == 0 {
            match self.trend {
                Trend::OnceAtHead | Trend::Falling => Trend::Falling,
                _ => Trend::OnceAtHead,
            }
        } else {
            Trend::None
        };
    }

    #[cfg(all(test, not(target_os = "none")))]
    pub fn rising_tail(&self) -> Option<usize> {
        (self.trend == Trend::Rising).then(|| self.tail.widen())
    }
}

impl<T: Ord, W: Word, P: Tuning> Runs<'_, T, W, P> {
    /// Inserts `handle` into the open leaf, if that takes it. Equal items stay in push order. O(1).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_push(&mut self, handle: usize) -> Pushed {
        let (items, order) = (self.items, self.order);
        let item = &items[handle];
        let goes_before = |other: usize| order.overtakes(item, &items[other]);
        let mut len = usize::from(self.open.len);
        // Its position is in `low..=high`.
        let (mut low, mut high) = (0, len);
        if len == 0 || len >= P::RUN {
            let Some(leaf) = self.leaves().checked_sub(1) else {
                return Pushed::Not;
            };
            self.open.seal(&mut self.lists, leaf);
            let (head, tail) = (self.lists.head(leaf), self.open.tail.widen());
            match self.open.trend {
                Trend::Rising if head != none::<W>() && !goes_before(tail) => {
                    self.lists.put_last(tail, handle);
                    self.open.tail = W::narrow(handle);
                    return Pushed::Inside;
                }
                Trend::Falling if head != none::<W>() && goes_before(head) => {
                    self.lists.put_head(leaf, handle, head);
                    return Pushed::AsHead;
                }
                _ if len > 0 => return Pushed::Not,
                _ => {}
            }
            let Some(gathered) = self.lists.gather(head, &mut self.open.stage[..P::RUN - 1]) else {
                return Pushed::Not;
            };
            (len, high) = (gathered, gathered);
        } else if self.open.trend >= Trend::Rising {
            let end = if self.open.trend == Trend::Rising {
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
        // With `search::partition_point` here, every workload of `cargo xtask bench queue` takes 0.4% to 1.1% more cycles.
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
