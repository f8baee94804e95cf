//! Counts instructions with SysTick. Under QEMU's `-icount`, virtual time advances by a fixed
//! step for each instruction, so elapsed ticks give the count.

use core::hint::black_box;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use cortex_m::peripheral::{SCB, syst::SystClkSource};

/// Must match the `-icount shift` in xtask's `emulator.rs`. An instruction then lasts over four
/// ticks on both boards, so rounding recovers the exact count.
const NANOS_PER_INSTRUCTION: u64 = 1 << 8;
/// SysTick has 24 bits.
const TICKS_PER_WRAP: u32 = 1 << 24;

static WRAPS: AtomicU32 = AtomicU32::new(0);

#[cfg(target_os = "none")]
pub(crate) fn note_wrap() {
    WRAPS.store(WRAPS.load(Relaxed).wrapping_add(1), Relaxed);
}

/// Runs `work`, and returns its result and the instructions (not cycles) that it took.
///
/// The count is repeatable, and includes the few instructions that store the result. It takes over
/// SysTick: calls do not nest, interrupts must be on, and the firmware must not handle SysTick.
pub fn count_instructions<R>(work: impl FnOnce() -> R) -> (R, u64) {
    crate::measured(work, net_count)
}

fn net_count(work: &mut dyn FnMut()) -> u64 {
    let (overhead, _) = gross_count(&mut || ());
    let wrap_cost = cost_of_pending(true) - cost_of_pending(false);
    let (gross, wraps) = gross_count(work);
    gross.saturating_sub(overhead + u64::from(wraps) * wrap_cost)
}

/// Runs the same instructions whether or not they raise SysTick, so the two counts differ by the
/// handler alone.
fn cost_of_pending(raise: bool) -> u64 {
    const PEND_SYSTICK: u32 = 26;
    let bits = black_box(u32::from(raise) << PEND_SYSTICK);
    let ticks = elapsed_ticks(&mut || {
        // SAFETY: zeroes written to ICSR do nothing, and the one bit only raises SysTick.
        unsafe { (*SCB::PTR).icsr.write(bits) };
        cortex_m::asm::isb();
    });
    to_instructions(u64::from(ticks))
}

/// Returns the instructions of `work`, including the cost of measuring, and how often SysTick wrapped.
fn gross_count(work: &mut dyn FnMut()) -> (u64, u32) {
    let ticks = elapsed_ticks(work);
    let wraps = WRAPS.load(Relaxed);
    let ticks = u64::from(wraps) * u64::from(TICKS_PER_WRAP) + u64::from(ticks);
    (to_instructions(ticks), wraps)
}

/// Returns the ticks that `work` takes, modulo one wrap.
#[inline(never)]
fn elapsed_ticks(work: &mut dyn FnMut()) -> u32 {
    // SAFETY: only SysTick is taken, and no memory is reached through it. Other code that used SysTick
    // at the same time, which `count_instructions` forbids, would only make the count wrong.
    let mut systick = unsafe { cortex_m::Peripherals::steal() }.SYST;
    WRAPS.store(0, Relaxed);
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(TICKS_PER_WRAP - 1);
    systick.clear_current();
    systick.enable_interrupt();
    systick.enable_counter();
    black_box(work)();
    // Stopping first keeps the counter and `WRAPS` consistent with each other.
    systick.disable_counter();
    cortex_m::asm::isb();
    (TICKS_PER_WRAP - systick.cvr.read()) % TICKS_PER_WRAP
}

fn to_instructions(ticks: u64) -> u64 {
    const HALF_NANOS_PER_TICK: u64 = 2_000_000_000 / crate::CLOCK_HZ as u64;
    (ticks * HALF_NANOS_PER_TICK + NANOS_PER_INSTRUCTION) / (2 * NANOS_PER_INSTRUCTION)
}
