//! The samples of a window.

use core::mem;

use super::{DOWN, List, UP};

/// Up to this size, a window keeps no order, and finds the median anew each time. That takes fewer cycles than changing
/// the links. [`Samples::median_of_few`] is written for at most 5.
const MAX_UNLINKED: usize = 5;

/// Where a sample ranks.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
enum Half {
    Missing = 0,
    Lower,
    Upper,
}

impl Half {
    const fn towards(direction: bool) -> Self {
        if direction == UP {
            Self::Upper
        } else {
            Self::Lower
        }
    }
}

/// The last `N` readings, of which `len` are samples and the others are missing.
///
/// Readings take the slots in turn, so `oldest < N` is the next to go. `len` of the `halves` are not `Missing`.
///
/// Those slots are linked. With an odd `len`, the lower half has one more, and `median` is its last. With an even `len`,
/// `median` is the first of the upper half. Only these marks move the median, so it is linked whatever the comparator
/// says.
///
/// A window of up to [`MAX_UNLINKED`] has no links. Its first `len` slots hold the samples, oldest first, and `halves`
/// tells only which readings are missing.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Samples<T: Copy, const N: usize> {
    len: usize,
    oldest: usize,
    median: usize,
    halves: [Half; N],
    list: List<T, N>,
}

impl<T: Copy, const N: usize> Clone for List<T, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Copy, const N: usize> Copy for List<T, N> {}

impl<T: Copy + PartialOrd, const N: usize> Samples<T, N> {
    const IS_LINKED: bool = N > MAX_UNLINKED;

    pub(crate) const fn new() -> Self {
        Self {
            len: 0,
            oldest: 0,
            median: 0,
            halves: [Half::Missing; N],
            list: List::new(),
        }
    }

    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn clear(&mut self) {
        self.len = 0;
        self.halves.fill(Half::Missing);
    }

    /// Replaces the oldest reading, and returns it.
    #[inline(always)]
    pub(crate) fn push(&mut self, reading: Option<T>) -> Option<T> {
        /// Counts the removal if the comparator panics before the insertion. Otherwise `len` need not be written.
        struct Removed<'a, T: Copy, const N: usize>(&'a mut Samples<T, N>);

