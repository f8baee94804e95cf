//! The plan and the planners that allocate.

use alloc::vec::Vec;

use super::build::{BufferLens, build};
use super::format::{
    END, QuickRecordsMut, QuickTablesMut, RECORD_WORDS, RecordsMut, Tables, TablesMut, WordsMut,
};
use super::interface::plan_interface;
use super::quick;
use super::scratch::SCRATCH_ARRAYS;
use crate::Error;
use crate::graph::{Csr, Graph, MAX_VERTICES, check_edges};
use crate::storage::{prefix, try_grow, working_memory_traits};

/// A [`Plan`](crate::Plan) of no fixed capacity. Requires the `alloc` feature.
///
/// It holds up to 2³¹ − 1 vertices, and takes 20 bytes for each.
///
/// ```
/// use unitopsort::growable::{MergeSorter, Plan};
///
/// let plan = Plan::from_edges(4, &[(0, 1), (0, 2), (2, 3)])?;
/// let keys = [1, 8, 3, 5];
/// let mut sorter = MergeSorter::new();
/// let order = sorter.sort_by(&plan, |a, b| keys[a].cmp(&keys[b]))?;
/// assert!(order.iter().eq([0, 2, 3, 1]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
#[derive(Clone)]
pub struct Plan {
    pub(crate) needs: BufferLens,
    layout: Vec<u32>,
    records: Vec<[u32; RECORD_WORDS]>,
    program: Vec<u32>,
}

impl Plan {
    /// An empty plan. It does not allocate. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            needs: BufferLens { merge: 0, heap: 0 },
            layout: Vec::new(),
            records: Vec::new(),
            program: Vec::new(),
        }
    }

    /// Makes the plan of `graph`. O(n + m).
    ///
    /// # Errors
    ///
    /// Those of [`Planner::plan_into`]. To list the whole of a cycle, use a [`Planner`].
    pub fn from_graph(graph: &Graph<'_>) -> Result<Self, Error> {
        let mut plan = Self::new();
        Planner::new().plan_into(graph, &mut plan)?;
        Ok(plan)
    }

    /// Makes the plan of a graph of `vertices` vertices, whose edges are these `(before, after)` pairs. O(n + m).
    ///
    /// # Errors
    ///
    /// Those of [`Planner::plan_edges_into`]. To list the whole of a cycle, use a [`Planner`].
    pub fn from_edges(vertices: usize, edges: &[(u32, u32)]) -> Result<Self, Error> {
        let mut plan = Self::new();
        Planner::new().plan_edges_into(vertices, edges, &mut plan)?;
        Ok(plan)
    }

    /// Makes room for a graph of this many vertices. The current plan stays valid, whether or not this fails.
    fn grow_to(&mut self, vertices: usize) -> Result<(), Error> {
        try_grow(&mut self.layout, vertices, 0)?;
        try_grow(&mut self.records, vertices, [0; RECORD_WORDS])?;
        // A program that fills all its words has no end mark, so the new words must be one. An empty plan may have no
        // words at all, and its new words must be a header of zeroes.
        let next_word = if self.is_empty() { 0 } else { END };
        try_grow(&mut self.program, vertices, next_word as u32)
    }
}

plan_interface!(impl[] Plan, u32);

/// A [`Planner`](crate::Planner) of no fixed capacity. Requires the `alloc` feature.
///
/// Its memory grows to fit the largest graph that it has planned.
pub struct Planner {
    block: Vec<u32>,
    cycle_len: usize,
}

