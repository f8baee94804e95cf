//! A timer queue whose interrupt fires timers and re-arms the periodic ones, while
//! the main loop sets, moves and cancels timers.
//!
//!     cargo run --example timer_queue --target thumbv7m-none-eabi
//!
//! It prints:
//!
//! ```text
//! ticking every 100 ms
//! tick 3: sample
//! tick 3: filter
//! tick 6: sample
//! tick 6: filter
//! tick 7: transmit
//! tick 8: sleep
//! ```

#![no_std]
#![no_main]

use core::cell::{Cell, RefCell};
use core::cmp::Ordering;

use cortex_m::peripheral::syst::SystClkSource;
use critical_section::Mutex;
use unitopsort::UnifiedHeap;
use unitopsort::heap::Min;

struct Timer {
    due: u64,
    /// The ticks until it fires again, if it is periodic.
    period: Option<u64>,
    job: &'static str,
}

/// Timers are compared only by time. The heap is stable, so timers that are due together fire in the order in which
/// they were pushed.
impl Ord for Timer {
    fn cmp(&self, other: &Self) -> Ordering {
        self.due.cmp(&other.due)
    }
}

impl PartialOrd for Timer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Timer {
    fn eq(&self, other: &Self) -> bool {
        self.due == other.due
    }
}

impl Eq for Timer {}

/// A heap of this size is one short list, so no call holds the critical section for long.
static TIMERS: Mutex<RefCell<UnifiedHeap<Timer, Min, 16>>> =
    Mutex::new(RefCell::new(UnifiedHeap::new()));
/// A `u64` of ticks never wraps. This one starts just before a `u32` would, to show that no timer is affected.
static NOW: Mutex<Cell<u64>> = Mutex::new(Cell::new(START));
const START: u64 = u32::MAX as u64 - 4;

#[cortex_m_rt::exception]
fn SysTick() {
    critical_section::with(|cs| {
        NOW.borrow(cs).update(|now| now + 1);
        let now = NOW.borrow(cs).get();
        let mut timers = TIMERS.borrow_ref_mut(cs);
        while let Some(mut timer) = timers.pop_if(|next| next.due <= now) {
            defmt::println!("tick {}: {}", now - START, timer.job);
            defmt::assert!(timer.due == now, "a timer fired late");
            // Pop the timer and push it again, so that it goes behind the timers with the same time. If it were changed
            // in place through `peek_mut`, "filter" would stay first, and would fire before "sample" the next time.
            if let Some(period) = timer.period {
                timer.due = timer.due.saturating_add(period);
                defmt::assert!(timers.push(timer).is_ok(), "the pop made room");
            }
        }
    });
}

fn set(delay: u64, period: Option<u64>, job: &'static str) {
    let pushed = critical_section::with(|cs| {
        let due = NOW.borrow(cs).get().saturating_add(delay);
        TIMERS.borrow_ref_mut(cs).push(Timer { due, period, job })
    });
    defmt::assert!(pushed.is_ok(), "too many timers");
}

/// Delays a timer. It does nothing if the timer is no longer in the queue.
fn postpone(job: &str, ticks: u64) {
    critical_section::with(|cs| {
        if let Some(mut timer) = TIMERS.borrow_ref_mut(cs).find_mut(|timer| timer.job == job) {
            timer.due = timer.due.saturating_add(ticks);
        }
    });
}

/// Removes and returns a timer, if it is still in the queue.
fn cancel(job: &str) -> Option<Timer> {
    critical_section::with(|cs| {
        TIMERS
            .borrow_ref_mut(cs)
            .remove_by(|timer| timer.job == job)
    })
}

#[cortex_m_rt::entry]
fn main() -> ! {
    defmt::println!("ticking every 100 ms");
    let mut systick = defmt::unwrap!(cortex_m::Peripherals::take()).SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(board::CLOCK_HZ / 10 - 1);
    systick.clear_current();
    systick.enable_interrupt();

    set(7, None, "transmit");
    set(3, Some(3), "sample");
    set(3, Some(3), "filter");
    set(5, None, "sleep");
    set(4, None, "give up");
    postpone("sleep", 3);
    defmt::assert!(cancel("give up").is_some());
    set(u64::MAX, None, "never");
    systick.enable_counter();
    while critical_section::with(|cs| NOW.borrow(cs).get()) < START + 8 {
        cortex_m::asm::wfi();
    }
    board::exit()
}
