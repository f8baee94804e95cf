//! The heap of fixed capacity, and its view.

use heapless::vec::{Vec, VecView};

use super::UnifiedHeapInner;
use super::storage::{Sealed, Storage};
use crate::heap::Kind;
use crate::heap::runs::{Arrays, FixedArena, Outline};

/// A priority queue of up to `N` items, without an allocator, that makes few comparisons when pops
/// follow the push order even loosely. It stands in for `heapless::BinaryHeap`.
///
/// `K` is [`Min`](crate::heap::Min) or [`Max`](crate::heap::Max), and equal items leave in push
/// order. `N` bounds the items present and nothing else. The heap takes 10 bytes for each besides
/// the item itself, and 148 more on a 32-bit target. A `static` one lies in `.bss`. See
/// [`UnifiedHeapInner`] for the costs, which are amortized, and [the manual](crate::manual::heap) for
/// what differs from a binary heap.
///
/// ```
/// use unitopsort::{UnifiedHeap, heap::Min};
///
/// let mut timers = UnifiedHeap::<(u32, &str), Min, 100>::new();
/// timers.push((250, "blink"))?;
/// timers.push((40, "sample"))?;
/// assert_eq!(timers.peek(), Some(&(40, "sample")));
/// assert_eq!(timers.pop(), Some((40, "sample")));
/// assert_eq!(timers.len(), 1);
/// # Ok::<(), (u32, &str)>(())
/// ```
pub type UnifiedHeap<T, K, const N: usize> = UnifiedHeapInner<T, K, Fixed<T, N>>;

/// A [`UnifiedHeap`] borrowed without its `N`, from [`UnifiedHeap::as_mut_view`].
pub type UnifiedHeapView<'a, T, K> = UnifiedHeapInner<T, K, Borrowed<'a, T>>;

/// The storage of a [`UnifiedHeap`].
#[derive(Clone)]
pub struct Fixed<T, const N: usize>(FixedArena<Vec<T, N>, N>);

/// The storage of a [`UnifiedHeapView`].
pub struct Borrowed<'a, T> {
    items: &'a mut VecView<T>,
    arrays: Arrays<'a, u16>,
}

impl<T, K, const N: usize> UnifiedHeap<T, K, N> {
    /// An empty heap. All zeroes, so as a `static` it costs no flash; elsewhere it takes O(N).
    ///
    /// `N` is at most 65,535:
    ///
    /// ```
    /// # use unitopsort::{UnifiedHeap, heap::Min};
    /// static HEAP: UnifiedHeap<u8, Min, 65_535> = UnifiedHeap::new();
    /// assert_eq!(HEAP.capacity(), 65_535);
    /// ```
    ///
    /// One more does not compile:
    ///
    /// ```compile_fail,E0080
    /// # use unitopsort::{UnifiedHeap, heap::Min};
    /// static HEAP: UnifiedHeap<u8, Min, 65_536> = UnifiedHeap::new();
    /// assert_eq!(HEAP.capacity(), 65_536);
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self::with_storage(Fixed(FixedArena::new(Vec::new())))
    }

    /// Borrows the heap as a type that does not name `N`. O(1).
    ///
    /// ```
    /// use unitopsort::UnifiedHeap;
    /// use unitopsort::heap::{Min, UnifiedHeapView};
    ///
    /// fn schedule(timers: &mut UnifiedHeapView<u32, Min>, now: u32) -> Result<(), u32> {
    ///     timers.push(now + 10)
    /// }
    ///
    /// let mut timers = UnifiedHeap::<u32, Min, 16>::new();
    /// schedule(&mut timers.as_mut_view(), 5)?;
    /// assert_eq!(timers.pop(), Some(15));
    /// # Ok::<(), u32>(())
    /// ```
    #[must_use]
    pub fn as_mut_view(&mut self) -> UnifiedHeapView<'_, T, K> {
        let (items, arrays) = self.storage.0.parts();
        UnifiedHeapInner::with_storage(Borrowed { items, arrays })
    }

    /// The items, in no particular order. No comparison.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Min};
    ///
    /// let mut heap = UnifiedHeap::<u8, Min, 4>::new();
    /// heap.try_extend([2, 1])?;
    /// let items: heapless::Vec<u8, 4> = heap.into_vec();
    /// assert_eq!(items.len(), 2);
    /// # Ok::<(), u8>(())
    /// ```
    #[must_use]
    pub fn into_vec(self) -> Vec<T, N> {
        self.storage.0.items
    }

    /// The items in ascending order, sorted in place for the cost of popping them all. Under `Max`
    /// that is the reverse of the order of the pops.
    ///
    /// ```
    /// use unitopsort::{UnifiedHeap, heap::Max};
    ///
    /// let mut heap = UnifiedHeap::<u8, Max, 4>::new();
    /// heap.try_extend([2, 3, 1])?;
    /// assert_eq!(heap.into_sorted_vec(), [1, 2, 3]);
    /// # Ok::<(), u8>(())
    /// ```
    #[must_use]
    pub fn into_sorted_vec(mut self) -> Vec<T, N>
    where
        T: Ord,
        K: Kind,
    {
        self.sort_items();
        self.storage.0.items
    }
}

impl<T, K, const N: usize> Default for UnifiedHeap<T, K, N> {
    fn default() -> Self {
        Self::new()
    }
}

/// Counts the vector's items as pushed from first to last. O(N).
///
/// ```
/// use unitopsort::{UnifiedHeap, heap::Min};
///
/// let heap = UnifiedHeap::<u8, Min, 4>::from(heapless::Vec::from_array([2, 1]));
/// assert_eq!(heap.peek(), Some(&1));
/// ```
impl<T: Ord, K: Kind, const N: usize> From<Vec<T, N>> for UnifiedHeap<T, K, N> {
    fn from(items: Vec<T, N>) -> Self {
        Self::from_unlinked(Fixed(FixedArena::new(items)))
    }
}

/// The methods that only forward to the field `$items`, a `heapless` vector or a view of one.
macro_rules! heapless_items {
    ($($items:tt)+) => {
        type Word = u16;

        fn items(&self) -> &[T] {
            &self.$($items)+
        }

        fn capacity(&self) -> usize {
            self.$($items)+.capacity()
        }

        fn push(&mut self, item: T) -> Result<(), T> {
            self.$($items)+.push(item)
        }

        fn swap_remove(&mut self, index: usize) -> T {
            self.$($items)+.swap_remove(index)
        }

        fn clear(&mut self) {
            self.$($items)+.clear();
        }
    };
}

impl<T, const N: usize> Storage<T> for Fixed<T, N> {}

impl<T, const N: usize> Sealed<T> for Fixed<T, N> {
    heapless_items!(0.items);

    #[inline(always)]
    fn outline(&self) -> Outline<'_, u16> {
        self.0.outline()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parts(&mut self) -> (&mut [T], Arrays<'_, u16>) {
        let (items, arrays) = self.0.parts();
        (items, arrays)
    }
}

impl<T> Storage<T> for Borrowed<'_, T> {}

impl<T> Sealed<T> for Borrowed<'_, T> {
    heapless_items!(items);

    #[inline(always)]
    fn outline(&self) -> Outline<'_, u16> {
        self.arrays.outline()
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut [T], Arrays<'_, u16>) {
        (self.items, self.arrays.reborrow())
    }
}
