//! Comparators that are inconsistent, return an error, or panic.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use unitopsort::{Graph, TrySortError};
use unitopsort_suite::{Rng, generators};

use crate::rig::{Compare, Rig, by_key, graph, growable_rigs, ranks, rigs};
use crate::samples::{agreeing_keys, assorted, every_dag};

type BadComparator = Box<dyn FnMut(usize, usize) -> Ordering>;

fn bad_comparators(correct: &[u32]) -> Vec<(&'static str, BadComparator)> {
    let keyed = |keys: Vec<u32>| -> BadComparator { Box::new(move |a, b| keys[a].cmp(&keys[b])) };
    let mut rng = Rng::with_seed(correct.len() as u64);
    let noisy = correct.iter().map(|key| key + rng.u32(..20)).collect();
    let unrelated = correct.iter().map(|_| rng.u32(..)).collect();
    let float = |&key: &u32| {
        if rng.u8(..5) == 0 {
            f64::NAN
        } else {
            key.into()
        }
    };
    let floats: Vec<f64> = correct.iter().map(float).collect();
    let (mut coin, mut streaks, mut answer, mut flip) = (rng.fork(), rng.fork(), Less, Less);
    vec![
        ("always less", Box::new(|_, _| Less)),
        ("always greater", Box::new(|_, _| Greater)),
        ("reversed", keyed(correct.iter().map(|key| !key).collect())),
        ("noisy", keyed(noisy)),
        ("unrelated", keyed(unrelated)),
        (
            "NaN",
            Box::new(move |a, b| floats[a].partial_cmp(&floats[b]).unwrap_or(Equal)),
        ),
        (
            "rock, paper, scissors",
            Box::new(|a, b| [Equal, Less, Greater][(a + 2 * b) % 3]),
        ),
        (
            "random",
            Box::new(move |_, _| [Less, Equal, Greater][coin.usize(..3)]),
        ),
        (
            "alternating",
            Box::new(move |_, _| {
                flip = flip.reverse();
                flip
            }),
        ),
        (
            "streaks",
            Box::new(move |_, _| {
                if streaks.u8(..10) == 0 {
                    answer = answer.reverse();
                }
                answer
            }),
        ),
    ]
}

/// Checks that a full and a partial sort each end within `2 n log2 n` comparisons, and repeat no vertex.
fn check_terminates(rig: &mut dyn Rig, n: usize, kind: &str, compare: Compare<'_>) {
    let (name, limit) = (rig.name(), 2.0 * n as f64 * (n as f64).log2());
    for k in [None, Some(n / 3)] {
        let mut calls = 0.0;
        let mut bounded = |a, b| {
            calls += 1.0;
            assert!(calls <= limit, "{name} does not stop for `{kind}`, n = {n}");
            assert!(a < n && b < n);
            compare(a, b)
        };
        let mut order = match k {
            None => rig.sort_by(&mut bounded),
            Some(k) => rig.smallest_by(k, &mut bounded),
        };
        order.sort_unstable();
        order.dedup();
        assert_eq!(order.len(), k.unwrap_or(n), "{name}, `{kind}`, k = {k:?}");
        assert!(order.iter().all(|&vertex| vertex < n));
    }
}

#[test]
fn an_inconsistent_comparator_gives_a_permutation_in_bounded_time() {
    let (mut rigs, mut rng) = (rigs(), Rng::with_seed(1));
    for dag in [8, 13, 33, 100, 300, 1100].into_iter().flat_map(assorted) {
        let keys = agreeing_keys(&dag, &mut rng);
        for rig in &mut rigs {
            rig.plan(&graph(&dag));
            for (kind, mut compare) in bad_comparators(&keys) {
                check_terminates(&mut **rig, keys.len(), kind, &mut compare);
            }
            assert_eq!(rig.sort(&keys).0, by_key(&keys));
        }
    }
}

#[test]
fn the_bound_for_an_inconsistent_comparator_holds_as_n_grows() {
    let (n, mut rng) = (30_000, Rng::with_seed(1));
    for dag in [
        generators::chain_plus(n, n),
        generators::chain_plus(n, n / 4),
        generators::jitter(n, 4),
        generators::network(n, 3, 50, &mut rng),
    ] {
        let keys = agreeing_keys(&dag, &mut rng);
        for mut rig in growable_rigs() {
            rig.plan(&graph(&dag));
            for (kind, mut compare) in bad_comparators(&keys) {
                check_terminates(&mut *rig, n, kind, &mut compare);
            }
        }
    }
}

#[test]
fn every_sequence_of_answers_gives_a_permutation_on_every_small_dag() {
    let mut rigs = rigs();
    for dag in every_dag(4) {
        for rig in &mut rigs {
            rig.plan(&graph(&dag));
            for mut answers in 0..=u8::MAX {
                let order = rig.sort_by(&mut |_, _| {
                    answers = answers.rotate_left(1);
                    if answers & 1 == 0 { Less } else { Greater }
                });
                ranks(&order, 4);
            }
        }
    }
}

#[test]
fn a_nan_is_sorted_somewhere_and_named_by_the_check() {
    let (runs, items) = (Graph::runs(&[3, 2]), [1.0, f32::NAN, 5.0, 2.0, 4.0]);
    assert_eq!(
        runs.check(&items),
        Err(unitopsort::Error::Contradiction { from: 0, to: 1 })
    );
    for mut rig in rigs() {
        rig.plan(&runs);
        let order = rig.sort_by(&mut |a, b| items[a].partial_cmp(&items[b]).unwrap_or(Greater));
        ranks(&order, 5);
    }
}

/// Calls `interrupt` for each comparison of a sort in turn. After each call, the next sort must be correct.
fn at_every_call(interrupt: impl Fn(&mut dyn Rig, &[u32], usize)) {
    let mut rng = Rng::with_seed(1);
    for dag in assorted(70) {
        let keys = agreeing_keys(&dag, &mut rng);
        for mut rig in rigs() {
            rig.plan(&graph(&dag));
            let (_, calls) = rig.sort(&keys);
            for call in 1..=calls {
                interrupt(&mut *rig, &keys, call);
                assert_eq!(rig.sort(&keys), (by_key(&keys), calls), "{}", rig.name());
            }
            let unfailing = rig.try_sort_by(&mut |a, b| Ok(keys[a].cmp(&keys[b])));
            assert_eq!(unfailing, Ok(by_key(&keys)));
        }
    }
}

#[test]
fn a_failing_comparator_stops_the_sort_at_any_call() {
    at_every_call(|rig, keys, failing| {
        let mut calls = 0;
        let result = rig.try_sort_by(&mut |a, b| {
            calls += 1;
            if calls < failing {
                Ok(keys[a].cmp(&keys[b]))
            } else {
                Err(calls)
            }
        });
        assert_eq!(
            (result, calls),
            (Err(TrySortError::Comparator(failing)), failing)
        );
    });
}

#[test]
fn a_panicking_comparator_leaves_the_sorter_usable_at_any_call() {
    at_every_call(|rig, keys, panicking| {
        for partial in [false, true] {
            let mut calls = 0;
            let mut compare = |a: usize, b: usize| {
                calls += 1;
                if calls == panicking {
                    // Unlike `panic!`, this prints nothing.
                    resume_unwind(Box::new(()));
                }
                keys[a].cmp(&keys[b])
            };
            let result = catch_unwind(AssertUnwindSafe(|| match partial {
                false => rig.sort_by(&mut compare),
                true => rig.smallest_by(keys.len() / 2, &mut compare),
            }));
            assert_eq!(result.is_err(), calls == panicking);
        }
    });
}
