//! The two sorters. Each takes a plan and the caller's keys, and returns an [`Order`]. Nothing here reads the graph.
//!
//! | module | contents |
//! |---|---|
//! | `fixed`, `growable` | The four public sorter types, which hold the working memory. |
//! | `sorter`, `methods` | Their methods, as a trait and as inherent methods. |
//! | `merge`, `heap` | The two algorithms. `heap` uses the linear merge of `merge`. |
//! | `compare` | Decides which of two vertices comes first. |
//! | `limit` | The number of vertices after which a sort may stop. |
//! | `order`, `buffers` | The result, and the arrays that hold it. |
//!
//! These terms come from the plan, and [`crate::manual::algorithm`] explains them in full:
//!
//! - The *path* is a longest path of the graph. It is already sorted.
//! - A *chain* is another sequence of vertices that the graph already puts in order.
//! - A *part* is a set of vertices that all come after the earlier parts and before the later ones.
//! - The *program* is the plan's list of merge steps.
//! - *Hints* store what the graph says about a vertex, so that some comparisons can be skipped. A *mask* has a bit for
//!   each nearby vertex that is known to come later. A *window* is the range of the path in which the vertex can lie.
//! - A plan is *sparse* if at most an eighth of its vertices are off the path. A sort then does not copy the path.
//!
//! The *rank* of a vertex in the result is the number of vertices before it. The rank in a vertex's `Record` is a
//! different number: its position in the plan's topological order.

mod buffers;
mod compare;
mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod heap;
mod limit;
mod merge;
mod methods;
mod order;
mod sorter;

pub use buffers::OrderBuffer;
pub use fixed::{HeapSorter, MergeSorter};
pub use order::{Order, OrderIter};
pub use sorter::Sorter;
