//! The stable sort that takes over when the keys contradict the graph. It is written for size, since most sorters link
//! it and few ever run it. It is quick if only a few items are out of place.

use core::hint::black_box;

use super::kernel::{Merger, insert_by_swaps};
use super::method::MAX_BLOCK_LEN;
use crate::hint::keep_branch;

/// Sorts at most [`MAX_BLOCK_LEN`] items with any keys.
#[cold]
#[inline(never)]
pub(super) fn sort_few<T>(items: &mut [T], is_less: &mut impl FnMut(&T, &T) -> bool) {
    // If the optimizer could count the steps, it would unroll them all, into 3 KiB.
    for index in black_box(1)..items.len() {
        insert_by_swaps(items, index, index, is_less);
        keep_branch();
    }
}

impl<T: Copy, F: FnMut(&T, &T) -> bool> Merger<'_, T, F> {
    /// Sorts any keys in O(n log n) comparisons, by merging blocks of twice the length in each pass. If `BUFFERED` is
    /// false, the merges only swap, which is slower but takes far less code.
    #[cold]
    #[inline(never)]
    pub(super) fn sort_any_keys<const BUFFERED: bool>(mut self, items: &mut [T]) {
        let mut len = MAX_BLOCK_LEN;
        loop {
            let mut rest = &mut *items;
            while !rest.is_empty() {
                let block;
                (block, rest) = rest.split_at_mut(rest.len().min(len));
                if len == MAX_BLOCK_LEN {
                    sort_few(block, &mut self.is_less);
                } else {
                    self.merge_by_crossing::<BUFFERED>(block, len / 2);
                }
                keep_branch();
            }
            if len >= items.len() {
                return;
            }
            len = len.saturating_mul(2);
        }
    }
}
