//! `UnifiedHeap` as firmware uses it: in a `static`, on a 32-bit core, with little stack.

use core::cell::RefCell;

use critical_section::Mutex;
use unitopsort::UnifiedHeap;
use unitopsort::heap::Min;

/// The Cortex-M0 has 16 KiB of RAM for all the tests' statics.
const CAPACITY: usize = 200;

static HEAP: Mutex<RefCell<UnifiedHeap<u32, Min, CAPACITY>>> =
    Mutex::new(RefCell::new(UnifiedHeap::new()));

/// Keeps a full heap of timers running, and returns whether they fired in order.
fn run_timers(rounds: u32, spread: u32) -> bool {
    critical_section::with(|section| {
        let mut heap = HEAP.borrow_ref_mut(section);
        let (mut now, mut in_order) = (0, true);
        let mut delays = (0_u32..).map(|i| (i.wrapping_mul(0x9e37_79b9) >> 16) % spread);
        for _ in 0..rounds {
            let refused = heap.try_extend(delays.by_ref().map(|delay| now + 1 + delay));
            in_order &= refused.is_err() && heap.len() == CAPACITY;
            let next = heap.pop().unwrap_or(0);
            in_order &= core::mem::replace(&mut now, next) <= next;
        }
        in_order && heap.drain_sorted().is_sorted()
    })
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn a_static_heap_is_in_bss() {
        unsafe extern "C" {
            static __sbss: u8;
            static __ebss: u8;
        }
        let bss = (&raw const __sbss).addr()..(&raw const __ebss).addr();
        defmt::assert!(bss.contains(&(&raw const HEAP).addr()));
        defmt::assert!(size_of::<UnifiedHeap<u32, Min, 1024>>() == 14 * 1024 + 128);
    }

    #[test]
    fn timers_fire_in_order_on_a_small_stack() {
        let (in_order, stack) = board::peak_stack(|| run_timers(2000, 1000));
        defmt::assert!(in_order);
        defmt::assert!(stack < 2048, "{} bytes of stack", stack);
    }

    /// Without optimization, this test would take minutes on the Cortex-M0.
    #[test]
    #[cfg(not(debug_assertions))]
    fn timers_fire_in_order_for_more_than_65_535_pops() {
        // Equal delays keep every timer in one leaf, so the heap is never rebuilt and its counters are never reset.
        defmt::assert!(run_timers(70_000, 1));
    }
}
