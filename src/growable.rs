//! Plans, planners, sorters, a heap and an inquiry that have no fixed capacity. Requires the `alloc` feature.
//!
//! They work like the types of the same names at the crate's root, and use 32-bit indices.
//!
//! If an allocation fails, a method returns [`Error::OutOfMemory`](crate::Error::OutOfMemory), and does not abort. The
//! exceptions are the traits that cannot return an error: `Clone`, and the heap's `Extend`, `FromIterator` and `From<Vec>`.

use alloc::vec::Vec;

pub use crate::heap::growable::UnifiedHeap;
pub use crate::inquiry::growable::Inquiry;
pub use crate::plan::growable::{Plan, Planner, QuickPlanner};
pub use crate::sort::growable::{HeapSorter, MergeSorter};

/// The [`crate::Order`] that a growable sorter returns. Requires the `alloc` feature.
pub type Order<'a> = crate::Order<'a, Vec<u32>>;

/// The iterator of a growable sorter's [`Order`]. Requires the `alloc` feature.
pub type OrderIter<'a> = crate::OrderIter<'a, Vec<u32>>;
