//! Tests the unified bound: it compares the number of comparisons and steps with the sum in the bound's definition.

use std::vec::Vec;
use std::{println, vec};

use fastrand::Rng;

use super::checked_queue::{COMPARISONS, CheckedQueue, LowThresholds, NeverFlat};
use super::keys::popped_in_order;
use crate::heap::STEPS;
use crate::heap::tuning::{DefaultTuning, Tuning};

/// Keys to push, and the maximum number of items in the heap. Once the heap holds that many, a pop precedes each push.
struct Sequence {
    name: &'static str,
    keys: Vec<u32>,
    live: usize,
}

fn sequences(log: u32) -> Vec<Sequence> {
    let n = 1_u32 << log;
    let mut rng = Rng::with_seed(4);
    let by_key = |key: &mut dyn FnMut(u32) -> u32| (0..n).map(key).collect::<Vec<_>>();
    // `position(b)` is the item that the `b`-th pop returns.
    let by_pop = |position: &mut dyn FnMut(u32) -> u32| popped_in_order(&by_key(position));
    // A *finger* is a position in the push order at which pops advance. The low bits are scrambled, so that the leaves
    // cannot grow into long runs.
    let fingers = |k: u32| by_pop(&mut |b| (b % k * (n / k) + b / k) ^ 5);
    let root = 1 << (log / 2);
    let all_at_once = [
        ("ascending", by_key(&mut |a| a)),
        ("1, n+1, 2, ...", by_key(&mut |a| a / 2 + a % 2 * n)),
        ("1 finger", fingers(1)),
        ("2 fingers", fingers(2)),
        ("8 fingers", fingers(8)),
        ("64 fingers", fingers(64)),
        ("root n fingers", fingers(root)),
        ("inwards", by_key(&mut |a| a.min(n - 1 - a) ^ 5)),
        ("outwards", by_key(&mut |a| a.abs_diff(n / 2) ^ 5)),
        ("stride 3", by_pop(&mut |b| b * 3 % n)),
        ("stride 17", by_pop(&mut |b| b * 17 % n)),
        ("stride 129", by_pop(&mut |b| b * 129 % n)),
        ("stride root n", by_pop(&mut |b| b * (root + 1) % n)),
        ("bit reversal", by_key(&mut |a| a.reverse_bits())),
        (
            "blocks",
            by_key(&mut |a| (a / 64).reverse_bits() + a * 27 % 64),
        ),
        ("jitter", by_key(&mut |a| a + rng.u32(..100))),
        ("random", by_key(&mut |_| rng.u32(..))),
    ];
    let n = n as usize;
    let mixed = [
        ("timers", by_key(&mut |a| a + rng.u32(..512)), 256),
        (
            "many timers",
            by_key(&mut |a| a + rng.u32(..n as u32 / 4)),
            n / 8,
        ),
        ("long queue", by_key(&mut |a| a + rng.u32(..8)), n / 8),
        (
            "stack on a heap",
            by_key(&mut |a| (n as u32 - a) ^ 5),
            n / 2,
        ),
        (
            "two queues",
            by_key(&mut |a| a + a % 2 * n as u32 / 4),
            n / 8,
        ),
        ("keep the largest", by_key(&mut |_| rng.u32(..)), n / 4),
    ];
    let all_at_once = all_at_once.map(|(name, keys)| (name, keys, n));
    let all = all_at_once.into_iter().chain(mixed);
    all.map(|(name, keys, live)| Sequence { name, keys, live })
        .collect()
}

/// Sums 1 for each push, and `1 + min (log2 |a(x) - a(y)| + log2 (b(x) - b(y)))` for each pop `x`, where the minimum is
/// over the earlier pops `y`. `pushes[b]` is `a` of the `b`-th item that was popped.
fn unified_sum(pushes: &[u32]) -> f64 {
    let mut sum = 2.0 * pushes.len() as f64;
    for (b, &a) in pushes.iter().enumerate().skip(1) {
        let mut smallest = u64::MAX;
        for (ago, &other) in (1..).zip(pushes[..b].iter().rev()) {
            if ago >= smallest {
                break;
            }
            smallest = smallest.min(ago * u64::from(a.abs_diff(other)));
        }
        sum += f64::log2(smallest as f64);
    }
    sum
}

