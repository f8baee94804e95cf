//! The steps of planning, in order.

use super::columns::Columns;
use super::tables::{Sizes, TablesMut};
use super::{cuts, topology};
use crate::Error;
use crate::error::const_try;
use crate::graph::{Adjacency, Graph};

/// An acyclic graph in topological order, with the scratch columns that remain.
pub(super) struct Sorted<'a> {
    pub(super) graph: Adjacency<'a>,
    /// The vertices by rising level.
    pub(super) order: &'a mut [u32],
    /// Each vertex's level: the number of edges on the longest path that ends in it.
    pub(super) depth: &'a mut [u32],
    pub(super) columns: Columns<'a>,
}

impl<'a> Sorted<'a> {
    /// `block` holds `COLUMNS` words a vertex. A cycle is left at its front, with its length in `cycle_len`.
    pub(super) const fn new(
        graph: &Graph<'a>,
        block: &'a mut [u32],
        cycle_len: &mut usize,
    ) -> Result<Self, Error> {
        let mut columns = Columns::new(block, graph.vertex_count());
        let (order, depth) = (columns.take(), columns.take());
        let graph = Adjacency::new(graph, columns.take());
        if let Err(len) = topology::sort_by_level(&graph, order, depth, columns.lend()) {
            *cycle_len = len;
            return Err(Error::Cycle {
                vertex: order[0] as usize,
            });
        }
        Ok(Self {
            graph,
            order,
            depth,
            columns,
        })
    }
}

/// Plans `graph` into `tables`, which are untouched if it has a cycle.
pub(super) const fn build(
    graph: &Graph<'_>,
    block: &mut [u32],
    cycle_len: &mut usize,
    mut tables: TablesMut<'_>,
) -> Result<(), Error> {
    let Sorted {
        graph,
        order,
        depth,
        mut columns,
    } = const_try!(Sorted::new(graph, block, cycle_len));
    let n = order.len();
    let (height, cut_after) = (columns.take(), columns.take());
    topology::measure_heights(&graph, order, height);
    cuts::mark_cuts(&graph, order, depth, cut_after, columns.lend());
    let on_path = columns.take();
    let (mut place, mut path, mut vertex) = (0, 0, 0);
    while place < n {
        if height[place] > height[vertex] {
            vertex = place;
        }
        place += 1;
    }
    while vertex < n {
        on_path[vertex] = 1;
        tables.layout.set(path, vertex as u32);
        path += 1;
        let (mut successors, tall) = (graph.successors(vertex), height[vertex]);
        vertex = n;
        while let Some(next) = successors.next() {
            if height[next] + 1 == tall {
                vertex = next;
            }
        }
    }
    let mut laid = path;
    place = 0;
    while place < n {
        vertex = order[place] as usize;
        tables.records.set(3 * vertex, place as u32);
        if on_path[vertex] == 0 {
            tables.layout.set(laid, vertex as u32);
            laid += 1;
        }
        place += 1;
    }
    let _ = tables.program;
    *tables.sizes = Sizes {
        vertices: n as u32,
        path: path as u32,
        reduced: (n - path) as u32,
        merge_words: (n - path) as u32,
    };
    Ok(())
}
