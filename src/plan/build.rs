//! Runs the phases of `Planner` in order.

use super::analyse::OrderedGraph;
use super::analyse::reduction::write_path;
use super::direction::PlanDirection;
use super::format::{Header, ProgramWriter, TablesMut, Ties, is_sparse};
use super::schedule::{PartPlanner, Ranker, Schedule};
use super::scratch::Scratch;
use crate::Error;
use crate::error::const_try;
use crate::graph::Graph;

/// Plans `graph` into `tables`, with `block` as scratch memory.
///
/// If the graph has a cycle, `tables` are unchanged, and the cycle is in `block[..*cycle_len]`.
pub(super) const fn build(
    graph: &Graph<'_>,
    block: &mut [u32],
    cycle_len: &mut usize,
    tables: TablesMut<'_>,
) -> Result<(), Error> {
    let direction = PlanDirection {
        mirrored: graph.is_reversed(),
    };
    let ties = if graph.has_only_forward_edges() {
        Ties::ByNumber
    } else {
        Ties::ByRank
    };
    let vertices = graph.vertex_count();
    let mut scratch = Scratch::new(block, vertices);
    let mut ordered = const_try!(OrderedGraph::new(graph, &mut scratch, cycle_len));
    let TablesMut {
        mut layout,
        records,
        program,
    } = tables;
    let longest_path_len = if vertices == 0 {
        0
    } else {
        ordered.longest_path_between(0, vertices)
    };
    let path_len = write_path(&mut ordered, direction, &mut layout, scratch.reborrow());
    let sparse = is_sparse(vertices, path_len);
    let mut parts = PartPlanner {
        ordered,
        path_len,
        words: scratch.take_filled(0),
        schedule: Schedule {
            layout,
            layout_len: path_len,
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
    parts.plan_all(scratch);
    Ok(())
}
