//! The heap of fixed capacity, and its view.

use core::marker::PhantomData;

use heapless::vec::{Vec, VecView};

use super::UnifiedHeapInner;
use super::storage::{Sealed, Storage};
use crate::heap::Kind;
use crate::heap::leaves::{Link, Memory, MemoryRef, State, max_leaves};
use crate::heap::tournament::words_for;
use crate::heap::tuning::{DefaultTuning, Tuning};
use crate::storage::require_fixed_capacity;

/// A priority queue of up to `N` items that needs no allocator. It has the methods of `heapless::BinaryHeap`, and
/// more for timers.
///
/// `K` is [`Min`](crate::heap::Min) to pop the smallest item first, or [`Max`](crate::heap::Max) to pop the largest.
/// Equal items are popped in the order in which they were pushed. The heap does the least work when items are
/// popped in roughly that order, as timers often are.
///
/// `N` limits how many items the heap holds at one time, not how many are ever pushed. The heap takes `10 * N` bytes
/// besides the items, plus 128 bytes on a 32-bit target. [The manual](crate::manual::heap) has more examples.
///
/// | to do this | call | amortized cost |
/// |---|---|---|
/// | Add items | [`push`](UnifiedHeapInner::push), [`try_extend`](UnifiedHeapInner::try_extend), [`append`](UnifiedHeapInner::append) | O(1) per item |
/// | Read the first item | [`peek`](UnifiedHeapInner::peek) | O(1) |
/// | Remove the first item | [`pop`](UnifiedHeapInner::pop) | O(log len) at most |
/// | Remove it if it is due | [`pop_if`](UnifiedHeapInner::pop_if) | O(log len) at most |
/// | Change the first item | [`peek_mut`](UnifiedHeapInner::peek_mut) | O(log len) at most |
/// | Remove or change any item | [`remove_by`](UnifiedHeapInner::remove_by), [`find_mut`](UnifiedHeapInner::find_mut) | O(len) |
/// | Remove many items | [`retain`](UnifiedHeapInner::retain), [`drain`](UnifiedHeapInner::drain), [`clear`](UnifiedHeapInner::clear) | O(len) |
/// | Remove all items in order | [`drain_sorted`](UnifiedHeapInner::drain_sorted) | One `pop` per item |
/// | Visit the items | [`iter`](UnifiedHeapInner::iter), [`iter_mut`](UnifiedHeapInner::iter_mut) | O(len) |
/// | Check the size | [`len`](UnifiedHeapInner::len), [`is_empty`](UnifiedHeapInner::is_empty), [`is_full`](UnifiedHeapInner::is_full), [`capacity`](UnifiedHeapInner::capacity) | O(1) |
/// | Pass the heap on without `N` | [`as_mut_view`](UnifiedHeap::as_mut_view), [`as_view`](UnifiedHeapInner::as_view) | O(1) |
///
/// ```
/// use unitopsort::{UnifiedHeap, heap::Min};
///
/// let mut timers = UnifiedHeap::<(u64, &str), Min, 100>::new();
/// timers.push((250, "blink"))?;
/// timers.push((40, "sample"))?;
/// assert_eq!(timers.peek(), Some(&(40, "sample")));
/// assert_eq!(timers.pop(), Some((40, "sample")));
/// assert_eq!(timers.len(), 1);
/// # Ok::<(), (u64, &str)>(())
/// ```
pub type UnifiedHeap<T, K, const N: usize> = UnifiedHeapInner<T, K, Fixed<T, N>>;

