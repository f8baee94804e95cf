//! The reorder buffer.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::{fmt, iter};

use super::list::Queue;

/// Puts items back in order that come at most `N` places late.
///
/// An item is *`d` places late* if `d` greater items came before it. The buffer holds the `N` greatest items so far, and
/// each further [`push`](Self::push) releases the least. Equal items keep their order. An item that is less than one
/// already released is handed back as [`Late`].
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
/// To notice a late item, the buffer keeps a clone of the last one that it released. If the items are large or not
/// `Clone`, name a key `K` that they lend through [`Borrow`]. Only keys are then compared and cloned.
///
/// ```
/// # use unitopsort::stream::Reorder;
/// struct Packet<'a> { sequence: u32, payload: &'a mut [u8] }
///
/// impl core::borrow::Borrow<u32> for Packet<'_> {
///     fn borrow(&self) -> &u32 { &self.sequence }
/// }
///
/// let mut bytes = [0; 256];
/// let mut buffer = Reorder::<Packet, 8, u32>::new();
/// assert!(buffer.push(Packet { sequence: 1, payload: &mut bytes }).is_ok());
/// ```
///
/// The buffer takes 4 more bytes for each item, and `N` is at most 65,535. On a 64-bit target those figures are 8 bytes
/// and `u32::MAX`. If the comparator is no total order, each item still comes out exactly once. If it panics, the buffer
/// is unchanged, and the unwinding drops the item that was being pushed.
#[derive(Clone)]
#[repr(C)]
pub struct Reorder<T, const N: usize, K = T> {
    /// The key of the item that was released last. An `Option` would not be all zeroes for every `K`.
    released: heapless::Vec<K, 1>,
    held: Queue<T, N>,
}

/// An item that came too late for a [`Reorder`]: a greater one has already been released.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Late<T>(pub T);

impl<T> fmt::Display for Late<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the item came after a greater one had been released")
    }
}

impl<T: fmt::Debug> core::error::Error for Late<T> {}

impl<T: Borrow<K>, const N: usize, K: Clone> Reorder<T, N, K> {
    /// An empty buffer. It is all zeroes, so a `static` one lies in `.bss`.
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
            held: Queue::new(),
        }
    }

    /// Adds an item. If the buffer is full, it releases the least item, which may be this one.
    ///
    /// # Errors
    /// [`Late`], with the item, if a greater one has been released. The buffer is unchanged.
    ///
    /// # Cost
    /// An item that comes in order takes one comparison. Any item takes at most `N / 4 + 9`, and a walk along at most
    /// `N + 4` links. No item moves but this one and the one released, whose key is cloned.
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

    /// Like [`push`](Self::push), in the order of `compare`. Use the same order for every push.
    ///
    /// Sequence numbers that wrap are ordered by the sign of their difference. That is right while the new number, those
    /// held and the last one released lie within half the range.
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

    /// Like [`push`](Self::push), in the order of `key`. Use the same order for every push.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<(u32, f32), 1>::new();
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

    /// The usual case has its own copy of the code, in which the length is a constant.
    #[inline(always)]
    fn push_with(
        &mut self,
        item: T,
        is_less: impl FnMut(&K, &K) -> bool,
    ) -> Result<Option<T>, Late<T>> {
        if self.len() == N {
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
        let (key, is_full) = (item.borrow(), self.len() == N);
        let place = self.held.find(|other| is_less(key, other.borrow()));
        // No item that is held is late, so neither is one that follows it.
        let least = match (place.least(), self.released.first()) {
            (Some(least), _) => least.borrow(),
            (None, Some(released)) if is_less(key, released) => return Err(Late(item)),
            (None, _) => key,
        };
        if is_full {
            remember(&mut self.released, least.clone());
        }
        Ok(place.insert(item))
    }

    /// The least item that is held, which is the next to be released. It takes constant time.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<u32, 4>::new();
    /// buffer.push(7)?;
    /// assert_eq!(buffer.peek(), Some(&7));
    /// # Ok::<(), unitopsort::stream::Late<u32>>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.held.iter().next()
    }

    /// Releases the least item early, in constant time. Any lesser item that comes afterwards is late.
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
        remember(&mut self.released, key);
        self.held.pop()
    }

    /// Releases all items, in order. Each step is a [`pop`](Self::pop), so those that you do not take stay in the buffer.
    ///
    /// ```
    /// # use unitopsort::stream::Reorder;
    /// let mut buffer = Reorder::<u32, 4>::new();
    /// assert_eq!((buffer.push(7), buffer.push(6)), (Ok(None), Ok(None)));
    /// assert!(buffer.flush().eq([6, 7]));
    /// ```
    #[inline]
    pub fn flush(&mut self) -> impl Iterator<Item = T> {
        iter::from_fn(|| self.pop())
    }

    /// Starts a new stream. It drops the items that are held, and forgets what was released, so the next item is not late.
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

    /// How many items are held.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.held.len()
    }

    /// Whether no item is held.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

#[inline(always)]
fn remember<K>(released: &mut heapless::Vec<K, 1>, key: K) {
    released.clear();
    _ = released.push(key);
}

impl<T: Borrow<K>, const N: usize, K: Clone> Default for Reorder<T, N, K> {
    fn default() -> Self {
        Self::new()
    }
}

/// A list of the items that are held, least first.
impl<T: fmt::Debug, const N: usize, K> fmt::Debug for Reorder<T, N, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.held.iter()).finish()
    }
}

/// A list of the items that are held, least first.
#[cfg(feature = "defmt")]
impl<T: defmt::Format, const N: usize, K> defmt::Format for Reorder<T, N, K> {
    fn format(&self, f: defmt::Formatter<'_>) {
        super::format_list(f, self.held.iter());
    }
}
