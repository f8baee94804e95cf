//! Starting an inquiry from a graph or a list of edges, in either kind of storage.

use super::ask::Places;
use super::interface::InquiryInner;
use super::known::{Chain, cycle_from};
use super::storage::Storage;
use crate::graph::check_edges;
use crate::{Error, Graph};

impl<S: Storage> InquiryInner<S> {
    /// The most vertices that it takes: `N` for an `Inquiry<N>`, and 8,192 for a `growable::Inquiry`.
    pub const MAX_VERTICES: usize = S::MAX_VERTICES;

    /// An inquiry about no vertices, to [`restart`](Self::restart) in place. It does not allocate. As a `static`, an
    /// `Inquiry<N>` lies in `.bss`; otherwise clearing it takes O(N²).
    ///
    /// ```
    /// static INQUIRY: std::sync::Mutex<unitopsort::Inquiry<256>> = std::sync::Mutex::new(unitopsort::Inquiry::new());
    /// assert_eq!(INQUIRY.lock().unwrap().next_pair(), None);
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        const {
            Self {
                storage: S::EMPTY,
                vertices: 0,
                wanted: Places::ALL,
                contradicted: Chain::EMPTY,
                cycle_start: 0,
            }
        }
    }

    /// A new inquiry that knows `graph`. An `Inquiry<N>` is built on the stack. O(n²) for each edge.
    ///
    /// ```
    /// use unitopsort::{Graph, Inquiry};
    ///
    /// assert_eq!(Inquiry::<9>::from_graph(&Graph::runs(&[9]))?.next_pair(), None);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`restart`](Self::restart). To list a cycle, call that and then [`last_cycle`](Self::last_cycle).
    pub fn from_graph(graph: &Graph<'_>) -> Result<Self, Error> {
        let mut inquiry = Self::new();
        inquiry.restart(graph).map(|()| inquiry)
    }

    /// Like [`from_graph`](Self::from_graph), from `(before, after)` pairs. O(n²) for each edge.
    ///
    /// ```
    /// assert!(unitopsort::Inquiry::<2>::from_edges(2, &[(1, 0)])?.iter().eq([1, 0]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`restart_from_edges`](Self::restart_from_edges). To list a cycle, call that and then
    /// [`last_cycle`](Self::last_cycle).
    pub fn from_edges(vertices: usize, edges: &[(u32, u32)]) -> Result<Self, Error> {
        let mut inquiry = Self::new();
        inquiry
            .restart_from_edges(vertices, edges)
            .map(|()| inquiry)
    }

    /// Forgets every answer, every postponed pair and the aim, and starts from `graph`, in place. O(n²) for each edge.
    ///
    /// A `growable::Inquiry` allocates only if `graph` has more vertices than any before it.
    ///
    /// ```
    /// use unitopsort::{Graph, Inquiry};
    ///
    /// let mut inquiry = Inquiry::<64>::new();
    /// inquiry.restart(&Graph::grid(5, 5))?;
    /// assert_eq!(inquiry.len(), 25);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`], before anything is allocated; [`Error::OutOfMemory`]; or [`Error::Cycle`]. The inquiry
    /// then knows what it knew before.
    pub fn restart(&mut self, graph: &Graph<'_>) -> Result<(), Error> {
        self.cycle_start = 0;
        Error::check_vertices(graph.vertex_count(), S::MAX_VERTICES)?;
        self.load(graph.vertex_count(), graph.edges())
    }

    /// Like [`restart`](Self::restart), from `(before, after)` pairs. O(n²) for each edge.
    ///
    /// ```
    /// use unitopsort::{Error, Inquiry};
    ///
    /// let mut inquiry = Inquiry::<64>::new();
    /// inquiry.restart_from_edges(2, &[(1, 0)])?;
    /// assert_eq!(inquiry.restart_from_edges(3, &[(2, 2)]), Err(Error::Cycle { vertex: 2 }));
    /// assert!(inquiry.iter().eq([1, 0]));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`restart`](Self::restart), or [`Error::EndpointOutOfRange`] before anything is allocated.
    pub fn restart_from_edges(
        &mut self,
        vertices: usize,
        edges: &[(u32, u32)],
    ) -> Result<(), Error> {
        self.cycle_start = 0;
        Error::check_vertices(vertices, S::MAX_VERTICES)?;
        check_edges(vertices, edges)?;
        let edges = edges.iter().map(|&(from, to)| (from as usize, to as usize));
        self.load(vertices, edges)
    }

    /// The cycle behind the last restart's [`Error::Cycle`]. It is empty after any other result, and after an
    /// [`answer`](Self::answer). O(1) for each vertex.
    ///
    /// It starts at the vertex that the error names, which is its least. Each vertex has an edge to the next, and the
    /// last to the first.
    ///
    /// ```
    /// use unitopsort::{Error, Inquiry};
    ///
    /// let mut inquiry = Inquiry::<4>::new();
    /// let refusal = inquiry.restart_from_edges(4, &[(0, 3), (3, 2), (2, 1), (1, 3)]);
    /// assert_eq!(refusal, Err(Error::Cycle { vertex: 1 }));
    /// assert!(inquiry.last_cycle().eq([1, 3, 2]));
    /// ```
    pub fn last_cycle(&self) -> impl Iterator<Item = usize> + Clone {
        let start = usize::from(self.cycle_start).checked_sub(1);
        cycle_from(self.storage.lend().standings, start)
    }

    /// The caller has checked that the vertices are not too many, and that the ends of the edges are in range.
    fn load(
        &mut self,
        vertices: usize,
        edges: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Result<(), Error> {
        self.storage.reserve(vertices)?;
        let mut learner = self.storage.lend_mut().learner(vertices);
        // Loading notices a cycle at no extra cost, but only after it has overwritten the answers. So it goes first only
        // if there are none to lose.
        if self.vertices > 0 || !learner.load(edges.clone()) {
            if let Some(vertex) = learner.find_cycle(edges.clone()) {
                self.cycle_start = vertex as u16 + 1;
                return Err(Error::Cycle { vertex });
            }
            learner.load(edges);
        }
        self.vertices = vertices as u16;
        self.wanted = Places::ALL;
        self.contradicted = Chain::EMPTY;
        Ok(())
    }
}

impl<S: Storage> Default for InquiryInner<S> {
    fn default() -> Self {
        Self::new()
    }
}
