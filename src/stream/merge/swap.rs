//! A swap without a branch, for items that are not `Copy`. Only processors that predict branches use it.
//!
//! On random keys, a swap inside an `if` is mispredicted half the time, which about doubles the time of a merge.
//! `slice::swap` with the condition as an index is safe and has no branch, but it is slower still.

#![allow(unsafe_code)]

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;
use core::ptr;

/// Swaps `a` and `b` if `condition` is true, using conditional moves.
#[inline(always)]
pub(super) fn swap_if<T>(condition: bool, a: &mut T, b: &mut T) {
    let [a, b] = [a, b].map(|item| ptr::from_mut(item).cast::<MaybeUninit<T>>());
    // SAFETY: both pointers come from exclusive references, so they are valid and do not overlap. Both selections use
    // the same `condition`, so each of the two values is written back exactly once. The unused copies are
    // `MaybeUninit`, so they are not dropped. Nothing in this block can panic.
    unsafe {
        let first = select_unpredictable(condition, b.read(), a.read());
        let second = select_unpredictable(condition, a.read(), b.read());
        a.write(first);
        b.write(second);
    }
}
