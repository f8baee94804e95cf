//! `sort_by`, `try_sort_by` and `try_sort_by_async`, when they are interrupted.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use unitopsort::{Inquiry, growable};

const KEYS: [u8; 12] = [7, 3, 11, 0, 9, 4, 1, 10, 6, 2, 8, 5];

/// Calls `attempt` until the inquiry is done. `attempt` records the pairs that it answers, and they must be the same as
/// in a run without interruptions.
fn loses_no_answer(mut attempt: impl FnMut(&mut Inquiry<12>, &mut Vec<(usize, usize)>)) {
    let mut inquiry = Inquiry::from_edges(12, &[(1, 0)]).unwrap();
    let (mut expected, mut answered, mut attempts) = (Vec::new(), Vec::new(), 0);
    let questions = inquiry.clone().sort_by(|a, b| {
        expected.push((a, b));
        KEYS[a].cmp(&KEYS[b])
    });
    assert_eq!(questions, expected.len());
    while inquiry.next_pair().is_some() {
        attempt(&mut inquiry, &mut answered);
        attempts += 1;
    }
    assert_eq!(answered, expected);
    assert_eq!(attempts, questions.div_ceil(2));
    assert!(inquiry.iter().is_sorted_by_key(|vertex| KEYS[vertex]));
}

/// A comparator that answers twice, and then fails with the pair.
fn failing(
    answered: &mut Vec<(usize, usize)>,
) -> impl FnMut(usize, usize) -> Result<std::cmp::Ordering, (usize, usize)> {
    let mut allowed = 0..2;
    move |a, b| {
        allowed.next().ok_or((a, b))?;
        answered.push((a, b));
        Ok(KEYS[a].cmp(&KEYS[b]))
    }
}

fn poll_once<T>(future: impl Future<Output = T>) -> Poll<T> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

#[test]
fn an_error_is_returned_and_loses_no_answer() {
    loses_no_answer(|inquiry, answered| {
        let outcome = inquiry.try_sort_by(failing(answered));
        assert_eq!(outcome.err(), inquiry.next_pair());
    });
    loses_no_answer(|inquiry, answered| {
        let mut compare = failing(answered);
        let outcome = poll_once(inquiry.try_sort_by_async(async |a, b| compare(a, b)));
        assert_eq!(outcome.map(Result::err), Poll::Ready(inquiry.next_pair()));
    });
}

#[test]
fn a_panic_loses_no_answer() {
    loses_no_answer(|inquiry, answered| {
        let mut compare = failing(answered);
        let sort = AssertUnwindSafe(|| inquiry.sort_by(|a, b| compare(a, b).unwrap()));
        assert_eq!(catch_unwind(sort).is_err(), inquiry.next_pair().is_some());
    });
}

#[test]
fn dropping_the_future_loses_no_answer() {
    loses_no_answer(|inquiry, answered| {
        let mut compare = failing(answered);
        let polled = poll_once(inquiry.try_sort_by_async(async |a, b| match compare(a, b) {
            Ok(ordering) => Ok::<_, ()>(ordering),
            Err(_) => std::future::pending().await,
        }));
        assert_eq!(polled.is_pending(), inquiry.next_pair().is_some());
    });
}

#[test]
fn the_future_can_move_between_threads_if_the_comparator_owns_its_data() {
    let keys = KEYS.to_vec();
    let task = async move {
        let mut inquiry = growable::Inquiry::from_edges(keys.len(), &[]).unwrap();
        let compare = async move |a: usize, b: usize| Ok::<_, ()>(keys[a].cmp(&keys[b]));
        inquiry
            .try_sort_by_async(compare)
            .await
            .map(|_| inquiry.get(0))
    };
    let polled = std::thread::spawn(|| poll_once(task)).join().unwrap();
    assert_eq!(polled, Poll::Ready(Ok(Some(3))));
}
