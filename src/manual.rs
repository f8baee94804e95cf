//! The manual: the pages of the package's `docs` folder, which explain what the reference only states.
//!
//! Their pictures, and their links to each other and to the benchmarks, work only in that folder.

// The pages link to each other as files.
#![allow(rustdoc::broken_intra_doc_links)]

#[doc = include_str!("../docs/choosing.md")]
pub mod choosing {}

#[doc = include_str!("../docs/slices.md")]
pub mod slices {}

#[doc = include_str!("../docs/medians.md")]
pub mod medians {}

#[doc = include_str!("../docs/streams.md")]
pub mod streams {}

#[doc = include_str!("../docs/plans.md")]
pub mod plans {}

#[doc = include_str!("../docs/inquiry.md")]
pub mod inquiry {}

#[doc = include_str!("../docs/algorithm.md")]
pub mod algorithm {}

#[doc = include_str!("../docs/heap.md")]
pub mod heap {}
