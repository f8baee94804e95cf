//! The stable sort of each shape, at any size. It uses insertion if the items move only a few places, and otherwise
//! merges.

use super::check::{agrees_with_shape, ascends, is_ready_for};
use super::handle::fits_words;
use super::kernel::{Check, Merger, insert_all, insert_by_strides, insert_unrolled};
use super::method::{MAX_BLOCK_LEN, SortMethod, block_len};
use super::shape::SliceShape;
use super::unroll::{ConstValue, unroll};

/// With sizes at run time, up to this many items are sorted by insertion alone. Setting up a merge takes about 200
/// cycles, but insertion is quadratic. Fit this and the next two constants with `cargo xtask bench slices`, by the
/// cycles of `slice::sort` at the sizes just below and above each.
const MAX_LEN_WITHOUT_MERGE: usize = 12;
/// With sizes at run time, up to this many new items are inserted one by one. That saves setting up a merge, but a
/// sorted item may be moved once for each new item.
const MAX_INSERTED_NEW_ITEMS: usize = 4;
/// New items are inserted one by one only if the slice has at most this many items, halved once for each new item. In a
/// longer slice, the repeated moves take more cycles than setting up a merge.
const MAX_LEN_FOR_INSERTED_ITEMS: usize = 512;

impl<T: Copy, F: FnMut(&T, &T) -> bool> Merger<'_, T, F> {
    /// Sorts a shape whose sizes are not constants, or returns `false` if the check fails. The small cases are tested
    /// first, because choosing a method would be a large part of their time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort_at_run_time(
        &mut self,
        items: &mut [T],
        shape: SliceShape<'_>,
        mut check: Check,
    ) -> bool {
        let len = items.len();
        if check == Check::Graph {
            if let SortMethod::Insertion { reach } = SortMethod::of(shape, len) {
                return insert_all(items, 1, reach, check, &mut self.is_less);
            } else if !agrees_with_shape(items, shape, &mut self.is_less) {
                return false;
            }
            check = Check::Nothing;
        }
        if let SliceShape::Prefix { sorted }
        | SliceShape::Runs {
            lengths: &[sorted, ..],
        } = shape
            && let new @ ..=MAX_INSERTED_NEW_ITEMS = len.wrapping_sub(sorted)
            && len <= MAX_LEN_FOR_INSERTED_ITEMS >> new
            && (check == Check::Nothing || len > MAX_LEN_WITHOUT_MERGE)
            && const { fits_words::<T>(4) }
        {
            if check == Check::Result
                && !ascends(items.get(..sorted).unwrap_or_default(), &mut self.is_less)
            {
                return false;
            }
            insert_by_strides(items, sorted, &mut self.is_less);
        } else if len <= MAX_LEN_WITHOUT_MERGE
            || len <= block_len::<T>() && !matches!(shape, SliceShape::Runs { .. })
        {
            self.sort_block(items);
        } else {
            return self.sort::<false>(items, SortMethod::of(shape, len), check);
        }
        true
    }

    /// Sorts by `method`, or returns `false` if the check fails. [`Check::Graph`] is only for insertion.
    ///
    /// This is inlined, so a constant method links only its own loops. If the sizes are `CONSTANT` too, a single block
    /// and a single merge are also inlined, which leaves only the code that those sizes need.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort<const CONSTANT: bool>(
        &mut self,
        items: &mut [T],
        method: SortMethod<'_>,
        check: Check,
    ) -> bool {
        if check == Check::Result && !is_ready_for(items, method, &mut self.is_less) {
            return false;
        }
        match method {
            SortMethod::Insertion { reach } => {
                return insert_all(items, 1, reach, check, &mut self.is_less);
            }
            SortMethod::NewItems { sorted } if CONSTANT => {
                self.sort_tail_and_merge::<true>(items, sorted)
            }
            SortMethod::NewItems { sorted } => self.sort_tail_and_merge_outlined(items, sorted),
            SortMethod::TwoRuns { middle } if CONSTANT => self.merge_inline(items, middle),
            SortMethod::TwoRuns { middle } => self.merge(items, middle),
            SortMethod::EqualRuns { len } => self.merge_equal_runs(items, len),
            SortMethod::Runs { lengths } => self.merge_runs(items, lengths),
        }
        true
    }

    /// Like [`sort`](Self::sort), for a constant method that [has an unrolled merge](SortMethod::unrolled_merge).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sort_unrolled<const BACKWARD: bool>(
        &mut self,
        items: &mut [T],
        method: SortMethod<'_>,
        check: Check,
    ) -> bool {
        if check == Check::Result && !is_ready_for(items, method, &mut self.is_less) {
            return false;
        }
        let middle = method.unrolled_merge(items.len()).unwrap_or(0);
        if let SortMethod::NewItems { .. } = method {
            self.sort_block_inline(items.get_mut(middle..).unwrap_or_default());
        }
        self.merge_unrolled::<BACKWARD>(items, middle);
        true
    }

    /// This is not inlined, so that it takes no registers from the small cases of `sort_at_run_time`.
    #[inline(never)]
    fn sort_tail_and_merge_outlined(&mut self, items: &mut [T], sorted: usize) {
        self.sort_tail_and_merge::<false>(items, sorted);
    }

    /// Sorts items of which the first `sorted` are in order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sort_tail_and_merge<const CONSTANT: bool>(&mut self, items: &mut [T], mut sorted: usize) {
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
            self.merge_sort(new);
            if CONSTANT {
                return self.merge(items, sorted);
            }
        }
        if CONSTANT {
            self.merge_inline(items, sorted);
        } else {
            self.merge_short_tail(items, sorted);
        }
    }

    /// Sorts any keys in O(n log n) comparisons. It halves the length until it fits in a block, sorts blocks of that
    /// length, and merges them.
    #[inline]
    fn merge_sort(&mut self, items: &mut [T]) {
        let mut len = items.len();
        while len > block_len::<T>() {
            len -= len / 2;
        }
        // If the compiler knew the length, it would unroll the loops below. That would save 6% of the cycles, but add
        // 200 bytes to what is already the largest sorter.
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

    /// Sorts at most [`block_len`] items by insertion.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sort_block_inline(&mut self, block: &mut [T]) {
        if const { !fits_words::<T>(4) } {
            insert_all(block, 1, MAX_BLOCK_LEN, Check::Nothing, &mut self.is_less);
            return;
        }
        unroll!(INDEX in [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] {
            if const { INDEX < block_len::<T>() } {
                if block.len() <= INDEX {
                    return;
                }
                insert_unrolled::<T, ConstValue<INDEX>, true>(block, INDEX, Check::Nothing, &mut self.is_less);
            }
        });
    }

    /// Merges runs of `len` items, level by level. At each level, the runs are divided as evenly as possible into
    /// `2^level` groups, and the groups are merged in pairs. So the tree is balanced for any number of runs.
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
            // Each group has `whole` items, and `extra` of the groups have one more run. `carry` spreads those evenly,
            // as in Bresenham's line algorithm.
            let fraction = (1 << level) - 1;
            let (whole, extra) = ((runs >> level) * len, runs & fraction);
            let (mut rest, mut carry) = (&mut *items, 0);
            while !rest.is_empty() {
                carry = (carry & fraction) + extra;
                let middle = if carry > fraction { whole + len } else { whole };
                carry = (carry & fraction) + extra;
                let right = if carry > fraction { whole + len } else { whole };
                let pair;
                (pair, rest) = rest.split_at_mut(rest.len().min(middle.saturating_add(right)));
                self.merge(pair, middle);
            }
            level -= 1;
        }
    }

    /// This is not inlined, so that the item that it holds is not in every stack frame of `merge_runs`.
    #[inline(never)]
    fn insert_after(&mut self, items: &mut [T], sorted: usize) {
        insert_all(items, sorted, usize::MAX, Check::Nothing, &mut self.is_less);
    }

    /// Merges runs of any lengths by recursion. It splits them at the boundary that is nearest to the middle item, so a
    /// long run takes part in few merges. Every two levels at least halve the number of items, so the depth is
    /// O(log n).
    fn merge_runs(&mut self, items: &mut [T], mut lengths: &[usize]) {
        while let [0, rest @ ..] | [rest @ .., 0] = lengths {
            lengths = rest;
        }
        let &[first, ref between @ .., _] = lengths else {
            return;
        };
        if !between.is_empty() && items.len() <= MAX_LEN_WITHOUT_MERGE {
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
