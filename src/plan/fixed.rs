//! The plan and the planners of fixed capacity.

use super::build::build;
use super::format::{
    QuickRecordsMut, QuickTablesMut, RECORD_WORDS, RecordsMut, Tables, TablesMut, WordsMut,
};
use super::interface::plan_interface;
use super::quick;
use super::scratch::SCRATCH_ARRAYS;
use crate::Error;
use crate::error::const_try;
use crate::graph::{Csr, Graph, check_edges};
use crate::storage::{require_fixed_capacity, working_memory_traits};

/// Builds a graph on the stack from `$m` checked edges among 1 to `$n` vertices, and evaluates `$body` with it. It is a
/// macro because a `const fn` cannot call a closure.
macro_rules! with_csr {
    ($n:ident, $m:ident, $vertices:ident, $edges:ident, |$graph:ident| $body:expr) => {{
        // Stable Rust cannot write the length `N + 1`.
        let (mut offsets, mut targets) = ([[0; 2]; $n], [0; $m]);
        let offsets = offsets.as_flattened_mut().split_at_mut($vertices + 1).0;
        let csr = crate::Csr::from_checked_edges($edges, offsets, &mut targets);
        let $graph = &crate::Graph::from_csr(csr);
        $body
    }};
}
pub(super) use with_csr;

/// A graph of up to `N` vertices, prepared for [`MergeSorter`](crate::MergeSorter) and
/// [`HeapSorter`](crate::HeapSorter). Make it once, and use it for any number of sorts.
///
/// It takes `10 * N` bytes, however many edges the graph has. Build it at compile time with
/// [`static_plan!`](crate::static_plan), so that it lies in flash, or at run time with a [`Planner`] or a
/// [`QuickPlanner`]. [The manual](crate::manual::plans) compares the three ways.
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
#[derive(Clone)]
pub struct Plan<const N: usize> {
    layout: [u16; N],
    records: [[u16; RECORD_WORDS]; N],
    program: [u16; N],
}

impl<const N: usize> Plan<N> {
    /// An empty plan, for a planner's `plan_into` to fill. As a `static` it lies in `.bss`. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                layout: [0; N],
                records: [[0; RECORD_WORDS]; N],
                program: [0; N],
            }
        }
    }

    /// Makes the plan of `graph`. O(N + m).
    ///
    /// Use it at compile time, in [`static_plan!`](crate::static_plan). At run time it puts a whole [`Planner`] on the
    /// stack, so use [`Planner::plan_into`] there.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`] or [`Error::Cycle`].
    pub const fn from_graph(graph: &Graph<'_>) -> Result<Self, Error> {
        let mut plan = Self::new();
        const_try!(Planner::<N>::new().plan_into(graph, &mut plan));
        Ok(plan)
    }

    /// Makes the plan of a graph of `vertices` vertices, whose edges are these `(before, after)` pairs. O(N + M).
    ///
    /// Like [`from_graph`](Self::from_graph), this is meant for compile time. At run time, use
    /// [`Planner::plan_edges_into`].
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`], [`Error::EndpointOutOfRange`] or [`Error::Cycle`].
    pub const fn from_edges<const M: usize>(
        vertices: usize,
        edges: &[(u32, u32); M],
    ) -> Result<Self, Error> {
        const_try!(Error::check_vertices(vertices, N));
        const_try!(check_edges(vertices, edges));
        if vertices == 0 {
            return Ok(Self::new());
        }
        with_csr!(N, M, vertices, edges, |graph| Self::from_graph(graph))
    }
}

plan_interface!(impl[const N: usize] Plan<N>, u16);

/// Makes [`Plan`]s at run time, for graphs of up to `N` vertices. It takes about `44 * N` bytes of working memory.
///
/// Its plans need fewer comparisons than those of a [`QuickPlanner`] on most irregular graphs, and take longer to make.
/// Use it when a plan serves many sorts, or when comparisons are expensive. [The manual](crate::manual::plans) compares
/// the two.
///
/// Keep the planner and the plan in `static`s, so that nothing large is put on the stack. A plan does not borrow its
/// planner, so one planner can make many plans.
///
/// ```
/// use unitopsort::{Csr, Error, Graph, Plan, Planner};
///
/// let (mut planner, mut plan) = (Planner::<16>::new(), Plan::<16>::new());
/// planner.plan_into(&Graph::grid(3, 4), &mut plan)?;
/// assert_eq!(plan.len(), 12);
///
/// let (mut offsets, mut targets) = ([0; 17], [0; 8]);
/// let csr = Csr::from_edges(4, &[(1, 2), (2, 3), (3, 1), (3, 0)], &mut offsets, &mut targets)?;
/// assert_eq!(planner.plan_into(&csr.into(), &mut plan), Err(Error::Cycle { vertex: 1 }));
/// assert!(planner.last_cycle().eq([1, 2, 3]));
/// # Ok::<(), Error>(())
/// ```
pub struct Planner<const N: usize> {
    block: [[u32; SCRATCH_ARRAYS]; N],
    cycle_len: usize,
}

