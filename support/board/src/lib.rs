//! What firmware needs to run on QEMU's `mps2-an385` (Cortex-M3, `thumbv7m-none-eabi`), `mps2-an386` (Cortex-M4F,
//! `thumbv7em-none-eabihf`) and `microbit` (Cortex-M0, `thumbv6m-none-eabi`).
//!
//! Linking this crate supplies the memory map, a defmt logger, a `critical-section`
//! implementation, and panic and fault handlers that end QEMU with a failure. On real hardware, a
//! HAL, `defmt-rtt` and `panic-probe` take its place.

#![no_std]

#[cfg_attr(target_os = "none", path = "device.rs")]
#[cfg_attr(not(target_os = "none"), path = "host.rs")]
mod platform;

mod cycles;
mod instructions;
mod stack;

pub use cycles::count_cycles;
pub use instructions::count_instructions;
pub use stack::peak_stack;

/// The rate of the core clock, which drives SysTick.
pub const CLOCK_HZ: u32 = if cfg!(microbit) {
    16_000_000
} else {
    25_000_000
};

/// Ends QEMU with success.
pub fn exit() -> ! {
    platform::exit(0)
}

/// Ends QEMU with the status of a panic, without logging.
pub fn abort() -> ! {
    platform::exit(134)
}

/// Runs `work` inside `measure`. That function is not generic, so its own cost can be subtracted.
fn measured<R, M>(work: impl FnOnce() -> R, measure: fn(&mut dyn FnMut()) -> M) -> (R, M) {
    let mut work = Some(work);
    let mut result = None;
    let measurement = measure(&mut || result = work.take().map(|work| work()));
    match result {
        Some(result) => (result, measurement),
        None => abort(),
    }
}