impl Planner {
    /// Creates a planner. It does not allocate. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            block: Vec::new(),
            cycle_len: 0,
        }
    }

    /// Overwrites `plan` with the plan of `graph`, and reuses its memory. O(n + m), with a constant amount of stack.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`], [`Error::Cycle`] or [`Error::OutOfMemory`]. The first is found before anything is
    /// allocated. After an error, `plan` is still the plan of its previous graph.
    pub fn plan_into(&mut self, graph: &Graph<'_>, plan: &mut Plan) -> Result<(), Error> {
        let n = graph.vertex_count();
        let (block, cycle_len) = self.prepare(n)?;
        plan.grow_to(n)?;
        let tables = TablesMut {
            layout: WordsMut::U32(&mut plan.layout),
            records: RecordsMut(WordsMut::U32(plan.records.as_flattened_mut())),
            program: WordsMut::U32(&mut plan.program),
        };
        plan.needs = build(graph, block, cycle_len, tables)?;
        Ok(())
    }

    /// Like [`plan_into`](Self::plan_into), for a graph of `vertices` vertices whose edges are these
    /// `(before, after)` pairs. O(n + m).
    ///
    /// ```
    /// use unitopsort::growable::{Plan, Planner};
    ///
    /// let mut planner = Planner::new();
    /// let result = planner.plan_edges_into(3, &[(1, 2), (2, 1), (2, 0)], &mut Plan::new());
    /// assert!(result.is_err());
    /// assert!(planner.last_cycle().eq([1, 2]));
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`plan_into`](Self::plan_into), [`Error::EndpointOutOfRange`], or [`Error::TooManyEdges`] if there are
    /// more than 2³² − 1.
    pub fn plan_edges_into(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        plan: &mut Plan,
    ) -> Result<(), Error> {
        self.cycle_len = 0;
        check_edges(vertices, edges)?;
        // The largest block is allocated first, so that a size that cannot fit fails before any memory is written.
        self.prepare(vertices)?;
        with_graph(vertices, edges, |graph| self.plan_into(graph, plan))
    }

    /// The vertices of the cycle, if the last call returned [`Error::Cycle`]. See [`crate::Planner::last_cycle`].
    /// O(1) per vertex.
    pub fn last_cycle(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        let cycle = prefix(&self.block, self.cycle_len);
        cycle.iter().map(|&vertex| vertex as usize)
    }

    /// Clears the last cycle, and returns scratch memory for a graph of this many vertices.
    pub(super) fn prepare(&mut self, vertices: usize) -> Result<(&mut [u32], &mut usize), Error> {
        self.cycle_len = 0;
        Error::check_vertices(vertices, MAX_VERTICES)?;
        try_grow(&mut self.block, vertices.saturating_mul(SCRATCH_ARRAYS), 0)?;
        Ok((&mut self.block, &mut self.cycle_len))
    }
}

working_memory_traits!(impl[] Planner, "Planner");

/// A [`QuickPlanner`](crate::QuickPlanner) of no fixed capacity. Requires the `alloc` feature.
///
/// Its memory grows to fit the largest graph that it has planned.
///
/// ```
/// use unitopsort::growable::{MergeSorter, Plan, QuickPlanner};
///
/// let mut plan = Plan::new();
/// QuickPlanner::new().plan_edges_into(4, &[(0, 1), (0, 2), (2, 3)], &mut plan)?;
/// assert!(MergeSorter::new().sort(&plan, &[10, 80, 30, 50])?.iter().eq([0, 2, 3, 1]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub struct QuickPlanner {
    scratch: Vec<u32>,
}

impl QuickPlanner {
    /// Creates a planner. It does not allocate. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self {
            scratch: Vec::new(),
        }
    }

    /// Overwrites `plan` with a plan of `graph`, and reuses its memory. O(n + m), or O(n) for a shape, with a constant
    /// amount of stack.
    ///
    /// # Errors
    ///
    /// Those of [`Planner::plan_into`].
    pub fn plan_into(&mut self, graph: &Graph<'_>, plan: &mut Plan) -> Result<(), Error> {
        self.prepare(graph.vertex_count())?;
        plan.grow_to(graph.vertex_count())?;
        let words = QuickTablesMut {
            layout: &mut plan.layout,
            records: QuickRecordsMut(&mut plan.records),
            program: &mut plan.program,
        };
        plan.needs = quick::build(graph, &mut self.scratch, words)?;
        Ok(())
    }

    /// Like [`plan_into`](Self::plan_into), for a graph of `vertices` vertices whose edges are these
    /// `(before, after)` pairs. O(n + m).
    ///
    /// # Errors
    ///
    /// Those of [`Planner::plan_edges_into`].
    pub fn plan_edges_into(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        plan: &mut Plan,
    ) -> Result<(), Error> {
        quick::set_cycle_len(&mut self.scratch, 0);
        check_edges(vertices, edges)?;
        self.prepare(vertices)?;
        with_graph(vertices, edges, |graph| self.plan_into(graph, plan))
    }

    /// The vertices of the cycle, if the last call returned [`Error::Cycle`]. See [`crate::Planner::last_cycle`].
    /// O(1) per vertex.
    pub fn last_cycle(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        let cycle = quick::last_cycle(&self.scratch);
        cycle.iter().map(|&vertex| vertex as usize)
    }

    /// Clears the last cycle, and makes room for a graph of this many vertices.
    fn prepare(&mut self, vertices: usize) -> Result<(), Error> {
        quick::set_cycle_len(&mut self.scratch, 0);
        Error::check_vertices(vertices, MAX_VERTICES)?;
        try_grow(
            &mut self.scratch,
            vertices.saturating_mul(quick::SCRATCH_WORDS),
            0,
        )
    }
}

working_memory_traits!(impl[] QuickPlanner, "QuickPlanner");

/// Builds the graph of edges that have passed [`check_edges`], and calls `plan` with it.
fn with_graph(
    vertices: usize,
    edges: &[(u32, u32)],
    plan: impl FnOnce(&Graph<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut offsets, mut targets) = (Vec::new(), Vec::new());
    try_grow(&mut offsets, vertices + 1, 0)?;
    try_grow(&mut targets, edges.len(), 0)?;
    plan(&Csr::from_checked_edges(edges, &mut offsets, &mut targets).into())
}
