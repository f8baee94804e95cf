//! Runs other programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// Returns the root folder of the checkout.
pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().expect("xtask is inside the checkout")
}

/// Returns a command for the cargo that started xtask, set to run in the root folder.
pub fn host_cargo() -> Command {
    cargo_at(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

pub fn cargo_at(program: impl AsRef<Path>) -> Command {
    let mut cargo = Command::new(program.as_ref());
    cargo.current_dir(root());
    // `cargo run` sets these variables for xtask's own package. Build scripts that depend on them
    // would run again whenever the user switches between xtask and a plain cargo command.
    for (name, _) in std::env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            cargo.env_remove(&name);
        }
    }
    cargo
}

/// Runs `command` with its output shown. Anything but success is an error.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| cannot_start(command))?;
    ensure!(
        status.success(),
        "`{}` failed ({status})",
        describe(command)
    );
    Ok(())
}

/// Like [`run`], after printing the command as a heading.
pub fn step(command: &mut Command) -> Result<()> {
    eprintln!("\n== {}", describe(command));
    run(command)
}

/// Runs `command` and returns its standard output. Anything but success is an error.
pub fn read(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| cannot_start(command))?;
    let status = output.status;
    ensure!(
        status.success(),
        "`{}` failed ({status})",
        describe(command)
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Runs `command`, and returns whether it succeeded, and all that it printed.
pub fn report(command: &mut Command) -> Result<(bool, String)> {
    let output = command.output().with_context(|| cannot_start(command))?;
    let printed = [output.stdout, output.stderr].concat();
    Ok((
        output.status.success(),
        String::from_utf8_lossy(&printed).into(),
    ))
}

/// Runs a `cargo build`, and returns the paths of the programs that it built.
pub fn build_programs(cargo: &mut Command) -> Result<Vec<PathBuf>> {
    let messages = read(cargo.args(["--quiet", "--message-format=json-render-diagnostics"]))?;
    let paths = Vec::from_iter(messages.lines().filter_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        Some(message["executable"].as_str()?.into())
    }));
    ensure!(!paths.is_empty(), "`{}` built no program", describe(cargo));
    Ok(paths)
}

/// Returns the paths of what `folder` holds, in order.
pub fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    let mut paths = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// Returns the files in `folder` and in its subfolders, relative to `base` and with `/` between their parts.
pub fn files(base: &Path, folder: &str) -> Result<Vec<String>> {
    let mut found = Vec::new();
    for path in list(&base.join(folder))? {
        let name = format!(
            "{folder}/{}",
            path.file_name().unwrap_or_default().display()
        );
        found.extend(if path.is_dir() {
            files(base, &name)?
        } else {
            vec![name]
        });
    }
    Ok(found)
}

/// Formats `path` for a QEMU option, in which a single comma would end it.
pub fn qemu_escaped(path: &Path) -> String {
    path.display().to_string().replace(',', ",,")
}

/// Formats `command` as it would be typed, but without quotes.
pub fn describe(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name();
    let words = program.into_iter().chain(command.get_args());
    let words: Vec<_> = words.map(|word| word.to_string_lossy()).collect();
    words.join(" ")
}

pub fn cannot_start(command: &Command) -> String {
    format!("cannot start {}", command.get_program().display())
}
