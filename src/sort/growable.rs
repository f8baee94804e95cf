//! The sorters that allocate.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::buffers::Buffers;
use super::compare::Keys;
use super::count::Count;
use super::heap;
use super::merge::{self, Cursors};
use super::methods::impl_sorter;
use super::order::Order;
use super::sorter::{Sealed, Sorter};
use crate::heap::slots::GrowableSlots;
use crate::plan::Tables;
use crate::plan::growable::Plan;
use crate::{Error, TrySortError};

/// Like [`crate::MergeSorter`], at the same cost. It grows to what its plans need: at most 8 bytes per vertex.
pub struct MergeSorter {
    state: Cursors,
    buffers: Buffers<Vec<u32>>,
}

impl MergeSorter {
    /// A sorter. It does not allocate. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            state: Cursors::ZERO,
            buffers: Buffers::EMPTY,
        }
    }

    fn make_room(&mut self, plan: &Plan) -> Result<(), Error> {
        self.buffers.grow_to(plan.needs.merge)
    }
}

impl_sorter!(impl[] MergeSorter, "MergeSorter", merge, plan[] Plan, Vec<u32>, u32);

/// Like [`crate::HeapSorter`], at the same cost. It grows to what its plans need.
pub struct HeapSorter {
    state: GrowableSlots,
    buffers: Buffers<Vec<u32>>,
}

impl HeapSorter {
    /// A sorter. It does not allocate. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            state: GrowableSlots::new(),
            buffers: Buffers::EMPTY,
        }
    }

    fn make_room(&mut self, plan: &Plan) -> Result<(), Error> {
        self.state
            .try_reserve(plan.needs.heap)
            .map_err(|_| Error::OutOfMemory)?;
        self.buffers.grow_to(plan.needs.heap)
    }
}

impl_sorter!(impl[] HeapSorter, "HeapSorter", heap, plan[] Plan, Vec<u32>, u32);
