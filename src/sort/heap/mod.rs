//! The algorithm of `HeapSorter`, which is the paper's. It takes one part at a time. It pushes all of the part's
//! vertices off the path onto a heap, pops them again, and then finds the place of each on the path.
//!
//! | module | contents |
//! |---|---|
//! | `uni_top_sort` | The pushes and the pops. |
//! | `leaf` | The short sorted runs that are the heap's leaves. |
//! | `flat` | The heap for up to a few hundred leaves, which needs no index. |
//! | `large` | The paper's heap with its index, for more leaves. |
//! | `place` | The places on the path. |
//! | `compare`, `memory` | How the heap compares two vertices, and where it keeps its trees. |

mod compare;
mod flat;
mod large;
mod leaf;
mod memory;
mod place;
mod uni_top_sort;

use super::buffers::Buffers;
use super::compare::{Keys, VertexComparator};
use super::limit::Limit;
use super::order::spread;
use crate::plan::{Part, Tables, is_sparse};
use crate::storage::{Word, prefix};
pub(super) use memory::{Memory, words_for};

/// A sort, at one of its parts.
struct PartSort<'a, W, K, M> {
    comparator: VertexComparator<'a, W, K>,
    memory: &'a mut M,
    plan: &'a Tables<'a, W>,
    part: Part,
}

/// Lists the first `count` vertices in `main`, and returns how many it listed. If the plan is sparse, or a buffer has no
/// room for the path, the list leaves out the path, and `spare` gets the rank of each listed vertex.
///
/// Each buffer must have room for the vertices off the path, and for the span of their topological ranks.
pub(super) fn sort<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    memory: &mut impl Memory<W>,
    Buffers { main, spare }: Buffers<&mut [W]>,
    count: impl Limit,
    keys: K,
) -> Option<usize> {
    let vertices = plan.layout.len();
    let lists_path = !is_sparse(vertices, plan.path_len) && main.len().min(spare.len()) >= vertices;
    let mut sort = PartSort {
        comparator: VertexComparator::new(&plan, keys),
        memory,
        plan: &plan,
        part: Part::before_first(&plan),
    };
    let mut listed = 0;
    while sort.part.advance(&plan).is_some() {
        let part = &sort.part;
        let earlier = listed + if lists_path { 0 } else { part.path_start };
        let wanted = count.minus(earlier);
        if wanted.is_less_than(1) {
            break;
        }
        let path = plan.layout.get(part.path_start..part.path_end)?;
        let (len, popped) = (path.len() + part.others, wanted.cap(part.others));
        let output = main.get_mut(listed..)?;
        // A linear merge is the fastest way to list a whole part whose two runs have similar lengths.
        if lists_path && sort.is_balanced() && !wanted.is_less_than(len) {
            let mut others = part.chains(&plan)?;
            if part.longest_chain < popped {
                sort.sort_others(output, spare, popped)?;
                others = spare.get(..popped)?;
            }
            sort.merge_with_path(path, others, output)?;
            listed += len;
            continue;
        }
        // Otherwise the vertices get their ranks, and a list with the path is spread out from those.
        let ranks = spare.get_mut(if lists_path { 0 } else { listed }..)?;
        if popped > 0 {
            sort.sort_others(ranks, output, popped)?;
        }
        if lists_path && path.is_empty() {
            listed += popped;
            continue;
        }
        let first_rank = if lists_path { 0 } else { earlier };
        let ranks = sort.find_ranks(output.get(..popped)?, ranks, first_rank, wanted)?;
        listed += if lists_path {
            spread(output, ranks, prefix(path, wanted.cap(len) - ranks.len()))?;
            wanted.cap(len)
        } else {
            ranks.len()
        };
    }
    Some(listed)
}
