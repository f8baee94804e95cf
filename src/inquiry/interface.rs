//! Asking, answering and reading an inquiry, in either kind of storage.

use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use super::ask::{self, Aim, Places};
use super::known::{Chain, Fact, Known, Learner, known};
use super::storage::Storage;
use crate::Error;

/// An inquiry in either kind of storage. Make one as an [`Inquiry`](super::Inquiry) or a `growable::Inquiry`.
///
/// In the costs, n counts its vertices. Those in n² are in steps of 32 pairs, except where they say otherwise.
#[derive(Clone)]
pub struct InquiryInner<S: Storage> {
    pub(super) storage: S,
    pub(super) vertices: u16,
    pub(super) wanted: Places,
    pub(super) contradicted: Chain,
    /// One more than the first vertex of the last cycle, or 0 for none, so that a new inquiry is all zeros.
    pub(super) cycle_start: u16,
}

impl<S: Storage> InquiryInner<S> {
    fn known(&self) -> Known<'_> {
        self.storage.lend().known(self.len())
    }

    fn learner(&mut self) -> Learner<'_> {
        self.storage.lend_mut().learner(self.vertices.into())
    }

    fn check_pair(&self, a: usize, b: usize) -> Result<(), Error> {
        let (vertex, vertices) = (a.max(b), self.len());
        if vertex >= vertices {
            return Err(Error::VertexOutOfRange { vertex, vertices });
        }
        Ok(())
    }

    /// The number of vertices. O(1).
    ///
    /// ```
    /// assert_eq!(unitopsort::Inquiry::<8>::from_edges(5, &[])?.len(), 5);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.vertices.into()
    }

    /// Whether there are no vertices. O(1).
    ///
    /// ```
    /// assert!(unitopsort::Inquiry::<8>::new().is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.vertices == 0
    }

    /// Asks from now on only what `aim` needs. It may be changed at any time, and no answer is lost. O(1).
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
        self.wanted = Places::new(aim, self.len());
    }

    /// The best pair of vertices to compare next, or `None` once the aim is reached or only
    /// [postponed](Self::postpone) pairs remain. O(n²).
    ///
    /// Their order never follows from what is known. The pair stays the same until something is learnt, or the aim or the
    /// postponed pairs change: only scratch space is written.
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
        let learner = self.learner();
        ask::next_pair(known!(learner), wanted, learner.scratch)
    }

    /// Learns how `a` compares with `b`. Any pair will do, whether it was asked for or not. O(n²).
    ///
    /// `Less` and `Greater` are strict. `Equal` agrees with an edge, which then still decides which comes first.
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
    /// [`Error::ContradictoryAnswer`] if no keys fit both the answer and what is known, or
    /// [`Error::VertexOutOfRange`]. Nothing is learnt then. No answer about the pair on offer is refused.
    pub fn answer(&mut self, a: usize, b: usize, ordering: Ordering) -> Result<(), Error> {
        (self.contradicted, self.cycle_start) = (Chain::EMPTY, 0);
        self.check_pair(a, b)?;
        self.learner().answer(a, b, ordering).map_err(|chain| {
            self.contradicted = chain;
            Error::ContradictoryAnswer { a, b }
        })
    }

    /// Stops asking about `a` and `b`: for a measurement that fails, or a person who cannot say. O(1).
    ///
    /// Nothing is learnt. The inquiry goes on with other pairs, and their answers often settle this one. When no other
    /// pair can help, [`next_pair`](Self::next_pair) returns `None` though [`questions_left`](Self::questions_left) is
    /// not 0. [`iter`](Self::iter) then keeps every answer, and guesses the order of the pairs that are left.
    ///
    /// You may still [`answer`](Self::answer) the pair. If its order is known already, this does nothing.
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
    /// [`Error::VertexOutOfRange`].
    pub fn postpone(&mut self, a: usize, b: usize) -> Result<(), Error> {
        self.check_pair(a, b)?;
        self.learner().postpone(a, b);
        Ok(())
    }

    /// The [postponed](Self::postpone) pairs whose order is still unknown, each with its lower number first. O(n²) for
    /// all.
    ///
    /// ```
    /// let mut inquiry = unitopsort::Inquiry::<2>::from_edges(2, &[])?;
    /// inquiry.postpone(1, 0)?;
    /// assert!(inquiry.postponed().eq([(0, 1)]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn postponed(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.known().postponed()
    }

    /// Lets every [postponed](Self::postpone) pair be asked again. O(n²).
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
        self.learner().retry_postponed();
    }

    /// The facts that the latest answer contradicted, if it did. O(1) for each.
    ///
    /// They are edges and answers as they were given, and lead from one of its vertices up to the other. Against `Less`
    /// or `Greater`, no such chain is shorter. A vertex that is said to differ from itself contradicts no fact.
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
        self.known().facts(self.contradicted)
    }

    /// The vertices in the best order so far, least first. It keeps every edge and answer. O(1) for each.
    ///
    /// The places that the aim names are final once [`questions_left`](Self::questions_left) is 0.
    ///
    /// ```
    /// let inquiry = unitopsort::Inquiry::<3>::from_edges(3, &[(2, 0)])?;
    /// assert!(inquiry.iter().eq([2, 1, 0]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + FusedIterator + Clone {
        self.known().order.iter().map(|&vertex| vertex.into())
    }

    /// The vertex at `place` in the best order so far, if there is such a place. O(1).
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
    pub fn get(&self, place: usize) -> Option<usize> {
        self.known().order.get(place).map(|&vertex| vertex.into())
    }

    /// An estimate of the questions until the aim is reached, for a progress bar. O(n²), pair by pair.
    ///
    /// It is 0 just when the aim is reached, so it counts postponed pairs too. An unlikely answer can make it rise.
    ///
    /// ```
    /// let inquiry = unitopsort::Inquiry::<4>::from_edges(4, &[])?;
    /// assert_eq!(inquiry.questions_left(), 5);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub fn questions_left(&self) -> usize {
        ask::questions_left(self.known(), self.wanted)
    }

    /// All that is known, the graph included, as the fewest edges. O(n²) pair by pair, and O(n) for each fact given.
    ///
    /// A new inquiry that starts from them asks about no pair whose order is known now. They have no cycle, and are no
    /// more than the edges and answers given. An edge cannot say that two keys are equal: [`ties`](Self::ties) does.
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
        self.known().edges().map(|(a, b)| (a.into(), b.into()))
    }

    /// The neighbours in the best order so far that are known to be equal. O(n) for all.
    ///
    /// Answer `Equal` for each in an inquiry that started from [`edges`](Self::edges), and it goes on just as this one
    /// would, given the same aim and postponed pairs.
    ///
    /// ```
    /// let mut inquiry = unitopsort::Inquiry::<4>::from_edges(4, &[])?;
    /// let marks = [7, 9, 7, 7];
    /// inquiry.sort_by(|a, b| marks[a].cmp(&marks[b]));
    /// assert!(inquiry.ties().eq([(0, 2), (2, 3)]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn ties(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.known().ties().map(|(a, b)| (a.into(), b.into()))
    }
}

impl<S: Storage> fmt::Debug for InquiryInner<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inquiry")
            .field("order", &self.known().order)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<S: Storage> defmt::Format for InquiryInner<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Inquiry {{ order: {}, .. }}", self.known().order);
    }
}
