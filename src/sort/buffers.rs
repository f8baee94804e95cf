//! The two arrays of vertex numbers that every sorter works in, and that an `Order` borrows afterwards.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::Error;
use crate::hint::keep_branch;
use crate::storage::{Owned, Word, require_fixed_capacity};

/// The kind of array that holds an [`Order`](crate::Order).
///
/// This trait is sealed. `[u16]` implements it for the fixed sorters, `[u32]` for the borrowed ones, and `Vec<u32>` for
/// the growable ones. Use it as a bound to write a function that takes any kind of order:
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

impl OrderBuffer for [u32] {}

impl<W: Word> Sealed for [W] {
    type Word = W;

    #[inline]
    fn words(&self) -> &[W] {
        self
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [W] {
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
    pub(super) fn lend<W>(&mut self) -> Buffers<&mut B::Buffer>
    where
        B: Array<W>,
    {
        Buffers {
            main: self.main.buffer(),
            spare: self.spare.buffer(),
        }
    }
}

impl<B: OrderBuffer + ?Sized> Buffers<&mut B> {
    #[inline(always)]
    pub(super) fn words(&mut self) -> Buffers<&mut [B::Word]> {
        Buffers {
            main: self.main.words_mut(),
            spare: self.spare.words_mut(),
        }
    }
}

/// One of a sorter's two arrays, which is inline, borrowed or allocated.
pub trait Array<W> {
    type Buffer: OrderBuffer<Word = W> + ?Sized;

    fn buffer(&mut self) -> &mut Self::Buffer;

    /// Makes room for a plan of this many vertices, whose sort needs `len` words. An array that cannot grow needs a word
    /// for every vertex, because [`Order::permute`](crate::Order::permute) does.
    #[inline(always)]
    fn reserve(&mut self, vertices: usize, _len: usize) -> Result<(), Error> {
        let capacity = self.buffer().words().len();
        if vertices <= capacity {
            Ok(())
        } else {
            Err(Error::PlanTooLarge { vertices, capacity })
        }
    }
}

impl<const N: usize> Owned for [u16; N] {
    const EMPTY: Self = {
        require_fixed_capacity::<N>();
        [0; N]
    };
}

impl<const N: usize> Array<u16> for [u16; N] {
    type Buffer = [u16];

    #[inline(always)]
    fn buffer(&mut self) -> &mut [u16] {
        self
    }
}

impl Array<u32> for &mut [u32] {
    type Buffer = [u32];

    #[inline(always)]
    fn buffer(&mut self) -> &mut [u32] {
        self
    }
}

#[cfg(feature = "alloc")]
impl Array<u32> for Vec<u32> {
    type Buffer = Self;

    #[inline(always)]
    fn buffer(&mut self) -> &mut Self {
        self
    }

    fn reserve(&mut self, _vertices: usize, len: usize) -> Result<(), Error> {
        self.grow_to(len)
    }
}
