//! Booting, the console and power-off on QEMU's `virt` machine, with one hart and no interrupts.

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

pub struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: this is the UART's data register, which under QEMU is always ready.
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
        // SAFETY: this is the register of the machine's test device.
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
