//! Sorting under partial information.

#![no_std]
#![cfg_attr(all(test, target_os = "none"), no_main)]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(all(test, not(target_os = "none")))]
extern crate std;

mod error;
mod graph;
#[cfg(feature = "alloc")]
pub mod growable;
pub mod heap;
mod plan;
mod sort;
mod storage;

pub use error::{Error, TrySortError};
pub use graph::{Csr, Graph};
pub use heap::UnifiedHeap;
pub use plan::{Bounds, Plan, Planner};
pub use sort::{HeapSorter, MergeSorter, Order, OrderIter};
