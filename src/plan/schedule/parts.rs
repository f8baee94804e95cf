//! Plans the series parts one by one: chooses each part's hints, ranks its vertices, and schedules its merges.

use super::cover::Cover;
use super::masks::{choose_masks, mark_groups};
use super::merges::{MergeSettings, Schedule};
use super::ranks::Ranker;
use crate::plan::analyse::reduction::{self, OFF_PATH, Segment};
use crate::plan::analyse::{OrderedGraph, expected, reach};
use crate::plan::scratch::Scratch;

/// A part without hints is ranked in depth-first order if it has at least this many vertices. That keeps together the
/// chains that are too short for `HeapSorter` to push whole, but takes two more passes over the edges. In a smaller
/// part it saves that sorter too few comparisons.
const MIN_DEPTH_FIRST: usize = 2048;

/// The state that is kept from one part to the next.
pub(in crate::plan) struct PartPlanner<'a> {
    pub(in crate::plan) ordered: OrderedGraph<'a>,
    /// How many vertices at the front of the layout are the path.
    pub(in crate::plan) path_len: usize,
    /// The words of [`reach`], indexed by vertex number. Those outside the current part are zero.
    pub(in crate::plan) words: &'a mut [u32],
    pub(in crate::plan) schedule: Schedule<'a>,
    pub(in crate::plan) ranker: Ranker<'a>,
}

