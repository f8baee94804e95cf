//! The steps that change a queue. They keep its items and its leaves consistent, even if a comparison panics.
//!
//! Each function borrows the [`Leaves`] anew, so that the array sizes of a fixed heap are constants inside it.

use super::{Storage, UnifiedHeapInner};
use crate::heap::leaves::{Condition, Inserted, Leaves, pop_order};
use crate::heap::{Kind, none};
use crate::storage::{prefix, reverse};

impl<T, K, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    #[inline]
    pub(super) fn condition(&self) -> Condition {
        self.storage.memory().state.condition
    }

    #[inline]
    pub(super) fn set_condition(&mut self, condition: Condition) {
        self.storage.parts().1.state.condition = condition;
    }

    /// Sets the condition in which a panic would leave the heap from here on. Where a panic aborts, as in firmware, no
    /// one could see it.
    #[inline]
    pub(super) fn if_it_panics(&mut self, condition: Condition) {
        if cfg!(panic = "unwind") {
            self.set_condition(condition);
        }
    }

    /// `Vec::swap_remove`, without its panic.
    #[inline]
    pub(super) fn swap_remove(&mut self, handle: usize) -> Option<T> {
        let mut removed = self.storage.pop()?;
        if let Some(item) = self.storage.parts().0.get_mut(handle) {
            // With `replace`, a build for size would link `memmove`, which is nearly as large as the queue.
            core::mem::swap(item, &mut removed);
        }
        Some(removed)
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::heap) fn leaves(&mut self) -> Leaves<'_, T, K, S::Word, S::Tuning> {
        let (items, memory) = self.storage.parts();
        Leaves::new(items, memory)
    }

    /// Returns the handle of the first item, whatever the heap's condition is.
    #[inline]
    pub(super) fn first(&self) -> Option<usize> {
        match self.condition() {
            _ if self.is_empty() => None,
            Condition::Valid => Some(self.storage.memory().first()),
            _ => self.search_for_first(),
        }
    }

    #[cold]
    fn search_for_first(&self) -> Option<usize> {
        let (items, memory) = (self.storage.items(), self.storage.memory());
        let handles = memory.handles(items.len());
        let candidates = handles.filter_map(|handle| Some((handle, items.get(handle)?)));
        // `min_by` returns the first of several equal items.
        let first = candidates.min_by(|a, b| pop_order::<T, K>(a.1, b.1));
        first.map(|(handle, _)| handle)
    }

    #[inline]
    pub(super) fn rebuild_if_needed(&mut self) {
        if self.condition() != Condition::Valid {
            self.rebuild();
        }
    }

    /// Builds a heap of the items in `storage`, as if they were pushed from first to last.
    pub(in crate::heap) fn from_unlinked(storage: S) -> Self {
        let mut heap = Self::with_storage(storage);
        heap.set_condition(Condition::Invalid);
        heap.rebuild();
        heap
    }

    /// Pushes every handle again.
    #[cold]
    #[inline(never)]
    fn rebuild(&mut self) {
        let mut handle = self.take_handles();
        self.leaves().reset();
        while let Some(next) = self.leaves().next(handle) {
            self.link(core::mem::replace(&mut handle, next));
        }
        self.set_condition(Condition::Valid);
    }

    /// Links every handle into one list, in the order of `MemoryRef::handles`, and returns the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_handles(&mut self) -> usize {
        let are_intact = self.condition() != Condition::Invalid;
        self.if_it_panics(Condition::Invalid);
        self.leaves().take_all(are_intact)
    }

    /// Moves the items of `other` into this heap, which must be `Valid` and have room for them.
    pub(super) fn take_items_of(&mut self, other: &mut Self) {
        let (first_new, mut handle) = (self.len(), other.take_handles());
        self.if_it_panics(Condition::Invalid);
        // Every item moves before any is compared, so that a panic cannot lose one.
        reverse(other.storage.parts().0);
        while let Some(item) = other.storage.pop() {
            let handle = self.len();
            self.leaves().forget_bookmark(handle);
            let pushed = self.storage.push(item);
            debug_assert!(pushed.is_ok());
        }
        while handle != none::<S::Word>() {
            self.link(first_new + handle);
            handle = other.storage.memory().next(handle);
        }
        self.if_it_panics(Condition::Valid);
        other.clear();
    }

    /// Pushes the handle of an item that is in the array, but in no leaf.
    #[inline(never)]
    pub(super) fn link(&mut self, handle: usize) {
        self.link_inline(handle);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn link_inline(&mut self, handle: usize) {
        match self.leaves().try_insert(handle) {
            Inserted::Inside => {}
            Inserted::AsHead => self.promote(handle),
            Inserted::No => self.start_leaf(handle),
        }
    }

    #[inline(never)]
    fn start_leaf(&mut self, handle: usize) {
        self.leaves().start_leaf(handle);
        self.promote(handle);
    }

    #[inline(never)]
    fn promote(&mut self, handle: usize) {
        self.leaves().promote(handle);
    }

    #[inline(never)]
    pub(super) fn replay(&mut self, leaf: usize) {
        self.if_it_panics(Condition::Invalid);
        self.leaves().replay(leaf);
        self.if_it_panics(Condition::Valid);
    }

    /// Takes any handle out of its leaf, and updates the winners. Its item is not compared.
    pub(super) fn unlink(&mut self, handle: usize) {
        if let Some(leaf) = self.leaves().unlink(handle) {
            self.replay(leaf);
        }
    }

    /// Removes any item. It is not compared.
    #[inline]
    pub(in crate::heap) fn remove(&mut self, handle: usize) -> Option<T> {
        self.unlink(handle);
        self.leaves().renumber(handle);
        self.set_condition(Condition::Valid);
        self.swap_remove(handle)
    }

    /// Moves an item that has changed to its new position. The rest of the heap must be valid.
    pub(super) fn requeue(&mut self, handle: usize) {
        if self.len() > 1 {
            let was_first = self.leaves().first() == handle;
            self.unlink(handle);
            self.if_it_panics(Condition::Invalid);
            if !(was_first && self.leaves().try_put_first(handle)) {
                self.link(handle);
            }
        }
        self.set_condition(Condition::Valid);
    }

    /// Shrinks the storage if `len` items are few enough. It may compare every item.
    #[inline]
    pub(super) fn shrink_for(&mut self, len: usize) {
        if let Some(capacity) = self.storage.smaller_capacity(len) {
            self.shrink_to(capacity);
        }
    }

    #[cold]
    fn shrink_to(&mut self, capacity: usize) {
        self.if_it_panics(Condition::Invalid);
        let mut leaves = self.leaves();
        if !leaves.fit_in(capacity) {
            leaves.open_leaf(capacity, true);
        }
        self.if_it_panics(Condition::Valid);
        self.storage.shrink_to(capacity);
    }

    /// Sorts the array of items in ascending order by heapsort. The leaves are invalid afterwards.
    pub(super) fn sort_items(&mut self) {
        self.rebuild_if_needed();
        for last in (1..self.len()).rev() {
            let Some((handle, leaf)) = self.leaves().unlink_first() else {
                break;
            };
            self.replay(leaf);
            let (items, memory) = self.storage.parts();
            Leaves::<T, K, _, S::Tuning>::new(prefix(items, last + 1), memory).renumber(handle);
            if let Ok([a, b]) = self.storage.parts().0.get_disjoint_mut([handle, last]) {
                core::mem::swap(a, b);
            }
        }
        if pop_order::<_, K>(&0, &1).is_lt() {
            reverse(self.storage.parts().0);
        }
    }
}
