//! The public queue. It keeps its items in a dense array, and its leaves hold only their indices, the *handles*.
//!
//! This file has the methods that every kind of heap shares, and `changes` has the steps that they consist of. `fixed`
//! and `growable` implement the trait in `storage`.

mod changes;
pub mod fixed;
#[cfg(feature = "alloc")]
pub mod growable;
pub mod guards;
pub mod shared;
pub(super) mod storage;

use core::marker::PhantomData;
use core::{fmt, slice};

use super::Kind;
use super::leaves::Condition;
use crate::Error;
use guards::{Drain, DrainSorted, PeekMut};
pub use storage::Storage;

/// The type behind [`UnifiedHeap`](super::UnifiedHeap), [`UnifiedHeapView`](super::UnifiedHeapView) and
/// `growable::UnifiedHeap`. Use those aliases, unless your code is generic over the [`Storage`].
///
/// `K` is [`Min`](super::Min) or [`Max`](super::Max). The *first* item is the one that the next pop returns: the
/// smallest under `Min`, and the largest under `Max`. Equal items are popped in the order in which they were pushed.
///
/// # Cost
///
/// Costs are amortized, which means that they are averages over a sequence of calls. A fixed heap with `N` up to 3,000
/// does its maintenance in small steps, which keeps each push and pop short. In a larger or growable heap, a single
/// call may take O(len).
///
/// # Inconsistent orders and panics
///
/// If the order of `T` is not total, or is random, the items are popped in an unspecified order, but each exactly once.
/// If a comparison or a drop panics, or a guard is leaked, the heap keeps its items. The next call that changes the
/// heap rebuilds it in O(len), and until then each `peek` takes O(len). At worst, the equal items that were in the heap
/// lose their push order.
pub struct UnifiedHeapInner<T, K, S> {
    pub(super) storage: S,
    marker: PhantomData<fn() -> (T, K)>,
}

impl<T, K, S> UnifiedHeapInner<T, K, S> {
    pub(super) const fn with_storage(storage: S) -> Self {
        Self {
            storage,
            marker: PhantomData,
        }
    }
}