impl PartPlanner<'_> {
    pub(in crate::plan) const fn plan_all(&mut self, mut scratch: Scratch<'_>) {
        let (mut planned, mut single_vertices) = (0, 0);
        let vertices = self.ordered.order.len();
        while planned < vertices {
            // The next part in the plan's direction.
            let mut start = self.schedule.direction.nth(planned, vertices);
            while self.ordered.part_end[start] == 0 {
                start -= 1;
            }
            let end = self.ordered.part_end[start] as usize;
            if end - start == 1 {
                single_vertices += 1;
            } else {
                self.ranker
                    .rank_path(&self.schedule.layout, single_vertices);
                self.schedule.add_single_vertices(single_vertices as u32);
                single_vertices = 0;
                self.plan_part(start, end, scratch.reborrow());
            }
            planned += end - start;
        }
        self.ranker
            .rank_path(&self.schedule.layout, single_vertices);
        // A sparse sort ends with the last vertex off the path.
        if !self.schedule.sparse {
            self.schedule.add_single_vertices(single_vertices as u32);
        }
        self.schedule.program.finish();
    }

    /// The segment of the path that lies in the next part, which is at these places.
    const fn segment_between(&self, start: usize, end: usize) -> Segment {
        let mut segment = Segment {
            start: self.ranker.on_path,
            len: 0,
        };
        if segment.start < self.path_len {
            let place =
                self.ordered.position[self.schedule.layout.get(segment.start) as usize] as usize;
            if start <= place && place < end {
                segment.len = self.ordered.longest_path_between(start, end);
            }
        }
        segment
    }

    const fn plan_part(&mut self, mut start: usize, end: usize, scratch: Scratch<'_>) {
        let (segment, direction) = (self.segment_between(start, end), self.schedule.direction);
        let mut settings = MergeSettings {
            segment_len: segment.len as u32,
            attached: segment.len > 0 && !self.split_off_segment(start, end, segment),
            max_hinted_len: 0,
        };
        if !settings.attached {
            self.ranker.rank_path(&self.schedule.layout, segment.len);
            start += segment.len;
        }
        let mut scratch = scratch.with_array_len(end - start);
        let longest = self.ordered.longest_path_between(start, end);
        if longest == 1 || longest == end - start {
            // The vertices have no edges among them, or are a single chain. In both cases there is nothing more to
            // analyse.
            let vertices = self.ordered.order.split_at(end).0.split_at(start).1;
            self.ranker.rank_others(vertices, direction);
            return self
                .schedule
                .add_simple_part(vertices, longest == 1, settings, scratch);
        }
        if settings.attached {
            self.order_attached_part(start, end, segment, scratch.reborrow());
        } else {
            self.order_part_off_path(start, end, scratch.reborrow());
        }

        let (part, spare, component_len) = self.ordered.part(start, end);
        let cover = Cover::new(&part, self.words, spare, &mut scratch);
        reach::set(part.vertices, self.words, 0);
        if settings.attached {
            settings.max_hinted_len = u32::MAX;
        } else {
            let records = &mut self.ranker.records;
            settings.max_hinted_len = choose_masks(
                &part,
                cover.next,
                direction,
                records,
                spare,
                scratch.reborrow(),
            );
            // The distances in masks are those of the expected order, so the ranks must follow it. Without hints, any
            // topological order is correct.
            let by_rank = if settings.max_hinted_len == 0 && part.len() >= MIN_DEPTH_FIRST {
                part.depth_first(cover.next, spare, scratch.reborrow());
                &*spare
            } else {
                part.vertices
            };
            self.ranker.rank_others(by_rank, direction);
        }
        let has_components = !settings.attached && (component_len[0] as usize) < part.len();
        let components = if has_components && settings.max_hinted_len > 0 {
            mark_groups(&part, component_len, direction, &mut self.ranker.records);
            Some(&*component_len)
        } else {
            None
        };
        self.schedule
            .add_part(&part, cover, settings, components, spare, scratch);
    }

    /// If the segment is not attached, moves the part's other vertices to the end of the part, and returns `true`.
    /// Otherwise it leaves the vertices' roles in `words`.
    const fn split_off_segment(&mut self, start: usize, end: usize, segment: Segment) -> bool {
        let (part, role) = (self.ordered.part(start, end).0, &mut *self.words);
        segment.mark_roles(&part, &self.schedule.layout, role);
        if reduction::is_attached(&part, role) {
            return false;
        }
        let OrderedGraph {
            order,
            position,
            depth,
            ..
        } = &mut self.ordered;
        let (mut from, mut to) = (end, end);
        while from > start {
            from -= 1;
            let vertex = order[from];
            if role[vertex as usize] == OFF_PATH {
                to -= 1;
                (order[to], depth[to], position[vertex as usize]) =
                    (vertex, depth[from], to as u32);
            }
            role[vertex as usize] = 0;
        }
        true
    }

    /// Puts vertices that are all off the path in the expected order, one component after another, and measures their
    /// reaches.
    const fn order_part_off_path(&mut self, start: usize, end: usize, mut scratch: Scratch<'_>) {
        let (part, depth, component_len) = self.ordered.part(start, end);
        reach::set(part.vertices, self.words, OFF_PATH);
        reach::measure(&part, self.words);
        let (bucket, direction) = (scratch.take(), self.schedule.direction);
        expected::choose_buckets(
            &part,
            depth,
            self.words,
            direction,
            bucket,
            component_len,
            scratch.reborrow(),
        );
        expected::sort_by_bucket(&mut self.ordered, start, bucket, scratch);
    }

    /// Puts a part whose segment is attached in the expected order, writes its windows and ranks, and measures its
    /// reaches.
    const fn order_attached_part(
        &mut self,
        start: usize,
        end: usize,
        segment: Segment,
        mut scratch: Scratch<'_>,
    ) {
        let (layout, direction) = (&self.schedule.layout, self.schedule.direction);
        let (role, records, bucket) = (&mut *self.words, &mut self.ranker.records, scratch.take());
        let (part, count, _) = self.ordered.part(start, end);
        reduction::write_windows(&part, segment, direction, role, records, bucket, count);
        expected::sort_by_bucket(&mut self.ordered, start, bucket, scratch);

        let part = self.ordered.part(start, end).0;
        let (mut step, mut passed, len) = (0, 0, part.len());
        while step < len {
            let vertex = part.vertices[direction.nth(step, len)];
            if role[vertex as usize] == OFF_PATH {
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
