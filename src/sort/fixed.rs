//! The sorters of fixed capacity.

use core::cmp::Ordering;

use super::buffers::Buffers;
use super::compare::Keys;
use super::count::Count;
use super::heap;
use super::merge::{self, Cursors};
use super::methods::impl_sorter;
use super::order::Order;
use super::sorter::{Sealed, Sorter};
use crate::heap::slots::FixedSlots;
use crate::plan::{Plan, Tables};
use crate::storage::require_fixed_capacity;
use crate::{Error, TrySortError};

/// The fast sorter, for plans of up to `N` vertices: it covers the graph with sorted paths, and merges them.
///
/// On a [`Planner`](crate::Planner)'s plan it makes close to `log2 e(G)` comparisons, the least possible. That is
/// measured, not proved; the worst case is O(n log n) time.
/// It takes 4 bytes for each of `N`, plus a small constant.
///
/// ```
/// use unitopsort::{Graph, MergeSorter, Plan};
///
/// let plan = Plan::<6>::from_graph(&Graph::grid(2, 3))?;
/// let window = [1, 4, 6, 2, 5, 9];
/// let mut sorter = MergeSorter::<6>::new();
/// assert!(sorter.sort(&plan, &window)?.iter().eq([0, 3, 1, 4, 2, 5]));
/// assert!(sorter.smallest(&plan, &window, 2)?.iter().eq([0, 3]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub struct MergeSorter<const N: usize> {
    state: Cursors,
    buffers: Buffers<[u16; N]>,
}

impl<const N: usize> MergeSorter<N> {
    /// A sorter. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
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
/// It takes O(log e(G)) time and comparisons on every graph: the paper proves that for its own heap, and
/// [the manual](crate::manual::heap) argues that this one's tuning keeps it. It takes more instructions than
/// [`MergeSorter`]. It takes 10 bytes for each of `N`, plus a small constant.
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
    state: FixedSlots<N>,
    buffers: Buffers<[u16; N]>,
}

impl<const N: usize> HeapSorter<N> {
    /// A sorter. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                state: FixedSlots::new(),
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
