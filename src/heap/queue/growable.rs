//! The heap that allocates.

use alloc::alloc::{Layout, handle_alloc_error};
use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::UnifiedHeapInner;
use super::storage::{Sealed, Storage};
use crate::Error;
use crate::heap::Kind;
use crate::heap::runs::{Arrays, ArraysRef, GrowableArena, try_with_capacity};

/// The largest number of items that 32-bit handles allow.
const MAX_CAPACITY: usize = u32::MAX as usize;

/// The capacity of the first allocation, and the smallest that pops shrink it to. A higher value wastes memory in a
/// nearly empty heap, and a lower one makes such a heap reallocate more often.
const MIN_CAPACITY: usize = 8;

/// A [`UnifiedHeap`](crate::UnifiedHeap) that grows and shrinks with the number of items. Requires the `alloc` feature.
///
/// The capacity doubles when the heap reaches it, and shrinks to twice the length when at most a quarter of it is in
/// use. Each unit of capacity takes up to 18 bytes besides the item itself.
///
/// When memory runs out, `push` and `try_extend` return the item, and `append` and `try_clone` return an error.
/// `Clone`, `Extend`, `FromIterator` and `From<Vec>` cannot return an error, so they abort.
///
/// It has these methods of the fixed heap, at the same amortized costs:
///
/// - To add items: [`push`](UnifiedHeapInner::push), [`try_extend`](UnifiedHeapInner::try_extend) and
///   [`append`](UnifiedHeapInner::append).
/// - For the first item: [`peek`](UnifiedHeapInner::peek), [`pop`](UnifiedHeapInner::pop) and
///   [`peek_mut`](UnifiedHeapInner::peek_mut).
/// - For any item: [`remove_by`](UnifiedHeapInner::remove_by) and [`find_mut`](UnifiedHeapInner::find_mut).
/// - For all items: [`iter`](UnifiedHeapInner::iter), [`iter_mut`](UnifiedHeapInner::iter_mut),
///   [`retain`](UnifiedHeapInner::retain), [`drain`](UnifiedHeapInner::drain),
///   [`drain_sorted`](UnifiedHeapInner::drain_sorted) and [`clear`](UnifiedHeapInner::clear).
/// - For the size: [`len`](UnifiedHeapInner::len), [`is_empty`](UnifiedHeapInner::is_empty) and
///   [`capacity`](UnifiedHeapInner::capacity).
///
/// ```
/// use unitopsort::{growable::UnifiedHeap, heap::Max};
///
/// let mut heap = UnifiedHeap::<u32, Max>::new();
/// heap.try_extend(0..100_000)?;
/// assert_eq!(heap.pop(), Some(99_999));
/// heap.retain(|&item| item < 10);
/// assert!(heap.capacity() < 40);
/// # Ok::<(), u32>(())
/// ```
pub type UnifiedHeap<T, K> = UnifiedHeapInner<T, K, Growable<T>>;

/// The storage of a [`growable::UnifiedHeap`](crate::growable::UnifiedHeap). Requires the `alloc` feature.
#[derive(Clone)]
pub struct Growable<T> {
    items: Vec<T>,
    arena: GrowableArena,
}

impl<T, K> UnifiedHeap<T, K> {
    /// Creates an empty heap in O(1), without allocating.
    #[must_use]
    pub const fn new() -> Self {
        Self::with_storage(Growable::new())
    }

    /// Returns a copy of the heap, in O(len).
    ///
    /// # Errors
    ///
    /// Returns [`Error::OutOfMemory`] if it cannot allocate. `clone` would abort instead.
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        let source = &self.storage;
        let mut items =
            try_with_capacity(source.arena.capacity()).map_err(|_| Error::OutOfMemory)?;
        let arena = source.arena.try_clone().map_err(|_| Error::OutOfMemory)?;
        items.extend_from_slice(&source.items);
        Ok(Self::with_storage(Growable { items, arena }))
    }

    /// Returns the items as a vector, in no particular order. It takes O(1).
    ///
    /// ```
    /// use unitopsort::{growable::UnifiedHeap, heap::Min};
    ///
    /// let heap = UnifiedHeap::<u8, Min>::from(vec![2, 1]);
    /// assert_eq!(heap.into_vec().len(), 2);
    /// ```
    #[must_use]
    pub fn into_vec(self) -> Vec<T> {
        self.storage.items
    }
}

