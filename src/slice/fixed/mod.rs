//! Runs the methods that the compiler chose for a static sorter. Every test of a constant is settled before code is
//! made, so only the chosen method is linked.

mod select;
mod sort;

pub(super) use select::{middle_pair, select};
pub(super) use sort::{sort, sort_checked, sort_unstable, sort_with};
