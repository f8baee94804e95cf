//! Start-up code, console output and power-off for QEMU's `virt` machine, with one core and no interrupts.

use core::fmt::{self, Write};

const UART: *mut u8 = 0x1000_0000 as _;
const POWER: *mut u32 = 0x0010_0000 as _;

core::arch::global_asm!(
    ".section .text.boot",
    ".global _start",
    "_start: la sp, stack_top",
    "la t0, 2f",
    "csrw mtvec, t0",
    "j {main}",
    ".balign 4",
    "2: j {trap}",
    main = sym crate::main,
    trap = sym trap,
);

/// The RAM after the kernel's stack, up to 64 MiB. The machine has 128, and keeps its device tree near the end.
///
/// # Safety
///
/// Call it at most once.
pub unsafe fn free_ram() -> &'static mut [u32] {
    const END: usize = 0x8000_0000 + (64 << 20);
    unsafe extern "C" {
        static mut free_ram_start: u32;
    }
    let start = &raw mut free_ram_start;
    // SAFETY: the linker script aligns this symbol, and puts nothing after it. QEMU has zeroed the RAM.
    unsafe { core::slice::from_raw_parts_mut(start, (END - start.addr()) / size_of::<u32>()) }
}

pub struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: on the `virt` machine, this address is the UART's data register. Under QEMU it is always ready.
        text.bytes()
            .for_each(|byte| unsafe { UART.write_volatile(byte) });
        Ok(())
    }
}

/// Ends QEMU with `status`.
pub fn power_off(status: u32) -> ! {
    let command = if status == 0 {
        0x5555
    } else {
        status << 16 | 0x3333
    };
    loop {
        // SAFETY: on the `virt` machine, this address is the 32-bit register of the test device, which stops QEMU.
        unsafe { POWER.write_volatile(command) };
    }
}

extern "C" fn trap() -> ! {
    power_off(139)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    _ = writeln!(Console, "{info}");
    power_off(134)
}
