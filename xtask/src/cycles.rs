//! Loads the cycle model of `support/cycles` into QEMU.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};

use anyhow::{Result, bail};

use crate::{setup::Runtime, shell, target::Target};

/// The features of `support/cycles`. A plugin states one version of QEMU's interface, and no version suits every QEMU.
const INTERFACES: [&str; 3] = ["interface-1", "interface-2", "interface-7"];

/// Returns the value of QEMU's `-plugin` that loads the model for `target`.
pub fn plugin(target: Target) -> Result<String> {
    let core = match target {
        Target::CortexM3 => "m3",
        Target::CortexM0 => "m0",
        _ => bail!("there is no model of cycles for {target}"),
    };
    let mut refusals = String::new();
    for interface in INTERFACES {
        let folder = shell::root().join("target/cycles").join(interface);
        let mut cargo = shell::host_cargo();
        cargo.args(["build", "--quiet", "--release", "--package=cycles"]);
        cargo.args(["--features", interface, "--target-dir"]);
        shell::run(cargo.arg(&folder))?;
        let library = folder.join(format!("release/{DLL_PREFIX}cycles{DLL_SUFFIX}"));
        let plugin = format!("{},core={core}", shell::qemu_escaped(&library));

        // QEMU loads plugins before the program. If it reports the missing program, the plugin has loaded.
        let mut qemu = Runtime::QemuArm.command()?;
        qemu.args(["-M", "mps2-an385", "-display", "none", "-plugin", &plugin]);
        let (_, report) = shell::report(qemu.arg("-kernel").arg(folder.join("missing")))?;
        if report.contains("Could not load kernel") {
            return Ok(plugin);
        }
        refusals += &report;
    }
    bail!("counting cycles needs a QEMU that loads plugins. The installed one printed:\n{refusals}")
}
