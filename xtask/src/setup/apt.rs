//! Installs or unpacks Debian packages. It never removes a package that is already installed.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::announce;
use crate::shell;

const INSTALL: [&str; 3] = ["install", "--yes", "--no-install-recommends"];

pub fn is_present() -> bool {
    shell::report(Command::new("apt-get").arg("--version")).is_ok_and(|(succeeded, _)| succeeded)
}

/// Whether apt's lists have `package` itself, and not only another package that provides its name.
pub fn has(package: &str) -> bool {
    let shown = shell::report(Command::new("apt-cache").args(["show", package]));
    shown.is_ok_and(|(_, text)| text.lines().any(|line| line.starts_with("Version:")))
}

/// Refreshes the package lists.
pub fn update() -> Result<()> {
    ensure!(is_present(), "this system has no apt-get");
    // One unreachable source makes the update fail, but the other sources may be enough.
    if let Err(error) = run_as_root(&["update", "-qq"]) {
        announce(&format!(
            "{error:#}; continuing with the existing package lists"
        ));
    }
    Ok(())
}

/// What apt would do to install some packages.
#[derive(Debug, Default, PartialEq)]
pub struct Changes {
    pub added: Vec<String>,
    pub removed: Vec<String>,
}

impl Changes {
    /// Simulates the installation, without changing any package.
    pub fn to_install(packages: &[&str]) -> Result<Self> {
        let mut simulate = Command::new("apt-get");
        simulate.arg("--simulate").args(INSTALL).args(packages);
        Ok(Self::parse(&shell::read(&mut simulate)?))
    }

    fn parse(simulation: &str) -> Self {
        let mut changes = Self::default();
        for line in simulation.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["Inst", package, ..] => changes.added.push(package.into()),
                ["Remv", package, ..] => changes.removed.push(package.into()),
                _ => {}
            }
        }
        changes
    }
}

/// Installs `packages` for the whole system.
pub fn install(packages: &[&str]) -> Result<()> {
    run_as_root(&[&INSTALL[..], &["-qq", "--no-remove"], packages].concat())
}

/// Unpacks `packages` into `destination`. The folder is renamed into place, so it is never partial.
pub fn unpack(packages: &[String], destination: &Path) -> Result<()> {
    let parent = destination.parent().context("no folder to unpack in")?;
    let staging = tempfile::tempdir_in(parent)?;
    let mut download = Command::new("apt-get");
    download.args(["download", "-qq"]);
    shell::run(download.args(packages).current_dir(&staging))?;

    let tree = staging.path().join("tree");
    for archive in shell::list(staging.path())? {
        shell::run(Command::new("dpkg").arg("-x").arg(archive).arg(&tree))?;
    }
    if destination.exists() {
        fs::remove_dir_all(destination)?;
    }
    Ok(fs::rename(tree, destination)?)
}

fn run_as_root(args: &[&str]) -> Result<()> {
    let is_root = shell::read(Command::new("id").arg("-u"))?.trim() == "0";
    let mut command = Command::new(if is_root { "apt-get" } else { "sudo" });
    if !is_root {
        command.arg("apt-get");
    }
    // Standard output belongs to the firmware or test that is waiting for the package.
    command.args(args).stdout(std::io::stderr());
    announce(&format!("running `{}`", shell::describe(&command)));
    shell::run(command.env("DEBIAN_FRONTEND", "noninteractive"))
        .with_context(|| format!("`apt-get {}` must be run as root", args.join(" ")))
}

#[cfg(test)]
mod tests {
    use super::Changes;

    #[test]
    fn a_simulation_gives_what_is_added_and_removed() {
        let changes = Changes::parse(
            "The following packages will be REMOVED:\n  qemu-utils\n\
             Remv qemu-utils [1:10.0]\n\
             Inst libfdt1 (1.6.1 Debian:12 [amd64])\n\
             Conf libfdt1 (1.6.1 Debian:12 [amd64])\n",
        );
        assert_eq!(changes.added, ["libfdt1"]);
        assert_eq!(changes.removed, ["qemu-utils"]);
    }
}
