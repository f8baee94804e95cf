//! Graphs, keys and alternative sorts for the benchmarks and the tests. Every generator is seeded,
//! so every count repeats exactly.
//!
//! This crate does not depend on `unitopsort`, so a mistake there cannot hide in the code that
//! checks it.

#![cfg_attr(not(feature = "std"), no_std)]

// The stable `sort` is one of the alternatives, and it allocates.
extern crate alloc;

pub mod alternatives;
#[cfg(feature = "std")]
pub mod cases;
#[cfg(feature = "std")]
pub mod count;
#[cfg(feature = "std")]
mod dag;
#[cfg(feature = "std")]
pub mod fresh;
#[cfg(feature = "std")]
pub mod generators;
pub mod harness;
#[cfg(feature = "std")]
pub mod irregular;
pub mod jobs;
#[cfg(feature = "std")]
pub mod keys;
#[cfg(feature = "std")]
pub mod recipes;
#[cfg(feature = "records")]
pub mod records;
#[cfg(feature = "std")]
pub mod words;
#[cfg(feature = "std")]
pub mod workloads;

#[cfg(feature = "std")]
pub use dag::{Dag, NotADag};
#[cfg(feature = "std")]
pub use fastrand::Rng;
