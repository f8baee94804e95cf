//! A topological order of a shape, and each vertex's parent. Both follow from the vertex numbers, so no edge is read.

use crate::graph::Shape;
use crate::graph::topology::NO_PARENT;
use crate::storage::set;

/// Fills `order` and `parents`, and returns a vertex of the largest depth. Any parent that is out of range means "no
/// parent".
#[inline(never)]
pub(super) fn sort(shape: &Shape<'_>, order: &mut [u32], parents: &mut [u32]) -> u32 {
    let vertices = order.len();
    // The parent of a vertex is the vertex `distance` before it, with three exceptions. The first vertex of a grid's
    // row has the one above it as its parent. The first vertex of a run has no parent, and neither do the vertices from
    // `linked` on.
    let (mut distance, mut columns, mut linked, mut lengths) = (1, usize::MAX, vertices, &[][..]);
    match *shape {
        Shape::Jitter { distance: given } => distance = given.min(vertices),
        Shape::Grid { columns: given } => columns = given,
        Shape::SortedPlus { sorted } => linked = sorted.max(1),
        Shape::Runs { lengths: given } => lengths = given,
        Shape::Csr(_) => {}
    }
    let mut next_row = columns;
    for (vertex, (entry, parent)) in order.iter_mut().zip(&mut *parents).enumerate() {
        *entry = vertex as u32;
        *parent = if vertex == next_row {
            next_row += columns;
            (vertex - columns) as u32
        } else if vertex < linked {
            (vertex as u32).wrapping_sub(distance as u32)
        } else {
            NO_PARENT
        };
    }
    let (mut end, mut longest, mut longest_end) = (0, 0, linked);
    for &len in lengths {
        set(parents, end, NO_PARENT);
        end += len;
        if len > longest {
            (longest, longest_end) = (len, end);
        }
    }
    longest_end.wrapping_sub(1) as u32
}
