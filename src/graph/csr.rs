//! Graphs that are given as a list of edges.

use super::{Graph, Shape};
use crate::Error;
use crate::error::const_try;
use crate::hint::keep_loop_short;
use crate::storage::{fill, prefix_sums};

/// The largest number of vertices in any graph. The sum of two counts of vertices then fits in 32 bits.
pub(crate) const MAX_VERTICES: usize = i32::MAX as usize;

/// A list of edges in compressed sparse row (CSR) form. Convert it to a [`Graph`] with [`Graph::from_csr`] or `into`.
///
/// It borrows two arrays. The edges from vertex `v` lead to `targets[offsets[v]..offsets[v + 1]]`, which is the *row*
/// of `v`. An edge says that the item at its first vertex is no greater than the item at its second. An edge may be
/// repeated, and may follow from other edges.
///
/// The constructors check the arrays, but do not look for a cycle. A planner or an inquiry reports one.
///
/// ```
/// use unitopsort::{Csr, Graph, Plan};
///
/// // 0 before 1 and 2; 1 before 2.
/// let csr = Csr::new(&[0, 2, 3, 3], &[1, 2, 2])?;
/// let plan = Plan::<3>::from_graph(&Graph::from_csr(csr))?;
/// assert_eq!(plan.longest_path_len(), 3);
/// # Ok::<(), unitopsort::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Csr<'a> {
    // The unsafe code in `topology` relies on this invariant, which every constructor ensures: there is at least one
    // offset; the offsets start at 0, never decrease, and end at `targets.len()`; and each target is less than the
    // number of vertices.
    offsets: &'a [u32],
    targets: &'a [u32],
}

impl<'a> Csr<'a> {
    /// The graph with no vertices.
    pub(crate) const EMPTY: Self = Self {
        offsets: &[0],
        targets: &[],
    };

    /// Checks and borrows the two arrays of a graph of `offsets.len() - 1` vertices. O(n + m).
    ///
    /// # Errors
    ///
    /// [`Error::MalformedOffsets`], [`Error::EndpointOutOfRange`], or [`Error::TooManyVertices`] if there are more than
    /// 2³¹ − 1.
    pub const fn new(offsets: &'a [u32], targets: &'a [u32]) -> Result<Self, Error> {
        let [0, ends @ ..] = offsets else {
            return Err(Error::MalformedOffsets { index: 0 });
        };
        let vertices = ends.len();
        const_try!(Error::check_vertices(vertices, MAX_VERTICES));
        // A loop with a single exit runs faster, so each scan only records whether it saw an error. A second scan then
        // finds where the error is.
        let (mut last, mut decreases, mut rest) = (0, false, ends);
        while let [end, later @ ..] = rest {
            decreases |= *end < last;
            (last, rest) = (*end, later);
        }
        if decreases || last as usize != targets.len() {
            return Err(find_malformed(ends, targets.len()));
        }
        let mut largest = 0;
        rest = targets;
        while let [target, later @ ..] = rest {
            if *target > largest {
                largest = *target;
            }
            rest = later;
        }
        let mut edge = 0;
        while largest as usize >= vertices && edge < targets.len() {
            const_try!(check_endpoint(edge, targets[edge], vertices));
            edge += 1;
        }
        Ok(Self { offsets, targets })
    }

    /// Builds a graph of `vertices` vertices from `(before, after)` pairs, in the caller's buffers. O(n + m).
    ///
    /// `offsets` needs at least `vertices + 1` entries, and `targets` needs at least one entry for each edge.
    ///
    /// ```
    /// use unitopsort::Csr;
    ///
    /// let (mut offsets, mut targets) = ([0; 9], [0; 16]);
    /// let csr = Csr::from_edges(4, &[(2, 0), (2, 1)], &mut offsets, &mut targets)?;
    /// assert_eq!((csr.vertex_count(), csr.edge_count()), (4, 2));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`], [`Error::TooManyEdges`], [`Error::EndpointOutOfRange`], or
    /// [`Error::MalformedOffsets`] if `offsets` is empty. The buffers are then untouched.
    pub const fn from_edges(
        vertices: usize,
        edges: &[(u32, u32)],
        offsets: &'a mut [u32],
        targets: &'a mut [u32],
    ) -> Result<Self, Error> {
        const_try!(Error::check_vertices(
            vertices,
            offsets.len().saturating_sub(1)
        ));
        let Some((offsets, _)) = offsets.split_at_mut_checked(vertices + 1) else {
            return Err(Error::MalformedOffsets { index: 0 });
        };
        let capacity = targets.len();
        let Some((targets, _)) = targets.split_at_mut_checked(edges.len()) else {
            return Err(Error::TooManyEdges {
                edges: edges.len(),
                capacity,
            });
        };
        const_try!(check_edges(vertices, edges));
        Self::fill_rows(edges, offsets, targets)
    }

