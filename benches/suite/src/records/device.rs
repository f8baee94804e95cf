//! The records of the firmware `sorts`, `queue` and `types`.

use serde::{Deserialize, Serialize};

use crate::trial::Sorter;

/// What the firmware `sorts` is to measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Cycles, instructions and comparisons, summed over the sets of keys.
    Count,
    /// The most bytes of stack.
    Stack,
    /// As `Count`, and the cycles of `Order::permute`.
    Permute,
}

impl Task {
    /// Each task, at the index that its cast gives.
    pub const ALL: [Self; 3] = [Self::Count, Self::Stack, Self::Permute];
}

/// What a number from the firmware `sorts` is the cost of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Step {
    /// Validating the graph and planning it, once.
    Planning,
    /// A sort and a read of its result.
    Sorting(Sorter),
    /// The same, in comparisons.
    Comparing(Sorter),
    /// The same, in instructions.
    Executing(Sorter),
    /// `Order::permute`.
    Permuting,
}

/// What one workload cost one queue.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct QueueRun {
    /// Cycles in all.
    pub cycles: u64,
    /// Cycles of the pushes before the first pop.
    pub filling: u64,
    /// Comparisons in all.
    pub comparisons: u64,
    /// Cycles of the longest push.
    pub worst_push: u64,
    /// Cycles of the longest pop.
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
    /// A small one, and two that tell the cost of an item from the constant.
    pub const CAPACITIES: [usize; 3] = [8, 1024, 2048];
}
