//! Writes the board's `memory.x`. It goes to `OUT_DIR`, so only crates that depend on `board` link
//! against it.

use std::{env, fs, io, path::Path};

fn main() -> io::Result<()> {
    let variable = |name| env::var(name).map_err(io::Error::other);
    let is_microbit = variable("TARGET")?.starts_with("thumbv6m") && !cfg!(feature = "large");
    let (flash, ram_start, ram) = if is_microbit {
        // Unoptimized tests need more flash than the real board has. xtask gives QEMU the same size.
        ("2M", "0x20000000", "16K")
    } else {
        // The tests at the largest capacity need the larger of the MPS2's two blocks of RAM.
        ("4M", "0x21000000", "16M")
    };
    let memory = format!(
        "MEMORY {{
  FLASH : ORIGIN = 0x00000000, LENGTH = {flash}
  RAM : ORIGIN = {ram_start}, LENGTH = {ram}
}}
"
    );
    let out = variable("OUT_DIR")?;
    fs::write(Path::new(&out).join("memory.x"), memory)?;
    println!("cargo::rustc-link-search={out}");
    println!("cargo::rustc-check-cfg=cfg(microbit)");
    if is_microbit {
        println!("cargo::rustc-cfg=microbit");
    }
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
