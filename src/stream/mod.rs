//! Sorts items as they arrive, one at a time.
//!
//! | you have | use |
//! |---|---|
//! | Samples, and want the median or another rank of the last `N` | [`Window`] |
//! | Several sources that are each in order | [`merge()`] |
//! | One source whose items come at most `N` places late | [`Reorder`] |
//!
//! Each call states its worst cost, so that it can run in an interrupt. [The manual](crate::manual::streams) has more.

mod list;
mod merge;
mod reorder;
mod window;

pub use merge::{Sources, merge, merge_by, merge_by_key};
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
