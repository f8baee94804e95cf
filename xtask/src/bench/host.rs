//! Builds and runs the program in `benches/host`.

use std::ffi::OsStr;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use super::figures::Figures;
use super::inputs::Prepared;
use super::{folder, in_parallel};
use crate::{setup::Runtime, shell};

pub struct Host(PathBuf);

impl Host {
    pub fn build() -> Result<Self> {
        let mut cargo = shell::host_cargo();
        cargo.args([
            "build",
            "--quiet",
            "--release",
            "--package",
            "unitopsort-bench",
        ]);
        let messages = shell::read(cargo.arg("--message-format=json-render-diagnostics"))?;
        let path = messages.lines().rev().find_map(|line| {
            let message: Value = serde_json::from_str(line).ok()?;
            Some(message["executable"].as_str()?.into())
        });
        path.map(Self).context("cargo built no benchmark program")
    }

    /// Takes the measurement that `args` name.
    pub fn measure(&self, args: &[impl AsRef<OsStr>], figures: &mut Figures) -> Result<()> {
        figures.add_lines(&shell::read(Command::new(&self.0).args(args))?)
    }

    /// Takes the measurement `name` on each of `graphs`.
    pub fn measure_each(
        &self,
        name: &str,
        graphs: &[Prepared],
        figures: &mut Figures,
    ) -> Result<()> {
        let run = |graph: &Prepared| {
            shell::read(
                Command::new(&self.0)
                    .args([name, &graph.case.name])
                    .arg(&graph.file),
            )
        };
        figures.add_lines(&in_parallel(graphs, run)?.concat())
    }

    /// Looks for the worst graph and order of each of several sizes.
    pub fn search(&self, steps: usize, seed: u64, figures: &mut Figures) -> Result<()> {
        let (steps, seed) = (steps.to_string(), seed.to_string());
        let run = |n: &&str| shell::read(Command::new(&self.0).args(["search", n, &steps, &seed]));
        figures.add_lines(&in_parallel(&["8", "16", "32", "64", "128"], run)?.concat())
    }

    /// Counts the instructions and memory of planning at growing sizes.
    pub fn planning(&self, figures: &mut Figures) -> Result<()> {
        let graphs = tempfile::tempdir_in(folder()?)?;
        self.measure(
            &[OsStr::new("planning"), graphs.path().as_os_str()],
            figures,
        )?;
        // If it must be installed, that happens before the threads start.
        Runtime::Valgrind.command()?;
        let lines = in_parallel(&figures.rows("planning"), |row| {
            let profile = graphs.path().join(format!("{row}.profile"));
            let mut valgrind = Runtime::Valgrind.command()?;
            valgrind.args([
                "--tool=cachegrind",
                "--cache-sim=no",
                "--log-file=/dev/null",
            ]);
            valgrind.arg(format!("--cachegrind-out-file={}", profile.display()));
            let memory = shell::read(
                valgrind
                    .arg(&self.0)
                    .arg("plan")
                    .arg(graphs.path().join(row)),
            )?;
            let profile = fs::read_to_string(profile)?;
            let total = profile
                .lines()
                .find_map(|line| line.strip_prefix("summary: "));
            let total: u64 = total.context("Cachegrind gave no total")?.trim().parse()?;
            Ok(format!("{memory}planning\t{row}\tinstructions\t{total}\n"))
        })?;
        figures.add_lines(&lines.concat())
    }
}

/// Notes what the host's times were taken on.
pub fn describe(figures: &mut Figures) -> Result<()> {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    figures.add(
        "setting",
        "host",
        "processor",
        model.map_or(std::env::consts::ARCH, |(_, name)| name),
    );
    let version = shell::read(
        Command::new("rustc")
            .current_dir(shell::root())
            .arg("--version"),
    )?;
    figures.add("setting", "host", "compiler", version.trim());
    Ok(())
}
