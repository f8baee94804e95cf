//! Runs the methods that were chosen for a static sorter at compile time. Each `if const` is resolved before code is
//! generated, so only the chosen method is linked.

mod check;
mod select;
mod sort;

pub(super) use select::{middle_pair, select};
pub(super) use sort::{sort, sort_checked, sort_unstable, sort_with};
