//! Decides which of two vertices comes first.
//!
//! `keys` wraps the caller's comparator. `comparator` breaks ties, and reads the hints that can save a comparison.

mod comparator;
mod keys;

pub(super) use comparator::{RankAndMask, VertexComparator, order_from_hints, wins_tie};
pub(super) use keys::{IndexKeys, KeyKind, Keys, by_key, by_ord};
