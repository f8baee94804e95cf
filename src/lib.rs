//! A sort for data whose order you partly know. You state what you know, and the crate spends work only on the rest.
//!
//! ```
//! use unitopsort::{Graph, sort_with_edges, static_sorter, workspace_len};
//!
//! // Expensive keys, and any known pairs: item 0 is the smallest, and item 1 is no greater than item 3.
//! let mut names = ["ant", "bee", "dog", "cat"];
//! sort_with_edges(&mut names, &[(0, 1), (0, 2), (1, 3)], &mut [0; workspace_len(4, 3)])?;
//! assert_eq!(names, ["ant", "bee", "cat", "dog"]);
//!
//! // Cheap keys, in two runs that are each in order.
//! static_sorter! { struct TwoRuns = Graph::runs(&[2, 2]); }
//! let mut items = [10, 50, 20, 30];
//! TwoRuns::sort(&mut items);
//! assert_eq!(items, [10, 20, 30, 50]);
//! # Ok::<(), unitopsort::Error>(())
//! ```
//!
//! # Terms
//!
//! What you know is a [`Graph`], written `G`. Each item is a vertex, and an edge says that one item is no greater than
//! another. A *shape* is one of the five common graphs that need no list of edges, such as [`Graph::runs`].
//!
//! In the costs given here, `n` is the number of vertices, `m` is the number of edges, and `e(G)` is the number of
//! orders that `G` allows. No sort can average fewer than `log2 e(G)` comparisons.
//!
//! # The layers
//!
//! ```text
//! edges -----> sort_with_edges -------------------------------------------> a sorted slice, or the wrong edge
//!
//!         +--> static_sorter!, slice::sort ------------------------------> a sorted slice, or its median
//!         |
//! Graph --+--> static_plan!, Planner, --> Plan --> MergeSorter, ---------> an Order of indices
//!         |    QuickPlanner                        HeapSorter
//!         |
//!         +--> Inquiry --------------------------------------------------> one pair to compare at a time
//!
//! stream::Window, stream::merge, stream::Reorder ------------------------> items in order, as they arrive
//! ```
//!
//! - [`sort_with_edges`] plans, sorts and checks in one call.
//! - [`static_sorter!`] and the module [`mod@slice`] move items with cheap keys into order, in few cycles.
//! - [`static_plan!`], [`Planner`] and [`QuickPlanner`] write a [`Plan`]. [`MergeSorter`] and [`HeapSorter`] follow it,
//!   make few comparisons, and return an [`Order`]. The module [`borrowed`] has the same types for sizes at run time.
//! - [`UnifiedHeap`] is the paper's heap, as a priority queue.
//! - [`Inquiry`] makes the fewest comparisons of these, and spends many cycles to choose each one.
//! - The module [`stream`] has a running median, merges and a reorder buffer. These need no `Graph`.
//!
//! The [`manual`] has a page on each.
//!
//! # Guarantees
//!
//! - Nothing panics. Bad input gives an [`Error`], and leaves your data as it was.
//! - The sorts and selections of slices are right for any keys, unless the graph is [trusted](Graph::trusted). Plans and
//!   [`Inquiry`] take the edges as given, and [one line](manual::plans#the-edges-are-taken-as-given) checks an [`Order`].
//! - If such an edge is wrong, or the comparator is not a total order, a sort still ends, with every item in an
//!   unspecified order.
//! - Equal keys never reverse an edge. On a shape that is not [reversed](Graph::reversed), they stay in slice order.
//!   The exceptions are `sort_unstable` and [`Inquiry`]: see [equal keys](manual::choosing#equal-keys).
//! - After a comparator fails or panics, no item is lost, and you can use the sorter or the heap again.
//! - Stack use grows no faster than log n, apart from the values that you put there. At run time, [`Plan::from_graph`]
//!   and [`Plan::from_edges`] put a whole planner there.
//! - There are no atomics, and only [`Planner::bounds`] uses floating point, unless your keys do.
//!
//! # Features
//!
//! - `alloc` adds the module `growable`, whose plans, sorters, heaps and inquiries have no fixed capacity. It also lets
//!   [`stream::merge()`] take a `Vec`. Nothing else allocates.
//! - `defmt` implements `defmt::Format` for the public types.
//!
//! The crate implements Daniel Rutschmann's paper *Sorting under Partial Information with Optimal Preprocessing Time
//! via Unified Bound Heaps* (arXiv:2604.12653, 2026).

#![no_std]
#![cfg_attr(all(test, target_os = "none"), no_main)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(unsafe_code)]

#[cfg(target_pointer_width = "16")]
compile_error!("unitopsort needs a `usize` of at least 32 bits");

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(all(test, not(target_os = "none")))]
extern crate std;

pub mod borrowed;
mod error;
mod graph;
#[cfg(feature = "alloc")]
pub mod growable;
pub mod heap;
mod hint;
pub mod inquiry;
#[cfg(doc)]
pub mod manual;
mod message;
mod plan;
mod search;
pub mod slice;
mod sort;
mod storage;
pub mod stream;

pub use error::{Error, TrySortError};
pub use graph::{Csr, Graph};
pub use heap::UnifiedHeap;
pub use inquiry::Inquiry;
#[doc(hidden)]
pub use plan::refuse as __refuse;
pub use plan::{Bounds, Plan, PlanInner, Planner, PlannerInner, QuickPlanner};
pub use slice::StaticSorter;
pub use sort::{
    HeapSorter, MergeSorter, Order, OrderBuffer, OrderIter, Sorter, SorterInner, sort_with_edges,
    sort_with_edges_by, sort_with_edges_by_key, workspace_len,
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
