//! A timer queue that the main loop fills and an interrupt empties.
//!
//!     cargo run --example timer_queue --target thumbv7m-none-eabi

#![no_std]
#![no_main]

use core::cell::{Cell, RefCell};

use cortex_m::peripheral::syst::SystClkSource;
use critical_section::Mutex;
use heapless::binary_heap::Min;
use unitopsort::UnifiedHeap;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Timer {
    due: u64,
    job: &'static str,
}

static TIMERS: Mutex<RefCell<UnifiedHeap<Timer, Min, 16>>> =
    Mutex::new(RefCell::new(UnifiedHeap::new()));
static NOW: Mutex<Cell<u64>> = Mutex::new(Cell::new(0));

#[cortex_m_rt::exception]
fn SysTick() {
    critical_section::with(|cs| {
        NOW.borrow(cs).update(|now| now + 1);
        let now = NOW.borrow(cs).get();
        let mut timers = TIMERS.borrow_ref_mut(cs);
        while let Some(timer) = timers.peek().filter(|timer| timer.due <= now) {
            defmt::println!("tick {}: {}", now, timer.job);
            timers.pop();
        }
    });
}

#[cortex_m_rt::entry]
fn main() -> ! {
    defmt::println!("ticking every 100 ms");
    let mut systick = defmt::unwrap!(cortex_m::Peripherals::take()).SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(board::CLOCK_HZ / 10 - 1);
    systick.clear_current();
    systick.enable_interrupt();
    systick.enable_counter();

    for (due, job) in [(7, "transmit"), (2, "sample"), (9, "sleep"), (4, "blink")] {
        let pushed =
            critical_section::with(|cs| TIMERS.borrow_ref_mut(cs).push(Timer { due, job }));
        defmt::assert!(pushed.is_ok(), "too many timers");
    }
    while !critical_section::with(|cs| TIMERS.borrow_ref(cs).is_empty()) {
        cortex_m::asm::wfi();
    }
    board::exit()
}