impl<T: Ord, K: Kind> UnifiedHeap<T, K> {
    /// Returns the items as a vector in ascending order, at the cost of popping them all. Under `Max`, that is the
    /// reverse of the order in which they would be popped.
    ///
    /// ```
    /// use unitopsort::{growable::UnifiedHeap, heap::Max};
    ///
    /// let heap: UnifiedHeap<u8, Max> = [2, 3, 1].into_iter().collect();
    /// assert_eq!(heap.into_sorted_vec(), [1, 2, 3]);
    /// ```
    #[must_use]
    pub fn into_sorted_vec(mut self) -> Vec<T> {
        self.sort_items();
        self.storage.items
    }
}

/// Pushes each item. Like `Vec`, it aborts if memory runs out. [`try_extend`](UnifiedHeapInner::try_extend) returns the
/// item instead.
impl<T: Ord, K: Kind> Extend<T> for UnifiedHeap<T, K> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        if self.try_extend(items).is_err() {
            out_of_memory::<T>(self.len().saturating_mul(2));
        }
    }
}

/// Pushes a copy of each item, and aborts if memory runs out.
impl<'a, T: Ord + Copy + 'a, K: Kind> Extend<&'a T> for UnifiedHeap<T, K> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

/// Pushes each item, and aborts if memory runs out.
impl<T: Ord, K: Kind> FromIterator<T> for UnifiedHeap<T, K> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut heap = Self::new();
        heap.extend(items);
        heap
    }
}

/// Builds a heap in O(len), as if the vector's items were pushed from first to last. It reuses the vector, and aborts
/// if it cannot allocate the rest of the heap.
impl<T: Ord, K: Kind> From<Vec<T>> for UnifiedHeap<T, K> {
    fn from(items: Vec<T>) -> Self {
        let (len, mut arena) = (items.len(), GrowableArena::new());
        if u32::try_from(len).is_err() || len > 0 && arena.try_resize(len).is_err() {
            out_of_memory::<T>(len);
        }
        Self::from_unlinked(Growable { items, arena })
    }
}

/// Reports a failed allocation for the standard traits, which cannot return an error.
#[cold]
fn out_of_memory<T>(len: usize) -> ! {
    handle_alloc_error(Layout::array::<T>(len).unwrap_or(Layout::new::<T>()))
}

impl<T, K> Default for UnifiedHeap<T, K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Growable<T> {
    const fn new() -> Self {
        Self {
            items: Vec::new(),
            arena: GrowableArena::new(),
        }
    }

    /// Nothing is copied until every allocation has succeeded, so a failure costs O(1) and changes nothing.
    fn try_resize(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        let mut items = try_with_capacity(capacity)?;
        self.arena.try_resize(capacity)?;
        items.append(&mut self.items);
        self.items = items;
        Ok(())
    }
}

impl<T> Storage<T> for Growable<T> {}

impl<T> Sealed<T> for Growable<T> {
    type Word = u32;

    fn items(&self) -> &[T] {
        &self.items
    }

    #[inline(always)]
    fn arrays_ref(&self) -> ArraysRef<'_, u32> {
        self.arena.arrays_ref()
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut [T], Arrays<'_, u32>) {
        (&mut self.items, self.arena.arrays())
    }

    /// Neither capacity is enough alone: a cloned vector has no spare room, and a vector of zero-sized items has
    /// unlimited room.
    fn capacity(&self) -> usize {
        self.arena.capacity().min(self.items.capacity())
    }

    fn is_full(&self) -> bool {
        self.items.len() == MAX_CAPACITY
    }

    /// If the capacity has to grow, it at least doubles.
    fn try_reserve(&mut self, more: usize) -> Result<(), Error> {
        let len = self.items.len();
        if more <= self.capacity() - len {
            return Ok(());
        }
        if more > MAX_CAPACITY - len {
            return Err(Error::OutOfMemory);
        }
        let doubled = len + len.max(more).min(MAX_CAPACITY - len);
        let capacity = doubled.max(self.arena.capacity()).max(MIN_CAPACITY);
        self.try_resize(capacity).map_err(|_| Error::OutOfMemory)
    }

    fn push(&mut self, item: T) -> Result<(), T> {
        if self.items.len() == self.capacity() && self.try_reserve(1).is_err() {
            return Err(item);
        }
        self.items.push(item);
        Ok(())
    }

    fn swap_remove(&mut self, index: usize) -> T {
        self.items.swap_remove(index)
    }

    fn clear(&mut self) {
        *self = Self::new();
    }

    fn smaller_capacity(&self, len: usize) -> Option<usize> {
        let wanted = len.saturating_mul(2).max(MIN_CAPACITY);
        (wanted <= self.arena.capacity() / 2).then_some(wanted)
    }

    fn shrink_to(&mut self, capacity: usize) {
        // If the allocation fails, the heap keeps its capacity, and the next pop tries again.
        let _ = self.try_resize(capacity);
    }
}
