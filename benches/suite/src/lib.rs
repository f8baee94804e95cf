//! Graphs, keys and alternative sorts for the benchmarks and the tests. Every generator is seeded,
//! so every count repeats exactly.
//!
//! This crate does not depend on `unitopsort`, so a mistake there cannot hide in the code that
//! checks it.

#![cfg_attr(target_os = "none", no_std)]

// The stable `sort` is one of the alternatives, and it allocates.
extern crate alloc;

pub mod alternatives;
#[cfg(not(target_os = "none"))]
pub mod cases;
#[cfg(not(target_os = "none"))]
pub mod count;
#[cfg(not(target_os = "none"))]
mod dag;
#[cfg(not(target_os = "none"))]
pub mod fresh;
#[cfg(not(target_os = "none"))]
pub mod generators;
pub mod harness;
#[cfg(not(target_os = "none"))]
pub mod irregular;
pub mod jobs;
#[cfg(not(target_os = "none"))]
pub mod keys;
pub mod workloads;

#[cfg(not(target_os = "none"))]
pub use dag::{Dag, NotADag};
pub use fastrand::Rng;
