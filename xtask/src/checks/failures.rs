//! Checks that a failing device test makes `cargo test` fail, and that the report gives the cause.

use anyhow::{Result, ensure};
use libtest_mimic::Trial;

use super::check;
use crate::{setup, target::Target};

/// The tests of `tests/device/must_fail.rs`, each with a text that its report must contain.
const CASES: [(&str, &str); 6] = [
    ("panics", "as intended"),
    ("returns_an_error", "Err(173)"),
    ("faults", "the test took a processor fault"),
    ("hangs", "the test was still running after 1s"),
    (
        "returns_instead_of_panicking",
        "succeeded, but should have panicked",
    ),
    (
        "faults_instead_of_panicking",
        "fault, but should have panicked",
    ),
];

pub fn checks() -> Vec<Trial> {
    let on = |board| {
        CASES.map(|(test, reason)| {
            let name = format!("a_device_test_fails_if_it::{test}::{board}");
            check(name, move || fails(board, test, reason))
        })
    };
    Target::BOARDS.into_iter().flat_map(on).collect()
}

fn fails(board: Target, test: &str, reason: &str) -> Result<()> {
    let mut cargo = setup::cargo("test", board)?;
    let output = cargo
        .args([
            "--test=must_fail",
            "--",
            "--exact",
            &format!("tests::{test}"),
        ])
        .output()?;
    let report = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(!output.status.success(), "the run passed:\n{report}");
    for expected in [reason, "0 passed; 1 failed"] {
        ensure!(
            report.contains(expected),
            "`{expected}` is not in:\n{report}"
        );
    }
    Ok(())
}
