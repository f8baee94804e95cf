//! Builds, runs and checks `unitopsort` on targets other than the host.
//!
//! [`firmware::Firmware`] builds an [`image::Image`] for a [`target::Target`], and
//! [`emulator`] runs it. Both install any missing compiler or emulator through [`setup`].

mod checks;
mod cycles;
mod demo;
mod emulator;
mod firmware;
mod forward;
mod image;
mod lint;
mod runner;
mod setup;
mod shell;
mod target;
mod test;

use std::process::ExitCode;

use clap::Parser;

/// Builds, runs and checks unitopsort. Each command announces and installs any tool that is missing.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Sort a graph on a Cortex-M3 under QEMU, and show the cost
    Demo(demo::Args),
    /// Run every test: on the host, under QEMU, and on the other platforms
    Test(test::Args),
    /// Check formatting, lints, feature sets and documentation
    Lint,
    /// Run the benchmarks
    #[command(disable_help_flag = true)]
    Bench(forward::Args),
    /// Install every target and emulator now, instead of on first use
    Setup,
    /// Run cargo with whichever compiler has TARGET
    Cargo(setup::CargoArgs),
    /// Run a program or an embedded-test suite in its emulator (cargo's runner)
    Run(runner::Args),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Demo(args) => demo::run(args),
        Task::Test(args) => test::run(args),
        Task::Lint => lint::run(),
        Task::Bench(args) => forward::run("bench", args),
        Task::Setup => setup::everything(),
        Task::Cargo(args) => setup::run_cargo(args),
        Task::Run(args) => runner::run(args),
    };
    if let Err(error) = result {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