/// A mutable borrow of a [`UnifiedHeap`], whose type does not depend on `N`. [`UnifiedHeap::as_mut_view`] returns one.
///
/// It has the methods below. They make the same comparisons as on the heap itself, but take two to three times the
/// cycles on cheap keys, because the sizes of the arrays are not constants.
///
/// - To add items: [`push`](UnifiedHeapInner::push), [`try_extend`](UnifiedHeapInner::try_extend) and
///   [`append`](UnifiedHeapInner::append).
/// - For the first item: [`peek`](UnifiedHeapInner::peek), [`pop`](UnifiedHeapInner::pop),
///   [`pop_if`](UnifiedHeapInner::pop_if) and [`peek_mut`](UnifiedHeapInner::peek_mut).
/// - For any item: [`remove_by`](UnifiedHeapInner::remove_by) and [`find_mut`](UnifiedHeapInner::find_mut).
/// - For all items: [`iter`](UnifiedHeapInner::iter), [`iter_mut`](UnifiedHeapInner::iter_mut),
///   [`retain`](UnifiedHeapInner::retain), [`drain`](UnifiedHeapInner::drain),
///   [`drain_sorted`](UnifiedHeapInner::drain_sorted) and [`clear`](UnifiedHeapInner::clear).
/// - For the size: [`len`](UnifiedHeapInner::len), [`is_empty`](UnifiedHeapInner::is_empty),
///   [`is_full`](UnifiedHeapInner::is_full) and [`capacity`](UnifiedHeapInner::capacity).
///
/// ```
/// use unitopsort::UnifiedHeap;
/// use unitopsort::heap::{Min, UnifiedHeapView};
///
/// // This function is compiled once, for heaps of every capacity.
/// fn pop_if_due(deadlines: &mut UnifiedHeapView<u64, Min>, now: u64) -> Option<u64> {
///     deadlines.pop_if(|&due| due <= now)
/// }
///
/// let mut deadlines = UnifiedHeap::<u64, Min, 16>::new();
/// deadlines.try_extend([30, 10])?;
/// assert_eq!(pop_if_due(&mut deadlines.as_mut_view(), 20), Some(10));
/// assert_eq!(pop_if_due(&mut deadlines.as_mut_view(), 20), None);
/// # Ok::<(), u64>(())
/// ```
pub type UnifiedHeapView<'a, T, K> = UnifiedHeapInner<T, K, Borrowed<'a, T>>;

/// The storage of a [`UnifiedHeap`]. Leave `P` at its default: it is there for the crate's own tests.
// An array that comes first needs no register for its address, and the tree is the one that gains most.
#[repr(C)]
pub struct Fixed<T, const N: usize, P = DefaultTuning> {
    /// Three words for each item are enough for the tournament at every capacity. `new` asserts that.
    words: [[u16; 3]; N],
    state: State,
    items: Vec<T, N>,
    links: [Link<u16>; N],
    tuning: PhantomData<P>,
}

/// The storage of a [`UnifiedHeapView`].
pub struct Borrowed<'a, T> {
    items: &'a mut VecView<T>,
    memory: Memory<'a, u16>,
}

impl<T, const N: usize, P: Tuning> Fixed<T, N, P> {
    const MAX_LEAVES: usize = match N <= P::LIST_LEN {
        true => 1,
        false => max_leaves::<P>(N),
    };

    const fn new(items: Vec<T, N>) -> Self {
        require_fixed_capacity::<N>();
        const { assert!(N == 0 || words_for::<P>(Self::MAX_LEAVES).div_ceil(3) <= N) };
        Self {
            state: State::EMPTY,
            items,
            links: [Link::ZERO; N],
            words: [[0; 3]; N],
            tuning: PhantomData,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn borrow(&mut self) -> Borrowed<'_, T> {
        Borrowed {
            items: &mut self.items,
            memory: Memory {
                state: &mut self.state,
                links: &mut self.links,
                words: self.words.as_flattened_mut(),
                max_leaves: Self::MAX_LEAVES,
            },
        }
    }
}

impl<T: Clone, const N: usize> Clone for Fixed<T, N> {
    fn clone(&self) -> Self {
        Self {
            state: self.state.clone(),
            items: self.items.clone(),
            ..*self
        }
    }
}

impl<T, K, const N: usize, P: Tuning> UnifiedHeapInner<T, K, Fixed<T, N, P>> {
    /// Creates an empty heap with other constants, for the crate's own tests and benchmarks.
    #[doc(hidden)]
    pub const fn with_tuning() -> Self {
        Self::with_storage(Fixed::new(Vec::new()))
    }
}

impl<T, K, const N: usize> UnifiedHeap<T, K, N> {
    /// Creates an empty heap in O(N). It is all zeroes, so a `static` one lies in `.bss` and takes no flash.
    ///
    /// `N` must be at most 65,535:
    ///
    /// ```
    /// # use unitopsort::{UnifiedHeap, heap::Min};
    /// static HEAP: UnifiedHeap<u8, Min, 65_535> = UnifiedHeap::new();
    /// assert_eq!(HEAP.capacity(), 65_535);
    /// ```
    ///
    /// A larger `N` does not compile:
    ///
    /// ```compile_fail,E0080
    /// # use unitopsort::{UnifiedHeap, heap::Min};
    /// static HEAP: UnifiedHeap<u8, Min, 65_536> = UnifiedHeap::new();
    /// assert_eq!(HEAP.capacity(), 65_536);
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self::with_tuning()
    }

