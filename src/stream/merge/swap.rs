//! A swap without a branch, for items that are not `Copy`.

#![allow(unsafe_code)]

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;
use core::ptr;

/// Swaps `a` and `b` if `condition` holds, by conditional moves. Written in safe code, it compiles to a branch, with
/// which a merge on x86-64 is no quicker than itertools' `kmerge`.
#[inline(always)]
pub(super) fn swap_if<T>(condition: bool, a: &mut T, b: &mut T) {
    let [a, b] = [a, b].map(|item| ptr::from_mut(item).cast::<MaybeUninit<T>>());
    // SAFETY: both pointers come from exclusive references. Each of the two values is written back once, and the spare
    // copies are `MaybeUninit`, which drops nothing. No code in between can panic.
    unsafe {
        let first = select_unpredictable(condition, b.read(), a.read());
        let second = select_unpredictable(condition, a.read(), b.read());
        a.write(first);
        b.write(second);
    }
}
