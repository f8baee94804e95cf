//! The methods that get every answer from a comparator.

use core::cmp::Ordering;
use core::convert::Infallible;

use super::interface::InquiryInner;
use super::storage::Storage;

impl<S: Storage> InquiryInner<S> {
    /// Gets every answer from a comparator, and returns the number of questions. O(n²) for each question.
    ///
    /// The comparator receives two indices, not two items. The loop ends when [`next_pair`](Self::next_pair) returns
    /// `None`. That happens whatever the answers are, because no pair is asked twice. If the comparator panics, the
    /// earlier answers are kept.
    ///
    /// ```
    /// let weights = [20, 30, 10];
    /// let mut inquiry = unitopsort::Inquiry::<3>::from_edges(3, &[(0, 1)])?;
    /// inquiry.sort_by(|a, b| weights[a].cmp(&weights[b]));
    /// assert!(inquiry.iter().eq([2, 0, 1]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    pub fn sort_by(&mut self, mut compare_indices: impl FnMut(usize, usize) -> Ordering) -> usize {
        let Ok(questions) = self.try_sort_by(|a, b| Ok::<_, Infallible>(compare_indices(a, b)));
        questions
    }

    /// Like [`sort_by`](Self::sort_by), but the comparator can fail. It receives two indices. O(n²) for each question.
    ///
    /// ```
    /// let mut inquiry = unitopsort::Inquiry::<2>::from_edges(2, &[])?;
    /// assert_eq!(inquiry.try_sort_by(|_, _| Err("no reply")), Err("no reply"));
    /// assert_eq!(inquiry.try_sort_by(|a, b| Ok::<_, &str>(b.cmp(&a))), Ok(1));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the comparator's first error. The earlier answers are kept. The next call starts with the pair that
    /// failed, unless you [`postpone`](Self::postpone) it.
    pub fn try_sort_by<E>(
        &mut self,
        mut compare_indices: impl FnMut(usize, usize) -> Result<Ordering, E>,
    ) -> Result<usize, E> {
        let mut questions = 0;
        while let Some((a, b)) = self.next_pair() {
            self.record_answer(a, b, compare_indices(a, b)?, &mut questions);
        }
        Ok(questions)
    }

    /// Like [`try_sort_by`](Self::try_sort_by), but the comparator is `async`. It receives two indices, and any
    /// executor can run it. O(n²) for each question.
    ///
    /// Each answer is recorded as soon as the comparator returns it. So no answer is lost if you drop the future, as a
    /// timeout does. The next call starts with the pair that was in progress.
    ///
    /// The compiler can prove that the future is `Send` only if the comparator owns what it uses (`async move`). If you
    /// need `Send` and the comparator has to borrow, write your own loop over [`next_pair`](Self::next_pair).
    ///
    /// ```
    /// # use core::task::{Context, Poll, Waker};
    /// async fn weigh(item: usize) -> Result<u32, &'static str> {
    ///     [20, 30, 10].get(item).copied().ok_or("no such item")
    /// }
    ///
    /// let mut inquiry = unitopsort::Inquiry::<3>::from_edges(3, &[])?;
    /// let task = async {
    ///     let compare = async |a, b| Ok::<_, &str>(weigh(a).await?.cmp(&weigh(b).await?));
    ///     inquiry.try_sort_by_async(compare).await
    /// };
    /// # let polled = core::pin::pin!(task).poll(&mut Context::from_waker(Waker::noop()));
    /// # assert!(matches!(polled, Poll::Ready(Ok(_))));
    /// # assert!(inquiry.iter().eq([2, 0, 1]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the comparator's first error. The earlier answers are kept.
    pub async fn try_sort_by_async<E>(
        &mut self,
        mut compare_indices: impl AsyncFnMut(usize, usize) -> Result<Ordering, E>,
    ) -> Result<usize, E> {
        let mut questions = 0;
        while let Some((a, b)) = self.next_pair() {
            let ordering = compare_indices(a, b).await?;
            self.record_answer(a, b, ordering, &mut questions);
        }
        Ok(questions)
    }

    /// Records and counts the answer about a pair that came from `next_pair`.
    fn record_answer(&mut self, a: usize, b: usize, ordering: Ordering, questions: &mut usize) {
        let outcome = self.answer(a, b, ordering);
        debug_assert!(outcome.is_ok(), "every answer fits an unrelated pair");
        *questions = questions.saturating_add(1);
    }
}
