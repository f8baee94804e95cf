//! The tests that run on a Cortex-M3, a Cortex-M0 and a Cortex-M4F under QEMU, through embedded-test.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
mod common;
#[cfg(all(target_os = "none", feature = "alloc"))]
mod growable;
#[cfg(target_os = "none")]
mod heap;
#[cfg(target_os = "none")]
mod inquiry;
#[cfg(target_os = "none")]
mod limits;
#[cfg(target_os = "none")]
mod measurement;
#[cfg(target_os = "none")]
mod queue;
#[cfg(target_os = "none")]
mod slice;
#[cfg(target_os = "none")]
mod sorting;
#[cfg(target_os = "none")]
mod stack;
#[cfg(target_os = "none")]
mod stream;
#[cfg(all(target_os = "none", feature = "alloc", feature = "defmt"))]
mod traits;

#[cfg(not(target_os = "none"))]
fn main() {
    // Nothing goes to standard output, where test runners expect a list of tests.
    eprintln!("The device tests need `--target thumbv7m-none-eabi`, or `cargo xtask test`.");
}
