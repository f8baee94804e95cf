//! Tests the leaves and their tournament against a model, and checks their invariants along the way.

mod bound;
mod checked_queue;
mod keys;

use std::vec::Vec;

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::heap::tuning::{DefaultTuning, LEVELS, Tuning};
use checked_queue::{CheckedQueue, LowThresholds, NeverFlat};

/// Statistics from the audits of one sort.
#[derive(Debug, Default)]
struct AuditStats {
    /// The largest number of index trees that were in use at once.
    trees: usize,
    promoted: usize,
    unmerged: usize,
    /// How often the index was dropped.
    fallbacks: usize,
}

/// Pushes all keys and then pops them all, with an audit after every `period` operations.
fn sort_audited<P: Tuning>(keys: &[u32], period: usize) -> AuditStats {
    let (mut queue, mut seen) = (
        CheckedQueue::<u16, P>::new(keys.len()),
        AuditStats::default(),
    );
    for turn in 0..2 * keys.len() {
        let was_indexed = queue.is_indexed();
        match keys.get(turn) {
            Some(&key) => queue.push(key),
            None => assert!(queue.pop().is_some()),
        }
        seen.fallbacks += usize::from(was_indexed && !queue.is_indexed());
        if turn % period == 0
            && let Some(stats) = queue.audit()
        {
            let trees = stats.leaders.iter().filter(|&&len| len > 0).count();
            seen.trees = seen.trees.max(trees);
            seen.promoted += stats.promoted;
            seen.unmerged += stats.unmerged;
        }
    }
    seen
}

/// Finding unmerged leaders shows that the audit would fail if cleanup did less.
#[test]
fn small_thresholds_reach_several_trees_promotion_and_cleanup() {
    for (name, keys) in keys::patterns(200) {
        let seen = sort_audited::<NeverFlat<LowThresholds<1>>>(&keys, 1);
        let reached = seen.trees >= 3 && seen.promoted > 0 && seen.unmerged > 0;
        assert!(reached && seen.fallbacks == 0, "{name}: {seen:?}");
    }
}

/// About 1,000 leaves are enough for leaders that are too tall for the first two trees.
#[test]
fn the_default_tuning_keeps_the_invariants_in_three_trees() {
    let [_, _, streams, jitter, (_, random)] = keys::patterns(1 << 15);
    for (name, keys) in [streams, jitter] {
        let seen = sort_audited::<DefaultTuning>(&keys, 1009);
        let reached = seen.trees >= 3 && seen.promoted > 0 && seen.unmerged > 0;
        assert!(reached && seen.fallbacks <= 1, "{name}: {seen:?}");
    }
    let seen = sort_audited::<DefaultTuning>(&random, 1009);
    assert!((1..=8).contains(&seen.fallbacks), "{seen:?}");
    let seen = sort_audited::<NeverFlat>(&random, 2003);
    assert!(seen.trees >= 3 && seen.unmerged > 0, "{seen:?}");
}

#[test]
fn the_index_returns_when_pops_become_local_again() {
    let (mut queue, mut rng) = (
        CheckedQueue::<u32, DefaultTuning>::new(1 << 17),
        Rng::with_seed(2),
    );
    // One item in eight leaves first, in random order. The rest follow nearly in push order.
    for index in 0..1 << 17 {
        let local = (1 << 20) + index + rng.u32(..128);
        queue.push(if index % 8 == 0 {
            rng.u32(..1 << 20)
        } else {
            local
        });
    }
    let mut share_indexed = |pops: usize| {
        let indexed = (0..pops).filter(|_| queue.pop().is_some() && queue.is_indexed());
        indexed.count() as f64 / pops as f64
    };
    assert!(share_indexed(1 << 14) < 0.05);
    share_indexed(3 << 14);
    assert!(share_indexed(1 << 15) > 0.95);
}

/// The paper's own constants, except that the first threshold is 200 instead of 5,120.
struct FixedThreshold;

impl Tuning for FixedThreshold {
    const LEAF_LEN: usize = 1;
    const MAX_HEIGHTS: [usize; LEVELS] = [4, 8, 16, 32];
    const RECENCY_SHIFT: usize = 0;
    const GROWTH: usize = 0;
    const SLACK: [usize; LEVELS] = [200, 1 << 20, 1 << 30, 1 << 30];
}

/// Pops the items at `positions` in turn, and checks that every cleanup ends well below the threshold.
fn assert_cleanups_succeed(len: usize, positions: &[usize]) {
    let mut keys = std::vec![u32::MAX; len];
    for (rank, &position) in (0..).zip(positions) {
        keys[position] = rank;
    }
    let mut queue = CheckedQueue::<u32, NeverFlat<FixedThreshold>>::new(len);
    keys.iter().for_each(|&key| queue.push(key));
    let (mut before, mut cleanups) = (0, 0);
    for pop in 0..positions.len() {
        queue.pop();
        let leaders = queue.first_level_len();
        assert!(leaders <= 200, "{leaders} leaders at pop {pop}");
        if leaders < std::mem::replace(&mut before, leaders) {
            cleanups += 1;
            assert!(leaders <= 100, "a cleanup left {leaders} at pop {pop}");
        }
    }
    assert!(cleanups > 10);
}

