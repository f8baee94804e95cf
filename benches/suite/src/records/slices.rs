//! The records of the slice [jobs](crate::jobs).

use serde::{Deserialize, Serialize};

/// The code that does a job. The methods of `unitopsort` come before [`Core`](Self::Core), and the
/// alternatives start there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Method {
    /// Does nothing, to show the cost of measuring.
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
    /// [`insertion`](crate::jobs::alternatives::insertion).
    Insertion,
    /// [`merges`](crate::jobs::alternatives::merges).
    Merges,
    /// [`Core`](Self::Core), with sizes that the compiler cannot see.
    RunTimeCore,
    /// [`Insertion`](Self::Insertion), with sizes that the compiler cannot see.
    RunTimeInsertion,
    /// [`Merges`](Self::Merges), with sizes that the compiler cannot see.
    RunTimeMerges,
}

impl Method {
    /// Every method, so that `ALL[method as usize] == method`.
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

/// The cost of one job with one method on a board.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct JobCost {
    /// The job's number in its set.
    pub job: usize,
    /// How it was done.
    pub method: Method,
    /// The sum over [`KEY_SETS`](Self::KEY_SETS) sets of keys. [`Method::Nothing`] runs only once.
    pub cycles: u64,
    /// The peak bytes of stack, on the first set of keys.
    pub stack: usize,
    /// The number of exchanges, if this method is a network.
    pub exchanges: Option<usize>,
}

impl JobCost {
    /// How many sets of keys each job is done on.
    pub const KEY_SETS: u32 = 32;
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
