//! `cargo xtask test`: the steps that a newcomer runs, and the extra ones that CI adds.

mod examples;
mod package;
mod probe;
mod refused;
mod sanitizer;
mod suites;

use std::time::Instant;

use anyhow::{Result, ensure};
use clap::ValueEnum;

#[derive(clap::Args)]
pub struct Args {
    /// Run only this step. The default is the first four
    step: Option<Step>,
    /// In a step that runs test suites, run only the tests whose names contain this
    filter: Option<String>,
    /// Run the steps after the first four, which CI adds
    #[arg(long, conflicts_with = "step")]
    extra: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Step {
    /// The library's tests and doctests
    Host,
    /// The embedded-test suite, optimized, on a Cortex-M3 and a Cortex-M0
    Device,
    /// The Cortex-M examples print what their headers say
    Examples,
    /// Firmware links no allocator, no `core::fmt` and no panic
    Probe,
    /// The same at `opt-level = "s"`
    SmallProbe,
    /// The library has no atomic and no floating-point instruction
    Instructions,
    /// Bad constants give the compile errors that they should
    Refused,
    /// The tests of the `unsafe` code, under AddressSanitizer
    Sanitizer,
    /// The host tests that are marked `ignore`
    VeryLarge,
    /// The device tests that need more than 16 KiB of RAM
    Large,
    /// The device tests on a Cortex-M4F
    CortexM4f,
    /// The device tests without optimization, and tests that must fail
    Unoptimized,
    /// The RISC-V and WASI examples, and builds for a Cortex-M23 and an x86-64 kernel
    Platforms,
    /// The published package, with a copy of the STM32 example
    Package,
    /// The tests of xtask, the benchmark and the other support crates
    Tools,
}

/// How many steps run by default. They need only the boards' targets and `qemu-system-arm`, on any system.
const DEFAULT_STEPS: usize = 4;

impl Step {
    fn run(self, filter: Option<&str>) -> Result<()> {
        match self {
            Self::Host => suites::host(filter),
            Self::Device => suites::device(filter),
            Self::Examples => examples::cortex_m(),
            Self::Probe => probe::symbols("release"),
            Self::SmallProbe => probe::symbols("size"),
            Self::Instructions => probe::instructions(),
            Self::Refused => refused::run(),
            Self::Sanitizer => sanitizer::run(filter),
            Self::VeryLarge => suites::very_large(filter),
            Self::Large => suites::large(filter),
            Self::CortexM4f => suites::cortex_m4f(filter),
            Self::Unoptimized => suites::unoptimized(filter),
            Self::Platforms => examples::other_platforms(),
            Self::Package => package::run(),
            Self::Tools => suites::tools(filter),
        }
    }
}

/// Runs the chosen steps, even after one has failed, and ends with a line for each.
pub fn run(args: Args) -> Result<()> {
    let (default, extra) = Step::value_variants().split_at(DEFAULT_STEPS);
    let steps = match args.step {
        Some(_) => args.step.as_slice(),
        None if args.extra => extra,
        None => default,
    };
    let (mut summary, mut failures) = (String::new(), 0);
    for step in steps {
        let start = Instant::now();
        let result = step.run(args.filter.as_deref());
        if let Err(error) = &result {
            eprintln!("error: {error:#}");
            failures += 1;
        }
        let value = step.to_possible_value().expect("no step is hidden");
        let verdict = if result.is_ok() { "ok" } else { "FAILED" };
        let (name, seconds) = (value.get_name(), start.elapsed().as_secs());
        summary += &format!("\n{name:<14}{verdict:<7}{seconds:>4} s");
    }
    eprintln!("{summary}");
    ensure!(failures == 0, "{failures} of {} steps failed", steps.len());
    Ok(())
}
