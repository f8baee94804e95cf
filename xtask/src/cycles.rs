//! Loads the cycle model of `support/cycles` into QEMU.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow, ensure};

use crate::{setup::Runtime, shell, target::Target};

/// The arguments that make QEMU model the cycles of `target`, with flash that has that many wait states.
pub fn arguments(target: Target, wait_states: u32) -> Result<[String; 2]> {
    static PLUGIN: OnceLock<Result<String>> = OnceLock::new();
    let plugin = PLUGIN.get_or_init(build).as_ref();
    let plugin = plugin.map_err(|error| anyhow!("{error:#}"))?;
    let core = if target == Target::CortexM0 {
        "m0"
    } else {
        "m3"
    };
    let options = format!("{plugin},core={core},wait-states={wait_states}");
    Ok(["-plugin".into(), options])
}

/// Builds the plugin, sees that QEMU accepts it, and returns its path as QEMU's options spell it.
fn build() -> Result<String> {
    let folder = shell::root().join("target/cycles");
    let mut cargo = shell::host_cargo();
    cargo.args(["build", "--quiet", "--release", "--package=cycles"]);
    shell::run(cargo.arg("--target-dir").arg(&folder))?;
    let path = folder.join(format!("release/{DLL_PREFIX}cycles{DLL_SUFFIX}"));
    let plugin = path.display().to_string().replace(',', ",,");

    // QEMU loads its plugins before it looks for the program, so a missing one ends it at once.
    let mut qemu = Runtime::QemuArm.command()?;
    qemu.args(["-M", "mps2-an385", "-display", "none", "-plugin", &plugin]);
    let output = qemu.arg("-kernel").arg(folder.join("missing")).output();
    let output = output.with_context(|| shell::cannot_start(&qemu))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        complaint.contains("Could not load kernel"),
        "counting cycles needs a QEMU that loads plugins of version 1, such as Debian 12's QEMU 7.2. \
         The demo and the tests work without. This one says:\n{complaint}"
    );
    Ok(plugin)
}