    /// The words of the offsets and the targets together.
    pub(crate) const fn words_for(vertices: usize, edges: usize) -> usize {
        vertices.saturating_add(edges).saturating_add(1)
    }

    /// Like [`from_edges`](Self::from_edges), with one buffer for both arrays, which an error may leave changed.
    pub(crate) const fn in_workspace(
        vertices: usize,
        edges: &[(u32, u32)],
        workspace: &'a mut [u32],
    ) -> Result<Self, Error> {
        const_try!(check_sizes(vertices, edges.len()));
        let (needed, actual) = (Self::words_for(vertices, edges.len()), workspace.len());
        if let Some((offsets, rest)) = workspace.split_at_mut_checked(vertices + 1)
            && let Some((targets, _)) = rest.split_at_mut_checked(edges.len())
        {
            Self::fill_rows(edges, offsets, targets)
        } else {
            Err(Error::WorkspaceTooShort { needed, actual })
        }
    }

    /// Checks the endpoints, and builds the rows with a counting sort. The graph must have passed [`check_sizes`].
    /// `offsets` must have exactly one entry per vertex and one more, and `targets` exactly one per edge. The invariant
    /// of `Csr`, and so the soundness of `topology`, depends on that.
    const fn fill_rows(
        edges: &[(u32, u32)],
        offsets: &'a mut [u32],
        targets: &'a mut [u32],
    ) -> Result<Self, Error> {
        fill(offsets, 0);
        let (rows, mut rest) = (offsets.len(), edges);
        let (vertices, mut edge) = (rows.saturating_sub(1), 0);
        while let [(from, to), later @ ..] = rest {
            const_try!(check_endpoint(edge, *from, vertices));
            const_try!(check_endpoint(edge, *to, vertices));
            offsets[*from as usize] += 1;
            (rest, edge) = (later, edge + 1);
        }
        prefix_sums(offsets);
        // Each offset now marks the end of its row. It moves down to the start of the row as the row is filled.
        // The tests of the indices always pass. They are there so that this function links no panic.
        let places = targets.len();
        rest = edges;
        while let [earlier @ .., (from, to)] = rest {
            if (*from as usize) < rows {
                let place = offsets[*from as usize] - 1;
                offsets[*from as usize] = place;
                if (place as usize) < places {
                    targets[place as usize] = *to;
                }
            }
            rest = earlier;
        }
        Ok(Self { offsets, targets })
    }

    /// How many words the edges of a shape take: for [`of_graph`](Self::of_graph), or for the planner's own form of a
    /// jitter shape. A graph that is already a `Csr` needs none.
    pub(crate) const fn words_for_shape(graph: &Graph<'_>) -> usize {
        match graph.shape() {
            Shape::Csr(_) => 0,
            Shape::Grid { .. } => 3 * graph.vertex_count(),
            _ => 2 * graph.vertex_count(),
        }
    }

