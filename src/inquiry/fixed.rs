//! The inquiry of fixed capacity.

use super::capacity::{Capacity, Row, RowOf, Supported};
use super::interface::InquiryInner;
use super::poset::VertexState;
use super::storage::{PosetArrays, Sealed, Storage};
use crate::Error;

/// Sorts up to `N` items with few comparisons, which it requests one at a time. `N` is at most 256.
///
/// It takes about `N`² / 4 + 14 `N` bytes, and never allocates.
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
/// A larger capacity does not compile:
///
/// ```compile_fail,E0277
/// let too_large: unitopsort::Inquiry<257> = unitopsort::Inquiry::new();
/// ```
pub type Inquiry<const N: usize> = InquiryInner<Fixed<N>>;

/// The [`Storage`] of an [`Inquiry`].
#[derive(Clone)]
pub struct Fixed<const N: usize>
where
    Capacity<N>: Supported,
{
    related: [RowOf<N>; N],
    given: [RowOf<N>; N],
    scratch: [RowOf<N>; 2],
    states: [VertexState; N],
    order: [u16; N],
}

impl<const N: usize> Storage for Fixed<N> where Capacity<N>: Supported {}

impl<const N: usize> Sealed for Fixed<N>
where
    Capacity<N>: Supported,
{
    const EMPTY: Self = Self {
        related: [Row::EMPTY; N],
        given: [Row::EMPTY; N],
        scratch: [Row::EMPTY; 2],
        states: [VertexState::ZERO; N],
        order: [0; N],
    };
    const MAX_VERTICES: usize = N;

    #[inline(always)]
    fn reserve(&mut self, _vertices: usize) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn arrays(&self) -> PosetArrays<&[u32], &[VertexState], &[u16]> {
        PosetArrays {
            related: Row::words(&self.related),
            given: Row::words(&self.given),
            scratch: Row::words(&self.scratch),
            states: &self.states,
            order: &self.order,
        }
    }

    #[inline(always)]
    fn arrays_mut(&mut self) -> PosetArrays<&mut [u32], &mut [VertexState], &mut [u16]> {
        PosetArrays {
            related: Row::words_mut(&mut self.related),
            given: Row::words_mut(&mut self.given),
            scratch: Row::words_mut(&mut self.scratch),
            states: &mut self.states,
            order: &mut self.order,
        }
    }
}
