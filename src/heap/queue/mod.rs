//! The public queue: items in a dense array, whose indices are the handles of its leaves.
//!
//! This file has the calls that every kind of heap shares, and `changes` the steps that they are
//! made of. `fixed` and `growable` are the kinds of `storage`.

mod changes;
pub mod fixed;
#[cfg(feature = "alloc")]
pub mod growable;
pub mod guards;
pub mod shared;
mod storage;

use core::marker::PhantomData;
use core::{fmt, slice};

use super::Kind;
use super::runs::Condition;
use crate::Error;
use guards::{Drain, DrainSorted, PeekMut};
pub use storage::Storage;

/// The methods of [`UnifiedHeap`](super::UnifiedHeap), of its [view](super::UnifiedHeapView) and of
/// `growable::UnifiedHeap`. Use those names.
///
/// `K` is [`Min`](super::Min) or [`Max`](super::Max). Either way, equal items leave in push order.
///
/// # Cost
///
/// Costs are amortized. A fixed heap with `N` up to 1,800 spreads its upkeep out, so that no push or
/// pop is long. In any other, a single one may take O(len), to tidy up after earlier ones.
///
/// # Orders that misbehave
///
/// If `T`'s order is not total, or answers at random, items leave in an unspecified order, each
/// exactly once. If a comparison or a drop panics, or a guard is leaked, the heap keeps its items.
/// The next change sorts them out again in O(len), and until then so does each `peek`. At worst, the
/// push order of the equal items then present is lost.
pub struct UnifiedHeapInner<T, K, S> {
    storage: S,
    marker: PhantomData<fn() -> (T, K)>,
}

impl<T, K, S> UnifiedHeapInner<T, K, S> {
    const fn with_storage(storage: S) -> Self {
        Self {
            storage,
            marker: PhantomData,
        }
    }
}

impl<T, K, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    /// The number of items. O(1).
    #[must_use]
    pub fn len(&self) -> usize {
        self.storage.items().len()
    }

    /// Whether there are no items. O(1).
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `N`, or the items that a growable heap can hold before it allocates again. O(1).
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.storage.capacity()
    }

    /// Whether the heap holds `N` items, or `u32::MAX` if it is growable. O(1).
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.storage.is_full()
    }

    /// The items, in no particular order. O(1) for each, with no comparison.
    pub fn iter(&self) -> slice::Iter<'_, T> {
        self.storage.items().iter()
    }

    /// The items, to change in place, in no particular order. O(1) for each, with no comparison.
    ///
    /// Unlike `heapless::BinaryHeap`, the heap stays valid whatever is changed: the next change
    /// sorts it out again in O(len), and until then so does each `peek`. Items that were equal and
    /// still are keep their order. To change one item, [`find_mut`](Self::find_mut) is cheaper.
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
        let (items, arrays) = self.storage.parts();
        if arrays.state.condition == Condition::Sound {
            arrays.state.condition = Condition::Unsorted;
        }
        items.iter_mut()
    }

    /// Removes the items in no particular order. O(1) for each, with no comparison. Dropping the
    /// iterator drops the rest; leaking it leaves them in the heap.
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

    /// Drops all the items. A growable heap frees its memory. O(len), or O(1) if `T` needs no drop.
    pub fn clear(&mut self) {
        self.storage.parts().1.state.clear();
        self.set_condition(Condition::Sound);
        self.storage.clear();
    }
}

impl<T: Ord, K: Kind, S: Storage<T>> UnifiedHeapInner<T, K, S> {
    /// The item that [`pop`](Self::pop) would return. O(1), with no comparison.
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

