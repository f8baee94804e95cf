//! The constants that trade adaptivity against upkeep. `docs/heap.md` argues that the amortized
//! bound holds for any values. To fit those of the index again, run `cargo xtask bench index`, and
//! check wider jitters and more batches than it has.

/// The number of index trees. The shipped tops cover every height that 32-bit indices allow.
pub const LEVELS: usize = 4;

/// The most that [`Tuning::RUN`] may be.
pub const LONGEST_RUN: usize = 16;

/// A choice of constants. Tests have smaller ones, to reach every case with few items.
///
/// *Credit* is counted in *matches*, each of which finds the winner of two leaves. A flat pop plays
/// one for each height of the main tree.
pub trait Tuning {
    /// The items that a leaf takes in any order before the next leaf opens.
    const RUN: usize = LONGEST_RUN;
    /// The fewest leaves that a sweep passes each time a leaf opens...
    const BATCH: usize = 10;
    /// ...and the items that it may count and merge, if they lie in more leaves.
    const SWEEP_EFFORT: usize = 220;

    /// Up to this many leaves the tournament is always flat.
    const FLAT_LEAVES: usize = 256;
    /// The credit for running flat that comes with each leaf.
    const NEW_LEAF_CREDIT: u32 = 12;
    /// Per leaf, how much more than a flat tournament the index may cost before it is given up...
    const TRIAL_CREDIT: u32 = 1;
    /// ...and the credit for running flat after that.
    const RETREAT_CREDIT: u32 = 64;

    /// The greatest height of a leader in each index tree. Lower tops keep the first tree shallow,
    /// which saves comparisons where pops stay close together, and they make cleanups more frequent.
    /// Against the paper's 4, 8, 16 and 32, these save up to one comparison per item, in about the
    /// same cycles.
    const TOPS: [usize; LEVELS] = [1, 4, 16, 64];
    /// A pop keeps the ancestor of height `h` passive for `2^(h + MEMORY)` pops. With less,
    /// cleanups merge leaders that the next pops split again. With more, the trees are deeper.
    const MEMORY: usize = 4;
    /// A level is cleaned when it has grown by this factor...
    const GROWTH: usize = 3;
    /// ...and by this many leaders more.
    const SLACK: [usize; LEVELS] = [1, 8, 64, 256];

    /// The greatest height of a leader in the index tree of `level`.
    fn top(level: usize) -> usize {
        Self::TOPS[level]
    }

    /// The first level that can hold a leader of `height`.
    fn level_for(height: usize) -> usize {
        let mut level = 0;
        while height > Self::top(level) {
            level += 1;
        }
        level
    }
}

/// The constants of the public types.
pub struct Shipped;

impl Tuning for Shipped {}
