//! Lets firmware link for the host, where plain `cargo test` builds every example. If the firmware is
//! started on the host, it prints how to run it under QEMU and fails.

extern crate std;

fn refuse() -> ! {
    std::eprintln!("This is firmware: add `--target thumbv7m-none-eabi` to run it under QEMU.");
    std::process::exit(2)
}

pub fn exit(_status: i32) -> ! {
    refuse()
}

pub fn cycles_so_far() -> u64 {
    refuse()
}

pub fn stack_limit() -> usize {
    refuse()
}

/// # Safety
/// There is no requirement. It is `unsafe` only to match `device.rs`.
pub unsafe fn paint_stack(_bottom: usize, _paint: u32) -> usize {
    refuse()
}

/// # Safety
/// There is no requirement. It is `unsafe` only to match `device.rs`.
pub unsafe fn first_unpainted(_bottom: usize, _top: usize, _paint: u32) -> usize {
    refuse()
}

defmt::timestamp!("");

#[defmt::panic_handler]
fn defmt_panic() -> ! {
    refuse()
}

#[defmt::global_logger]
struct Logger;

// SAFETY: `acquire` never returns, so the other methods are never reached.
unsafe impl defmt::Logger for Logger {
    fn acquire() {
        refuse()
    }
    unsafe fn flush() {}
    unsafe fn release() {}
    unsafe fn write(_bytes: &[u8]) {}
}

struct CriticalSection;

critical_section::set_impl!(CriticalSection);

// SAFETY: `acquire` never returns, so no section is ever entered.
unsafe impl critical_section::Impl for CriticalSection {
    unsafe fn acquire() -> critical_section::RawRestoreState {
        refuse()
    }
    unsafe fn release(_state: critical_section::RawRestoreState) {}
}
