//! Calls the parts of the library that promise to link no allocator, no `core::fmt` and no panic, on input that the
//! compiler cannot see. `cargo xtask test probe` runs this program, and searches its symbols for all three.
//!
//! A static whose name ends in `_IN_BSS` or `_IN_RODATA` must also be in that section.

#![no_std]
#![no_main]

mod heap;
mod inquiry;
mod plans;
mod runtime;
mod slices;
mod streams;

#[cortex_m_rt::entry]
fn main() -> ! {
    // Calls through hidden pointers are not inlined, so the parts' stack frames do not add up on the Cortex-M0.
    let parts: &[fn() -> bool] = core::hint::black_box(&[
        heap::works,
        slices::works,
        streams::works,
        || plans::works() == Ok(true),
        || inquiry::works() == Ok(true),
    ]);
    if parts.iter().all(|works| works()) {
        board::exit()
    } else {
        board::abort()
    }
}
