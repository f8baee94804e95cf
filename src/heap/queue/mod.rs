//! The public queue: items in a dense array, whose indices are the engine's handles.

pub mod fixed;
#[cfg(feature = "alloc")]
pub mod growable;
pub mod guards;

use core::marker::PhantomData;
use core::{fmt, slice};

use super::Kind;
use super::engine::{Arrays, Engine};
use super::tuning::Shipped;
use guards::{DrainSorted, PeekMut};

/// Where a heap keeps its items. Sealed; name it to write code for every kind of heap.
pub trait Storage<T>: sealed::Storage<T> {}

impl<T, S: sealed::Storage<T>> Storage<T> for S {}

mod sealed {
    use super::Arrays;
    use crate::storage::Word;

    pub trait Storage<T> {
        type Word: Word;

        fn items(&self) -> &[T];

        /// The index of the first item, unless an operation was interrupted. There is an item.
        fn first(&self) -> Option<usize>;

        fn parts(&mut self) -> (&mut [T], Arrays<'_, Self::Word, 2>);

        fn capacity(&self) -> usize;

        fn is_full(&self) -> bool {
            self.items().len() == self.capacity()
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
}

/// The methods of [`UnifiedHeap`](super::UnifiedHeap), of its [view](super::UnifiedHeapView) and of
/// `growable::UnifiedHeap`. Use those names.
///
/// `K` is [`Min`](super::Min) or [`Max`](super::Max). Either way, equal items leave in push order.
///
/// # Cost
///
/// Costs are amortized: a single push or pop may take O(len), to tidy up after earlier ones.
///
/// # Orders that misbehave
///
/// If `T`'s order is not total, or answers at random, items leave in an unspecified order, each
/// exactly once. If a comparison or a drop panics, or a [`PeekMut`] is leaked, the heap keeps its
/// items. The next change sorts them out again in O(len), and until then so does each `peek`. Only
/// the push order of the equal items then present is lost.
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

    /// Drops all the items. A growable heap frees its memory. O(len), or O(1) if `T` needs no drop.
    pub fn clear(&mut self) {
        let state = self.storage.parts().1.state;
        state.clear();
        state.interrupted = false;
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
        if self.is_empty() {
            return None;
        }
        match self.storage.first() {
            Some(first) => self.storage.items().get(first),
            None => self.iter().reduce(|best, item| {
                if overtakes::<T, K>(item, best) {
                    item
                } else {
                    best
                }
            }),
        }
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
    #[must_use]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T, K, S>> {
        self.recover();
        if self.is_empty() {
            return None;
        }
        let first = self.storage.first()?;
        Some(PeekMut::new(self, first))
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
        self.engine().push(handle, handle);
        self.set_interrupted(false);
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
        (!self.is_empty()).then(|| self.remove_first())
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
        let len = self.len();
        // From the back, so that the item that fills a gap has already been asked about.
        for handle in (0..len).rev() {
            if !keep(&self.storage.items()[handle]) {
                let last = self.len() - 1;
                self.engine().remove_dense(handle, last);
                self.storage.swap_remove(handle);
            }
        }
        let live = self.len();
        if live < len {
            self.engine().compact(live);
            self.finish_removal(self.storage.smaller_capacity(live));
        }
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

    /// Pops from a heap that is not empty. The item itself is not compared.
    #[inline]
    fn remove_first(&mut self) -> T {
        let last = self.len() - 1;
        let smaller = self.storage.smaller_capacity(last);
        // Every comparison comes before the item moves out, so that a panic cannot lose it.
        let handle = {
            let mut engine = self.engine();
            let handle = engine.pop();
            if let Some(capacity) = smaller {
                engine.fit_budget_of(capacity, last);
            }
            engine.rename(last, handle);
            handle
        };
        let item = self.storage.swap_remove(handle);
        self.finish_removal(smaller);
        item
    }

    /// Starts a change, which counts as interrupted until it says otherwise.
    #[inline]
    fn engine(&mut self) -> Engine<'_, S::Word, Shipped, impl FnMut(usize, usize) -> bool, 2> {
        let (items, arrays) = self.storage.parts();
        arrays.state.interrupted = true;
        let items = &*items;
        Engine::new(arrays, move |newer, older| {
            overtakes::<T, K>(&items[newer], &items[older])
        })
    }

    #[inline]
    fn set_interrupted(&mut self, interrupted: bool) {
        self.storage.parts().1.state.interrupted = interrupted;
    }

    /// After an interrupted change, only the items can be trusted.
    #[inline]
    fn recover(&mut self) {
        if self.storage.parts().1.state.interrupted {
            self.reload();
        }
    }

    #[cold]
    fn reload(&mut self) {
        let len = self.len();
        self.engine().load(len);
        self.set_interrupted(false);
    }

    /// Ends a change that removed items, and gives back memory that they no longer need.
    #[inline]
    fn finish_removal(&mut self, smaller: Option<usize>) {
        if let Some(capacity) = smaller {
            self.storage.shrink_to(capacity);
        }
        self.set_interrupted(false);
    }
}

/// Whether `newer` leaves before `older`, though it was pushed later.
#[inline(always)]
fn overtakes<T: Ord, K: Kind>(newer: &T, older: &T) -> bool {
    newer.cmp(older) == K::ordering()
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
