//! The two planners, in any memory.
//!
//! A planner is only a block of scratch words. After a cycle, the block starts with the cycle's vertices. Its last word
//! is their number, and is zero after any other result.

use super::build::build;
use super::format::{Header, QuickTablesMut};
use super::memory::{Block, Dynamic};
use super::prepared::{Plan, PlanInner};
use super::quick;
use super::scratch::SCRATCH_ARRAYS;
use crate::Error;
use crate::error::const_try;
use crate::graph::{Csr, Graph, check_sizes};
use crate::storage::{Owned, split, working_memory_traits};

/// Makes [`Plan`]s at run time, for graphs of up to `N` vertices. It takes `44 * N` bytes of working memory.
///
/// Its plans need fewer comparisons than those of a [`QuickPlanner`] on most irregular graphs, and take longer to make.
/// Use it when a plan serves many sorts, or when comparisons are expensive. [The manual](crate::manual::plans) compares
/// the two, and [`PlannerInner`] has the methods.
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
pub type Planner<const N: usize> = PlannerInner<[[u32; SCRATCH_ARRAYS]; N], false>;

/// Makes [`Plan`]s at run time, for graphs of up to `N` vertices that are sorted only once or a few times. It takes
/// `12 * N` bytes of working memory.
///
/// It makes the same kind of plan as a [`Planner`], with much less time, code and memory. It analyses the graph less,
/// so a sort usually takes more comparisons. [The manual](crate::manual::plans) says which planner to choose, and
/// [`PlannerInner`] has the methods.
///
/// The O(log e(G)) bound of [`HeapSorter`](crate::HeapSorter) also holds for these plans. This planner links no
/// allocator, no `core::fmt` and no panic.
///
/// ```
/// use unitopsort::{MergeSorter, Plan, QuickPlanner};
///
/// let (mut planner, mut plan) = (QuickPlanner::<16>::new(), Plan::<16>::new());
/// let mut sorter = MergeSorter::<16>::new();
///
/// // Event 0 caused events 1 and 2, and event 2 caused event 3.
/// planner.plan_edges_into(4, &[(0, 1), (0, 2), (2, 3)], &mut [0; 4 + 3 + 1], &mut plan)?;
/// assert!(sorter.sort(&plan, &[10, 80, 30, 50])?.iter().eq([0, 2, 3, 1]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub type QuickPlanner<const N: usize> = PlannerInner<[[u32; quick::SCRATCH_WORDS]; N], true>;

/// A planner in the memory `S`. Name it as [`Planner`] or [`QuickPlanner`], or by the same names in
/// [`borrowed`](crate::borrowed) and `growable`.
pub struct PlannerInner<S, const QUICK: bool> {
    pub(super) block: S,
}

impl<S: Owned, const QUICK: bool> PlannerInner<S, QUICK> {
    /// Creates a planner. A fixed one is all zeroes, so a `static` one lies in `.bss`, and its `N` is at most 65,535. A
    /// growable one does not allocate yet.
    #[must_use]
    pub const fn new() -> Self {
        const { Self { block: S::EMPTY } }
    }
}

impl<'a, const QUICK: bool> PlannerInner<&'a mut [u32], QUICK> {
    /// The words that the planner needs: 12 for each vertex, or 4 in a `QuickPlanner`, 1 for each edge, and 1 more. If
    /// you call only `plan_into`, pass 0 for `edges`. O(1).
    #[must_use]
    pub const fn workspace_len(vertices: usize, edges: usize) -> usize {
        Self::scratch_len(vertices).saturating_add(Csr::words_for(vertices, edges))
    }

    /// Creates a planner in `workspace`, which may have any contents. O(1).
    #[must_use]
    pub const fn new(workspace: &'a mut [u32]) -> Self {
        set_cycle_len(workspace, 0);
        Self { block: workspace }
    }
}

