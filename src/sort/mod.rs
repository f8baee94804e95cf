//! The sorters, and the order that they return.

mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod interface;
mod keys;
mod merge_sort;
mod order;
mod order_iter;

pub use fixed::{HeapSorter, MergeSorter};
pub use order::Order;
pub use order_iter::OrderIter;
