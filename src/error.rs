//! The error types.

use core::fmt;

/// Why a call failed. After an error, the caller's data is unchanged.
///
/// `Display` gives the cause and its numbers. [`summary`](Self::summary) gives the cause alone, without `core::fmt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The graph has more vertices than the plan, planner, inquiry or offset buffer holds.
    TooManyVertices {
        /// The number of vertices, or `usize::MAX` if that number overflows.
        vertices: usize,
        /// The largest number that fits.
        capacity: usize,
    },
    /// The graph has more edges than the target buffer holds, or than the call accepts.
    TooManyEdges {
        /// The number of edges.
        edges: usize,
        /// The largest number that fits.
        capacity: usize,
    },
    /// An edge names a vertex that the graph does not have.
    EndpointOutOfRange {
        /// The edge's index in the edge list, or among the targets.
        edge: usize,
        /// The vertex that the edge names.
        vertex: usize,
        /// How many vertices the graph has.
        vertices: usize,
    },
    /// The offsets of a [`Csr`](crate::Csr) do not start at zero, decrease somewhere, or do not end at the number of
    /// targets.
    MalformedOffsets {
        /// The index of the first offset that is wrong or missing.
        index: usize,
    },
    /// The graph has a cycle, so no order agrees with it.
    ///
    /// To list the whole cycle, call `last_cycle` on the planner or inquiry that returned the error:
    /// [`Planner::last_cycle`](crate::PlannerInner::last_cycle) or
    /// [`Inquiry::last_cycle`](crate::inquiry::InquiryInner::last_cycle). A constructor such as `from_edges` leaves no
    /// planner or inquiry behind. In that case, give the same graph to a planner's `plan_into` or to an inquiry's
    /// `restart` first.
    Cycle {
        /// A vertex on the cycle.
        vertex: usize,
    },
    /// The plan has more vertices than the sorter holds.
    PlanTooLarge {
        /// The number of vertices.
        vertices: usize,
        /// The largest number that fits.
        capacity: usize,
    },
    /// A slice does not have the length that the graph, plan or order requires.
    WrongLength {
        /// The required length.
        expected: usize,
        /// The slice's length.
        actual: usize,
    },
    /// An edge says that the key of `from` is no greater than the key of `to`, but the keys do not agree.
    Contradiction {
        /// The edge's first vertex.
        from: usize,
        /// The edge's second vertex.
        to: usize,
    },
    /// An allocation failed. This can happen only with the `alloc` feature.
    OutOfMemory,
    /// The requested rank is not less than the length of the slice.
    RankOutOfRange {
        /// The requested rank. The smallest item has rank 0.
        rank: usize,
        /// The slice's length.
        len: usize,
    },
    /// The function accepts only a shape, but the graph is a list of edges. Use a [`Plan`](crate::Plan) or
    /// [`static_sorter!`](crate::static_sorter) for it.
    NotAShape,
    /// An answer or a postponed pair names a vertex that the inquiry does not have.
    VertexOutOfRange {
        /// The vertex that it names.
        vertex: usize,
        /// How many vertices the inquiry has.
        vertices: usize,
    },
    /// An answer contradicts the graph or earlier answers.
    /// [`last_contradiction`](crate::inquiry::InquiryInner::last_contradiction) lists those facts.
    ContradictoryAnswer {
        /// The answer's first vertex.
        a: usize,
        /// The answer's second vertex.
        b: usize,
    },
    /// The items of two heaps do not fit in the fixed-capacity heap that is to hold them all.
    TooManyItems {
        /// The number of items in both heaps.
        items: usize,
        /// The largest number that fits.
        capacity: usize,
    },
    /// A workspace has too few words for the graph.
    WorkspaceTooShort {
        /// The words that the call needs, or `usize::MAX` if that number overflows.
        needed: usize,
        /// The workspace's length.
        actual: usize,
    },
}

