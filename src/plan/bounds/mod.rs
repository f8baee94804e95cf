//! Bounds on `log2 e(G)`, the number of comparisons that a graph leaves to be made.
//!
//! Counting the orders is #P-complete. But the count is a product over the graph's parts in series,
//! and over the connected pieces of each part, so only those pieces need estimating.

mod depths;
mod flow;
mod forest;
mod piece;
mod split;

use core::f64::consts::LN_2;

use super::analyse::Lineup;
use super::columns::Columns;
use crate::{Error, Graph};
use flow::Flow;
use forest::Forest;
use piece::Piece;

/// A lower and an upper bound on `log2 e(G)`, where `e(G)` counts the orders that a graph allows.
///
/// No sort can average fewer than `log2 e(G)` comparisons over those orders. To see whether a graph
/// is worth planning, compare that with the `n log2 n` or so of a sort that ignores it.
///
/// The bounds are equal for chains, for forests whose trees each point all towards or all away from
/// their root, for fully joined layers, and for [`Graph::grid`]. Repeated and transitive edges do
/// not spoil that. They hold up to the rounding of `f64`.
///
/// ```
/// use unitopsort::{Graph, Planner};
///
/// // One new item can go into a sorted list of 15 in 2⁴ ways.
/// let bounds = Planner::<16>::new().bounds(&Graph::sorted_plus(15, 1))?;
/// assert!(bounds.is_exact());
/// assert_eq!(bounds.upper().round(), 4.0);
/// # Ok::<(), unitopsort::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Bounds {
    lower: f64,
    upper: f64,
}

impl Bounds {
    /// At most `log2 e(G)`, and never negative. O(1).
    #[must_use]
    pub const fn lower(&self) -> f64 {
        self.lower
    }

    /// At least `log2 e(G)`. O(1).
    #[must_use]
    pub const fn upper(&self) -> f64 {
        self.upper
    }

    /// Whether the two bounds are equal, and so are `log2 e(G)` itself. O(1).
    #[must_use]
    pub const fn is_exact(&self) -> bool {
        self.lower == self.upper
    }

    const fn exactly(bits: f64) -> Self {
        Self {
            lower: bits,
            upper: bits,
        }
    }
}

impl<const N: usize> super::Planner<N> {
    /// Bounds the comparisons that sorting under `graph` needs.
    ///
    /// O((n + m) α(n)), where the inverse Ackermann function α is under 5: about 80 passes over the
    /// edges, or 10 if the result is exact. Unlike planning and sorting, this uses floating point.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`] or [`Error::Cycle`].
    pub fn bounds(&mut self, graph: &Graph<'_>) -> Result<Bounds, Error> {
        let (block, cycle_len) = self.prepare(graph, N)?;
        of_graph(graph, block, cycle_len)
    }
}

#[cfg(feature = "alloc")]
impl super::growable::Planner {
    /// As the fixed planner's [`bounds`](crate::Planner::bounds), and at the same cost.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`], [`Error::Cycle`] or [`Error::OutOfMemory`].
    pub fn bounds(&mut self, graph: &Graph<'_>) -> Result<Bounds, Error> {
        let (block, cycle_len) = self.prepare(graph.vertex_count())?;
        of_graph(graph, block, cycle_len)
    }
}

fn of_graph(graph: &Graph<'_>, block: &mut [u32], cycle_len: &mut usize) -> Result<Bounds, Error> {
    if let Some(columns) = graph.grid_columns() {
        return Ok(of_grid(graph.vertex_count(), columns));
    }
    let mut columns = Columns::new(block, graph.vertex_count());
    let Lineup {
        edges,
        order,
        position: part,
        depth: label,
        part_end,
    } = Lineup::new(graph, &mut columns, cycle_len)?;
    let by_piece = columns.take();
    split::number_parts(order, part_end, part);
    split::group_pieces(&edges, order, part, label, by_piece, columns.lend());
    let in_one_piece = |&a: &u32, &b: &u32| label[a as usize] == label[b as usize];

    let mut total = Bounds::exactly(0.0);
    for part in by_piece.chunk_by(|&a, &b| part[a as usize] == part[b as usize]) {
        // The pieces of a part interleave freely, in a multinomial number of ways.
        let within_pieces = part
            .chunk_by(in_one_piece)
            .map(|piece| log2_factorial(piece.len()));
        total.lower += log2_factorial(part.len()) - within_pieces.sum::<f64>();
    }
    total.upper = total.lower;

    let mut scratch = Scratch {
        forest: Forest {
            parent: columns.take(),
            start: columns.take(),
            size: columns.take(),
        },
        load: columns.take(),
        total_size: part,
        spare: [order, part_end],
    };
    for piece in by_piece.chunk_by(in_one_piece) {
        let bounds = scratch.of_piece(Piece::new(&edges, piece, label));
        total.lower += bounds.lower;
        total.upper += bounds.upper;
    }
    Ok(total)
}

/// The hook length formula for a rectangle.
fn of_grid(vertices: usize, columns: usize) -> Bounds {
    // With one row or column, each hook cancels its own factor exactly.
    let factor =
        |cell: usize| log2(cell as u32 + 1) - log2((cell / columns + cell % columns + 1) as u32);
    Bounds::exactly((0..vertices).map(factor).fold(0.0, |sum, bits| sum + bits))
}

/// The columns that each piece uses in turn.
struct Scratch<'a> {
    forest: Forest<'a>,
    load: &'a mut [u32],
    total_size: &'a mut [u32],
    spare: [&'a mut [u32]; 2],
}

impl Scratch<'_> {
    fn of_piece(&mut self, piece: Piece<'_>) -> Bounds {
        // A connected piece of one or two vertices is a chain.
        if piece.len() <= 2 {
            return Bounds::exactly(0.0);
        }
        let readings = [piece, piece.flipped()];
        for piece in readings {
            if !self.find_knot(piece) {
                let flow = Flow::new(piece, &self.forest, self.total_size);
                return Bounds::exactly(flow.upper_bound(piece));
            }
        }
        let [forwards, backwards] = readings.map(|piece| self.estimate(piece));
        let upper = forwards.upper.min(backwards.upper);
        // Where both bounds are tight, rounding could cross them.
        Bounds {
            lower: forwards.lower.max(backwards.lower).min(upper),
            upper,
        }
    }

    /// Spans the piece by depths, and returns whether it is more than that forest.
    fn find_knot(&mut self, piece: Piece<'_>) -> bool {
        self.forest.span(piece, |_, depth| depth + 1);
        self.forest.find_knot(piece, self.load, self.spare[0])
    }

    fn estimate(&mut self, piece: Piece<'_>) -> Bounds {
        self.find_knot(piece);
        let Self {
            forest,
            load,
            total_size,
            spare: [first, second],
        } = self;
        let mut flow = Flow::new(piece, forest, total_size);
        let first_upper = flow.upper_bound(piece);
        let by_depths = depths::lower_bound(piece, forest, first, second);
        flow.spread(piece, forest);
        Bounds {
            lower: by_depths.max(flow::lower_bound(piece, forest, load, first)),
            upper: first_upper.min(flow.upper_bound(piece)),
        }
    }
}

fn log2(count: u32) -> f64 {
    libm::log2(count.into())
}

fn log2_factorial(count: usize) -> f64 {
    libm::lgamma(count as f64 + 1.0) / LN_2
}
