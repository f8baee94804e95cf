//! Checks the cycle model from end to end, on loops whose cost follows from Arm's manuals.

#![cfg_attr(target_os = "none", no_std, no_main)]

use rig::{IS_CORTEX_M0, Subject};

rig::main!(measure);

/// The cycles of one round of a loop around these instructions, which may use `r2`, `r3` and two words at `{0}`.
macro_rules! round {
    ($($instruction:literal),*) => {{
        let run = |rounds: u32| {
            rig::count_cycles(|| {
                #[cfg(target_os = "none")]
                // SAFETY: the loops in `measure` change only the flags, the declared registers, and the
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

fn measure() {
    // Each has the cycles that the manuals give for a Cortex-M3 and for a Cortex-M0.
    let loops = [
        ("empty", [4, 4], round!()),
        (
            "two loads",
            [7, 8],
            round!("ldr r2, [{0}]", "ldr r3, [{0}, #4]"),
        ),
        (
            "load, store",
            [7, 8],
            round!("ldr r2, [{0}]", "str r2, [{0}, #4]"),
        ),
        (
            "push, pop",
            [10, 10],
            round!("push {{r2, r3}}", "pop {{r2, r3}}"),
        ),
        // A Cortex-M0 has no such instruction.
        #[cfg(target_has_atomic = "ptr")]
        ("ldrd", [7, 0], round!("ldrd r2, r3, [{0}]")),
    ];
    for (name, expected, found) in loops {
        assert_eq!(found, expected[usize::from(IS_CORTEX_M0)], "{name}");
        let subject = Subject {
            job: "loop",
            case: &name,
            size: 1,
        };
        subject.report("cycles", "model", found as f64);
    }
}
