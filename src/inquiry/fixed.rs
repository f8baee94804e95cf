//! The inquiry of fixed capacity.

use super::interface::InquiryInner;
use super::known::{Standing, bits};
use super::storage::{Arrays, Lend, Storage};
use crate::Error;

/// Sorts up to `N` items by the fewest questions, asked one at a time. `N` is at most 256.
///
/// It takes `N`² / 4 + 14 `N` bytes and a little for rounding. [`InquiryInner`] has the methods.
///
/// ```
/// use unitopsort::{Graph, Inquiry};
///
/// let readings = [1, 4, 6, 2, 5, 9];
/// let mut inquiry = Inquiry::<6>::from_graph(&Graph::grid(2, 3))?;
/// while let Some((a, b)) = inquiry.next_pair() {
///     inquiry.answer(a, b, readings[a].cmp(&readings[b]))?;
/// }
/// assert!(inquiry.iter().eq([0, 3, 1, 4, 2, 5]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
///
/// ```compile_fail,E0277
/// let too_large: unitopsort::Inquiry<257> = unitopsort::Inquiry::new();
/// ```
pub type Inquiry<const N: usize> = InquiryInner<Fixed<N>>;

/// A capacity as a type. Code that is generic over the `N` of an [`Inquiry`] says `where Capacity<N>: Supported`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Capacity<const N: usize>;

/// The capacities that an [`Inquiry`] can have: 0 to 256. It is sealed.
#[diagnostic::on_unimplemented(
    message = "the `N` of an `Inquiry` is at most 256",
    note = "`growable::Inquiry` holds more; generic code needs `where Capacity<N>: Supported`"
)]
pub trait Supported: HasRow {}

/// Stable Rust cannot compute an array's length from `N`, so a table of impls gives each capacity its row of bits.
#[diagnostic::on_unimplemented(message = "the `N` of an `Inquiry` is at most 256")]
pub trait HasRow {
    type Row: Row;
}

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

/// Supports the first capacity plus each sum of the others.
macro_rules! support {
    ($capacity:expr) => {
        impl HasRow for Capacity<{ $capacity }> {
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

type RowOf<const N: usize> = <Capacity<N> as HasRow>::Row;

/// The [`Storage`] of an [`Inquiry`].
#[derive(Clone)]
pub struct Fixed<const N: usize>
where
    Capacity<N>: Supported,
{
    related: [RowOf<N>; N],
    told: [RowOf<N>; N],
    scratch: [RowOf<N>; 2],
    standings: [Standing; N],
    order: [u16; N],
}

impl<const N: usize> Storage for Fixed<N> where Capacity<N>: Supported {}

impl<const N: usize> Lend for Fixed<N>
where
    Capacity<N>: Supported,
{
    const EMPTY: Self = Self {
        related: [Row::EMPTY; N],
        told: [Row::EMPTY; N],
        scratch: [Row::EMPTY; 2],
        standings: [Standing::ZERO; N],
        order: [0; N],
    };
    const MAX_VERTICES: usize = N;

    #[inline(always)]
    fn reserve(&mut self, _vertices: usize) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn lend(&self) -> Arrays<&[u32], &[Standing], &[u16]> {
        Arrays {
            related: Row::words(&self.related),
            told: Row::words(&self.told),
            scratch: Row::words(&self.scratch),
            standings: &self.standings,
            order: &self.order,
        }
    }

    #[inline(always)]
    fn lend_mut(&mut self) -> Arrays<&mut [u32], &mut [Standing], &mut [u16]> {
        Arrays {
            related: Row::words_mut(&mut self.related),
            told: Row::words_mut(&mut self.told),
            scratch: Row::words_mut(&mut self.scratch),
            standings: &mut self.standings,
            order: &mut self.order,
        }
    }
}
