//! The steps that keep a queue's items and its leaves in agreement, whatever panics.
//!
//! A change first sets the [`Condition`] that a panic would leave behind, and ends by setting it
//! back to sound. Each function puts its own [`Runs`] together, so that for a fixed heap the sizes
//! of the arrays are constants in it.

use super::{Storage, UnifiedHeapInner};
use crate::heap::Kind;
use crate::heap::runs::{Backlog, Condition, Order, Pushed, Runs, Unlinked};
use crate::heap::tuning::Shipped;

impl<T, K, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    #[inline(always)]
    pub(super) fn set_condition(&mut self, condition: Condition) {
        self.storage.parts().1.state.condition = condition;
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    /// Starts a change, which leaves the heap in `condition` until it says otherwise.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn runs(&mut self, condition: Condition) -> Runs<'_, T, S::Word, Shipped> {
        self.set_condition(condition);
        self.runs_again()
    }

    /// Goes on with a change.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn runs_again(&mut self) -> Runs<'_, T, S::Word, Shipped> {
        let (items, arrays) = self.storage.parts();
        Runs::new(items, arrays, Order::of::<K>())
    }

    /// The handle that goes first, in any condition.
    #[inline]
    pub(super) fn first(&self) -> Option<usize> {
        if self.is_empty() {
            return None;
        }
        (self.storage.outline().first()).or_else(|| self.search_for_first())
    }

    #[cold]
    fn search_for_first(&self) -> Option<usize> {
        let (items, outline) = (self.storage.items(), self.storage.outline());
        outline.handles(items.len()).reduce(|best, handle| {
            let overtakes = Order::of::<K>().overtakes(&items[handle], &items[best]);
            if overtakes { handle } else { best }
        })
    }

    /// Makes the heap sound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn recover(&mut self) {
        if self.storage.parts().1.state.condition != Condition::Sound {
            self.reload();
        }
    }

    /// A heap of the items in `storage`, which count as pushed from first to last.
    pub(super) fn from_unlinked(storage: S) -> Self {
        let mut heap = Self::with_storage(storage);
        heap.set_condition(Condition::Broken);
        heap.reload();
        heap
    }

    /// Pushes every handle again.
    #[cold]
    #[inline(never)]
    fn reload(&mut self) {
        let mut backlog = self.take_handles();
        self.storage.parts().1.state.clear();
        while let Some(handle) = self.runs_again().next_of(&mut backlog) {
            self.link(handle);
        }
        self.set_condition(Condition::Sound);
    }

    /// Takes every handle out, in the order of `Outline::handles`, and leaves the heap broken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_handles(&mut self) -> Backlog {
        let (len, condition) = (self.len(), self.storage.parts().1.state.condition);
        let mut runs = self.runs(Condition::Broken);
        match condition {
            Condition::Broken => runs.take_loose(len),
            _ => runs.take_all(),
        }
    }

    /// Moves the items of `other` into this heap, which is sound and has room reserved for them.
    pub(super) fn take_items_of(&mut self, other: &mut Self) {
        let (first_new, mut backlog) = (self.len(), other.take_handles());
        // Every item moves before any is compared, so that a panic cannot lose one.
        other.storage.parts().0.reverse();
        for last in (0..other.len()).rev() {
            let pushed = self.storage.push(other.storage.swap_remove(last));
            debug_assert!(pushed.is_ok());
        }
        while let Some(handle) = other.runs_again().next_of(&mut backlog) {
            self.link(first_new + handle);
        }
        self.set_condition(Condition::Sound);
        other.clear();
    }

    /// Pushes the handle of an item that is in the array, but in no leaf.
    #[inline(never)]
    pub(super) fn link(&mut self, handle: usize) {
        self.link_inline(handle);
    }

    /// [`link`](Self::link), for the one caller that cannot afford the call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn link_inline(&mut self, handle: usize) {
        match self.runs(Condition::Broken).try_push(handle) {
            Pushed::Inside => {}
            Pushed::AsHead => self.runs_again().head_improved(),
            Pushed::Not => self.open_leaf(handle),
        }
    }

    #[inline(never)]
    fn open_leaf(&mut self, handle: usize) {
        self.runs_again().open_leaf(handle);
    }

    /// Finds a new place for an item that has changed, in a heap that is otherwise sound.
    pub(super) fn requeue(&mut self, handle: usize) {
        let has_rivals = self.len() > 1;
        let mut runs = self.runs(Condition::Broken);
        let was_first = runs.first() == handle;
        let unlinked = runs.unlink(handle);
        runs.settle(unlinked);
        if !(was_first && has_rivals && runs.try_put_first(handle)) {
            self.link(handle);
        }
        self.set_condition(Condition::Sound);
    }

    /// Removes the item whose handle `unlink` takes out of its leaf. That item is not compared.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn remove(
        &mut self,
        unlink: impl FnOnce(&mut Runs<'_, T, S::Word, Shipped>) -> Unlinked,
    ) -> T {
        let last = self.len() - 1;
        let mut runs = self.runs(Condition::Broken);
        let unlinked = unlink(&mut runs);
        // Every comparison comes before the item moves out, so that a panic cannot lose it.
        runs.settle(unlinked);
        let smaller = self.prepare_to_shrink(last);
        self.runs_again().rename(last, unlinked.handle);
        let item = self.storage.swap_remove(unlinked.handle);
        self.finish_removal(smaller);
        item
    }

    /// If `len` items should move to a smaller capacity, makes the leaves fit, and returns it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn prepare_to_shrink(&mut self, len: usize) -> Option<usize> {
        let capacity = self.storage.smaller_capacity(len)?;
        self.fit_budget_of(capacity);
        Some(capacity)
    }

    #[cold]
    fn fit_budget_of(&mut self, capacity: usize) {
        self.runs_again().fit_budget_of(capacity);
    }

    /// Ends a change that removed items, and gives back memory that they no longer need.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn finish_removal(&mut self, smaller: Option<usize>) {
        if let Some(capacity) = smaller {
            self.storage.shrink_to(capacity);
        }
        self.set_condition(Condition::Sound);
    }

    /// Heapsort: leaves the array ascending, and the heap broken.
    pub(super) fn sort_items(&mut self) {
        self.recover();
        for last in (1..self.len()).rev() {
            let mut runs = self.runs(Condition::Broken);
            let unlinked = runs.unlink_first();
            runs.settle(unlinked);
            runs.rename(last, unlinked.handle);
            self.storage.parts().0.swap(unlinked.handle, last);
        }
        if Order::of::<K>().least_first {
            self.storage.parts().0.reverse();
        }
    }
}
