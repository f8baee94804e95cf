//! Checks that each example runs and prints exactly the expected output.

use anyhow::{Result, ensure};
use libtest_mimic::Trial;

use super::check;
use crate::emulator::{self, DEFAULT_TIMEOUT, Ending};
use crate::firmware::{Firmware, Profile};
use crate::{setup, shell, target::Target};

const EXAMPLES: [(&str, &str); 3] = [
    (
        "sensor_streams",
        "micros sensor\n40 compass\n100 gyro\n210 barometer\n350 gyro\n440 compass\n600 gyro\n\
         710 barometer\n840 compass\n850 gyro\n",
    ),
    (
        "window_median",
        "[22, 22, 22, 180, 180, 179]\n[21, 21, 23, 178, 181, 182]\n[21, 21, 23, 177, 181, 181]\n\
         [20, 20, 23, 178, 181, 180]\n[20, 20, 23, 181, 181, 180]\n",
    ),
    (
        "timer_queue",
        "ticking every 100 ms\ntick 3: sample\ntick 3: filter\ntick 6: sample\ntick 6: filter\n\
         tick 7: transmit\ntick 8: sleep\n",
    ),
];

const KERNEL_OUTPUT: &str = "merge: clock bus console network disk files\n\
                             heap: clock bus console network disk files\n\
                             tasks: init shell idle\n";

const EMBASSY_OUTPUT: &str = "about 16 questions to go\ndone in the first slot: false\npower cut\n\
                              after 16 questions: [4, 0, 8, 5, 1, 9, 2, 10, 6, 7, 3, 11]\n";

pub fn checks() -> Vec<Trial> {
    let mut checks = Vec::new();
    for (example, output) in EXAMPLES {
        checks.extend(Target::BOARDS.map(|board| {
            let name = format!("example::{example}::{board}");
            check(name, move || prints(board, &["--example", example], output))
        }));
    }
    checks.extend(Target::BOARDS.map(|board| {
        check(format!("example::embassy::{board}"), move || {
            prints(board, &["--package=embassy-ranking"], EMBASSY_OUTPUT)
        })
    }));
    checks.extend([
        check("kernel::boots_without_an_allocator", || {
            prints(Target::RiscV, &["--package=kernel"], KERNEL_OUTPUT)
        }),
        check("kernel::boots_on_its_own_allocator", || {
            let output = format!("{KERNEL_OUTPUT}a million drivers: out of memory\n");
            prints(
                Target::RiscV,
                &["--package=kernel", "--features=alloc"],
                &output,
            )
        }),
        check("wasi::merges_its_arguments", wasi_merges),
        check("wasi::refuses_an_unsorted_list", wasi_refuses),
    ]);
    checks
}

/// Runs an example with `cargo run`, as a user would, and compares its output.
fn prints(target: Target, args: &[&str], expected: &str) -> Result<()> {
    let printed = shell::read(setup::cargo("run", target)?.arg("--quiet").args(args))?;
    ensure!(
        printed == expected,
        "expected:\n{expected}\nprinted:\n{printed}"
    );
    Ok(())
}

fn wasi_merges() -> Result<()> {
    let list = |step: i64| (0..3 * step).map(move |at| at * step - 50);
    let lists: Vec<Vec<i64>> = (1..12).map(|step| list(step).collect()).collect();
    let mut merged = lists.concat();
    merged.sort_unstable();

    let join = |numbers: &[i64], separator| {
        numbers
            .iter()
            .map(i64::to_string)
            .collect::<Vec<_>>()
            .join(separator)
    };
    let lists: Vec<String> = lists.iter().map(|list| join(list, ",")).collect();
    let mut args = vec!["--package=wasi-merge", "--"];
    args.extend(lists.iter().map(String::as_str));
    prints(Target::Wasi, &args, &(join(&merged, "\n") + "\n"))
}

fn wasi_refuses() -> Result<()> {
    let program = Firmware::bin("wasi-merge", "wasi-merge").profile(Profile::Size);
    let outcome = emulator::observe(
        &program.build(Target::Wasi)?,
        &["1,2", "9,3"],
        DEFAULT_TIMEOUT,
    )?;
    let exited_with_one =
        matches!(outcome.ending, Ending::Other(status) if status.code() == Some(1));
    let names_the_edge = |line: &String| line.contains("vertex 2") && line.contains("vertex 3");
    ensure!(
        exited_with_one && outcome.lines.iter().any(names_the_edge),
        "{outcome:?}"
    );
    Ok(())
}
