//! The sorters of fixed capacity.

use core::cmp::Ordering;

use super::count::{All, Count};
use super::interface::sorter_interface;
use super::keys::{Items, Keys, Numbers};
use super::steps::Cursors;
use super::{Order, heap_sort, merge_sort};
use crate::heap::slots::FixedSlots;
use crate::plan::{Plan, Tables};
use crate::storage::require_fixed_capacity;
use crate::{Error, TrySortError};

/// The fast sorter, for plans of up to `N` vertices: it covers the graph with sorted paths, and merges them.
///
/// It makes close to `log2 e(G)` comparisons, the least possible. That is measured, not proved; the worst case is
/// O(n log n) time. It takes 4 bytes for each of `N`, plus a small constant.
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
    buffers: [[u16; N]; 2],
}

impl<const N: usize> MergeSorter<N> {
    /// A sorter. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                cursors: Cursors::ZERO,
                buffers: [[0; N]; 2],
            }
        }
    }

    #[inline]
    fn prepare<const P: usize>(&mut self, plan: &Plan<P>) -> Result<(), Error> {
        check_capacity(plan.len(), N)
    }

    #[inline(always)]
    fn run(&mut self, plan: Tables<'_, u16>, count: impl Count, keys: impl Keys) -> Option<usize> {
        let [main, spare] = &mut self.buffers;
        merge_sort::sort(plan, &mut self.cursors, [main, spare], count, keys)
    }
}

sorter_interface!(impl[const N: usize] MergeSorter<N>, "MergeSorter", plan[const P: usize] Plan<P>, [u16]);

/// The paper's sorter, for plans of up to `N` vertices: it sorts through the unified heap.
///
/// It takes O(log e(G)) time and comparisons on every graph, which is proved, but its constants are larger than
/// [`MergeSorter`]'s. It takes 10 bytes for each of `N`, plus a small constant.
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
    buffers: [[u16; N]; 2],
}

impl<const N: usize> HeapSorter<N> {
    /// A sorter. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                heap: FixedSlots::new(),
                buffers: [[0; N]; 2],
            }
        }
    }

    #[inline]
    fn prepare<const P: usize>(&mut self, plan: &Plan<P>) -> Result<(), Error> {
        check_capacity(plan.len(), N)
    }

    #[inline(always)]
    fn run(&mut self, plan: Tables<'_, u16>, count: impl Count, keys: impl Keys) -> Option<usize> {
        let [main, spare] = &mut self.buffers;
        heap_sort::sort(plan, &mut self.heap, [main, spare], count, keys)
    }
}

sorter_interface!(impl[const N: usize] HeapSorter<N>, "HeapSorter", plan[const P: usize] Plan<P>, [u16]);

#[inline]
fn check_capacity(vertices: usize, capacity: usize) -> Result<(), Error> {
    if vertices <= capacity {
        Ok(())
    } else {
        Err(Error::PlanTooLarge { vertices, capacity })
    }
}
