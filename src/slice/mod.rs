//! Sorts the slice itself, in the fewest cycles: for keys that are cheap to compare.
//!
//! If the sizes are constants, use [`static_sorter!`](crate::static_sorter), or [`Unsorted`] if nothing is known of the
//! order. The functions here take shapes whose sizes are known only at run time, and need no plan.
//! [The manual](crate::manual::slices) has more.
//!
//! Nothing here panics or loses an item, even if the keys break the shape's promise, or the comparator is no total
//! order or panics. A sort then leaves some permutation, and a selection returns one of the items.

// From the calls down. Each line imports only from those below it.
//
//   macros, unsorted, middle_pair      the calls for constant sizes
//   sorter                             the functions that they share
//   fixed | runtime                    what a call runs, for constant sizes and for others
//   compile                            what the compiler works out: the layout of edges, and the cheapest method
//   network                            making networks, and running them
//   check, stable, select              the methods for a shape of any size
//   method, candidates, known          what a shape says, and which loops suit it
//   kernel                             the loops that move items
//   comparator, handle, unroll         small tools

mod candidates;
mod check;
mod comparator;
mod compile;
mod fixed;
mod handle;
mod kernel;
mod known;
mod macros;
mod method;
mod middle_pair;
mod network;
mod runtime;
mod select;
mod sorter;
mod stable;
mod unroll;
mod unsorted;

pub use middle_pair::MiddlePair;
pub use runtime::{
    select_nth, select_nth_by, select_nth_by_key, sort, sort_by, sort_by_key, sort_checked,
    sort_checked_by, sort_checked_by_key,
};
pub use sorter::StaticSorter;
pub use unsorted::Unsorted;

/// What the macros expand to. No part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use super::compile::{Constants, Layout, Rows, edge_count, edge_table, vertex_count};
}
