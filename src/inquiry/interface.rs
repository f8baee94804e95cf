//! The methods that get questions from an inquiry, give it answers and read its results.

use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use super::poset::{Fact, FactPath, Poset, PosetMut, as_poset};
use super::question::{self, Aim, RankRange};
use super::storage::Storage;
use crate::Error;

/// The type behind [`Inquiry`](super::Inquiry) and `growable::Inquiry`. Create it through one of those two names.
///
/// This page has the full description of their methods. In the costs, n is the number of vertices. A method that takes
/// O(n²) time handles 32 pairs of vertices in each step, unless it says "one pair at a time".
#[derive(Clone)]
pub struct InquiryInner<S: Storage> {
    pub(super) storage: S,
    pub(super) vertices: u16,
    /// The ranks that the aim covers.
    pub(super) wanted: RankRange,
    /// The facts that the most recent answer contradicted.
    pub(super) contradiction: FactPath,
    /// The first vertex of the last cycle plus one, or 0 if there is no cycle. This keeps a new inquiry all zeros.
    pub(super) cycle_start: u16,
}

impl<S: Storage> InquiryInner<S> {
    fn poset(&self) -> Poset<'_> {
        self.storage.arrays().poset(self.len())
    }

    fn poset_mut(&mut self) -> PosetMut<'_> {
        self.storage.arrays_mut().poset_mut(self.vertices.into())
    }

    fn check_pair(&self, a: usize, b: usize) -> Result<(), Error> {
        let (vertex, vertices) = (a.max(b), self.len());
        if vertex >= vertices {
            return Err(Error::VertexOutOfRange { vertex, vertices });
        }
        Ok(())
    }

    /// Returns the number of vertices. O(1).
    ///
    /// ```
    /// assert_eq!(unitopsort::Inquiry::<8>::from_edges(5, &[])?.len(), 5);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.vertices.into()
    }

    /// Returns whether there are no vertices. O(1).
    ///
    /// ```
    /// assert!(unitopsort::Inquiry::<8>::new().is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.vertices == 0
    }

    /// Sets which part of the order to find. O(1).
    ///
    /// From now on, the inquiry asks only the questions that `aim` needs. You can change the aim at any time, and no
    /// answer is lost.
    ///
    /// ```
    /// use unitopsort::inquiry::{Aim, Inquiry};
    ///
    /// let heights = [172, 181, 158, 190, 165];
    /// let mut inquiry = Inquiry::<5>::from_edges(5, &[])?;
    /// inquiry.set_aim(Aim::Largest(1));
    /// assert_eq!(inquiry.sort_by(|a, b| heights[a].cmp(&heights[b])), 4);
    /// assert_eq!(inquiry.iter().next_back(), Some(3));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn set_aim(&mut self, aim: Aim) {
        self.wanted = RankRange::new(aim, self.len());
    }

    /// Returns the next pair of vertices to compare. O(n²).
    ///
    /// It returns `None` when the aim is reached, or when only [postponed](Self::postpone) pairs could help.
    ///
    /// The order of the pair never follows from what is already known. You get the same pair again until an answer adds
    /// information, or the aim or the postponed pairs change. The method takes `&mut self` only for its scratch space.
    ///
    /// ```
    /// let mut inquiry = unitopsort::Inquiry::<3>::from_edges(3, &[(0, 1), (0, 2)])?;
    /// assert_eq!(inquiry.next_pair(), Some((1, 2)));
    /// assert_eq!(inquiry.next_pair(), Some((1, 2)));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub fn next_pair(&mut self) -> Option<(usize, usize)> {
        let wanted = self.wanted;
        let poset = self.poset_mut();
        question::next_pair(as_poset!(poset), wanted, poset.scratch)
    }

    /// Records how `a` compares with `b`. You can answer any pair, even one that was not asked. O(n²), one pair at a
    /// time if the answer moves many vertices far in the order, or is checked against many facts.
    ///
    /// `Less` and `Greater` mean that the keys differ. An edge means "less or equal", so `Equal` does not contradict an
    /// edge. The edge then still decides which of the two vertices comes first.
    ///
    /// ```
    /// use core::cmp::Ordering::{Equal, Greater, Less};
    /// use unitopsort::{Error, Inquiry};
    ///
    /// let mut inquiry = Inquiry::<3>::from_edges(3, &[])?;
    /// inquiry.answer(0, 1, Greater)?;
    /// inquiry.answer(0, 2, Equal)?;
    /// assert_eq!(inquiry.answer(2, 1, Less), Err(Error::ContradictoryAnswer { a: 2, b: 1 }));
    /// assert!(inquiry.iter().eq([1, 0, 2]));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::ContradictoryAnswer`] if the answer contradicts the edges and the earlier answers, or
    /// [`Error::VertexOutOfRange`]. The answer is then not recorded. Every answer about the pair that
    /// [`next_pair`](Self::next_pair) returns is accepted.
    pub fn answer(&mut self, a: usize, b: usize, ordering: Ordering) -> Result<(), Error> {
        (self.contradiction, self.cycle_start) = (FactPath::EMPTY, 0);
        self.check_pair(a, b)?;
        self.poset_mut().answer(a, b, ordering).map_err(|path| {
            self.contradiction = path;
            Error::ContradictoryAnswer { a, b }
        })
    }

    /// Stops asking about `a` and `b`. Use it when a measurement fails, or a person cannot decide. O(1).
    ///
    /// The inquiry continues with other pairs, and the order of this pair often follows from their answers. When no
    /// other pair can help, [`next_pair`](Self::next_pair) returns `None` although
    /// [`questions_left`](Self::questions_left) is not 0. The order from [`iter`](Self::iter) then agrees with every
    /// answer, but is a guess for the pairs that are still postponed.
    ///
    /// You can still [`answer`](Self::answer) a postponed pair. Postponing a pair whose order is already known does
    /// nothing.
    ///
    /// ```
    /// use core::cmp::Ordering::Less;
    ///
    /// let mut inquiry = unitopsort::Inquiry::<3>::from_edges(3, &[(0, 1)])?;
    /// inquiry.postpone(0, 2)?;
    /// assert_eq!(inquiry.next_pair(), Some((1, 2)));
    /// inquiry.answer(1, 2, Less)?;
    /// assert_eq!(inquiry.questions_left(), 0);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::VertexOutOfRange`] if `a` or `b` is not less than [`len`](Self::len).
    pub fn postpone(&mut self, a: usize, b: usize) -> Result<(), Error> {
        self.check_pair(a, b)?;
        self.poset_mut().postpone(a, b);
        Ok(())
    }

    /// Returns the [postponed](Self::postpone) pairs whose order is still unknown. In each pair, the smaller index
    /// comes first. O(n²) for the whole list.
    ///
    /// ```
    /// let mut inquiry = unitopsort::Inquiry::<2>::from_edges(2, &[])?;
    /// inquiry.postpone(1, 0)?;
    /// assert!(inquiry.postponed().eq([(0, 1)]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn postponed(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.poset().postponed()
    }

    /// Allows every [postponed](Self::postpone) pair to be asked again. O(n²).
    ///
    /// ```
    /// let mut inquiry = unitopsort::Inquiry::<2>::from_edges(2, &[])?;
    /// inquiry.postpone(0, 1)?;
    /// assert_eq!(inquiry.next_pair(), None);
    /// inquiry.retry_postponed();
    /// assert_eq!(inquiry.next_pair(), Some((0, 1)));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn retry_postponed(&mut self) {
        self.poset_mut().retry_postponed();
    }

    /// Returns the facts that the latest answer contradicted, or nothing if that answer was accepted. O(1) for each
    /// fact.
    ///
    /// The facts are edges and earlier answers, as you gave them. They form a path from one vertex of the refused
    /// answer up to the other. If that answer was `Less` or `Greater`, the path is a shortest one. The path is empty if
    /// the answer said that a vertex differs from itself.
    ///
    /// ```
    /// use core::cmp::Ordering::Less;
    /// use unitopsort::inquiry::{Fact, Inquiry};
    ///
    /// let mut inquiry = Inquiry::<3>::from_edges(3, &[(0, 1)])?;
    /// inquiry.answer(1, 2, Less)?;
    /// assert!(inquiry.answer(2, 0, Less).is_err());
    /// assert!(inquiry.last_contradiction().eq([Fact::Edge(0, 1), Fact::Less(1, 2)]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn last_contradiction(&self) -> impl Iterator<Item = Fact> + Clone {
        self.poset().facts(self.contradiction)
    }

    /// Returns the vertices in the best order so far, smallest first. O(1) for each vertex.
    ///
    /// The order agrees with every edge and every answer. The part that the aim covers is final when
    /// [`questions_left`](Self::questions_left) is 0.
    ///
    /// ```
    /// let inquiry = unitopsort::Inquiry::<3>::from_edges(3, &[(2, 0)])?;
    /// assert!(inquiry.iter().eq([2, 1, 0]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + FusedIterator + Clone {
        self.poset().order.iter().map(|&vertex| vertex.into())
    }

    /// Returns the vertex at index `rank` of the best order so far, or `None` if `rank >= len`. O(1).
    ///
    /// ```
    /// use unitopsort::inquiry::{Aim, Inquiry};
    ///
    /// let heights = [172, 181, 158, 190, 165];
    /// let mut inquiry = Inquiry::<5>::from_edges(5, &[])?;
    /// inquiry.set_aim(Aim::Median);
    /// inquiry.sort_by(|a, b| heights[a].cmp(&heights[b]));
    /// assert_eq!(inquiry.get(inquiry.len() / 2), Some(0));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub fn get(&self, rank: usize) -> Option<usize> {
        self.poset().order.get(rank).map(|&vertex| vertex.into())
    }

    /// Estimates how many more questions the aim needs, for a progress bar. O(n²), one pair at a time.
    ///
    /// The result is 0 if and only if the aim is reached, so postponed pairs count too. An unlikely answer can make the
    /// estimate rise.
    ///
    /// ```
    /// let inquiry = unitopsort::Inquiry::<4>::from_edges(4, &[])?;
    /// assert_eq!(inquiry.questions_left(), 5);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub fn questions_left(&self) -> usize {
        question::questions_left(self.poset(), self.wanted)
    }

    /// Returns the shortest list of edges from which every known order follows, including that of the graph. O(n²), one
    /// pair at a time, plus O(n) for each edge and answer that you gave.
    ///
    /// Save these edges to continue later: an inquiry that starts from them asks about no pair whose order is known
    /// now. They have no cycle, and there are at most as many as the edges and answers that you gave. An edge cannot
    /// express that two keys are equal, so save [`ties`](Self::ties) too if you need that.
    ///
    /// ```
    /// use core::cmp::Ordering::Less;
    /// use unitopsort::Inquiry;
    ///
    /// let mut inquiry = Inquiry::<3>::from_edges(3, &[(0, 1), (0, 2)])?;
    /// inquiry.answer(2, 1, Less)?;
    /// let saved: Vec<(u32, u32)> = inquiry.edges().collect();
    /// assert_eq!(saved, [(0, 2), (2, 1)]);
    /// assert_eq!(Inquiry::<3>::from_edges(3, &saved)?.next_pair(), None);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.poset().edges().map(|(a, b)| (a.into(), b.into()))
    }

    /// Returns the pairs of neighbours in the best order so far that are known to be equal. O(n) for the whole list.
    ///
    /// To restore an inquiry, start from its [`edges`](Self::edges) and answer `Equal` for each of these pairs. With
    /// the same aim and the same postponed pairs, the new inquiry then asks the same questions as this one.
    ///
    /// ```
    /// let mut inquiry = unitopsort::Inquiry::<4>::from_edges(4, &[])?;
    /// let marks = [7, 9, 7, 7];
    /// inquiry.sort_by(|a, b| marks[a].cmp(&marks[b]));
    /// assert!(inquiry.ties().eq([(0, 2), (2, 3)]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn ties(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.poset().ties().map(|(a, b)| (a.into(), b.into()))
    }
}

impl<S: Storage> fmt::Debug for InquiryInner<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inquiry")
            .field("order", &self.poset().order)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<S: Storage> defmt::Format for InquiryInner<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Inquiry {{ order: {}, .. }}", self.poset().order);
    }
}
