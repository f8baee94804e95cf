//! The board's instruction counter and stack measurement, checked on work whose cost is known.

use core::{arch::asm, hint::black_box};

/// Counts the instructions of a loop that takes two in each round.
fn count_spin(rounds: u32) -> u64 {
    // SAFETY: the loop changes only its declared register and the flags, and accesses no memory.
    let spin = || unsafe { asm!("2: subs {0}, #1", "bne 2b", inout(reg) rounds => _) };
    board::count_instructions(spin).1
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn instructions_are_counted_exactly_when_the_timer_wraps() {
        let one_round = count_spin(1);
        for rounds in [2, 3, 4, 5, 6, 1000, 1_310_720, 2_048_000, 10_000_001] {
            defmt::assert_eq!(count_spin(rounds) - one_round, 2 * u64::from(rounds - 1));
        }
        defmt::assert!(one_round < 100, "{} instructions of overhead", one_round);
    }

    #[test]
    fn a_buffer_shows_in_the_peak_stack() {
        let ((), idle) = board::peak_stack(|| ());
        let ((), busy) = board::peak_stack(|| _ = black_box(&[black_box(1_u8); 2000]));
        defmt::assert!(idle < 128, "{}", idle);
        defmt::assert!((2000..2500).contains(&busy), "{}", busy);
    }
}
