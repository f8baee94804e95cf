//! The sorters that allocate.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::count::{All, Count};
use super::interface::sorter_interface;
use super::keys::{Items, Keys, Numbers};
use super::steps::Cursors;
use super::{Order, heap_sort, merge_sort};
use crate::heap::slots::GrowableSlots;
use crate::plan::Tables;
use crate::plan::growable::Plan;
use crate::storage::Buffer;
use crate::{Error, TrySortError};

/// Like [`crate::MergeSorter`], at the same cost. It grows to what its plans need: at most 8 bytes a vertex.
pub struct MergeSorter {
    cursors: Cursors,
    buffers: [Vec<u32>; 2],
}

impl MergeSorter {
    /// A sorter. It does not allocate. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            cursors: Cursors::ZERO,
            buffers: [Vec::new(), Vec::new()],
        }
    }

    fn prepare(&mut self, plan: &Plan) -> Result<(), Error> {
        grow_both(&mut self.buffers, plan.needs.merge)
    }

    #[inline(always)]
    fn run(&mut self, plan: Tables<'_, u32>, count: impl Count, keys: impl Keys) -> Option<usize> {
        let [main, spare] = &mut self.buffers;
        merge_sort::sort(plan, &mut self.cursors, [main, spare], count, keys)
    }
}

sorter_interface!(impl[] MergeSorter, "MergeSorter", plan[] Plan, Vec<u32>);

/// Like [`crate::HeapSorter`], at the same cost. It grows to what its plans need.
pub struct HeapSorter {
    heap: GrowableSlots,
    buffers: [Vec<u32>; 2],
}

impl HeapSorter {
    /// A sorter. It does not allocate. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            heap: GrowableSlots::new(),
            buffers: [Vec::new(), Vec::new()],
        }
    }

    fn prepare(&mut self, plan: &Plan) -> Result<(), Error> {
        self.heap
            .try_reserve(plan.needs.heap)
            .map_err(|_| Error::OutOfMemory)?;
        grow_both(&mut self.buffers, plan.needs.heap)
    }

    #[inline(always)]
    fn run(&mut self, plan: Tables<'_, u32>, count: impl Count, keys: impl Keys) -> Option<usize> {
        let [main, spare] = &mut self.buffers;
        heap_sort::sort(plan, &mut self.heap, [main, spare], count, keys)
    }
}

sorter_interface!(impl[] HeapSorter, "HeapSorter", plan[] Plan, Vec<u32>);

fn grow_both([first, second]: &mut [Vec<u32>; 2], words: usize) -> Result<(), Error> {
    first.grow_to(words)?;
    second.grow_to(words)
}
