//! The graph that says what is known about the order, and the algorithms that need only the graph.
//!
//! A graph is a [`Csr`], which lists its edges, or a *shape*, whose edges `adjacency` computes from the vertex numbers.
//! `topology` and `depth_first` find topological orders, and `cycle` lists a cycle if there is no such order.

mod adjacency;
mod csr;
mod cycle;
mod depth_first;
pub(crate) mod topology;

use core::cmp::Ordering;

pub use csr::Csr;
pub(crate) use csr::{MAX_VERTICES, check_edges, check_sizes};
pub(crate) use cycle::{list_cycle, smallest_on_cycle};
pub(crate) use depth_first::sort_depth_first;

use crate::Error;

/// What is known about the order of `n` items, which are numbered from 0.
///
/// Each item is a *vertex*. An *edge* from one vertex to another says that the first item is no greater than the
/// second. A graph is one of two kinds:
///
/// - A *shape* is a regular pattern of edges, and needs no memory for them: [`runs`](Self::runs), [`grid`](Self::grid),
///   [`sorted_plus`](Self::sorted_plus), [`jitter`](Self::jitter) or [`unsorted`](Self::unsorted).
/// - Any other graph is a list of edges in a [`Csr`]: see [`from_csr`](Self::from_csr).
///
/// A sort or selection of a [slice](crate::slice) is right for any keys, and the graph only makes it quick, unless the
/// graph is [`trusted`](Self::trusted). Plans and [`Inquiry`](crate::Inquiry) take the edges as given. [The
/// manual](crate::manual::choosing) says how to choose a graph.
///
/// The constructors never fail. If a shape is too large, the planner or sort that gets it returns an error.
///
/// ```
/// use unitopsort::{Graph, MergeSorter, Plan, static_plan};
///
/// static_plan! {
///     static PLAN: Plan<5> = Plan::from_graph(&Graph::runs(&[3, 2]));
/// }
/// let mut sorter = MergeSorter::<5>::new();
/// let order = sorter.sort(&PLAN, &[10, 30, 50, 20, 40])?;
/// assert!(order.iter().eq([0, 3, 1, 4, 2]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Graph<'a> {
    vertices: usize,
    shape: Shape<'a>,
    /// Whether every edge of `shape` is reversed.
    reversed: bool,
    /// Whether the sorts and selections of slices may rely on the edges without a check.
    trusted: bool,
}

