//! Graphs, keys and rival sorts for the benchmark. All of it is seeded, so every count repeats
//! exactly.
//!
//! Nothing here depends on `unitopsort`: the yardstick shares no code with what it measures.

#![cfg_attr(not(feature = "std"), no_std)]

// For `sort`.
extern crate alloc;

#[cfg(feature = "std")]
pub mod cases;
#[cfg(feature = "std")]
pub mod count;
#[cfg(feature = "std")]
pub mod counted;
#[cfg(feature = "std")]
mod dag;
#[cfg(feature = "std")]
pub mod fresh;
#[cfg(feature = "std")]
pub mod irregular;
pub mod jobs;
#[cfg(feature = "std")]
pub mod keys;
pub mod peers;
#[cfg(feature = "records")]
pub mod records;
#[cfg(feature = "std")]
pub mod shapes;
pub mod trial;
#[cfg(feature = "std")]
pub mod words;
#[cfg(feature = "std")]
pub mod workloads;

#[cfg(feature = "std")]
pub use dag::{Dag, NotADag};
#[cfg(feature = "std")]
pub use fastrand::Rng;
pub use trial as harness;