impl<S: Block<Word = u32>, const QUICK: bool> PlannerInner<S, QUICK> {
    /// The vertices of the cycle, if the last call returned [`Error::Cycle`]. After any other result it is empty. O(1)
    /// per vertex.
    ///
    /// It starts at the vertex that the error names. Each vertex has an edge to the next, and the last to the first.
    pub fn last_cycle(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        let cycle = last_cycle(self.block.words());
        cycle.iter().map(|&vertex| vertex as usize)
    }

    const fn scratch_len(vertices: usize) -> usize {
        vertices.saturating_mul(match QUICK {
            true => quick::SCRATCH_WORDS,
            false => SCRATCH_ARRAYS,
        })
    }

    /// Calls `work` with the scratch words for a graph, `extra` words more, and a place for the length of a cycle.
    pub(super) fn with_scratch<R>(
        &mut self,
        vertices: usize,
        extra: usize,
        work: impl FnOnce(&mut [u32], &mut [u32], &mut usize) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let (len, mut cycle_len) = (Self::scratch_len(vertices), 0);
        set_cycle_len(self.block.words_mut(), 0);
        self.block.reserve(vertices, len.saturating_add(extra))?;
        let words = self.block.words_mut();
        let (scratch, rest) = split(words, len);
        let result = work(scratch, rest, &mut cycle_len);
        set_cycle_len(words, cycle_len);
        result
    }
}

impl<const N: usize> Planner<N> {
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
        let (scratch, mut cycle_len) = (self.block.as_flattened_mut(), 0);
        let mut result = Error::check_vertices(graph.vertex_count(), if P < N { P } else { N });
        if result.is_ok() {
            let tables = QuickTablesMut::new(plan.block.as_flattened_mut(), P);
            result = build(graph, scratch, &mut cycle_len, tables.of_u16());
        }
        set_cycle_len(scratch, cycle_len);
        result
    }

    /// Like `plan_into`, for a graph of `vertices` vertices whose edges are these `(before, after)` pairs. `workspace`
    /// needs `vertices + edges.len() + 1` words. O(n + m).
    ///
    /// # Errors
    ///
    /// Those of `plan_into`, [`Error::EndpointOutOfRange`] or [`Error::WorkspaceTooShort`].
    pub const fn plan_edges_into<const P: usize>(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        workspace: &mut [u32],
        plan: &mut Plan<P>,
    ) -> Result<(), Error> {
        set_cycle_len(self.block.as_flattened_mut(), 0);
        const_try!(Error::check_vertices(vertices, if P < N { P } else { N }));
        let csr = const_try!(Csr::in_workspace(vertices, edges, workspace));
        self.plan_into(&Graph::from_csr(csr), plan)
    }

    /// `plan_edges_into`, with a workspace on the stack. An array's length must be a constant, so this takes the next
    /// power of two.
    #[inline]
    pub(super) const fn plan_edges_on_stack(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        plan: &mut Plan<N>,
    ) -> Result<(), Error> {
        let capacity = match N {
            ..64 => 1 << 12,
            64..1024 => N * N,
            _ => 1 << 20,
        };
        const_try!(Error::check_vertices(vertices, N));
        const_try!(Error::check_edge_count(edges.len(), capacity));
        macro_rules! with_first_that_fits {
            ($($bits:literal)*) => {
                match Csr::words_for(vertices, edges.len()) {
                    $(len if len <= 1 << $bits => self.plan_in_frame::<{ 1 << $bits }>(vertices, edges, plan),)*
                    _ => self.plan_in_frame::<{ 1 << 21 }>(vertices, edges, plan),
                }
            };
        }
        with_first_that_fits!(4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20)
    }

    /// If this were inlined, the largest workspace would be on the stack in every call.
    #[inline(never)]
    const fn plan_in_frame<const LEN: usize>(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        plan: &mut Plan<N>,
    ) -> Result<(), Error> {
        self.plan_edges_into(vertices, edges, &mut [0; LEN], plan)
    }
}

