//! The constants that trade adaptivity against upkeep. `docs/heap.md` argues that the amortized
//! bound holds for any values.

/// The number of index trees. With [`Tuning::FIRST_TOP`] at 2 or more, they cover every height
/// that 32-bit indices allow.
pub const LEVELS: usize = 5;

/// A choice of constants. Tests have smaller ones, to reach every case with few items.
pub trait Tuning {
    /// The items that a leaf takes in any order before the next leaf opens.
    const RUN: usize;
    /// The greatest height of a leader in the first index tree. It doubles with each level.
    const FIRST_TOP: usize;
    /// A pop keeps the ancestor of height `h` passive for `2^(h + MEMORY)` pops.
    const MEMORY: usize;
    /// A level is cleaned when it has grown by this factor...
    const GROWTH: usize;
    /// ...and by this many leaders more.
    const SLACK: [usize; LEVELS];

    /// The greatest height of a leader in the index tree of `level`.
    fn top(level: usize) -> usize {
        Self::FIRST_TOP << level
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

impl Tuning for Shipped {
    const RUN: usize = 16;
    const FIRST_TOP: usize = 4;
    const MEMORY: usize = 4;
    const GROWTH: usize = 3;
    const SLACK: [usize; LEVELS] = [1, 8, 64, 256, 1024];
}
