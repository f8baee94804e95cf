//! Chooses a compiler for each target. It is the user's own if rustup has or can add the target.
//! Otherwise it is Debian's, which builds `core` from source.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};

use super::{announce, apt, lock};
use crate::{shell, target::Target};

/// Set to `debian` to use Debian's compiler even where rustup works.
const OVERRIDE: &str = "XTASK_COMPILER";
const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const DEBIAN_BIN: &str = "/usr/bin";

/// A Rust toolchain that can build for a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compiler {
    /// The toolchain that runs xtask, with the target's prebuilt `core`.
    Own,
    /// Debian's `rustc-web`, with `-Zbuild-std`.
    Debian,
}

impl Compiler {
    /// Returns the compiler for `target`, and installs the target or the compiler if it is missing.
    pub fn for_target(target: Target) -> Result<Self> {
        static CHOSEN: Mutex<BTreeMap<Target, Compiler>> = Mutex::new(BTreeMap::new());
        let mut chosen = CHOSEN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&compiler) = chosen.get(&target) {
            return Ok(compiler);
        }
        let compiler = Self::choose(target)?;
        chosen.insert(target, compiler);
        Ok(compiler)
    }

    fn choose(target: Target) -> Result<Self> {
        let try_own = match env::var(OVERRIDE).unwrap_or_default().as_str() {
            "" => true,
            "debian" => false,
            other => bail!("{OVERRIDE} is `{other}`, but can only be `debian`"),
        };
        let add = format!("rustup target add {target}");
        if try_own && has_target(target)? {
            return Ok(Self::Own);
        }
        if try_own {
            let Err(cause) = add_target(target) else {
                return Ok(Self::Own);
            };
            let advice = format!(
                "cannot add the target {target}: {cause:#}\n\
                 Once that is fixed, run `{add}`"
            );
            ensure!(apt::is_present(), advice);
            announce(&advice);
            announce("for now, trying Debian's compiler, which builds `core` from source");
        }
        install_debian()
            .with_context(|| format!("no compiler has {target}; `{add}` would add it"))?;
        Ok(Self::Debian)
    }

    /// Returns the output of `rustc --version`. Code sizes and cycle counts depend on the version.
    pub fn version(self) -> Result<String> {
        self.query(&["--version"])
    }

    fn query(self, args: &[&str]) -> Result<String> {
        let rustc = match self {
            Self::Own => env::var_os("RUSTC").unwrap_or("rustc".into()).into(),
            Self::Debian => debian("rustc"),
        };
        Ok(shell::read(Command::new(rustc).args(args))?.trim().into())
    }

    pub(super) fn cargo(self, subcommand: &str, targets: &[Target]) -> Result<Command> {
        let mut cargo = match self {
            Self::Own => shell::host_cargo(),
            Self::Debian => debian_cargo(subcommand, targets)?,
        };
        cargo.arg(subcommand);
        cargo.args(targets.iter().map(|target| format!("--target={target}")));
        if self == Self::Debian {
            cargo.arg("-Zbuild-std=core,alloc");
        }
        // Either variable would replace the linker arguments in .cargo/config.toml.
        cargo
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_ENCODED_RUSTFLAGS");
        Ok(cargo)
    }
}

fn has_target(target: Target) -> Result<bool> {
    let query = ["--print", "target-libdir", "--target", target.triple()];
    Ok(Path::new(&Compiler::Own.query(&query)?).is_dir())
}

/// Adds `target` with rustup. An error includes rustup's own message.
fn add_target(target: Target) -> Result<()> {
    let _lock = lock()?;
    let mut rustup = Command::new("rustup");
    rustup.args(["target", "add", target.triple()]);
    announce(&format!("running `{}`", shell::describe(&rustup)));
    let output = rustup.output();
    let output = output.context("cannot start rustup, which https://rustup.rs installs")?;
    ensure!(
        output.status.success(),
        "rustup failed ({}):\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr).trim_end()
    );
    ensure!(
        has_target(target)?,
        "rustup added it to another compiler than the one in use, {}",
        Compiler::Own.query(&["--print", "sysroot"])?
    );
    Ok(())
}

fn debian(program: &str) -> PathBuf {
    Path::new(DEBIAN_BIN).join(program)
}

fn install_debian() -> Result<()> {
    let _lock = lock()?;
    let is_installed = |package: &&str| {
        let mut query = Command::new("dpkg-query");
        let status = query.args(["--show", "--showformat=${db:Status-Status}", package]);
        status
            .output()
            .is_ok_and(|output| output.stdout == b"installed")
    };
    if DEBIAN_PACKAGES.iter().all(is_installed) {
        return Ok(());
    }
    apt::update()?;
    let removed = apt::Changes::to_install(&DEBIAN_PACKAGES)?.removed;
    ensure!(
        removed.is_empty(),
        "installing rustc-web would remove {}",
        removed.join(", ")
    );
    apt::install(&DEBIAN_PACKAGES)
}

fn debian_cargo(subcommand: &str, targets: &[Target]) -> Result<Command> {
    // Debian's compiler comes without rust-lld, so it uses the one from the user's toolchain.
    let host_libraries = Compiler::Own.query(&["--print", "target-libdir"])?;
    let mut path = vec![Path::new(&host_libraries).with_file_name("bin")];
    path.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));

    // Cargo would look for `cargo-clippy` among rustup's programs first.
    let program = if subcommand == "clippy" {
        "cargo-clippy"
    } else {
        "cargo"
    };
    let mut cargo = shell::cargo_at(debian(program));
    cargo
        .env("PATH", env::join_paths(path)?)
        .env("CARGO", debian("cargo"))
        .env("RUSTC", debian("rustc"))
        .env("RUSTDOC", debian("rustdoc"))
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_DIR", shell::root().join("target/debian"))
        .env_remove("RUSTUP_HOME")
        .env_remove("RUSTUP_TOOLCHAIN");
    // The configured runner, `cargo xtask`, would build xtask again with this compiler.
    for target in targets {
        let key = target.triple().to_uppercase().replace(['-', '.'], "_");
        let runner = format!("{} run {target}", env::current_exe()?.display());
        cargo.env(format!("CARGO_TARGET_{key}_RUNNER"), runner);
    }
    Ok(cargo)
}