        impl<T: Copy, const N: usize> Drop for Removed<'_, T, N> {
            fn drop(&mut self) {
                self.0.len -= 1;
            }
        }

        match reading {
            _ if N == 0 => reading,
            // The usual case, in which the length is a constant.
            // SAFETY: all `N` slots have a sample, so `slot` has. Once that is removed, it is missing, and `N - 1` are left.
            Some(sample) if self.len == N => unsafe {
                // Without links, it does not matter which of `N` equal marks is taken for the oldest.
                let slot = if Self::IS_LINKED { self.advance() } else { 0 };
                let evicted = self.remove(slot, N);
                let removed = Removed(self);
                removed.0.insert(slot, N - 1, sample);
                mem::forget(removed);
                Some(evicted)
            },
            _ => self.push_with_gaps(reading),
        }
    }

    /// `push`, while the window fills or a reading is missing.
    #[cold]
    #[inline(never)]
    fn push_with_gaps(&mut self, reading: Option<T>) -> Option<T> {
        let slot = self.advance();
        let mut evicted = None;
        if *self.halves.get(slot)? != Half::Missing {
            // SAFETY: the slot is not missing, as just tested.
            evicted = Some(unsafe { self.remove(slot, self.len) });
            self.len -= 1;
        }
        if let Some(sample) = reading {
            // SAFETY: `get` has checked the bound, and the slot is now missing.
            unsafe { self.insert(slot, self.len, sample) };
            self.len += 1;
        }
        evicted
    }

    /// Returns the oldest slot, which becomes the newest.
    #[inline(always)]
    fn advance(&mut self) -> usize {
        let next = if self.oldest == 0 { N } else { self.oldest } - 1;
        mem::replace(&mut self.oldest, next)
    }

    /// Removes the oldest sample, and marks `slot` as missing.
    ///
    /// # Safety
    /// There are `len` samples, and `slot` is not missing. The caller updates `self.len`.
    #[inline(always)]
    unsafe fn remove(&mut self, slot: usize, len: usize) -> T {
        // SAFETY: with links, `slot` and `median` are linked, since there is a sample. Without, `0 < len <= N`.
        unsafe {
            let half = mem::replace(self.halves.get_unchecked_mut(slot), Half::Missing);
            if !Self::IS_LINKED {
                let oldest = *self.list.item(0);
                for slot in (1..N).take(len - 1) {
                    self.list.items[slot - 1] = self.list.items[slot];
                }
                return oldest;
            }
            // The way from the median to the other half.
            let across = if len % 2 == 1 { UP } else { DOWN };
            if half == Half::towards(!across) {
                self.median = self.list.neighbour(self.median, across);
            } else {
                *self.halves.get_unchecked_mut(self.median) = half;
            }
            self.list.unlink(slot);
            *self.list.item(slot)
        }
    }

    /// Adds the newest sample, after all that are equal to it. If the comparator panics, nothing has changed.
    ///
    /// # Safety
    /// There are `len` samples, and `slot < N` is missing. The caller updates `self.len`.
    #[inline(always)]
    unsafe fn insert(&mut self, slot: usize, len: usize, sample: T) {
        // SAFETY: a slot is missing, so `len < N`. With links and `len > 0`, `median` is linked, and so is what a search
        // from it finds.
        unsafe {
            if !Self::IS_LINKED {
                self.list.items.get_unchecked_mut(len).write(sample);
                *self.halves.get_unchecked_mut(slot) = Half::Lower;
            } else if len == 0 {
                self.list.items.get_unchecked_mut(slot).write(sample);
                *self.halves.get_unchecked_mut(slot) = Half::Lower;
                self.list.join(slot, slot, UP);
                self.median = slot;
            } else if sample < *self.list.item(self.median) {
                self.insert_towards(DOWN, slot, len, sample);
            } else {
                self.insert_towards(UP, slot, len, sample);
            }
        }
    }

    /// # Safety
    /// As for [`insert`](Self::insert), in a window with links and `len > 0`.
    #[inline(always)]
    unsafe fn insert_towards(&mut self, direction: bool, slot: usize, len: usize, sample: T) {
        let (median, limit) = (self.median, (len - usize::from(direction)) / 2);
        let should_pass = |other: &T| (sample < *other) == (direction == DOWN);
        // SAFETY: `median` is linked, and so is what a search from it finds. `slot` is not, and gets its item first.
        unsafe {
            let stop = self.list.search(median, direction, limit, should_pass);
            self.list.items.get_unchecked_mut(slot).write(sample);
            self.list.link(slot, stop, !direction);
            *self.halves.get_unchecked_mut(slot) = Half::towards(direction);
            if (len % 2 == 1) == (direction == UP) {
                self.median = self.list.neighbour(median, direction);
            } else {
                *self.halves.get_unchecked_mut(median) = Half::towards(!direction);
            }
        }
    }

    /// The sample of rank `len / 2`.
    #[inline(always)]
    pub(crate) fn median(&self) -> Option<T> {
        if Self::IS_LINKED {
            self.get(self.len / 2)
        } else if N > 1 && self.len == N {
            // SAFETY: all `N` slots hold a sample.
            Some(Self::median_of_few(|slot| unsafe { *self.list.item(slot) }))
        } else {
            crate::hint::rarely();
            self.get(self.len / 2)
        }
    }

    /// The median of 2 to 5 samples, by minima and maxima. It asks only for slots below `N`.
    #[inline(always)]
    fn median_of_few(sample: impl Fn(usize) -> T) -> T {
        let sort = |a: T, b: T| if b < a { (b, a) } else { (a, b) };
        // The middle two of an even number of samples.
        let (mut low, mut high) = sort(sample(0), sample(1));
        if N >= 4 {
            let (other_low, other_high) = sort(sample(2), sample(3));
            (low, high) = sort(sort(low, other_low).1, sort(high, other_high).0);
        }
        if N % 2 == 1 {
            sort(low, sort(high, sample(N - 1)).0).1
        } else {
            high
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, rank: usize) -> Option<T> {
        if !Self::IS_LINKED {
            return self.sort_few().get(rank).copied();
        }
        // SAFETY: there is a sample of that rank, so the slot is linked.
        (rank < self.len).then(|| unsafe { *self.list.item(self.slot_of(rank)) })
    }

    /// # Safety
    /// The window has links, and a sample.
    #[inline(always)]
    unsafe fn slot_of(&self, rank: usize) -> usize {
        // SAFETY: with a sample, `median` is linked.
        unsafe {
            match rank.checked_sub(self.len / 2) {
                Some(steps) => self.list.follow(self.median, UP, steps),
                None => self.list.follow(self.median, DOWN, self.len / 2 - rank),
            }
        }
    }

    /// The samples of a window without links, by a stable insertion sort.
    #[inline(never)]
    fn sort_few(&self) -> heapless::Vec<T, MAX_UNLINKED> {
        let mut sorted = heapless::Vec::new();
        for slot in (0..N).take(self.len) {
            // SAFETY: the first `len` slots hold samples.
            _ = sorted.push(unsafe { *self.list.item(slot) });
            let mut unsorted = sorted.as_mut_slice();
            while let [.., a, b] = unsorted
                && b < a
            {
                mem::swap(a, b);
                unsorted = unsorted.split_last_mut().map_or(&mut [], |(_, rest)| rest);
            }
        }
        sorted
    }

    pub(crate) fn sorted(&self) -> impl ExactSizeIterator<Item = T> + Clone {
        let (mut slot, mut few) = (0, heapless::Vec::new());
        if !Self::IS_LINKED {
            few = self.sort_few();
        } else if self.len > 0 {
            // SAFETY: the window has links and a sample, as just tested.
            slot = unsafe { self.slot_of(0) };
        }
        // SAFETY: `few` has `len` samples. Or else there is a sample, so `slot` starts linked, and only follows links.
        (0..self.len).map(move |rank| unsafe {
            if !Self::IS_LINKED {
                return *few.get_unchecked(rank);
            }
            let sample = *self.list.item(slot);
            slot = self.list.neighbour(slot, UP);
            sample
        })
    }
}
