//! `cargo xtask lint`: formatting, clippy and documentation, with warnings denied.

mod links;

use std::fs;
use std::process::Command;

use anyhow::Result;

use crate::setup;
use crate::shell::{self, host_cargo};
use crate::target::Target::{self, CortexM3, CortexM4F, RiscV, Wasi};

/// This example is a project of its own.
const STM32: &str = "--manifest-path=examples/stm32f405/Cargo.toml";
/// The workspace members that do not build for the host.
pub const FREESTANDING: [&str; 4] = ["embassy-ranking", "kernel", "probe", "wasi-merge"];
/// Clippy's runs for other targets. Packages in one run would share their features, such as the board's panic handler.
/// The first four also check the library with each of its four sets of features.
const CROSS: [(&[Target], &str); 5] = [
    // No feature.
    (&[Wasi], "--package=wasi-merge"),
    // `alloc`.
    (&[RiscV], "--package=kernel --all-features"),
    // `defmt`.
    (
        &Target::BOARDS,
        "--package=unitopsort --package=board --package=no-libtest --all-targets --features=board/large,defmt",
    ),
    // Both. Only this suite has an allocator.
    (&Target::BOARDS, "--test=device --all-features"),
    (&[CortexM3], "--package=embassy-ranking"),
];

pub fn run() -> Result<()> {
    shell::step(host_cargo().args(["fmt", "--check", "--all"]))?;
    shell::step(host_cargo().args(["fmt", "--check", STM32]))?;

    let mut host = host_cargo();
    host.args(["clippy", "--workspace", "--all-targets"]);
    deny_warnings(host.args(FREESTANDING.map(|name| format!("--exclude={name}"))))?;
    for (targets, scope) in CROSS {
        deny_warnings(setup::cargo("clippy", targets)?.args(scope.split(' ')))?;
    }
    let mut firmware = setup::cargo("clippy", &[CortexM3])?;
    firmware.args(["--bins", "--examples", "--package=probe"]);
    for folder in shell::list(&shell::root().join("benches"))? {
        // A package that uses the rig is firmware, and has the name of its folder.
        if fs::read_to_string(folder.join("Cargo.toml")).is_ok_and(|text| text.contains("../rig")) {
            firmware.arg("--package").args(folder.file_name());
        }
    }
    deny_warnings(&mut firmware)?;
    deny_warnings(setup::cargo("clippy", &[CortexM4F])?.arg(STM32))?;

    // A link to a feature-gated item breaks only without features. `links` runs rustdoc with them.
    let mut doc = host_cargo();
    doc.args([
        "doc",
        "--quiet",
        "--no-deps",
        "--document-private-items",
        "--target-dir=target/private",
    ]);
    shell::step(doc.env("RUSTDOCFLAGS", "--deny=warnings"))?;
    links::run()
}

fn deny_warnings(clippy: &mut Command) -> Result<()> {
    shell::step(clippy.args(["--quiet", "--", "--deny=warnings"]))
}
