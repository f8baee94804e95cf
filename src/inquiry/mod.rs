//! Sorting by the fewest questions, asked one at a time: for comparisons that are measurements, bus transfers or a
//! person's answers.
//!
//! A graph and answers go in. The next question comes out, and at any point the best order so far and what has been
//! learnt. [`Inquiry`] has a fixed capacity, and `growable::Inquiry` allocates. Both are an [`InquiryInner`], which has
//! the methods.
//!
//! ```
//! use unitopsort::{Graph, Inquiry};
//!
//! let weights = [20, 50, 10, 40, 30];
//! let mut inquiry = Inquiry::<5>::from_graph(&Graph::runs(&[2, 2, 1]))?;
//! while let Some((a, b)) = inquiry.next_pair() {
//!     inquiry.answer(a, b, weights[a].cmp(&weights[b]))?;
//! }
//! assert!(inquiry.iter().eq([2, 0, 4, 3, 1]));
//! # Ok::<(), unitopsort::Error>(())
//! ```

// Imports point one way: `fixed`, `growable`, `start` and `drivers` to `interface`, that to `ask` and `storage`, and
// those to `known`.
mod ask;
mod drivers;
mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod interface;
mod known;
mod start;
mod storage;

pub use ask::Aim;
pub use fixed::{Capacity, Fixed, Inquiry, Supported};
#[cfg(feature = "alloc")]
pub use growable::Growable;
pub use interface::InquiryInner;
pub use known::Fact;
pub use storage::Storage;
