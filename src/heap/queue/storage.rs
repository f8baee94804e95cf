//! The interface between a queue and the memory that holds its items.

use crate::Error;
use crate::heap::leaves::{Memory, MemoryRef};
use crate::heap::tuning::Tuning;
use crate::storage::Word;

/// The memory in which a heap keeps its items.
///
/// This trait is sealed. [`Fixed`](crate::heap::Fixed), [`Borrowed`](crate::heap::Borrowed) and, with the `alloc`
/// feature, `Growable` implement it. Use it as a bound to write a function that takes any kind of heap:
///
/// ```
/// use unitopsort::heap::{Min, Storage, UnifiedHeapInner};
///
/// fn is_due<S: Storage<u64>>(deadlines: &UnifiedHeapInner<u64, Min, S>, now: u64) -> bool {
///     deadlines.peek().is_some_and(|&next| next <= now)
/// }
///
/// assert!(!is_due(&unitopsort::UnifiedHeap::<u64, Min, 4>::new(), 7));
/// ```
pub trait Storage<T>: Sealed<T> {}

/// The operations that a queue needs from its [`Storage`].
pub trait Sealed<T> {
    type Word: Word;
    type Tuning: Tuning;

    fn items(&self) -> &[T];

    fn memory(&self) -> MemoryRef<'_, Self::Word>;

    fn parts(&mut self) -> (&mut [T], Memory<'_, Self::Word>);

    fn capacity(&self) -> usize;

    fn is_full(&self) -> bool {
        self.items().len() == self.capacity()
    }

    /// Makes sure that the next `more` pushes succeed.
    fn try_reserve(&mut self, more: usize) -> Result<(), Error> {
        let (items, capacity) = (self.items().len().saturating_add(more), self.capacity());
        if items > capacity {
            return Err(Error::TooManyItems { items, capacity });
        }
        Ok(())
    }

    /// Appends an item, and makes sure that the other arrays have room for it.
    fn push(&mut self, item: T) -> Result<(), T>;

    /// Removes the last item of the array.
    fn pop(&mut self) -> Option<T>;

    /// Drops the items.
    fn clear(&mut self);

    /// Returns the capacity to shrink to when `len` items are left, or `None` to keep the current one.
    fn smaller_capacity(&self, _len: usize) -> Option<usize> {
        None
    }

    /// Shrinks to `capacity` if memory allows. The leaves must already fit in that capacity.
    fn shrink_to(&mut self, _capacity: usize) {}
}
