//! A priority queue for timers and events, and its helper types.
//!
//! [`UnifiedHeap`] is faster than a binary heap on items such as a timer with a `u64` deadline, and usually makes fewer
//! comparisons. On random plain integers, `heapless::BinaryHeap` is faster, and its code is always smaller.
//! [The manual](crate::manual::heap) has examples.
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
//! [The manual](crate::manual::heap_design#why-the-tuning-keeps-the-bound) argues that the bound still holds, and tests
//! measure its constants.

// `tournament` is the paper's structure, and `credit` decides when it has its index. `leaves` keeps a queue's items in
// sorted lists, one for each leaf of a tournament, and `queue` builds the public types on that.
pub(crate) mod credit;
mod leaves;
mod queue;
#[cfg(all(test, not(target_os = "none")))]
mod tests;
pub(crate) mod tournament;
#[doc(hidden)]
pub mod tuning;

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
#[inline]
fn none<W: Word>() -> usize {
    W::NONE.widen()
}

/// The word at `index`, or `none` if that is out of bounds.
#[inline]
fn word_at<W: Word>(words: &[W], index: usize) -> usize {
    count_step();
    words.get(index).map_or(none::<W>(), |word| word.widen())
}

/// Copies as much of `source` as fits.
#[cfg(feature = "alloc")]
fn copy_prefix<T: Copy>(target: &mut [T], source: &[T]) {
    (target.iter_mut().zip(source)).for_each(|(target, source)| *target = *source);
}

/// Counts one read or write of the structure. It does nothing outside the unit tests.
#[inline]
fn count_step() {
    #[cfg(all(test, not(target_os = "none")))]
    STEPS.set(STEPS.get() + 1);
}

#[cfg(all(test, not(target_os = "none")))]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}
