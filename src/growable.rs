//! Plans, planners, sorters, a heap and an inquiry that have no fixed capacity. Requires the `alloc` feature.
//!
//! They work like the types of the same names at the crate's root, and use 32-bit indices.
//!
//! If an allocation fails, a call returns [`Error::OutOfMemory`], and does not abort. The
//! exceptions are the traits that cannot return an error: `Clone`, and the heap's `Extend`, `FromIterator` and `From<Vec>`.

use alloc::vec::Vec;
use core::cmp::Ordering;

pub use crate::heap::growable::UnifiedHeap;
pub use crate::inquiry::growable::Inquiry;
use crate::sort::{Heap, Merge};
use crate::{Error, PlanInner, PlannerInner, SorterInner};

/// Like [`crate::sort_with_edges`], but allocates its workspace. Requires the `alloc` feature.
///
/// ```
/// let mut items = ["dog", "bee", "ant", "cat"];
/// unitopsort::growable::sort_with_edges(&mut items, &[(2, 0), (2, 1), (1, 3)])?;
/// assert_eq!(items, ["ant", "bee", "cat", "dog"]);
/// # Ok::<(), unitopsort::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`crate::sort_with_edges`], or [`Error::OutOfMemory`].
pub fn sort_with_edges<T: Ord>(items: &mut [T], edges: &[(u32, u32)]) -> Result<(), Error> {
    sort_with_edges_by(items, edges, T::cmp)
}

/// Like [`sort_with_edges`], but compares a key of each item. Requires the `alloc` feature.
///
/// # Errors
///
/// Those of [`sort_with_edges`].
pub fn sort_with_edges_by_key<T, K: Ord>(
    items: &mut [T],
    edges: &[(u32, u32)],
    mut key: impl FnMut(&T) -> K,
) -> Result<(), Error> {
    sort_with_edges_by(items, edges, |a, b| key(a).cmp(&key(b)))
}

/// Like [`sort_with_edges`], with a comparator of two items. Requires the `alloc` feature.
///
/// # Errors
///
/// Those of [`sort_with_edges`].
pub fn sort_with_edges_by<T>(
    items: &mut [T],
    edges: &[(u32, u32)],
    compare: impl FnMut(&T, &T) -> Ordering,
) -> Result<(), Error> {
    crate::graph::check_sizes(items.len(), edges.len())?;
    let mut workspace = Vec::new();
    crate::storage::try_grow(
        &mut workspace,
        crate::workspace_len(items.len(), edges.len()),
        0,
    )?;
    crate::sort_with_edges_by(items, edges, &mut workspace, compare)
}

/// A [`Plan`](crate::Plan) of up to 2³¹ − 1 vertices, which takes 20 bytes for each. [`PlanInner`] has the methods.
/// Requires the `alloc` feature.
///
/// ```
/// use unitopsort::growable::{MergeSorter, Plan};
///
/// let plan = Plan::from_edges(4, &[(0, 1), (0, 2), (2, 3)])?;
/// assert!(MergeSorter::new().sort(&plan, &[1, 8, 3, 5])?.iter().eq([0, 2, 3, 1]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub type Plan = PlanInner<Vec<u32>>;

/// A [`Planner`](crate::Planner) that grows to fit the largest graph that it has planned. [`PlannerInner`] has the
/// methods. Requires the `alloc` feature.
pub type Planner = PlannerInner<Vec<u32>, false>;

/// A [`QuickPlanner`](crate::QuickPlanner) that grows to fit the largest graph that it has planned. [`PlannerInner`]
/// has the methods. Requires the `alloc` feature.
pub type QuickPlanner = PlannerInner<Vec<u32>, true>;

/// A [`MergeSorter`](crate::MergeSorter) that allocates when a plan needs more memory than it has, at most 8 bytes per
/// vertex. [`SorterInner`] has the methods. Requires the `alloc` feature.
pub type MergeSorter = SorterInner<Merge, Vec<u32>>;

/// A [`HeapSorter`](crate::HeapSorter) that allocates when a plan needs more memory than it has, at most 20 bytes per
/// vertex. [`SorterInner`] has the methods. Requires the `alloc` feature.
pub type HeapSorter = SorterInner<Heap<Vec<u32>>, Vec<u32>>;

/// The [`crate::Order`] that a growable sorter returns. Requires the `alloc` feature.
pub type Order<'a> = crate::Order<'a, Vec<u32>>;

/// The iterator of a growable sorter's [`Order`]. Requires the `alloc` feature.
pub type OrderIter<'a> = crate::OrderIter<'a, Vec<u32>>;
