//! The plan: a graph that is prepared for sorting.

use super::format::{Header, PLAN_WORDS, Tables};
use super::memory::Block;
use super::planner::Planner;
use crate::error::const_try;
use crate::storage::{Owned, Word};
use crate::{Error, Graph, borrowed};

/// A graph of up to `N` vertices, prepared for [`MergeSorter`](crate::MergeSorter) and
/// [`HeapSorter`](crate::HeapSorter). Make it once, and use it for any number of sorts.
///
/// It takes `10 * N` bytes, however many edges the graph has. Build it at compile time with
/// [`static_plan!`](crate::static_plan), so that it lies in flash, or at run time with a [`Planner`] or a
/// [`QuickPlanner`](crate::QuickPlanner). [The manual](crate::manual::plans) compares the three ways, and
/// [`PlanInner`] has the methods.
///
/// ```
/// use unitopsort::{MergeSorter, Plan, static_plan};
///
/// const EDGES: [(u32, u32); 3] = [(0, 1), (0, 2), (2, 3)];
/// static_plan! {
///     static PLAN: Plan<4> = Plan::from_edges(4, &EDGES);
/// }
///
/// let mut sorter = MergeSorter::<4>::new();
/// assert!(sorter.sort(&PLAN, &[1, 8, 3, 5])?.iter().eq([0, 2, 3, 1]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
///
/// `N` is at most 65,535, and a larger one does not compile:
///
/// ```compile_fail,E0080
/// static PLAN: unitopsort::Plan<65_536> = unitopsort::Plan::new();
/// ```
pub type Plan<const N: usize> = PlanInner<[[u16; PLAN_WORDS]; N]>;

/// A plan in the memory `S`. Name it as [`Plan`], [`borrowed::Plan`] or `growable::Plan`.
#[derive(Clone)]
pub struct PlanInner<S> {
    pub(super) block: S,
}

impl<S: Owned> PlanInner<S> {
    /// An empty plan, for a planner to fill. A fixed plan is all zeroes, so a `static` one lies in `.bss`. A growable
    /// plan does not allocate yet.
    #[must_use]
    pub const fn new() -> Self {
        const { Self { block: S::EMPTY } }
    }
}

impl<const N: usize> Plan<N> {
    /// Makes the plan of `graph`. O(N + m).
    ///
    /// Use it at compile time, in [`static_plan!`](crate::static_plan). At run time it puts a whole [`Planner`] on the
    /// stack, so call a planner's `plan_into` there.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`] or [`Error::Cycle`].
    pub const fn from_graph(graph: &Graph<'_>) -> Result<Self, Error> {
        let mut plan = Self::new();
        const_try!(Planner::<N>::new().plan_into(graph, &mut plan));
        Ok(plan)
    }

    /// Makes the plan of a graph of `vertices` vertices, whose edges are these `(before, after)` pairs. O(N + m).
    ///
    /// At run time it puts a whole [`Planner`] on the stack, and up to 8 bytes for each vertex and edge. If your stack
    /// is small, call a planner's `plan_edges_into`.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`], [`Error::EndpointOutOfRange`] or [`Error::Cycle`]. To bound the stack, it returns
    /// [`Error::TooManyEdges`] for more edges than both 4,096 and `N`², or for more than 2²⁰.
    pub const fn from_edges(vertices: usize, edges: &[(u32, u32)]) -> Result<Self, Error> {
        let mut plan = Self::new();
        const_try!(Planner::<N>::new().plan_edges_on_stack(vertices, edges, &mut plan));
        Ok(plan)
    }
}

impl<'a> borrowed::Plan<'a> {
    /// The words that a plan of this many vertices needs: 5 for each. O(1).
    #[must_use]
    pub const fn workspace_len(vertices: usize) -> usize {
        vertices.saturating_mul(PLAN_WORDS)
    }

    /// An empty plan in `workspace`, which may have any contents. O(1).
    #[must_use]
    pub const fn new(workspace: &'a mut [u32]) -> Self {
        Header::write_empty(workspace);
        Self { block: workspace }
    }
}

#[cfg(feature = "alloc")]
impl crate::growable::Plan {
    /// Makes the plan of `graph` with a new [`growable::Planner`](crate::growable::Planner). O(n + m).
    ///
    /// # Errors
    ///
    /// Those of the planner's `plan_into`.
    pub fn from_graph(graph: &Graph<'_>) -> Result<Self, Error> {
        let mut plan = Self::new();
        crate::growable::Planner::new().plan_into(graph, &mut plan)?;
        Ok(plan)
    }

    /// Makes the plan of a graph of `vertices` vertices, whose edges are these `(before, after)` pairs. O(n + m).
    ///
    /// # Errors
    ///
    /// Those of the planner's `plan_edges_into`.
    pub fn from_edges(vertices: usize, edges: &[(u32, u32)]) -> Result<Self, Error> {
        let mut plan = Self::new();
        crate::growable::Planner::new().plan_edges_into(vertices, edges, &mut plan)?;
        Ok(plan)
    }
}

/// Implements the methods that read the header. They are `const`, so they cannot reach the words through a trait.
macro_rules! sizes {
    (impl[$($generics:tt)*] $plan:ty, |$block:ident| $words:expr) => {
        impl<$($generics)*> $plan {
            /// The number of vertices, which is also the number of items in each sort. O(1).
            #[must_use]
            pub const fn len(&self) -> usize {
                self.const_header().vertices
            }

            /// Whether the plan has no vertices. O(1).
            #[must_use]
            pub const fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The number of vertices on a longest path of the graph. The order of these items is already known. O(1).
            #[must_use]
            pub const fn longest_path_len(&self) -> usize {
                self.const_header().longest_path_len
            }

            const fn const_header(&self) -> Header {
                let $block = &self.block;
                Header::read(match *$words {
                    [a, b, c, d, ..] => [a as usize, b as usize, c as usize, d as usize],
                    _ => [0; 4],
                })
            }
        }
    };
}

sizes!(impl[const N: usize] Plan<N>, |block| block.as_flattened());
sizes!(impl[] borrowed::Plan<'_>, |block| *block);
#[cfg(feature = "alloc")]
sizes!(impl[] crate::growable::Plan, |block| block.as_slice());

impl<S: Block> PlanInner<S> {
    #[inline(always)]
    pub(crate) fn header(&self) -> Header {
        let words = self.block.words().first_chunk();
        Header::read(words.map_or([0; 4], |&[a, b, c, d]| {
            [a.widen(), b.widen(), c.widen(), d.widen()]
        }))
    }

    #[inline(always)]
    pub(crate) fn tables(&self) -> Option<Tables<'_, S::Word>> {
        let header = self.header();
        let capacity = S::CAPACITY.unwrap_or(header.vertices);
        Tables::new(header, self.block.words(), capacity)
    }
}

impl<S: Owned> Default for PlanInner<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Block> core::fmt::Debug for PlanInner<S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Plan")
            .field("len", &self.header().vertices)
            .field("longest_path_len", &self.header().longest_path_len)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<S: Block> defmt::Format for PlanInner<S> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "Plan {{ len: {=usize}, longest_path_len: {=usize}, .. }}",
            self.header().vertices,
            self.header().longest_path_len
        );
    }
}
