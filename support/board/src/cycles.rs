//! Reads the cycle model of `support/cycles`, which xtask loads into QEMU for the benchmarks.

use core::hint::black_box;

/// Runs `work`, and returns its result and its cycles according to the model.
///
/// The count is repeatable, and includes the few instructions that store the result. Without the model the program
/// aborts, so tests and examples use [`count_instructions`](crate::count_instructions).
pub fn count_cycles<R>(work: impl FnOnce() -> R) -> (R, u64) {
    crate::measured(work, |work| {
        gross_count(work).saturating_sub(gross_count(&mut || ()))
    })
}

/// Returns the cycles of `work`, including the cost of measuring.
#[inline(never)]
fn gross_count(work: &mut dyn FnMut()) -> u64 {
    let start = crate::platform::cycles_so_far();
    if start == 0 {
        crate::abort();
    }
    black_box(work)();
    crate::platform::cycles_so_far() - start
}
