//! A priority queue with the unified bound.

// The queue and the sorter that use these have not landed yet.
#![allow(dead_code, unused_imports)]

mod arena;
mod engine;
mod main_tree;
mod red_black;
pub(crate) mod slots;
mod tuning;

use crate::storage::Word;

/// No leaf, or no handle: the largest word, which is beyond every array.
#[inline(always)]
fn none<W: Word>() -> usize {
    W::narrow(usize::MAX).widen()
}

/// Marks one read or write of the structure. Tests count them.
#[inline(always)]
fn count_step() {}
