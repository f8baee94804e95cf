//! A topological order of the whole graph, cut into series parts.

use super::cuts::find_parts;
use super::depths::{number_places, sort_jitter};
use super::edges::Edges;
use super::subgraph::Subgraph;
use crate::Error;
use crate::graph::{Csr, Graph, Shape, list_cycle, topology};
use crate::plan::scratch::Scratch;

/// An acyclic graph and a topological order of it. A vertex's *place* is its index in that order.
pub(in crate::plan) struct OrderedGraph<'a> {
    pub(in crate::plan) edges: Edges<'a>,
    /// The vertex at each place. At first the vertices are in order of depth. Planning a part reorders that part.
    pub(in crate::plan) order: &'a mut [u32],
    /// The place of each vertex.
    pub(in crate::plan) position: &'a mut [u32],
    /// The depth of the vertex at each place. Planning a part overwrites the depths of that part.
    pub(in crate::plan) depth: &'a mut [u32],
    /// At the place where a series part starts, this holds the place where it ends. The other entries are zero.
    pub(in crate::plan) part_end: &'a mut [u32],
}

impl<'a> OrderedGraph<'a> {
    /// Takes its arrays from `scratch`, and leaves each vertex's parent in the next free array. See [`topology`] for
    /// depths and parents.
    ///
    /// If the graph has a cycle, it leaves the cycle in the first array of `scratch`, and its length in `cycle_len`.
    pub(in crate::plan) const fn new(
        graph: &Graph<'a>,
        scratch: &mut Scratch<'a>,
        cycle_len: &mut usize,
    ) -> Result<Self, Error> {
        let vertices = graph.vertex_count();
        let (order, position, depth) = (scratch.take(), scratch.take(), scratch.take());
        let part_end = scratch.take_filled(0);
        let edge_words = scratch.take_words(Csr::words_for_shape(graph));
        let mut scratch = scratch.reborrow();
        let (parents, depth_end) = (scratch.take(), scratch.take());
        let edges = if let Shape::Jitter { distance } = graph.shape() {
            sort_jitter(distance, order, parents);
            Edges::of_jitter(vertices, distance, edge_words)
        } else {
            let csr = Csr::of_graph(graph, edge_words);
            let sorted = topology::sort(&csr, order, parents);
            if sorted < vertices {
                *cycle_len = list_cycle(&csr, graph.is_reversed(), order, sorted, parents);
                return Err(Error::Cycle {
                    vertex: order[0] as usize,
                });
            }
            Edges::of_csr(&csr)
        };
        let mut ordered = Self {
            edges,
            order,
            position,
            depth,
            part_end,
        };
        number_places(&mut ordered, parents, depth_end);
        find_parts(&mut ordered, depth_end, scratch);
        Ok(ordered)
    }

    /// The subgraph at these places, and the same ranges of `depth` and `part_end`. Both ranges can serve as scratch
    /// memory: the end of a part is not needed once its planning has started, and its depths are not needed once it is
    /// reordered.
    pub(in crate::plan) const fn part(
        &mut self,
        start: usize,
        end: usize,
    ) -> (Subgraph<'_>, &mut [u32], &mut [u32]) {
        let part = Subgraph {
            edges: &self.edges,
            position: self.position,
            start,
            vertices: self.order.split_at(end).0.split_at(start).1,
        };
        (
            part,
            self.depth.split_at_mut(end).0.split_at_mut(start).1,
            self.part_end.split_at_mut(end).0.split_at_mut(start).1,
        )
    }

    /// The number of vertices on a longest path through the part at these places.
    pub(in crate::plan) const fn longest_path_between(&self, start: usize, end: usize) -> usize {
        (self.depth[end - 1] - self.depth[start]) as usize + 1
    }
}
