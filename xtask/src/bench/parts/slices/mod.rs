//! Sorting a slice and finding its median. A *job* is one of these on one shape, and its *baseline*
//! is the other code that takes the fewest cycles for it.

mod cycles;
mod flash;
mod large_median;
mod time;

pub use cycles::Slices;
pub use flash::{JobSummary, SliceFlash, job_summaries};
pub use large_median::LargeMedian;
pub use time::SliceTime;
