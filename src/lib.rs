//! Sort items whose order is partly known, in few cycles or in close to the fewest comparisons possible.
//!
//! What you know is a directed acyclic graph `G`, in which an edge says that one item is no greater than another. If
//! `G` allows `e(G)` orders, no sort can average fewer than `log2 e(G)` comparisons. In the costs given here, `n` counts
//! the vertices and `m` the edges.
//!
//! ```
//! use unitopsort::{Graph, MergeSorter, Plan, static_plan, static_sorter};
//!
//! // Cheap keys: sort the array itself. It holds two runs that are each in order.
//! static_sorter! { struct Streams = Graph::runs(&[2, 2]); }
//! let mut items = [10, 50, 20, 30];
//! Streams::sort(&mut items);
//! assert_eq!(items, [10, 20, 30, 50]);
//!
//! // Expensive keys: plan once, and get an order. Item 0 is the least, and item 1 is no greater than item 3.
//! static_plan! { static PLAN: Plan<4> = Plan::from_edges(4, &[(0, 1), (0, 2), (1, 3)]); }
//! let mut sorter = MergeSorter::<4>::new();
//! let order = sorter.sort(&PLAN, &["ant", "bee", "dog", "cat"])?;
//! assert!(order.iter().eq([0, 1, 3, 2]));
//! # Ok::<(), unitopsort::Error>(())
//! ```
//!
//! # The layers
//!
//! Everything starts from a [`Graph`]: a shape, or the edges of a [`Csr`]. [`Planner::bounds`] says how much it saves.
//!
//! | you have | use |
//! |---|---|
//! | A slice of keys that compare in a few cycles | [`static_sorter!`] or [`slice::Unsorted`]; the functions of [`mod@slice`] if the sizes vary |
//! | Items that arrive one at a time | [`stream`]: a running median, a merge, or a reorder buffer |
//! | More expensive comparisons, or items that must not move | A [`Plan`], from [`static_plan!`] or a [`Planner`]; then [`MergeSorter`], which gives an [`Order`] |
//! | A new graph for each sort | The same, with the plan from a [`QuickPlanner`] |
//! | Comparisons that are a measurement, or a person's answer | [`Inquiry`] |
//! | The need for O(log e(G)) on every graph | A [`Plan`] and [`HeapSorter`]. The paper proves that bound for its own heap; for this tuned one it is argued. |
//!
//! [`UnifiedHeap`], on which `HeapSorter` runs, is also a priority queue in its own right.
//!
//! # Guarantees
//!
//! - Nothing panics. Bad input is an [`Error`], and leaves your data as it was.
//! - If the keys contradict the graph, or the comparator is no total order, a sort still ends with some permutation.
//!   [`Graph::check`] names a broken edge.
//! - Equal keys never reverse an edge, and on the shapes they stay in slice order. Only `sort_unstable` may
//!   reorder them.
//! - After a comparator fails or panics, the sorter or heap is fit for use, and no item is lost.
//! - Stack use grows no faster than log n. There are no atomics, and only `Planner::bounds` uses floating point.
//!
//! # Features
//!
//! - `alloc`: the `growable` module, with plans, sorters, heaps and inquiries of no fixed capacity, and
//!   [`stream::merge()`] of a `Vec`. Nothing else allocates.
//! - `defmt`: `defmt::Format` on the public types.
//!
//! The crate implements Daniel Rutschmann's paper *Sorting under Partial Information with Optimal Preprocessing Time
//! via Unified Bound Heaps* (arXiv:2604.12653, 2026). The [`manual`] says how to choose, and how it all works.

#![no_std]
#![cfg_attr(all(test, target_os = "none"), no_main)]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(all(test, not(target_os = "none")))]
extern crate std;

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
pub use plan::{Bounds, Plan, Planner, QuickPlanner};
pub use slice::StaticSorter;
pub use sort::{HeapSorter, MergeSorter, Order, OrderBuffer, OrderIter, Sorter};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
