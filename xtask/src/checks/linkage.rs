//! Checks that the library adds no allocator, formatting, panic, atomic or floating-point code to a
//! program. The programs are the probes in `support/firmware/probes`.
//!
//! To show that these checks can fail, each also runs on a build with the feature `control`, which
//! uses all of those on purpose.

use std::fs;

use anyhow::{Context, Result, ensure};
use libtest_mimic::Trial;
use object::{Object, ObjectSection};

use super::check;
use crate::firmware::{Firmware, Profile};
use crate::{emulator, image::Image, setup, shell, target::Target};

const PROBES: [&str; 5] = [
    "static_sort",
    "slice_forms",
    "inquiry_calls",
    "quick_plan",
    "stream_calls",
];

/// Parts of the symbol names of the allocator, of formatting and of panics.
const FORBIDDEN_SYMBOLS: [&str; 3] = ["alloc", "core::fmt", "panic"];
/// The keywords for atomics and for floating point in LLVM assembly.
const FORBIDDEN_WORDS: [&[&str]; 2] = [
    &["atomic", "atomicrmw", "cmpxchg", "fence"],
    &["half", "float", "double", "fp128"],
];

pub fn checks() -> Vec<Trial> {
    let mut checks = Vec::new();
    checks.extend(
        Target::PREBUILT
            .map(|target| check(format!("builds_for::{target}"), move || builds(target))),
    );
    for board in Target::BOARDS {
        for probe in PROBES {
            checks.extend([Profile::Release, Profile::Size].map(|profile| {
                let name = format!(
                    "{probe}::no_allocator_fmt_or_panic::{}::{board}",
                    profile.name()
                );
                let firmware = Firmware::program(probe).feature("probe").profile(profile);
                check(name, move || {
                    let image = firmware.build(board)?;
                    if probe == "static_sort" {
                        plan_is_in_flash(&image)?;
                    }
                    runs_with_nothing_forbidden(&image)
                })
            }));
        }
    }
    checks.extend([
        check("stream_calls::statics_are_in_bss", streams_are_in_bss),
        check("static_sort::control_has_all_three", symbols_are_noticed),
        check("whole_library::no_atomics_or_floats", no_atomics_or_floats),
        check("whole_library::control_has_both", instructions_are_noticed),
    ]);
    checks
}

fn builds(target: Target) -> Result<()> {
    for features in [None, Some("--all-features")] {
        shell::run(
            setup::cargo("build", target)?
                .args(["--quiet", "--lib"])
                .args(features),
        )?;
    }
    Ok(())
}

fn symbols_with(image: &Image, texts: &[&str]) -> Result<Vec<String>> {
    let names = image.symbols()?.into_iter().map(|symbol| symbol.name);
    Ok(names
        .filter(|name| texts.iter().any(|text| name.contains(text)))
        .collect())
}

/// Returns the constants that look like a `core::panic::Location`, to help find the source of a panic.
fn panic_sites(image: &Image) -> Result<Vec<String>> {
    let elf = image.elf()?;
    let constants = elf.section_by_name(".rodata").context("no .rodata")?;
    let (words, _) = constants.data()?.as_chunks();
    let sites = words.array_windows().filter_map(|fields| {
        let [file, length, line] = fields.map(u32::from_le_bytes);
        let file = constants.data_range(file.into(), length.into()).ok()??;
        let file = str::from_utf8(file).ok()?;
        file.ends_with(".rs").then(|| format!("{file}:{line}"))
    });
    Ok(sites.collect())
}

fn runs_with_nothing_forbidden(image: &Image) -> Result<()> {
    let found = symbols_with(image, &FORBIDDEN_SYMBOLS)?;
    let sites = panic_sites(image)?;
    ensure!(
        found.is_empty(),
        "it links {found:#?}, and may panic at {sites:#?}"
    );
    emulator::run(image, &[]).map(drop)
}

fn plan_is_in_flash(image: &Image) -> Result<()> {
    let plan = image
        .symbols()?
        .into_iter()
        .find(|symbol| symbol.name.ends_with("::PLAN"));
    let section = plan.context("the plan has no symbol")?.section;
    ensure!(
        section == ".rodata",
        "the plan is in {section}, not in flash"
    );
    Ok(())
}

fn streams_are_in_bss() -> Result<()> {
    let probe = Firmware::program("stream_calls").feature("probe");
    let mut statics = probe.build(Target::CortexM3)?.symbols()?;
    statics.retain(|symbol| symbol.name.contains("_IN_BSS"));
    ensure!(
        statics.len() == 3 && statics.iter().all(|symbol| symbol.section == ".bss"),
        "found {statics:#?}"
    );
    Ok(())
}

fn symbols_are_noticed() -> Result<()> {
    let probe = Firmware::program("static_sort").feature("probe");
    let image = probe.feature("control").build(Target::CortexM3)?;
    for text in FORBIDDEN_SYMBOLS {
        ensure!(
            !symbols_with(&image, &[text])?.is_empty(),
            "no symbol has `{text}`"
        );
    }
    Ok(())
}

/// Returns the LLVM assembly of the probe library and of all the code that it calls. The target has
/// both atomics and an FPU, so neither is replaced by a function call.
fn whole_program(feature: &str) -> Result<String> {
    // The path is new each time. Otherwise cargo could skip the build and write nothing.
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("probes.ll");
    let mut cargo = setup::cargo("rustc", Target::CortexM4F)?;
    cargo.args([
        "--quiet",
        "--release",
        "--package=firmware",
        "--example=whole_library",
        "--features=probe",
    ]);
    cargo.args([
        "--features",
        feature,
        "--",
        &format!("--emit=llvm-ir={}", path.display()),
    ]);
    shell::run(&mut cargo)?;
    Ok(fs::read_to_string(path)?)
}

/// Returns the instructions that have one of `words`. Names start with `%` or `@`, so they never match.
fn instructions_with<'a>(assembly: &'a str, words: &[&str]) -> Vec<&'a str> {
    let has_word = |line: &&str| {
        line.split([' ', ',', '(', ')', '<', '>', '[', ']'])
            .any(|word| words.contains(&word))
    };
    assembly
        .lines()
        .filter(|line| line.starts_with("  "))
        .filter(has_word)
        .collect()
}

fn no_atomics_or_floats() -> Result<()> {
    let assembly = whole_program("alloc")?;
    ensure!(
        assembly.contains("unitopsort"),
        "the library's code is not in the output"
    );
    let found = instructions_with(&assembly, &FORBIDDEN_WORDS.concat());
    ensure!(found.is_empty(), "found:\n{}", found.join("\n"));
    Ok(())
}

fn instructions_are_noticed() -> Result<()> {
    let assembly = whole_program("control")?;
    for words in FORBIDDEN_WORDS {
        ensure!(
            !instructions_with(&assembly, words).is_empty(),
            "found none of {words:?}"
        );
    }
    Ok(())
}
