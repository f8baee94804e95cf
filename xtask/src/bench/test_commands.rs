//! The subcommands that run one test of `tests/sorting/costs.rs` and show the counts that it prints.

use anyhow::{Result, ensure};

use crate::shell;

#[derive(clap::Subcommand)]
pub enum TestCommand {
    /// Test that edges which others imply add almost no comparisons
    Redundancy,
    /// Test that `Order::permute` moves each item to its place (`cargo xtask demo` shows its cost)
    Permute,
    /// Test that a longer chain adds only a logarithm to the comparisons
    Chain,
}

impl TestCommand {
    pub fn run(self) -> Result<()> {
        let test = match self {
            Self::Redundancy => "costs::redundant_edges_add_almost_no_comparisons",
            Self::Permute => "costs::permute_moves_each_item_to_its_place",
            Self::Chain => "costs::a_longer_chain_adds_only_a_logarithm",
        };
        let mut cargo = shell::host_cargo();
        cargo.args(["test", "--package=unitopsort", "--test=sorting", "--"]);
        let printed = shell::read(cargo.args([test, "--exact", "--nocapture"]))?;
        print!("{printed}");
        ensure!(printed.contains(" 1 passed"), "there is no test {test}");
        Ok(())
    }
}
