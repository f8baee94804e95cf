//! The inquiry that allocates.

use alloc::vec::Vec;

use super::interface::InquiryInner;
use super::known::{MAX_VERTICES, Standing, bits};
use super::storage::{Arrays, Lend, Storage};
use crate::Error;
use crate::storage::try_grow;

/// Sorts up to 8,192 items by the fewest questions, asked one at a time.
///
/// It allocates n² / 4 + 14 n bytes and a little for rounding, all when it starts: just over 16 MiB at the limit.
/// [`InquiryInner`] has the methods, which are those of the fixed [`Inquiry`](crate::Inquiry).
///
/// ```
/// use unitopsort::growable::Inquiry;
///
/// let keys = ["pear", "apple", "quince", "fig"];
/// let mut inquiry = Inquiry::from_edges(keys.len(), &[(1, 0)])?;
/// while let Some((a, b)) = inquiry.next_pair() {
///     inquiry.answer(a, b, keys[a].cmp(&keys[b]))?;
/// }
/// let ranked: Vec<usize> = inquiry.iter().collect();
/// assert_eq!(ranked, [1, 3, 0, 2]);
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub type Inquiry = InquiryInner<Growable>;

/// The [`Storage`] of a [`growable::Inquiry`](Inquiry).
#[derive(Clone)]
pub struct Growable {
    related: Vec<u32>,
    told: Vec<u32>,
    scratch: Vec<u32>,
    standings: Vec<Standing>,
    order: Vec<u16>,
}

impl Storage for Growable {}

impl Lend for Growable {
    const EMPTY: Self = Self {
        related: Vec::new(),
        told: Vec::new(),
        scratch: Vec::new(),
        standings: Vec::new(),
        order: Vec::new(),
    };
    const MAX_VERTICES: usize = MAX_VERTICES;

    fn reserve(&mut self, vertices: usize) -> Result<(), Error> {
        let row_len = bits::row_len(vertices);
        // With a 16-bit `usize` this saturates, and no allocator grants that.
        let matrix_len = vertices.saturating_mul(row_len);
        try_grow(&mut self.related, matrix_len, 0)?;
        try_grow(&mut self.told, matrix_len, 0)?;
        try_grow(&mut self.scratch, 2 * row_len, 0)?;
        try_grow(&mut self.standings, vertices, Standing::ZERO)?;
        try_grow(&mut self.order, vertices, 0)
    }

    #[inline]
    fn lend(&self) -> Arrays<&[u32], &[Standing], &[u16]> {
        Arrays {
            related: &self.related,
            told: &self.told,
            scratch: &self.scratch,
            standings: &self.standings,
            order: &self.order,
        }
    }

    #[inline]
    fn lend_mut(&mut self) -> Arrays<&mut [u32], &mut [Standing], &mut [u16]> {
        Arrays {
            related: &mut self.related,
            told: &mut self.told,
            scratch: &mut self.scratch,
            standings: &mut self.standings,
            order: &mut self.order,
        }
    }
}
