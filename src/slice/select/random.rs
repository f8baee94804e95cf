//! Pseudo-random places in a slice. They are the same in every call, so a selection is repeatable. They have no period
//! that a signal could share, but they are no defence against keys that were chosen with knowledge of them.

use crate::hint::keep_branch;

/// 2³² over the golden ratio. It is odd, so multiplying by it permutes the numbers below any power of two.
const MULTIPLIER: u32 = 0x9E37_79B9;

/// Any odd number will do that one instruction can add.
const STEP_CHANGE: usize = 0x9D;

/// The most items of a [`Group`] in two parts together. Longer groups start fewer loops, and leave less of the buffer
/// for the items that are kept.
pub(super) const MAX_GROUP: usize = 32 + 1;

/// A number that looks unrelated to the seed.
#[inline(always)]
pub(super) fn fraction(seed: usize) -> u16 {
    let mixed = (seed as u32).wrapping_mul(MULTIPLIER);
    ((mixed ^ mixed >> 16).wrapping_mul(MULTIPLIER) >> 16) as u16
}

/// One item from each row of a slice that is cut into rows of a power of two. There are as many groups as a row has
/// columns, and each item is in just one of them.
///
/// The column advances from row to row by a step, which itself changes by a constant. That is cheap, and follows no
/// period.
#[derive(Clone, Copy)]
pub(super) struct Group {
    /// The length of a row, less one.
    mask: usize,
    first_column: usize,
    step: usize,
}

/// The groups that cover `len` items, in a shuffled order.
#[inline(always)]
pub(super) fn groups(len: usize, seed: usize) -> impl Iterator<Item = Group> {
    let mask = usize::MAX >> ((len / (MAX_GROUP - 1)) | 1).leading_zeros();
    (0..mask + 1).map(move |number| {
        // A product with an odd number and a shift with XOR are permutations, and the second breaks up the first's
        // order.
        let mixed = number.wrapping_add(seed).wrapping_mul(MULTIPLIER as usize) & mask;
        let first_column = (mixed ^ mixed >> 3).wrapping_mul(MULTIPLIER as usize);
        // Row r is read at column `first_column * (2r + 1)` plus a constant, which is a permutation too.
        let step = first_column
            .wrapping_mul(2)
            .wrapping_add(MULTIPLIER as usize);
        Group {
            mask,
            first_column,
            step,
        }
    })
}

impl Group {
    #[inline(always)]
    pub(super) fn for_each<'a, T>(self, items: &'a [T], mut visit: impl FnMut(&'a T)) {
        let (mut index, mut step) = (self.first_column & self.mask, self.step);
        while let Some(item) = items.get(index) {
            visit(item);
            index = (index | self.mask) + 1 + (index.wrapping_add(step) & self.mask);
            step = step.wrapping_add(STEP_CHANGE);
            keep_branch();
        }
    }
}
