//! The capacities that a fixed inquiry can have, and the row of bits for each.

use super::poset::bits;

/// A capacity as a type. Code that is generic over the `N` of an [`Inquiry`](super::Inquiry) needs the bound
/// `where Capacity<N>: Supported`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Capacity<const N: usize>;

/// The capacities that an [`Inquiry`](super::Inquiry) can have.
///
/// This trait is sealed. [`Capacity<N>`] implements it for each `N` from 0 to 256. Use it as a bound in code that is
/// generic over `N`:
///
/// ```
/// use unitopsort::inquiry::{Capacity, Inquiry, Supported};
///
/// fn is_done<const N: usize>(inquiry: &Inquiry<N>) -> bool
/// where
///     Capacity<N>: Supported,
/// {
///     inquiry.questions_left() == 0
/// }
/// assert!(is_done(&Inquiry::<8>::new()));
/// ```
#[diagnostic::on_unimplemented(
    message = "the `N` of an `Inquiry` is at most 256",
    note = "`growable::Inquiry` holds more; generic code needs `where Capacity<N>: Supported`"
)]
pub trait Supported: Sealed {}

/// Gives each capacity the type of a row of `N` bits. Stable Rust cannot compute the length of an array from `N`, so
/// each capacity has its own impl.
#[diagnostic::on_unimplemented(message = "the `N` of an `Inquiry` is at most 256")]
pub trait Sealed {
    type Row: Row;
}

/// One row of a bit matrix: an array of words.
pub trait Row: Copy + Send + Sync + Unpin + 'static {
    const EMPTY: Self;

    fn words(rows: &[Self]) -> &[u32];

    fn words_mut(rows: &mut [Self]) -> &mut [u32];
}

impl<const WORDS: usize> Row for [u32; WORDS] {
    const EMPTY: Self = [0; WORDS];

    fn words(rows: &[Self]) -> &[u32] {
        rows.as_flattened()
    }

    fn words_mut(rows: &mut [Self]) -> &mut [u32] {
        rows.as_flattened_mut()
    }
}

/// Implements the traits for the first argument plus the sum of each subset of the other arguments.
macro_rules! support {
    ($capacity:expr) => {
        impl Sealed for Capacity<{ $capacity }> {
            type Row = [u32; bits::row_len($capacity)];
        }

        #[doc(hidden)]
        impl Supported for Capacity<{ $capacity }> {}
    };
    ($capacity:expr, $step:literal $(, $steps:literal)*) => {
        support!($capacity $(, $steps)*);
        support!($capacity + $step $(, $steps)*);
    };
}

support!(0);
support!(1, 128, 64, 32, 16, 8, 4, 2, 1);

pub type RowOf<const N: usize> = <Capacity<N> as Sealed>::Row;