impl<const N: usize> Planner<N> {
    /// Creates a planner. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                block: [[0; SCRATCH_ARRAYS]; N],
                cycle_len: 0,
            }
        }
    }

    /// Overwrites `plan` with the plan of `graph`. O(n + m), with a constant amount of stack.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`] if the graph has more than `N` or more than `P` vertices, or [`Error::Cycle`].
    /// `plan` is then unchanged.
    pub const fn plan_into<const P: usize>(
        &mut self,
        graph: &Graph<'_>,
        plan: &mut Plan<P>,
    ) -> Result<(), Error> {
        let (block, cycle_len) = const_try!(self.prepare(graph, if P < N { P } else { N }));
        let tables = TablesMut {
            layout: WordsMut::U16(&mut plan.layout),
            records: RecordsMut(WordsMut::U16(plan.records.as_flattened_mut())),
            program: WordsMut::U16(&mut plan.program),
        };
        const_try!(build(graph, block, cycle_len, tables));
        Ok(())
    }

    /// Like [`plan_into`](Self::plan_into), for a graph of `vertices` vertices whose edges are these
    /// `(before, after)` pairs. O(n + m).
    ///
    /// It builds a [`Csr`] in `buffer`, which needs at least `vertices + edges.len() + 1` words.
    ///
    /// ```
    /// use unitopsort::{Plan, Planner};
    ///
    /// let mut plan = Plan::<4>::new();
    /// Planner::<4>::new().plan_edges_into(4, &[(2, 0), (0, 1)], &mut [0; 7], &mut plan)?;
    /// assert_eq!(plan.longest_path_len(), 3);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`plan_into`](Self::plan_into), and those of [`Csr::from_edges`] if an endpoint is out of range or
    /// `buffer` is too short.
    pub const fn plan_edges_into<const P: usize>(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        buffer: &mut [u32],
        plan: &mut Plan<P>,
    ) -> Result<(), Error> {
        self.cycle_len = 0;
        self.plan_into(&const_try!(graph_in(buffer, vertices, edges)), plan)
    }

    /// The vertices of the cycle, if the last call returned [`Error::Cycle`]. After any other result it is empty. O(1)
    /// per vertex.
    ///
    /// It starts at the vertex that the error names. Each vertex has an edge to the next, and the last to the first.
    pub fn last_cycle(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        self.cycle().iter().map(|&vertex| vertex as usize)
    }

    const fn cycle(&self) -> &[u32] {
        match self.block.as_flattened().split_at_checked(self.cycle_len) {
            Some((cycle, _)) => cycle,
            None => &[],
        }
    }

    /// Clears the last cycle, and returns the scratch memory if `graph` has at most `capacity` vertices. `capacity` is
    /// at most `N`.
    pub(super) const fn prepare(
        &mut self,
        graph: &Graph<'_>,
        capacity: usize,
    ) -> Result<(&mut [u32], &mut usize), Error> {
        self.cycle_len = 0;
        const_try!(Error::check_vertices(graph.vertex_count(), capacity));
        Ok((self.block.as_flattened_mut(), &mut self.cycle_len))
    }
}

working_memory_traits!(impl[const N: usize] Planner<N>, "Planner");

/// Makes [`Plan`]s at run time, for graphs of up to `N` vertices that are sorted only once or a few times. It takes
/// `12 * N` bytes of working memory.
///
/// It makes the same kind of plan as a [`Planner`], with much less time, code and memory. It analyses the graph less,
/// so a sort usually takes more comparisons. [The manual](crate::manual::plans) says which planner to choose.
///
/// The O(log e(G)) bound of [`HeapSorter`](crate::HeapSorter) also holds for these plans. This planner links no
/// allocator, no `core::fmt` and no panic.
///
/// ```
/// use unitopsort::{Csr, MergeSorter, Plan, QuickPlanner};
///
/// let (mut planner, mut plan) = (QuickPlanner::<16>::new(), Plan::<16>::new());
/// let mut sorter = MergeSorter::<16>::new();
///
/// // Event 0 caused events 1 and 2, and event 2 caused event 3.
/// let causes = Csr::new(&[0, 2, 2, 3, 3], &[1, 2, 3])?;
/// planner.plan_into(&causes.into(), &mut plan)?;
/// assert!(sorter.sort(&plan, &[10, 80, 30, 50])?.iter().eq([0, 2, 3, 1]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub struct QuickPlanner<const N: usize> {
    scratch: [[u32; quick::SCRATCH_WORDS]; N],
}

