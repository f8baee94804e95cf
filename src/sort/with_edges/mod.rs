//! Sorts a graph in one call: it plans as `QuickPlanner` does, sorts as `HeapSorter` does, checks the order against the
//! edges, and only then moves the items.
//!
//! ```text
//! planning   | layout, records: 4 n | rows of edges: n + m + 1 | scratch: 3 n               |
//! sorting    | layout, records: 4 n | program: n | spare: n | the heap's trees | ties | order: n |
//! ties       | groups, waiting edges, slots: 3 n | rows of edges | ready set   | ties | order: n |
//! ```
//!
//! # Why the check is enough
//!
//! The check has two tests: every edge points forward in the order, and the keys agree with each edge that joins two
//! neighbours. Here, ties between keys are broken as the sort breaks them, by a topological order.
//!
//! If the keys agree with the edges, the sort is right, so both tests pass.
//!
//! For the converse, `HeapSorter` has this property whatever the keys are. If it lists `b` after `a`, then a chain of
//! links leads from `a` to `b`, through vertices that it lists after `a`. Each link is either an answer of the
//! comparator or a path of the graph. That is what it means for `a` to win a tournament, a merge or a search.
//!
//! Now let every edge point forward, and let the order not be sorted. Take the last neighbours `a`, `b` with `a > b`, so
//! that the order is sorted from `b` on. The chain from `a` to `b` cannot be all answers. Let its last path of the graph
//! lead from `x` to `y`. That points forward, so `y` is listed at `b` or later, and `y >= b`. Only answers follow it, so
//! `y <= b`. So `y` is `b`, and `x` is `a`. A path between neighbours is one edge, and the second test fails on it.
//!
//! So if both tests pass, the order is sorted and every edge points forward, which means that the keys agree.

mod ties;

use core::cmp::Ordering;

use super::buffers::Buffers;
use super::compare::{Keys, wins_tie};
use super::heap;
use super::limit::Unlimited;
use super::order::{follow_cycles, spread};
use crate::Error;
use crate::graph::{check_edges, check_sizes};
use crate::hint::cold_path;
use crate::plan::{PLAN_WORDS, Records, Ties, plan_in_workspace, words_to_plan};
use crate::storage::{prefix, set, split};
use ties::Tied;

/// The words of workspace that [`sort_with_edges`] needs for up to this many items and edges. O(1).
///
/// It is 8 for each item, 1 for each edge and 1 more. With about two edges per item or fewer it can be more, but
/// at most 10 for each item and 1 for every 32. If the number overflows, the result is `usize::MAX`.
#[must_use]
pub const fn workspace_len(items: usize, edges: usize) -> usize {
    let to_plan = words_to_plan(items, edges);
    if items == 0 || to_plan == usize::MAX {
        return if items == 0 { 0 } else { usize::MAX };
    }
    let to_sort =
        ((PLAN_WORDS + 2) * items + Tied::words_for(items)).saturating_add(heap::words_for(items));
    if to_plan > to_sort { to_plan } else { to_sort }
}

/// Sorts `items`, given that `items[a] <= items[b]` for each edge `(a, b)`.
///
/// It takes O(n + m + log e(G)) time, where `e(G)` is the number of orders that the edges allow. It makes O(log e(G))
/// comparisons to sort, and one more for each two neighbours in the result that an edge joins. Those are enough to find
/// any wrong edge, so the result is `Ok` exactly if the graph has no cycle and the items agree with every edge.
///
/// Equal items never reverse an edge, and are otherwise stable: each place takes the earliest of the equal items whose
/// predecessors have all been placed. An edge may be repeated.
///
/// `workspace` needs [`workspace_len`] words, and may have any contents. The call links no allocator and no panic. To
/// sort many times with one graph, make a [plan](crate::manual::plans).
///
/// ```
/// use unitopsort::{Error, sort_with_edges, workspace_len};
///
/// let mut workspace = [0; workspace_len(4, 3)];
/// let edges = [(2, 0), (2, 1), (1, 3)];
///
/// let mut items = ["dog", "bee", "ant", "cat"];
/// sort_with_edges(&mut items, &edges, &mut workspace)?;
/// assert_eq!(items, ["ant", "bee", "cat", "dog"]);
///
/// let refused = sort_with_edges(&mut [7, 9, 1, 5], &edges, &mut workspace);
/// assert_eq!(refused, Err(Error::Contradiction { from: 1, to: 3 }));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// - [`Error::Contradiction`] names the first edge in the list that the items contradict. Finding it takes up to one
///   more comparison per edge.
/// - [`Error::Cycle`] names a vertex on a cycle. An edge from an item to itself is a cycle.
/// - [`Error::EndpointOutOfRange`] names an edge with an end that is not an index of `items`.
/// - [`Error::WorkspaceTooShort`] gives the length that is needed.
/// - [`Error::TooManyVertices`] or [`Error::TooManyEdges`] means over 2³¹ − 1 items or 2³² − 1 edges.
///
/// The items are unchanged after an error, and after a comparison panics. If their order is not total, the result is
/// either an error or some order that follows every edge.
pub fn sort_with_edges<T: Ord>(
    items: &mut [T],
    edges: &[(u32, u32)],
    workspace: &mut [u32],
) -> Result<(), Error> {
    sort_with_edges_by(items, edges, workspace, T::cmp)
}

