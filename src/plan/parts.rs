//! Plans the series parts one by one: picks each one's hints, ranks its vertices and schedules its merges.

use super::columns::Columns;
use super::cover::Cover;
use super::masks::{are_worth_reading, write_masks};
use super::program::Hints;
use super::reduction::{ANCHOR, OTHER, Ranker};
use super::schedule::{Finish, Schedule};
use super::subgraph::Subgraph;
use super::tables::RecordsMut;
use crate::graph::Adjacency;

/// How a part's stretch of the longest path stands to its other vertices.
#[derive(Clone, Copy)]
enum PathShare {
    /// It is under half the part, and is merged like any other chain.
    Minor,
    /// It is at least half the part, and some other vertex is known to precede or follow some of it.
    Tied,
    /// It is at least half the part, and nothing is known between it and the others.
    Apart,
}

/// What planning carries from one part to the next.
pub(super) struct Parts<'a> {
    pub(super) graph: &'a Adjacency<'a>,
    pub(super) order: &'a mut [u32],
    pub(super) position: &'a mut [u32],
    pub(super) role: &'a mut [u32],
    /// On entry, every vertex off the path has its window for hints.
    pub(super) records: RecordsMut<'a>,
    pub(super) schedule: Schedule<'a>,
    pub(super) ranker: Ranker,
    pub(super) sparse: bool,
}

impl Parts<'_> {
    /// Plans every part, and returns how many words a merge sort needs in each buffer.
    pub(super) const fn plan_all(&mut self, part_end: &[u32], mut columns: Columns<'_>) -> usize {
        let (mut start, mut path_start, mut lone_vertices, mut words) = (0, 0, 0, 0);
        while start < self.order.len() {
            let end = part_end[start] as usize;
            if end - start == 1 {
                self.rank(self.order[start]);
                lone_vertices += 1;
                path_start += 1;
            } else {
                self.schedule.add_path(lone_vertices, self.sparse);
                lone_vertices = 0;
                let (path_len, share) = self.measure_path(start, end);
                self.plan_part(
                    start,
                    end,
                    path_len,
                    share,
                    columns.lend_shorter(end - start),
                );
                // A sparse sort keeps only the others of earlier parts, and copies no path but a minor one.
                words = match share {
                    PathShare::Minor if end - path_start > words => end - path_start,
                    _ if end - path_start - path_len > words => end - path_start - path_len,
                    _ => words,
                };
                path_start += path_len;
            }
            start = end;
        }
        // A graph that is all path needs no step.
        if words > 0 {
            self.schedule.add_path(lone_vertices, self.sparse);
        }
        if self.sparse { words } else { self.order.len() }
    }

    const fn measure_path(&self, start: usize, end: usize) -> (usize, PathShare) {
        let (mut place, mut path_len, mut narrowest) = (start, 0, u32::MAX);
        while place < end {
            let vertex = self.order[place] as usize;
            if self.role[vertex] == OTHER {
                let [low, high] = self.records.hints(vertex);
                if high - low < narrowest {
                    narrowest = high - low;
                }
            } else {
                path_len += 1;
            }
            place += 1;
        }
        let share = if 2 * path_len < end - start {
            PathShare::Minor
        } else if (narrowest as usize) < path_len {
            PathShare::Tied
        } else {
            PathShare::Apart
        };
        (path_len, share)
    }

    const fn plan_part(
        &mut self,
        mut start: usize,
        end: usize,
        path_len: usize,
        share: PathShare,
        mut columns: Columns<'_>,
    ) {
        if let PathShare::Apart = share {
            self.rank_path_first(start, end, columns.lend());
            start += path_len;
        }
        let mut columns = columns.lend_shorter(end - start);
        let part = Subgraph::new(self.graph, [self.order, self.position], start, end);
        let cover = Cover::new(&part, self.role, &mut columns);
        let hints = match share {
            PathShare::Tied => Hints::Windows,
            _ => try_masks(&part, &cover, self.role, &mut self.records, columns.lend()),
        };
        let finish = match share {
            PathShare::Minor => Finish::Merge(hints),
            PathShare::Tied => Finish::Place(Hints::Windows),
            PathShare::Apart if self.sparse => Finish::Place(Hints::None),
            PathShare::Apart => Finish::Merge(Hints::None),
        };
        self.schedule.add_part(
            (&part, &cover),
            path_len as u32,
            (hints, finish),
            columns.lend(),
        );

        // Masks count in the expected order. Without hints any order will do, and the heap gains from long runs.
        let by_rank = columns.take();
        let in_runs = matches!(hints, Hints::None);
        if in_runs {
            part.depth_first(by_rank, columns.lend());
        }
        let mut index = 0;
        while index < part.len() {
            let vertex = part.vertices[if in_runs {
                by_rank[index] as usize
            } else {
                index
            }] as usize;
            self.records
                .set_rank(vertex, self.ranker.next(self.role[vertex]));
            index += 1;
        }
    }

    /// Ranks the path's vertices, and moves the others to the end of the part. No edge joins the two.
    const fn rank_path_first(&mut self, start: usize, end: usize, mut columns: Columns<'_>) {
        let others = columns.take();
        let (mut place, mut count) = (start, 0);
        while place < end {
            let vertex = self.order[place];
            if self.role[vertex as usize] == OTHER {
                others[count] = vertex;
                count += 1;
            } else {
                self.rank(vertex);
            }
            place += 1;
        }
        while count > 0 {
            (place, count) = (place - 1, count - 1);
            self.order[place] = others[count];
            self.position[others[count] as usize] = place as u32;
        }
    }

    const fn rank(&mut self, vertex: u32) {
        let rank = self.ranker.next(self.role[vertex as usize]);
        self.records.set_rank(vertex as usize, rank);
    }
}

/// Replaces the subgraph's hints by masks, if they are worth reading.
///
/// Masks need a rank for every vertex, so the path's vertices among them all become anchors. They are fewer than the
/// others, which keeps the reduction within its bound.
const fn try_masks(
    part: &Subgraph<'_>,
    cover: &Cover<'_>,
    role: &mut [u32],
    records: &mut RecordsMut<'_>,
    mut columns: Columns<'_>,
) -> Hints {
    let masks = columns.take();
    write_masks(part, masks);
    if !are_worth_reading(masks, cover.next, columns.lend()) {
        return Hints::None;
    }
    let mut index = 0;
    while index < part.len() {
        let vertex = part.vertices[index] as usize;
        records.set_hints(vertex, [masks[index] & 0xffff, masks[index] >> 16]);
        if role[vertex] != OTHER {
            role[vertex] = ANCHOR;
        }
        index += 1;
    }
    Hints::Masks
}
