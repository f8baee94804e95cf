//! Everything that can be worked out from the graph alone, before any comparison. In: a [`Graph`](crate::Graph). Out: a
//! [`Plan`], or [`Bounds`].
//!
//! `build` runs the phases, `analyse` and then `schedule`, which write the plan through `format`. All of that is
//! `const`, hence the `while` loops, and works in the scratch memory that `columns` hands out. `direction` mirrors
//! the plan of a reversed graph. `fixed` and `growable` are the public types, and `constant` is `static_plan!`. `bounds`
//! shares the start of `analyse`, and makes no plan. `quick` is a second, much shorter way from a graph to the same format.
//! Both ways list a cycle with `cycle`.
//!
//! # One graph through every phase
//!
//! ```text
//!       +--> 1 --> 2 --> 3          0 is the least. 1, 2 and 3 are in order.
//!   0 --+    +---> 4                4 follows 1, and 5 follows only 0.
//!       +--> 5
//! ```
//!
//! | phase | finds |
//! |---|---|
//! | `analyse::topology` | The depths 0, 1, 2, 3, 2, 1, and so the order 0, 1, 5, 2, 4, 3. |
//! | `analyse::cuts` | 0 precedes all the rest, so it is a part of its own. The other five are one part. |
//! | `analyse::reduction` | The path is 0, 1, 2, 3. Vertex 4 can go after two to four of them and 5 after one to four: those are their *windows*. |
//! | `analyse::expected` | By the middles of the windows, the likely order is 0, 1, 5, 2, 4, 3. |
//! | `schedule::ranks` | In that order the ranks are 0, 0, 1, 2, 3, 4: neighbours on the path share one. |
//! | `schedule::cover` | No edge joins 4 and 5, so each is a chain. The hints are the windows. |
//! | `schedule::merges` | Three steps: copy 0; merge 4 with 5; search the rest of the path for each of those. |
//! | `format` | The layout is 0, 1, 2, 3, 4, 5. The program is a word of header and one for each step. |
//!
//! A test in `tests.rs` holds the plan to this table.

mod analyse;
mod bounds;
mod build;
mod columns;
mod constant;
mod direction;
mod fixed;
mod format;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod interface;
mod quick;
mod schedule;
#[cfg(all(test, feature = "alloc", not(target_os = "none")))]
mod tests;

pub use bounds::Bounds;
pub(crate) use constant::explain_graph;
pub use constant::refuse;
pub use fixed::{Plan, Planner, QuickPlanner};
pub(crate) use format::{
    Action, Hints, Mask, Part, Program, Record, Records, Source, Step, Tables, Ties, is_sparse,
};
