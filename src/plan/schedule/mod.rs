//! The second phase of `Planner`: decides how each series part will be sorted.
//!
//! It takes the topological order and the path from `analyse`, and writes the rest of the plan: each part's chains in
//! the layout, each vertex's rank and hints, and the program of merges.
//!
//! | file | decides |
//! |---|---|
//! | `cover` | Which chains hold a part's vertices |
//! | `masks` | Which nearby pairs of vertices have a known order, and whether the merges should use that |
//! | `huffman` | Which runs are merged with which |
//! | `tree` | The same, for a part whose components are sorted separately |
//! | `merges` | How each merge is done |
//! | `ranks` | Which of two equal keys comes first |
//! | `parts` | Nothing itself: it runs the others, and the rest of `analyse`, for each part in turn |

mod cover;
mod huffman;
mod masks;
mod merges;
mod parts;
mod ranks;
#[cfg(all(test, feature = "alloc", not(target_os = "none")))]
mod tests;
mod tree;

pub(super) use merges::Schedule;
pub(super) use parts::PartPlanner;
pub(super) use ranks::Ranker;
