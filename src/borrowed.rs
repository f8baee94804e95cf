//! Plans, planners and sorters that work in your buffers, at sizes that are known only at run time.
//!
//! They work like the types of the same names at the crate's root, and hold up to 2³¹ − 1 vertices. Each has a `const`
//! function `workspace_len`, which says how many words it needs, and `new`, which borrows them. If a graph does not fit,
//! planning returns [`Error::WorkspaceTooShort`](crate::Error::WorkspaceTooShort), and sorting returns
//! [`Error::PlanTooLarge`](crate::Error::PlanTooLarge).
//!
//! ```
//! use unitopsort::borrowed::{MergeSorter, Plan, QuickPlanner};
//!
//! let (vertices, edges) = (4, [(2, 0), (2, 1), (1, 3)]);
//! let mut memory = [0; 64];
//! let (kept, scratch) = memory.split_at_mut(Plan::workspace_len(vertices));
//!
//! let mut plan = Plan::new(kept);
//! QuickPlanner::new(scratch).plan_edges_into(vertices, &edges, &mut plan)?;
//!
//! // The planner has finished, so the sorter can take the same words.
//! let mut sorter = MergeSorter::new(scratch);
//! assert!(sorter.sort(&plan, &[70, 20, 10, 50])?.iter().eq([2, 1, 3, 0]));
//! assert!(sorter.sort(&plan, &[15, 20, 10, 50])?.iter().eq([2, 0, 1, 3]));
//! # Ok::<(), unitopsort::Error>(())
//! ```

use crate::sort::{Heap, Merge};
use crate::{PlanInner, PlannerInner, SorterInner};

/// A [`Plan`](crate::Plan) in borrowed words. [`PlanInner`] has the methods.
pub type Plan<'a> = PlanInner<&'a mut [u32]>;

/// A [`Planner`](crate::Planner) in borrowed words. [`PlannerInner`] has the methods.
pub type Planner<'a> = PlannerInner<&'a mut [u32], false>;

/// A [`QuickPlanner`](crate::QuickPlanner) in borrowed words. [`PlannerInner`] has the methods.
pub type QuickPlanner<'a> = PlannerInner<&'a mut [u32], true>;

/// A [`MergeSorter`](crate::MergeSorter) in borrowed words. It returns an `Order<'_, [u32]>`, and [`SorterInner`] has
/// the methods.
pub type MergeSorter<'a> = SorterInner<Merge, &'a mut [u32]>;

/// A [`HeapSorter`](crate::HeapSorter) in borrowed words. It returns an `Order<'_, [u32]>`, and [`SorterInner`] has the
/// methods.
pub type HeapSorter<'a> = SorterInner<Heap<&'a mut [u32]>, &'a mut [u32]>;
