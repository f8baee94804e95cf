//! Builds the Cortex-M versions of the loops for the host, and tests them under AddressSanitizer.
//!
//! Their buffers are on the stack, where Valgrind cannot detect an out-of-bounds access.

use std::process::Command;

use anyhow::{Result, ensure};
use libtest_mimic::Trial;
use object::{Object, ObjectSymbol};

use super::check;
use crate::shell;

pub fn checks() -> Vec<Trial> {
    let mut checks = Vec::new();
    for loops in ["cortex-m3", "cortex-m0"] {
        checks.extend(["slice", "stream"].map(|test| {
            check(format!("address_sanitizer::{test}::{loops}"), move || {
                passes(test, loops)
            })
        }));
    }
    checks
}

fn passes(test: &str, loops: &str) -> Result<()> {
    let mut cargo = shell::host_cargo();
    // Naming the target keeps the flags away from build scripts and macros.
    cargo.args(["test", "--no-run", "--target=host-tuple", "--test", test]);
    cargo.arg("--target-dir=target/sanitizer");
    // The stable compiler ships the sanitizer, but its flag is unstable.
    cargo.env("RUSTC_BOOTSTRAP", "1").env(
        "RUSTFLAGS",
        format!("-Zsanitizer=address --cfg=unitopsort_loops=\"{loops}\""),
    );
    let program = shell::build_program(&mut cargo)?;

    let bytes = std::fs::read(&program)?;
    let elf = object::File::parse(&*bytes)?;
    let is_from_sanitizer = |name: &str| name.starts_with("__asan_report");
    ensure!(
        elf.symbols().any(|s| s.name().is_ok_and(is_from_sanitizer)),
        "the sanitizer is not in {}",
        program.display()
    );
    shell::run(Command::new(program).arg("--quiet"))
}
