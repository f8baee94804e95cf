//! The whole job: a slice sorted, or its median found, against the best plain code.

mod cycles;
mod flash;
mod time;

pub use cycles::Slices;
pub use flash::{SliceFlash, whole_jobs};
pub use time::SliceTime;

/// A table row, from its label and its other cells.
fn row(first: impl ToString, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.to_string()].into_iter().chain(rest).collect()
}
