//! Runs the host tests of the library's `unsafe` code under AddressSanitizer.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell;

/// Each build's value of `unitopsort_loops`, which gives the host a microcontroller's loops, and the suites whose
/// `unsafe` code differs with it.
const BUILDS: [(Option<&str>, &[&str]); 3] = [
    (None, &["heap", "slice", "sorting", "stream"]),
    (Some("cortex-m3"), &["slice", "stream"]),
    (Some("cortex-m0"), &["slice"]),
];

/// The modules that allow `unsafe` code. The suites above must reach each one.
const UNSAFE_MODULES: [&str; 8] = [
    "src/graph/topology.rs",
    "src/heap/queue/guards.rs",
    "src/hint.rs",
    "src/slice/kernel/mod.rs",
    "src/sort/merge/both_ends.rs",
    "src/sort/merge/kernel.rs",
    "src/stream/list/mod.rs",
    "src/stream/merge/swap.rs",
];

pub fn run(filter: Option<&str>) -> Result<()> {
    for file in shell::files(shell::root(), "src")? {
        let is_unsafe = fs::read_to_string(shell::root().join(&file))?.contains("(unsafe_code");
        ensure!(
            !is_unsafe || file == "src/lib.rs" || UNSAFE_MODULES.contains(&&*file),
            "{file} allows unsafe code: list it, and a suite that tests it, in {}",
            file!()
        );
    }
    for (loops, suites) in BUILDS {
        let mut cargo = shell::host_cargo();
        // Naming the target keeps the sanitizer away from build scripts and macros.
        cargo.args([
            "test",
            "--no-run",
            "--target=host-tuple",
            "--target-dir=target/sanitizer",
        ]);
        cargo.args(suites.iter().map(|suite| format!("--test={suite}")));
        // The stable compiler ships the sanitizer, but its flag is unstable.
        cargo
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTFLAGS", "-Zsanitizer=address");
        if let Some(loops) = loops {
            // Unlike RUSTFLAGS, this does not build the dependencies again.
            let flags = format!(
                "profile.test.package.unitopsort.rustflags=['--cfg=unitopsort_loops=\"{loops}\"']"
            );
            cargo.args(["-Zprofile-rustflags", "--config", &flags]);
        }
        eprintln!("\n== {}", shell::describe(&cargo));
        for program in shell::build_programs(&mut cargo)? {
            let mut help = Command::new(&program);
            let (_, help) = shell::report(help.arg("--help").env("ASAN_OPTIONS", "help=1"))?;
            ensure!(
                help.contains("AddressSanitizer"),
                "the sanitizer is not in {}",
                program.display()
            );
            shell::step(Command::new(program).arg("--quiet").args(filter))?;
        }
    }
    Ok(())
}
