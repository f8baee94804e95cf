//! `cargo xtask lint`: formatting, clippy and documentation, with warnings denied.

mod links;

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::setup;
use crate::shell::{self, host_cargo};
use crate::target::Target::{self, CortexM3, CortexM4F, RiscV, Wasi};

/// This example is a project of its own.
const STM32: &str = "--manifest-path=examples/stm32f405/Cargo.toml";
/// The workspace members that do not build for the host.
pub const FREESTANDING: [&str; 4] = ["embassy-ranking", "kernel", "probe", "wasi-merge"];
/// Clippy's runs for other targets. Packages in one run would share their features, such as the board's panic handler.
/// A run also lints the workspace members that it builds. The first four give the library each set of features.
const CROSS: [(&[Target], &str); 7] = [
    // No feature.
    (&[Wasi], "--package=wasi-merge"),
    // `alloc`.
    (&[RiscV], "--package=kernel --all-features"),
    // `defmt`.
    (
        &Target::BOARDS,
        "--all-targets --features=board/large,defmt",
    ),
    // Both. Only this suite has an allocator.
    (&Target::BOARDS, "--test=device --all-features"),
    (&[CortexM3], "--package=embassy-ranking"),
    (&[CortexM4F], STM32),
    (&[Wasi], "--package=native"),
];

/// Runs every check, even after one has failed.
pub fn run() -> Result<()> {
    let mut results = vec![
        shell::step(host_cargo().args(["fmt", "--check", "--all"])),
        shell::step(host_cargo().args(["fmt", "--check", STM32])),
    ];
    for mut clippy in clippy_runs()? {
        clippy.args(["--quiet", "--keep-going", "--", "--deny=warnings"]);
        results.push(shell::step(&mut clippy));
    }
    results.extend([document_private_items(), links::run()]);

    let errors = results.into_iter().filter_map(Result::err);
    let report = String::from_iter(errors.map(|error| format!("\n{error:#}")));
    ensure!(report.is_empty(), "the lint failed:{report}");
    Ok(())
}

fn clippy_runs() -> Result<Vec<Command>> {
    let mut host = host_cargo();
    host.args(["clippy", "--workspace", "--all-targets"]);
    host.args(FREESTANDING.map(|name| format!("--exclude={name}")));

    let mut firmware = setup::cargo("clippy", &[CortexM3])?;
    firmware.args(["--bins", "--examples", "--package=probe"]);
    for folder in shell::list(&shell::root().join("benches"))? {
        // A package that uses the rig has the name of its folder, and is firmware unless it is `native`.
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        if manifest.contains("../rig") && !folder.ends_with("native") {
            firmware.arg("--package").args(folder.file_name());
        }
    }

    let mut runs = vec![host, firmware];
    for (targets, scope) in CROSS {
        let mut clippy = setup::cargo("clippy", targets)?;
        clippy.args(scope.split(' '));
        runs.push(clippy);
    }
    Ok(runs)
}

/// A link to a feature-gated item breaks only without features. [`links`] runs rustdoc with them.
fn document_private_items() -> Result<()> {
    let mut doc = host_cargo();
    doc.args(["doc", "--quiet", "--no-deps", "--document-private-items"]);
    doc.arg("--target-dir=target/private");
    shell::step(doc.env("RUSTDOCFLAGS", "--deny=warnings"))
}
