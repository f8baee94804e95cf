//! Finds or installs QEMU and Node.js.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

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
}

impl Runtime {
    pub(super) const ALL: [Self; 3] = [Self::QemuArm, Self::QemuRiscV, Self::Node];

    pub(super) fn program(self) -> &'static str {
        match self {
            Self::QemuArm => "qemu-system-arm",
            Self::QemuRiscV => "qemu-system-riscv32",
            Self::Node => "node",
        }
    }

    /// The Debian packages that may have the program. The first one that apt knows does.
    fn packages(self) -> &'static [&'static str] {
        match self {
            Self::QemuArm => &["qemu-system-arm"],
            Self::QemuRiscV => &["qemu-system-riscv", "qemu-system-misc"],
            Self::Node => &["nodejs"],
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
        let file = format!("{}{EXE_SUFFIX}", self.program());
        let path = env::var_os("PATH").unwrap_or_default();
        if env::split_paths(&path).any(|folder| folder.join(&file).is_file()) {
            return Some(Command::new(file));
        }
        let mut packages = self.packages().iter();
        packages.find_map(|package| self.unpacked(cache().ok()?.join(package)))
    }

    fn unpacked(self, folder: PathBuf) -> Option<Command> {
        let program = folder.join("usr/bin").join(self.program());
        let libraries =
            ["usr/lib", "lib"].map(|parent| shell::list(&folder.join(parent)).unwrap_or_default());
        let mut command = Command::new(&program);
        command.env("LD_LIBRARY_PATH", env::join_paths(libraries.concat()).ok()?);
        program.is_file().then_some(command)
    }

    fn install(self) -> Result<()> {
        announce(&format!("{} is missing", self.program()));
        apt::update()?;
        let package = self.packages().iter().find(|package| apt::has(package));
        let package = package.context("apt has no package for it")?;
        let changes = apt::Changes::to_install(&[package])?;
        if changes.removed.is_empty() {
            return apt::install(&[package]);
        }
        let folder = cache()?.join(package);
        announce(&format!(
            "installing {package} would remove {}, so these are unpacked into {} instead: {}",
            changes.removed.join(", "),
            folder.display(),
            changes.added.join(", "),
        ));
        apt::unpack(&changes.added, &folder)
    }
}
