//! The index widths that every algorithm is generic over.

/// An index as stored: 16 bits in the fixed-capacity types, 32 in the growable ones.
pub trait Word: Copy + Ord + core::fmt::Debug + Send + Sync + 'static {
    /// Zero.
    const ZERO: Self;

    /// Stores `value`, which the caller has checked against the type's limit.
    fn narrow(value: usize) -> Self;

    /// The stored value.
    fn widen(self) -> usize;
}

macro_rules! impl_word {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const ZERO: Self = 0;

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
