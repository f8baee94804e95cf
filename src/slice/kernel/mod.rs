//! The loops that move items: a slice and a comparator go in, and the slice comes out rearranged. All of the
//! crate's `unsafe` for slices is here, behind safe functions.
//!
//! Its words: a *run* is a sorted stretch of items, a *stride* is several items that one comparison moves, and a *gap*
//! or *hole* is the places whose items are held elsewhere.
//!
//! No bound on a pointer rests on what the comparator answers. While an item is out of the slice, a guard knows the
//! place that it left, and puts it back even if the comparator panics. Items are `Copy`, so a comparator cannot change
//! them, and a stale copy is harmless.
//!
//! The larger helpers are inlined by force only without debug assertions, or unoptimized firmware would outgrow its flash.

#![allow(unsafe_code)]

mod buffer;
mod copy;
mod gap;
mod insert;
mod list;
mod loops;
mod merge;
mod partition;

pub(super) use buffer::{Buffer, STACK_BYTES};
pub(super) use copy::swap_items;
pub(super) use insert::{
    MAX_REACH, insert_all, insert_by_strides, insert_unrolled, insert_within_reach, is_overtaken,
};
pub(super) use list::List;
pub(super) use loops::MAX_UNROLLED_RUN;
pub(super) use merge::{Merger, buffered, is_lopsided};
pub(super) use partition::{insert_least, move_pivot_to_front, partition};
