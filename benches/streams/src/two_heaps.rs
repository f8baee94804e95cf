//! The usual running median for long windows, with O(log N) steps for each sample.

use core::array;

use crate::alternatives::Filter;

/// A max-heap of the smaller samples and a min-heap of the larger, with the median as the root of both. A table of
/// positions finds the oldest sample.
pub fn two_heaps<const N: usize>() -> impl Filter {
    let mut heaps = Heaps::<N> {
        entries: array::from_fn(|slot| (0, slot)),
        positions: array::from_fn(|slot| slot),
    };
    let mut oldest = 0;
    move |sample| {
        let slot = if oldest < N { oldest } else { 0 };
        oldest = slot + 1;
        match heaps.positions[slot].checked_sub(N / 2) {
            Some(distance) => heaps.replace::<true, false>(distance, (sample, slot)),
            None => heaps.replace::<false, true>(N / 2 - heaps.positions[slot], (sample, slot)),
        }
        heaps.entries[N / 2].0
    }
}

/// The median is at `N / 2`. The entry `d` places from it has its children `2 * d` and `2 * d + 1` places away, on the
/// same side. `UPPER` names a side, and `OTHER` is its opposite.
struct Heaps<const N: usize> {
    /// Each sample, with its slot in the ring.
    entries: [(i32, usize); N],
    positions: [usize; N],
}

impl<const N: usize> Heaps<N> {
    #[inline(always)]
    fn index<const UPPER: bool>(distance: usize) -> usize {
        if UPPER {
            N / 2 + distance
        } else {
            N / 2 - distance
        }
    }

    #[inline(always)]
    fn get<const UPPER: bool>(&self, distance: usize) -> (i32, usize) {
        self.entries[Self::index::<UPPER>(distance)]
    }

    #[inline(always)]
    fn set<const UPPER: bool>(&mut self, distance: usize, entry: (i32, usize)) {
        self.entries[Self::index::<UPPER>(distance)] = entry;
        self.positions[entry.1] = Self::index::<UPPER>(distance);
    }

    #[inline(always)]
    fn is_nearer<const UPPER: bool>(a: (i32, usize), b: (i32, usize)) -> bool {
        if UPPER { a.0 < b.0 } else { b.0 < a.0 }
    }

    #[inline(always)]
    fn replace<const UPPER: bool, const OTHER: bool>(
        &mut self,
        mut at: usize,
        entry: (i32, usize),
    ) {
        while at > 0 && Self::is_nearer::<UPPER>(entry, self.get::<UPPER>(at / 2)) {
            self.set::<UPPER>(at, self.get::<UPPER>(at / 2));
            at /= 2;
        }
        if at == 0 && Self::is_nearer::<OTHER>(self.get::<OTHER>(1), entry) {
            self.sift_down::<OTHER>(at, entry);
        } else {
            self.sift_down::<UPPER>(at, entry);
        }
    }

    #[inline(always)]
    fn sift_down<const UPPER: bool>(&mut self, mut at: usize, entry: (i32, usize)) {
        let last = if UPPER { (N - 1) / 2 } else { N / 2 };
        let mut child = (2 * at).max(1);
        while child <= last {
            if at > 0
                && child < last
                && Self::is_nearer::<UPPER>(self.get::<UPPER>(child + 1), self.get::<UPPER>(child))
            {
                child += 1;
            }
            if !Self::is_nearer::<UPPER>(self.get::<UPPER>(child), entry) {
                break;
            }
            self.set::<UPPER>(at, self.get::<UPPER>(child));
            (at, child) = (child, 2 * child);
        }
        self.set::<UPPER>(at, entry);
    }
}
