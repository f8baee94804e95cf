//! The public functions for shapes whose sizes are known only at run time.
//!
//! Each function is inlined up to the point where it branches on the kind of shape. So if the caller builds the graph
//! next to the call, the code for the other kinds is not linked.

mod select;
mod sort;

pub use select::{select_nth, select_nth_by, select_nth_by_key};
pub use sort::{sort, sort_by, sort_by_key, sort_checked, sort_checked_by, sort_checked_by_key};
