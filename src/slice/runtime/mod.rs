//! The shapes with sizes that are known only at run time.
//!
//! Each function is inlined as far as the choice of shape, so that a caller who names the shape links no other.

mod select;
mod sort;

pub use select::{select_nth, select_nth_by, select_nth_by_key};
pub use sort::{sort, sort_by, sort_by_key, sort_checked, sort_checked_by, sort_checked_by_key};