impl<const N: usize> QuickPlanner<N> {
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
        let (scratch, mut cycle_len) = (self.block.as_flattened_mut(), 0);
        let result = Error::check_vertices(graph.vertex_count(), N.min(P)).and_then(|()| {
            let tables = QuickTablesMut::new(plan.block.as_flattened_mut(), P);
            quick::build(graph, scratch, &mut cycle_len, tables)
        });
        set_cycle_len(scratch, cycle_len);
        result
    }

    /// Like `plan_into`, for a graph of `vertices` vertices whose edges are these `(before, after)` pairs. `workspace`
    /// needs `vertices + edges.len() + 1` words. O(n + m).
    ///
    /// # Errors
    ///
    /// Those of `plan_into`, [`Error::EndpointOutOfRange`] or [`Error::WorkspaceTooShort`].
    pub fn plan_edges_into<const P: usize>(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        workspace: &mut [u32],
        plan: &mut Plan<P>,
    ) -> Result<(), Error> {
        set_cycle_len(self.block.as_flattened_mut(), 0);
        Error::check_vertices(vertices, N.min(P))?;
        self.plan_into(&Csr::in_workspace(vertices, edges, workspace)?.into(), plan)
    }
}

/// The methods of the borrowed and the growable planners.
impl<S: Dynamic, const QUICK: bool> PlannerInner<S, QUICK> {
    /// Overwrites `plan` with a plan of `graph`. O(n + m), with a constant amount of stack.
    ///
    /// # Errors
    ///
    /// [`Error::Cycle`], [`Error::TooManyVertices`] for more than 2³¹ − 1, [`Error::WorkspaceTooShort`] if a borrowed
    /// planner or plan is too small, or [`Error::OutOfMemory`] if a growable one cannot grow. `plan` is then still the
    /// plan of its previous graph.
    pub fn plan_into(
        &mut self,
        graph: &Graph<'_>,
        plan: &mut PlanInner<impl Dynamic>,
    ) -> Result<(), Error> {
        self.with_scratch(graph.vertex_count(), 0, |scratch, _, cycle_len| {
            Self::build(graph, scratch, cycle_len, plan)
        })
    }

    /// Like `plan_into`, for a graph of `vertices` vertices whose edges are these `(before, after)` pairs. O(n + m).
    ///
    /// # Errors
    ///
    /// Those of `plan_into`, [`Error::EndpointOutOfRange`], or [`Error::TooManyEdges`] for more than 2³² − 1.
    pub fn plan_edges_into(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
        plan: &mut PlanInner<impl Dynamic>,
    ) -> Result<(), Error> {
        set_cycle_len(self.block.words_mut(), 0);
        check_sizes(vertices, edges.len())?;
        let rows_len = Csr::words_for(vertices, edges.len());
        self.with_scratch(vertices, rows_len, |scratch, rows, cycle_len| {
            let csr = Csr::in_workspace(vertices, edges, rows)?;
            Self::build(&csr.into(), scratch, cycle_len, plan)
        })
    }

    fn build(
        graph: &Graph<'_>,
        scratch: &mut [u32],
        cycle_len: &mut usize,
        PlanInner { block }: &mut PlanInner<impl Dynamic>,
    ) -> Result<(), Error> {
        let vertices = graph.vertex_count();
        block.reserve(vertices, crate::borrowed::Plan::workspace_len(vertices))?;
        if vertices == 0 {
            Header::write_empty(block.words_mut());
            return Ok(());
        }
        let tables = QuickTablesMut::new(block.words_mut(), vertices);
        match QUICK {
            true => quick::build(graph, scratch, cycle_len, tables),
            false => build(graph, scratch, cycle_len, tables.of_u32()),
        }
    }
}

impl<S: Owned, const QUICK: bool> Default for PlannerInner<S, QUICK> {
    fn default() -> Self {
        Self::new()
    }
}

working_memory_traits!(
    impl[S, const QUICK: bool] PlannerInner<S, QUICK>,
    if QUICK { "QuickPlanner" } else { "Planner" }
);

const fn set_cycle_len(words: &mut [u32], len: usize) {
    if let [.., last] = words {
        *last = len as u32;
    }
}

pub(super) const fn last_cycle(words: &[u32]) -> &[u32] {
    match words {
        [.., len] if *len as usize <= words.len() => words.split_at(*len as usize).0,
        _ => &[],
    }
}