    /// The edges of `graph` before any reversal. Those of a shape are written to `words`. O(n).
    ///
    /// The graph has at most [`MAX_VERTICES`]. It is not a jitter shape, whose edges would not fit in O(n) words.
    pub(crate) const fn of_graph(graph: &Graph<'a>, words: &'a mut [u32]) -> Self {
        // Each vertex has an edge to the next vertex of its run, and to the vertex `width` further on. The rows of a
        // grid are its runs, and each new item behind a sorted list is a run of its own.
        let (n, shape) = (graph.vertex_count(), graph.shape());
        let width = match shape {
            Shape::Csr(csr) => return csr,
            _ if n == 0 => return Self::EMPTY,
            Shape::Grid { columns } => columns,
            _ => n,
        };
        let (offsets, targets) = words.split_at_mut(n + 1);
        let (mut vertex, mut edges, mut run, mut run_end) = (0, 0, 0, 0);
        offsets[0] = 0;
        while vertex < n {
            // The runs of a shape add up to `n`, so `run_end` never exceeds it, and every target is a vertex.
            while run_end <= vertex {
                run_end += match shape {
                    Shape::Runs { lengths } => lengths[run],
                    Shape::SortedPlus { sorted } if run == 0 => sorted,
                    Shape::SortedPlus { .. } => 1,
                    _ => width,
                };
                run += 1;
            }
            if vertex + 1 < run_end {
                targets[edges] = vertex as u32 + 1;
                edges += 1;
            }
            if vertex + width < n {
                targets[edges] = (vertex + width) as u32;
                edges += 1;
            }
            vertex += 1;
            offsets[vertex] = edges as u32;
        }
        Self {
            offsets,
            targets: targets.split_at(edges).0,
        }
    }

    /// The number of vertices. O(1).
    #[must_use]
    pub const fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of edges. A repeated edge counts each time. O(1).
    #[must_use]
    pub const fn edge_count(&self) -> usize {
        self.targets.len()
    }

    /// Where each row starts among the [`targets`](Self::targets), and then where the last row ends.
    pub(crate) const fn offsets(&self) -> &'a [u32] {
        self.offsets
    }

    /// The targets of all the edges.
    pub(crate) const fn targets(&self) -> &'a [u32] {
        self.targets
    }

    /// Whether every edge goes to a larger vertex number, once the edges are reversed if `reversed` is set. O(n + m).
    ///
    /// It starts at the last vertex. Unless `reversed` is set, any edge from there goes backwards, and ends the search.
    #[inline(always)]
    pub(crate) const fn has_only_forward_edges(&self, reversed: bool) -> bool {
        let (mut offsets, mut targets) = (self.offsets, self.targets);
        while let [earlier @ .., start] = offsets {
            offsets = earlier;
            let from = offsets.len();
            while targets.len() > *start as usize
                && let [rest @ .., to] = targets
            {
                if (*to as usize > from) == reversed {
                    return false;
                }
                targets = rest;
                keep_loop_short();
            }
        }
        true
    }

    /// The targets of one vertex's edges. It avoids indexing, so that reading a graph links no panic.
    #[inline]
    pub(crate) const fn row(&self, vertex: usize) -> &'a [u32] {
        if let Some((_, &[start, end, ..])) = self.offsets.split_at_checked(vertex)
            && let Some((through_row, _)) = self.targets.split_at_checked(end as usize)
            && let Some((_, row)) = through_row.split_at_checked(start as usize)
        {
            row
        } else {
            &[]
        }
    }
}

/// The error for the first of the rows' `ends` that decreases or exceeds `edges`. If none does, the last one is too
/// small.
#[cold]
const fn find_malformed(mut ends: &[u32], edges: usize) -> Error {
    let (mut index, mut last) = (0, 0);
    while let [end, later @ ..] = ends {
        index += 1;
        if *end < last || *end as usize > edges {
            break;
        }
        (last, ends) = (*end, later);
    }
    Error::MalformedOffsets { index }
}

/// Checks that the vertices and edges are not too many for any [`Csr`].
pub(crate) const fn check_sizes(vertices: usize, edges: usize) -> Result<(), Error> {
    const_try!(Error::check_vertices(vertices, MAX_VERTICES));
    Error::check_edge_count(edges, u32::MAX as usize)
}

/// Checks the sizes, and that every endpoint is a vertex.
pub(crate) const fn check_edges(vertices: usize, edges: &[(u32, u32)]) -> Result<(), Error> {
    const_try!(check_sizes(vertices, edges.len()));
    let mut edge = 0;
    while edge < edges.len() {
        let (from, to) = edges[edge];
        let endpoint = if (from as usize) < vertices { to } else { from };
        const_try!(check_endpoint(edge, endpoint, vertices));
        edge += 1;
    }
    Ok(())
}

const fn check_endpoint(edge: usize, vertex: u32, vertices: usize) -> Result<(), Error> {
    if (vertex as usize) < vertices {
        return Ok(());
    }
    Err(Error::EndpointOutOfRange {
        edge,
        vertex: vertex as usize,
        vertices,
    })
}