/// The edges of a graph, before any reversal. In the docs, a *shape* is any variant except `Csr`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Shape<'a> {
    Csr(Csr<'a>),
    Runs { lengths: &'a [usize] },
    Grid { columns: usize },
    SortedPlus { sorted: usize },
    Jitter { distance: usize },
}

impl<'a> Graph<'a> {
    const fn new(vertices: usize, shape: Shape<'a>) -> Self {
        Self {
            vertices,
            shape,
            reversed: false,
            trusted: false,
        }
    }

    /// The graph with the edges of `csr`. O(1).
    ///
    /// ```
    /// use unitopsort::{Csr, Graph};
    ///
    /// let graph = Graph::from_csr(Csr::new(&[0, 2, 2, 2], &[1, 2])?);
    /// assert!(graph.edges().eq([(0, 1), (0, 2)]));
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub const fn from_csr(csr: Csr<'a>) -> Self {
        Self::new(csr.vertex_count(), Shape::Csr(csr))
    }

    /// Sorted runs of the given lengths, one after another in the slice. O(number of runs).
    ///
    /// ```
    /// let graph = unitopsort::Graph::runs(&[3, 2]);
    /// assert!(graph.check(&[10, 30, 50, 20, 40]).is_ok());
    /// ```
    #[must_use]
    pub const fn runs(lengths: &'a [usize]) -> Self {
        let (mut vertices, mut rest) = (0_usize, lengths);
        // With `saturating_add` the optimizer would unroll this loop, which takes 400 bytes more.
        while let [len, others @ ..] = rest {
            let Some(sum) = vertices.checked_add(*len) else {
                vertices = usize::MAX;
                break;
            };
            (vertices, rest) = (sum, others);
        }
        Self::new(vertices, Shape::Runs { lengths })
    }

    /// A grid that is stored row by row, and in which every row and every column is in ascending order. O(1).
    ///
    /// ```
    /// let graph = unitopsort::Graph::grid(2, 3);
    /// assert!(graph.check(&[1, 2, 5, 3, 4, 6]).is_ok());
    /// ```
    #[must_use]
    pub const fn grid(rows: usize, columns: usize) -> Self {
        Self::new(rows.saturating_mul(columns), Shape::Grid { columns })
    }

    /// A sorted list of `sorted` items, followed in the slice by `new` items of which nothing is known. O(1).
    ///
    /// ```
    /// let graph = unitopsort::Graph::sorted_plus(3, 2);
    /// assert!(graph.check(&[10, 20, 30, 25, 5]).is_ok());
    /// ```
    #[must_use]
    pub const fn sorted_plus(sorted: usize, new: usize) -> Self {
        Self::new(sorted.saturating_add(new), Shape::SortedPlus { sorted })
    }

    /// `len` items of which nothing is known. O(1).
    ///
    /// ```
    /// use unitopsort::{Graph, slice};
    ///
    /// let window = [12, 11, 900, 13, 10];
    /// assert_eq!(slice::select_nth(&Graph::unsorted(window.len()), &window, 2), Ok(12));
    /// ```
    #[must_use]
    pub const fn unsorted(len: usize) -> Self {
        Self::sorted_plus(0, len)
    }

    /// `len` items of which any two are in order if they lie at least `distance` places apart. O(1).
    ///
    /// A distance of 1 or 0 means that all the items are in order. The shape has up to `distance` edges per item, so a
    /// [`Planner`](crate::Planner) takes O(`len` × `distance`) time for it, but no more memory than for any other
    /// graph.
    ///
    /// ```
    /// // Only neighbours can be out of order.
    /// let graph = unitopsort::Graph::jitter(5, 2);
    /// assert!(graph.check(&[2, 1, 3, 5, 4]).is_ok());
    /// ```
    #[must_use]
    pub const fn jitter(len: usize, distance: usize) -> Self {
        Self::new(
            len,
            Shape::Jitter {
                distance: if distance == 0 { 1 } else { distance },
            },
        )
    }

    /// The same graph with every edge reversed. O(1).
    ///
    /// Use it when the keys decrease along the edges. That is so if the data come largest first. It is also so if you
    /// sort ascending data into descending order with a reversed comparator.
    ///
    /// ```
    /// use core::cmp::Reverse;
    /// use unitopsort::{Graph, MergeSorter, Plan};
    ///
    /// let plan = Plan::<4>::from_graph(&Graph::runs(&[2, 2]).reversed())?;
    /// let mut sorter = MergeSorter::<4>::new();
    ///
    /// let mut descending = [3, 1, 4, 2];
    /// sorter.sort(&plan, &descending)?.permute(&mut descending)?;
    /// assert_eq!(descending, [1, 2, 3, 4]);
    ///
    /// let mut ascending = [1, 3, 2, 4];
    /// sorter.sort_by_key(&plan, &ascending, Reverse)?.permute(&mut ascending)?;
    /// assert_eq!(ascending, [4, 3, 2, 1]);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    #[must_use]
    pub const fn reversed(self) -> Self {
        Self {
            reversed: !self.reversed,
            ..self
        }
    }

    /// The same graph, with your promise that the keys agree with it. O(1).
    ///
    /// The sorts and selections of [`static_sorter!`](crate::static_sorter) and [`slice`](crate::slice) then leave out
    /// their check and their fallback, which saves cycles and flash. If the promise is broken, a sort leaves the items
    /// in an unspecified order and a selection returns an unspecified item. Nothing panics, and no item is lost.
    ///
    /// It has no effect on `sort_checked`, which always checks, or on plans and inquiries, which never do.
    ///
    /// ```
    /// use unitopsort::{Graph, static_sorter};
    ///
    /// static_sorter! { struct Halves = Graph::runs(&[3, 3]).trusted(); }
    /// let mut items = [1, 3, 5, 2, 4, 6];
    /// Halves::sort(&mut items);
    /// assert_eq!(items, [1, 2, 3, 4, 5, 6]);
    /// ```
    #[must_use]
    pub const fn trusted(self) -> Self {
        Self {
            trusted: true,
            ..self
        }
    }

    /// The number of vertices. It is `usize::MAX` if the size of a shape overflows. O(1).
    #[must_use]
    pub const fn vertex_count(&self) -> usize {
        self.vertices
    }

    /// The edges as `(before, after)` pairs. O(n + m) for all of them.
    ///
    /// They come in order of their first vertex, or of their second if the graph is [reversed](Self::reversed). To pass
    /// them to a `from_edges` function, use [`edges_u32`](Self::edges_u32).
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + Clone + use<'a> {
        let graph = *self;
        let mut runs = graph.run_lengths().iter();
        let mut run_end = 0_usize;
        (0..graph.vertices).flat_map(move |from| {
            while run_end <= from {
                run_end = run_end.saturating_add(runs.next().map_or(usize::MAX, |&len| len));
            }
            let mut successors = graph.successors(from, from + 1 == run_end);
            core::iter::from_fn(move || {
                let to = successors.next()?;
                Some(if graph.reversed {
                    (to, from)
                } else {
                    (from, to)
                })
            })
        })
    }

    /// The same [edges](Self::edges) as pairs of `u32`, which is what every `from_edges` takes. O(n + m) for all of
    /// them.
    ///
    /// ```
    /// use unitopsort::{Csr, Graph};
    ///
    /// // Two runs, and one more fact: the first run starts no later than the second.
    /// let edges: Vec<(u32, u32)> = Graph::runs(&[2, 2]).edges_u32()?.chain([(0, 2)]).collect();
    /// assert_eq!(edges, [(0, 1), (2, 3), (0, 2)]);
    /// assert_eq!(Csr::from_edges(4, &edges, &mut [0; 5], &mut [0; 3])?.edge_count(), 3);
    /// # Ok::<(), unitopsort::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooManyVertices`] if a shape has more vertices than `from_edges` accepts, which is `i32::MAX`.
    pub fn edges_u32(&self) -> Result<impl Iterator<Item = (u32, u32)> + Clone + use<'a>, Error> {
        Error::check_vertices(self.vertices, csr::MAX_VERTICES)?;
        Ok(self.edges().map(|(from, to)| (from as u32, to as u32)))
    }

    /// Checks that `items` agree with every edge, with one comparison per edge.
    ///
    /// ```
    /// use unitopsort::{Error, Graph};
    ///
    /// let graph = Graph::runs(&[3]);
    /// assert_eq!(graph.check(&[1, 2, 2]), Ok(()));
    /// assert_eq!(graph.check(&[1, 9, 2]), Err(Error::Contradiction { from: 1, to: 2 }));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Contradiction`] for the first edge that the items contradict, or [`Error::WrongLength`]. Two items that
    /// cannot be compared, such as a number and a NaN, count as a contradiction.
    pub fn check<T: PartialOrd>(&self, items: &[T]) -> Result<(), Error> {
        Error::check_length(self.vertices, items.len())?;
        self.check_by(|a, b| match (items.get(a), items.get(b)) {
            (Some(a), Some(b)) => a.partial_cmp(b).unwrap_or(Ordering::Greater),
            _ => Ordering::Greater,
        })
    }

    /// Like [`check`](Self::check), with a comparator that takes the indices of two items. One comparison per edge.
    ///
    /// ```
    /// use unitopsort::{Error, Graph};
    ///
    /// let readings = [(10, 'a'), (30, 'b'), (20, 'c')];
    /// let verdict = Graph::runs(&[3]).check_by(|i, j| readings[i].0.cmp(&readings[j].0));
    /// assert_eq!(verdict, Err(Error::Contradiction { from: 1, to: 2 }));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Contradiction`] for the first edge whose ends compare as `Greater`.
    pub fn check_by(
        &self,
        mut compare_indices: impl FnMut(usize, usize) -> Ordering,
    ) -> Result<(), Error> {
        match self
            .edges()
            .find(|&(from, to)| compare_indices(from, to).is_gt())
        {
            Some((from, to)) => Err(Error::Contradiction { from, to }),
            None => Ok(()),
        }
    }

    /// The edges as they were given, before any reversal.
    pub(crate) const fn shape(&self) -> Shape<'a> {
        self.shape
    }

    pub(crate) const fn is_reversed(&self) -> bool {
        self.reversed
    }

    pub(crate) const fn is_trusted(&self) -> bool {
        self.trusted
    }

    /// Whether every edge goes from a smaller to a larger vertex number. Ties can then be broken by the position in the
    /// slice. O(n + m).
    pub(crate) const fn has_only_forward_edges(&self) -> bool {
        match self.shape() {
            Shape::Csr(csr) => csr.has_only_forward_edges(self.reversed),
            _ if !self.reversed => true,
            // A reversed shape has only backward edges, so the answer is whether it has none.
            Shape::Runs { mut lengths } => {
                while let [0 | 1, rest @ ..] = lengths {
                    lengths = rest;
                }
                lengths.is_empty()
            }
            Shape::Grid { .. } => self.vertices <= 1,
            Shape::SortedPlus { sorted } => sorted <= 1,
            Shape::Jitter { distance } => self.vertices <= distance,
        }
    }

    /// The length of a row, if this is a grid.
    pub(crate) const fn grid_columns(&self) -> Option<usize> {
        match self.shape {
            Shape::Grid { columns } => Some(columns),
            _ => None,
        }
    }

    const fn run_lengths(&self) -> &'a [usize] {
        match self.shape {
            Shape::Runs { lengths } => lengths,
            _ => &[],
        }
    }
}

impl<'a> From<Csr<'a>> for Graph<'a> {
    fn from(csr: Csr<'a>) -> Self {
        Self::from_csr(csr)
    }
}
