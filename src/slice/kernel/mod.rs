//! The loops that move items. All the `unsafe` code of the `slice` module is here, behind safe functions.
//!
//! A *run* is a sorted stretch of items. A *stride* is a group of items that is moved or skipped after one comparison.
//! A *hole* is a place in the slice whose item is held elsewhere, and a *gap* is several such places in a row.
//!
//! Three rules keep this code sound with any comparator:
//!
//! - No bound on a pointer depends on the comparator being a total order. Every loop tests its own bounds.
//! - While an item is out of the slice, a guard holds the address of its hole. Dropping the guard fills the hole, so no
//!   item is lost if the comparator panics. Selection needs no guard, because it moves only handles.
//! - Items are `Copy`, so they have no destructor and contain no `UnsafeCell`. A comparator cannot change an item's
//!   bytes, and a stale copy is harmless.
//!
//! The larger functions are `inline(always)` only when debug assertions are off. Otherwise unoptimized firmware would
//! not fit in its flash.

#![allow(unsafe_code)]

mod both_ends;
mod buffer;
mod copy;
mod gap;
mod insert;
mod list;
mod loops;
mod merge;
mod partition;

pub(super) use both_ends::merges_from_both_ends;
pub(super) use buffer::{Buffer, MAX_BUFFER_BYTES};
pub(super) use copy::swap_items;
pub(super) use insert::{
    Check, MAX_REACH, insert_all, insert_by_strides, insert_by_swaps, insert_unrolled,
    violates_jitter,
};
pub(super) use list::HandleList;
pub(super) use loops::MAX_UNROLLED_RUN;
pub(super) use merge::{Merger, buffered_len, is_much_shorter};
pub(super) use partition::{move_pivot_to_front, partition, select_by_insertion_in_place};
