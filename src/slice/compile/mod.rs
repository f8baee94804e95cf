//! What the compiler works out for a `static_sorter!`: a constant graph goes in, and constants come out that say which
//! method to link. Nothing here runs on the target.

mod choice;
mod cost;
mod layout;
mod rows;
mod selection;

pub use choice::Constants;
pub(super) use choice::*;
pub(super) use layout::check_rank;
pub use layout::{Layout, edge_count, edge_table, vertex_count};
pub use rows::Rows;
pub(super) use selection::{LowerMedian, Median, Middle, Nth, Rank, Selection};
