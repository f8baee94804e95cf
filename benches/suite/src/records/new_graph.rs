//! The record of the benchmark that sorts each graph once.

use serde::{Deserialize, Serialize};

/// The cost of each step from a graph to its order, in one unit.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct NewGraphCosts {
    /// All of Kahn's algorithm, with ties broken by vertex number.
    pub kahn: u64,
    /// The same, with equal keys in any order.
    pub unstable_kahn: u64,
    /// `Csr::new`.
    pub validating: u64,
    /// With `QuickPlanner`.
    pub quick: PlannedCosts,
    /// With `Planner`.
    pub full: PlannedCosts,
}

/// The steps with one planner.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct PlannedCosts {
    /// Planning.
    pub planning: u64,
    /// A sort by `MergeSorter`, and copying its order to an array.
    pub merge: u64,
    /// The same by `HeapSorter`.
    pub heap: u64,
}
