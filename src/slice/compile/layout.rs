//! Turns a graph that is given by its edges into runs, so that it can be sorted like a shape.
//!
//! The items are first permuted into a topological order that follows each path for as long as it can. Each such path
//! is a sorted run. A stable sort of that order also keeps every edge between equal keys.

use crate::graph::{Csr, Shape, sort_depth_first};
use crate::message::Message;
use crate::slice::network::{MAX_WIRES, WirePoset};
use crate::slice::shape::SliceShape;
use crate::{Error, Graph};

/// The largest number of items in a static sorter. This limit is documented, and so is the stack that it needs.
const MAX_ITEMS: usize = 4096;
/// The largest number of run lengths in a sorter's table. Each takes a word of flash. With more runs, only the first is
/// used, which loses little: such runs are short, and merges skip items that are in order anyway. Fit it with
/// `cargo xtask bench slices`, on many unequal runs.
pub(super) const MAX_LISTED_RUNS: usize = 128;

/// Returns the number of items. Too many are a compile error.
pub const fn vertex_count(graph: &Graph<'_>) -> usize {
    if graph.vertex_count() > MAX_ITEMS {
        let text = "the graph has # vertices, and a static sorter takes at most #; `slice::sort` has no limit";
        Message::new(text, &[graph.vertex_count(), MAX_ITEMS]).fail();
    }
    graph.vertex_count()
}

/// Raises a compile error unless `rank < len`.
pub(crate) const fn check_rank(rank: usize, len: usize) {
    if rank >= len {
        Message::of_error(&Error::RankOutOfRange { rank, len }).fail();
    }
}

/// The length of the [`edge_table`].
pub const fn edge_count(graph: &Graph<'_>) -> usize {
    match graph.shape() {
        Shape::Csr(csr) => csr.edge_count(),
        _ => 0,
    }
}

/// The edges that a checked sort has to test. The table is empty for a shape.
pub const fn edge_table<const M: usize>(graph: &Graph<'_>) -> [(u16, u16); M] {
    let mut table = [(0, 0); M];
    if let Shape::Csr(csr) = graph.shape() {
        let (mut vertex, mut edge) = (0, 0);
        while edge < M {
            let mut targets = csr.row(vertex);
            while let [target, rest @ ..] = targets {
                table[edge] = (vertex as u16, *target as u16);
                (edge, targets) = (edge + 1, rest);
            }
            vertex += 1;
        }
    }
    table
}

/// The order into which the items are permuted before a sort, and the runs that they then form. It is unused for a
/// shape.
#[derive(Debug)]
pub struct Layout<const N: usize> {
    /// Whether any item moves.
    pub(super) permutes: bool,
    /// For each place, the index of the item that goes there.
    pub(super) order: [u16; N],
    pub(super) run_lengths: [usize; MAX_LISTED_RUNS],
    /// The number of runs, which may be more than `run_lengths` holds.
    pub(super) runs: usize,
}

impl<const N: usize> Layout<N> {
    /// Lays out a graph of n vertices and m edges in O(n + m) time. A cycle is a compile error.
    #[must_use]
    pub const fn of(graph: &Graph<'_>) -> Self {
        let Shape::Csr(csr) = graph.shape() else {
            return Self {
                permutes: false,
                order: [0; N],
                run_lengths: [0; MAX_LISTED_RUNS],
                runs: 0,
            };
        };
        let (mut identity, mut all_point_forward) = ([0; N], true);
        let mut vertex = 0;
        while vertex < N {
            identity[vertex] = vertex as u16;
            let mut targets = csr.row(vertex);
            while let [target, rest @ ..] = targets {
                all_point_forward &= *target as usize > vertex;
                targets = rest;
            }
            vertex += 1;
        }
        let order = match sort_depth_first::<N>(&csr, graph.is_reversed()) {
            Ok(order) => order,
            Err(cycle) => cycle.fail(),
        };
        let permuted = Self::in_order(&csr, order, true);
        if !all_point_forward {
            return permuted;
        }
        // If every edge points forward, the items can stay where they are. Permuting them costs about two levels of
        // merges, so it has to leave under a quarter of the runs. A small sorter is straight-line code, which gains
        // nothing from it. Fit both numbers with `cargo xtask bench slices`, on a job with such edges.
        let in_place = Self::in_order(&csr, identity, false);
        if N <= 16 || in_place.runs <= 4 * permuted.runs {
            in_place
        } else {
            permuted
        }
    }

    /// The layout with that order. A run ends wherever no edge leads from an item to the next.
    const fn in_order(csr: &Csr<'_>, order: [u16; N], permutes: bool) -> Self {
        let mut layout = Self {
            permutes,
            order,
            run_lengths: [0; MAX_LISTED_RUNS],
            runs: 0,
        };
        let (mut place, mut start) = (0, 0);
        while place < N {
            let mut targets = csr.row(order[place] as usize);
            place += 1;
            while let [target, rest @ ..] = targets
                && (place == N || *target != order[place] as u32)
            {
                targets = rest;
            }
            if targets.is_empty() {
                if layout.runs < MAX_LISTED_RUNS {
                    layout.run_lengths[layout.runs] = place - start;
                }
                (layout.runs, start) = (layout.runs + 1, place);
            }
        }
        layout
    }

    /// The shape of the permuted items. `run_lengths` is a copy of the field in a constant of its own, so that the rest
    /// of the layout takes no flash.
    pub(super) const fn shape<'a>(&self, run_lengths: &'a [usize]) -> SliceShape<'a> {
        match run_lengths.split_at_checked(self.runs) {
            Some((lengths, _)) => SliceShape::Runs { lengths },
            None => SliceShape::Prefix {
                sorted: run_lengths[0],
            },
        }
    }

    /// The permutation as swaps: for each place in turn, the place to swap it with.
    pub(super) const fn swaps(&self) -> [u16; N] {
        let (mut place_of, mut item_at) = ([0; N], [0; N]);
        let mut place = 0;
        while place < N {
            (place_of[place], item_at[place]) = (place as u16, place as u16);
            place += 1;
        }
        let mut swaps = [0; N];
        place = 0;
        while place < N {
            let (other, displaced) = (place_of[self.order[place] as usize], item_at[place]);
            swaps[place] = other;
            (item_at[other as usize], place_of[displaced as usize]) = (displaced, other);
            place += 1;
        }
        swaps
    }

    /// The partial order of the permuted items, or `None` if a network has too few wires for them.
    pub(crate) const fn poset(&self, csr: &Csr<'_>) -> Option<WirePoset> {
        if N > MAX_WIRES {
            return None;
        }
        let mut poset = WirePoset::EMPTY;
        let mut before_vertex = [0; MAX_WIRES];
        while poset.len < N {
            let (wire, vertex) = (poset.len, self.order[poset.len] as usize);
            (poset.before[wire], poset.index[wire]) = (before_vertex[vertex], wire as u16);
            let mut targets = csr.row(vertex);
            while let [target, rest @ ..] = targets {
                before_vertex[*target as usize] |= poset.before[wire] | 1 << wire;
                targets = rest;
            }
            poset.len += 1;
        }
        Some(poset)
    }
}

/// The other compile errors are tested in `tests/refused.rs`. This one is raised only when code is generated.
#[cfg(all(test, not(target_os = "none")))]
#[test]
#[should_panic(expected = "the rank is out of range: 9, among 9 items")]
fn a_rank_out_of_range_is_given_with_the_length() {
    check_rank(9, 9);
}
