//! A fixed `Inquiry` that starts from edges or a graph, on input that the compiler cannot see.

use core::cmp::Ordering::{Equal, Less};
use core::hint::black_box;

use unitopsort::inquiry::Aim;
use unitopsort::{Error, Graph, Inquiry};

const N: usize = 40;

pub fn works() -> Result<bool, Error> {
    let key = |vertex: usize| black_box(3 * (vertex / 8) + 5 * (vertex % 8));
    let mut inquiry = Inquiry::<N>::new();
    let inquiry = black_box(&mut inquiry);
    let has_cycle = inquiry
        .restart_from_edges(black_box(2), black_box(&[(1, 1)]))
        .is_err()
        && black_box(&*inquiry).last_cycle().count() == 1;
    inquiry.restart_from_edges(black_box(2), black_box(&[(1, 0)]))?;
    let is_refused = inquiry
        .answer(black_box(0), black_box(1), black_box(Less))
        .is_err();
    let has_chain = black_box(&*inquiry).last_contradiction().count() == 1;
    inquiry.answer(0, 1, black_box(Equal))?;
    let has_tie = black_box(&*inquiry).ties().count() == 1;

    inquiry.restart(black_box(&Graph::runs(&[8; N / 8])))?;
    inquiry.postpone(black_box(0), black_box(8))?;
    let has_postponed = black_box(&*inquiry).postponed().count() == 1;
    inquiry.retry_postponed();
    for aim in [Aim::Median, Aim::All] {
        inquiry.set_aim(black_box(aim));
        black_box(inquiry.questions_left());
        inquiry.sort_by(|a, b| key(a).cmp(&key(b)));
    }
    let inquiry = black_box(&*inquiry);
    let is_path = inquiry.edges().count() == N - 1 && inquiry.get(black_box(0)) == Some(0);
    let has_lists = has_cycle && has_chain && has_tie && has_postponed;
    Ok(is_refused && has_lists && is_path && inquiry.iter().map(key).is_sorted())
}
