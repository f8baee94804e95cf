//! Checks the messages of xtask when it cannot install a tool. Shell scripts replace every program on
//! its `PATH`, so nothing is installed.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::sync::Mutex;

type Script = (&'static str, &'static str);

const NO_TARGETS: Script = ("rustc", "echo /no/such/sysroot");
const OFFLINE: Script = ("rustup", "echo 'error: dns lookup failed' >&2; exit 1");
const ADVICE: &str = "run `rustup target add thumbv7m-none-eabi`";

/// Runs `cargo xtask setup` with only these programs, and returns its error output.
fn failure_with(scripts: &[Script]) -> String {
    // A script cannot start while another thread's child holds it open for writing.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _guard = ONE_AT_A_TIME.lock();
    let system = tempfile::tempdir().unwrap();
    for (name, body) in scripts {
        let path = system.path().join(name);
        fs::write(&path, format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_xtask"))
        .arg("setup")
        .env_clear()
        .env("PATH", system.path())
        .env("XDG_CACHE_HOME", system.path())
        .output()
        .unwrap();
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[track_caller]
fn assert_says(said: &str, expected: &[&str], announces_debian: bool) {
    assert!(expected.iter().all(|text| said.contains(text)), "{said}");
    assert_eq!(said.contains("Debian"), announces_debian, "{said}");
}

#[test]
fn the_error_from_rustup_is_shown() {
    let said = failure_with(&[NO_TARGETS, OFFLINE]);
    assert_says(&said, &["dns lookup failed", ADVICE], false);
}

#[test]
fn a_missing_rustup_is_named() {
    let said = failure_with(&[NO_TARGETS]);
    assert_says(&said, &["cannot start rustup", ADVICE], false);
}

#[test]
fn a_compiler_that_rustup_does_not_manage_is_named() {
    let said = failure_with(&[NO_TARGETS, ("rustup", "true")]);
    assert_says(&said, &["another compiler", "/no/such/sysroot"], false);
}

#[test]
fn with_apt_the_fallback_is_tried_after_the_cause_is_shown() {
    let apt = ("apt-get", "echo Remv rustc");
    let said = failure_with(&[NO_TARGETS, OFFLINE, apt, ("id", "echo 0")]);
    let expected = ["dns lookup failed", ADVICE, "would remove rustc"];
    assert_says(&said, &expected, true);
}

#[test]
fn without_apt_a_missing_emulator_is_left_to_the_user() {
    // Each target's folder exists.
    let said = failure_with(&[("rustc", "echo /")]);
    assert_says(&said, &["qemu-system-arm", "your package manager"], false);
}
