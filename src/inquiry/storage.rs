//! The memory of an inquiry, whoever owns it.

use super::known::bits::{Matrix, row_len};
use super::known::{Known, Learner, Standing};
use crate::Error;
use crate::storage::{prefix, prefix_mut};

/// Where an inquiry keeps what it knows. Name it to write a function that takes either kind. It is sealed.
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
pub trait Storage: Lend {}

/// Lends arrays that are at least long enough for the inquiry's vertices.
pub trait Lend: Sized {
    const EMPTY: Self;
    const MAX_VERTICES: usize;

    /// Makes room for at most [`Self::MAX_VERTICES`] vertices, and keeps what the arrays hold.
    fn reserve(&mut self, vertices: usize) -> Result<(), Error>;

    fn lend(&self) -> Arrays<&[u32], &[Standing], &[u16]>;

    fn lend_mut(&mut self) -> Arrays<&mut [u32], &mut [Standing], &mut [u16]>;
}

pub struct Arrays<Words, Standings, Order> {
    pub related: Words,
    pub told: Words,
    /// Two rows.
    pub scratch: Words,
    pub standings: Standings,
    pub order: Order,
}

impl<'a> Arrays<&'a [u32], &'a [Standing], &'a [u16]> {
    #[inline(always)]
    pub fn known(self, vertices: usize) -> Known<'a> {
        Known {
            related: Matrix::new(self.related, vertices),
            told: Matrix::new(self.told, vertices),
            standings: prefix(self.standings, vertices),
            order: prefix(self.order, vertices),
        }
    }
}

impl<'a> Arrays<&'a mut [u32], &'a mut [Standing], &'a mut [u16]> {
    #[inline(always)]
    pub fn learner(self, vertices: usize) -> Learner<'a> {
        let row_len = row_len(vertices);
        let (first, rest) = self
            .scratch
            .split_at_mut_checked(row_len)
            .unwrap_or_default();
        Learner {
            related: Matrix::new(self.related, vertices),
            told: Matrix::new(self.told, vertices),
            standings: prefix_mut(self.standings, vertices),
            order: prefix_mut(self.order, vertices),
            scratch: [first, prefix_mut(rest, row_len)],
        }
    }
}
