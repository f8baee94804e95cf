//! Building a program of the workspace for another target.

use std::ffi::OsString;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::{image::Image, setup, shell, target::Target};

/// A cargo profile of the workspace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// No optimization.
    Debug,
    /// `opt-level = 3`, with LTO.
    Release,
    /// `opt-level = "s"`, with LTO.
    Size,
}

impl Profile {
    /// The profile's name in `Cargo.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Debug => "dev",
            Self::Release => "release",
            Self::Size => "size",
        }
    }
}

/// A program to build, by default with [`Profile::Release`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Firmware {
    name: String,
    args: Vec<String>,
    env: Vec<(String, OsString)>,
    profile: Profile,
}

impl Firmware {
    /// The binary `name` of the workspace member `package`.
    pub fn bin(package: &str, name: &str) -> Self {
        Self::new(package, "--bin", name)
    }

    /// One of the library's examples.
    pub fn example(name: &str) -> Self {
        Self::new("unitopsort", "--example", name)
    }

    fn new(package: &str, kind: &str, name: &str) -> Self {
        Self {
            name: name.into(),
            args: ["--package", package, kind, name].map(String::from).into(),
            env: Vec::new(),
            profile: Profile::Release,
        }
    }

    /// Chooses the profile.
    pub fn profile(mut self, profile: Profile) -> Self {
        self.profile = profile;
        self
    }

    /// Turns on a feature of the package.
    pub fn feature(mut self, feature: &str) -> Self {
        self.args.push(format!("--features={feature}"));
        self
    }

    /// Sets a variable for the build, for `env!` or a build script to read.
    pub fn env(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.env.push((name.into(), value.into()));
        self
    }

    /// Builds the program. The compiler's messages go to standard error.
    pub fn build(&self, target: Target) -> Result<Image> {
        let mut cargo = setup::cargo("build", target)?;
        cargo.args(&self.args).envs(self.env.iter().cloned());
        cargo.args(["--profile", self.profile.name()]);
        cargo.args(["--quiet", "--message-format=json-render-diagnostics"]);
        let messages = shell::read(&mut cargo)?;
        let path = messages.lines().rev().find_map(|line| {
            let message: Value = serde_json::from_str(line).ok()?;
            Some(message["executable"].as_str()?.to_owned())
        });
        let path = path.with_context(|| format!("cargo built no program for {}", self.name))?;
        Image::open(target, path.as_ref())
    }
}
