//! Flags that describe the processor, and hints for the optimizer. No hint changes a result.
//!
//! The flags select different loops for different processors. `--cfg unitopsort_loops="cortex-m3"` or `"cortex-m0"`
//! overrides them. The build script sets it for the Arm cores that no built-in `cfg` tells apart, and the sanitizer's
//! build sets it to run a microcontroller's loops on the host.
//!
//! To see whether a hint is still needed, empty its body and compare the output of `cargo xtask bench`.

#![allow(unsafe_code)]

use core::cmp::Ordering;
use core::convert::Infallible;
use core::hint::{black_box, select_unpredictable};

/// Whether the processor predicts branches. If so, a branch that goes either way at random is much slower than a
/// conditional move. WebAssembly is assumed to run on such a processor.
pub(crate) const PREDICTS_BRANCHES: bool = cfg!(all(
    any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64",
        target_family = "wasm"
    ),
    not(any(
        unitopsort_loops = "cortex-m3",
        unitopsort_loops = "cortex-m0"
    ))
));

/// Whether most instructions can use only eight registers, as on a Cortex-M0 or M23. An Arm core without atomics is
/// known to be such a core even in a build that skips the build script.
pub(crate) const HAS_FEW_REGISTERS: bool = cfg!(any(
    all(target_arch = "arm", not(target_has_atomic = "ptr")),
    unitopsort_loops = "cortex-m0"
));

/// Whether an `it` instruction can make a move or a store conditional, as on a Cortex-M3.
pub(crate) const HAS_CONDITIONAL_EXECUTION: bool =
    cfg!(any(target_arch = "arm", unitopsort_loops = "cortex-m3")) && !HAS_FEW_REGISTERS;

/// An `asm!` whose text is only a comment. It is compiled only for 32-bit Arm and RISC-V, since other processors gain
/// nothing from it and Miri cannot run it. So the hints that use it do nothing on a host.
macro_rules! empty_asm {
    ($($arguments:tt)*) => {
        #[cfg(all(any(target_arch = "arm", target_arch = "riscv32"), not(miri)))]
        // SAFETY: the macro is private to this file, and every use here passes only an assembler comment. No
        // instruction runs, so registers, flags and memory stay as they are.
        unsafe {
            core::arch::asm!($($arguments)*);
        }
    };
}

/// Marks the branch that calls it as rare, as `core::hint::cold_path` does from Rust 1.95 on.
#[cold]
#[inline(always)]
pub(crate) const fn cold_path() {}

/// Stops the optimizer from turning the enclosing branch into conditional instructions, which would spend cycles on
/// both sides. It also stops it from unrolling the enclosing loop, which would take more flash.
#[inline(always)]
pub(crate) fn keep_branch() {
    keep_side::<0>();
}

/// Like [`keep_branch`], for a branch whose sides end in the same code. Give each side its own `SIDE`, so that the
/// optimizer does not merge them.
#[inline(always)]
pub(crate) fn keep_side<const SIDE: usize>() {
    empty_asm!("/* {} */", const SIDE, options(nomem, nostack, preserves_flags));
}

/// Goes between two loads or two stores, to stop the optimizer from making them one `ldrd` or `strd`. On a Cortex-M3
/// the paired instruction takes one cycle more than the two single ones.
#[inline(always)]
pub(crate) fn keep_unpaired() {
    if HAS_CONDITIONAL_EXECUTION {
        keep_branch();
    }
}

/// Like [`keep_branch`], and makes later code load `items` from memory again. That is faster than keeping so many
/// items in registers that some are spilled to the stack.
#[inline(always)]
pub(crate) fn reload<T>(_items: &mut [T]) {
    empty_asm!("/* {} */", in(reg) _items.as_mut_ptr(), options(nostack, preserves_flags));
}

/// Makes the loads before it happen there. Otherwise the optimizer moves each to its first use, where a Cortex-M3 cannot
/// overlap it with the others.
#[inline(always)]
pub(crate) fn load_now() {
    if HAS_CONDITIONAL_EXECUTION {
        empty_asm!("/* */", options(nostack, preserves_flags));
    }
}

/// Returns `pointer`, and hides its value from the optimizer. A loop then advances the pointer as written. Otherwise
/// the optimizer adds counters, unrolls the loop, or calls a `memmove` that is larger than the whole sorter.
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

/// Combines [`opaque`] and [`keep_side`]. The pointer must have its new value at exactly this point, so the optimizer
/// can merge the preceding load or store and the increment into one instruction.
#[inline(always)]
pub(crate) fn opaque_here<T, const SIDE: usize>(pointer: *mut T) -> *mut T {
    through_address(
        pointer,
        #[inline(always)]
        |_address| {
            empty_asm!("/* {} {} */", inout(reg) *_address, const SIDE, options(nostack, preserves_flags));
        },
    )
}

/// Passes the pointer's address to `hint`, which must not change it.
///
/// The Rust Reference does not promise that a pointer keeps its provenance through `asm!`, so only an integer goes
/// through. The provenance is exposed first and recovered afterwards, which `core::ptr` does define. Where there is
/// no `asm!`, as under Miri, the pointer is returned as it is.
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

/// Whether `ordering` is `Less`, or is `Equal` and `wins_tie` returns true. The code is laid out for rare ties. As in
/// [`choose`], a processor that predicts branches does not branch between `Less` and `Greater`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn goes_first(ordering: Ordering, wins_tie: impl FnOnce() -> bool) -> bool {
    if !PREDICTS_BRANCHES && ordering.is_gt() {
        false
    } else if PREDICTS_BRANCHES && ordering.is_ne() || ordering.is_lt() {
        ordering.is_lt()
    } else {
        cold_path();
        wins_tie()
    }
}

/// The result of a function that may stop early with `?`, and does not say whether it did. It is always `None`: even a
/// `bool` would cost the function's loop an instruction.
pub(crate) type AlwaysNone = Option<Infallible>;

/// Stops the optimizer from unrolling the enclosing loop or replacing it with `memcpy`, which is slower for one or
/// two entries.
///
/// Unlike [`keep_branch`], this hint and [`keep_branch_apart`] also work on the host.
#[inline(always)]
pub(crate) const fn keep_loop_short() {
    black_box(());
}

/// Marks a branch as rare, and stops the optimizer from merging it into the common path, where it would take registers.
#[inline(always)]
pub(crate) fn keep_branch_apart() {
    cold_path();
    black_box(());
}

/// Returns `fields`, and stops the optimizer from copying every field of the struct to the stack.
#[inline(always)]
pub(crate) fn keep_in_place<T>(fields: &mut T) -> &mut T {
    black_box(fields)
}
