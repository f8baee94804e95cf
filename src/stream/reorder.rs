//! The reorder buffer.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::{fmt, iter, mem};

use super::list::SortedQueue;

/// Puts items back in order if each arrives at most `N` places late.
///
/// An item is *`d` places late* if `d` greater items arrived before it. The buffer holds the `N` largest items so far.
/// Once it is full, each [`push`](Self::push) *releases* the smallest item by returning it. Equal items keep their
/// order. An item that is less than an already released item is returned as the error [`Late`].
///
/// ```
/// use unitopsort::stream::{Late, Reorder};
///
/// let mut buffer = Reorder::<u32, 2>::new();
/// assert_eq!(buffer.push(20), Ok(None));
/// assert_eq!(buffer.push(30), Ok(None));
/// assert_eq!(buffer.push(10), Ok(Some(10)));
/// assert_eq!(buffer.push(40), Ok(Some(20)));
/// assert_eq!(buffer.push(15), Err(Late(15)));
/// assert!(buffer.flush().eq([30, 40]));
/// ```
///
/// For packets that may also be repeated or corrupt, or whose sender may restart, see
/// [the manual](crate::manual::streams#a-packet-link).
///
/// # Large items
///
/// To detect a late item, the buffer keeps a clone of the last item that it released. If the items are large or not
/// `Clone`, implement [`Borrow<K>`] for them, where `K` is the type of their key. The buffer then compares and clones
/// only keys.
///
/// ```
/// # use unitopsort::stream::Reorder;
/// struct Packet<'a> { sequence: u64, payload: &'a mut [u8] }
///
/// impl core::borrow::Borrow<u64> for Packet<'_> {
///     fn borrow(&self) -> &u64 { &self.sequence }
/// }
///
/// let mut bytes = [0; 256];
/// let mut buffer = Reorder::<Packet, 8, u64>::new();
/// assert!(buffer.push(Packet { sequence: 1, payload: &mut bytes }).is_ok());
/// ```
///
/// # Memory
///
/// The buffer stores each item once, plus 4 bytes per item, and `N` is at most 65,535. On a 64-bit target it is 8 bytes
/// per item, and `N` is at most `u32::MAX`. The items are connected in sorted order by *links*, and following one link
/// is one load.
///
/// # Faulty comparisons
///
/// If the comparator is not a total order, each item is still returned exactly once. If it panics, the buffer is
/// unchanged, and the item that was being pushed is dropped. The same holds if a key's `Drop` panics, except that the
/// key of the item that was about to be released then counts as released.
#[derive(Clone)]
#[repr(C)]
pub struct Reorder<T, const N: usize, K = T> {
    /// The key of the item that was released last, if any. An `Option` would not be all zeros for every `K`.
    released: heapless::Vec<K, 1>,
    held: SortedQueue<T, N>,
}

/// An item that arrived too late for a [`Reorder`], because a greater item has already been released.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Late<T>(pub T);

impl<T> fmt::Display for Late<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the item arrived after a greater item had been released")
    }
}

impl<T: fmt::Debug> core::error::Error for Late<T> {}

