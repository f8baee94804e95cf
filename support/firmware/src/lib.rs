//! Code that the benchmarks' firmware shares.
//!
//! QEMU loads the input into flash after the program, so one build serves every graph. The program
//! prints each [record](unitopsort_suite::records) as a line of JSON. Linking this library also
//! supplies an allocator, and a panic handler that logs the panic.

#![no_std]

use unitopsort_suite::harness::LOAD_ADDRESS;

/// Whether this is the Cortex-M0 board, which has only 16 KiB of RAM.
pub const IS_CORTEX_M0: bool = board::CLOCK_HZ == 16_000_000;

/// The words that xtask had QEMU load.
pub fn loaded_words() -> &'static [u32] {
    let start = core::ptr::with_exposed_provenance::<u32>(LOAD_ADDRESS);
    // SAFETY: `LOAD_ADDRESS` is aligned and lies in flash, which nothing writes. `device::run` in
    // xtask has QEMU load a length there, followed by that many words.
    unsafe { core::slice::from_raw_parts(start.add(1), start.read() as usize) }
}

/// Prints one record for xtask.
#[inline(never)]
pub fn report(record: &impl serde::Serialize) {
    let mut line = [0; 512];
    let written = serde_json_core::to_slice(record, &mut line).ok();
    match written.and_then(|length| str::from_utf8(&line[..length]).ok()) {
        Some(line) => defmt::println!("{=str}", line),
        None => fail("report", "the record is too long"),
    }
}

/// Reports a problem and ends the run with a failure.
pub fn fail(subject: &str, problem: &str) -> ! {
    defmt::println!("{=str}: {=str}", subject, problem);
    board::abort()
}

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    defmt::println!("{}", defmt::Display2Format(info));
    board::abort()
}

#[cfg(target_os = "none")]
#[global_allocator]
static ALLOCATOR: embedded_alloc::LlffHeap = embedded_alloc::LlffHeap::empty();

/// Gives the allocator its memory. Only the stable `sort` allocates, and only for more keys than
/// fit on the Cortex-M0.
///
/// # Safety
/// It must be called at most once, and before anything allocates.
pub unsafe fn start_allocator() {
    #[cfg(target_os = "none")]
    // SAFETY: `init!` must run only once and before any allocation. This is its only use, and the
    // `# Safety` section requires the same of this function.
    unsafe {
        embedded_alloc::init!(ALLOCATOR, if IS_CORTEX_M0 { 32 } else { 32 << 10 });
    }
}
