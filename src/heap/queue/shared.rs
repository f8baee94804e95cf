//! The read-only view of a heap.

use core::{fmt, slice};

use super::{Kind, Storage, UnifiedHeapInner};

/// A read-only view of a heap, from [`as_view`](UnifiedHeapInner::as_view). Its type does not depend on the heap's
/// capacity, its storage, or `Min` and `Max`. Every method takes O(1).
pub struct SharedView<'a, T> {
    items: &'a [T],
    first: Option<&'a T>,
    capacity: usize,
    is_full: bool,
}

impl<T: Ord, K: Kind, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    /// Returns a read-only view, whose type does not depend on `N`. It costs one [`peek`](Self::peek).
    ///
    /// ```
    /// use unitopsort::UnifiedHeap;
    /// use unitopsort::heap::{Min, SharedView};
    ///
    /// fn time_to_sleep(timers: SharedView<u64>, now: u64) -> Option<u64> {
    ///     timers.peek().map(|due| due.saturating_sub(now))
    /// }
    ///
    /// let mut timers = UnifiedHeap::<u64, Min, 16>::new();
    /// timers.try_extend([40, 15])?;
    /// let view = timers.as_view();
    /// assert_eq!(time_to_sleep(view, 5), Some(10));
    /// assert_eq!((view.len(), view.capacity(), view.iter().sum()), (2, 16, 55));
    /// assert!(!view.is_empty() && !view.is_full());
    /// # Ok::<(), u64>(())
    /// ```
    #[must_use]
    pub fn as_view(&self) -> SharedView<'_, T> {
        SharedView {
            items: self.storage.items(),
            first: self.peek(),
            capacity: self.capacity(),
            is_full: self.is_full(),
        }
    }
}

impl<'a, T> SharedView<'a, T> {
    /// Returns the item that the next pop would remove.
    #[must_use]
    pub fn peek(&self) -> Option<&'a T> {
        self.first
    }

    /// Returns the number of items.
    #[must_use]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Returns whether the heap has no items.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// Returns the heap's [`capacity`](UnifiedHeapInner::capacity).
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Returns whether the heap [is full](UnifiedHeapInner::is_full).
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.is_full
    }

    /// Returns an iterator over the items, in no particular order.
    pub fn iter(&self) -> slice::Iter<'a, T> {
        self.items.iter()
    }
}

impl<T> Clone for SharedView<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for SharedView<'_, T> {}

impl<'a, T> IntoIterator for SharedView<'a, T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// A list of the items, in no particular order.
impl<T: fmt::Debug> fmt::Debug for SharedView<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.items.fmt(f)
    }
}

/// A list of the items, in no particular order.
#[cfg(feature = "defmt")]
impl<T: defmt::Format> defmt::Format for SharedView<'_, T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=[?]}", self.items);
    }
}