impl<T: Borrow<K>, const N: usize, K: Clone> Reorder<T, N, K> {
    /// Creates an empty buffer. It is all zeros, so a `static` one is placed in `.bss`.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// static EMPTY: Reorder<u32, 8> = Reorder::new();
    /// assert!(EMPTY.is_empty());
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self {
            released: heapless::Vec::new(),
            held: SortedQueue::new(),
        }
    }

    /// Adds an item. If the buffer was full, it releases and returns the smallest item, which may be the new one.
    ///
    /// # Errors
    /// Returns the item as [`Late`] if a greater item has already been released. The buffer is then unchanged.
    ///
    /// # Cost
    /// An item that arrives in order takes one comparison. In the worst case, a push makes `N / 4 + 9` comparisons and
    /// follows `N + 8` links. It moves only the new item and the released item, and clones the key of the released
    /// item.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<char, 1>::new();
    /// assert_eq!(buffer.push('b'), Ok(None));
    /// assert_eq!(buffer.push('a'), Ok(Some('a')));
    /// ```
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Result<Option<T>, Late<T>>
    where
        K: Ord,
    {
        self.push_with(item, K::lt)
    }

    /// Like [`push`](Self::push), but orders the items with `compare`. Use the same order for every push.
    ///
    /// To order sequence numbers that wrap around, use the sign of their difference. This is correct while the new
    /// number, the numbers in the buffer and the last released number are all within half the range of the type.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let wrapping = |a: &u16, b: &u16| a.wrapping_sub(*b).cast_signed().cmp(&0);
    /// let mut buffer = Reorder::<u16, 4>::new();
    /// for sequence in [65_534, 0, 65_535, 1] {
    ///     assert_eq!(buffer.push_by(sequence, wrapping), Ok(None));
    /// }
    /// assert!(buffer.flush().eq([65_534, 65_535, 0, 1]));
    /// ```
    #[inline(always)]
    pub fn push_by(
        &mut self,
        item: T,
        mut compare: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<Option<T>, Late<T>> {
        self.push_with(item, |a, b| compare(a, b).is_lt())
    }

    /// Like [`push`](Self::push), but orders the items by the result of `key`. Use the same order for every push. For a
    /// key that wraps around, use [`push_by`](Self::push_by).
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<(u64, f32), 1>::new();
    /// assert_eq!(buffer.push_by_key((8, 0.5), |&(tick, _)| tick), Ok(None));
    /// assert_eq!(buffer.push_by_key((7, 2.5), |&(tick, _)| tick), Ok(Some((7, 2.5))));
    /// ```
    #[inline(always)]
    pub fn push_by_key<Q: Ord>(
        &mut self,
        item: T,
        mut key: impl FnMut(&K) -> Q,
    ) -> Result<Option<T>, Late<T>> {
        self.push_with(item, |a, b| key(a) < key(b))
    }

    /// A full buffer is the usual case. It gets its own copy of the code, in which the length is a constant.
    #[inline(always)]
    fn push_with(
        &mut self,
        item: T,
        is_less: impl FnMut(&K, &K) -> bool,
    ) -> Result<Option<T>, Late<T>> {
        if self.is_full() {
            self.insert(item, is_less)
        } else {
            self.insert_with_room(item, is_less)
        }
    }

    #[cold]
    #[inline(never)]
    fn insert_with_room(
        &mut self,
        item: T,
        is_less: impl FnMut(&K, &K) -> bool,
    ) -> Result<Option<T>, Late<T>> {
        self.insert(item, is_less)
    }

    #[inline(always)]
    fn insert(
        &mut self,
        item: T,
        mut is_less: impl FnMut(&K, &K) -> bool,
    ) -> Result<Option<T>, Late<T>> {
        let (key, is_full) = (item.borrow(), self.is_full());
        let place = self.held.find(|other| is_less(key, other.borrow()));
        // No item in the buffer is late. So the new item can be late only if it would be the smallest.
        let smallest = match (place.smallest(), self.released.first()) {
            (Some(first), _) => first.borrow(),
            (None, Some(released)) if is_less(key, released) => return Err(Late(item)),
            (None, _) => key,
        };
        if is_full {
            set_released(&mut self.released, smallest.clone());
        }
        Ok(place.insert(item))
    }

    /// Returns the smallest item in the buffer, which is the next to be released. It takes constant time.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<u32, 4>::new();
    /// assert_eq!(buffer.push(7), Ok(None));
    /// assert_eq!(buffer.peek(), Some(&7));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.iter().next()
    }

    /// Returns an iterator over the items in the buffer, smallest first. Each step follows one link.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<u32, 4>::new();
    /// assert_eq!((buffer.push(7), buffer.push(6)), (Ok(None), Ok(None)));
    /// assert!(buffer.iter().eq(&[6, 7]));
    /// ```
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.held.iter()
    }

    /// Returns the key of the item that was released last, or `None` if the buffer has released nothing since it was
    /// created or cleared. An item with a smaller key is late.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<u32, 1>::new();
    /// assert_eq!((buffer.push(7), buffer.last_released()), (Ok(None), None));
    /// assert_eq!((buffer.push(8), buffer.last_released()), (Ok(Some(7)), Some(&7)));
    /// ```
    #[inline]
    #[must_use]
    pub fn last_released(&self) -> Option<&K> {
        self.released.first()
    }

    /// Releases the smallest item now, in constant time. Any smaller item that arrives afterwards is late.
    ///
    /// ```
    /// # use unitopsort::stream::{Late, Reorder};
    /// let mut buffer = Reorder::<u32, 4>::new();
    /// assert_eq!(buffer.push(7), Ok(None));
    /// assert_eq!(buffer.pop(), Some(7));
    /// assert_eq!(buffer.push(6), Err(Late(6)));
    /// ```
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let key = self.peek()?.borrow().clone();
        set_released(&mut self.released, key);
        self.held.pop()
    }

    /// Returns an iterator that releases all items in order.
    ///
    /// The iterator is lazy. Each step is a [`pop`](Self::pop), so the items that you do not take stay in the buffer.
    /// To discard the items, call [`clear`](Self::clear).
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<u32, 4>::new();
    /// assert_eq!((buffer.push(7), buffer.push(6)), (Ok(None), Ok(None)));
    /// assert!(buffer.flush().eq([6, 7]));
    /// ```
    #[inline]
    #[must_use = "no item is released until the iterator is used; `clear` discards the items"]
    pub fn flush(&mut self) -> impl Iterator<Item = T> {
        iter::from_fn(|| self.pop())
    }

    /// Starts a new stream. It drops all items and the record of the last released one, so the next item is never late.
    /// It takes constant time for each item.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<u32, 0>::new();
    /// assert_eq!(buffer.push(7), Ok(Some(7)));
    /// buffer.clear();
    /// assert_eq!(buffer.push(0), Ok(Some(0)));
    /// ```
    pub fn clear(&mut self) {
        while self.held.pop().is_some() {}
        self.released.clear();
    }

    /// Returns the number of items in the buffer.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.held.len()
    }

    /// Returns whether the buffer holds no item.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns whether the buffer holds `N` items, so that the next push releases one unless it is late.
    #[inline(always)]
    #[must_use]
    pub const fn is_full(&self) -> bool {
        self.len() == N
    }
}

#[inline(always)]
fn set_released<K>(released: &mut heapless::Vec<K, 1>, key: K) {
    if mem::needs_drop::<K>()
        && let Some(old) = released.first_mut()
    {
        // An assignment stores the new key even if the old one's `Drop` panics.
        *old = key;
    } else {
        released.clear();
        _ = released.push(key);
    }
}

impl<T: Borrow<K>, const N: usize, K: Clone> Default for Reorder<T, N, K> {
    fn default() -> Self {
        Self::new()
    }
}

/// Formats the items in the buffer as a list, smallest first.
impl<T: fmt::Debug, const N: usize, K> fmt::Debug for Reorder<T, N, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.held.iter()).finish()
    }
}

/// Formats the items in the buffer as a list, smallest first.
#[cfg(feature = "defmt")]
impl<T: defmt::Format, const N: usize, K> defmt::Format for Reorder<T, N, K> {
    fn format(&self, f: defmt::Formatter<'_>) {
        super::format_list(f, self.held.iter());
    }
}
