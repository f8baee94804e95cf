//! The compile-time part of a static sorter. From a constant graph, it computes the constants that select which method
//! is linked. Nothing here runs on the target.

mod cost;
mod layout;
mod rows;
mod select;
mod sort;

pub(super) use layout::check_rank;
pub use layout::{Layout, edge_count, edge_table, vertex_count};
pub use rows::Rows;
pub(super) use select::{BothMedians, LowerMedian, Median, Nth, Rank, SelectStrategy};
pub use sort::Sealed;
pub(super) use sort::{BufferLen, SortStrategy};
