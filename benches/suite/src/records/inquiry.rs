//! The records about `Inquiry`.

use serde::{Deserialize, Serialize};

/// The mean number of questions to sort one graph.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Questions {
    /// `log2 e(G)`, counted exactly.
    pub bits: f64,
    /// By `Inquiry`.
    pub inquiry: f64,
    /// The value of `questions_left` at the start.
    pub estimate: usize,
    /// By `MergeSorter`.
    pub merge_sorter: f64,
    /// By binary insertion, if there are no edges.
    pub binary_insertion: Option<f64>,
    /// By merge insertion, if there are no edges.
    pub merge_insertion: Option<f64>,
}

/// The mean number of questions to reach one `Aim`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct AimQuestions {
    /// By `Inquiry`.
    pub inquiry: f64,
    /// The value of `questions_left` at the start.
    pub estimate: usize,
    /// By `MergeSorter`.
    pub merge_sorter: f64,
}

/// The values of `k` for `Aim::Smallest(k)` and `Aim::Largest(k)`. `Aim::Median` and `Aim::All` are
/// reported after them.
pub const AIM_COUNTS: [usize; 2] = [3, 10];

/// What `Inquiry` costs on the device, on one graph.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct InquiryCosts {
    /// The cycles of `restart`.
    pub loading: u64,
    /// The questions, over all sets of keys and aims.
    pub questions: u64,
    /// The cycles of `next_pair` and `answer` for them all.
    pub asking: u64,
    /// The cycles of the slowest `next_pair`.
    pub worst_choice: u64,
    /// The cycles of the slowest `next_pair` with its `answer`.
    pub worst_question: u64,
    /// The peak bytes of stack.
    pub stack: usize,
    /// The size of the `Inquiry<64>`.
    pub bytes: usize,
}
