//! The sorters of fixed capacity.

use core::cmp::Ordering;

use super::buffers::Buffers;
use super::compare::Keys;
use super::count::Count;
use super::forward::forward_to_sorter;
use super::heap;
use super::merge::{self, Cursors};
use super::order::Order;
use super::sorter::{Engine, Sorter};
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
    cursors: Cursors,
    buffers: Buffers<[u16; N]>,
}

impl<const N: usize> MergeSorter<N> {
    /// A sorter. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                cursors: Cursors::ZERO,
                buffers: Buffers::ZERO,
            }
        }
    }
}

impl<const N: usize, const P: usize> Engine<Plan<P>, [u16]> for MergeSorter<N> {
    #[inline(always)]
    fn vertex_count(plan: &Plan<P>) -> usize {
        plan.len()
    }

    #[inline(always)]
    fn tables(plan: &Plan<P>) -> Option<Tables<'_, u16>> {
        plan.tables()
    }

    #[inline(always)]
    fn buffers(&mut self) -> Buffers<&mut [u16]> {
        self.buffers.lend()
    }

    #[inline]
    fn prepare(&mut self, plan: &Plan<P>) -> Result<(), Error> {
        check_capacity(plan.len(), N)
    }

    #[inline(always)]
    fn run(&mut self, plan: Tables<'_, u16>, count: impl Count, keys: impl Keys) -> Option<usize> {
        merge::sort(plan, &mut self.cursors, self.buffers.lend(), count, keys)
    }

    #[inline(always)]
    fn run_from(
        &mut self,
        plan: Tables<'_, u16>,
        first_rank: usize,
        keys: impl Keys,
    ) -> Option<usize> {
        merge::sort_from(
            plan,
            &mut self.cursors,
            self.buffers.lend(),
            first_rank,
            keys,
        )
    }
}

forward_to_sorter!(impl[const N: usize,] MergeSorter<N>, "MergeSorter", plan[const P: usize] Plan<P>, [u16]);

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
    heap: FixedSlots<N>,
    buffers: Buffers<[u16; N]>,
}

impl<const N: usize> HeapSorter<N> {
    /// A sorter. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                heap: FixedSlots::new(),
                buffers: Buffers::ZERO,
            }
        }
    }
}

impl<const N: usize, const P: usize> Engine<Plan<P>, [u16]> for HeapSorter<N> {
    #[inline(always)]
    fn vertex_count(plan: &Plan<P>) -> usize {
        plan.len()
    }

    #[inline(always)]
    fn tables(plan: &Plan<P>) -> Option<Tables<'_, u16>> {
        plan.tables()
    }

    #[inline(always)]
    fn buffers(&mut self) -> Buffers<&mut [u16]> {
        self.buffers.lend()
    }

    #[inline]
    fn prepare(&mut self, plan: &Plan<P>) -> Result<(), Error> {
        check_capacity(plan.len(), N)
    }

    #[inline(always)]
    fn run(&mut self, plan: Tables<'_, u16>, count: impl Count, keys: impl Keys) -> Option<usize> {
        heap::sort(plan, &mut self.heap, self.buffers.lend(), count, keys)
    }
}

forward_to_sorter!(impl[const N: usize,] HeapSorter<N>, "HeapSorter", plan[const P: usize] Plan<P>, [u16]);

#[inline]
fn check_capacity(vertices: usize, capacity: usize) -> Result<(), Error> {
    if vertices <= capacity {
        Ok(())
    } else {
        Err(Error::PlanTooLarge { vertices, capacity })
    }
}
