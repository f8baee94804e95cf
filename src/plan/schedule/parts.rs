//! Plans the series parts one by one: picks each one's hints, ranks its vertices and schedules its merges.

use super::cover::Cover;
use super::masks::choose_masks;
use super::merges::{Method, Schedule};
use super::ranks::Ranker;
use crate::plan::analyse::reduction::{self, OTHER, Stretch};
use crate::plan::analyse::{Lineup, expected, reach};
use crate::plan::columns::Columns;

/// From this many vertices on, a part without hints is ranked depth first. That takes two more passes over its edges,
/// and keeps together the chains that `HeapSorter` finds too short to push whole. It saves that sorter nothing at 1,000
/// vertices, and up to a tenth of its comparisons at 30,000.
const MIN_DEPTH_FIRST: usize = 2048;

/// What planning carries from one part to the next.
pub(in crate::plan) struct Parts<'a> {
    pub(in crate::plan) lineup: Lineup<'a>,
    /// How many vertices at the front of the layout are the path.
    pub(in crate::plan) path_len: usize,
    /// By vertex, the words of [`reach`]. Those outside the part at hand are zero.
    pub(in crate::plan) words: &'a mut [u32],
    pub(in crate::plan) schedule: Schedule<'a>,
    pub(in crate::plan) ranker: Ranker<'a>,
}

