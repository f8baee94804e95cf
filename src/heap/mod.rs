//! A priority queue for items that cost something to compare, and its helper types.
//!
//! [`UnifiedHeap`] is built for the *unified bound* of Rutschmann's paper: a push takes amortized
//! O(1), and the pop of `x` takes amortized O(1 + log *d* + log *t*) for whichever earlier pop `y`
//! makes that least, where `x` was pushed *d* pushes away from `y` and is popped *t* pops after it.
//! So pops are cheap wherever they follow one another through the push order, at one place or at
//! several, and never cost more than amortized O(log n).
//!
//! The paper proves that bound for its own heap. This one is tuned: [the manual](crate::manual::heap)
//! argues that the tuning keeps the bound, and tests measure the constants. It also describes the
//! structure, and says when `heapless::BinaryHeap` is the better choice.
//!
//! | type | memory |
//! |---|---|
//! | [`UnifiedHeap`] | inline, for `N` items |
//! | [`UnifiedHeapView`] | borrowed from a `UnifiedHeap` of any `N` |
//! | `growable::UnifiedHeap` | allocated, following the live items |
//!
//! All three are [`UnifiedHeapInner`], which has their methods.

// Imports point one way: queue -> runs -> tournament, and slots -> tournament. `runs` and `slots`
// are the two kinds of leaves: a queue's, which come and go, and a sorter's, which come all at once.
//
// Longer functions are inlined by force only without debug assertions. Unoptimized, their frames would add up to kilobytes.
#[cfg(unitopsort_instrumented)]
pub mod instruments;
#[cfg(not(unitopsort_instrumented))]
mod instruments;
mod queue;
mod runs;
pub(crate) mod slots;
mod tournament;
mod tuning;

pub use heapless::binary_heap::{Kind, Max, Min};
pub use queue::fixed::{Borrowed, Fixed, UnifiedHeap, UnifiedHeapView};
#[cfg(feature = "alloc")]
pub(crate) use queue::growable;
#[cfg(feature = "alloc")]
pub use queue::growable::Growable;
pub use queue::guards::{Drain, DrainSorted, PeekMut};
pub use queue::shared::SharedView;
pub use queue::{Storage, UnifiedHeapInner};

use crate::storage::Word;

/// No leaf, or no item: the largest word, which is beyond every array.
#[inline(always)]
fn none<W: Word>() -> usize {
    W::NONE.widen()
}

/// Copies as much of `source` as fits.
#[cfg(feature = "alloc")]
fn copy_prefix<T: Copy>(target: &mut [T], source: &[T]) {
    let len = target.len().min(source.len());
    target[..len].copy_from_slice(&source[..len]);
}

/// Marks one read or write of the structure, for the tests that count them.
#[cfg_attr(not(debug_assertions), inline(always))]
fn count_step() {
    #[cfg(all(test, not(target_os = "none")))]
    STEPS.set(STEPS.get() + 1);
}

#[cfg(all(test, not(target_os = "none")))]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}
