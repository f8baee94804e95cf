//! Lays a graph's edges out as runs, so that it can be sorted like a shape.
//!
//! The items are first gathered in an order that agrees with every edge, and that follows edges for as long as it can.
//! Each stretch along edges is a sorted run. A stable sort of that order keeps every edge between equal keys.

use crate::graph::{Csr, Shape, sort_depth_first};
use crate::message::Message;
use crate::slice::known::Known;
use crate::slice::network::{Poset, WIRES};
use crate::{Error, Graph};

/// The most items of a static sorter.
const MOST_ITEMS: usize = 4096;
/// More runs than this, of unequal lengths, are not worth their table's flash: they are short, and merges skip what is
/// in order anyway.
pub(super) const MOST_RUNS: usize = 128;

/// The number of items, or a compile error if they are too many.
pub const fn vertex_count(graph: &Graph<'_>) -> usize {
    if graph.vertex_count() > MOST_ITEMS {
        let text = "the graph has # vertices, and a static sorter takes at most #; `slice::sort` has no limit";
        Message::new(text, &[graph.vertex_count(), MOST_ITEMS]).fail();
    }
    graph.vertex_count()
}

/// A compile error unless one of `len` items has that rank.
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

/// The edges that a checked sort has to look at, unless the graph is a shape.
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

/// How the items of a graph with edges are gathered. For a shape it says nothing.
#[derive(Debug)]
pub struct Layout<const N: usize> {
    /// Whether any item moves.
    pub(super) gathers: bool,
    /// The index of the item for each place.
    pub(super) order: [u16; N],
    pub(super) run_lengths: [usize; MOST_RUNS],
    /// There may be more than have their lengths listed.
    pub(super) runs: usize,
}

impl<const N: usize> Layout<N> {
    /// O(n + m). A cycle is a compile error.
    #[must_use]
    pub const fn of(graph: &Graph<'_>) -> Self {
        let Shape::Csr(csr) = graph.shape() else {
            return Self {
                gathers: false,
                order: [0; N],
                run_lengths: [0; MOST_RUNS],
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
        let gathered = Self::in_order(&csr, order, true);
        if !all_point_forward {
            return gathered;
        }
        // Gathering costs about two levels of merges, and a network gains nothing from it.
        let in_place = Self::in_order(&csr, identity, false);
        if N <= 16 || in_place.runs <= 4 * gathered.runs {
            in_place
        } else {
            gathered
        }
    }

    const fn in_order(csr: &Csr<'_>, order: [u16; N], gathers: bool) -> Self {
        let mut layout = Self {
            gathers,
            order,
            run_lengths: [0; MOST_RUNS],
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
                if layout.runs < MOST_RUNS {
                    layout.run_lengths[layout.runs] = place - start;
                }
                (layout.runs, start) = (layout.runs + 1, place);
            }
        }
        layout
    }

    /// What is known once the items are gathered. `run_lengths` is a copy of the field that lives on by itself.
    pub(super) const fn known<'a>(&self, run_lengths: &'a [usize]) -> Known<'a> {
        match run_lengths.split_at_checked(self.runs) {
            Some((lengths, _)) => Known::Runs { lengths },
            None => Known::Prefix {
                sorted: run_lengths[0],
            },
        }
    }

    /// For each place in turn, the place to swap it with so as to gather the items.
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

    /// The order of the gathered items, if they are few enough.
    pub(crate) const fn poset(&self, csr: &Csr<'_>) -> Option<Poset> {
        if N > WIRES {
            return None;
        }
        let mut poset = Poset::EMPTY;
        let mut before_vertex = [0; WIRES];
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

/// The other compile errors are in `tests/refused.rs`. This one arises only once code is generated.
#[cfg(all(test, not(target_os = "none")))]
#[test]
#[should_panic(expected = "the rank is out of range: 9, among 9 items")]
fn a_rank_out_of_range_is_given_with_the_length() {
    check_rank(9, 9);
}
