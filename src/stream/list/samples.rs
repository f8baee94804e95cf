//! The samples of a window, in a sorted list that keeps track of its median.

use core::mem::{self, MaybeUninit};
use core::ops::Range;

use super::{DOWN, List, UP};
use crate::hint::cold_path;

/// Up to this size, a window keeps no sorted order, and computes the median for each query. That makes a push cheaper
/// and a query more expensive, and the cost of a query grows quickly with the size. To fit it again, compare the
/// running medians in `cargo xtask bench streams`. It must be at most 5, which is the limit of
/// [`Samples::median_of_few`].
const MAX_UNLINKED: usize = 5;

/// The half of the sorted order that a slot's sample is in.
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
/// Readings use the slots in turn, and `oldest` is the slot that is replaced next. It is less than `N`, unless `N` is
/// 0. Exactly `len` entries of `halves` are not `Missing`, and those slots are linked.
///
/// If `len` is odd, the lower half has one sample more than the upper half, and `median` is its last slot. If `len` is
/// even, `median` is the first slot of the upper half. The median is moved according to these marks and only along
/// links, so it is linked whenever `len > 0`, whatever the comparator returns.
///
/// A window of up to [`MAX_UNLINKED`] readings has no links. Its first `len` slots hold the samples, oldest first, and
/// `halves` only records which readings are missing.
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

    /// Completes a [`remove`](Self::remove) that is not followed by an insertion.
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
        /// Marks the slot as missing if the comparator panics between the removal and the insertion.
        struct RemovalGuard<'a, T: Copy, const N: usize>(&'a mut Samples<T, N>, usize);

        impl<T: Copy, const N: usize> Drop for RemovalGuard<'_, T, N> {
            fn drop(&mut self) {
                self.0.mark_missing(self.1);
            }
        }

        match reading {
            _ if N == 0 => reading,
            // This is the usual case, and the compiler can treat the length as a constant in it.
            // SAFETY: `len == N`, so no slot is missing, and `slot < N` because `N > 0`. After the removal, `N - 1`
            // samples are left and `slot` has none. The insertion restores `len == N`, or else the guard corrects
            // `len`.
            Some(sample) if self.len == N => unsafe {
                // Without links, all `N` marks are equal now, so it does not matter which one counts as the oldest.
                let slot = if Self::IS_LINKED { self.advance() } else { 0 };
                let evicted = self.remove(slot, N);
                let guard = RemovalGuard(self, slot);
                guard.0.insert(slot, N - 1, sample);
                mem::forget(guard);
                Some(evicted)
            },
            _ => self.push_with_missing(reading),
        }
    }

    /// The rare case of `push`: the new reading is missing, or the window has fewer than `N` samples.
    #[cold]
    #[inline(never)]
    fn push_with_missing(&mut self, reading: Option<T>) -> Option<T> {
        let slot = self.advance();
        let mut evicted = None;
        if *self.halves.get(slot)? != Half::Missing {
            // SAFETY: the test above has shown that `slot` is in bounds and not missing. The next line marks it.
            evicted = Some(unsafe { self.remove(slot, self.len) });
            self.mark_missing(slot);
        }
        if let Some(sample) = reading {
            // SAFETY: `get` has checked that `slot < N`, and the slot is now missing. The next line updates `len`.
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

    /// Removes and returns the oldest sample, whose mark is `halves[slot]`.
    ///
    /// # Safety
    /// There are `len` samples, and `slot` is less than `N` and not missing. Afterwards, the caller must insert a
    /// sample in the slot or call [`mark_missing`](Self::mark_missing).
    #[inline(always)]
    unsafe fn remove(&mut self, slot: usize, len: usize) -> T {
        // SAFETY: `slot` is not missing by this function's contract, so `len > 0`. Without links, slot 0 therefore
        // holds a sample. With links, `slot` and `median` are linked. If they are the same slot, the median moves to
        // the other half, so it is still linked afterwards unless no sample is left.
        unsafe {
            if !Self::IS_LINKED {
                let oldest = *self.list.item(0);
                for slot in (1..N).take(len - 1) {
                    self.list.items[slot - 1] = self.list.items[slot];
                }
                return oldest;
            }
            let half = *self.halves.get_unchecked(slot);
            // If the removed sample is in the median's half, the median's neighbour in the other half becomes the
            // median. Otherwise the median stays, and joins the half that lost the sample. Writing its mark in both
            // cases saves a branch.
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

    /// Adds the newest sample, after all samples that are equal to it. If the comparator panics, nothing has changed.
    ///
    /// # Safety
    /// There are `len` samples, and `slot` is less than `N` and has no sample. The caller must update `self.len`.
    #[inline(always)]
    unsafe fn insert(&mut self, slot: usize, len: usize, sample: T) {
        // SAFETY: by this function's contract, `slot < N` and that slot has no sample, so `len < N` too. The last two
        // branches run only with links and `len > 0`, and then `median` is linked.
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

    /// Inserts `sample` on the side of the median that `direction` names.
    ///
    /// # Safety
    /// The same as for [`insert`](Self::insert), in a window with links and `len > 0`.
    #[inline(always)]
    unsafe fn insert_towards(&mut self, direction: bool, slot: usize, len: usize, sample: T) {
        // `limit` is the number of samples on that side of the median. So the new sample lands in the half that it is
        // marked with, whatever the comparator returns.
        let (median, limit) = (self.median, (len - usize::from(direction)) / 2);
        let should_skip = |other: &T| (sample < *other) == (direction == DOWN);
        // SAFETY: `len > 0`, so `median` is linked, and so is the slot that the search returns. All comparisons come
        // before the first write. `slot` is less than `N` and not linked, and gets its item before it is linked.
        unsafe {
            let stop = self.list.search(median, direction, limit, should_skip);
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
            // SAFETY: `len == N`, so all slots hold samples, and `median_of_few` reads only slots below `N`.
            Some(Self::median_of_few(|slot| unsafe { *self.list.item(slot) }))
        } else {
            cold_path();
            self.sorted().nth(self.len / 2)
        }
    }

    /// The median of 2 to 5 samples, computed with minima and maxima. It calls `sample` only for slots below `N`.
    #[inline(always)]
    fn median_of_few(sample: impl Fn(usize) -> T) -> T {
        let sort = |a: T, b: T| if b < a { (b, a) } else { (a, b) };
        // Find the middle two of the first two or four samples.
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
        let mut copy = [MaybeUninit::uninit(); MAX_UNLINKED];
        // This is a stable insertion sort. Its indices are constants, so the copy can stay in registers.
        for last in 0..if Self::IS_LINKED { 0 } else { N } {
            if last < self.len {
                // SAFETY: `last < len`, and without links the first `len` slots hold samples. This round and the
                // earlier ones have written `copy[..=last]`, and nothing beyond that is read.
                unsafe {
                    copy[last].write(*self.list.item(last));
                    for at in (0..last).rev() {
                        if copy[at + 1].assume_init() < copy[at].assume_init() {
                            copy.swap(at, at + 1);
                        }
                    }
                }
            }
        }
        Sorted {
            samples: self,
            ranks: 0..self.len,
            slot: None,
            copy,
        }
    }
}

/// An iterator over the samples, smallest first.
#[derive(Clone)]
pub(crate) struct Sorted<'a, T: Copy, const N: usize> {
    samples: &'a Samples<T, N>,
    /// The ranks that have not been yielded. They are less than `samples.len`.
    ranks: Range<usize>,
    /// With links: the slot that was yielded last.
    slot: Option<usize>,
    /// Without links: a sorted copy of the samples.
    copy: [MaybeUninit<T>; MAX_UNLINKED],
}

impl<T: Copy, const N: usize> Iterator for Sorted<'_, T, N> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        self.nth(0)
    }

    /// It walks from the median to the first sample that it yields, and from there only upwards.
    #[inline(always)]
    fn nth(&mut self, skipped: usize) -> Option<T> {
        let rank = self.ranks.nth(skipped)?;
        let Samples {
            len, median, list, ..
        } = self.samples;
        // SAFETY: `rank` comes from `ranks`, so `rank < len`. Without links, `sorted` has initialized the first `len`
        // entries of `copy`. With links, `len > 0` means that `median` is linked, and `slot` was reached from it along
        // links.
        unsafe {
            if !Samples::<T, N>::IS_LINKED {
                return Some(self.copy.get_unchecked(rank).assume_init());
            }
            let slot = match (self.slot, rank.checked_sub(len / 2)) {
                (Some(slot), _) => list.follow(slot, UP, skipped + 1),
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
