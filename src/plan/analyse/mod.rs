//! What the graph says about the order.
//!
//! In: a graph. Out: a cycle, or else a [`Lineup`] (a topological order, cut into parts that sort alone) and a long
//! path. Then for one part at a time: an order that is close to the likely sorted one, and the paper's reduction.
//!
//! | file | finds |
//! |---|---|
//! | `topology` | A topological order by depth |
//! | `cuts` | The series parts |
//! | `reduction` | The path, and the windows on it |
//! | `reach` | The longest path from each vertex of a part |
//! | `components` | The connected components of a part |
//! | `expected` | The likely order within a part |
//!
//! `edges` holds any graph's edges in one form, `lineup` names the columns that hold the results, and `subgraph` shows
//! one part as a graph of its own.

mod components;
mod cuts;
mod depths;
mod edges;
pub(super) mod expected;
mod lineup;
pub(super) mod reach;
pub(super) mod reduction;
mod subgraph;

pub(super) use edges::{Edges, for_each_successor};
pub(super) use lineup::Lineup;
pub(super) use subgraph::{Subgraph, for_each_inside};
