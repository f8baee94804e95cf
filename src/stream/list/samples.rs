//! The samples of a window.

use core::mem::{self, MaybeUninit};
use core::ops::Range;

use super::{DOWN, List, UP};
use crate::hint::rarely;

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

impl<T: Copy, const N: usize> Samples<T, N> {
    const IS_LINKED: bool = N > MAX_UNLINKED;

    /// Completes a [`remove`](Self::remove).
    fn mark_missing(&mut self, slot: usize) {
        if let Some(half) = self.halves.get_mut(slot) {
            *half = Half::Missing;
        }
        self.len -= 1;
    }
}

impl<T: Copy + PartialOrd, const N: usize> Samples<T, N> {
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
        /// Records the removal from a slot if the comparator panics. Otherwise the insertion makes that needless.
        struct Removed<'a, T: Copy, const N: usize>(&'a mut Samples<T, N>, usize);

        impl<T: Copy, const N: usize> Drop for Removed<'_, T, N> {
            fn drop(&mut self) {
                self.0.mark_missing(self.1);
            }
        }

        match reading {
            _ if N == 0 => reading,
            // The usual case, in which the length is a constant.
            // SAFETY: all `N` slots have a sample, so `slot` has. Once that is removed, `N - 1` are left.
            Some(sample) if self.len == N => unsafe {
                // Without links, it does not matter which of `N` equal marks is taken for the oldest.
                let slot = if Self::IS_LINKED { self.advance() } else { 0 };
                let evicted = self.remove(slot, N);
                let removed = Removed(self, slot);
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
            self.mark_missing(slot);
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

    /// Removes the oldest sample, whose turn is `slot`.
    ///
    /// # Safety
    /// There are `len` samples, and `slot` is not missing. The caller then fills the slot, or marks it as missing.
    #[inline(always)]
    unsafe fn remove(&mut self, slot: usize, len: usize) -> T {
        // SAFETY: with links, `slot` and `median` are linked, since there is a sample. Without, `0 < len <= N`.
        unsafe {
            if !Self::IS_LINKED {
                let oldest = *self.list.item(0);
                for slot in (1..N).take(len - 1) {
                    self.list.items[slot - 1] = self.list.items[slot];
                }
                return oldest;
            }
            let half = *self.halves.get_unchecked(slot);
            // If the median's half loses a sample, the median moves across to the other. Otherwise it changes halves
            // itself. Writing its mark in both cases saves a branch.
            let (median, across) = (self.median, if len % 2 == 1 { UP } else { DOWN });
            *self.halves.get_unchecked_mut(median) = half;
            let moves = half == Half::towards(!across);
            self.median = if moves {
                self.list.neighbour(median, across)
            } else {
                median
            };
            self.list.unlink(slot);
            *self.list.item(slot)
        }
    }

    /// Adds the newest sample, after all that are equal to it. If the comparator panics, nothing has changed.
    ///
    /// # Safety
    /// There are `len` samples, and `slot < N` has none. The caller updates `self.len`.
    #[inline(always)]
    unsafe fn insert(&mut self, slot: usize, len: usize, sample: T) {
        // SAFETY: a slot has no sample, so `len < N`. With links and `len > 0`, `median` is linked, and so is what a search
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
            self.sorted().nth(self.len / 2)
        } else if N > 1 && self.len == N {
            // SAFETY: all `N` slots hold a sample.
            Some(Self::median_of_few(|slot| unsafe { *self.list.item(slot) }))
        } else {
            rarely();
            self.sorted().nth(self.len / 2)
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
    pub(crate) fn sorted(&self) -> Sorted<'_, T, N> {
        let mut few = [MaybeUninit::uninit(); MAX_UNLINKED];
        // An insertion sort, with constant indices so that it can stay in registers. It is stable.
        for last in 0..if Self::IS_LINKED { 0 } else { N } {
            if last < self.len {
                // SAFETY: the first `len` slots hold samples, and `few` has those up to `last` once it is written.
                unsafe {
                    few[last].write(*self.list.item(last));
                    for at in (0..last).rev() {
                        if few[at + 1].assume_init() < few[at].assume_init() {
                            few.swap(at, at + 1);
                        }
                    }
                }
            }
        }
        Sorted {
            samples: self,
            ranks: 0..self.len,
            slot: None,
            few,
        }
    }
}

/// The samples, least first.
#[derive(Clone)]
pub(crate) struct Sorted<'a, T: Copy, const N: usize> {
    samples: &'a Samples<T, N>,
    /// Those still to come. They are below `samples.len`.
    ranks: Range<usize>,
    /// With links: the slot that was yielded last.
    slot: Option<usize>,
    /// Without links: a sorted copy of the samples.
    few: [MaybeUninit<T>; MAX_UNLINKED],
}

impl<T: Copy, const N: usize> Iterator for Sorted<'_, T, N> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        self.nth(0)
    }

    /// Goes straight from the median to a rank that is not the next.
    #[inline(always)]
    fn nth(&mut self, skipped: usize) -> Option<T> {
        let rank = self.ranks.nth(skipped)?;
        let Samples {
            len, median, list, ..
        } = self.samples;
        // SAFETY: `rank < len`. So `few` has that sample, or else `median` is linked, and so is all that is reached from it.
        unsafe {
            if !Samples::<T, N>::IS_LINKED {
                return Some(self.few.get_unchecked(rank).assume_init());
            }
            let slot = match (self.slot, rank.checked_sub(len / 2)) {
                (Some(slot), _) if skipped == 0 => list.neighbour(slot, UP),
                (_, Some(steps)) => list.follow(*median, UP, steps),
                (_, None) => list.follow(*median, DOWN, len / 2 - rank),
            };
            self.slot = Some(slot);
            Some(*list.item(slot))
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ranks.size_hint()
    }
}

impl<T: Copy, const N: usize> ExactSizeIterator for Sorted<'_, T, N> {}
