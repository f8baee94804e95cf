//! Checks that the published package works without any other file from this checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use libtest_mimic::Trial;
use object::{Object, ObjectSection};
use tempfile::TempDir;

use super::check;
use crate::shell::{self, host_cargo};
use crate::{emulator, image::Image, setup, target::Target};

const CONSUMER_MANIFEST: &str = r#"
[package]
name = "consumer"
edition = "2024"

[dependencies]
unitopsort = { path = "../unitopsort" }

[target.'cfg(all(target_arch = "arm", target_os = "none"))'.dependencies]
cortex-m-rt = "0.7"
"#;
/// Differs from the flash address of both boards, to show that the user's own `memory.x` is used.
const CONSUMER_FLASH: u64 = 0x0800_0000;
const DIRECT_DEPENDENCIES: [&str; 2] = ["heapless", "libm"];
/// QEMU's ADC counts up by 7. Every fifth reading is a spike, and the median must remove each one.
const DESPIKED: &str =
    "raw median,7 7,14 14,21 14,28 21,4095 21,42 28,49 42,56 49,63 56,4095 56,77 63,84 77";

pub fn checks() -> Vec<Trial> {
    vec![
        check("package::serves_a_crate_outside_the_checkout", || {
            let outside = Outside::unpack(&[])?;
            outside.write_consumer("consumer.rs", "main.rs")?;
            sorts_on_the_host(&outside)?;
            links_with_its_own_memory_map(&outside)?;
            has_only_the_declared_dependencies(&outside)
        }),
        check(
            "package::serves_a_copy_of_the_stm32_example",
            runs_the_stm32_example,
        ),
        check("package::compiles_its_unit_tests", compiles_its_unit_tests),
        check(
            "package::clippy_holds_the_rust_version",
            clippy_rejects_a_newer_function,
        ),
        check(
            "package::compiles_with_a_16_bit_usize",
            compiles_with_a_16_bit_usize,
        ),
    ]
}

/// A temporary folder where the checkout's cargo configuration does not apply. The package is
/// unpacked in its subfolder `unitopsort`.
struct Outside(TempDir);

impl Outside {
    /// Makes the package, with `options` for `cargo package`.
    fn unpack(options: &[&str]) -> Result<Self> {
        let outside = Self(tempfile::tempdir()?);
        let (build, package) = (outside.path("target"), outside.path("unitopsort"));
        let mut cargo = host_cargo();
        cargo.args(["package", "--quiet", "--allow-dirty"]);
        shell::run(cargo.args(options).arg("--target-dir").arg(&build))?;
        let mut files = fs::read_dir(build.join("package"))?
            .flatten()
            .map(|entry| entry.path());
        let archive = files.find(|path| path.extension().is_some_and(|end| end == "crate"));

        fs::create_dir(&package)?;
        let mut tar = Command::new("tar");
        tar.arg("-xf")
            .arg(archive.context("cargo wrote no .crate file")?);
        shell::run(tar.arg("--strip-components=1").current_dir(&package))?;
        for file in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
            ensure!(package.join(file).is_file(), "the package lacks {file}");
        }
        Ok(outside)
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// Sets `cargo` to run on the crate in `folder`.
    fn run_in(&self, folder: &str, mut cargo: Command) -> Command {
        cargo
            .current_dir(self.path(folder))
            .env("CARGO_TARGET_DIR", self.path("target"))
            .env("CARGO_TERM_QUIET", "true");
        cargo
    }

    /// Adds a user's crate in `consumer`, with a copy of `probe` as its `root` file.
    fn write_consumer(&self, probe: &str, root: &str) -> Result<()> {
        let consumer = self.path("consumer");
        fs::create_dir_all(consumer.join("src"))?;
        let source = shell::root().join("support/firmware/probes").join(probe);
        fs::copy(source, consumer.join("src").join(root))?;
        fs::write(consumer.join("Cargo.toml"), CONSUMER_MANIFEST)?;
        let memory = format!(
            "MEMORY {{\n  FLASH : ORIGIN = {CONSUMER_FLASH:#x}, LENGTH = 64K\n  \
             RAM : ORIGIN = 0x20000000, LENGTH = 20K\n}}\n"
        );
        Ok(fs::write(consumer.join("memory.x"), memory)?)
    }
}

