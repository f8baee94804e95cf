//! The steps that change a queue. They keep its items and its leaves consistent, even if a comparison panics.
//!
//! A change first sets the [`Condition`] that a panic would leave behind, and sets it back to `Valid` at the end. Each
//! function builds its own [`Runs`], so that the array sizes of a fixed heap are constants inside that function.

use super::{Storage, UnifiedHeapInner};
use crate::heap::Kind;
use crate::heap::runs::{Condition, PendingList, PopOrder, Pushed, Runs, Unlinked};
use crate::heap::tuning::DefaultTuning;

impl<T, K, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    #[inline(always)]
    pub(super) fn set_condition(&mut self, condition: Condition) {
        self.storage.parts().1.state.condition = condition;
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    /// Starts a change. The heap stays in `condition` until the change sets another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn runs(&mut self, condition: Condition) -> Runs<'_, T, S::Word, DefaultTuning> {
        self.set_condition(condition);
        self.current_runs()
    }

    /// Continues a change that has been started.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn current_runs(&mut self) -> Runs<'_, T, S::Word, DefaultTuning> {
        let (items, arrays) = self.storage.parts();
        Runs::new(items, arrays, PopOrder::of::<K>())
    }

    /// Returns the handle of the first item, whatever the heap's condition is.
    #[inline]
    pub(super) fn first(&self) -> Option<usize> {
        if self.is_empty() {
            return None;
        }
        (self.storage.arrays_ref().first()).or_else(|| self.search_for_first())
    }

    #[cold]
    fn search_for_first(&self) -> Option<usize> {
        let (items, arrays_ref) = (self.storage.items(), self.storage.arrays_ref());
        arrays_ref.handles(items.len()).reduce(|best, handle| {
            let goes_before = PopOrder::of::<K>().goes_before(&items[handle], &items[best]);
            if goes_before { handle } else { best }
        })
    }

    /// Rebuilds the heap if it is not `Valid`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rebuild_if_needed(&mut self) {
        if self.storage.parts().1.state.condition != Condition::Valid {
            self.rebuild();
        }
    }

    /// Builds a heap of the items in `storage`, as if they were pushed from first to last.
    pub(super) fn from_unlinked(storage: S) -> Self {
        let mut heap = Self::with_storage(storage);
        heap.set_condition(Condition::Invalid);
        heap.rebuild();
        heap
    }

    /// Pushes every handle again.
    #[cold]
    #[inline(never)]
    fn rebuild(&mut self) {
        let mut pending = self.take_handles();
        self.storage.parts().1.state.clear();
        while let Some(handle) = self.current_runs().take_next(&mut pending) {
            self.link(handle);
        }
        self.set_condition(Condition::Valid);
    }

    /// Removes every handle from the leaves, in the order of `ArraysRef::handles`, and marks the heap `Invalid`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_handles(&mut self) -> PendingList {
        let (len, condition) = (self.len(), self.storage.parts().1.state.condition);
        let mut runs = self.runs(Condition::Invalid);
        match condition {
            Condition::Invalid => runs.take_in_index_order(len),
            _ => runs.take_all(),
        }
    }

    /// Moves the items of `other` into this heap, which must be `Valid` and have room for them.
    pub(super) fn take_items_of(&mut self, other: &mut Self) {
        let (first_new, mut pending) = (self.len(), other.take_handles());
        // Every item moves before any is compared, so that a panic cannot lose one.
        other.storage.parts().0.reverse();
        for last in (0..other.len()).rev() {
            let pushed = self.storage.push(other.storage.swap_remove(last));
            debug_assert!(pushed.is_ok());
        }
        while let Some(handle) = other.current_runs().take_next(&mut pending) {
            self.link(first_new + handle);
        }
        self.set_condition(Condition::Valid);
        other.clear();
    }

    /// Pushes the handle of an item that is in the array, but in no leaf.
    #[inline(never)]
    pub(super) fn link(&mut self, handle: usize) {
        self.link_inline(handle);
    }

    /// The body of [`link`](Self::link). `push` inlines it to save the call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn link_inline(&mut self, handle: usize) {
        match self.runs(Condition::Invalid).try_push(handle) {
            Pushed::Inside => {}
            Pushed::AsHead => self.current_runs().head_improved(),
            Pushed::NeedsNewLeaf => self.open_leaf(handle),
        }
    }

    #[inline(never)]
    fn open_leaf(&mut self, handle: usize) {
        self.current_runs().open_leaf(handle);
    }

    /// Moves an item that has changed to its new position. The rest of the heap must be valid.
    pub(super) fn requeue(&mut self, handle: usize) {
        let has_others = self.len() > 1;
        let mut runs = self.runs(Condition::Invalid);
        let was_first = runs.first() == handle;
        let unlinked = runs.unlink(handle);
        runs.update_winners(unlinked);
        if !(was_first && has_others && runs.try_put_first(handle)) {
            self.link(handle);
        }
        self.set_condition(Condition::Valid);
    }

    /// Calls `unlink` to take a handle out of its leaf, and removes that handle's item. The item is not compared.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn remove(
        &mut self,
        unlink: impl FnOnce(&mut Runs<'_, T, S::Word, DefaultTuning>) -> Unlinked,
    ) -> T {
        let last = self.len() - 1;
        let mut runs = self.runs(Condition::Invalid);
        let unlinked = unlink(&mut runs);
        // Every comparison comes before the item moves out, so that a panic cannot lose it.
        runs.update_winners(unlinked);
        let smaller = self.prepare_to_shrink(last);
        self.current_runs().renumber(last, unlinked.handle);
        let item = self.storage.swap_remove(unlinked.handle);
        self.finish_removal(smaller);
        item
    }

    /// If the storage should shrink for `len` items, compacts the leaves to fit, and returns the new capacity.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn prepare_to_shrink(&mut self, len: usize) -> Option<usize> {
        let capacity = self.storage.smaller_capacity(len)?;
        self.fit_budget_of(capacity);
        Some(capacity)
    }

    #[cold]
    fn fit_budget_of(&mut self, capacity: usize) {
        self.current_runs().fit_budget_of(capacity);
    }

    /// Ends a change that removed items, and frees the memory that is no longer needed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn finish_removal(&mut self, smaller: Option<usize>) {
        if let Some(capacity) = smaller {
            self.storage.shrink_to(capacity);
        }
        self.set_condition(Condition::Valid);
    }

    /// Sorts the array of items in ascending order by heapsort. The leaves are invalid afterwards.
    pub(super) fn sort_items(&mut self) {
        self.rebuild_if_needed();
        for last in (1..self.len()).rev() {
            let mut runs = self.runs(Condition::Invalid);
            let unlinked = runs.unlink_first();
            runs.update_winners(unlinked);
            runs.renumber(last, unlinked.handle);
            self.storage.parts().0.swap(unlinked.handle, last);
        }
        if PopOrder::of::<K>().smallest_first {
            self.storage.parts().0.reverse();
        }
    }
}
