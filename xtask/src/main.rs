//! Builds, runs and checks `unitopsort` on the host and on other targets.
//!
//! [`setup`] finds or installs a compiler for a target, and [`emulator`] runs what that compiler builds. The demo and
//! the benchmark are programs under `benches/`, which do both through xtask's command line.

mod cycles;
mod emulator;
mod lint;
mod runner;
mod setup;
mod shell;
mod target;
mod test;

use std::ffi::OsString;
use std::{env, process};

use anyhow::Result;
use clap::Parser;

use target::Target;

/// Builds, runs and checks unitopsort. Each command announces and installs any tool that is missing.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Sort a graph on a Cortex-M3 under QEMU, and show the cost
    #[command(disable_help_flag = true)]
    Demo(PassedOn),
    /// Run the tests, on the host and under QEMU
    Test(test::Args),
    /// Check formatting, lints, feature sets and documentation
    Lint,
    /// Run the benchmarks
    #[command(disable_help_flag = true)]
    Bench(PassedOn),
    /// Install every target and emulator now, instead of on first use
    Setup,
    /// Run cargo with whichever compiler has TARGET
    Cargo {
        /// A triple, such as thumbv7m-none-eabi
        target: Target,
        /// Cargo's subcommand, such as `test`
        subcommand: String,
        #[command(flatten)]
        rest: PassedOn,
    },
    /// Run a program or an embedded-test suite in its emulator (cargo's runner)
    Run(runner::Args),
}

#[derive(clap::Args)]
struct PassedOn {
    /// Passed on as they are
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    args: Vec<OsString>,
}

fn main() {
    if let Err(error) = run(Task::parse()) {
        eprintln!("error: {error:#}");
        process::exit(1);
    }
}

fn run(task: Task) -> Result<()> {
    match task {
        Task::Demo(rest) => hand_over("demo", rest),
        Task::Test(args) => test::run(args),
        Task::Lint => lint::run(),
        Task::Bench(rest) => hand_over("bench", rest),
        Task::Setup => setup::everything(),
        Task::Cargo {
            target,
            subcommand,
            rest,
        } => shell::run(setup::cargo(&subcommand, &[target])?.args(rest.args)),
        Task::Run(args) => runner::run(args),
    }
}

/// Runs the program of `package` in the user's folder, and exits with its status. It reports its own errors.
fn hand_over(package: &str, rest: PassedOn) -> Result<()> {
    let mut cargo = shell::host_cargo();
    cargo.current_dir(env::current_dir()?);
    cargo.args(["run", "--quiet", "--package", package, "--manifest-path"]);
    cargo.arg(shell::root().join("Cargo.toml"));
    cargo.arg("--").args(rest.args);
    let status = cargo.env("XTASK", env::current_exe()?).status()?;
    process::exit(status.code().unwrap_or(1))
}
