//! Sorts with few comparisons, which it requests one at a time. Use it when a comparison is a measurement, a bus
//! transfer or a person's answer.
//!
//! An *inquiry* starts from a graph of what you already know. It gives you a pair of items to compare, which is called
//! a *question*, and you give it the answer. You can read the best order so far at any point. Items are named by their
//! indices, which are the *vertices* of the graph.
//!
//! [`Inquiry`] has a fixed capacity, and its page lists the methods. `growable::Inquiry` has the same methods, and
//! requires the `alloc` feature. [The manual](crate::manual::inquiry) shows how to handle wrong answers, failed
//! measurements and power cuts.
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

// `poset` stores what is known about the order, and `question` picks the next pair from that. `storage` gives both
// their memory, which `fixed` or `growable` owns. `start`, `interface` and `drivers` hold the public methods.
mod capacity;
mod drivers;
mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod interface;
mod poset;
mod question;
mod start;
mod storage;

pub use capacity::{Capacity, Supported};
pub use fixed::{Fixed, Inquiry};
#[cfg(feature = "alloc")]
pub use growable::Growable;
pub use interface::InquiryInner;
pub use poset::Fact;
pub use question::Aim;
pub use storage::Storage;
