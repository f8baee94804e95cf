//! The two sorters. In: a plan, and the caller's keys. Out: an [`Order`]. Nothing here looks at the graph.
//!
//! | module | holds |
//! |---|---|
//! | `fixed`, `growable` | The four public types, which are only memory |
//! | `sorter` | Their methods, written once; `forward` makes them inherent |
//! | `merge`, `heap` | The two algorithms. The second ends with the first's search |
//! | `compare` | Which of two vertices comes first |
//! | `order` | The result |

mod buffers;
mod compare;
mod count;
mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod heap;
mod merge;
mod methods;
mod order;
mod sorter;

pub use buffers::OrderBuffer;
pub use fixed::{HeapSorter, MergeSorter};
pub use order::{Order, OrderIter};
pub use sorter::Sorter;
