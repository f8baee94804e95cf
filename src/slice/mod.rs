//! Sorts a slice in place, or finds its median, in few cycles. Use this module if the keys are cheap to compare.
//!
//! - If the sizes are constants, declare a sorter with [`static_sorter!`](crate::static_sorter). If you also know
//!   nothing about the order, use [`Unsorted`].
//! - If the sizes are known only at run time, call [`sort`], [`sort_checked`] or [`select_nth`].
//!
//! No call needs a plan, and the items must be `Copy`. The manual has pages on [sorting](crate::manual::slices) and on
//! [medians](crate::manual::medians).
//!
//! Every call is right for any keys, and the graph only makes it quick. A [trusted](crate::Graph::trusted) graph gives
//! up that check. If the comparator is not a total order, the result is unspecified. Nothing here panics, and no item is
//! lost even if the comparator panics.

// A static sorter estimates the Cortex-M3 cycles of each method from the graph, at compile time, and takes the fastest
// that fits its flash budget. *Straight-line* code is fully unrolled, and has no loop over the items.
//
//   network                    only for `sort_unstable` and selections
//   straight-line insertion    each item has code for exactly as many steps as the graph lets it move
//   straight-line merge        a few items into a short run, so that no step tests for the end of the run
//   insertion loop             for jitter
//   merges                     of runs, rows or sorted blocks, in a tree that is balanced by length
//
// A list of edges is sorted like a shape, after a table has permuted the items so that its paths become runs.
//
// The modules, from the public calls down. Each line imports only from the lines below it.
//
//   macros, unsorted, middle_pair      the calls for constant sizes
//   sorter                             the trait `StaticSorter`
//   fixed | runtime                    what a call runs, for constant sizes and for sizes at run time
//   compile                            the layout of edges and the choice of method, at compile time
//   network                            building sorting networks, and running them
//   stable, fallback, select           sorting and selection by loops, at any size
//   check                              whether the keys agree with a graph
//   method, candidates, shape          shapes, and the loops that suit each
//   kernel                             the loops that move items
//   comparator, handle, unroll         small tools

mod candidates;
mod check;
mod comparator;
mod compile;
mod fallback;
mod fixed;
mod handle;
mod kernel;
mod macros;
mod method;
mod middle_pair;
mod network;
mod runtime;
mod select;
mod shape;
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

/// The items that the macros' expansions use. They are not part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use super::compile::{Layout, Rows, Sealed, edge_count, edge_table, vertex_count};
}
