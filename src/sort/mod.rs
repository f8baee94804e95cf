//! The sorters, and the order that they return.

mod count;
mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod heap_sort;
mod interface;
mod judge;
mod kernel;
mod keys;
mod merge;
mod merge_sort;
mod order;
mod order_iter;
mod search;
mod steps;

pub use fixed::{HeapSorter, MergeSorter};
pub use order::Order;
pub use order_iter::OrderIter;
