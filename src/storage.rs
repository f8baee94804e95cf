//! The types in which indices are stored, and small helpers for slices of them.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use crate::Error;

/// The type of a stored index: `u16` in the fixed-capacity types, and `u32` in the others.
pub trait Word: Copy + Ord + core::fmt::Debug + Send + Sync + 'static {
    /// Zero.
    const ZERO: Self;

    /// The largest word. No index has this value, so it can stand for "none".
    const NONE: Self;

    /// Converts an index to a word. The index must fit, which the capacity of each public type ensures.
    fn narrow(value: usize) -> Self;

    /// Converts the word back to an index.
    fn widen(self) -> usize;
}

macro_rules! impl_word {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const ZERO: Self = 0;
            const NONE: Self = Self::MAX;

            #[inline(always)]
            fn narrow(value: usize) -> Self {
                value as Self
            }

            #[inline(always)]
            fn widen(self) -> usize {
                self as usize
            }
        }
    )*};
}

impl_word!(u16, u32);

/// Memory that a plan, a planner or a sorter holds itself, and so can create from nothing.
pub trait Owned {
    const EMPTY: Self;
}

#[cfg(feature = "alloc")]
impl Owned for Vec<u32> {
    const EMPTY: Self = Vec::new();
}

/// The largest number of vertices that 16-bit indices allow.
pub(crate) const MAX_FIXED_VERTICES: usize = u16::MAX as usize;

/// Stops the build if the capacity of a fixed type is too large for 16-bit indices.
pub(crate) const fn require_fixed_capacity<const N: usize>() {
    const {
        assert!(
            N <= MAX_FIXED_VERTICES,
            "N is too large for 16-bit indices: the limit is 65535"
        );
    }
}

/// Grows `vector` to at least `len` entries. If the allocation fails, the vector is unchanged.
#[cfg(feature = "alloc")]
pub(crate) fn try_grow<T: Clone>(vector: &mut Vec<T>, len: usize, fill: T) -> Result<(), Error> {
    if len > vector.len() {
        vector
            .try_reserve_exact(len - vector.len())
            .map_err(|_| Error::OutOfMemory)?;
        vector.resize(len, fill);
    }
    Ok(())
}

/// `slice::fill`, for a `const fn`.
#[inline]
pub(crate) const fn fill(words: &mut [u32], value: u32) {
    // The length is read once, because each `len()` is a slow call at compile time.
    let (mut index, len) = (0, words.len());
    while index < len {
        words[index] = value;
        index += 1;
    }
}

/// Fills `words` with zeroes. The value is hidden from the optimizer, which would otherwise call `memset`. That call is
/// larger and slower than the loop.
#[inline(always)]
pub(crate) const fn clear(words: &mut [u32]) {
    fill(words, core::hint::black_box(0));
}

/// Replaces each count by the sum of the counts up to and including it.
pub(crate) const fn prefix_sums(counts: &mut [u32]) {
    let (mut index, len) = (1, counts.len());
    while index < len {
        counts[index] += counts[index - 1];
        index += 1;
    }
}

// `MergeSorter` and `QuickPlanner` use these functions and `get` in place of indexing, so that they link no panic.

/// The first `len` entries, or all if there are fewer.
#[inline(always)]
pub(crate) fn prefix<T>(slice: &[T], len: usize) -> &[T] {
    slice.get(..len).unwrap_or(slice)
}

/// The first `len` entries, or all if there are fewer.
#[inline(always)]
pub(crate) fn prefix_mut<T>(slice: &mut [T], len: usize) -> &mut [T] {
    let len = len.min(slice.len());
    slice.get_mut(..len).unwrap_or_default()
}

/// The first `len` entries, or all if there are fewer, and the rest.
#[inline(always)]
pub(crate) const fn split<T>(slice: &mut [T], len: usize) -> (&mut [T], &mut [T]) {
    let len = if len < slice.len() { len } else { slice.len() };
    match slice.split_at_mut_checked(len) {
        Some(halves) => halves,
        None => (&mut [], &mut []),
    }
}

/// Writes an entry, if it exists.
#[inline(always)]
pub(crate) fn set<T>(slice: &mut [T], index: usize, value: T) {
    if let Some(entry) = slice.get_mut(index) {
        *entry = value;
    }
}

/// `slice::reverse`, in less code.
#[inline(never)]
pub(crate) const fn reverse<T>(mut entries: &mut [T]) {
    while let [first, middle @ .., last] = entries {
        core::mem::swap(first, last);
        entries = middle;
    }
}

/// Implements `Debug` and `defmt::Format` for a type that is only working memory, and so has no fields to
/// show.
macro_rules! working_memory_traits {
    (impl[$($generics:tt)*] $memory:ty, $name:expr) => {
        impl<$($generics)*> core::fmt::Debug for $memory {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct($name).finish_non_exhaustive()
            }
        }

        #[cfg(feature = "defmt")]
        impl<$($generics)*> defmt::Format for $memory {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(f, "{=str} {{ .. }}", $name);
            }
        }
    };
}
pub(crate) use working_memory_traits;
