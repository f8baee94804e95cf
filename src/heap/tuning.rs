//! The heap's fitted constants. `docs/heap-design.md` defines the terms, and argues that the amortized bound holds for
//! any values. The benchmarks of the queue and of the index show what a change to them does.
//!
//! This module is public only for the crate's own tests and benchmarks, and can change in any release.

/// The number of index trees. With the default [`Tuning::MAX_HEIGHTS`], four cover every height that 32-bit indices
/// allow.
pub const LEVELS: usize = 4;

/// A set of constants. The tests use smaller values, so that few items reach every case.
pub trait Tuning {
    /// A fixed queue of up to this capacity is one sorted list, and links no tree. With a higher value, it would make
    /// more comparisons than a binary heap.
    const LIST_LEN: usize = 64;
    /// The allowance of a new leaf, and the limit of any leaf's. A higher value makes longer leaves of random keys, and
    /// wastes more comparisons on the first item of a new run.
    const ALLOWANCE: usize = 16;
    /// A leaf closes when its allowance falls below this. With a lower value, more walks are given up midway.
    const MIN_ALLOWANCE: usize = 5;

    /// The average length to which a sweep merges short leaves. A queue has room for one and a half times as many
    /// leaves as that gives.
    const LEAF_LEN: usize = 40;
    /// The number of leaves that one step of a sweep visits. A higher value makes the slowest push slower. It must be
    /// above 6, so that the leaves which open during a sweep fit in the last sixth of the tree.
    const SWEEP_LEAVES: usize = 7;

    /// Up to this many leaves, the tournament is always flat. A higher value keeps the index's code out of more
    /// firmware. A lower value lets smaller heaps save comparisons with the index, at a cost in cycles.
    const FLAT_LEAVES: usize = 128;
    /// The credit for running flat that each new leaf adds. A higher value builds the index later, which saves cycles
    /// and costs comparisons on nearly sorted keys.
    const NEW_LEAF_CREDIT: u32 = 12;
    /// The index is dropped when it has cost this many matches per leaf more than a flat tournament would have. A
    /// higher value wastes more work on random keys. A lower value drops the index after a short burst of them.
    const INDEX_CREDIT: u32 = 1;
    /// The credit per leaf for running flat after the index was dropped for its cost. It is also the limit up to which
    /// new leaves add credit. A higher value wastes less work on random keys, but the index returns later when the keys
    /// become nearly sorted again.
    const FALLBACK_CREDIT: u32 = 64;
    /// The cost of creating or visiting a leader, in matches. With a higher value the index is dropped sooner, which
    /// saves cycles and costs comparisons.
    const LEADER_COST: u32 = 2;

    /// The maximum height of a leader in each index tree. Lower values keep the first tree shallow, which saves
    /// comparisons where pops stay close together, but they make cleanups more frequent. Compared with the paper's 4,
    /// 8, 16 and 32, these values save up to one comparison per item, and take about the same number of cycles.
    const MAX_HEIGHTS: [usize; LEVELS] = [1, 4, 16, 64];
    /// A pop keeps its leaf's ancestor of height `h` passive for `2^(h + RECENCY_SHIFT)` pops. With a lower value,
    /// cleanups merge leaders that the next pops split again. With a higher value, the trees are deeper.
    const RECENCY_SHIFT: usize = 4;
    /// A level is cleaned when it and the levels below hold more than `GROWTH * min_leaders + SLACK` leaders, where
    /// `min_leaders` is the smallest number that they have held since its last cleanup. A higher value makes cleanups
    /// rarer and the index trees deeper.
    const GROWTH: usize = 3;
    /// The constant term of that threshold, for each level. It trades the same two costs as [`Self::GROWTH`].
    const SLACK: [usize; LEVELS] = [1, 8, 64, 256];

    /// Called at each [`Event`], so that a test can count them.
    fn record(_event: Event) {}
}

/// A step in reshaping the index.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// Leaders were put into an index tree other than the first.
    UpperTree,
    /// A red-black tree was split below its root.
    Split,
    /// Two red-black trees of different ranks were joined.
    Join,
    /// Such a join took a rotation.
    Rotation,
}

/// The constants of the public types.
pub struct DefaultTuning;

impl Tuning for DefaultTuning {}

/// A tournament that never has an index, and does not link its code.
pub struct Flat;

impl Tuning for Flat {
    const FLAT_LEAVES: usize = usize::MAX;
}

/// The maximum height of a leader in the index tree of `level`.
pub(super) fn max_height<P: Tuning>(level: usize) -> usize {
    P::MAX_HEIGHTS[level % LEVELS]
}

/// The first level that can hold a leader of `height`.
pub(super) fn level_for<P: Tuning>(height: usize) -> usize {
    P::MAX_HEIGHTS.iter().filter(|&&max| height > max).count()
}
