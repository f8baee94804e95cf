//! The linked lists that form a queue's leaves. Nothing here compares items.

use crate::heap::{count_step, none};
use crate::storage::Word;

/// A handle's neighbours in its leaf.
#[derive(Clone, Copy)]
pub struct Link<W> {
    /// The next handle, or `none`.
    next: W,
    /// The previous handle. The head of a leaf stores the number of the leaf here.
    previous: W,
}

impl<W: Word> Link<W> {
    pub const ZERO: Self = Self {
        next: W::ZERO,
        previous: W::ZERO,
    };

    /// Links `handles` as the whole contents of `leaf`, and returns the last one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn link_all(links: &mut [Self], leaf: usize, handles: &[W]) -> W {
        let Some((&first, later)) = handles.split_first() else {
            return W::NONE;
        };
        let (mut previous, mut handle) = (W::narrow(leaf), first);
        for &next in later {
            count_step();
            links[handle.widen()] = Self { next, previous };
            (previous, handle) = (handle, next);
        }
        let next = W::NONE;
        links[handle.widen()] = Self { next, previous };
        handle
    }
}

/// Yields the handles from `head` to the end of its leaf.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn follow<W: Word>(links: &[Link<W>], mut head: usize) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        count_step();
        let next = links.get(head)?.next.widen();
        Some(core::mem::replace(&mut head, next))
    })
}

/// A list of handles that are in no leaf, and have yet to be pushed. It holds the first handle.
pub struct PendingList(usize);

/// The lists of all the leaves.
pub struct Lists<'a, W> {
    /// The link of each handle.
    pub links: &'a mut [Link<W>],
    /// The first handle of each leaf, or `none` if the leaf is empty.
    pub heads: &'a mut [W],
}

impl<W: Word> Lists<'_, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head(&self, leaf: usize) -> usize {
        count_step();
        self.heads[leaf].widen()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, handle: usize) -> usize {
        count_step();
        self.links[handle].next.widen()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn previous(&self, handle: usize) -> usize {
        count_step();
        self.links[handle].previous.widen()
    }

    /// Returns the leaf whose head is `handle`, if there is one. `leaves` is the number of leaves in use.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leaf_headed_by(&self, handle: usize, leaves: usize) -> Option<usize> {
        let leaf = self.previous(handle);
        (leaf < leaves && self.head(leaf) == handle).then_some(leaf)
    }

    /// Copies the handles from `head` on into `run`, and returns their number. Returns `None` if they do not fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn copy_leaf(&self, head: usize, run: &mut [W]) -> Option<usize> {
        let mut handles = follow(self.links, head);
        for (len, place) in run.iter_mut().enumerate() {
            match handles.next() {
                Some(handle) => *place = W::narrow(handle),
                None => return Some(len),
            }
        }
        handles.next().is_none().then_some(run.len())
    }

    /// Links `handle` into `leaf` before `old_head`, which may be `none`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_head(&mut self, leaf: usize, handle: usize, old_head: usize) {
        self.set_next(handle, old_head);
        self.set_head(leaf, handle);
    }

    /// Links `handle` after `tail`, which is the last handle of its leaf.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_last(&mut self, tail: usize, handle: usize) {
        self.set_next(handle, none::<W>());
        self.set_next(tail, handle);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set_head(&mut self, leaf: usize, head: usize) {
        count_step();
        self.heads[leaf] = W::narrow(head);
        self.set_previous(head, leaf);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set_next(&mut self, handle: usize, next: usize) {
        count_step();
        self.links[handle].next = W::narrow(next);
        self.set_previous(next, handle);
    }

    /// Unlinks the head of a leaf that is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_head(&mut self, leaf: usize) -> usize {
        let handle = self.head(leaf);
        self.set_head(leaf, self.next(handle));
        handle
    }

    /// Puts `new`, which is in no leaf, in the place of `old`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn renumber(&mut self, old: usize, new: usize, leaves: usize) {
        let (next, previous) = (self.next(old), self.previous(old));
        if self.leaf_headed_by(old, leaves).is_some() {
            self.set_head(previous, new);
        } else {
            self.set_next(previous, new);
        }
        self.set_next(new, next);
    }

    /// Joins the leaves `0..leaves` into one list.
    pub fn concatenate(&mut self, leaves: usize) -> PendingList {
        let mut first = none::<W>();
        for leaf in (0..leaves).rev() {
            if let Some(tail) = follow(self.links, self.head(leaf)).last() {
                self.set_next(tail, first);
                first = self.head(leaf);
            }
        }
        PendingList(first)
    }

    /// Links the handles `0..len` in that order.
    pub fn link_in_order(&mut self, len: usize) -> PendingList {
        let mut first = none::<W>();
        for handle in (0..len).rev() {
            self.set_next(handle, first);
            first = handle;
        }
        PendingList(first)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_next(&self, pending: &mut PendingList) -> Option<usize> {
        let next = self.links.get(pending.0)?.next.widen();
        Some(core::mem::replace(&mut pending.0, next))
    }

    /// Does nothing if `handle` is `none`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set_previous(&mut self, handle: usize, previous: usize) {
        debug_assert!(handle < self.links.len() || handle == none::<W>());
        if let Some(link) = self.links.get_mut(handle) {
            link.previous = W::narrow(previous);
        }
    }
}