    /// Returns a mutable view, whose type does not depend on `N`. It takes O(1).
    ///
    /// ```
    /// use unitopsort::UnifiedHeap;
    /// use unitopsort::heap::{Min, UnifiedHeapView};
    ///
    /// fn schedule(timers: &mut UnifiedHeapView<u64, Min>, now: u64) -> Result<(), u64> {
    ///     timers.push(now + 10)
    /// }
    ///
    /// let mut timers = UnifiedHeap::<u64, Min, 16>::new();
    /// schedule(&mut timers.as_mut_view(), 5)?;
    /// assert_eq!(timers.pop(), Some(15));
    /// # Ok::<(), u64>(())
    /// ```
    #[must_use]
    pub fn as_mut_view(&mut self) -> UnifiedHeapView<'_, T, K> {
        UnifiedHeapInner::with_storage(self.storage.borrow())
    }

    /// Returns the items as a vector, in no particular order. It makes no comparison.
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
        self.storage.items
    }

    /// Returns the items as a vector in ascending order, at the cost of popping them all. Under `Max`, that is the
    /// reverse of the order in which they would be popped.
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
        self.storage.items
    }
}

impl<T, K, const N: usize> Default for UnifiedHeap<T, K, N> {
    fn default() -> Self {
        Self::new()
    }
}

/// Builds a heap in O(N), as if the vector's items were pushed from first to last.
///
/// ```
/// use unitopsort::{UnifiedHeap, heap::Min};
///
/// let heap = UnifiedHeap::<u8, Min, 4>::from(heapless::Vec::from_array([2, 1]));
/// assert_eq!(heap.peek(), Some(&1));
/// ```
impl<T: Ord, K: Kind, const N: usize> From<Vec<T, N>> for UnifiedHeap<T, K, N> {
    fn from(items: Vec<T, N>) -> Self {
        Self::from_unlinked(Fixed::new(items))
    }
}

/// The methods that only forward to the field `items`, a `heapless` vector or a view of one.
macro_rules! heapless_items {
    () => {
        type Word = u16;

        fn items(&self) -> &[T] {
            &self.items
        }

        fn capacity(&self) -> usize {
            self.items.capacity()
        }

        fn push(&mut self, item: T) -> Result<(), T> {
            self.items.push(item)
        }

        fn pop(&mut self) -> Option<T> {
            self.items.pop()
        }

        fn clear(&mut self) {
            self.items.clear();
        }
    };
}

impl<T, const N: usize, P: Tuning> Storage<T> for Fixed<T, N, P> {}

impl<T, const N: usize, P: Tuning> Sealed<T> for Fixed<T, N, P> {
    type Tuning = P;

    heapless_items!();

    #[inline]
    fn memory(&self) -> MemoryRef<'_, u16> {
        MemoryRef {
            state: &self.state,
            links: &self.links,
            words: self.words.as_flattened(),
            max_leaves: Self::MAX_LEAVES,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parts(&mut self) -> (&mut [T], Memory<'_, u16>) {
        let Borrowed { items, memory } = self.borrow();
        (items, memory)
    }
}

impl<T> Storage<T> for Borrowed<'_, T> {}

impl<T> Sealed<T> for Borrowed<'_, T> {
    type Tuning = DefaultTuning;

    heapless_items!();

    #[inline]
    fn memory(&self) -> MemoryRef<'_, u16> {
        MemoryRef {
            state: self.memory.state,
            links: self.memory.links,
            words: self.memory.words,
            max_leaves: self.memory.max_leaves,
        }
    }

    #[inline]
    fn parts(&mut self) -> (&mut [T], Memory<'_, u16>) {
        let memory = Memory {
            state: self.memory.state,
            links: self.memory.links,
            words: self.memory.words,
            max_leaves: self.memory.max_leaves,
        };
        (self.items, memory)
    }
}
