//! Sorts items that arrive one at a time.
//!
//! - [`Window`] gives the median, or any other rank, of the last `N` samples.
//! - [`merge()`] turns several sorted sources into one.
//! - [`merge_queues`] does the same for queues that are still being filled.
//! - [`Reorder`] puts items back in order if each arrives at most `N` places late.
//!
//! Each call states its worst-case cost, so that you can decide whether it fits in an interrupt handler. [The
//! manual](crate::manual::streams) has examples.

mod list;
mod merge;
mod queues;
mod reorder;
mod window;

pub use merge::{Merge, MergeBy, MergeByKey, Sources, merge, merge_by, merge_by_key};
pub use queues::{Queue, merge_queues, merge_queues_by, merge_queues_by_key};
pub use reorder::{Late, Reorder};
pub use window::Window;

#[cfg(feature = "defmt")]
fn format_list(f: defmt::Formatter<'_>, items: impl Iterator<Item: defmt::Format>) {
    defmt::write!(f, "[");
    for (index, item) in items.enumerate() {
        if index > 0 {
            defmt::write!(f, ", ");
        }
        defmt::write!(f, "{}", item);
    }
    defmt::write!(f, "]");
}
