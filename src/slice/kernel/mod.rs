//! The loops that move items: a slice and a comparator go in, and the slice comes out rearranged. All of the
//! crate's `unsafe` for slices is here, behind safe functions.
//!
//! No bound on a pointer rests on what the comparator answers. While an item is out of the slice, a guard knows the
//! place that it left, and puts it back even if the comparator panics. Items are `Copy`, so a comparator cannot change
//! them, and a stale copy is harmless.
//!
//! The larger helpers are inlined by force only without debug assertions, or unoptimized firmware would outgrow its flash.

#![allow(unsafe_code)]

mod buffer;
mod gap;
mod insert;
mod list;
mod loops;
mod merge;
mod partition;

use crate::hint;

pub(super) use crate::hint::keep_branch;
pub(super) use crate::slice::handle::avoids_branches;
pub(super) use buffer::{Buffer, STACK_BYTES};
pub(super) use insert::{
    LONGEST_REACH, insert_all, insert_unrolled, insert_within_reach, is_overtaken,
};
pub(super) use merge::{Merger, is_lopsided, lifted};
pub(super) use partition::*;
