//! Pseudo-random places in a slice.
//!
//! They are the same in every call, so a selection is repeatable. They are designed not to line up with a periodic
//! signal, but someone who knows them can still choose keys that cause the worst case.

use crate::hint::keep_branch;

/// 2³² divided by the golden ratio. It is odd, so multiplying by it permutes the numbers modulo any power of two.
const MULTIPLIER: u32 = 0x9E37_79B9;

/// The amount by which a [`Group`]'s step grows from row to row. It can be any odd number that fits in an `add`
/// instruction.
const STEP_CHANGE: usize = 0x9D;

/// The largest number of items in a [`Group`], in two parts together. Longer groups start fewer loops, but leave less
/// of the buffer for the kept items.
pub(super) const MAX_GROUP: usize = 32 + 1;

/// Hashes the seed to a number that is used as a fraction of 65,536.
#[inline(always)]
pub(super) fn fraction(seed: usize) -> u16 {
    let mixed = (seed as u32).wrapping_mul(MULTIPLIER);
    ((mixed ^ mixed >> 16).wrapping_mul(MULTIPLIER) >> 16) as u16
}

/// One item from each row, where the slice is cut into rows whose length is a power of two. There are as many groups as
/// columns, and each item is in exactly one group.
///
/// From one row to the next, the column advances by a step, and the step grows by a constant. That takes few
/// instructions, and the columns do not form a regular pattern.
#[derive(Clone, Copy)]
pub(super) struct Group {
    /// The length of a row, minus one.
    mask: usize,
    first_column: usize,
    step: usize,
}

/// The groups that cover `len` items, in a shuffled order.
#[inline(always)]
pub(super) fn groups(len: usize, seed: usize) -> impl Iterator<Item = Group> {
    let mask = usize::MAX >> ((len / (MAX_GROUP - 1)) | 1).leading_zeros();
    (0..mask + 1).map(move |number| {
        // Multiplying by an odd number and XOR with a shifted copy are both permutations. The second breaks up the
        // regular pattern of the first.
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
