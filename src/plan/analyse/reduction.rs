//! The paper's reduction: a longest path `P` needs no sorting, and each other vertex gets a *window* on it.
//!
//! The window lies between the vertex's *anchors*: the last vertex of `P` that precedes it, and the first that follows
//! it. The vertices of `P` that are not anchors add no information. So nearly all the work is to sort the set `Y` of
//! the other vertices and their anchors, and `|Y| <= 3 (n - |P|)`.
//!
//! The *segment* of a series part is the piece of `P` that lies in it. In some parts the segment is only one chain
//! among many. Such a segment is *dropped*: its vertices all join `Y`. The plan's *path* is `P` without the dropped
//! segments. The bound on `|Y|` still holds, because such a segment and its two anchors have at most twice as many
//! vertices as the rest of the part.

use super::edges::for_each_successor;
use super::ordered::OrderedGraph;
use super::reach;
use super::subgraph::{Subgraph, for_each_inside};
use crate::plan::direction::PlanDirection;
use crate::plan::format::{PathWindow, RecordsMut, WordsMut};
use crate::plan::scratch::Scratch;
use crate::storage::fill;

// A vertex's *role* says whether it is on the path. The roles are also valid words of `reach`, in which a vertex is
// free only if it is off the path.

/// The role of a vertex off the path.
pub(in crate::plan) const OFF_PATH: u32 = reach::FREE;
/// The role of a vertex on the path.
const ON_PATH: u32 = reach::PASSES;

/// A part's segment of the path, as a range of the layout. It is empty, or holds at least half of the part.
#[derive(Clone, Copy)]
pub(in crate::plan) struct Segment {
    pub(in crate::plan) start: usize,
    pub(in crate::plan) len: usize,
}

impl Segment {
    /// Sets the role of each of the part's vertices.
    #[inline(never)]
    pub(in crate::plan) const fn mark_roles(
        self,
        part: &Subgraph<'_>,
        layout: &WordsMut<'_>,
        role: &mut [u32],
    ) {
        reach::set(part.vertices, role, OFF_PATH);
        let mut index = self.start;
        while index < self.start + self.len {
            role[layout.get(index) as usize] = ON_PATH;
            index += 1;
        }
    }
}

/// Writes the plan's path to the front of `layout`, in the plan's direction, and returns its length.
///
/// The first free array of `scratch` holds each vertex's parent, as [`OrderedGraph::new`] leaves it.
#[inline(never)]
pub(in crate::plan) const fn write_path(
    ordered: &mut OrderedGraph<'_>,
    direction: PlanDirection,
    layout: &mut WordsMut<'_>,
    mut scratch: Scratch<'_>,
) -> usize {
    let (parents, role) = (scratch.take(), scratch.take_filled(0));
    let (mut start, mut path_len) = (0, 0);
    let vertices = ordered.order.len();
    while start < vertices {
        let end = ordered.part_end[start] as usize;
        let len = ordered.longest_path_between(start, end);
        let (segment, others) = (
            Segment {
                start: path_len,
                len,
            },
            end - start - len,
        );
        // If the segment is kept, the hints of the other vertices are windows, which record only the order that follows
        // through the segment. That is too little if the segment is less than half of the part.
        if len >= others {
            let (mut vertex, mut index) = (ordered.order[end - 1], len);
            while index > 0 {
                index -= 1;
                layout.set(path_len + index, vertex);
                vertex = parents[vertex as usize];
            }
            // It is also too little if the segment is attached, and at least a third of the other vertices have an edge
            // to another of them. Such a segment is dropped, but only if it is short enough to keep `Y` within its
            // bound.
            let is_dropped = len + 2 <= 2 * others && {
                let part = ordered.part(start, end).0;
                segment.mark_roles(&part, layout, role);
                has_edges(&part, role, OFF_PATH, OFF_PATH, others.div_ceil(3))
                    && is_attached(&part, role)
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

/// Whether the part's segment is *attached*: whether an edge joins it to one of the part's other vertices.
pub(in crate::plan) const fn is_attached(part: &Subgraph<'_>, role: &[u32]) -> bool {
    has_edges(part, role, OFF_PATH, ON_PATH, 1) || has_edges(part, role, ON_PATH, OFF_PATH, 1)
}

/// Whether at least `wanted` vertices with the role `from` have an edge to a vertex with the role `to`.
#[inline(never)]
const fn has_edges(
    part: &Subgraph<'_>,
    role: &[u32],
    from: u32,
    to: u32,
    mut wanted: usize,
) -> bool {
    let (edges, mut rest) = (part.edges.with_len_of(role), part.vertices);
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

/// Writes the window of each of the part's vertices off the path to its record. `count` is scratch memory.
///
/// Also writes each vertex's `bucket`, for `expected`: the index in the segment near which the vertex is likely to be
/// sorted.
pub(in crate::plan) const fn write_windows(
    part: &Subgraph<'_>,
    segment: Segment,
    direction: PlanDirection,
    role: &[u32],
    records: &mut RecordsMut<'_>,
    bucket: &mut [u32],
    count: &mut [u32],
) {
    // For each vertex off the path, the forward pass counts the vertices of the segment that precede it. The backward
    // pass counts those that do not follow it. That pass reads the count only of successors, which it has already
    // replaced, so one array serves both passes.
    fill(count, 0);
    let len = part.len();
    assert!(count.len() == len && bucket.len() == len);
    let (mut index, mut passed) = (0, 0);
    while index < len {
        let mut low = count[index];
        if role[part.vertices[index] as usize] != OFF_PATH {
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
    let (first, end) = (segment.start as u32, segment.start as u32 + passed);
    while index > 0 {
        index -= 1;
        if role[part.vertices[index] as usize] != OFF_PATH {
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
        records.set_window(part.vertices[index] as usize, PathWindow { low, high });
    }
}
