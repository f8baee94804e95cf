//! The sorters of fixed capacity.

use core::cmp::Ordering;

use super::buffers::Buffers;
use super::compare::Keys;
use super::heap;
use super::limit::Limit;
use super::merge::{self, Cursors};
use super::methods::impl_sorter;
use super::order::Order;
use super::sorter::{Sealed, Sorter};
use crate::plan::{Plan, Tables};
use crate::storage::require_fixed_capacity;
use crate::{Error, TrySortError};

/// The faster of the two sorters, for plans of up to `N` vertices. It merges the sorted runs that the plan has found in
/// the graph.
///
/// On a plan from [`Planner`](crate::Planner) it makes close to `log2 e(G)` comparisons. Here `e(G)` is the number of
/// orders that the graph allows, so no sort can guarantee fewer than `log2 e(G)`. That this sorter comes close is
/// measured, not proved. The worst case is O(n log n) time. The sorter takes `4 * N` bytes, plus a small constant.
///
/// [The manual](crate::manual::plans) explains plans, and how to choose a sorter.
///
/// ```
/// use unitopsort::{Graph, MergeSorter, Plan};
///
/// // Two rows of three items. Each row and each column is sorted.
/// let plan = Plan::<6>::from_graph(&Graph::grid(2, 3))?;
/// let items = [1, 4, 6, 2, 5, 9];
/// let mut sorter = MergeSorter::<6>::new();
///
/// // A sort returns the indices of the items, in order.
/// assert!(sorter.sort(&plan, &items)?.iter().eq([0, 3, 1, 4, 2, 5]));
/// assert!(sorter.smallest(&plan, &items, 2)?.iter().eq([0, 3]));
/// assert!(sorter.largest(&plan, &items, 2)?.iter().eq([5, 2]));
///
/// // A key function gets an item, but a comparator gets two indices.
/// assert_eq!(sorter.sort_by_key(&plan, &items, |item| item * 10)?.get(1), Some(3));
/// assert_eq!(sorter.sort_by(&plan, |a, b| items[a].cmp(&items[b]))?.get(1), Some(3));
/// assert!(sorter.try_sort_by(&plan, |_, _| Err("the bus timed out")).is_err());
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub struct MergeSorter<const N: usize> {
    state: Cursors,
    buffers: Buffers<[u16; N]>,
}

impl<const N: usize> MergeSorter<N> {
    /// Creates a sorter in O(N). It is all zeroes, so a `static` one lies in `.bss`. `N` must be at most 65,535.
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                state: Cursors::ZERO,
                buffers: Buffers::ZERO,
            }
        }
    }

    #[inline]
    fn make_room<const P: usize>(&mut self, plan: &Plan<P>) -> Result<(), Error> {
        check_capacity(plan.len(), N)
    }
}

impl_sorter!(impl[const N: usize,] MergeSorter<N>, "MergeSorter", merge, plan[const P: usize] Plan<P>, [u16], u16);

/// The paper's sorter, for plans of up to `N` vertices: it sorts through the unified heap.
///
/// It takes O(log e(G)) time and comparisons on every graph, where `e(G)` is the number of orders that the graph
/// allows. The paper proves that bound for its own algorithm. This sorter is tuned, and
/// [the manual](crate::manual::algorithm#why-the-bound-holds) argues that the bound still holds.
///
/// It is slower than [`MergeSorter`], and has the same methods. It takes `10 * N` bytes.
/// [The manual](crate::manual::plans) explains plans, and how to choose a sorter.
///
/// ```
/// use unitopsort::{Graph, HeapSorter, Plan};
///
/// let plan = Plan::<5>::from_graph(&Graph::jitter(5, 2))?;
/// let stamps = [11, 10, 12, 14, 13];
/// let mut sorter = HeapSorter::<5>::new();
/// assert!(sorter.sort(&plan, &stamps)?.iter().eq([1, 0, 2, 4, 3]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub struct HeapSorter<const N: usize> {
    state: [[u16; 3]; N],
    buffers: Buffers<[u16; N]>,
}

impl<const N: usize> HeapSorter<N> {
    /// Creates a sorter in O(N). It is all zeroes, so a `static` one lies in `.bss`. `N` must be at most 65,535.
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                state: [[0; 3]; N],
                buffers: Buffers::ZERO,
            }
        }
    }

    #[inline]
    fn make_room<const P: usize>(&mut self, plan: &Plan<P>) -> Result<(), Error> {
        check_capacity(plan.len(), N)
    }
}

impl_sorter!(impl[const N: usize,] HeapSorter<N>, "HeapSorter", heap, plan[const P: usize] Plan<P>, [u16], u16);

#[inline]
fn check_capacity(vertices: usize, capacity: usize) -> Result<(), Error> {
    if vertices <= capacity {
        Ok(())
    } else {
        Err(Error::PlanTooLarge { vertices, capacity })
    }
}