impl Parts<'_> {
    pub(in crate::plan) const fn plan_all(&mut self, mut columns: Columns<'_>) {
        let (mut planned, mut lone_vertices) = (0, 0);
        let vertices = self.lineup.order.len();
        while planned < vertices {
            // The next part in the plan's direction.
            let mut start = self.schedule.direction.nth(planned, vertices);
            while self.lineup.part_end[start] == 0 {
                start -= 1;
            }
            let end = self.lineup.part_end[start] as usize;
            if end - start == 1 {
                lone_vertices += 1;
            } else {
                self.ranker.rank_path(&self.schedule.layout, lone_vertices);
                self.schedule.add_lone_vertices(lone_vertices as u32);
                lone_vertices = 0;
                self.plan_part(start, end, columns.lend());
            }
            planned += end - start;
        }
        self.ranker.rank_path(&self.schedule.layout, lone_vertices);
        // A sparse sort ends with the last vertex off the path.
        if !self.schedule.sparse {
            self.schedule.add_lone_vertices(lone_vertices as u32);
        }
        self.schedule.program.finish();
    }

    /// The stretch of the path that lies in the next part, which is at these places.
    const fn stretch_between(&self, start: usize, end: usize) -> Stretch {
        let mut stretch = Stretch {
            start: self.ranker.on_path,
            len: 0,
        };
        if stretch.start < self.path_len {
            let place =
                self.lineup.position[self.schedule.layout.get(stretch.start) as usize] as usize;
            if start <= place && place < end {
                stretch.len = self.lineup.depths_between(start, end);
            }
        }
        stretch
    }

    const fn plan_part(&mut self, mut start: usize, end: usize, columns: Columns<'_>) {
        let (stretch, direction) = (self.stretch_between(start, end), self.schedule.direction);
        let mut method = Method {
            stretch_len: stretch.len as u32,
            tied: stretch.len > 0 && !self.split_off_stretch(start, end, stretch),
            hinted_up_to: 0,
        };
        if !method.tied {
            self.ranker.rank_path(&self.schedule.layout, stretch.len);
            start += stretch.len;
        }
        let mut columns = columns.shorter(end - start);
        let depths = self.lineup.depths_between(start, end);
        if depths == 1 || depths == end - start {
            // No two of the vertices are in order, or all are. Either way there is nothing more to find.
            let vertices = self.lineup.order.split_at(end).0.split_at(start).1;
            self.ranker.rank_others(vertices, direction);
            return self
                .schedule
                .add_plain_part(vertices, depths == 1, method, columns);
        }
        if method.tied {
            self.order_tied_part(start, end, stretch, columns.lend());
        } else {
            self.order_free_part(start, end, columns.lend());
        }

        let (part, spare, component_len) = self.lineup.part(start, end);
        let cover = Cover::new(&part, self.words, spare, &mut columns);
        reach::set(part.vertices, self.words, 0);
        if method.tied {
            method.hinted_up_to = u32::MAX;
        } else {
            let records = &mut self.ranker.records;
            method.hinted_up_to =
                choose_masks(&part, cover.next, direction, records, spare, columns.lend());
            // Masks count in the expected order. Without hints any topological order will do.
            let by_rank = if method.hinted_up_to == 0 && part.len() >= MIN_DEPTH_FIRST {
                part.depth_first(cover.next, spare, columns.lend());
                &*spare
            } else {
                part.vertices
            };
            self.ranker.rank_others(by_rank, direction);
        }
        let has_components = !method.tied && (component_len[0] as usize) < part.len();
        let apart = if has_components && method.hinted_up_to > 0 {
            Some(&*component_len)
        } else {
            None
        };
        self.schedule
            .add_part(&part, cover, method, apart, spare, columns);
    }

    /// If no edge ties the stretch to the part's other vertices, moves those to the end of the part and returns `true`.
    /// Otherwise it leaves their roles in `words`.
    const fn split_off_stretch(&mut self, start: usize, end: usize, stretch: Stretch) -> bool {
        let (part, role) = (self.lineup.part(start, end).0, &mut *self.words);
        stretch.mark_roles(&part, &self.schedule.layout, role);
        if reduction::is_tied(&part, role) {
            return false;
        }
        let Lineup {
            order,
            position,
            depth,
            ..
        } = &mut self.lineup;
        let (mut from, mut to) = (end, end);
        while from > start {
            from -= 1;
            let vertex = order[from];
            if role[vertex as usize] == OTHER {
                to -= 1;
                (order[to], depth[to], position[vertex as usize]) =
                    (vertex, depth[from], to as u32);
            }
            role[vertex as usize] = 0;
        }
        true
    }

    /// Puts vertices that are all off the path in the expected order, one component after another, and measures their reach.
    const fn order_free_part(&mut self, start: usize, end: usize, mut columns: Columns<'_>) {
        let (part, depth, component_len) = self.lineup.part(start, end);
        reach::set(part.vertices, self.words, OTHER);
        reach::measure(&part, self.words);
        let (bucket, direction) = (columns.take(), self.schedule.direction);
        expected::choose_buckets(
            &part,
            depth,
            self.words,
            direction,
            bucket,
            component_len,
            columns.lend(),
        );
        expected::sort_by_bucket(&mut self.lineup, start, bucket, columns);
    }

    /// The same for a part that is tied to its stretch, which also gets its windows and ranks.
    const fn order_tied_part(
        &mut self,
        start: usize,
        end: usize,
        stretch: Stretch,
        mut columns: Columns<'_>,
    ) {
        let (layout, direction) = (&self.schedule.layout, self.schedule.direction);
        let (role, records, bucket) = (&mut *self.words, &mut self.ranker.records, columns.take());
        let (part, count, _) = self.lineup.part(start, end);
        reduction::write_windows(&part, stretch, direction, role, records, bucket, count);
        expected::sort_by_bucket(&mut self.lineup, start, bucket, columns);

        let part = self.lineup.part(start, end).0;
        let (mut step, mut passed, len) = (0, 0, part.len());
        while step < len {
            let vertex = part.vertices[direction.nth(step, len)];
            if role[vertex as usize] == OTHER {
                self.ranker.rank_path(layout, passed);
                self.ranker.rank_others(&[vertex], direction);
                passed = 0;
            } else {
                passed += 1;
            }
            step += 1;
        }
        self.ranker.rank_path(layout, passed);
        reach::measure(&part, role);
    }
}
