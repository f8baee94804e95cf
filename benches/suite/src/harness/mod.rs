//! Measures a sort or a queue with a [`Meter`] and checks its result, in the same way on the host
//! and on a device.

mod input;
pub mod queue;
mod sorter;

use core::cmp::Ordering;
use core::hint::black_box;

pub use input::Input;
pub use sorter::{Sorter, measure_alternative};

/// The address in a device's flash at which QEMU loads the input, after the firmware.
pub const LOAD_ADDRESS: usize = 0x8_0000;
/// The largest number of vertices in a graph that a device sorts.
pub const CAPACITY: usize = 4096;
/// The same limit on the Cortex-M0, whose 16 KiB of RAM must hold a planner.
pub const M0_CAPACITY: usize = 128;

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

impl Counted {
    /// The smallest key.
    pub const ZERO: Self = Self(0);
}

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

/// The cost of sorting each of an input's sets of keys once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// The sum over the sorts.
    pub total: u64,
    /// The most expensive sort.
    pub worst: u64,
}

/// A sort or a queue gave its items in the wrong order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrongOrder;

const MULTIPLIER: u32 = 33;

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

/// Measures `sort`, which takes up to `N` keys and returns the checksum of the vertices in sorted
/// order.
pub fn measure<M: Meter, const N: usize>(
    input: &Input<'_>,
    mut sort: impl FnMut(&[M::Key]) -> u32,
) -> Result<Cost, WrongOrder> {
    measure_loaded::<M, N, ()>(
        input,
        Output::Vertices,
        &mut (),
        |(), _| (),
        |(), keys| sort(keys),
    )
}

/// What a sort returns the checksum of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Output {
    Vertices,
    Keys,
}

/// Like [`measure`], with a `load` step before each sort that is not measured.
#[inline(never)]
fn measure_loaded<M: Meter, const N: usize, S: ?Sized>(
    input: &Input<'_>,
    output: Output,
    state: &mut S,
    load: impl Fn(&mut S, &[M::Key]),
    mut sort: impl FnMut(&mut S, &[M::Key]) -> u32,
) -> Result<Cost, WrongOrder> {
    let keys = &mut [M::Key::from(0); N][..input.vertex_count()];
    let mut cost = Cost::default();
    for ranks in input.key_sets() {
        let mut expected = 0u32;
        for (v, (key, &rank)) in (0u32..).zip(keys.iter_mut().zip(ranks)) {
            *key = rank.into();
            let value = if output == Output::Keys { rank } else { v };
            let weight = MULTIPLIER.wrapping_pow(ranks.len() as u32 - 1 - rank);
            expected = expected.wrapping_add(value.wrapping_mul(weight));
        }
        load(state, keys);
        let (state, keys) = black_box((&mut *state, &*keys));
        let (checksum, once) = M::cost(&mut || sort(state, keys));
        if checksum != expected {
            return Err(WrongOrder);
        }
        cost.total += once;
        cost.worst = cost.worst.max(once);
    }
    Ok(cost)
}
