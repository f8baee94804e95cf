//! Removes spikes from an ADC's readings with a running median, in a timer interrupt.
//!
//! This is a complete project for an STM32F405. Copy the folder, and set the path of `unitopsort` in `Cargo.toml`.
//!
//!     rustup target add thumbv7em-none-eabihf
//!     cargo run --release --features fake-spikes
//!
//! These commands run it under QEMU. `.cargo/config.toml` also has a runner for a real chip, but it has not been tried
//! on one. Under QEMU it prints:
//!
//! ```text
//! raw median
//! 7 7
//! 14 14
//! 21 14
//! 28 21
//! 4095 21
//! 42 28
//! 49 42
//! 56 49
//! 63 56
//! 4095 56
//! 77 63
//! 84 77
//! ```

#![no_std]
#![no_main]

mod adc;

use core::cell::Cell;

use cortex_m::interrupt::{self, Mutex};
use cortex_m::peripheral::syst::SystClkSource;
use unitopsort::stream::Window;

/// The chip starts on its internal oscillator.
const CLOCK_HZ: u32 = 16_000_000;
const READINGS_PER_SECOND: u32 = 10;

#[derive(Clone, Copy)]
struct Reading {
    raw: u16,
    median: u16,
}

/// The newest reading, until the main loop takes it.
static NEWEST: Mutex<Cell<Option<Reading>>> = Mutex::new(Cell::new(None));

#[cortex_m_rt::exception]
fn SysTick() {
    // The `exception` attribute turns these statics into `&mut` references that only this handler can use. A median of
    // 5 removes spikes of up to 2 readings, and delays the signal by 2 readings.
    static mut WINDOW: Window<u16, 5> = Window::new();
    static mut TICKS: u32 = 0;

    *TICKS = TICKS.wrapping_add(1);
    let mut raw = adc::read_and_restart();
    if cfg!(feature = "fake-spikes") && TICKS.is_multiple_of(5) {
        raw = adc::FULL_SCALE;
    }

    WINDOW.push(raw);
    let reading = WINDOW.median().map(|median| Reading { raw, median });
    interrupt::free(|cs| NEWEST.borrow(cs).set(reading));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    adc::start();
    let mut systick = cortex_m::Peripherals::take().unwrap().SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(CLOCK_HZ / READINGS_PER_SECOND - 1);
    systick.clear_current();
    systick.enable_interrupt();
    systick.enable_counter();

    // Semihosting prints through the debugger or QEMU. Without either, it faults.
    semihosting::println!("raw median");
    for _ in 0..12 {
        let Reading { raw, median } = next_reading();
        semihosting::println!("{raw} {median}");
    }
    semihosting::process::exit(0)
}

fn next_reading() -> Reading {
    loop {
        // Interrupts stay off from the test until after `wfi`. Otherwise a reading could arrive between the two, and the
        // core would sleep until the next one replaced it. A pending interrupt still wakes the core, and then runs when
        // the critical section ends.
        let newest = interrupt::free(|cs| {
            let newest = NEWEST.borrow(cs).take();
            if newest.is_none() {
                cortex_m::asm::wfi();
            }
            newest
        });
        if let Some(reading) = newest {
            return reading;
        }
    }
}
