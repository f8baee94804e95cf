//! `cargo xtask demo`. On the host, this program writes a graph and its keys as Rust source, has
//! itself built with that source as firmware, and lays out the rows that the firmware prints.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
mod firmware;
#[cfg(not(target_os = "none"))]
mod host;

#[cfg(target_os = "none")]
rig::main!(firmware::measure);

#[cfg(not(target_os = "none"))]
fn main() {
    if let Err(error) = host::run() {
        eprintln!("error: {error:#}");
        std::process::exit(1);
    }
}
