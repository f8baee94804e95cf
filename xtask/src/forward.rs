//! Hands a command to a program under `benches/`, which calls xtask back to build and run firmware.

use std::env;
use std::ffi::OsString;

use anyhow::Result;

use crate::shell;

#[derive(clap::Args)]
pub struct Args {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    rest: Vec<OsString>,
}

pub fn run(package: &str, args: Args) -> Result<()> {
    let mut cargo = shell::host_cargo();
    cargo.args(["run", "--quiet", "--package", package, "--"]);
    cargo.args(args.rest).env("XTASK", env::current_exe()?);
    shell::run(cargo.current_dir(env::current_dir()?))
}
