//! The heap on the allocator.

use alloc::alloc::{Layout, handle_alloc_error};
use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::UnifiedHeapInner;
use super::storage::{Sealed, Storage};
use crate::Error;
use crate::heap::Kind;
use crate::heap::runs::{Arrays, GrowableArena, Outline, reserved};

/// The most items that 32-bit handles allow.
const MAX_CAPACITY: usize = u32::MAX as usize;

/// The first allocation, and the least that pops shrink it to.
const MIN_CAPACITY: usize = 8;

/// A [`UnifiedHeap`](crate::UnifiedHeap) whose memory follows the items present.
///
/// Its capacity doubles when it is reached, and halves when a quarter of it is in use; each item of
/// capacity takes 18 bytes besides the item itself. When memory runs out, `push` and
/// `try_extend` hand the item back, and `append` and `try_clone` return an error. `Clone`, `Extend`,
/// `FromIterator` and `From<Vec>` cannot return one, so they abort.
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

/// The storage of a [`growable::UnifiedHeap`](crate::growable::UnifiedHeap).
#[derive(Clone)]
pub struct Growable<T> {
    items: Vec<T>,
    arena: GrowableArena,
}

impl<T, K> UnifiedHeap<T, K> {
    /// An empty heap, which has not allocated yet. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self::with_storage(Growable::new())
    }

    /// A copy of the heap. If memory runs out this returns an error, where `clone` aborts. O(len).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        let source = &self.storage;
        let mut items = reserved(source.arena.capacity()).map_err(|_| Error::OutOfMemory)?;
        let arena = source.arena.try_clone().map_err(|_| Error::OutOfMemory)?;
        items.extend_from_slice(&source.items);
        Ok(Self::with_storage(Growable { items, arena }))
    }

    /// The items, in no particular order. O(1).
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
    /// The items in ascending order, sorted in place for the cost of popping them all. Under `Max`
    /// that is the reverse of the order of the pops.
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

/// Pushes each item. Like `Vec`, it aborts if memory runs out, where
/// [`try_extend`](UnifiedHeapInner::try_extend) hands the item back.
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

/// Keeps the vector, and counts its items as pushed from first to last. O(len). It aborts if there
/// is no memory for the rest of the heap.
impl<T: Ord, K: Kind> From<Vec<T>> for UnifiedHeap<T, K> {
    fn from(items: Vec<T>) -> Self {
        let (len, mut arena) = (items.len(), GrowableArena::new());
        if u32::try_from(len).is_err() || len > 0 && arena.try_resize(len).is_err() {
            out_of_memory::<T>(len);
        }
        Self::from_unlinked(Growable { items, arena })
    }
}

/// For the standard traits, which have no way to fail.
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

    /// Nothing is copied until every allocation has succeeded, so a failure costs O(1) and changes
    /// nothing.
    fn try_resize(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        let mut items = reserved(capacity)?;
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
    fn outline(&self) -> Outline<'_, u32> {
        self.arena.outline()
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut [T], Arrays<'_, u32>) {
        (&mut self.items, self.arena.arrays())
    }

    /// A clone's vector has no spare room, and one of zero-sized items has no end to it.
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
        // Without memory to move to, the heap stays where it is, and the next pop tries again.
        let _ = self.try_resize(capacity);
    }
}
