//! A topological order of the whole graph, cut into series parts.

use super::cuts::find_parts;
use super::depths::{number_places, sort_jitter};
use super::edges::Edges;
use super::subgraph::Subgraph;
use crate::Error;
use crate::graph::{Csr, Graph, Shape, list_cycle, topology};
use crate::plan::columns::Columns;

/// An acyclic graph in topological order. A vertex's *place* is its index in that order.
pub(in crate::plan) struct Lineup<'a> {
    pub(in crate::plan) edges: Edges<'a>,
    /// The vertex at each place. They start out by rising depth, and planning a part reorders that part.
    pub(in crate::plan) order: &'a mut [u32],
    /// The place of each vertex.
    pub(in crate::plan) position: &'a mut [u32],
    /// By place, the number of edges on the longest path that ends there. Planning a part overwrites that part's.
    pub(in crate::plan) depth: &'a mut [u32],
    /// At the place where a part starts, the place where it ends. Zero elsewhere.
    pub(in crate::plan) part_end: &'a mut [u32],
}

impl<'a> Lineup<'a> {
    /// Keeps some of `columns`, and leaves in the next one a deepest predecessor of each vertex that has any.
    ///
    /// A cycle is left in the first of `columns`, with its length in `cycle_len`.
    pub(in crate::plan) const fn new(
        graph: &Graph<'a>,
        columns: &mut Columns<'a>,
        cycle_len: &mut usize,
    ) -> Result<Self, Error> {
        let vertices = graph.vertex_count();
        let (order, position, depth) = (columns.take(), columns.take(), columns.take());
        let part_end = columns.take_filled(0);
        let edge_words = columns.take_words(Csr::words_for_shape(graph));
        let mut columns = columns.lend();
        let (parents, depth_end) = (columns.take(), columns.take());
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
        let mut lineup = Self {
            edges,
            order,
            position,
            depth,
            part_end,
        };
        number_places(&mut lineup, parents, depth_end);
        find_parts(&mut lineup, depth_end, columns);
        Ok(lineup)
    }

    /// The vertices at these places, with their stretches of `depth` and of `part_end`. Once a part has been reached it
    /// needs no end, and once it is reordered no depths, so both then serve as scratch space.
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
    pub(in crate::plan) const fn depths_between(&self, start: usize, end: usize) -> usize {
        (self.depth[end - 1] - self.depth[start]) as usize + 1
    }
}
