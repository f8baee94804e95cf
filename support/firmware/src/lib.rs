//! An allocator, and a panic handler that logs the panic.

#![no_std]

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    defmt::println!("{}", defmt::Display2Format(info));
    board::abort()
}

#[cfg(target_os = "none")]
#[global_allocator]
static ALLOCATOR: embedded_alloc::LlffHeap = embedded_alloc::LlffHeap::empty();
