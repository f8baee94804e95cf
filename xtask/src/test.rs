//! `cargo xtask test`: runs the tests on the host, on the emulated boards and on the other platforms.

use anyhow::Result;

use crate::firmware::Profile;
use crate::{checks, setup, shell, target::Target};

#[derive(clap::Args)]
pub struct Args {
    /// Run only this part
    part: Option<Part>,
    /// Run only the tests whose names contain this
    filter: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    /// The workspace's tests and doctests
    Host,
    /// The embedded-test suite, on a Cortex-M3 and a Cortex-M0
    Device,
    /// The examples, WASI, RISC-V, what gets linked, the published package, and the links in the docs
    Platforms,
}

pub fn run(Args { part, filter }: Args) -> Result<()> {
    let all = vec![Part::Host, Part::Device, Part::Platforms];
    let parts = part.map_or(all, |part| vec![part]);
    parts.into_iter().try_for_each(|part| match part {
        Part::Host => host(filter.as_deref()),
        Part::Device => device(filter.as_deref()),
        Part::Platforms => checks::run(filter.as_deref()),
    })
}

fn host(filter: Option<&str>) -> Result<()> {
    let mut cargo = shell::host_cargo();
    shell::step(
        cargo
            .args(["test", "--workspace", "--no-fail-fast"])
            .args(filter),
    )
}

fn device(filter: Option<&str>) -> Result<()> {
    for board in Target::BOARDS {
        // The plain command comes first, as it also links the examples and the host-only tests.
        shell::step(setup::cargo("test", board)?.args(filter))?;
        // Stack use differs most between these two.
        for profile in [Profile::Debug, Profile::Release] {
            let mut cargo = setup::cargo("test", board)?;
            cargo.args([
                "--test=device",
                "--all-features",
                "--profile",
                profile.name(),
            ]);
            shell::step(cargo.args(filter))?;
        }
        let mut cargo = setup::cargo("test", board)?;
        cargo.args(["--test=large", "--features=board/large,defmt", "--release"]);
        shell::step(cargo.args(filter))?;
    }
    Ok(())
}
