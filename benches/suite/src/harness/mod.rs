//! Counts comparisons, checks results and passes inputs, in the same way on the host and on a device.

mod input;
pub mod queue;

use core::cmp::Ordering;

pub use input::Input;

/// An item to sort: a `u32`, or a wrapper of one.
pub trait Key: Ord + Copy + From<u32> + Into<u32> {}

impl<K: Ord + Copy + From<u32> + Into<u32>> Key for K {}

/// Measures work in one unit, such as comparisons or cycles.
pub trait Meter {
    /// The type of key that the work must use.
    type Key: Key;

    /// Runs `work`, and returns its result and its cost.
    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64);
}

/// Counts the comparisons that this thread makes.
pub struct Comparisons;

/// A key that counts its comparisons. It has the size of a `u32`, so `core` picks the same
/// algorithms for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counted(u32);

/// Applies `next` to the count of comparisons, and returns the old count. Each thread has its own
/// count, because tests run in parallel.
#[cfg(not(target_os = "none"))]
fn update_count(next: impl FnOnce(u32) -> u32) -> u32 {
    thread_local!(static COUNT: core::cell::Cell<u32> = const { core::cell::Cell::new(0) });
    COUNT.replace(next(COUNT.get()))
}

/// A Cortex-M0 has no atomic addition. A load and a store are enough, because there is one thread.
#[cfg(target_os = "none")]
fn update_count(next: impl FnOnce(u32) -> u32) -> u32 {
    use core::sync::atomic::{AtomicU32, Ordering::Relaxed};
    static COUNT: AtomicU32 = AtomicU32::new(0);
    let old = COUNT.load(Relaxed);
    COUNT.store(next(old), Relaxed);
    old
}

impl Ord for Counted {
    fn cmp(&self, other: &Self) -> Ordering {
        update_count(|count| count.wrapping_add(1));
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<u32> for Counted {
    fn from(key: u32) -> Self {
        Self(key)
    }
}

impl From<Counted> for u32 {
    fn from(key: Counted) -> Self {
        key.0
    }
}

impl Meter for Comparisons {
    type Key = Counted;

    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        update_count(|_| 0);
        (work(), update_count(|count| count).into())
    }
}

/// The factor of [`add_to_checksum`].
pub const MULTIPLIER: u32 = 33;

/// Adds one value to a checksum that depends on the order of the values.
#[inline(always)]
pub fn add_to_checksum(checksum: u32, value: u32) -> u32 {
    checksum.wrapping_mul(MULTIPLIER).wrapping_add(value)
}

/// Returns the checksum of `values`. It reads them with a `for` loop, as most callers would.
#[inline(always)]
pub fn checksum(values: impl Iterator<Item = usize>) -> u32 {
    let mut checksum = 0;
    for value in values {
        checksum = add_to_checksum(checksum, value as u32);
    }
    checksum
}
