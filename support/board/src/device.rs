//! The parts that exist only on a Cortex-M.

use core::arch::asm;

use cortex_m_rt::{ExceptionFrame, exception};
#[cfg(not(feature = "no-logger"))]
use defmt_semihosting as _;
pub use semihosting::process::exit;

/// Differs from a panic's status, so that a fault cannot satisfy `#[should_panic]`.
const FAULT_STATUS: i32 = 139;
const SYSTICK_IRQ: i16 = -1;

#[cfg(feature = "panic-handler")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    defmt::println!("{}", defmt::Display2Format(info));
    crate::abort()
}

// The fault handlers do not log: the logger can panic, and would put a panic path in every image.
#[exception]
unsafe fn HardFault(_frame: &ExceptionFrame) -> ! {
    exit(FAULT_STATUS)
}

/// SysTick arrives here unless the firmware has a handler of its own for it.
#[exception]
unsafe fn DefaultHandler(irq: i16) {
    if irq != SYSTICK_IRQ {
        exit(FAULT_STATUS);
    }
    crate::instructions::note_wrap();
}

/// Returns the lowest address that the stack may use.
pub fn stack_limit() -> usize {
    unsafe extern "C" {
        static _stack_end: u32;
    }
    (&raw const _stack_end).addr()
}

/// Fills the free stack from `bottom` up with `paint`, and returns the stack pointer.
///
/// This and `first_unpainted` are assembly because unoptimized Rust would itself use that stack.
///
/// # Safety
/// `bottom` is word-aligned, at or above [`stack_limit`], and below the stack pointer.
#[inline(always)]
pub unsafe fn paint_stack(bottom: usize, paint: u32) -> usize {
    let top;
    // SAFETY: by `# Safety`, the words from `bottom` up to the stack pointer are aligned and are inside
    // the stack. They are below the stack pointer, so they hold no live value.
    unsafe {
        asm!(
            "mov {top}, sp",
            "2: str {paint}, [{at}]",
            "adds {at}, #4",
            "cmp {at}, {top}",
            "blo 2b",
            at = inout(reg) bottom => _,
            top = out(reg) top,
            paint = in(reg) paint,
        );
    }
    top
}

/// Returns the first address in `bottom..top` that does not hold `paint`, or `top`.
///
/// # Safety
/// `bottom..top` is the range that [`paint_stack`] filled.
#[inline(always)]
pub unsafe fn first_unpainted(bottom: usize, top: usize, paint: u32) -> usize {
    let found;
    // SAFETY: by `# Safety`, `paint_stack` wrote this range, so it is aligned RAM. It is only read.
    unsafe {
        asm!(
            "2: ldr {word}, [{at}]",
            "cmp {word}, {paint}",
            "bne 3f",
            "adds {at}, #4",
            "cmp {at}, {top}",
            "blo 2b",
            "3:",
            at = inout(reg) bottom => found,
            word = out(reg) _,
            top = in(reg) top,
            paint = in(reg) paint,
        );
    }
    found
}

/// Returns the cycle model's total, or 0 if the model is not loaded.
#[inline(always)]
pub fn cycles_so_far() -> u64 {
    let (low, high): (u32, u32);
    // SAFETY: the code reads only its own two words, and jumps over them. The model writes them when
    // the `mov` executes.
    unsafe {
        asm!(
            ".balign 4",
            "mov r11, r11",
            "ldr.n r0, 2f",
            "ldr.n r1, 3f",
            "b.n 4f",
            "2: .word 0",
            "3: .word 0",
            "4:",
            out("r0") low,
            out("r1") high,
            options(nostack, preserves_flags),
        );
    }
    u64::from(high) << 32 | u64::from(low)
}
