//! Finds compilers and emulators. If one is missing, it prints a message and then installs it.

mod apt;
mod compiler;
mod runtime;

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::PathBuf;
use std::{env, process::Command};

use anyhow::{Context, Result};

pub use compiler::Compiler;
pub use runtime::Runtime;

use crate::{shell, target::Target};

/// Returns the command `cargo SUBCOMMAND --target TARGET`, for a compiler that has `target`.
pub fn cargo(subcommand: &str, target: Target) -> Result<Command> {
    Compiler::for_target(target)?.cargo(subcommand, target)
}

#[derive(clap::Args)]
pub struct CargoArgs {
    /// A triple, such as thumbv7m-none-eabi
    target: Target,
    /// Cargo's subcommand, such as `test`
    subcommand: String,
    /// Passed on to cargo
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    rest: Vec<OsString>,
}

pub fn run_cargo(args: CargoArgs) -> Result<()> {
    shell::run(cargo(&args.subcommand, args.target)?.args(args.rest))
}

pub fn everything() -> Result<()> {
    for target in Target::PREBUILT.into_iter().chain([Target::Msp430]) {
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