impl Error {
    /// The cause without its numbers. Unlike `Display`, this works in a `const` and needs no `core::fmt`. O(1).
    ///
    /// ```
    /// assert_eq!(unitopsort::Error::Cycle { vertex: 3 }.summary(), "the graph has a cycle");
    /// ```
    #[must_use]
    pub const fn summary(&self) -> &'static str {
        match self {
            Self::TooManyVertices { .. } => "the graph has too many vertices",
            Self::TooManyEdges { .. } => "the graph has too many edges",
            Self::EndpointOutOfRange { .. } => "an edge's endpoint is out of range",
            Self::MalformedOffsets { .. } => "the offsets are malformed",
            Self::Cycle { .. } => "the graph has a cycle",
            Self::PlanTooLarge { .. } => "the plan is larger than the sorter",
            Self::WrongLength { .. } => "the slice has the wrong length",
            Self::Contradiction { .. } => "the keys contradict an edge",
            Self::TooManyItems { .. } => "the heaps have too many items",
            Self::WorkspaceTooShort { .. } => "the workspace is too short",
            Self::OutOfMemory => "out of memory",
            Self::RankOutOfRange { .. } => "the rank is out of range",
            Self::NotAShape => "the graph is a list of edges, not a shape",
            Self::VertexOutOfRange { .. } => "an answer's vertex is out of range",
            Self::ContradictoryAnswer { .. } => "the answer contradicts what is known",
        }
    }

    /// The text that follows the summary, with a `#` in place of each number, and those numbers. Compile errors use it
    /// too.
    pub(crate) const fn details(&self) -> (&'static str, [usize; 3]) {
        match *self {
            Self::TooManyVertices {
                vertices: count,
                capacity,
            }
            | Self::PlanTooLarge {
                vertices: count,
                capacity,
            }
            | Self::TooManyItems {
                items: count,
                capacity,
            }
            | Self::TooManyEdges {
                edges: count,
                capacity,
            } => (": #, with a capacity of #", [count, capacity, 0]),
            Self::EndpointOutOfRange {
                edge,
                vertex,
                vertices,
            } => (
                ": edge # names vertex #, in a graph of # vertices",
                [edge, vertex, vertices],
            ),
            Self::MalformedOffsets { index } => (
                " at index #: they must rise from 0 to the number of targets",
                [index, 0, 0],
            ),
            Self::Cycle { vertex } => (" through vertex #", [vertex, 0, 0]),
            Self::WrongLength { expected, actual } => {
                (": #, where # is needed", [actual, expected, 0])
            }
            Self::WorkspaceTooShort { needed, actual } => {
                (": # words, where # are needed", [actual, needed, 0])
            }
            Self::Contradiction { from, to } => (
                ": vertex # should not be greater than vertex #",
                [from, to, 0],
            ),
            Self::RankOutOfRange { rank, len } => (": #, among # items", [rank, len, 0]),
            Self::OutOfMemory | Self::NotAShape => ("", [0; 3]),
            Self::VertexOutOfRange { vertex, vertices } => {
                (": #, in a graph of # vertices", [vertex, vertices, 0])
            }
            Self::ContradictoryAnswer { a, b } => (" about vertices # and #", [a, b, 0]),
        }
    }

    /// Returns an error unless the length of a slice, `actual`, is `expected`.
    #[inline]
    pub(crate) const fn check_length(expected: usize, actual: usize) -> Result<(), Self> {
        if expected == actual {
            Ok(())
        } else {
            Err(Self::WrongLength { expected, actual })
        }
    }

    /// Returns an error if a workspace of `actual` words has fewer than are `needed`.
    pub(crate) const fn check_workspace(needed: usize, actual: usize) -> Result<(), Self> {
        if needed <= actual {
            Ok(())
        } else {
            Err(Self::WorkspaceTooShort { needed, actual })
        }
    }

    /// Returns an error if there are more than `capacity` edges.
    pub(crate) const fn check_edge_count(edges: usize, capacity: usize) -> Result<(), Self> {
        if edges <= capacity {
            Ok(())
        } else {
            Err(Self::TooManyEdges { edges, capacity })
        }
    }

    /// Returns an error if there are more than `capacity` vertices.
    pub(crate) const fn check_vertices(vertices: usize, capacity: usize) -> Result<(), Self> {
        if vertices <= capacity {
            Ok(())
        } else {
            Err(Self::TooManyVertices { vertices, capacity })
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.summary())?;
        let (template, numbers) = self.details();
        let mut pieces = template.split('#');
        f.write_str(pieces.next().unwrap_or_default())?;
        pieces
            .zip(numbers)
            .try_for_each(|(piece, number)| write!(f, "{number}{piece}"))
    }
}

impl core::error::Error for Error {}

/// Why a `try_sort_by` stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TrySortError<E> {
    /// The sort returned this error before it made any comparison.
    Rejected(Error),
    /// The comparator returned this error, and was not called again.
    Comparator(E),
}

impl<E> From<Error> for TrySortError<E> {
    fn from(error: Error) -> Self {
        Self::Rejected(error)
    }
}

impl<E: fmt::Display> fmt::Display for TrySortError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rejected(error) => error.fmt(f),
            Self::Comparator(error) => write!(f, "a comparison failed: {error}"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for TrySortError<E> {}

/// The `?` operator, which a `const fn` cannot use.
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use const_try;
