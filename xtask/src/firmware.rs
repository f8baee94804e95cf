//! Builds a program of the workspace for another target.

use std::ffi::OsString;
use std::sync::{Mutex, PoisonError};

use anyhow::Result;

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
    args: Vec<String>,
    env: Vec<(String, OsString)>,
    profile: Profile,
}

impl Firmware {
    /// The program `name` of `support/firmware`.
    pub fn program(name: &str) -> Self {
        Self::bin("firmware", name)
    }

    /// The binary `name` of the workspace member `package`.
    pub fn bin(package: &str, name: &str) -> Self {
        Self {
            args: ["--package", package, "--bin", name]
                .map(String::from)
                .into(),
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
        // Until the program is copied, another thread's build could replace it.
        static BUILDING: Mutex<()> = Mutex::new(());
        let _guard = BUILDING.lock().unwrap_or_else(PoisonError::into_inner);
        Image::open(target, &shell::build_program(&mut cargo)?)
    }
}
