//! The stable sort of each shape, at any size: insertion where items move little, and otherwise a tree of merges.

use super::handle::fits_words;
use super::kernel::{Merger, insert_all, insert_by_strides, insert_unrolled};
use super::known::Known;
use super::method::{BLOCK, Method, block_len};
use super::unroll::{Exactly, unroll};

/// With sizes at run time, setting up a merge takes about 200 cycles, so up to this many items are sorted by insertion.
/// Fit this and the next two by `slice::sort` on the sizes just below and above each.
const MAX_UNMERGED: usize = 12;
/// For the same reason, up to this many new items are inserted one by one.
const MAX_INSERTED: usize = 4;
/// That is, into at most this many items, halved for each new item.
const MAX_INSERTED_INTO: usize = 512;

impl<T: Copy, F: FnMut(&T, &T) -> bool> Merger<'_, T, F> {
    /// Sorts a shape whose sizes are not constants. The small cases come first, as they cannot afford a long choice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort_at_run_time(&mut self, items: &mut [T], known: Known<'_>) {
        let len = items.len();
        if let Known::Prefix { sorted }
        | Known::Runs {
            lengths: &[sorted, ..],
        } = known
            && let new @ ..=MAX_INSERTED = len.wrapping_sub(sorted)
            && len <= MAX_INSERTED_INTO >> new
            && const { fits_words::<T>(4) }
        {
            insert_by_strides(items, sorted, &mut self.less);
        } else if len <= MAX_UNMERGED
            || len <= block_len::<T>() && !matches!(known, Known::Runs { .. })
        {
            self.sort_block(items);
        } else {
            self.sort::<false>(items, Method::of(known, len));
        }
    }

    /// Inlined so that a constant method links only itself. If the sizes are `CONSTANT` too, a sorter's only block
    /// and only merge are inlined as well, which leaves just the code that those sizes need.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort<const CONSTANT: bool>(&mut self, items: &mut [T], method: Method<'_>) {
        match method {
            Method::Insertion { reach } => insert_all(items, 1, reach, &mut self.less),
            Method::NewItems { sorted } if CONSTANT => self.sort_after::<true>(items, sorted),
            Method::NewItems { sorted } => self.call_sort_after(items, sorted),
            Method::TwoRuns { middle } if CONSTANT => self.merge_inline(items, middle),
            Method::TwoRuns { middle } => self.merge(items, middle),
            Method::EqualRuns { len } => self.merge_equal_runs(items, len),
            Method::Runs { lengths } => self.merge_runs(items, lengths),
        }
    }

    /// For a constant method that [has an unrolled merge](Method::unrolled_merge).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort_unrolled(&mut self, items: &mut [T], method: Method<'_>) {
        let middle = method.unrolled_merge(items.len()).unwrap_or(0);
        if let Method::NewItems { .. } = method {
            self.sort_block_inline(items.get_mut(middle..).unwrap_or_default());
        }
        self.merge_unrolled(items, middle);
    }

    /// Out of line, this leaves the registers to the small cases.
    #[inline(never)]
    fn call_sort_after(&mut self, items: &mut [T], sorted: usize) {
        self.sort_after::<false>(items, sorted);
    }

    /// Sorts items of which the first `sorted` are in order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sort_after<const CONSTANT: bool>(&mut self, items: &mut [T], mut sorted: usize) {
        let new = items.get_mut(sorted..).unwrap_or_default();
        if CONSTANT && new.len() <= block_len::<T>() {
            self.sort_block_inline(new);
        } else if new.len() <= block_len::<T>() {
            self.sort_block(new);
        } else if CONSTANT && sorted == 0 && new.len() <= 2 * block_len::<T>() {
            sorted = new.len() / 2;
            let (first, second) = new.split_at_mut(sorted);
            self.sort_block(first);
            self.sort_block(second);
        } else {
            self.sort_unknown(new);
            if CONSTANT {
                return self.merge(items, sorted);
            }
        }
        if CONSTANT {
            self.merge_inline(items, sorted);
        } else {
            self.merge_new(items, sorted);
        }
    }

    /// O(n log n) comparisons, whatever the keys. The blocks are as long as lets a power of two of them hold the items.
    #[inline]
    pub(super) fn sort_unknown(&mut self, items: &mut [T]) {
        let mut len = items.len();
        while len > block_len::<T>() {
            len -= len / 2;
        }
        // Knowing the length, the compiler would unroll the loops below. That saves 6% of the cycles, but takes
        // 200 bytes, and this is the largest sorter.
        let len = core::hint::black_box(len);
        let mut rest = &mut *items;
        while !rest.is_empty() {
            let block;
            (block, rest) = rest.split_at_mut(rest.len().min(len));
            self.sort_block(block);
        }
        self.merge_equal_runs(items, len);
    }

    #[inline(never)]
    fn sort_block(&mut self, block: &mut [T]) {
        self.sort_block_inline(block);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sort_block_inline(&mut self, block: &mut [T]) {
        if const { !fits_words::<T>(4) } {
            return insert_all(block, 1, BLOCK, &mut self.less);
        }
        unroll!(INDEX in [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] {
            if const { INDEX < block_len::<T>() } {
                if block.len() <= INDEX {
                    return;
                }
                insert_unrolled::<T, Exactly<INDEX>, true>(block, INDEX, &mut self.less);
            }
        });
    }

    /// Merges runs of `len` items, level by level. At each level the runs are shared out as evenly as can be among a
    /// power of two of groups, so the tree is balanced for any number of runs.
    #[inline]
    fn merge_equal_runs(&mut self, items: &mut [T], len: usize) {
        let Some(runs) = items
            .len()
            .wrapping_sub(1)
            .checked_div(len)
            .map(|full| full + 1)
        else {
            return;
        };
        if items.len() <= len {
            return;
        }
        let mut level = usize::BITS - (runs - 1).leading_zeros();
        while level > 0 {
            let fraction = (1 << level) - 1;
            let (whole, extra) = ((runs >> level) * len, runs & fraction);
            let (mut rest, mut owed) = (&mut *items, 0);
            while !rest.is_empty() {
                owed = (owed & fraction) + extra;
                let middle = if owed > fraction { whole + len } else { whole };
                owed = (owed & fraction) + extra;
                let right = if owed > fraction { whole + len } else { whole };
                let pair;
                (pair, rest) = rest.split_at_mut(rest.len().min(middle.saturating_add(right)));
                self.merge(pair, middle);
            }
            level -= 1;
        }
    }

    /// Out of line, the item that this holds is not in every frame of a recursion.
    #[inline(never)]
    fn insert_after(&mut self, items: &mut [T], sorted: usize) {
        insert_all(items, sorted, usize::MAX, &mut self.less);
    }

    /// Splits the runs at the boundary that is nearest to the middle item, so that long runs are merged seldom. Two
    /// levels at least halve the items, so the depth is O(log n).
    fn merge_runs(&mut self, items: &mut [T], mut lengths: &[usize]) {
        while let [0, rest @ ..] | [rest @ .., 0] = lengths {
            lengths = rest;
        }
        let &[first, ref between @ .., _] = lengths else {
            return;
        };
        if !between.is_empty() && items.len() <= MAX_UNMERGED {
            return self.insert_after(items, first);
        }
        let (mut middle, mut count) = (first, 1);
        for &len in between {
            if middle + len / 2 >= items.len() / 2 {
                break;
            }
            middle += len;
            count += 1;
        }
        if let Some((left, right)) = items.split_at_mut_checked(middle)
            && let Some((left_lengths, right_lengths)) = lengths.split_at_checked(count)
        {
            if left_lengths.len() > 1 {
                self.merge_runs(left, left_lengths);
            }
            if right_lengths.len() > 1 {
                self.merge_runs(right, right_lengths);
            }
            self.merge(items, middle);
        }
    }
}
