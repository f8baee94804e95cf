//! The second phase: how each series part will be sorted.
//!
//! In: the lineup and the path, from `analyse`. Out: the rest of the plan, which is each part's chains in the
//! layout, each vertex's rank and hints, and the program of merges.
//!
//! | file | decides |
//! |---|---|
//! | `cover` | Which chains hold a part's vertices |
//! | `masks` | Which nearby pairs are known, and whether that is worth reading |
//! | `huffman` | Which runs are merged with which |
//! | `tree` | The same, where each component is best sorted on its own |
//! | `merges` | How each merge is done |
//! | `ranks` | Which of two equal keys comes first |
//! | `parts` | Runs those, and the rest of `analyse`, for one part after another |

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
pub(super) use parts::Parts;
pub(super) use ranks::Ranker;
