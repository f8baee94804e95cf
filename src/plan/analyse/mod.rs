//! The first phase of `Planner`: finds the structure of the graph.
//!
//! It first finds an [`OrderedGraph`]: a topological order that is cut into *series parts*. Every vertex of a series
//! part precedes every vertex of the next, so each part can be sorted alone. It then finds a long path. For one part at
//! a time, it also finds the paper's reduction, and the *expected order*, which is a guess at the sorted order.
//!
//! | file | finds |
//! |---|---|
//! | `depths` | The place and depth of each vertex in the topological order |
//! | `cuts` | The series parts |
//! | `reduction` | The path, and the windows on it |
//! | `reach` | The longest path from each vertex of a part |
//! | `components` | The connected components of a part |
//! | `expected` | The expected order within a part |
//!
//! `edges` holds the edges of any graph in one form, `ordered` holds the results, and `subgraph` presents one part as a
//! graph of its own.

mod components;
mod cuts;
mod depths;
mod edges;
pub(super) mod expected;
mod ordered;
pub(super) mod reach;
pub(super) mod reduction;
mod subgraph;

pub(super) use edges::{Edges, for_each_successor};
pub(super) use ordered::OrderedGraph;
pub(super) use subgraph::{Subgraph, for_each_inside};
