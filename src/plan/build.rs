//! The steps of planning, in order.

use super::columns::Columns;
use super::parts::Parts;
use super::program::{Header, ProgramWriter};
use super::reduction::Ranker;
use super::schedule::Schedule;
use super::tables::{TablesMut, is_sparse};
use super::{cuts, expected, reduction, topology};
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

/// How many words the sorters need for a plan, so that the growable ones can stay as small as the work.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) struct Needs {
    /// In each buffer of a merge sort.
    pub(crate) merge: usize,
    /// In the heap and each buffer of a heap sort: the size of the reduction.
    pub(crate) heap: usize,
}

/// Plans `graph` into `tables`, which are untouched if it has a cycle.
pub(super) const fn build(
    graph: &Graph<'_>,
    block: &mut [u32],
    cycle_len: &mut usize,
    tables: TablesMut<'_>,
) -> Result<Needs, Error> {
    let Sorted {
        graph,
        order,
        depth,
        mut columns,
    } = const_try!(Sorted::new(graph, block, cycle_len));
    let TablesMut {
        mut layout,
        mut records,
        program,
    } = tables;
    let vertices = order.len();
    let (part_end, position, role) = (columns.take(), columns.take(), columns.take());
    cuts::find_parts(&graph, order, depth, part_end, columns.lend());
    let longest_path_len = {
        let mut columns = columns.lend();
        let height = columns.take();
        topology::measure_heights(&graph, order, height);
        expected::sort_by_expected_place(order, [depth, height, part_end], position, columns);
        reduction::choose_longest_path(&graph, [order, position, height], role)
    };
    let path_len = reduction::lay_path(&graph, [order, position, part_end], role, &mut layout);
    let sparse = is_sparse(vertices, path_len);
    let path = (&layout, path_len);
    reduction::mark_anchors(&graph, order, path, role, &mut records, columns.lend());

    let mut parts = Parts {
        graph: &graph,
        order,
        position,
        role,
        records,
        schedule: Schedule {
            layout,
            laid: path_len,
            program: ProgramWriter::new(
                program,
                Header {
                    vertices,
                    path_len,
                    longest_path_len,
                },
            ),
            sparse,
        },
        ranker: Ranker::new(),
    };
    parts.plan_all(part_end, columns);
    reduction::link_anchors(
        (&parts.schedule.layout, path_len),
        parts.role,
        &mut parts.records,
    );
    Ok(Needs {
        merge: vertices - if sparse { path_len } else { 0 },
        heap: parts.ranker.reduced as usize,
    })
}
