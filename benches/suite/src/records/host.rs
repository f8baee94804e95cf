//! The records of the program in `benches/host`.

use serde::{Deserialize, Serialize};

use crate::harness::Sorter;

/// Nanoseconds per item on one graph.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SortTimes {
    /// The name of the graph.
    pub graph: String,
    /// Its vertices.
    pub items: usize,
    /// For planning.
    pub planning: f64,
    /// For each of [`Sorter::ALL`].
    pub sorts: [f64; Sorter::ALL.len()],
}

impl SortTimes {
    /// The time that `sorter` takes.
    pub fn of(&self, sorter: Sorter) -> f64 {
        self.sorts[sorter as usize]
    }
}

/// Comparisons per item on one workload.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct QueueComparisons {
    /// The workload's name.
    pub name: String,
    /// The largest number of items in the queue at once.
    pub max_len: usize,
    /// By `UnifiedHeap`.
    pub unified: f64,
    /// By std's `BinaryHeap`.
    pub binary: f64,
}

/// The memory that planning one graph takes.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct PlanMemory {
    /// The graph's vertices and edges together.
    pub size: usize,
    /// The peak bytes in use.
    pub peak: usize,
    /// The bytes that the plan keeps.
    pub kept: usize,
}

/// The graph and order of one size on which a search found `MergeSorter` at its worst.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WorstGraph {
    /// The graph.
    pub edges: Vec<(u32, u32)>,
    /// Its vertices in sorted order.
    pub order: Vec<u32>,
    /// The vertices on its longest path.
    pub longest_path: usize,
    /// `log2 e(G)`.
    pub bits: f64,
    /// Comparisons on that order.
    pub comparisons: u32,
    /// Comparisons on random orders.
    pub mean: f64,
}
