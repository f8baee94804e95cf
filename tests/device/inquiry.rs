//! `Inquiry` on the Cortex-M boards.

use core::cmp::Ordering::{Equal, Less};
use core::pin::pin;
use core::task::{Context, Waker};

use unitopsort::inquiry::{Aim, Fact};
use unitopsort::{Error, Graph, Inquiry};

use crate::common::{Random, assert_sorts, fill_to_agree};

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn finds_the_median_and_then_the_whole_order_of_every_shape() {
        let inquiry = &mut const { Inquiry::<48>::new() };
        let (mut keys, mut random) = ([0; 48], Random::new());
        for graph in [
            Graph::grid(6, 8),
            Graph::runs(&[20, 20, 8]),
            Graph::jitter(48, 5),
            Graph::sorted_plus(0, 48),
        ] {
            fill_to_agree(&graph, &mut keys, &mut random);
            assert_eq!(inquiry.restart(&graph), Ok(()));
            inquiry.set_aim(Aim::Median);
            inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
            let median = inquiry.get(24);
            inquiry.set_aim(Aim::All);
            inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
            assert_sorts(inquiry.iter(), &keys);
            let key = |vertex: Option<usize>| vertex.map(|vertex| keys[vertex]);
            assert_eq!(key(median), key(inquiry.get(24)));
        }
    }

    #[test]
    fn a_contradiction_is_refused_with_its_facts() {
        let inquiry = &mut const { Inquiry::<40>::new() };
        assert_eq!(inquiry.restart_from_edges(40, &[(39, 2)]), Ok(()));
        assert_eq!(inquiry.answer(2, 33, Equal), Ok(()));
        assert_eq!(inquiry.answer(33, 0, Less), Ok(()));
        let refusal = Error::ContradictoryAnswer { a: 0, b: 39 };
        assert_eq!(inquiry.answer(0, 39, Equal), Err(refusal));
        let chain = [Fact::Edge(39, 2), Fact::Equal(2, 33), Fact::Less(33, 0)];
        assert!(inquiry.last_contradiction().eq(chain));
    }

    #[test]
    fn a_cycle_is_listed_and_a_postponed_pair_is_not_asked() {
        let inquiry = &mut const { Inquiry::<40>::new() };
        assert_eq!(inquiry.restart_from_edges(2, &[]), Ok(()));
        assert_eq!(inquiry.postpone(1, 0), Ok(()));
        let outcome = inquiry.restart_from_edges(40, &[(39, 2), (2, 33), (33, 39)]);
        assert_eq!(outcome, Err(Error::Cycle { vertex: 2 }));
        assert!(inquiry.last_cycle().eq([2, 33, 39]));
        assert_eq!(inquiry.next_pair(), None);
        inquiry.retry_postponed();
        assert_eq!(inquiry.next_pair(), Some((0, 1)));
    }

    #[test]
    fn postponed_pairs_add_nothing_to_the_cost_of_an_answer() {
        let inquiry = &mut const { Inquiry::<64>::new() };
        let [without, with] = [0, 32 * 32].map(|pairs| {
            assert_eq!(inquiry.restart(&Graph::runs(&[32, 32])), Ok(()));
            assert!((0..pairs).all(|pair| inquiry.postpone(pair / 32, 32 + pair % 32).is_ok()));
            board::count_instructions(|| inquiry.answer(31, 32, Less))
        });
        assert_eq!(without.0, Ok(()));
        assert_eq!(with, without);
    }

    #[test]
    fn dropped_futures_and_power_cuts_repeat_no_question() {
        let inquiry = &mut const { Inquiry::<12>::new() };
        let keys: [u32; 12] = core::array::from_fn(|vertex| vertex as u32 * 7 % 5);
        let mut saved = heapless::Vec::<(u32, u32), 66>::new();
        let mut asked = [[false; 12]; 12];
        loop {
            assert_eq!(inquiry.restart_from_edges(12, &saved), Ok(()));
            let mut allowed = 0..3;
            let sort = inquiry.try_sort_by_async(async |a, b| {
                if allowed.next().is_none() {
                    core::future::pending::<()>().await;
                }
                assert!(!core::mem::replace(&mut asked[a.min(b)][a.max(b)], true));
                Ok::<_, ()>(keys[a].cmp(&keys[b]))
            });
            if pin!(sort)
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_ready()
            {
                break;
            }
            saved = inquiry.edges().collect();
        }
        assert!(!saved.is_empty());
        assert_sorts(inquiry.iter(), &keys);
    }

    #[test]
    #[cfg(target_has_atomic = "ptr")]
    fn the_largest_capacity_needs_little_stack() {
        let inquiry = &mut const { Inquiry::<256>::new() };
        let (graph, mut keys) = (Graph::grid(2, 128), [0; 256]);
        fill_to_agree(&graph, &mut keys, &mut Random::new());
        let (started, stack) = board::peak_stack(|| {
            let started = inquiry.restart(&graph);
            inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
            started
        });
        assert_eq!(started, Ok(()));
        assert_sorts(inquiry.iter(), &keys);
        // Both limits are far below the inquiry's own 20,044 bytes. Unoptimized code needs several times more stack.
        let limit = if cfg!(debug_assertions) { 6000 } else { 1200 };
        assert!(stack < limit, "{stack}");
    }
}
