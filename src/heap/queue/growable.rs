//! The heap that allocates.

use alloc::alloc::{Layout, handle_alloc_error};
use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::UnifiedHeapInner;
use super::storage::{Sealed, Storage};
use crate::Error;
use crate::heap::Kind;
use crate::heap::leaves::{Link, Memory, MemoryRef, State, max_leaves};
use crate::heap::tournament::{Tournament, words_for};
use crate::heap::tuning::DefaultTuning;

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
/// - For the first item: [`peek`](UnifiedHeapInner::peek), [`pop`](UnifiedHeapInner::pop),
///   [`pop_if`](UnifiedHeapInner::pop_if) and [`peek_mut`](UnifiedHeapInner::peek_mut).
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
    state: State,
    /// Its length is the capacity.
    links: Vec<Link<u32>>,
    words: Vec<u32>,
    max_leaves: usize,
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
        let mut copy =
            Growable::try_reserved(source.links.len()).map_err(|_| Error::OutOfMemory)?;
        copy.items.extend_from_slice(&source.items);
        copy.links.extend_from_slice(&source.links);
        copy.words.extend_from_slice(&source.words);
        (copy.state, copy.max_leaves) = (source.state.clone(), source.max_leaves);
        Ok(Self::with_storage(copy))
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
        let (len, mut storage) = (items.len(), Growable::new());
        if len == 0 {
            return Self::new();
        }
        if u32::try_from(len).is_err() || storage.try_reserve_structure(len).is_err() {
            out_of_memory::<T>(len);
        }
        storage.fill_structure(len);
        Self::from_unlinked(Growable { items, ..storage })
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
            state: State::EMPTY,
            links: Vec::new(),
            words: Vec::new(),
            max_leaves: 0,
        }
    }

    /// Empty vectors with room for exactly `capacity` items.
    fn try_reserved(capacity: usize) -> Result<Self, TryReserveError> {
        let mut storage = Self::new();
        if capacity > 0 {
            storage.items.try_reserve_exact(capacity)?;
            storage.try_reserve_structure(capacity)?;
        }
        Ok(storage)
    }

    fn try_reserve_structure(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        self.max_leaves = max_leaves::<DefaultTuning>(capacity);
        self.links.try_reserve_exact(capacity)?;
        (self.words).try_reserve_exact(words_for::<DefaultTuning>(self.max_leaves))
    }

    fn fill_structure(&mut self, capacity: usize) {
        self.links.resize(capacity, Link::ZERO);
        (self.words).resize(words_for::<DefaultTuning>(self.max_leaves), u32::MAX);
    }

    fn tournament(&mut self) -> Tournament<'_, u32, DefaultTuning> {
        Tournament::new(&mut self.state.tournament, &mut self.words, self.max_leaves)
    }

    /// Moves to new vectors, because shrinking a `Vec` in place aborts if the allocator fails. Nothing is written until
    /// every allocation has succeeded, so a failure costs O(1) and changes nothing.
    fn try_resize(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        let mut resized = Self::try_reserved(capacity)?;
        resized.items.append(&mut self.items);
        resized.links.extend(self.links.iter().take(capacity));
        resized.fill_structure(capacity);
        resized.state = self.state.clone();
        resized.tournament().copy_from(&self.tournament());
        *self = resized;
        Ok(())
    }
}

impl<T> Storage<T> for Growable<T> {}

impl<T> Sealed<T> for Growable<T> {
    type Word = u32;
    type Tuning = DefaultTuning;

    fn items(&self) -> &[T] {
        &self.items
    }

    #[inline]
    fn memory(&self) -> MemoryRef<'_, u32> {
        MemoryRef {
            state: &self.state,
            links: &self.links,
            words: &self.words,
            max_leaves: self.max_leaves,
        }
    }

    #[inline]
    fn parts(&mut self) -> (&mut [T], Memory<'_, u32>) {
        let memory = Memory {
            state: &mut self.state,
            links: &mut self.links,
            words: &mut self.words,
            max_leaves: self.max_leaves,
        };
        (&mut self.items, memory)
    }

    /// Neither capacity is enough alone: a cloned vector has no spare room, and a vector of zero-sized items has
    /// unlimited room.
    fn capacity(&self) -> usize {
        self.links.len().min(self.items.capacity())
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
        let capacity = doubled.max(self.links.len()).max(MIN_CAPACITY);
        self.try_resize(capacity).map_err(|_| Error::OutOfMemory)
    }

    fn push(&mut self, item: T) -> Result<(), T> {
        if self.items.len() == self.capacity() && self.try_reserve(1).is_err() {
            return Err(item);
        }
        self.items.push(item);
        Ok(())
    }

    fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    fn clear(&mut self) {
        *self = Self::new();
    }

    fn smaller_capacity(&self, len: usize) -> Option<usize> {
        let wanted = len.saturating_mul(2).max(MIN_CAPACITY);
        (wanted <= self.links.len() / 2).then_some(wanted)
    }

    fn shrink_to(&mut self, capacity: usize) {
        // If the allocation fails, the heap keeps its capacity, and the next pop tries again.
        let _ = self.try_resize(capacity);
    }
}
