//! The heap's fitted constants. `docs/heap.md` defines the terms, and argues that the amortized bound holds for any
//! values.
//!
//! To fit the constants of the leaves and sweeps again, run `cargo xtask bench queue`. For those of the index, run
//! `cargo xtask bench index`, and also try its inputs (`benches/index/src/inputs.rs`) with wider jitters and more
//! batches.

/// The number of index trees. With the default [`Tuning::MAX_HEIGHTS`], four cover every height that 32-bit indices
/// allow.
pub const LEVELS: usize = 4;

/// The size of the array in which a queue sorts its newest leaf. [`Tuning::LEAF_LEN`] must not be larger.
pub const MAX_STAGED_LEN: usize = 16;

/// A set of constants. The tests use smaller values, so that few items reach every case.
///
/// *Credit* is the budget that decides whether the tournament runs flat or with its index. It is counted in *matches*,
/// where a match finds the winner of two leaves. A pop from a flat tournament of `m` leaves plays `log2 m` matches.
pub trait Tuning {
    /// How many items a leaf accepts in any order before the next leaf opens. Longer leaves make the trees smaller and
    /// pops cheaper, but a push then searches and shifts more items.
    const LEAF_LEN: usize = MAX_STAGED_LEN;
    /// The minimum number of leaves that one step of a sweep visits. A higher value makes the slowest push slower. With
    /// a lower value, more leaves open during a sweep, and they need memory.
    const SWEEP_MIN_LEAVES: usize = 10;
    /// After that minimum, a step of a sweep continues until it has counted or merged about this many items. A higher
    /// value makes the slowest push slower. A lower value takes more steps, and each step replays matches up to the
    /// root.
    const SWEEP_EFFORT: usize = 220;

    /// Up to this many leaves, the tournament is always flat. A higher value keeps the index's code out of more
    /// firmware. A lower value lets smaller heaps save comparisons with the index, at a cost in cycles.
    const FLAT_LEAVES: usize = 256;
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

    /// The maximum height of a leader in the index tree of `level`.
    fn max_height(level: usize) -> usize {
        Self::MAX_HEIGHTS[level]
    }

    /// The first level that can hold a leader of `height`.
    fn level_for(height: usize) -> usize {
        let mut level = 0;
        while height > Self::max_height(level) {
            level += 1;
        }
        level
    }
}

/// The constants of the public types.
pub struct DefaultTuning;

impl Tuning for DefaultTuning {}