/// The pops alternate between two positions that advance by 32 leaves each time, and are about 400 leaves apart.
/// Promoting before merging, as the paper does, leaves leaders in the first tree whose siblings are in the second,
/// until they alone exceed the threshold.
#[test]
fn cleanup_does_not_stall_on_two_fingers() {
    let fingers = |g: usize| [Some(32 * g + 20), g.checked_sub(12).map(|g| 32 * g + 4)];
    let positions: Vec<_> = (0..512).flat_map(fingers).flatten().collect();
    assert_cleanups_succeed(32 * 512, &positions);
}

/// Merging first is not enough. Here some leaders can still never merge, and must be promoted.
#[test]
fn cleanup_does_not_stall_on_a_wide_stride() {
    let positions: Vec<_> = (0..1024).map(|g| 64 * g + 20).collect();
    assert_cleanups_succeed(64 * 1024, &positions);
}

/// The pops take turns among four positions. There are more pops than a 16-bit clock counts, and no sweep restarts the
/// clock.
#[test]
fn the_clock_restarts_at_its_end() {
    const LEN: u32 = 65_535;
    let mut queue = CheckedQueue::<u16, NeverFlat>::new(LEN as usize);
    (0..LEN).for_each(|index| queue.push(index % (1 << 14) * 4 + index / (1 << 14)));
    let mut restarts = 0;
    for pop in 0..LEN + 100 {
        queue.pop();
        if pop < 200 {
            queue.push(LEN + 1 + pop);
        }
        if !queue.is_indexed() {
            restarts += 1;
            queue.audit();
        }
    }
    assert!(restarts == 1 && queue.audit().is_some());
}

#[test]
fn leaves_are_reused_beside_an_item_that_never_leaves() {
    for capacity in [2, 3, 5, 9, 18, 60] {
        let mut rng = Rng::with_seed(capacity as u64);
        let mut queue = CheckedQueue::<u16, LowThresholds<2>>::new(capacity);
        queue.push(u32::MAX);
        let (mut now, mut mid_sweep) = (0, 0);
        for _ in 0..1500 {
            while queue.len() < capacity {
                queue.push(now + rng.u32(..100));
            }
            queue.audit();
            mid_sweep += usize::from(queue.is_sweeping());
            now = queue.pop().unwrap().0;
        }
        assert!(mid_sweep > 0 || !(9..=18).contains(&capacity), "{capacity}");
    }
}

/// A sequence of `len` operations. `push_percent` of each 100 are pushes. Each key is a base value, which moves by
/// `drift` per push, plus a random number below `spread`. The others are pops, or also removals of any item if
/// `removes` is set.
#[derive(Clone, Debug)]
struct Phase {
    len: usize,
    push_percent: u8,
    drift: i32,
    spread: u32,
    removes: bool,
}

fn phase() -> impl Strategy<Value = Phase> {
    let odds = proptest::sample::select(&[0, 30, 50, 80, 100, 100]);
    let spread = proptest::sample::select(&[1, 3, 20, 1000]);
    let removes = proptest::bool::weighted(0.3);
    (1..150_usize, odds, -2..3, spread, removes).prop_map(
        |(len, push_percent, drift, spread, removes)| Phase {
            len,
            push_percent,
            drift,
            spread,
            removes,
        },
    )
}

fn run_phases<P: Tuning>(phases: &[Phase], seed: u64) {
    let (mut queue, mut rng) = (CheckedQueue::<u16, P>::new(1200), Rng::with_seed(seed));
    let mut base = 10_000_u32;
    for phase in phases {
        for _ in 0..phase.len {
            if rng.u8(..100) < phase.push_percent {
                base = base.wrapping_add_signed(phase.drift);
                queue.push(base + rng.u32(..phase.spread));
            } else if phase.removes && queue.len() > 0 && rng.bool() {
                queue.remove(rng.usize(..queue.len()));
            } else {
                queue.pop();
            }
            queue.audit();
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::with_cases(40)
    })]

    #[test]
    fn any_operations_keep_the_invariants(
        phases in proptest::collection::vec(phase(), 1..8),
        seed: u64,
    ) {
        run_phases::<NeverFlat<LowThresholds<1>>>(&phases, seed);
        run_phases::<LowThresholds<1>>(&phases, seed);
        run_phases::<LowThresholds<3>>(&phases, seed);
        run_phases::<DefaultTuning>(&phases, seed);
    }
}
