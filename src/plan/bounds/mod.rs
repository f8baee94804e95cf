//! Bounds on `log2 e(G)`, where `e(G)` is the number of orders that a graph allows.
//!
//! Counting the orders exactly is #P-complete. But the count is a product over the graph's series parts, and over the
//! connected components of each part. So only those components need an estimate. `split` finds them. `forest` tests
//! whether one is a tree, for which the count is exact. `hooks` and `depths` estimate the others.

mod component;
mod depths;
mod forest;
mod hooks;
mod split;

use core::f64::consts::LN_2;

use super::analyse::OrderedGraph;
use super::scratch::Scratch;
use crate::{Error, Graph};
use component::Component;
use forest::SpanningForest;
use hooks::SubtreeSizes;

/// A lower and an upper bound on `log2 e(G)`, where `e(G)` counts the orders that a graph allows.
///
/// [`Planner::bounds`](crate::PlannerInner::bounds) computes them. No sort can average fewer than `log2 e(G)` comparisons
/// over those orders. A sort that ignores the graph takes about `n log2 n`, so the difference shows how much the graph
/// can save.
///
/// The two bounds are equal for these graphs: separate chains; forests in which each tree's edges all point towards its
/// root or all point away from it; layers in which every vertex precedes all of the next layer; and [`Graph::grid`].
/// They are still equal if edges are repeated or follow from other edges. The bounds are correct up to the rounding of
/// `f64`.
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
    /// The lower bound. It is at most `log2 e(G)`, and never negative. O(1).
    #[must_use]
    pub const fn lower(&self) -> f64 {
        self.lower
    }

    /// The upper bound. It is at least `log2 e(G)`. O(1).
    #[must_use]
    pub const fn upper(&self) -> f64 {
        self.upper
    }

    /// Whether the two bounds are equal. Both are then exactly `log2 e(G)`. O(1).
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

impl<S: super::Block<Word = u32>> super::PlannerInner<S, false> {
    /// Computes [`Bounds`] on `log2 e(G)`, the smallest average number of comparisons that a sort with `graph` can
    /// take.
    ///
    /// O((n + m) α(n)), where the inverse Ackermann function α is less than 5. It makes about 80 passes over the edges,
    /// or about 10 if the result is exact. Unlike planning and sorting, it uses floating point.
    ///
    /// # Errors
    ///
    /// Those of `plan_into`.
    pub fn bounds(&mut self, graph: &Graph<'_>) -> Result<Bounds, Error> {
        self.with_scratch(graph.vertex_count(), 0, |scratch, _, cycle_len| {
            of_graph(graph, scratch, cycle_len)
        })
    }
}

fn of_graph(graph: &Graph<'_>, block: &mut [u32], cycle_len: &mut usize) -> Result<Bounds, Error> {
    if let Some(columns) = graph.grid_columns() {
        return Ok(of_grid(graph.vertex_count(), columns));
    }
    let mut scratch = Scratch::new(block, graph.vertex_count());
    let OrderedGraph {
        edges,
        order,
        position: part,
        depth: label,
        part_end,
    } = OrderedGraph::new(graph, &mut scratch, cycle_len)?;
    let by_component = scratch.take();
    split::number_parts(order, part_end, part);
    split::group_components(&edges, order, part, label, by_component, scratch.reborrow());
    let in_one_component = |&a: &u32, &b: &u32| label[a as usize] == label[b as usize];

    let mut total = Bounds::exactly(0.0);
    for part in by_component.chunk_by(|&a, &b| part[a as usize] == part[b as usize]) {
        // The components of a part can be interleaved in any way. The number of ways is a multinomial coefficient.
        let within_components = part
            .chunk_by(in_one_component)
            .map(|component| log2_factorial(component.len()));
        total.lower += log2_factorial(part.len()) - within_components.sum::<f64>();
    }
    total.upper = total.lower;

    let mut arrays = ComponentScratch {
        forest: SpanningForest {
            parent: scratch.take(),
            start: scratch.take(),
            size: scratch.take(),
        },
        weight: scratch.take(),
        total_size: part,
        spare: [order, part_end],
    };
    for component in by_component.chunk_by(in_one_component) {
        let bounds = arrays.of_component(Component::new(&edges, component, label));
        total.lower += bounds.lower;
        total.upper += bounds.upper;
    }
    Ok(total)
}

/// The hook length formula for a rectangle.
fn of_grid(vertices: usize, columns: usize) -> Bounds {
    // The terms are paired so that a single row or column gives exactly zero.
    let factor =
        |cell: usize| log2(cell as u32 + 1) - log2((cell / columns + cell % columns + 1) as u32);
    Bounds::exactly((0..vertices).map(factor).fold(0.0, |sum, bits| sum + bits))
}

/// The arrays that each component uses in turn.
struct ComponentScratch<'a> {
    forest: SpanningForest<'a>,
    weight: &'a mut [u32],
    total_size: &'a mut [u32],
    spare: [&'a mut [u32]; 2],
}

impl ComponentScratch<'_> {
    fn of_component(&mut self, component: Component<'_>) -> Bounds {
        // A component of one or two vertices is a chain.
        if component.len() <= 2 {
            return Bounds::exactly(0.0);
        }
        let directions = [component, component.reversed()];
        for component in directions {
            if !self.find_core(component) {
                let sizes = SubtreeSizes::new(component, &self.forest, self.total_size);
                return Bounds::exactly(sizes.upper_bound(component));
            }
        }
        let [forwards, backwards] = directions.map(|component| self.estimate(component));
        let upper = forwards.upper.min(backwards.upper);
        // Where both bounds are tight, rounding could make the lower one exceed the upper one.
        Bounds {
            lower: forwards.lower.max(backwards.lower).min(upper),
            upper,
        }
    }

    /// Builds the spanning forest by depth, and returns whether the component has an edge that the forest does not
    /// imply.
    fn find_core(&mut self, component: Component<'_>) -> bool {
        self.forest.span(component, |_, depth| depth + 1);
        self.forest.find_core(component, self.weight, self.spare[0])
    }

    fn estimate(&mut self, component: Component<'_>) -> Bounds {
        self.find_core(component);
        let Self {
            forest,
            weight,
            total_size,
            spare: [first, second],
        } = self;
        let mut sizes = SubtreeSizes::new(component, forest, total_size);
        let first_upper = sizes.upper_bound(component);
        let by_depths = depths::lower_bound(component, forest, first, second);
        sizes.refine(component, forest);
        Bounds {
            lower: by_depths.max(hooks::lower_bound(component, forest, weight, first)),
            upper: first_upper.min(sizes.upper_bound(component)),
        }
    }
}

fn log2(count: u32) -> f64 {
    libm::log2(count.into())
}

fn log2_factorial(count: usize) -> f64 {
    libm::lgamma(count as f64 + 1.0) / LN_2
}
