//! Stands in for libtest under `cargo test --target thumb…`.
//!
//! Cargo builds every test target for the device, the host-only ones too, and rustc makes each
//! call a crate named `test`. Depending on this crate under that name lets them link. They must have no
//! tests on the device: a `#[test]` that no `cfg` removes is a compile error.

#![no_std]

/// The function that rustc's generated test harness calls.
pub fn test_main_static(_tests: &[&core::convert::Infallible]) {}

#[cortex_m_rt::entry]
fn main() -> ! {
    board::exit()
}