/// Like [`sort_with_edges`], but compares a key of each item. It calls `key` twice per comparison.
///
/// # Errors
///
/// Those of [`sort_with_edges`].
pub fn sort_with_edges_by_key<T, K: Ord>(
    items: &mut [T],
    edges: &[(u32, u32)],
    workspace: &mut [u32],
    mut key: impl FnMut(&T) -> K,
) -> Result<(), Error> {
    sort_with_edges_by(items, edges, workspace, |a, b| key(a).cmp(&key(b)))
}

/// Like [`sort_with_edges`], with a comparator of two items.
///
/// # Errors
///
/// Those of [`sort_with_edges`].
pub fn sort_with_edges_by<T>(
    items: &mut [T],
    edges: &[(u32, u32)],
    workspace: &mut [u32],
    mut compare: impl FnMut(&T, &T) -> Ordering,
) -> Result<(), Error> {
    let len = items.len();
    check_sizes(len, edges.len())?;
    Error::check_workspace(workspace_len(len, edges.len()), workspace.len())?;
    if len == 0 {
        return check_edges(len, edges);
    }
    // Planning needs the whole workspace, so the last two arrays are split off only afterwards.
    let (plan, free) = plan_in_workspace(len, edges, workspace)?;
    let Some(plan) = plan else { return Ok(()) };
    let (rest, order, tied) = split_results(free, len);
    let (spare, mut trees) = split(rest, len);
    // If every edge goes to a later item, the sort is already stable.
    let mut tied = Tied::new(if plan.ties == Ties::ByRank {
        tied
    } else {
        &mut []
    });

    let keys = TieFinder {
        items,
        compare: &mut compare,
        ranks: plan.records,
        tied: tied.reborrow(),
    };
    let buffers = Buffers {
        main: &mut *order,
        spare: &mut *spare,
    };
    let listed = heap::sort(plan, &mut trees, buffers, Unlimited, keys);
    debug_assert!(listed.is_some());
    let listed = listed.unwrap_or(0);
    spread(
        order,
        prefix(spare, listed),
        prefix(plan.layout, len - listed),
    );

    let mut compare =
        |(from, to): (u32, u32)| match (items.get(from as usize), items.get(to as usize)) {
            (Some(a), Some(b)) => compare(a, b),
            _ => Ordering::Less,
        };
    if let Some(suspect) = find_suspect_edge(edges, order, spare, &mut tied, &mut compare) {
        // The suspect is the only edge to blame if the comparator now denies its earlier answers.
        let wrong = edges.iter().copied().find(|&edge| compare(edge).is_gt());
        let (from, to) = wrong.unwrap_or(suspect);
        return Err(Error::Contradiction {
            from: from as usize,
            to: to as usize,
        });
    }

    let has_ties = tied.any();
    let (scratch, order, tied) = split_results(workspace, len);
    if has_ties {
        let result = ties::make_stable(order, tied, edges, scratch);
        debug_assert!(result.is_some());
    }
    follow_cycles(order, items);
    Ok(())
}

/// Splits the order and the words of [`Tied`] off the end of `words`.
fn split_results(words: &mut [u32], len: usize) -> (&mut [u32], &mut [u32], &mut [u32]) {
    let (rest, results) = split(words, words.len() - len - Tied::words_for(len));
    let (order, tied) = split(results, len);
    (rest, order, tied)
}

/// Returns an edge that points backwards in `order`, or that joins two neighbours whose keys contradict it.
#[inline(never)]
fn find_suspect_edge(
    edges: &[(u32, u32)],
    order: &[u32],
    places: &mut [u32],
    tied: &mut Tied<'_>,
    mut compare: impl FnMut((u32, u32)) -> Ordering,
) -> Option<(u32, u32)> {
    // A vertex's entry is twice its place, plus one once it has been compared with the next vertex. So a repeated edge
    // costs no comparison.
    for (place, &vertex) in order.iter().enumerate() {
        set(places, vertex as usize, 2 * place as u32);
    }
    for &(from, to) in edges {
        let end = *places.get(to as usize)? & !1;
        let start = places.get_mut(from as usize)?;
        if end > *start + 2 {
            continue;
        }
        if end <= *start {
            return Some((from, to));
        }
        if *start % 2 == 0 {
            *start += 1;
            match compare((from, to)) {
                Ordering::Less => {}
                Ordering::Equal => tied.insert(to as usize),
                Ordering::Greater => return Some((from, to)),
            }
        }
    }
    None
}

/// The caller's items and comparator. When two items are equal, it notes the one that the sort puts second.
struct TieFinder<'a, T, F> {
    items: &'a [T],
    compare: F,
    ranks: Records<'a, u32>,
    tied: Tied<'a>,
}

impl<'a, T, F: FnMut(&T, &T) -> Ordering> Keys for TieFinder<'a, T, F> {
    type Items = &'a [T];
    type Key = (u32, &'a T);
    type Value = ();

    fn value(&mut self, _key: Self::Key) {}

    #[inline(always)]
    fn items(&self) -> &'a [T] {
        self.items
    }

    #[inline(always)]
    fn key(items: &'a [T], vertex: usize) -> Option<Self::Key> {
        Some((vertex as u32, items.get(vertex)?))
    }

    #[inline(always)]
    fn compare(&mut self, (a, a_item): Self::Key, (b, b_item): Self::Key) -> Option<Ordering> {
        let ordering = (self.compare)(a_item, b_item);
        if ordering.is_eq() {
            cold_path();
            let a_is_first = wins_tie(&self.ranks, &Ties::ByRank, a, b);
            self.tied.insert(if a_is_first { b } else { a } as usize);
        }
        Some(ordering)
    }

    #[inline(always)]
    fn has_failed(&self) -> bool {
        false
    }
}
