//! The phases of planning, in order.

use super::analyse::Lineup;
use super::analyse::reduction::lay_path;
use super::columns::Columns;
use super::direction::Direction;
use super::format::{Header, ProgramWriter, TablesMut, Ties, is_sparse};
use super::schedule::{Parts, Ranker, Schedule};
use crate::Error;
use crate::error::const_try;
use crate::graph::Graph;

/// How many words the sorters need for a plan, so that the growable ones can stay as small as the work.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) struct Needs {
    /// In each buffer of a merge sort.
    pub(crate) merge: usize,
    /// In the heap and each buffer of a heap sort: the highest rank, which is at most the size of the reduction.
    pub(crate) heap: usize,
}

/// Plans `graph` into `tables`, which are untouched if it has a cycle.
pub(super) const fn build(
    graph: &Graph<'_>,
    block: &mut [u32],
    cycle_len: &mut usize,
    tables: TablesMut<'_>,
) -> Result<Needs, Error> {
    let direction = Direction {
        mirrored: graph.is_reversed(),
    };
    let ties = if graph.leads_upwards() {
        Ties::ByNumber
    } else {
        Ties::ByRank
    };
    let vertices = graph.vertex_count();
    let mut columns = Columns::new(block, vertices);
    let mut lineup = const_try!(Lineup::new(graph, &mut columns, cycle_len));
    let TablesMut {
        mut layout,
        records,
        program,
    } = tables;
    let longest_path_len = if vertices == 0 {
        0
    } else {
        lineup.depths_between(0, vertices)
    };
    let path_len = lay_path(&mut lineup, direction, &mut layout, columns.lend());
    let sparse = is_sparse(vertices, path_len);
    let mut parts = Parts {
        lineup,
        path_len,
        words: columns.take_filled(0),
        schedule: Schedule {
            layout,
            laid: path_len,
            program: ProgramWriter::new(
                program,
                Header {
                    vertices,
                    path_len,
                    longest_path_len,
                    ties,
                },
            ),
            sparse,
            direction,
        },
        ranker: Ranker::new(records),
    };
    parts.plan_all(columns);
    Ok(Needs {
        merge: vertices - if sparse { path_len } else { 0 },
        heap: parts.ranker.last as usize,
    })
}
