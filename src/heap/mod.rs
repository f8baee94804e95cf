//! A priority queue that makes few comparisons, and its helper types.
//!
//! Use [`UnifiedHeap`] when comparing two items is expensive. For cheap keys such as integers, `heapless::BinaryHeap`
//! is usually faster, and it is much smaller. [The manual](crate::manual::heap) compares the two, and has examples.
//!
//! | type | memory |
//! |---|---|
//! | [`UnifiedHeap`] | Inline, for up to `N` items. |
//! | [`UnifiedHeapView`] | Borrowed from a `UnifiedHeap` of any `N`. |
//! | `growable::UnifiedHeap` | Allocated. It grows and shrinks with the number of items. Requires the `alloc` feature. |
//!
//! All three are aliases of [`UnifiedHeapInner`], so they share most of their methods.
//!
//! # The unified bound
//!
//! A push takes amortized O(1), and a pop takes amortized O(log n) at most. A pop is cheaper if a recent pop returned
//! an item that was pushed at about the same time. More exactly, the pop of `x` takes amortized
//! O(1 + log *d* + log *t*) for any item `y` that was popped *t* pops before `x`, and was pushed *d* pushes before or
//! after `x`.
//!
//! Rutschmann's paper calls this the *unified bound*, and proves it for its own heap. This heap is tuned.
//! [The manual](crate::manual::heap#why-the-tuning-keeps-the-bound) argues that the bound still holds, and tests
//! measure its constants.

// `tournament` finds the leaf with the first item. `runs` has the leaves of a queue, which are added and removed over
// time, and `queue` builds the public types on them. `batch` has the leaves of `HeapSorter`, which are all made at
// once. Imports go from `queue` to `runs` to `tournament`, and from `batch` to `tournament`.
//
// Longer functions are `inline(always)` only without debug assertions. In an unoptimized build, their inlined stack
// frames would add up to kilobytes.
pub(crate) mod batch;
#[cfg(unitopsort_instrumented)]
pub mod instruments;
#[cfg(not(unitopsort_instrumented))]
mod instruments;
mod queue;
mod runs;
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

/// The index that means "no leaf" or "no item". It is the largest word, so it is out of bounds for every array.
/// Comments in this module write it as `none`.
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

/// Counts one read or write of the structure. It does nothing outside the unit tests.
#[cfg_attr(not(debug_assertions), inline(always))]
fn count_step() {
    #[cfg(all(test, not(target_os = "none")))]
    STEPS.set(STEPS.get() + 1);
}

#[cfg(all(test, not(target_os = "none")))]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}
