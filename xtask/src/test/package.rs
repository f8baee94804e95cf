//! Checks that the published package works without any other file from this checkout.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::examples::matches_header;
use crate::emulator::{self, DEFAULT_TIMEOUT, Ending, Image};
use crate::shell::{self, host_cargo};
use crate::{setup, target::Target};

/// All that the library brings into a program without its feature `defmt`, apart from these crates' own dependencies.
const DEPENDENCIES: [&str; 2] = ["heapless", "libm"];
const EXAMPLE: &str = "examples/stm32f405";
const EXAMPLE_FILES: [&str; 3] = [".cargo/config.toml", "Cargo.toml", "memory.x"];

pub fn run() -> Result<()> {
    // In this folder, the checkout's workspace and its cargo configuration do not apply.
    let outside = tempfile::tempdir()?;
    let build = outside.path().join("target");
    // To verify the package, cargo unpacks it into a folder of `target/package`.
    shell::step(
        host_cargo()
            .args(["package", "--allow-dirty", "--all-features", "--target-dir"])
            .arg(&build),
    )?;
    let unpacked = shell::list(&build.join("package"))?;
    let unpacked = unpacked.iter().find(|path| path.join("src").is_dir());
    let package = outside.path().join("unitopsort");
    fs::rename(unpacked.context("cargo unpacked no package")?, &package)?;
    for file in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
        ensure!(package.join(file).is_file(), "the package lacks {file}");
    }

    let cargo = |arguments: &str| {
        let mut cargo = host_cargo();
        cargo.args(arguments.split(' ')).current_dir(&package);
        // Packaged files have a fixed, old date, so in a folder with earlier builds cargo would compile nothing.
        cargo.env("CARGO_TARGET_DIR", &build);
        cargo
    };
    shell::step(&mut cargo("check --all-targets"))?;

    let tree = "tree --target=all --edges=no-dev --depth=1 --prefix=none --features=alloc";
    let tree = shell::read(&mut cargo(tree))?;
    let names = tree.lines().skip(1).flat_map(|line| line.split(' ').next());
    ensure!(names.eq(DEPENDENCIES), "the library depends on:\n{tree}");

    runs_the_example(&outside.path().join("despike"))?;

    // The lint relies on clippy to refuse what is newer than `rust-version`. This function came with Rust 1.95.
    let too_new = "pub fn rare() { core::hint::cold_path() }";
    fs::write(package.join("src/lib.rs"), too_new)?;
    let (passed, report) = shell::report(&mut cargo("clippy"))?;
    ensure!(
        !passed && report.contains("incompatible_msrv"),
        "clippy let a function of Rust 1.95 pass:\n{report}"
    );
    Ok(())
}

/// Copies the example next to the package, as its header tells users to, and runs it with its own memory map.
fn runs_the_example(copy: &Path) -> Result<()> {
    let original = shell::root().join(EXAMPLE);
    for file in shell::files(&original, "src")?
        .into_iter()
        .chain(EXAMPLE_FILES.map(String::from))
    {
        let (text, path) = (fs::read_to_string(original.join(&file))?, copy.join(file));
        fs::create_dir_all(path.parent().context("a file has no folder")?)?;
        fs::write(path, text.replace(r#""../..""#, r#""../unitopsort""#))?;
    }
    let mut cargo = setup::cargo("build", &[Target::CortexM4F])?;
    cargo
        .args(["--release", "--features=fake-spikes"])
        .current_dir(copy);
    let image = Image::open(Target::CortexM4F, &shell::build_programs(&mut cargo)?[0])?;
    let outcome = emulator::observe(&image, &[], DEFAULT_TIMEOUT)?;
    ensure!(
        outcome.ending == Ending::Success,
        "the example failed: {outcome:?}"
    );
    matches_header(
        outcome.lines.iter().map(String::as_str),
        original.join("src/main.rs"),
    )
}