impl<const N: usize> QuickPlanner<N> {
    /// Creates a planner. As a `static` it lies in `.bss`. `N` is at most 65,535. O(N).
    #[must_use]
    pub const fn new() -> Self {
        require_fixed_capacity::<N>();
        const {
            Self {
                scratch: [[0; quick::SCRATCH_WORDS]; N],
            }
        }
    }

    /// Overwrites `plan` with a plan of `graph`. O(n + m), or O(n) for a shape, with a constant amount of stack.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`] if the graph has more than `N` or more than `P` vertices, or [`Error::Cycle`].
    /// `plan` is then unchanged.
    pub fn plan_into<const P: usize>(
        &mut self,
        graph: &Graph<'_>,
        plan: &mut Plan<P>,
    ) -> Result<(), Error> {
        let scratch = self.scratch.as_flattened_mut();
        quick::set_cycle_len(scratch, 0);
        Error::check_vertices(graph.vertex_count(), N.min(P))?;
        let words = QuickTablesMut {
            layout: &mut plan.layout,
            records: QuickRecordsMut(&mut plan.records),
            program: &mut plan.program,
        };
        quick::build(graph, scratch, words).map(drop)
    }

    /// Like [`plan_into`](Self::plan_into), for a graph of `vertices` vertices whose edges are these
    /// `(before, after)` pairs. O(n + m).
    ///
    /// It builds a [`Csr`] in `buffer`, which needs at least `vertices + edges.len() + 1` words.
    ///
    /// ```
    /// use unitopsort::{Plan, QuickPlanner};
    ///
    /// let mut plan = Plan::<4>::new();
    /// QuickPlanner::<4>::new().plan_edges_into(4, &[(2, 0), (0, 1)], &mut [0; 7], &mut plan)?;
    /// assert_eq!(plan.longest_path_len(), 3);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`plan_into`](Self::plan_into), and those of [`Csr::from_edges`] if an endpoint is out of range or
    /// `buffer` is too short.
    pub fn plan_edges_into<const P: usize>(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        buffer: &mut [u32],
        plan: &mut Plan<P>,
    ) -> Result<(), Error> {
        quick::set_cycle_len(self.scratch.as_flattened_mut(), 0);
        self.plan_into(&graph_in(buffer, vertices, edges)?, plan)
    }

    /// The vertices of the cycle, if the last call returned [`Error::Cycle`]. See [`Planner::last_cycle`]. O(1) per
    /// vertex.
    ///
    /// ```
    /// use unitopsort::{Csr, Error, Plan, QuickPlanner};
    ///
    /// let (mut planner, ring) = (QuickPlanner::<3>::new(), Csr::new(&[0, 1, 2, 3], &[2, 0, 1])?);
    /// assert_eq!(planner.plan_into(&ring.into(), &mut Plan::<3>::new()), Err(Error::Cycle { vertex: 0 }));
    /// assert!(planner.last_cycle().eq([0, 2, 1]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn last_cycle(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        let cycle = quick::last_cycle(self.scratch.as_flattened());
        cycle.iter().map(|&vertex| vertex as usize)
    }
}

working_memory_traits!(impl[const N: usize] QuickPlanner<N>, "QuickPlanner");

/// Builds the graph of these edges. `buffer` holds its offsets and then its targets.
const fn graph_in<'a>(
    buffer: &'a mut [u32],
    vertices: usize,
    edges: &[(u32, u32)],
) -> Result<Graph<'a>, Error> {
    let capacity = buffer.len().saturating_sub(1);
    let Some((offsets, targets)) = buffer.split_at_mut_checked(vertices.saturating_add(1)) else {
        // These are the errors that `Csr::from_edges` returns for too few offsets.
        const_try!(Error::check_vertices(vertices, capacity));
        return Err(Error::MalformedOffsets { index: 0 });
    };
    let csr = const_try!(Csr::from_edges(vertices, edges, offsets, targets));
    Ok(Graph::from_csr(csr))
}
