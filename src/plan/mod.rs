//! Planning: all the work that needs only the graph, and no comparison. It turns a [`Graph`](crate::Graph) into a
//! [`Plan`] or into [`Bounds`]. [The manual](crate::manual::algorithm) explains the algorithm and defines its terms.
//!
//! | module | holds |
//! |---|---|
//! | `prepared`, `planner`, `memory` | The public types, and the words that they hold |
//! | `constant` | `static_plan!` |
//! | `build` | `Planner`'s algorithm, which runs `analyse` and then `schedule` |
//! | `scratch`, `direction` | `Planner`'s working memory, and its handling of reversed graphs |
//! | `quick` | `QuickPlanner`'s algorithm, which is much shorter |
//! | `format` | The format of a plan, which both planners write and both sorters read |
//! | `bounds` | `Planner::bounds`, which shares the start of `analyse` and makes no plan |
//!
//! All of `Planner` is `const`, so that it can run at compile time. That is why it uses `while` loops and macros in
//! place of iterators and closures.
//!
//! # One graph through every phase
//!
//! ```text
//!       +--> 1 --> 2 --> 3          0 is the smallest. 1, 2 and 3 are in order.
//!   0 --+    +---> 4                4 follows 1, and 5 follows only 0.
//!       +--> 5
//! ```
//!
//! | phase | finds |
//! |---|---|
//! | `graph::topology` | The depths 0, 1, 2, 3, 2, 1, and so the order 0, 1, 5, 2, 4, 3. |
//! | `analyse::cuts` | 0 precedes all the rest, so it is a part of its own. The other five are one part. |
//! | `analyse::reduction` | The path is 0, 1, 2, 3. Two to four of these can precede vertex 4, and one to four can precede vertex 5. Those ranges are their *windows*. |
//! | `analyse::expected` | Sorting by the middles of the windows gives the expected order 0, 1, 5, 2, 4, 3. |
//! | `schedule::ranks` | In that order the ranks are 0, 0, 1, 2, 3, 4: neighbours on the path share one. |
//! | `schedule::cover` | No edge joins 4 and 5, so each is a chain. The hints are the windows. |
//! | `schedule::merges` | Three steps: copy 0, merge 4 with 5, and search the rest of the path for each of those two. |
//! | `format` | The layout is 0, 1, 2, 3, 4, 5. The program is a word of header and one for each step. |
//!
//! A test in `tests.rs` checks the plan against this table.

mod analyse;
mod bounds;
mod build;
mod constant;
mod direction;
mod format;
mod memory;
mod planner;
mod prepared;
mod quick;
mod schedule;
mod scratch;
#[cfg(all(test, feature = "alloc", not(target_os = "none")))]
mod tests;

pub use bounds::Bounds;
pub use constant::refuse;
pub(crate) use format::{
    Action, Header, Hints, Mask, PLAN_WORDS, Part, Program, Record, Records, Source, Step, Tables,
    Ties, is_sparse,
};
pub(crate) use memory::Block;
pub use planner::{Planner, PlannerInner, QuickPlanner};
pub use prepared::{Plan, PlanInner};
pub(crate) use quick::{plan_in_workspace, words_to_plan};
