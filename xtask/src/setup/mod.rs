//! Finds compilers and emulators. If one is missing, it prints a message and then installs it.

mod apt;
mod compiler;
mod runtime;

use std::fs::{self, File};
use std::path::PathBuf;
use std::{env, process::Command};

use anyhow::{Context, Result};

use compiler::Compiler;
pub use runtime::Runtime;

use crate::{shell, target::Target};

/// Returns the command `cargo SUBCOMMAND` for all of `targets`, with a compiler that has them.
pub fn cargo(subcommand: &str, targets: &[Target]) -> Result<Command> {
    let mut compiler = Compiler::Own;
    for &target in targets {
        if Compiler::for_target(target)? == Compiler::Debian {
            compiler = Compiler::Debian;
        }
    }
    compiler.cargo(subcommand, targets)
}

pub fn everything() -> Result<()> {
    for target in Target::ALL {
        println!("{target}: {}", Compiler::for_target(target)?.version()?);
    }
    for runtime in Runtime::ALL {
        let version = shell::read(runtime.command()?.arg("--version"))?;
        let version = version.lines().next().unwrap_or_default();
        println!("{}: {version}", runtime.program());
    }
    Ok(())
}

fn announce(message: &str) {
    eprintln!("setup: {message}");
}

/// Returns the folder for packages that are unpacked instead of installed. All checkouts share it.
fn cache() -> Result<PathBuf> {
    let configured = env::var_os("XDG_CACHE_HOME").filter(|path| !path.is_empty());
    let base = configured.map(PathBuf::from);
    let base = base.or_else(|| Some(env::home_dir()?.join(".cache")));
    Ok(base
        .context("neither XDG_CACHE_HOME nor HOME is set")?
        .join("unitopsort"))
}

/// Keeps other threads and checkouts from installing until the file is dropped.
fn lock() -> Result<File> {
    let folder = cache()?;
    fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let file = File::create(folder.join("lock"))?;
    file.lock()?;
    Ok(file)
}
