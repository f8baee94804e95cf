//! Counters of the index's work, and a switch that keeps every heap flat.
//!
//! Only the unpublished package in `support/instrumented` has them. In any other build the two
//! hooks, `count` and `is_index_allowed`, are constants that the optimizer removes.

#[cfg(unitopsort_instrumented)]
use core::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

/// A step in reshaping the index. Most pops reshape nothing, so counting these steps costs little.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// Leaders were put into an index tree other than the first.
    UpperTree,
    /// A red-black tree was split below its root.
    Split,
    /// Two red-black trees of different ranks were joined.
    Join,
    /// Such a join took a rotation.
    Rotation,
}

#[cfg(unitopsort_instrumented)]
static COUNTS: [AtomicU32; 4] = [const { AtomicU32::new(0) }; 4];
#[cfg(unitopsort_instrumented)]
static IS_INDEX_ALLOWED: AtomicBool = AtomicBool::new(true);

/// How often `event` has happened, in all heaps. It is exact on one thread.
#[cfg(unitopsort_instrumented)]
pub fn occurrences(event: Event) -> u32 {
    COUNTS[event as usize].load(Relaxed)
}

/// Sets whether a flat heap may build its index.
#[cfg(unitopsort_instrumented)]
pub fn allow_index(allowed: bool) {
    IS_INDEX_ALLOWED.store(allowed, Relaxed);
}

#[inline(always)]
pub(super) fn count(_event: Event) {
    // A Cortex-M0 has no atomic addition.
    #[cfg(unitopsort_instrumented)]
    COUNTS[_event as usize].store(occurrences(_event).wrapping_add(1), Relaxed);
}

#[inline(always)]
pub(super) fn is_index_allowed() -> bool {
    #[cfg(unitopsort_instrumented)]
    return IS_INDEX_ALLOWED.load(Relaxed);
    #[cfg(not(unitopsort_instrumented))]
    true
}
