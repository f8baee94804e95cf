//! The paper's long-path lemma: a part's other vertices, once sorted, find their places on the path in O(log e(G)).
//!
//! The ends of their windows are the *anchors*. Once those vertices are in order, each window also limits its neighbours:
//! a vertex lies no earlier than the start of an earlier one's window, and no later than the end of a later one's. So the
//! anchors that matter come in order too, and one pass merges them with the vertices.
//!
//! That leaves `k` vertices for each `g` of the path between two anchors. The graph allows all C(g + k, k) ways to
//! interleave those, so a search that takes O(k + log C(g + k, k)) stays within the bound.

use crate::plan::{Action, Hints, Part, Tables};
use crate::sort::compare::{Judge, Keys};
use crate::sort::count::Count;
use crate::sort::merge::{Job, Pairs};
use crate::storage::Word;

/// Writes the rank of each of `vertices` that is among the first `count` to `ranks`, and returns how many are. The
/// earlier parts have `listed` vertices off the path.
pub(super) fn on_path<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    part: &Part,
    judge: &mut Judge<'_, W, K>,
    vertices: &[W],
    ranks: &mut [W],
    listed: usize,
    count: impl Count,
) -> Option<usize> {
    let (mut placed, mut start) = (0, part.path_start);
    if start == part.path_end {
        for (index, rank) in ranks.get_mut(..vertices.len())?.iter_mut().enumerate() {
            *rank = W::narrow(start + listed + index);
        }
        return Some(vertices.len());
    }
    // Without windows, no edge joins the stretch to the rest of the part.
    let has_windows = part.hints == Hints::Windows;
    if has_windows {
        // Until a vertex gets its rank, the entry holds the first end of its own window or a later vertex's.
        let mut end = W::narrow(part.path_end);
        for (entry, &vertex) in ranks.iter_mut().zip(vertices).rev() {
            end = end.min(plan.records.of(vertex)?.window().high);
            *entry = end;
        }
    }
    // The windows of this many vertices start by `start`.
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
            len = count_before_anchor(judge, rest.get(..len)?, ranks.get(placed..)?, anchor, end)?;
        }
        if len > 0 {
            let earlier = start + listed + placed;
            let mut job = Job {
                pairs: Pairs {
                    first: rest.get(..len)?,
                    second_len: end - start,
                    rest: plan.layout.get(start..end)?,
                },
                output: ranks.get_mut(placed..)?,
                action: Action::RANK,
                path_start: W::narrow(start),
                earlier: W::narrow(earlier),
            };
            let ranked = judge.merge_by_search(&mut job, count.after(earlier))?;
            placed += ranked;
            if ranked < len {
                break;
            }
        }
        start = end + 1;
    }
    Some(placed)
}

/// How many of `vertices`, from the first on, come before `anchor`, which is at `index` of the path. `ends` says how
/// late each can lie.
fn count_before_anchor<W: Word, K: Keys>(
    judge: &mut Judge<'_, W, K>,
    vertices: &[W],
    ends: &[W],
    anchor: W,
    index: usize,
) -> Option<usize> {
    for (before, (&vertex, end)) in vertices.iter().zip(ends).enumerate() {
        if end.widen() > index && !judge.precedes(vertex, anchor)? {
            return Some(before);
        }
    }
    Some(vertices.len())
}
