//! The paper's reduction: a longest path `P` needs no sorting, and each other vertex gets a *window* on it.
//!
//! The window lies between the vertex's *anchors*: the last vertex of `P` that precedes it and the first that follows it.
//! Between two anchors `P` holds no information, so sorting the set `Y` of the other vertices and their anchors does
//! nearly all the work, and `|Y| <= 3 (n - |P|)`.
//!
//! In some series parts `P` is no more than one chain among others. The plan's *path* leaves those stretches out, and
//! they join `Y` whole. The bound still holds: such a stretch and its two anchors are at most twice the part's others.

use super::edges::for_each_successor;
use super::lineup::Lineup;
use super::reach;
use super::subgraph::{Subgraph, for_each_inside};
use crate::plan::columns::Columns;
use crate::plan::direction::Direction;
use crate::plan::format::{Cells, RecordsMut, Window};
use crate::storage::fill;

// The roles are also words of `reach`, in which only a vertex off the path is free.

/// The role of a vertex off the path.
pub(in crate::plan) const OTHER: u32 = reach::FREE;
/// The role of a vertex on the path.
const ON_PATH: u32 = reach::PASSES;

/// A part's stretch of the path, as indices of the layout. It is empty, or at least half of the part.
#[derive(Clone, Copy)]
pub(in crate::plan) struct Stretch {
    pub(in crate::plan) start: usize,
    pub(in crate::plan) len: usize,
}

impl Stretch {
    /// Sets the role of each of the part's vertices.
    #[inline(never)]
    pub(in crate::plan) const fn mark_roles(
        self,
        part: &Subgraph<'_>,
        layout: &Cells<'_>,
        role: &mut [u32],
    ) {
        reach::set(part.vertices, role, OTHER);
        let mut index = self.start;
        while index < self.start + self.len {
            role[layout.get(index) as usize] = ON_PATH;
            index += 1;
        }
    }
}

/// Writes the plan's path to the front of `layout`, in the plan's direction, and returns its length.
///
/// The first of `columns` holds a deepest predecessor of each vertex, as [`Lineup::new`] leaves it.
#[inline(never)]
pub(in crate::plan) const fn lay_path(
    lineup: &mut Lineup<'_>,
    direction: Direction,
    layout: &mut Cells<'_>,
    mut columns: Columns<'_>,
) -> usize {
    let (deepest_predecessor, role) = (columns.take(), columns.take_filled(0));
    let (mut start, mut path_len) = (0, 0);
    let vertices = lineup.order.len();
    while start < vertices {
        let end = lineup.part_end[start] as usize;
        let len = lineup.depths_between(start, end);
        let (stretch, others) = (
            Stretch {
                start: path_len,
                len,
            },
            end - start - len,
        );
        // The stretch gives the others windows for hints, which know only what follows through it. That is too little
        // if it is under half the part.
        if len >= others {
            let (mut vertex, mut index) = (lineup.order[end - 1], len);
            while index > 0 {
                index -= 1;
                layout.set(path_len + index, vertex);
                vertex = deepest_predecessor[vertex as usize];
            }
            // It is also too little if many of the others are joined both to the stretch and to each other. That may
            // drop it only while it is short enough to keep `Y` within its bound.
            let is_dropped = len + 2 <= 2 * others && {
                let part = lineup.part(start, end).0;
                stretch.mark_roles(&part, layout, role);
                has_edges(&part, role, OTHER, OTHER, others.div_ceil(3)) && is_tied(&part, role)
            };
            if !is_dropped {
                path_len += len;
            }
        }
        start = end;
    }
    let mut index = 0;
    while direction.mirrored && index < path_len / 2 {
        let (front, back) = (layout.get(index), layout.get(path_len - 1 - index));
        layout.set(index, back);
        layout.set(path_len - 1 - index, front);
        index += 1;
    }
    path_len
}

/// Whether an edge joins the part's stretch of the path to one of its other vertices.
pub(in crate::plan) const fn is_tied(part: &Subgraph<'_>, role: &[u32]) -> bool {
    has_edges(part, role, OTHER, ON_PATH, 1) || has_edges(part, role, ON_PATH, OTHER, 1)
}

/// Whether at least `wanted` vertices of the role `from` have an edge to one of the role `to`.
#[inline(never)]
const fn has_edges(
    part: &Subgraph<'_>,
    role: &[u32],
    from: u32,
    to: u32,
    mut wanted: usize,
) -> bool {
    let (edges, mut rest) = (part.edges.beside(role), part.vertices);
    while let [vertex, later @ ..] = rest {
        rest = later;
        if role[*vertex as usize] == from {
            for_each_successor!(edges, *vertex as usize, |next| {
                if role[next] == to {
                    wanted -= 1;
                    if wanted == 0 {
                        return true;
                    }
                    break;
                }
            });
        }
    }
    false
}

/// Writes the window of each of the part's other vertices to its hints. `count` is scratch space.
///
/// Also writes each vertex's `bucket`, for `expected`: the index on the stretch near which it is likely to sort.
pub(in crate::plan) const fn write_windows(
    part: &Subgraph<'_>,
    stretch: Stretch,
    direction: Direction,
    role: &[u32],
    records: &mut RecordsMut<'_>,
    bucket: &mut [u32],
    count: &mut [u32],
) {
    // How many of the stretch precede each other vertex, and later how many do not follow it. The second is read only
    // of successors, which have had their turn, so one column serves for both.
    fill(count, 0);
    let len = part.len();
    assert!(count.len() == len && bucket.len() == len);
    let (mut index, mut passed) = (0, 0);
    while index < len {
        let mut low = count[index];
        if role[part.vertices[index] as usize] != OTHER {
            (count[index], bucket[index]) = (passed, passed);
            passed += 1;
            low = passed;
        }
        for_each_inside!(part, index, |next| {
            if low > count[next] {
                count[next] = low;
            }
        });
        index += 1;
    }
    let (first, end) = (stretch.start as u32, stretch.start as u32 + passed);
    while index > 0 {
        index -= 1;
        if role[part.vertices[index] as usize] != OTHER {
            continue;
        }
        let (low, mut high) = (count[index], passed);
        for_each_inside!(part, index, |next| {
            if count[next] < high {
                high = count[next];
            }
        });
        (count[index], bucket[index]) = (high, (low + high) / 2);
        let (low, high) = if direction.mirrored {
            (end - high, end - low)
        } else {
            (first + low, first + high)
        };
        records.set_window(part.vertices[index] as usize, Window { low, high });
    }
}
