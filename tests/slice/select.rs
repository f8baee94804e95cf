//! Tests the comparisons that a selection takes on noise, on periodic signals and on the worst keys, and tests
//! `MiddlePair`.

use std::f64::consts::TAU;

use unitopsort::slice::{MiddlePair, Unsorted};
use unitopsort::{Graph, StaticSorter, slice, static_graph, static_sorter};
use unitopsort_suite::Rng;

use crate::checker::{Checker, Compare};

/// Checks that `select` finds the key of that rank, and returns its comparisons per item.
fn cost<T: Copy + Ord>(keys: &[T], rank: usize, select: impl Fn(&[T], Compare<'_, T>) -> T) -> f64 {
    let mut comparisons = 0;
    let found = select(keys, &mut |a, b| {
        comparisons += 1;
        a.cmp(b)
    });
    let below = keys.iter().filter(|&&key| key < found).count();
    let through = keys.iter().filter(|&&key| key <= found).count();
    assert!(
        (below..through).contains(&rank),
        "rank {rank} of {}",
        keys.len()
    );
    f64::from(comparisons) / keys.len() as f64
}

/// `T` decides the length of the buffer of a pass. On a 64-bit host, it holds 256 `u32` or 160 `u64`.
fn cost_at_run_time<T: Copy + Ord + From<u32>>(keys: &[u32], rank: usize) -> f64 {
    let keys = Vec::from_iter(keys.iter().map(|&key| T::from(key)));
    cost(&keys, rank, |keys, compare| {
        slice::select_nth_by(&Graph::unsorted(keys.len()), keys, rank, compare).unwrap()
    })
}

fn cost_of_noise(len: usize, cost: impl Fn(&[u32]) -> f64) -> f64 {
    let (mut rng, trials) = (Rng::with_seed(1), (400_000 / len).clamp(2, 100));
    let trial = |_| cost(&Vec::from_iter((0..len).map(|_| rng.u32(..))));
    (0..trials).map(trial).sum::<f64>() / trials as f64
}

/// Checks that no sawtooth, triangle or sine of those periods takes over 2.5 times the comparisons of noise.
#[track_caller]
fn assert_no_period_is_slow(
    len: usize,
    periods: impl IntoIterator<Item = u32>,
    cost: impl Fn(&[u32]) -> f64,
) {
    let noise = cost_of_noise(len, &cost);
    let waves: [fn(u32, u32) -> u32; 4] = [
        |phase, _| phase,
        |phase, period| period - phase,
        |phase, period| phase.min(period - phase),
        |phase, period| (1e6 + 1e6 * (TAU * f64::from(phase) / f64::from(period)).sin()) as u32,
    ];
    for period in periods {
        for (number, wave) in waves.iter().enumerate() {
            let cycle = Vec::from_iter((0..period).take(len).map(|phase| wave(phase, period)));
            let signal = cost(&Vec::from_iter(cycle.into_iter().cycle().take(len)));
            assert!(
                signal <= 2.5 * noise,
                "{len} items, wave {number}, period {period}: {signal} against {noise}"
            );
        }
    }
}

#[test]
fn no_period_is_slow_among_few_items() {
    for len in (8..70).chain([100, 128, 160, 161, 255, 256, 320, 321, 512, 700]) {
        assert_no_period_is_slow(len, 1..=len as u32 + 1, |keys| {
            cost_at_run_time::<u32>(keys, len / 2)
        });
    }
}

#[test]
fn no_period_is_slow_for_a_static_median() {
    let periods = (1..300)
        .chain((300..8200).step_by(53))
        .chain([512, 1024, 2048, 4096]);
    assert_no_period_is_slow(4095, periods, |keys| {
        cost(keys, 2047, |keys, compare| {
            Unsorted::<4095>::median_by(keys.try_into().unwrap(), compare)
        })
    });
}

#[test]
fn no_period_is_slow_among_many_items() {
    let periods = [
        1, 2, 3, 7, 64, 313, 626, 627, 1254, 4096, 4097, 8192, 33_333, 100_001,
    ];
    assert_no_period_is_slow(100_001, periods, |keys| {
        cost_at_run_time::<u32>(keys, 50_000)
    });
    assert_no_period_is_slow(100_001, periods, |keys| {
        cost_at_run_time::<u64>(keys, 50_000)
    });
}

/// docs/medians.md gives the range of these figures.
#[test]
fn the_stated_comparisons_per_item_on_noise() {
    for (len, with_u32, with_u64) in [
        (100, 2.6, 2.6),
        (1000, 2.8, 2.8),
        (10_000, 2.1, 2.2),
        (100_000, 2.2, 2.7),
        (1_000_000, 3.0, 3.4),
    ] {
        let found = [cost_at_run_time::<u32>, cost_at_run_time::<u64>]
            .map(|cost| cost_of_noise(len, |keys| cost(keys, len / 2)));
        assert!(
            found[0] <= 1.15 * with_u32 && found[1] <= 1.15 * with_u64,
            "{len} items: {found:?}"
        );
    }
}

#[test]
fn every_rank_with_any_number_of_ties() {
    let mut rng = Rng::with_seed(1);
    for len in [17, 40, 330, 900, 3000, 20_000] {
        for values in [1, 2, 3, 10, 200, u32::MAX] {
            let keys = Vec::from_iter((0..len).map(|_| rng.u32(..values)));
            for rank in [1, 2, len - 2]
                .into_iter()
                .chain((0..len).step_by(len / 16))
            {
                assert!(cost_at_run_time::<u32>(&keys, rank) < 8.0);
                assert!(cost_at_run_time::<u64>(&keys, rank) < 8.0);
            }
            for end in [0, len - 1] {
                assert!(cost_at_run_time::<u32>(&keys, end) < 1.0);
            }
        }
    }
}

/// Keys that make every pivot as poor as it can be, by McIlroy's method: a key stays undecided, and so greater than all
/// decided ones, until it is compared with another undecided one.
fn worst_keys(len: usize, rank: usize) -> Vec<u32> {
    let (mut keys, mut decided, mut likely_pivot) = (vec![u32::MAX; len], 0, 0);
    let indices = Vec::from_iter(0..len as u32);
    let compare = |&a: &u32, &b: &u32| {
        let (a, b) = (a as usize, b as usize);
        if keys[a] == u32::MAX && keys[b] == u32::MAX {
            keys[if a == likely_pivot { a } else { b }] = decided;
            decided += 1;
        }
        likely_pivot = [a, b]
            .into_iter()
            .find(|&index| keys[index] == u32::MAX)
            .unwrap_or(likely_pivot);
        keys[a].cmp(&keys[b])
    };
    slice::select_nth_by(&Graph::unsorted(len), &indices, rank, compare).unwrap();
    keys
}

#[test]
fn the_worst_case_is_bounded_where_the_candidates_fit_on_the_stack() {
    for len in [20, 50, 100, 160] {
        for rank in [len / 4, len / 2, len - 2] {
            let worst = cost_at_run_time::<u32>(&worst_keys(len, rank), rank);
            assert!(
                worst <= 7.0 + 2.0 * (len as f64).log2(),
                "rank {rank} of {len}: {worst}"
            );
            assert!(
                len < 100 || worst > 4.0,
                "these keys do not defeat the pivots"
            );
        }
    }
}

#[test]
fn the_worst_keys_for_many_items_still_give_the_right_one() {
    for len in [400, 3000] {
        assert!(cost_at_run_time::<u32>(&worst_keys(len, len / 2), len / 2) > 4.0);
    }
}

#[test]
fn sizes_whose_sum_overflows() {
    const MAX: usize = usize::MAX;
    let items = [(); MAX];
    for graph in [
        Graph::runs(&[MAX - 1, 5, 5]),
        Graph::runs(&[7, MAX, MAX, 9]),
        Graph::grid(MAX / 2, 3),
        Graph::grid(3, MAX / 2),
        Graph::sorted_plus(MAX - 1, MAX),
        Graph::jitter(MAX, MAX - 1),
        Graph::unsorted(MAX),
    ] {
        for rank in [0, MAX / 2, MAX - 1] {
            assert_eq!(slice::select_nth(&graph, &items, rank), Ok(()));
            assert_eq!(slice::select_nth(&graph.reversed(), &items, rank), Ok(()));
        }
    }
}

fn gives_the_middle_pair<S: StaticSorter<N>, const N: usize>() {
    let pair = |items: &[[u16; 2]], compare: Compare<'_, [u16; 2]>| {
        S::middle_pair_by(items.try_into().unwrap(), compare)
    };
    let mut checker = Checker::new(S::GRAPH);
    checker.selects(&|items, compare| pair(items, compare).0, (N - 1) / 2, None);
    checker.selects(&|items, compare| pair(items, compare).1, N / 2, None);
}