impl<T, K, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    /// Returns the number of items, in O(1).
    #[must_use]
    pub fn len(&self) -> usize {
        self.storage.items().len()
    }

    /// Returns whether the heap has no items, in O(1).
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns `N`, or the number of items that a growable heap can hold before it allocates again. It takes O(1).
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.storage.capacity()
    }

    /// Returns whether the heap holds `N` items, or `u32::MAX` items if it is growable. It takes O(1).
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.storage.is_full()
    }

    /// Returns an iterator over the items, in no particular order. Each step takes O(1) and no comparison.
    pub fn iter(&self) -> slice::Iter<'_, T> {
        self.storage.items().iter()
    }

    /// Returns an iterator that can change the items, in no particular order. Each step takes O(1) and no comparison.
    ///
    /// Unlike with `heapless::BinaryHeap`, any change is allowed. The next call that changes the heap rebuilds it in
    /// O(len), and until then each `peek` takes O(len). Items that were equal and still are keep their order. To change
    /// only one item, [`find_mut`](Self::find_mut) is cheaper.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<i8, Min, 4>::new();
    /// heap.try_extend([1, 3, 2])?;
    /// heap.iter_mut().for_each(|item| *item = -*item);
    /// assert!(heap.drain_sorted().eq([-3, -2, -1]));
    /// # Ok::<(), i8>(())
    /// ```
    pub fn iter_mut(&mut self) -> slice::IterMut<'_, T> {
        if self.condition() == Condition::Valid {
            self.set_condition(Condition::Unsorted);
        }
        self.storage.parts().0.iter_mut()
    }

    /// Returns an iterator that removes the items in no particular order. Each step takes O(1) and no comparison.
    ///
    /// Dropping the iterator drops the remaining items. Leaking it leaves them in the heap.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<u8, Min, 4>::new();
    /// heap.try_extend([1, 3, 2])?;
    /// assert_eq!(heap.drain().sum::<u8>(), 6);
    /// assert!(heap.is_empty());
    /// # Ok::<(), u8>(())
    /// ```
    pub fn drain(&mut self) -> Drain<'_, T, K, S> {
        Drain::new(self)
    }

    /// Drops all the items, and frees the memory of a growable heap. It takes O(len), or O(1) if `T` needs no drop.
    pub fn clear(&mut self) {
        self.set_condition(Condition::Invalid);
        self.storage.clear();
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    /// Returns the item that [`pop`](Self::pop) would remove. It takes O(1) and no comparison.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Max};
    ///
    /// let mut heap = UnifiedHeap::<u8, Max, 4>::new();
    /// assert_eq!(heap.peek(), None);
    /// heap.try_extend([1, 5, 2])?;
    /// assert_eq!(heap.peek(), Some(&5));
    /// # Ok::<(), u8>(())
    /// ```
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.storage.items().get(self.first()?)
    }

    /// Returns a guard through which you can change the first item, in O(1). If you change the item, dropping the guard
    /// costs a pop, a push and one comparison.
    ///
    /// The changed item stays first, even ahead of equal items, unless another item now goes strictly before it. In
    /// that case it counts as newly pushed.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut deadlines = UnifiedHeap::<u64, Min, 4>::new();
    /// deadlines.try_extend([10, 25])?;
    /// if let Some(mut next) = deadlines.peek_mut() {
    ///     *next += 20;
    /// }
    /// assert!(deadlines.drain_sorted().eq([25, 30]));
    /// # Ok::<(), u64>(())
    /// ```
    ///
    /// This matters for periodic timers that are due at the same time. If you re-arm timers A, B and C through this
    /// guard, the last one stays first, so they fire as ABC, then CAB, then BCA. To keep the order ABC, remove each
    /// timer with [`pop_if`](Self::pop_if) and push it again. [The manual](crate::manual::heap#timers) has an example.
    #[must_use]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T, K, S>> {
        self.rebuild_if_needed();
        let first = self.first()?;
        PeekMut::new(self, first)
    }

    /// Finds an item for which `wanted` returns `true`, and returns a guard through which you can change it.
    ///
    /// The search visits the items in no particular order, and takes O(len) and no comparison. If you change the item,
    /// dropping the guard takes amortized O(log len). The item then counts as newly pushed, unless it was first and
    /// still is, as with [`peek_mut`](Self::peek_mut). The other items keep their order.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut timers = UnifiedHeap::<(u64, &str), Min, 4>::new();
    /// timers.try_extend([(10, "watchdog"), (25, "blink")])?;
    /// if let Some(mut watchdog) = timers.find_mut(|timer| timer.1 == "watchdog") {
    ///     watchdog.0 = 40;
    /// }
    /// assert_eq!(timers.peek(), Some(&(25, "blink")));
    /// # Ok::<(), (u64, &str)>(())
    /// ```
    #[must_use]
    pub fn find_mut(&mut self, wanted: impl FnMut(&T) -> bool) -> Option<PeekMut<'_, T, K, S>> {
        self.rebuild_if_needed();
        let handle = self.iter().position(wanted)?;
        PeekMut::new(self, handle)
    }

    /// Removes and returns one item for which `wanted` returns `true`. The other items keep their order.
    ///
    /// The search takes O(len) and no comparison, as in [`find_mut`](Self::find_mut). The removal takes amortized
    /// O(log len), and usually makes no comparison either.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut timers = UnifiedHeap::<(u64, &str), Min, 4>::new();
    /// timers.try_extend([(10, "timeout"), (25, "blink")])?;
    /// assert_eq!(timers.remove_by(|timer| timer.1 == "timeout"), Some((10, "timeout")));
    /// assert_eq!(timers.remove_by(|timer| timer.1 == "timeout"), None);
    /// # Ok::<(), (u64, &str)>(())
    /// ```
    pub fn remove_by(&mut self, wanted: impl FnMut(&T) -> bool) -> Option<T> {
        self.rebuild_if_needed();
        let handle = self.iter().position(wanted)?;
        self.shrink_for(self.len() - 1);
        self.remove(handle)
    }

    /// Adds an item, in amortized O(1).
    ///
    /// # Errors
    ///
    /// Returns the item if the heap [is full](Self::is_full), or if a growable heap cannot allocate. The heap is then
    /// unchanged.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<char, Min, 1>::new();
    /// assert_eq!(heap.push('b'), Ok(()));
    /// assert_eq!(heap.push('a'), Err('a'));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T) -> Result<(), T> {
        self.rebuild_if_needed();
        let handle = self.len();
        self.storage.push(item)?;
        self.if_it_panics(Condition::Invalid);
        self.link_inline(handle);
        self.if_it_panics(Condition::Valid);
        Ok(())
    }

    /// Pushes every item of an iterator, in amortized O(1) each.
    ///
    /// # Errors
    ///
    /// Stops at the first item that cannot be [pushed](Self::push), and returns it. Pass the iterator by reference to
    /// keep the remaining items.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<u8, Min, 3>::new();
    /// let mut source = 1..=5;
    /// assert_eq!(heap.try_extend(&mut source), Err(4));
    /// assert_eq!((heap.len(), source.next()), (3, Some(5)));
    /// ```
    pub fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), T> {
        items.into_iter().try_for_each(|item| self.push(item))
    }

    /// Moves all the items of `other` into this heap, at the cost of pushing them. Equal items keep their order, and
    /// those from `other` go after those that were already here. To join fixed heaps of different capacities, append
    /// the view of one to the view of the other.
    ///
    /// # Errors
    ///
    /// A fixed heap returns [`Error::TooManyItems`] if the items do not fit. A growable heap returns
    /// [`Error::OutOfMemory`] if it cannot allocate, or would have more than `u32::MAX` items. Both heaps are then
    /// unchanged.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<u8, Min, 4>::new();
    /// let mut other = UnifiedHeap::<u8, Min, 2>::new();
    /// assert!(heap.try_extend([4, 1]).is_ok() && other.try_extend([3, 2]).is_ok());
    /// heap.as_mut_view().append(&mut other.as_mut_view())?;
    /// assert!(other.is_empty() && heap.drain_sorted().eq([1, 2, 3, 4]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.rebuild_if_needed();
        self.storage.try_reserve(other.len())?;
        self.take_items_of(other);
        Ok(())
    }

    /// Removes and returns the smallest item under `Min`, or the largest under `Max`. Of equal items, it returns the
    /// one that was pushed first. The amortized cost is the [unified bound](super#the-unified-bound), which is at most
    /// O(log len).
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<u8, Min, 4>::new();
    /// heap.try_extend([7, 3])?;
    /// assert_eq!([heap.pop(), heap.pop(), heap.pop()], [Some(3), Some(7), None]);
    /// # Ok::<(), u8>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<T> {
        self.rebuild_if_needed();
        // Every comparison comes before the item moves out, so that a panic cannot lose it.
        self.shrink_for(self.len().saturating_sub(1));
        let (handle, leaf) = self.leaves().unlink_first()?;
        self.if_it_panics(Condition::Invalid);
        // The index is called, so that it takes no registers from the flat tournament.
        if self.leaves().is_indexed() {
            self.replay(leaf);
        } else {
            self.leaves().replay(leaf);
        }
        self.leaves().renumber(handle);
        self.if_it_panics(Condition::Valid);
        self.swap_remove(handle)
    }

    /// Pops the first item if `wanted` returns `true` for it. Otherwise the heap is unchanged, and the call takes O(1)
    /// and no comparison.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut deadlines = UnifiedHeap::<u64, Min, 4>::new();
    /// deadlines.try_extend([30, 10, 15])?;
    /// let (now, mut fired) = (20, 0);
    /// while let Some(_due) = deadlines.pop_if(|&due| due <= now) {
    ///     fired += 1;
    /// }
    /// assert_eq!((fired, deadlines.peek()), (2, Some(&30)));
    /// # Ok::<(), u64>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop_if(&mut self, wanted: impl FnOnce(&T) -> bool) -> Option<T> {
        self.rebuild_if_needed();
        let first = self.storage.memory().first();
        if wanted(self.storage.items().get(first)?) {
            self.pop()
        } else {
            None
        }
    }

    /// Keeps only the items for which `keep` returns `true`. It calls `keep` once for each item, in no particular
    /// order. Equal items stay in push order. It takes amortized O(len).
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<u8, Min, 8>::new();
    /// heap.try_extend([4, 1, 2, 3])?;
    /// heap.retain(|item| item % 2 == 0);
    /// assert!(heap.drain_sorted().eq([2, 4]));
    /// # Ok::<(), u8>(())
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        self.rebuild_if_needed();
        // A range that covers the leaves whose head was removed.
        let (mut first, mut end) = (usize::MAX, 0);
        self.if_it_panics(Condition::Unsorted);
        // Work from the back, so that the item which `swap_remove` moves has already been visited.
        for handle in (0..self.len()).rev() {
            if !self.storage.items().get(handle).is_some_and(&mut keep) {
                let mut leaves = self.leaves();
                if let Some(leaf) = leaves.unlink(handle) {
                    (first, end) = (first.min(leaf), end.max(leaf + 1));
                }
                leaves.renumber(handle);
                self.swap_remove(handle);
            }
        }
        if first < end {
            self.leaves().refresh(first..end);
        }
        self.if_it_panics(Condition::Valid);
        self.shrink_for(self.len());
    }

    /// Returns an iterator that removes the items in order. Each step costs a [`pop`](Self::pop).
    ///
    /// Dropping the iterator drops the remaining items. Leaking it leaves them in the heap. To remove only the items
    /// that are due, call [`pop_if`](Self::pop_if) in a loop.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Max};
    ///
    /// let mut heap = UnifiedHeap::<u8, Max, 4>::new();
    /// heap.try_extend([1, 3, 2])?;
    /// assert!(heap.drain_sorted().take(2).eq([3, 2]));
    /// assert!(heap.is_empty());
    /// # Ok::<(), u8>(())
    /// ```
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, T, K, S> {
        DrainSorted::new(self)
    }
}

impl<'a, T, K, S: Storage<T>> IntoIterator for &'a UnifiedHeapInner<T, K, S> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T, K, S: Clone> Clone for UnifiedHeapInner<T, K, S> {
    fn clone(&self) -> Self {
        Self::with_storage(self.storage.clone())
    }
}

/// A list of the items, in no particular order.
impl<T: fmt::Debug, K, S: Storage<T>> fmt::Debug for UnifiedHeapInner<T, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

/// A list of the items, in no particular order.
#[cfg(feature = "defmt")]
impl<T: defmt::Format, K, S: Storage<T>> defmt::Format for UnifiedHeapInner<T, K, S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=[?]}", self.storage.items());
    }
}
