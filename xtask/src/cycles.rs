//! Loads the cycle model of `support/cycles` into QEMU.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow, ensure};

use crate::{setup::Runtime, shell, target::Target};

/// Returns the QEMU arguments that load the model for `target`, with `wait_states` for its flash.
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

/// Builds the plugin, checks that QEMU can load it, and returns its path, escaped for a QEMU option.
fn build() -> Result<String> {
    let folder = shell::root().join("target/cycles");
    let mut cargo = shell::host_cargo();
    cargo.args(["build", "--quiet", "--release", "--package=cycles"]);
    shell::run(cargo.arg("--target-dir").arg(&folder))?;
    let path = folder.join(format!("release/{DLL_PREFIX}cycles{DLL_SUFFIX}"));
    let plugin = path.display().to_string().replace(',', ",,");

    // QEMU loads plugins before the program. If it reports the missing program, the plugin has loaded.
    let mut qemu = Runtime::QemuArm.command()?;
    qemu.args(["-M", "mps2-an385", "-display", "none", "-plugin", &plugin]);
    let output = qemu.arg("-kernel").arg(folder.join("missing")).output();
    let output = output.with_context(|| shell::cannot_start(&qemu))?;
    let message = String::from_utf8_lossy(&output.stderr);
    ensure!(
        message.contains("Could not load kernel"),
        "counting cycles needs a QEMU that loads plugins of version 1, such as Debian 12's QEMU 7.2. \
         The demo and the tests work without plugins. The installed QEMU printed:\n{message}"
    );
    Ok(plugin)
}
