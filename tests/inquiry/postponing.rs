//! Pairs that cannot be answered.

use std::cmp::Ordering::{Equal, Less};
use std::collections::HashSet;

use unitopsort::Inquiry;
use unitopsort::inquiry::Aim;
use unitopsort_suite::{generators, keys};

const N: usize = 60;

/// Postpones each pair that `fails`, and answers the others. Returns the inquiry, its keys and how many pairs it asked.
fn ask_all(aim: Aim, mut fails: impl FnMut(u32, u32) -> bool) -> (Inquiry<N>, Vec<u32>, usize) {
    let keys = keys::sample(&generators::chain_plus(N, N), 1);
    let (mut inquiry, mut asked) = (Inquiry::from_edges(N, &[]).unwrap(), HashSet::new());
    inquiry.set_aim(aim);
    while let Some((a, b)) = inquiry.next_pair() {
        assert!(asked.insert((a, b)), "{a} and {b} were asked twice");
        if fails(keys[a], keys[b]) {
            inquiry.postpone(a, b).unwrap();
        } else {
            inquiry.answer(a, b, keys[a].cmp(&keys[b])).unwrap();
        }
    }
    (inquiry, keys, asked.len())
}

#[test]
fn other_answers_order_the_postponed_pairs_at_little_cost() {
    let (_, _, without_failures) = ask_all(Aim::All, |_, _| false);
    let mut failures = 0;
    let (inquiry, keys, asked) = ask_all(Aim::All, |a, b| {
        let fails = a.abs_diff(b) > 1 && (a + b) % 7 == 0;
        failures += usize::from(fails);
        fails
    });
    assert!(inquiry.iter().is_sorted_by_key(|vertex| keys[vertex]));
    assert_eq!(
        (inquiry.questions_left(), inquiry.postponed().count()),
        (0, 0)
    );
    assert!(failures > 20 && asked - failures < without_failures * 21 / 20);
}

#[test]
fn stops_when_only_postponed_pairs_remain_and_can_try_them_again() {
    for aim in [Aim::All, Aim::Median, Aim::Smallest(31)] {
        let (mut inquiry, keys, _) = ask_all(aim, |a, b| a.min(b) == 30 && a.max(b) == 31);
        let left = inquiry.postponed().map(|(a, b)| keys[a] + keys[b]);
        assert!(left.eq([30 + 31]));
        assert!(inquiry.questions_left() > 0);
        inquiry.retry_postponed();
        assert_eq!(inquiry.sort_by(|a, b| keys[a].cmp(&keys[b])), 1);
        assert_eq!(inquiry.get(30).map(|vertex| keys[vertex]), Some(30));
    }
}

#[test]
fn an_item_that_always_fails_leaves_the_others_sorted() {
    let (inquiry, keys, _) = ask_all(Aim::All, |a, b| a == 9 || b == 9);
    let others = inquiry.iter().map(|vertex| keys[vertex]);
    assert!(others.filter(|&key| key != 9).is_sorted());
    assert_eq!(inquiry.postponed().count(), N - 1);
}

#[test]
fn an_equal_item_is_asked_instead_of_one_that_fails() {
    let mut inquiry = Inquiry::<3>::from_edges(3, &[]).unwrap();
    inquiry.answer(0, 1, Equal).unwrap();
    inquiry.postpone(0, 2).unwrap();
    assert_eq!(inquiry.next_pair(), Some((1, 2)));
    inquiry.answer(2, 1, Less).unwrap();
    assert!(inquiry.iter().eq([2, 0, 1]));
}

#[test]
fn one_answer_settles_every_pair_between_two_runs_and_no_other() {
    let edges = Vec::from_iter((1..80).filter(|&to| to != 40).map(|to| (to - 1, to)));
    for ordering in [Less, Equal] {
        let mut inquiry = Inquiry::<81>::from_edges(81, &edges).unwrap();
        for (a, b) in (0..81).flat_map(|a| (0..a).map(move |b| (a, b))) {
            inquiry.postpone(a, b).unwrap();
        }
        inquiry.answer(39, 40, ordering).unwrap();
        assert!(inquiry.postponed().eq((0..80).map(|vertex| (vertex, 80))));
        // A mark that was left behind would pass for an answer, and shorten this path.
        assert!(inquiry.answer(79, 0, Less).is_err());
        assert_eq!(inquiry.last_contradiction().count(), 79);
    }
}

#[test]
fn a_restart_clears_the_postponed_pairs() {
    let mut inquiry = Inquiry::<2>::from_edges(2, &[]).unwrap();
    inquiry.postpone(0, 1).unwrap();
    inquiry.restart_from_edges(2, &[]).unwrap();
    assert_eq!(inquiry.next_pair(), Some((0, 1)));
}
