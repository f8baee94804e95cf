//! The memory of an inquiry, as slices that are the same for fixed and growable storage.

use super::poset::bits::{Matrix, row_len};
use super::poset::{Poset, PosetMut, VertexState};
use crate::Error;
use crate::storage::{prefix, prefix_mut};

/// The memory of an inquiry.
///
/// This trait is sealed. [`Fixed`](super::Fixed) implements it, and so does `Growable` with the `alloc` feature. Use it
/// as a bound in a function that takes either kind of inquiry:
///
/// ```
/// use unitopsort::inquiry::{Inquiry, InquiryInner, Storage};
///
/// fn report(inquiry: &InquiryInner<impl Storage>) -> usize {
///     inquiry.questions_left()
/// }
/// assert_eq!(report(&Inquiry::<2>::from_edges(2, &[])?), 1);
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub trait Storage: Sealed {}

/// Gives access to arrays that are at least long enough for the inquiry's vertices.
pub trait Sealed: Sized {
    const EMPTY: Self;
    const MAX_VERTICES: usize;

    /// Makes room for `vertices`, which is at most [`Self::MAX_VERTICES`]. The contents of the arrays are kept.
    fn reserve(&mut self, vertices: usize) -> Result<(), Error>;

    fn arrays(&self) -> PosetArrays<&[u32], &[VertexState], &[u16]>;

    fn arrays_mut(&mut self) -> PosetArrays<&mut [u32], &mut [VertexState], &mut [u16]>;
}

/// The arrays of a [`Poset`], borrowed for reading or for writing.
pub struct PosetArrays<Words, States, Order> {
    pub related: Words,
    pub given: Words,
    /// Two rows of bits.
    pub scratch: Words,
    pub states: States,
    pub order: Order,
}

impl<'a> PosetArrays<&'a [u32], &'a [VertexState], &'a [u16]> {
    #[inline(always)]
    pub fn poset(self, vertices: usize) -> Poset<'a> {
        Poset {
            related: Matrix::new(self.related, vertices),
            given: Matrix::new(self.given, vertices),
            states: prefix(self.states, vertices),
            order: prefix(self.order, vertices),
        }
    }
}

impl<'a> PosetArrays<&'a mut [u32], &'a mut [VertexState], &'a mut [u16]> {
    #[inline(always)]
    pub fn poset_mut(self, vertices: usize) -> PosetMut<'a> {
        let row_len = row_len(vertices);
        let (first, rest) = self
            .scratch
            .split_at_mut_checked(row_len)
            .unwrap_or_default();
        PosetMut {
            related: Matrix::new(self.related, vertices),
            given: Matrix::new(self.given, vertices),
            states: prefix_mut(self.states, vertices),
            order: prefix_mut(self.order, vertices),
            scratch: [first, prefix_mut(rest, row_len)],
        }
    }
}
