//! The records of the whole [jobs](crate::jobs).

use serde::{Deserialize, Serialize};

/// A way to do a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Way {
    /// Leaves the job undone, to show what measuring costs.
    Nothing,
    /// A static sorter's `sort`, or its `median`.
    Static,
    /// Its `sort_unstable`, where that is a network.
    Network,
    /// Its `sort_checked`.
    Checked,
    /// `slice::sort` or `slice::select_nth`, with sizes that the compiler cannot see.
    RunTime,
    /// `sort_unstable` or `select_nth_unstable` from `core`.
    Core,
    /// [`insertion`](crate::jobs::plain::insertion).
    Insertion,
    /// [`merges`](crate::jobs::plain::merges).
    Merges,
    /// [`Core`](Self::Core), with sizes that the compiler cannot see.
    RunTimeCore,
    /// [`Insertion`](Self::Insertion), likewise.
    RunTimeInsertion,
    /// [`Merges`](Self::Merges), likewise.
    RunTimeMerges,
}

impl Way {
    /// Each way, at the index that its cast gives.
    pub const ALL: [Self; 11] = [
        Self::Nothing,
        Self::Static,
        Self::Network,
        Self::Checked,
        Self::RunTime,
        Self::Core,
        Self::Insertion,
        Self::Merges,
        Self::RunTimeCore,
        Self::RunTimeInsertion,
        Self::RunTimeMerges,
    ];
}

/// What one way of doing one job costs on a board.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct JobCost {
    /// The job's number in its set.
    pub job: usize,
    /// How it was done.
    pub way: Way,
    /// The sum over [`TRIALS`](Self::TRIALS) sets of keys.
    pub cycles: u64,
    /// The most bytes of stack, on the first of them.
    pub stack: usize,
    /// The number of exchanges, if this way is a network.
    pub exchanges: Option<usize>,
}

impl JobCost {
    /// How many sets of keys each job is done on.
    pub const TRIALS: u32 = 32;
}

/// Nanoseconds per item on the host.
#[cfg(feature = "std")]
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct JobTime {
    /// The shape's name.
    pub shape: String,
    /// `slice::sort`.
    pub ours: f64,
    /// The standard library's `sort`.
    pub sort: f64,
    /// Its `sort_unstable`.
    pub sort_unstable: f64,
}
