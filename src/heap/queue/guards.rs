//! The types that borrow a heap and finish their work when dropped.
//!
//! `PeekMut` returns its item without an `Option`, so it takes `unsafe` to link no panic.

#![allow(unsafe_code)]

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use super::{Condition, Kind, Storage, UnifiedHeapInner};

/// A guard that gives mutable access to one item of a heap. [`peek_mut`](UnifiedHeapInner::peek_mut) and
/// [`find_mut`](UnifiedHeapInner::find_mut) return one. If you change the item, dropping the guard moves it to its new
/// position.
pub struct PeekMut<'a, T: Ord, K: Kind, S: Storage<T>> {
    heap: &'a mut UnifiedHeapInner<T, K, S>,
    /// Less than the heap's length. `new` checks that, and nothing else can remove an item while the heap is borrowed.
    handle: usize,
    changed: bool,
}

impl<'a, T: Ord, K: Kind, S: Storage<T>> PeekMut<'a, T, K, S> {
    pub(super) fn new(heap: &'a mut UnifiedHeapInner<T, K, S>, handle: usize) -> Option<Self> {
        // The guard cannot do this when it pops, because its item may have changed by then.
        heap.shrink_for(heap.len().checked_sub(1)?);
        (handle < heap.len()).then(|| Self {
            heap,
            handle,
            changed: false,
        })
    }

    /// Removes and returns the item, whether or not it was changed. For the first item this costs a
    /// [`pop`](UnifiedHeapInner::pop), and for any other item amortized O(log len).
    ///
    /// ```
    /// use unitopsort::UnifiedHeap;
    /// use unitopsort::heap::{Min, PeekMut};
    ///
    /// let mut deadlines = UnifiedHeap::<u64, Min, 4>::new();
    /// deadlines.try_extend([30, 10])?;
    /// let due = deadlines.peek_mut().filter(|next| **next <= 15).map(PeekMut::pop);
    /// assert_eq!((due, deadlines.len()), (Some(10), 1));
    /// # Ok::<(), u64>(())
    /// ```
    pub fn pop(mut this: Self) -> T {
        this.changed = false;
        let item = this.heap.remove(this.handle);
        // SAFETY: `remove` ends by popping the array of items, which it has not touched until then, whatever the
        // comparisons returned. That array is not empty, because it has an item at `handle`.
        unsafe { item.unwrap_unchecked() }
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> Deref for PeekMut<'_, T, K, S> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: `handle` is less than the number of items: see the field.
        unsafe { self.heap.storage.items().get_unchecked(self.handle) }
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> DerefMut for PeekMut<'_, T, K, S> {
    fn deref_mut(&mut self) -> &mut T {
        // If this guard is leaked, the condition stays set, and the next change rebuilds the heap.
        self.heap.set_condition(Condition::Unsorted);
        self.changed = true;
        // SAFETY: As in `deref`.
        unsafe { self.heap.storage.parts().0.get_unchecked_mut(self.handle) }
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> Drop for PeekMut<'_, T, K, S> {
    fn drop(&mut self) {
        if self.changed {
            self.heap.requeue(self.handle);
        }
    }
}

impl<T: Ord + fmt::Debug, K: Kind, S: Storage<T>> fmt::Debug for PeekMut<'_, T, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&**self).finish()
    }
}

#[cfg(feature = "defmt")]
impl<T: Ord + defmt::Format, K: Kind, S: Storage<T>> defmt::Format for PeekMut<'_, T, K, S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "PeekMut({})", **self);
    }
}

/// An iterator that removes a heap's items in order. [`drain_sorted`](UnifiedHeapInner::drain_sorted) returns one.
#[must_use = "dropping this iterator drops all the items; call `clear` if that is what you mean"]
pub struct DrainSorted<'a, T: Ord, K: Kind, S: Storage<T>> {
    heap: &'a mut UnifiedHeapInner<T, K, S>,
}

impl<'a, T: Ord, K: Kind, S: Storage<T>> DrainSorted<'a, T, K, S> {
    pub(super) fn new(heap: &'a mut UnifiedHeapInner<T, K, S>) -> Self {
        Self { heap }
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> Iterator for DrainSorted<'_, T, K, S> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.heap.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.heap.len(), Some(self.heap.len()))
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> ExactSizeIterator for DrainSorted<'_, T, K, S> {}

impl<T: Ord, K: Kind, S: Storage<T>> FusedIterator for DrainSorted<'_, T, K, S> {}

impl<T: Ord, K: Kind, S: Storage<T>> Drop for DrainSorted<'_, T, K, S> {
    fn drop(&mut self) {
        self.heap.clear();
    }
}

impl<T: Ord + fmt::Debug, K: Kind, S: Storage<T>> fmt::Debug for DrainSorted<'_, T, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DrainSorted").field(&self.heap).finish()
    }
}

#[cfg(feature = "defmt")]
impl<T: Ord + defmt::Format, K: Kind, S: Storage<T>> defmt::Format for DrainSorted<'_, T, K, S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "DrainSorted({})", *self.heap);
    }
}

/// An iterator that removes a heap's items in no particular order. [`drain`](UnifiedHeapInner::drain) returns one.
pub struct Drain<'a, T, K, S: Storage<T>> {
    heap: &'a mut UnifiedHeapInner<T, K, S>,
}

impl<'a, T, K, S: Storage<T>> Drain<'a, T, K, S> {
    pub(super) fn new(heap: &'a mut UnifiedHeapInner<T, K, S>) -> Self {
        Self { heap }
    }
}

impl<T, K, S: Storage<T>> Iterator for Drain<'_, T, K, S> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.heap.set_condition(Condition::Invalid);
        self.heap.storage.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.heap.len(), Some(self.heap.len()))
    }
}

impl<T, K, S: Storage<T>> ExactSizeIterator for Drain<'_, T, K, S> {}

impl<T, K, S: Storage<T>> FusedIterator for Drain<'_, T, K, S> {}

impl<T, K, S: Storage<T>> Drop for Drain<'_, T, K, S> {
    fn drop(&mut self) {
        self.heap.clear();
    }
}

impl<T: fmt::Debug, K, S: Storage<T>> fmt::Debug for Drain<'_, T, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.heap).finish()
    }
}

#[cfg(feature = "defmt")]
impl<T: defmt::Format, K, S: Storage<T>> defmt::Format for Drain<'_, T, K, S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Drain({})", *self.heap);
    }
}
