//! `cargo xtask lint`: formatting, clippy, feature sets and documentation, with warnings denied.

use std::process::Command;

use anyhow::Result;

use crate::shell::{self, host_cargo};
use crate::{setup, target::Target};

/// Every combination of the library's features.
const FEATURE_SETS: [&str; 4] = ["", "alloc", "defmt", "alloc,defmt"];
/// The workspace members that do not build for the host, each with its target.
const FREESTANDING: [(&str, Target); 3] = [
    ("embassy-ranking", Target::CortexM3),
    ("kernel", Target::RiscV),
    ("wasi-merge", Target::Wasi),
];
/// The fuzz targets are a workspace of their own. This path goes through a symbolic link, to test it.
const FUZZ: &str = "--manifest-path=tests/fuzz/Cargo.toml";

pub fn run() -> Result<()> {
    format()?;
    lint_host()?;
    lint_firmware()?;
    for features in FEATURE_SETS {
        let library = ["--package=unitopsort", "--lib", "--features", features];
        deny_warnings(host_cargo().arg("clippy").args(library))?;
        // This target has the smallest instruction set, with no atomic swap and no division.
        deny_warnings(setup::cargo("clippy", Target::CortexM0)?.args(library))?;
    }
    document()
}

fn deny_warnings(clippy: &mut Command) -> Result<()> {
    shell::step(clippy.args(["--quiet", "--", "--deny=warnings"]))
}

fn format() -> Result<()> {
    shell::step(host_cargo().args(["fmt", "--check", "--all"]))?;
    shell::step(host_cargo().args(["fmt", "--check", FUZZ]))
}

fn lint_host() -> Result<()> {
    let mut clippy = host_cargo();
    clippy.args(["clippy", "--workspace", "--all-targets"]);
    deny_warnings(clippy.args(FREESTANDING.map(|(name, _)| format!("--exclude={name}"))))?;
    deny_warnings(host_cargo().args(["clippy", "--all-targets", FUZZ]))
}

fn lint_firmware() -> Result<()> {
    for board in Target::BOARDS {
        // The feature `alloc` needs an allocator, and only the device suite has one.
        for scope in [
            ["--all-targets", "--features=board/large,defmt"],
            ["--test=device", "--all-features"],
        ] {
            deny_warnings(setup::cargo("clippy", board)?.args(scope))?;
        }
        // These run separately. In one command they would share features, including the board's
        // panic handler.
        for scope in [
            &["--package=board", "--package=no-libtest"][..],
            &["--package=index-bench"],
            &[
                "--package=firmware",
                "--lib",
                "--bins",
                "--examples",
                "--features=probe",
            ],
            // The feature `control` needs an allocator, and only these programs have one.
            &[
                "--package=firmware",
                "--bin=static_sort",
                "--example=whole_library",
                "--all-features",
            ],
        ] {
            deny_warnings(setup::cargo("clippy", board)?.args(scope))?;
        }
    }
    for (package, target) in FREESTANDING {
        for features in [None, Some("--all-features")] {
            let mut clippy = setup::cargo("clippy", target)?;
            deny_warnings(clippy.args(["--package", package]).args(features))?;
        }
    }
    Ok(())
}

/// Runs rustdoc, also without features, because a link to a feature-gated item breaks only then.
fn document() -> Result<()> {
    for scope in [
        &[][..],
        &["--all-features"],
        &["--all-features", "--document-private-items"],
    ] {
        let mut cargo = host_cargo();
        cargo.args(["doc", "--quiet", "--no-deps"]).args(scope);
        shell::step(cargo.env("RUSTDOCFLAGS", "--deny=warnings --deny=missing_docs"))?;
    }
    Ok(())
}
