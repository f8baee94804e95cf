//! The plans, planners, sorters, heap and inquiry without a fixed capacity, on 32-bit indices. Needs the `alloc` feature.
//!
//! Running out of memory is [`Error::OutOfMemory`](crate::Error::OutOfMemory), never an abort. The exceptions are the
//! traits that have no way to fail: `Clone`, and the heap's `Extend`, `FromIterator` and `From<Vec>`.

use alloc::vec::Vec;

pub use crate::heap::growable::UnifiedHeap;
pub use crate::inquiry::growable::Inquiry;
pub use crate::plan::growable::{Plan, Planner, QuickPlanner};
pub use crate::sort::growable::{HeapSorter, MergeSorter};

/// The [`crate::Order`] that a growable sorter returns.
pub type Order<'a> = crate::Order<'a, Vec<u32>>;

/// The iterator of a growable sorter's [`Order`].
pub type OrderIter<'a> = crate::OrderIter<'a, Vec<u32>>;
