//! What the processor is like, and hints that emit no instruction but steer the optimizer.
//!
//! The loops differ between processors. So that Valgrind and the sanitizers can see the microcontrollers' loops, a build
//! for the host takes them with `--cfg unitopsort_loops="cortex-m3"` or `--cfg unitopsort_loops="cortex-m0"`.

#![allow(unsafe_code)]

use core::cmp::Ordering;
use core::convert::Infallible;
use core::hint::{black_box, select_unpredictable};

/// Whether the processor predicts branches, so that one that goes either way at random costs many conditional moves.
pub(crate) const PREDICTS_BRANCHES: bool = cfg!(all(
    any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64"
    ),
    not(any(
        unitopsort_loops = "cortex-m3",
        unitopsort_loops = "cortex-m0"
    ))
));

/// Whether this is a Cortex-M0 or its like, with eight registers for most instructions. Stable Rust has no `cfg` for
/// that, but they are the Arm cores without atomics.
pub(crate) const HAS_FEW_REGISTERS: bool = cfg!(any(
    all(target_arch = "arm", not(target_has_atomic = "ptr")),
    unitopsort_loops = "cortex-m0"
));

/// Whether this is a Cortex-M3 or its like, where an `it` instruction makes a move or a store conditional.
pub(crate) const HAS_CONDITIONAL_EXECUTION: bool = cfg!(any(
    all(target_arch = "arm", target_has_atomic = "ptr"),
    unitopsort_loops = "cortex-m3"
));

/// An `asm!` whose text is only a comment. Only microcontrollers gain from one, and Miri cannot run it.
macro_rules! empty_asm {
    ($($arguments:tt)*) => {
        #[cfg(all(any(target_arch = "arm", target_arch = "riscv32"), not(miri)))]
        // SAFETY: there is no instruction, so registers, flags and memory stay as they are.
        unsafe {
            core::arch::asm!($($arguments)*);
        }
    };
}

/// Marks the branch that calls it as rare, as `core::hint::cold_path` does from Rust 1.95 on.
#[cold]
#[inline(always)]
pub(crate) const fn rarely() {}

/// Keeps the enclosing branch a branch, and the enclosing loop rolled. A microcontroller would otherwise execute both
/// sides of the one, predicated, and spend its flash on the other.
#[inline(always)]
pub(crate) fn keep_branch() {
    keep_side::<0>();
}

/// Like [`keep_branch`], where the sides of a branch end alike and would be joined again. Each has its own `SIDE`.
#[inline(always)]
pub(crate) fn keep_side<const SIDE: usize>() {
    empty_asm!("/* {} */", const SIDE, options(nomem, nostack, preserves_flags));
}

/// Stands between two loads or two stores. On a Cortex-M3, those that follow each other take one cycle each, but the
/// paired instruction that they would become takes one more.
#[inline(always)]
pub(crate) fn keep_unpaired() {
    if HAS_CONDITIONAL_EXECUTION {
        keep_branch();
    }
}

/// Like [`keep_branch`], and has `items` loaded afresh afterwards. That is cheaper than keeping more of them in
/// registers than there is room for.
#[inline(always)]
pub(crate) fn reload<T>(_items: &mut [T]) {
    empty_asm!("/* {} */", in(reg) _items.as_mut_ptr(), options(nostack, preserves_flags));
}

/// Returns `pointer`, but hides that from the optimizer. It then steps the pointer as written, where it would
/// otherwise add counters, unroll the loop, or call a `memmove` that is larger than the whole sorter.
#[inline(always)]
pub(crate) fn opaque<T>(pointer: *mut T) -> *mut T {
    through_address(
        pointer,
        #[inline(always)]
        |_address| {
            empty_asm!(
                "/* {} */",
                inout(reg) * _address,
                options(pure, nomem, nostack, preserves_flags)
            );
        },
    )
}

/// Both [`opaque`] and [`keep_side`]. The pointer has its value at just this point, so the access before it and the
/// step can be one instruction.
#[inline(always)]
pub(crate) fn pinned<T, const SIDE: usize>(pointer: *mut T) -> *mut T {
    through_address(
        pointer,
        #[inline(always)]
        |_address| {
            empty_asm!("/* {} {} */", inout(reg) *_address, const SIDE, options(nostack, preserves_flags));
        },
    )
}

/// Lets `hint` see the pointer's address, which it must leave as it is.
///
/// The Rust Reference does not promise that a pointer keeps its provenance through `asm!`, so only an integer goes
/// through. The provenance is exposed first and taken up again afterwards, which `core::ptr` does define. Where there
/// is no `asm!`, as under Miri, the pointer is left alone.
#[inline(always)]
fn through_address<T>(pointer: *mut T, hint: impl FnOnce(&mut usize)) -> *mut T {
    if cfg!(any(
        miri,
        not(any(target_arch = "arm", target_arch = "riscv32"))
    )) {
        return pointer;
    }
    let mut address = pointer.expose_provenance();
    hint(&mut address);
    core::ptr::with_exposed_provenance_mut(address)
}

/// Returns `if_true` or `if_false`, for a `condition` that holds about half of the time. A processor that predicts
/// branches would be wrong every other time, so it gets a conditional move. A microcontroller is faster with a branch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn choose<T>(condition: bool, if_true: T, if_false: T) -> T {
    if PREDICTS_BRANCHES {
        select_unpredictable(condition, if_true, if_false)
    } else if condition {
        if_true
    } else {
        if_false
    }
}

/// Whether `ordering` is `Less`, or is `Equal` and `wins_tie` says so. Ties are taken to be rare. As in [`choose`], a
/// processor that predicts branches does not branch between `Less` and `Greater`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn goes_first(ordering: Ordering, wins_tie: impl FnOnce() -> bool) -> bool {
    if !PREDICTS_BRANCHES && ordering.is_gt() {
        false
    } else if PREDICTS_BRANCHES && ordering.is_ne() || ordering.is_lt() {
        ordering.is_lt()
    } else {
        rarely();
        wins_tie()
    }
}

/// The result of a function that may stop early with `?`, and does not say whether it did. It is always `None`: even a
/// `bool` would cost the function's loop an instruction.
pub(crate) type Unreported = Option<Infallible>;

/// Keeps the loop around this from being unrolled or made a call to `memcpy`, which is slower for an entry or two.
#[inline(always)]
pub(crate) fn keep_loop_short() {
    black_box(());
}

/// Marks a rare branch, and keeps it from being merged into the common ones, where it would take registers.
#[inline(always)]
pub(crate) fn keep_branch_apart() {
    rarely();
    black_box(());
}

/// Keeps a struct behind its reference, where the optimizer would copy every field to the stack.
#[inline(always)]
pub(crate) fn keep_in_place<T>(fields: &mut T) -> &mut T {
    black_box(fields)
}
