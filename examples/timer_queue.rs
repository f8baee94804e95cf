//! A timer queue whose interrupt fires timers and re-arms the periodic ones, while
//! the main loop sets, moves and cancels timers.
//!
//!     cargo run --example timer_queue --target thumbv7m-none-eabi

#![no_std]
#![no_main]

use core::cell::{Cell, RefCell};
use core::cmp::Ordering;

use cortex_m::peripheral::syst::SystClkSource;
use critical_section::Mutex;
use unitopsort::UnifiedHeap;
use unitopsort::heap::{Min, PeekMut};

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

/// A heap of this size does its maintenance in small steps, so no call holds the critical section for long.
static TIMERS: Mutex<RefCell<UnifiedHeap<Timer, Min, 16>>> =
    Mutex::new(RefCell::new(UnifiedHeap::new()));
static NOW: Mutex<Cell<u64>> = Mutex::new(Cell::new(0));

#[cortex_m_rt::exception]
fn SysTick() {
    critical_section::with(|cs| {
        NOW.borrow(cs).update(|now| now + 1);
        let now = NOW.borrow(cs).get();
        let mut timers = TIMERS.borrow_ref_mut(cs);
        while let Some(mut timer) = (timers.peek_mut())
            .filter(|next| next.due <= now)
            .map(PeekMut::pop)
        {
            defmt::println!("tick {}: {}", now, timer.job);
            // Pop the timer and push it again, so that it goes behind the timers with the same time. If it were changed
            // in place through `peek_mut`, "filter" would stay first, and would fire before "sample" the next time.
            if let Some(period) = timer.period {
                timer.due += period;
                defmt::assert!(timers.push(timer).is_ok(), "the pop made room");
            }
        }
    });
}

fn set(due: u64, period: Option<u64>, job: &'static str) {
    let timer = Timer { due, period, job };
    let pushed = critical_section::with(|cs| TIMERS.borrow_ref_mut(cs).push(timer));
    defmt::assert!(pushed.is_ok(), "too many timers");
}

/// Delays a timer. It does nothing if the timer is no longer in the queue.
fn postpone(job: &str, ticks: u64) {
    critical_section::with(|cs| {
        if let Some(mut timer) = TIMERS.borrow_ref_mut(cs).find_mut(|timer| timer.job == job) {
            timer.due += ticks;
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
    systick.enable_counter();

    set(7, None, "transmit");
    set(3, Some(3), "sample");
    set(3, Some(3), "filter");
    set(5, None, "sleep");
    set(4, None, "give up");
    postpone("sleep", 3);
    defmt::assert!(cancel("give up").is_some());
    while critical_section::with(|cs| NOW.borrow(cs).get()) < 8 {
        cortex_m::asm::wfi();
    }
    board::exit()
}
