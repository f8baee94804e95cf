//! Checks that the library adds no allocator, formatting, panic, atomic or floating-point code to a program.
//!
//! The programs are in `support/probe`. To show that these checks can fail, each also searches a *control*, which has
//! such code on purpose.

use std::fs;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, ObjectSymbol, SymbolKind};

use crate::emulator::{self, DEFAULT_TIMEOUT, Ending, Image};
use crate::{setup, shell, target::Target};

/// Parts of the symbol names of the allocator, of formatting and of panics.
const FORBIDDEN_SYMBOLS: [&str; 3] = ["alloc", "core::fmt", "panic"];
/// The endings of the names of statics that must be in a certain section.
const PLACES: [(&str, &str); 2] = [("_IN_BSS", ".bss"), ("_IN_RODATA", ".rodata")];
/// The keywords for atomics and for floating point in LLVM assembly.
const FORBIDDEN_WORDS: [&[&str]; 2] = [
    &["atomic", "atomicrmw", "cmpxchg", "fence"],
    &["half", "float", "double", "fp128"],
];

pub fn symbols(profile: &str) -> Result<()> {
    let options = ["--package=probe", "--profile", profile];
    shell::step(setup::cargo("build", &Target::BOARDS)?.args(options))?;
    for board in Target::BOARDS {
        let image = |name| {
            let paths = shell::build_programs(
                setup::cargo("build", &[board])?
                    .args(options)
                    .args(["--bin", name]),
            )?;
            Image::open(board, &paths[0])
        };
        let control = names_and_sections(&image("control")?)?;
        for text in FORBIDDEN_SYMBOLS {
            let is_found = control.iter().any(|(name, _)| name.contains(text));
            ensure!(is_found, "no symbol of the control has `{text}`");
        }
        inspect(&image("probe")?).with_context(|| format!("the probe for {board}"))?;
    }
    Ok(())
}

fn inspect(probe: &Image) -> Result<()> {
    let symbols = names_and_sections(probe)?;
    let names = symbols.iter().map(|(name, _)| name);
    let found = Vec::from_iter(
        names.filter(|name| FORBIDDEN_SYMBOLS.iter().any(|text| name.contains(text))),
    );
    ensure!(
        found.is_empty(),
        "it links {found:#?}, and may panic at {:#?}",
        panic_sites(probe)?
    );
    for (ending, place) in PLACES {
        let statics = Vec::from_iter(symbols.iter().filter(|(name, _)| name.contains(ending)));
        ensure!(
            !statics.is_empty() && statics.iter().all(|(_, section)| section == place),
            "expected statics in {place}, and found {statics:#?}"
        );
    }
    let outcome = emulator::observe(probe, &[], DEFAULT_TIMEOUT)?;
    ensure!(
        outcome.ending == Ending::Success,
        "it got a wrong result: {outcome:?}"
    );
    Ok(())
}

/// Returns the demangled name and the section of every function and static.
fn names_and_sections(image: &Image) -> Result<Vec<(String, String)>> {
    let elf = image.elf()?;
    let mut symbols = Vec::new();
    for symbol in elf.symbols() {
        if let (SymbolKind::Text | SymbolKind::Data, Some(section)) =
            (symbol.kind(), symbol.section_index())
        {
            let name = format!("{:#}", rustc_demangle::demangle(symbol.name()?));
            symbols.push((name, elf.section_by_index(section)?.name()?.into()));
        }
    }
    Ok(symbols)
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

/// Searches the LLVM assembly of a whole program. There, atomics and floats have not yet become function calls.
pub fn instructions() -> Result<()> {
    // The path is new each time. Otherwise cargo could skip the build and write nothing.
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("whole_library.ll");
    let mut cargo = setup::cargo("rustc", &[Target::CortexM3])?;
    cargo.args([
        "--release",
        "--package=probe",
        "--example=whole_library",
        "--",
    ]);
    shell::step(cargo.arg(format!("--emit=llvm-ir={}", path.display())))?;
    let assembly = fs::read_to_string(path)?;
    ensure!(
        assembly.contains("unitopsort"),
        "the library's code is not in the output"
    );

    for words in FORBIDDEN_WORDS {
        // Instructions are indented. Names start with `%` or `@`, so they never match.
        let is_forbidden = |line: &str| {
            let mut parts = line.split([' ', ',', '(', ')', '<', '>', '[', ']']);
            line.starts_with("  ") && parts.any(|part| words.contains(&part))
        };
        let functions = assembly
            .split("\ndefine ")
            .filter(|function| function.lines().any(is_forbidden));
        let found = Vec::from_iter(functions.filter_map(|function| function.lines().next()));
        ensure!(
            matches!(found[..], [function] if function.contains("@control(")),
            "only the control should use {words:?}, but these do: {found:#?}"
        );
    }
    Ok(())
}
