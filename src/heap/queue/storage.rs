//! What a queue asks of the place that holds its items.

use crate::Error;
use crate::heap::runs::{Arrays, Outline};
use crate::storage::Word;

/// Where a heap keeps its items. Only this crate can implement it; name it to write code for every
/// kind of heap.
///
/// ```
/// use unitopsort::heap::{Min, Storage, UnifiedHeapInner};
///
/// fn is_due<S: Storage<u32>>(deadlines: &UnifiedHeapInner<u32, Min, S>, now: u32) -> bool {
///     deadlines.peek().is_some_and(|&next| next <= now)
/// }
///
/// assert!(!is_due(&unitopsort::UnifiedHeap::<u32, Min, 4>::new(), 7));
/// ```
pub trait Storage<T>: Sealed<T> {}

pub trait Sealed<T> {
    type Word: Word;

    fn items(&self) -> &[T];

    fn outline(&self) -> Outline<'_, Self::Word>;

    fn parts(&mut self) -> (&mut [T], Arrays<'_, Self::Word>);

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

    /// Appends to the items, with room in the arrays to match.
    fn push(&mut self, item: T) -> Result<(), T>;

    fn swap_remove(&mut self, index: usize) -> T;

    /// Drops the items.
    fn clear(&mut self);

    /// A smaller capacity that `len` items should move to, if there is one.
    fn smaller_capacity(&self, _len: usize) -> Option<usize> {
        None
    }

    /// Moves there if it can. The leaves are within the budget for `capacity`.
    fn shrink_to(&mut self, _capacity: usize) {}
}
