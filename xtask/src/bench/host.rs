//! Builds and runs the program in `benches/host`, and reads its records.

use std::path::PathBuf;
use std::process::Command;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};
use serde::de::DeserializeOwned;

use super::parse_records;
use crate::shell;

/// The program, which is built on first use.
pub fn program() -> Result<PathBuf> {
    static BUILT: Mutex<Option<PathBuf>> = Mutex::new(None);
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(path) = &*built {
        return Ok(path.clone());
    }
    let mut cargo = shell::host_cargo();
    cargo.args(["build", "--release", "--package=unitopsort-bench"]);
    Ok(built.insert(shell::build_program(&mut cargo)?).clone())
}

/// Takes the measurement that `args` name, and returns what it reports.
pub fn run<T: DeserializeOwned>(args: &[&str]) -> Result<Vec<T>> {
    parse_records(&shell::read(Command::new(program()?).args(args))?)
}

/// Like [`run`], for a measurement that reports one record.
pub fn run_one<T: DeserializeOwned>(args: &[&str]) -> Result<T> {
    run(args)?.pop().context("nothing was reported")
}
