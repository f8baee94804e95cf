//! Measures stack use by filling the free stack with a pattern and seeing how much is overwritten.

use core::hint::black_box;

use crate::platform;

const PAINT: u32 = 0xC5AC_CE55;
/// The deepest stack that can be measured. Painting all 16 MiB of the larger board would be slow.
const MAX_PAINTED_BYTES: usize = 256 * 1024;

/// Runs `work`, and returns its result and its peak stack use in bytes.
///
/// # Panics
/// If `work` used all the free stack, or more than 256 KiB.
pub fn peak_stack<R>(work: impl FnOnce() -> R) -> (R, usize) {
    crate::measured(work, painted_depth)
}

#[inline(never)]
fn painted_depth(work: &mut dyn FnMut()) -> usize {
    let work = black_box(work);
    let limit = platform::stack_limit();
    let here = cortex_m::register::msp::read() as usize;
    assert!(limit < here, "the stack has overflowed");
    let bottom = limit.max(here - MAX_PAINTED_BYTES);
    // SAFETY: the limit and the stack pointer are word-aligned, and `bottom` lies between them.
    let top = unsafe { platform::paint_stack(bottom, PAINT) };
    work();
    // SAFETY: `bottom..top` is the range that `paint_stack` filled above.
    let deepest = unsafe { platform::first_unpainted(bottom, top, PAINT) };
    assert!(deepest > bottom, "all of the painted stack was used");
    top - deepest
}
