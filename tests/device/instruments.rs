//! The board's instruments, against work of a known cost.

use core::{arch::asm, hint::black_box};

/// Takes two instructions a round.
fn count_spin(rounds: u32) -> u64 {
    // SAFETY: the loop touches one register and the flags.
    let spin = || unsafe { asm!("2: subs {0}, #1", "bne 2b", inout(reg) rounds => _) };
    board::count_instructions(spin).1
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn instructions_are_counted_exactly_across_wraps() {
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
