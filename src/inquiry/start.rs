//! The methods that start an inquiry from a graph or from a list of edges.

use super::interface::InquiryInner;
use super::poset::{FactPath, cycle_from};
use super::question::RankRange;
use super::storage::Storage;
use crate::graph::check_edges;
use crate::{Error, Graph};

impl<S: Storage> InquiryInner<S> {
    /// The largest number of vertices: `N` for an `Inquiry<N>`, and 8,192 for a `growable::Inquiry`.
    pub const MAX_VERTICES: usize = S::MAX_VERTICES;

    /// Creates an inquiry with no vertices. Call [`restart`](Self::restart) to give it a graph in place.
    ///
    /// It does not allocate. A new `Inquiry<N>` is all zeros, so a `static` one is placed in `.bss`. Anywhere else,
    /// writing the zeros takes O(N²) time.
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
                wanted: RankRange::ALL,
                contradiction: FactPath::EMPTY,
                cycle_start: 0,
            }
        }
    }

    /// Creates an inquiry that starts from `graph`. An `Inquiry<N>` is built on the stack. O(n²) for each edge.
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
    /// The same as for [`restart`](Self::restart). To list the vertices of a cycle, call `restart` and then
    /// [`last_cycle`](Self::last_cycle).
    pub fn from_graph(graph: &Graph<'_>) -> Result<Self, Error> {
        let mut inquiry = Self::new();
        inquiry.restart(graph).map(|()| inquiry)
    }

    /// Like [`from_graph`](Self::from_graph), but takes the edges as `(before, after)` pairs. O(n²) for each edge.
    ///
    /// ```
    /// assert!(unitopsort::Inquiry::<2>::from_edges(2, &[(1, 0)])?.iter().eq([1, 0]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for [`restart_from_edges`](Self::restart_from_edges). To list the vertices of a cycle, call that
    /// method and then [`last_cycle`](Self::last_cycle).
    pub fn from_edges(vertices: usize, edges: &[(u32, u32)]) -> Result<Self, Error> {
        let mut inquiry = Self::new();
        inquiry
            .restart_from_edges(vertices, edges)
            .map(|()| inquiry)
    }

    /// Starts again from `graph`, in place. O(n²) for each edge.
    ///
    /// It discards all answers and postponed pairs, and sets the aim back to the whole order.
    ///
    /// A `growable::Inquiry` allocates only if `graph` has more vertices than any of its earlier graphs.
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
    /// [`Error::TooManyVertices`], [`Error::OutOfMemory`] or [`Error::Cycle`]. The number of vertices is checked before
    /// anything is allocated. After an error, the inquiry still has its old graph and answers.
    pub fn restart(&mut self, graph: &Graph<'_>) -> Result<(), Error> {
        self.cycle_start = 0;
        Error::check_vertices(graph.vertex_count(), S::MAX_VERTICES)?;
        self.load(graph.vertex_count(), graph.edges())
    }

    /// Like [`restart`](Self::restart), but takes the edges as `(before, after)` pairs. O(n²) for each edge.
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
    /// The same as for [`restart`](Self::restart), and [`Error::EndpointOutOfRange`], which is checked before anything
    /// is allocated.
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

    /// Returns the vertices of the cycle that made the last restart fail with [`Error::Cycle`]. O(1) for each vertex.
    ///
    /// The list starts at the vertex in the error, which has the smallest index on the cycle. Each vertex has an edge
    /// to the next, and the last has an edge to the first. The list is empty if the last restart had any other result,
    /// or if you have called [`answer`](Self::answer) since.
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
        cycle_from(self.storage.arrays().states, start)
    }

    /// Replaces the graph. The caller has checked the number of vertices, and that the ends of the edges are in range.
    fn load(
        &mut self,
        vertices: usize,
        edges: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Result<(), Error> {
        self.storage.reserve(vertices)?;
        let mut poset = self.storage.arrays_mut().poset_mut(vertices);
        // Loading detects a cycle at no extra cost, but only after it has overwritten the old answers. So the separate
        // search for a cycle runs first, unless the inquiry is empty and has nothing to lose.
        if self.vertices > 0 || !poset.load(edges.clone()) {
            if let Some(vertex) = poset.find_cycle(edges.clone()) {
                self.cycle_start = vertex as u16 + 1;
                return Err(Error::Cycle { vertex });
            }
            poset.load(edges);
        }
        self.vertices = vertices as u16;
        self.wanted = RankRange::ALL;
        self.contradiction = FactPath::EMPTY;
        Ok(())
    }
}

impl<S: Storage> Default for InquiryInner<S> {
    fn default() -> Self {
        Self::new()
    }
}
