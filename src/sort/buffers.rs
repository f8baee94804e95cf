//! The two arrays of vertex numbers that every sorter works in, and that an `Order` borrows afterwards.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::Error;
use crate::hint::keep_branch;
use crate::storage::Word;

/// The kind of array that holds an [`Order`](crate::Order).
///
/// This trait is sealed. `[u16]` implements it for the fixed sorters, and `Vec<u32>` for the growable ones. Use it as a
/// bound to write a function that takes either kind of order:
///
/// ```
/// use unitopsort::{Graph, MergeSorter, Order, OrderBuffer, Plan};
///
/// fn median<B: OrderBuffer + ?Sized>(order: &Order<'_, B>) -> Option<usize> {
///     order.get(order.len() / 2)
/// }
///
/// let plan = Plan::<3>::from_graph(&Graph::runs(&[2, 1]))?;
/// assert_eq!(median(&MergeSorter::<3>::new().sort(&plan, &[1, 9, 5])?), Some(2));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub trait OrderBuffer: Sealed {}

/// The operations that a sort needs from an [`OrderBuffer`].
pub trait Sealed {
    /// The type in which a vertex number is stored.
    type Word: Word;

    fn words(&self) -> &[Self::Word];

    fn words_mut(&mut self) -> &mut [Self::Word];

    /// Makes at least `len` words available. A slice does nothing, because its sorter has already checked the plan's
    /// size.
    fn grow_to(&mut self, len: usize) -> Result<(), Error>;
}

impl OrderBuffer for [u16] {}

impl Sealed for [u16] {
    type Word = u16;

    #[inline]
    fn words(&self) -> &[u16] {
        self
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [u16] {
        self
    }

    #[inline]
    fn grow_to(&mut self, _len: usize) -> Result<(), Error> {
        Ok(())
    }
}

/// Requires the `alloc` feature.
#[cfg(feature = "alloc")]
impl OrderBuffer for Vec<u32> {}

#[cfg(feature = "alloc")]
impl Sealed for Vec<u32> {
    type Word = u32;

    #[inline]
    fn words(&self) -> &[u32] {
        self
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [u32] {
        self
    }

    #[inline]
    fn grow_to(&mut self, len: usize) -> Result<(), Error> {
        crate::storage::try_grow(self, len, 0)
    }
}

/// Copies `source` to the front of `target`. Most runs are short, so this is faster than `memcpy`, and far smaller.
#[inline(never)]
pub(super) fn copy<W: Copy>(source: &[W], target: &mut [W]) -> Option<()> {
    let (pairs, target) = (source.as_chunks::<2>().0, target.get_mut(..source.len())?);
    for (place, pair) in target.as_chunks_mut().0.iter_mut().zip(pairs) {
        *place = *pair;
        keep_branch();
    }
    if let (Some(place), Some(last)) = (target.last_mut(), source.last()) {
        *place = *last;
    }
    Some(())
}

/// A sorter's two arrays, either owned or borrowed.
pub(super) struct Buffers<B> {
    /// After a sort, this lists the vertices in order.
    pub(super) main: B,
    /// If that list leaves out the vertices of the plan's path, this holds the rank of each listed vertex.
    pub(super) spare: B,
}

impl<B> Buffers<B> {
    #[inline(always)]
    pub(super) fn as_mut<L: ?Sized>(&mut self) -> Buffers<&mut L>
    where
        B: AsMut<L>,
    {
        Buffers {
            main: self.main.as_mut(),
            spare: self.spare.as_mut(),
        }
    }
}

impl<const N: usize> Buffers<[u16; N]> {
    pub(super) const ZERO: Self = Self {
        main: [0; N],
        spare: [0; N],
    };
}

#[cfg(feature = "alloc")]
impl Buffers<Vec<u32>> {
    pub(super) const EMPTY: Self = Self {
        main: Vec::new(),
        spare: Vec::new(),
    };

    pub(super) fn grow_to(&mut self, words: usize) -> Result<(), Error> {
        self.main.grow_to(words)?;
        self.spare.grow_to(words)
    }
}
