//! Finds or installs QEMU, Node.js and Valgrind.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{announce, apt, cache, lock};
use crate::shell;

/// An external tool that runs the programs that xtask builds.
#[derive(Clone, Copy, Debug)]
pub enum Runtime {
    /// QEMU for Cortex-M.
    QemuArm,
    /// QEMU for 32-bit RISC-V.
    QemuRiscV,
    /// Node.js, for its WASI module.
    Node,
    /// Valgrind, for counting instructions on the host.
    Valgrind,
}

impl Runtime {
    pub(super) const ALL: [Self; 4] = [Self::QemuArm, Self::QemuRiscV, Self::Node, Self::Valgrind];

    pub(super) fn program(self) -> &'static str {
        match self {
            Self::QemuArm => "qemu-system-arm",
            Self::QemuRiscV => "qemu-system-riscv32",
            Self::Node => "node",
            Self::Valgrind => "valgrind",
        }
    }

    fn package(self) -> &'static str {
        match self {
            Self::QemuArm => "qemu-system-arm",
            Self::QemuRiscV => "qemu-system-misc",
            Self::Node => "nodejs",
            Self::Valgrind => "valgrind",
        }
    }

    /// Returns a command that starts the tool, and installs the tool first if it is missing.
    pub fn command(self) -> Result<Command> {
        if let Some(command) = self.find() {
            return Ok(command);
        }
        let _lock = lock()?;
        let advice = || {
            let program = self.program();
            format!(
                "cannot install {program}; install it with your package manager and put it on the PATH"
            )
        };
        if self.find().is_none() {
            self.install().with_context(advice)?;
        }
        self.find().with_context(advice)
    }

    fn find(self) -> Option<Command> {
        let works = |mut command: Command| shell::succeeds(command.arg("--version"));
        if works(Command::new(self.program())) {
            return Some(Command::new(self.program()));
        }
        works(self.unpacked()?).then(|| self.unpacked())?
    }

    fn folder(self) -> Result<PathBuf> {
        Ok(cache()?.join(self.package()))
    }

    fn unpacked(self) -> Option<Command> {
        let folder = self.folder().ok()?;
        let mut libraries = Vec::new();
        for parent in ["usr/lib", "lib"].map(|path| folder.join(path)) {
            let entries = fs::read_dir(parent).into_iter().flatten().flatten();
            libraries.extend(entries.map(|entry| entry.path()));
        }
        let mut command = Command::new(folder.join("usr/bin").join(self.program()));
        command.env("LD_LIBRARY_PATH", std::env::join_paths(libraries).ok()?);
        Some(command)
    }

    fn install(self) -> Result<()> {
        ensure!(apt::is_present(), "this system has no apt-get");
        let package = self.package();
        announce(&format!(
            "{} is missing; Debian has it in {package}",
            self.program()
        ));
        let changes = apt::Changes::to_install(&[package])?;
        if changes.removed.is_empty() {
            return apt::install(&[package]);
        }
        let folder = self.folder()?;
        announce(&format!(
            "installing it would remove {}, so these are unpacked into {} instead: {}",
            changes.removed.join(", "),
            folder.display(),
            changes.added.join(", "),
        ));
        apt::unpack(&changes.added, &folder)
    }
}