    /// The first item, to change in place. O(1); if it is changed, dropping the guard costs a pop,
    /// a push and one comparison.
    ///
    /// A changed item stays first, ahead of any that it equals, unless another now goes strictly
    /// before it. Then it counts as newly pushed.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut deadlines = UnifiedHeap::<u32, Min, 4>::new();
    /// deadlines.try_extend([10, 25])?;
    /// if let Some(mut next) = deadlines.peek_mut() {
    ///     *next += 20;
    /// }
    /// assert!(deadlines.drain_sorted().eq([25, 30]));
    /// # Ok::<(), u32>(())
    /// ```
    ///
    /// So periodic timers that are due together change their order if they are re-armed in place:
    /// the last one stays first, and they fire as ABC, CAB, BCA. To keep ABC, take each one out with
    /// [`PeekMut::pop`] and push it again. [The manual](crate::manual::heap#periodic-timers) has an
    /// example.
    #[must_use]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T, K, S>> {
        self.recover();
        let first = self.first()?;
        Some(PeekMut::new(self, first))
    }

    /// An item that `wanted` accepts, to change in place as with [`peek_mut`](Self::peek_mut).
    ///
    /// The search asks about the items in no particular order: O(len), with no comparison. If the
    /// item is changed, dropping the guard takes amortized O(log len). Unless it was the first item
    /// and stays so, it then counts as newly pushed. The others keep their order.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut timers = UnifiedHeap::<(u32, &str), Min, 4>::new();
    /// timers.try_extend([(10, "watchdog"), (25, "blink")])?;
    /// if let Some(mut watchdog) = timers.find_mut(|timer| timer.1 == "watchdog") {
    ///     watchdog.0 = 40;
    /// }
    /// assert_eq!(timers.peek(), Some(&(25, "blink")));
    /// # Ok::<(), (u32, &str)>(())
    /// ```
    #[must_use]
    pub fn find_mut(&mut self, wanted: impl FnMut(&T) -> bool) -> Option<PeekMut<'_, T, K, S>> {
        self.recover();
        let handle = self.iter().position(wanted)?;
        Some(PeekMut::new(self, handle))
    }

    /// Takes out one item that `wanted` accepts. The others keep their order.
    ///
    /// The search is that of [`find_mut`](Self::find_mut): O(len), with no comparison. The removal
    /// takes amortized O(log len), and most often no comparison either.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut timers = UnifiedHeap::<(u32, &str), Min, 4>::new();
    /// timers.try_extend([(10, "timeout"), (25, "blink")])?;
    /// assert_eq!(timers.remove_by(|timer| timer.1 == "timeout"), Some((10, "timeout")));
    /// assert_eq!(timers.remove_by(|timer| timer.1 == "timeout"), None);
    /// # Ok::<(), (u32, &str)>(())
    /// ```
    pub fn remove_by(&mut self, wanted: impl FnMut(&T) -> bool) -> Option<T> {
        self.find_mut(wanted).map(PeekMut::pop)
    }

    /// Adds an item. Amortized O(1).
    ///
    /// # Errors
    ///
    /// Hands the item back if the heap [is full](Self::is_full), or if it is growable and memory
    /// has run out. The heap is unchanged.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<char, Min, 1>::new();
    /// assert_eq!(heap.push('b'), Ok(()));
    /// assert_eq!(heap.push('a'), Err('a'));
    /// ```
    pub fn push(&mut self, item: T) -> Result<(), T> {
        self.recover();
        let handle = self.len();
        self.storage.push(item)?;
        self.link_inline(handle);
        self.set_condition(Condition::Sound);
        Ok(())
    }

    /// Pushes every item of an iterator, in O(1) each on the whole.
    ///
    /// # Errors
    ///
    /// Stops at the first item that [`push`](Self::push) refuses, and hands it back. Pass the
    /// iterator by reference to keep the rest.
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

    /// Moves all of `other`'s items here, for the cost of pushing them. They keep their order among
    /// equals, and go after the equal items that were here. To join fixed heaps of different
    /// capacities, append one's view to the other's.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyItems`] from a fixed heap. [`Error::OutOfMemory`] from a growable one, also
    /// if there would be more than `u32::MAX` items. Both heaps are unchanged.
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
        self.recover();
        self.storage.try_reserve(other.len())?;
        self.take_items_of(other);
        Ok(())
    }

    /// Removes the least item under `Min`, the greatest under `Max`, and of equal ones the first
    /// pushed. Amortized, it costs the [unified bound](super), which is O(log len) at most.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<u8, Min, 4>::new();
    /// heap.try_extend([7, 3])?;
    /// assert_eq!([heap.pop(), heap.pop(), heap.pop()], [Some(3), Some(7), None]);
    /// # Ok::<(), u8>(())
    /// ```
    pub fn pop(&mut self) -> Option<T> {
        self.recover();
        (!self.is_empty()).then(|| self.remove(|runs| runs.unlink_first()))
    }

    /// Keeps only the items that `keep` accepts, asking once for each, in no particular order.
    /// Equal items stay in push order. Amortized O(len).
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
        self.recover();
        // The leaves that have lost their heads.
        let (mut first, mut end) = (usize::MAX, 0);
        // From the back, so that the item that fills a gap has already been asked about.
        for handle in (0..self.len()).rev() {
            if !keep(&self.storage.items()[handle]) {
                let last = self.len() - 1;
                let mut runs = self.runs(Condition::Unsorted);
                if let Some(leaf) = runs.unlink(handle).headed {
                    (first, end) = (first.min(leaf), end.max(leaf + 1));
                }
                runs.rename(last, handle);
                self.storage.swap_remove(handle);
            }
        }
        if first < end {
            self.runs(Condition::Unsorted).refresh(first..end);
        }
        let smaller = self.prepare_to_shrink(self.len());
        self.finish_removal(smaller);
    }

    /// Removes the items in order, each for the cost of a [`pop`](Self::pop). Dropping the iterator
    /// drops the rest; leaking it leaves them in the heap.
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