/// Copies the example out of the checkout, as its documentation tells users to, and runs it there.
fn runs_the_stm32_example() -> Result<()> {
    let (outside, target) = (Outside::unpack(&["--no-verify"])?, Target::CortexM4F);
    let original = shell::root().join("examples/stm32f405");
    for file in [
        ".cargo/config.toml",
        "Cargo.toml",
        "memory.x",
        "src/adc.rs",
        "src/main.rs",
    ] {
        let copy = outside.path("despike").join(file);
        fs::create_dir_all(copy.parent().context("a file has no folder")?)?;
        let text = fs::read_to_string(original.join(file))?;
        fs::write(copy, text.replace(r#""../..""#, r#""../unitopsort""#))?;
    }
    // The example is outside the workspace, so `cargo xtask lint` does not cover it.
    shell::run(
        outside
            .run_in("despike", host_cargo())
            .args(["fmt", "--check"]),
    )?;
    let mut clippy = outside.run_in("despike", setup::cargo("clippy", target)?);
    shell::run(clippy.args(["--release", "--", "--deny=warnings"]))?;

    let mut cargo = outside.run_in("despike", setup::cargo("build", target)?);
    let program = shell::build_program(cargo.args(["--release", "--features=fake-spikes"]))?;
    let printed = emulator::run(&Image::open(target, &program)?, &[])?;
    ensure!(
        printed.join(",") == DESPIKED,
        "the example printed {printed:#?}"
    );
    Ok(())
}

fn compiles_its_unit_tests() -> Result<()> {
    let outside = Outside::unpack(&["--no-verify"])?;
    for features in [None, Some("--all-features")] {
        let mut cargo = outside.run_in("unitopsort", host_cargo());
        shell::run(cargo.args(["check", "--all-targets"]).args(features))?;
    }
    Ok(())
}

fn compiles_with_a_16_bit_usize() -> Result<()> {
    let outside = Outside::unpack(&["--no-verify"])?;
    outside.write_consumer("narrow.rs", "lib.rs")?;
    let mut cargo = outside.run_in("consumer", setup::cargo("check", Target::Msp430)?);
    shell::run(cargo.arg("--features=unitopsort/alloc"))
}

/// Checks that clippy rejects a function that is newer than `rust-version`. `lint` relies on that.
fn clippy_rejects_a_newer_function() -> Result<()> {
    let outside = Outside::unpack(&["--no-verify"])?;
    let too_new = "#![no_std]\npub fn rare() { core::hint::cold_path() }\n";
    fs::write(outside.path("unitopsort/src/lib.rs"), too_new)?;
    let mut cargo = outside.run_in("unitopsort", host_cargo());
    let output = cargo.arg("clippy").output()?;
    let report = String::from_utf8_lossy(&output.stderr);
    ensure!(
        !output.status.success() && report.contains("incompatible_msrv"),
        "clippy let a function of Rust 1.95 pass:\n{report}"
    );
    Ok(())
}

fn sorts_on_the_host(outside: &Outside) -> Result<()> {
    let printed = shell::read(outside.run_in("consumer", host_cargo()).arg("run"))?;
    ensure!(
        printed == "[10, 20, 30, 40]\n",
        "the consumer printed {printed:?}"
    );
    Ok(())
}

fn links_with_its_own_memory_map(outside: &Outside) -> Result<()> {
    let target = Target::CortexM3;
    let mut cargo = outside.run_in("consumer", setup::cargo("rustc", target)?);
    shell::run(cargo.args(["--release", "--", "-Clink-arg=-Tlink.x"]))?;
    let program = outside.path(format!("target/{target}/release/consumer"));
    let vectors = Image::open(target, &program)?
        .elf()?
        .section_by_name(".vector_table")
        .map(|section| section.address());
    ensure!(
        vectors == Some(CONSUMER_FLASH),
        "the vector table is at {vectors:x?}"
    );
    Ok(())
}

fn has_only_the_declared_dependencies(outside: &Outside) -> Result<()> {
    let mut cargo = outside.run_in("consumer", host_cargo());
    cargo.args([
        "tree",
        "--package=unitopsort",
        "--target=all",
        "--edges=no-dev",
    ]);
    let tree = shell::read(cargo.args(["--depth=1", "--prefix=none"]))?;
    let names: Vec<&str> = tree
        .lines()
        .skip(1)
        .filter_map(|line| line.split(' ').next())
        .collect();
    ensure!(
        names == DIRECT_DEPENDENCIES,
        "the library pulls in {names:?}"
    );
    Ok(())
}
