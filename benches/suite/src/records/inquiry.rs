//! The records about `Inquiry`.

use serde::{Deserialize, Serialize};

/// The mean questions that sort one graph.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Questions {
    /// The graph's vertices.
    pub vertices: usize,
    /// `log2 e(G)`, counted exactly.
    pub bits: f64,
    /// By `Inquiry`.
    pub inquiry: f64,
    /// What `questions_left` said at the start.
    pub estimate: usize,
    /// By `MergeSorter`.
    pub merge_sorter: f64,
    /// By binary insertion, if there are no edges.
    pub binary_insertion: Option<f64>,
    /// By merge insertion, if there are no edges.
    pub merge_insertion: Option<f64>,
}

/// The mean questions that reach one aim.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct AimQuestions {
    /// By `Inquiry`.
    pub inquiry: f64,
    /// What `questions_left` said at the start.
    pub estimate: usize,
    /// By `MergeSorter`.
    pub merge_sorter: f64,
}

/// How many of the smallest and of the largest are aimed at. The median and all follow.
pub const AIM_COUNTS: [usize; 2] = [3, 10];

/// What `Inquiry` costs on the device, on one graph.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct InquiryRun {
    /// The cycles that load the graph.
    pub loading: u64,
    /// The questions, over all sets of keys and aims.
    pub questions: u64,
    /// The cycles of `next_pair` and `answer` for them all.
    pub asking: u64,
    /// The cycles of the slowest `next_pair`.
    pub worst_choice: u64,
    /// The cycles of the slowest `next_pair` with its `answer`.
    pub worst_question: u64,
    /// The most bytes of stack.
    pub stack: usize,
    /// The size of an inquiry for 64 and for 256 items.
    pub bytes: [usize; 2],
}
