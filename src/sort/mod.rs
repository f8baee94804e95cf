//! The two sorters. Each takes a plan and the caller's keys, and returns an [`Order`]. They never read the graph.
//!
//! | module | contents |
//! |---|---|
//! | `inner`, `sorter` | The public sorter types, which hold the working memory, and their methods. |
//! | `with_edges` | The one call that plans, sorts and checks. |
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
mod heap;
mod inner;
mod limit;
mod merge;
mod order;
mod sorter;
mod with_edges;

pub use buffers::OrderBuffer;
pub use inner::{Heap, HeapSorter, Merge, MergeSorter, SorterInner};
pub use order::{Order, OrderIter};
pub use sorter::Sorter;
pub use with_edges::{sort_with_edges, sort_with_edges_by, sort_with_edges_by_key, workspace_len};
