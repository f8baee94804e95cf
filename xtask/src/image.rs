//! A linked program, and what can be read from it without running it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use object::{Object, ObjectSection, ObjectSymbol, SymbolKind};
use tempfile::TempPath;

use crate::target::Target;

/// A private copy of a linked program, which later builds cannot overwrite.
pub struct Image {
    target: Target,
    origin: PathBuf,
    copy: TempPath,
    bytes: Vec<u8>,
}

/// A function or static in an image.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// The demangled name, without its hash.
    pub name: String,
    /// The section that holds it, such as `.bss`.
    pub section: String,
}

impl Image {
    /// Reads the program at `path`.
    pub fn open(target: Target, path: &Path) -> Result<Self> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let copy = tempfile::NamedTempFile::new()?.into_temp_path();
        fs::write(&copy, &bytes)?;
        Ok(Self {
            target,
            origin: path.into(),
            copy,
            bytes,
        })
    }

    /// Returns the target that the program was built for.
    pub fn target(&self) -> Target {
        self.target
    }

    /// Returns the path of the original program.
    pub fn origin(&self) -> &Path {
        &self.origin
    }

    pub fn path(&self) -> &Path {
        &self.copy
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn elf(&self) -> Result<object::File<'_>> {
        let elf = object::File::parse(self.bytes());
        elf.with_context(|| format!("{} is not an ELF file", self.origin.display()))
    }

    /// Returns every function and static.
    pub fn symbols(&self) -> Result<Vec<Symbol>> {
        let elf = self.elf()?;
        let mut symbols = Vec::new();
        for symbol in elf.symbols() {
            if let (SymbolKind::Text | SymbolKind::Data, Some(section)) =
                (symbol.kind(), symbol.section_index())
            {
                symbols.push(Symbol {
                    name: format!("{:#}", rustc_demangle::demangle(symbol.name()?)),
                    section: elf.section_by_index(section)?.name()?.into(),
                });
            }
        }
        Ok(symbols)
    }
}
