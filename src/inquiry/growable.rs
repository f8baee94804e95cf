//! The inquiry that allocates.

use alloc::vec::Vec;

use super::interface::InquiryInner;
use super::poset::{MAX_VERTICES, VertexState, bits};
use super::storage::{PosetArrays, Sealed, Storage};
use crate::Error;
use crate::storage::try_grow;

/// Sorts up to 8,192 items with few comparisons, which it requests one at a time.
///
/// Requires the `alloc` feature. For n items it allocates about n² / 4 + 14 n bytes, which is just over 16 MiB at the
/// limit. It allocates all of them when it starts from a graph.
///
/// # Methods
///
/// | to | call |
/// |---|---|
/// | Start from what you know | [`from_graph`](InquiryInner::from_graph) or [`from_edges`](InquiryInner::from_edges) |
/// | Start in place, as in a `static` | [`new`](InquiryInner::new), then [`restart`](InquiryInner::restart) or [`restart_from_edges`](InquiryInner::restart_from_edges) |
/// | Get a question, and answer it | [`next_pair`](InquiryInner::next_pair), then [`answer`](InquiryInner::answer) |
/// | Get all answers from a comparator | [`sort_by`](InquiryInner::sort_by), [`try_sort_by`](InquiryInner::try_sort_by) or [`try_sort_by_async`](InquiryInner::try_sort_by_async) |
/// | Read the order | [`iter`](InquiryInner::iter), [`get`](InquiryInner::get), [`len`](InquiryInner::len) |
/// | Find only the smallest items, the largest or the median | [`set_aim`](InquiryInner::set_aim) |
/// | Show progress | [`questions_left`](InquiryInner::questions_left) |
/// | Skip a pair that has no answer | [`postpone`](InquiryInner::postpone), [`postponed`](InquiryInner::postponed), [`retry_postponed`](InquiryInner::retry_postponed) |
/// | Save what is known | [`edges`](InquiryInner::edges) and [`ties`](InquiryInner::ties) |
/// | Explain an error | [`last_contradiction`](InquiryInner::last_contradiction) or [`last_cycle`](InquiryInner::last_cycle) |
///
/// # Example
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

/// The [`Storage`] of a [`growable::Inquiry`](Inquiry). Requires the `alloc` feature.
#[derive(Clone)]
pub struct Growable {
    related: Vec<u32>,
    given: Vec<u32>,
    scratch: Vec<u32>,
    states: Vec<VertexState>,
    order: Vec<u16>,
}

impl Storage for Growable {}

impl Sealed for Growable {
    const EMPTY: Self = Self {
        related: Vec::new(),
        given: Vec::new(),
        scratch: Vec::new(),
        states: Vec::new(),
        order: Vec::new(),
    };
    const MAX_VERTICES: usize = MAX_VERTICES;

    fn reserve(&mut self, vertices: usize) -> Result<(), Error> {
        let row_len = bits::row_len(vertices);
        let matrix_len = vertices * row_len;
        try_grow(&mut self.related, matrix_len, 0)?;
        try_grow(&mut self.given, matrix_len, 0)?;
        try_grow(&mut self.scratch, 2 * row_len, 0)?;
        try_grow(&mut self.states, vertices, VertexState::ZERO)?;
        try_grow(&mut self.order, vertices, 0)
    }

    #[inline]
    fn arrays(&self) -> PosetArrays<&[u32], &[VertexState], &[u16]> {
        PosetArrays {
            related: &self.related,
            given: &self.given,
            scratch: &self.scratch,
            states: &self.states,
            order: &self.order,
        }
    }

    #[inline]
    fn arrays_mut(&mut self) -> PosetArrays<&mut [u32], &mut [VertexState], &mut [u16]> {
        PosetArrays {
            related: &mut self.related,
            given: &mut self.given,
            scratch: &mut self.scratch,
            states: &mut self.states,
            order: &mut self.order,
        }
    }
}
