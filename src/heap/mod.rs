//! A priority queue for items that cost something to compare, and its helper types.
//!
//! [`UnifiedHeap`] has the *unified bound* of Rutschmann's paper: a push takes amortized O(1), and
//! the pop of `x` takes amortized O(1 + log *d* + log *t*) for whichever earlier pop `y` makes that
//! least, where `x` was pushed *d* pushes away from `y` and is popped *t* pops after it. So pops are
//! cheap wherever they follow one another through the push order, at one place or at several, and
//! never cost more than amortized O(log n).
//!
//! | type | memory |
//! |---|---|
//! | [`UnifiedHeap`] | inline, for `N` items |
//! | [`UnifiedHeapView`] | borrowed from a `UnifiedHeap` of any `N` |
//! | `growable::UnifiedHeap` | allocated, following the live items |
//!
//! All three are [`UnifiedHeapInner`], which has their methods. `docs/heap.md` describes the
//! structure, and says when `heapless::BinaryHeap` is the better choice.

// Imports point one way: queue, slots -> arena -> engine -> main_tree, red_black.
mod arena;
mod engine;
mod main_tree;
mod queue;
mod red_black;
pub(crate) mod slots;
mod tuning;

pub use heapless::binary_heap::{Kind, Max, Min};
pub use queue::fixed::{Borrowed, Fixed, UnifiedHeap, UnifiedHeapView};
#[cfg(feature = "alloc")]
pub(crate) use queue::growable;
#[cfg(feature = "alloc")]
pub use queue::growable::Growable;
pub use queue::guards::{DrainSorted, PeekMut};
pub use queue::{Storage, UnifiedHeapInner};

use crate::storage::Word;

/// No leaf, or no handle: the largest word, which is beyond every array.
#[inline(always)]
fn none<W: Word>() -> usize {
    W::narrow(usize::MAX).widen()
}

/// Marks one read or write of the structure, for the tests that count them.
#[inline(always)]
fn count_step() {
    #[cfg(all(test, not(target_os = "none")))]
    STEPS.set(STEPS.get() + 1);
}

#[cfg(all(test, not(target_os = "none")))]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}
