//! The records of the firmware `sorts`, `queue` and `types`.

use serde::{Deserialize, Serialize};

use crate::harness::Sorter;

/// What the firmware `sorts` measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Cycles and comparisons, summed over the sets of keys.
    Cycles,
    /// Instructions and comparisons, summed over the sets of keys.
    Instructions,
    /// The peak bytes of stack.
    Stack,
}

impl Task {
    /// Every task, so that `ALL[task as usize] == task`.
    pub const ALL: [Self; 3] = [Self::Cycles, Self::Instructions, Self::Stack];
}

/// The step whose cost the firmware `sorts` reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Step {
    /// Validating the graph and planning it, once.
    Planning,
    /// A sort and a read of its result.
    Sorting(Sorter),
    /// The same, in comparisons.
    Comparing(Sorter),
}

/// What one workload cost one queue.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct QueueCosts {
    /// Cycles in all.
    pub cycles: u64,
    /// Cycles of the pushes before the first pop.
    pub filling: u64,
    /// Comparisons in all.
    pub comparisons: u64,
    /// Cycles of the slowest push.
    pub worst_push: u64,
    /// Cycles of the slowest pop.
    pub worst_pop: u64,
}

/// Something that takes flash, RAM or stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each is named after what it is")]
pub enum Component {
    MergeSorter,
    HeapSorter,
    Plan,
    Planner,
    QuickPlanner,
    UnifiedHeap,
    SortUnstable,
    IndexSort,
    BinaryHeap,
}

/// The `size_of` a type.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct TypeSize {
    /// The type.
    pub component: Component,
    /// Its `N`.
    pub capacity: usize,
    /// Its size.
    pub bytes: usize,
}

impl TypeSize {
    /// A small capacity, and two large ones whose difference gives the bytes per item.
    pub const CAPACITIES: [usize; 3] = [8, 1024, 2048];
}
