//! The engine against a model, audited after every operation.

mod audit;
mod bound;
mod rig;

use std::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use unitopsort_suite::{Rng, workloads};

use super::{LEVELS, Tuning};
use crate::heap::tuning::Shipped;
use rig::{Rig, Small};

/// Pushes all, pops all, and returns the most index trees in use at once, the most promoted
/// leaders, and the number of pops at which a cleanup merged leaders.
fn sort_audited<P: Tuning>(keys: &[u32], at_once: bool) -> [usize; 3] {
    let mut rig = Rig::<u16, P>::new(keys.len());
    if at_once {
        rig.load(keys);
    } else {
        for &key in keys {
            rig.push(key);
            rig.audit();
        }
    }
    let [mut trees, mut promoted, mut cleanups] = [0; 3];
    let mut leaders: usize = rig.audit().leaders.iter().sum();
    while rig.pop().is_some() {
        let shape = rig.audit();
        trees = trees.max(shape.leaders.iter().filter(|&&len| len > 0).count());
        promoted = promoted.max(shape.promoted);
        let before = std::mem::replace(&mut leaders, shape.leaders.iter().sum());
        cleanups += usize::from(leaders < before);
    }
    [trees, promoted, cleanups]
}

#[test]
fn small_thresholds_reach_several_trees_promotion_and_cleanup() {
    for workload in workloads::sequences(400) {
        for at_once in [false, true] {
            let [trees, promoted, cleanups] = sort_audited::<Small<1>>(&workload.keys, at_once);
            let name = workload.name;
            assert!(trees >= 3, "{name}: {trees} index trees");
            assert!(promoted > 0 && cleanups > 0, "{name}");
        }
    }
}

#[test]
fn the_shipped_tuning_keeps_the_invariants() {
    let mut most = [0; 3];
    for workload in workloads::sequences(2048) {
        let seen = sort_audited::<Shipped>(&workload.keys, false);
        most = [0, 1, 2].map(|i| most[i].max(seen[i]));
    }
    assert!(most[0] >= 2 && most[1] > 0 && most[2] > 0, "{most:?}");
}

/// The paper's own settings, but for a first threshold of 200 in place of 5,120.
struct FixedThreshold;

impl Tuning for FixedThreshold {
    const RUN: usize = 1;
    const FIRST_TOP: usize = 4;
    const MEMORY: usize = 0;
    const GROWTH: usize = 0;
    const SLACK: [usize; LEVELS] = [200, 1 << 20, 1 << 30, 1 << 30, 1 << 30];
}

/// Pops the items at `positions` in turn, and sees that every cleanup gets well under the threshold.
fn assert_cleanups_succeed(len: usize, positions: &[usize]) {
    let mut keys = std::vec![u32::MAX; len];
    for (rank, &position) in (0..).zip(positions) {
        keys[position] = rank;
    }
    let mut rig = Rig::<u32, FixedThreshold>::new(len);
    keys.iter().for_each(|&key| rig.push(key));
    let (mut before, mut cleanups) = (0, 0);
    for pop in 0..positions.len() {
        rig.pop();
        let leaders = rig.state.levels[0].len;
        assert!(leaders <= 200, "{leaders} leaders at pop {pop}");
        if leaders < std::mem::replace(&mut before, leaders) {
            cleanups += 1;
            assert!(leaders <= 100, "a cleanup left {leaders} at pop {pop}");
        }
    }
    assert!(cleanups > 10);
}

/// Two fingers, 12 groups of 32 apart. Promoting before merging, as the paper does, leaves leaders
/// in the first tree whose siblings are in the second, until they alone exceed the threshold.
#[test]
fn cleanup_does_not_stall_on_two_fingers() {
    let fingers = |g: usize| [Some(32 * g + 20), g.checked_sub(12).map(|g| 32 * g + 4)];
    let positions: Vec<_> = (0..512).flat_map(fingers).flatten().collect();
    assert_cleanups_succeed(32 * 512, &positions);
}

/// Merging first is not enough: here leaders are stranded all the same, and must be promoted.
#[test]
fn cleanup_does_not_stall_on_a_wide_stride() {
    let positions: Vec<_> = (0..1024).map(|g| 64 * g + 20).collect();
    assert_cleanups_succeed(64 * 1024, &positions);
}

#[test]
fn the_clock_restarts_at_its_end() {
    fn check<W: crate::storage::Word>() {
        let keys = &workloads::sequences(200)[4].keys;
        for pops_left in 0..40 {
            let mut rig = Rig::<W, Small<2>>::new(keys.len());
            rig.load(keys);
            rig.state.clock = crate::heap::none::<W>() - pops_left;
            for _ in 0..60 {
                rig.pop();
                rig.audit();
            }
            assert_eq!(rig.state.clock, 60 - pops_left);
        }
    }
    check::<u16>();
    check::<u32>();
}

#[test]
fn leaves_are_reused_beside_an_item_that_never_leaves() {
    for (capacity, leaves) in [(5, 1), (9, 2), (20, 3), (60, 7), (60, 68)] {
        let mut rng = Rng::with_seed(capacity as u64);
        let mut rig = Rig::<u16, Small<2>>::with_leaves(capacity, leaves);
        rig.push(u32::MAX);
        let mut now = 0;
        for _ in 0..3000 {
            while rig.len() < capacity {
                rig.push(now + rng.u32(..100));
            }
            rig.audit();
            now = rig.pop().unwrap().0;
        }
    }
}

/// A stretch of operations: how many, the odds in 100 that each is a push, and how keys move.
#[derive(Clone, Debug)]
struct Phase {
    len: usize,
    push_odds: u8,
    drift: i32,
    spread: u32,
    then_remove: Option<u32>,
}

fn phase() -> impl Strategy<Value = Phase> {
    let odds = proptest::sample::select(&[0, 30, 50, 80, 100, 100]);
    let spread = proptest::sample::select(&[1, 3, 20, 1000]);
    let remove = proptest::option::weighted(0.15, 1..9_u32);
    (1..150_usize, odds, -2..3, spread, remove).prop_map(
        |(len, push_odds, drift, spread, then_remove)| Phase {
            len,
            push_odds,
            drift,
            spread,
            then_remove,
        },
    )
}

fn run_phases<P: Tuning>(phases: &[Phase], seed: u64) {
    let (mut rig, mut rng) = (Rig::<u16, P>::new(1200), Rng::with_seed(seed));
    let mut base = 10_000_u32;
    for phase in phases {
        for _ in 0..phase.len {
            if rng.u8(..100) < phase.push_odds {
                base = base.wrapping_add_signed(phase.drift);
                rig.push(base + rng.u32(..phase.spread));
            } else {
                rig.pop();
            }
            rig.audit();
        }
        if let Some(divisor) = phase.then_remove {
            rig.remove_multiples(divisor);
            rig.audit();
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn any_operations_keep_the_invariants(
        phases in proptest::collection::vec(phase(), 1..8),
        seed: u64,
    ) {
        run_phases::<Small<1>>(&phases, seed);
        run_phases::<Small<3>>(&phases, seed);
        run_phases::<Shipped>(&phases, seed);
    }
}
