//! The steps that are a `cargo test`, for the host or for the boards.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::{lint, setup, shell, target::Target};

const DEVICE_SUITE: [&str; 3] = ["--test=device", "--all-features", "--release"];

/// What the report of `tests/device/must_fail.rs` must contain: the cause of each failure, and their number.
const FAILURES: [&str; 7] = [
    "as intended",
    "Err(173)",
    "the test took a processor fault\n",
    "the test was still running after 1s",
    "succeeded, but should have panicked",
    "fault, but should have panicked",
    "0 passed; 6 failed",
];

fn on_host() -> Command {
    let mut cargo = shell::host_cargo();
    cargo.args(["test", "--no-fail-fast"]);
    cargo
}

/// One command builds for both boards at once, which keeps two cores busy.
fn on_boards() -> Result<Command> {
    let mut cargo = setup::cargo("test", &Target::BOARDS)?;
    cargo.arg("--no-fail-fast");
    Ok(cargo)
}

pub fn host(filter: Option<&str>) -> Result<()> {
    shell::step(on_host().args(filter))
}

pub fn device(filter: Option<&str>) -> Result<()> {
    shell::step(on_boards()?.args(DEVICE_SUITE).args(filter))
}

/// `.cargo/config.toml` cannot give the linker scripts for this target, since `examples/stm32f405` would inherit them.
pub fn cortex_m4f(filter: Option<&str>) -> Result<()> {
    let scripts = "-Clink-arg=-Tlink.x -Clink-arg=-Tdefmt.x -Clink-arg=-Tembedded-test.x";
    let mut cargo = setup::cargo("test", &[Target::CortexM4F])?;
    cargo.env("CARGO_TARGET_THUMBV7EM_NONE_EABIHF_RUSTFLAGS", scripts);
    shell::step(cargo.args(DEVICE_SUITE).args(filter))
}

/// Reuses the programs that [`host`] built.
pub fn very_large(filter: Option<&str>) -> Result<()> {
    // This leaves out the doctests, where `ignore` marks code that does not compile.
    let ignored = ["--tests", "--", "--ignored"];
    let list = shell::read(on_host().args(ignored).arg("--list").args(filter))?;
    ensure!(list.contains(": test"), "no test is marked `ignore`");
    shell::step(on_host().args(ignored).args(filter))
}

pub fn large(filter: Option<&str>) -> Result<()> {
    let suite = ["--test=large", "--features=board/large,defmt", "--release"];
    shell::step(on_boards()?.args(suite).args(filter))
}

/// This run has debug assertions and overflow checks with a 32-bit `usize`, and the deepest stacks. It names no suite,
/// so it also links the examples and the host-only tests.
pub fn unoptimized(filter: Option<&str>) -> Result<()> {
    let cargo = || setup::cargo("test", &[Target::CortexM3]);
    shell::step(cargo()?.arg("--profile=dev").args(filter))?;
    // Only this suite has the allocator that these tests need.
    let growable = ["--test=device", "--features=alloc", "growable"];
    shell::step(cargo()?.arg("--profile=dev").args(growable))?;

    let (passed, report) = shell::report(cargo()?.args(["--profile=dev", "--test=must_fail"]))?;
    ensure!(!passed, "the tests that must fail passed:\n{report}");
    for text in FAILURES {
        ensure!(report.contains(text), "`{text}` is not in:\n{report}");
    }
    Ok(())
}

pub fn tools(filter: Option<&str>) -> Result<()> {
    // In this profile, and with no other package's features, xtask is already built.
    shell::step(
        on_host()
            .args(["--profile=dev", "--package=xtask"])
            .args(filter),
    )?;
    let mut cargo = on_host();
    cargo.args(["--profile=dev", "--workspace"]);
    let excluded = ["unitopsort", "xtask"].iter().chain(&lint::FREESTANDING);
    shell::step(
        cargo
            .args(excluded.map(|name| format!("--exclude={name}")))
            .args(filter),
    )
}
