//! The paper's long-path lemma: once a part's vertices off the path are sorted, their positions on the path can be
//! found in O(log e(G)).
//!
//! The path vertices at the two ends of a window are called *anchors*. Because the vertices off the path are sorted,
//! each window also limits the neighbours: a vertex lies no earlier than the start of an earlier vertex's window, and
//! no later than the end of a later vertex's window. So the anchors that matter are in order too, and one pass merges
//! them with the vertices.
//!
//! After that pass, suppose that `k` vertices and `g` path vertices lie between two anchors. The graph allows all
//! C(g + k, k) ways to interleave them, so a search that takes O(k + log C(g + k, k)) stays within the bound.

use crate::plan::{Action, Hints, Part, Tables};
use crate::sort::compare::{Keys, VertexComparator};
use crate::sort::limit::Limit;
use crate::sort::merge::{Job, RunPairs};
use crate::storage::Word;

/// Writes to `ranks` the rank of each of `vertices` whose rank is below `count`, and returns how many it wrote.
/// `listed` is the number of vertices off the path in the earlier parts.
pub(super) fn on_path<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    part: &Part,
    comparator: &mut VertexComparator<'_, W, K>,
    vertices: &[W],
    ranks: &mut [W],
    listed: usize,
    count: impl Limit,
) -> Option<usize> {
    let (mut placed, mut start) = (0, part.path_start);
    if start == part.path_end {
        for (index, rank) in ranks.get_mut(..vertices.len())?.iter_mut().enumerate() {
            *rank = W::narrow(start + listed + index);
        }
        return Some(vertices.len());
    }
    // If the part has no windows, no edge joins its section of the path to its other vertices.
    let has_windows = part.hints == Hints::Windows;
    if has_windows {
        // Until a vertex gets its rank, its entry holds the earliest end of its own window or any later vertex's.
        let mut end = W::narrow(part.path_end);
        for (entry, &vertex) in ranks.iter_mut().zip(vertices).rev() {
            end = end.min(plan.records.of(vertex)?.window().high);
            *entry = end;
        }
    }
    // The number of vertices whose windows start at or before `start`.
    let mut opened = 0;
    while let Some(rest @ &[first, ..]) = vertices.get(placed..) {
        let (mut end, mut len) = (part.path_end, rest.len());
        if has_windows {
            start = start.max(plan.records.of(first)?.window().low.widen());
            end = start.max(ranks.get(placed)?.widen());
            while let Some(&vertex) = vertices.get(opened) {
                let low = plan.records.of(vertex)?.window().low.widen();
                if low > start {
                    end = end.min(low - 1);
                    break;
                }
                opened += 1;
            }
            len = opened - placed;
        }
        if end < part.path_end {
            let anchor = *plan.layout.get(end)?;
            len = count_before_anchor(
                comparator,
                rest.get(..len)?,
                ranks.get(placed..)?,
                anchor,
                end,
            )?;
        }
        if len > 0 {
            let earlier = start + listed + placed;
            let mut job = Job {
                pairs: RunPairs {
                    first: rest.get(..len)?,
                    second_len: end - start,
                    rest: plan.layout.get(start..end)?,
                },
                output: ranks.get_mut(placed..)?,
                action: Action::RANK,
                path_start: W::narrow(start),
                earlier: W::narrow(earlier),
            };
            let ranked = comparator.merge_by_search(&mut job, count.minus(earlier))?;
            placed += ranked;
            if ranked < len {
                break;
            }
        }
        start = end + 1;
    }
    Some(placed)
}

/// Counts the leading `vertices` that come before `anchor`, which is at `index` on the path. `ends` holds the last
/// position on the path that each vertex can have.
fn count_before_anchor<W: Word, K: Keys>(
    comparator: &mut VertexComparator<'_, W, K>,
    vertices: &[W],
    ends: &[W],
    anchor: W,
    index: usize,
) -> Option<usize> {
    for (before, (&vertex, end)) in vertices.iter().zip(ends).enumerate() {
        if end.widen() > index && !comparator.precedes(vertex, anchor)? {
            return Some(before);
        }
    }
    Some(vertices.len())
}