/// Returns the comparisons and the steps, each divided by the sum.
fn ratios<P: Tuning>(sequence: &Sequence) -> [f64; 2] {
    let (mut queue, mut pushes) = (CheckedQueue::<u32, P>::new(sequence.live), vec![]);
    STEPS.set(0);
    COMPARISONS.set(0);
    for &key in &sequence.keys {
        if queue.len() == sequence.live {
            pushes.extend(queue.pop().map(|(_, push)| push));
        }
        queue.push(key);
    }
    pushes.extend(std::iter::from_fn(|| queue.pop()).map(|(_, push)| push));
    let sum = unified_sum(&pushes);
    [COMPARISONS.get(), STEPS.get()].map(|count| count as f64 / sum)
}

fn assert_within<P: Tuning>(logs: &[u32], multiples: [f64; 2]) {
    let mut all_within = true;
    for &log in logs {
        for sequence in sequences(log) {
            let [comparisons, steps] = ratios::<P>(&sequence);
            println!("2^{log} {:16} {comparisons:.2} {steps:.1}", sequence.name);
            all_within &= comparisons <= multiples[0] && steps <= multiples[1];
        }
    }
    assert!(all_within);
}

#[test]
fn the_sum_is_as_defined() {
    // The pops cost 1, 1 + log2 (8 * 1), 1 + log2 (1 * 2) and 1 + log2 (2 * 2).
    assert_eq!(unified_sum(&[0, 8, 1, 10]), 4.0 + 1.0 + 4.0 + 2.0 + 3.0);
}

#[test]
#[ignore = "very large"]
fn the_default_tuning_stays_within_its_multiples() {
    assert_within::<DefaultTuning>(&[8, 11, 14, 16], [3.0, 32.0]);
}

/// With one item per leaf, the trees do all the work.
#[test]
#[ignore = "very large"]
fn the_index_with_one_item_leaves_stays_within_its_multiples() {
    assert_within::<NeverFlat<LowThresholds<1>>>(&[8, 11, 14], [7.0, 350.0]);
}

/// The default index over leaves of one item, which gives dozens of times as many leaves for the same number of items.
struct OneItemLeaves;

impl Tuning for OneItemLeaves {
    const LEAF_LEN: usize = 1;
}

/// Returns the comparisons and the steps of the first pops at a fixed stride, each divided by the sum for those pops.
fn stride_ratios(log: u32, stride: u32) -> [f64; 2] {
    const POPS: u32 = 1 << 12;
    let positions: Vec<u32> = (0..POPS).map(|pop| pop * stride % (1 << log)).collect();
    let mut keys = vec![u32::MAX; 1 << log];
    for (key, &position) in (0..).zip(&positions) {
        keys[position as usize] = key;
    }
    let mut queue = CheckedQueue::<u32, NeverFlat<OneItemLeaves>>::new(keys.len());
    queue.load_as_leaves(&keys);
    STEPS.set(0);
    COMPARISONS.set(0);
    (0..POPS).for_each(|_| assert!(queue.pop().is_some()));
    let sum = unified_sum(&positions) - f64::from(POPS);
    [COMPARISONS.get(), STEPS.get()].map(|count| count as f64 / sum)
}

/// Strides come closest to the limits. This test never runs flat, because flat mode could hide a ratio that grows.
#[test]
#[ignore = "very large"]
fn the_multiples_of_the_index_alone_level_off_as_the_heap_grows() {
    let mut all_level = true;
    for (stride, logs, multiples) in [
        (3, [14, 20], [9.5, 335.0]),
        (17, [17, 20], [10.5, 400.0]),
        (129, [19, 21], [11.5, 470.0]),
    ] {
        let [small, large] = logs.map(|log| stride_ratios(log, stride));
        println!("stride {stride}: {small:.2?}, {large:.2?}");
        for kind in 0..2 {
            all_level &= large[kind] <= f64::min(1.02 * small[kind], multiples[kind]);
        }
    }
    assert!(all_level);
}