#[test]
fn the_middle_pair_by_each_method() {
    macro_rules! graphs {
        ($($graph:expr),*) => {$({
            static_sorter! { struct Sorter = $graph; }
            gives_the_middle_pair::<Sorter, { Sorter::LEN }>();
        })*};
    }

    graphs!(
        Graph::unsorted(1),
        Graph::unsorted(12),
        Graph::unsorted(71),
        Graph::unsorted(70).reversed(),
        Graph::grid(4, 4).reversed(),
        Graph::runs(&[50, 40]).reversed(),
        Graph::jitter(100, 3),
        Graph::grid(30, 3),
        static_graph!(6, &[(5, 0), (3, 1), (0, 2)])
    );
}

#[test]
fn the_middle_pair_of_wide_items_takes_one_network() {
    let items: [[u32; 4]; 10] = std::array::from_fn(|index| [index as u32 * 7 % 10; 4]);
    let mut comparisons = 0;
    let pair = Unsorted::middle_pair_by(&items, |a, b| {
        comparisons += 1;
        a.cmp(b)
    });
    assert_eq!((pair, comparisons), (([4; 4], [5; 4]), 23));
    assert_eq!(
        Unsorted::middle_pair_by_key(&[1, 2, 3, 4], |key| -key),
        (3, 2)
    );
}

#[test]
fn a_sorter_may_have_a_middle_pair_of_its_own() {
    static_sorter! { struct Four = Graph::unsorted(4); }
    impl Four {
        fn middle_pair(items: &[u8; 4]) -> u8 {
            Self::median(items)
        }
    }
    assert_eq!(Four::middle_pair(&[4, 1, 3, 2]), 3);
}
