//! Checks the cycle model from end to end, on loops whose cost follows from Arm's manuals.

#![no_std]
#![no_main]

use firmware::{IS_CORTEX_M0, fail};

/// The cycles of one round of a loop around these instructions, which may use `r2`, `r3` and two words at `{0}`.
macro_rules! round {
    ($($instruction:literal),*) => {{
        let run = |rounds: u32| {
            board::count_cycles(|| {
                #[cfg(target_os = "none")]
                // SAFETY: the loops in `main` change only the flags, the declared registers, and the
                // two words that the first operand points to. Each `push` is undone by a `pop`.
                unsafe {
                    core::arch::asm!(
                        "2: /* {0} */", $($instruction,)* "subs {1}, #1", "bne 2b",
                        in(reg) [0_u32; 2].as_mut_ptr(), inout(reg) rounds => _, out("r2") _, out("r3") _,
                    );
                }
                rounds
            })
        };
        let [one, more] = [1, 1001].map(|rounds| run(core::hint::black_box(rounds)).1);
        (more - one) / 1000
    }};
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let found = [
        round!(),
        round!("ldr r2, [{0}]", "ldr r3, [{0}, #4]"),
        round!("ldr r2, [{0}]", "str r2, [{0}, #4]"),
        round!("push {{r2, r3}}", "pop {{r2, r3}}"),
    ];
    let expected = if IS_CORTEX_M0 {
        [4, 8, 8, 10]
    } else {
        [4, 7, 7, 10]
    };
    if found != expected {
        fail("calibration", "the model's cycles are not the manual's");
    }
    board::exit()
}
