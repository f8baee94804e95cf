//! The sorters that allocate.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::buffers::Buffers;
use super::compare::Keys;
use super::heap;
use super::limit::Limit;
use super::merge::{self, Cursors};
use super::methods::impl_sorter;
use super::order::Order;
use super::sorter::{Sealed, Sorter};
use crate::plan::Tables;
use crate::plan::growable::Plan;
use crate::storage::try_grow;
use crate::{Error, TrySortError};

/// A [`MergeSorter`](crate::MergeSorter) without a fixed capacity. Requires the `alloc` feature.
///
/// A sort has the same cost. The sorter allocates when a plan needs more memory than it has, at most 8 bytes per
/// vertex.
///
/// ```
/// use unitopsort::Graph;
/// use unitopsort::growable::{MergeSorter, Plan, Planner};
///
/// let mut plan = Plan::new();
/// Planner::new().plan_into(&Graph::runs(&[2, 2]), &mut plan)?;
/// assert!(MergeSorter::new().sort(&plan, &[1, 3, 2, 4])?.iter().eq([0, 2, 1, 3]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub struct MergeSorter {
    state: Cursors,
    buffers: Buffers<Vec<u32>>,
}

impl MergeSorter {
    /// Creates a sorter in O(1), without allocating.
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

/// A [`HeapSorter`](crate::HeapSorter) without a fixed capacity. Requires the `alloc` feature.
///
/// A sort has the same cost. The sorter allocates when a plan needs more memory than it has. Use it in the same way as
/// the growable [`MergeSorter`].
pub struct HeapSorter {
    state: Vec<u32>,
    buffers: Buffers<Vec<u32>>,
}

impl HeapSorter {
    /// Creates a sorter in O(1), without allocating.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            state: Vec::new(),
            buffers: Buffers::EMPTY,
        }
    }

    fn make_room(&mut self, plan: &Plan) -> Result<(), Error> {
        try_grow(&mut self.state, heap::words_for(plan.needs.heap), 0)?;
        self.buffers.grow_to(plan.needs.heap)
    }
}

impl_sorter!(impl[] HeapSorter, "HeapSorter", heap, plan[] Plan, Vec<u32>, u32);
