//! The normalized form of a shape, from which the methods for sorting and selection are chosen.

use crate::Graph;
use crate::graph::Shape;

/// The shape of a slice whose length is given separately. Unlike a [`Shape`], it is never a list of edges, and a grid
/// or jitter that only means "sorted" or "unsorted" is a `Prefix`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SliceShape<'a> {
    /// The first `sorted` items are in order. That may be none of the items, or all of them.
    Prefix { sorted: usize },
    /// Runs of these lengths.
    Runs { lengths: &'a [usize] },
    /// Runs of `len >= 1` items, of which the last may be shorter. They need no table of lengths.
    EqualRuns { len: usize },
    /// A grid of at least two rows and two columns.
    Grid { columns: usize },
    /// Items that lie at least `distance` places apart are in order. The distance is at least 2, and less than the
    /// length.
    Jitter { distance: usize },
}

impl<'a> SliceShape<'a> {
    pub(super) const UNSORTED: Self = Self::Prefix { sorted: 0 };

    /// Returns `None` for a graph that is given by its edges. It takes O(1) time.
    #[inline(always)]
    pub(super) const fn of(graph: &Graph<'a>) -> Option<Self> {
        let len = graph.vertex_count();
        Some(match graph.shape() {
            Shape::Csr(_) => return None,
            Shape::SortedPlus { sorted } => Self::Prefix { sorted },
            Shape::Runs { lengths } => Self::Runs { lengths },
            Shape::Grid { columns } if columns <= 1 || columns >= len => {
                Self::Prefix { sorted: len }
            }
            Shape::Grid { columns } => Self::Grid { columns },
            Shape::Jitter { distance } if distance <= 1 => Self::Prefix { sorted: len },
            Shape::Jitter { distance } if distance >= len => Self::Prefix { sorted: 0 },
            Shape::Jitter { distance } => Self::Jitter { distance },
        })
    }

    /// The index at which the second run starts, if the `len` items are two runs.
    #[inline(always)]
    pub(super) const fn boundary_of_two_runs(self, len: usize) -> Option<usize> {
        match self {
            Self::Runs {
                lengths: &[first, _],
            } => Some(first),
            Self::EqualRuns { len: first } | Self::Grid { columns: first }
                if first >= len - len / 2 =>
            {
                Some(first)
            }
            Self::Prefix { sorted } if sorted >= len.saturating_sub(1) => Some(sorted),
            _ => None,
        }
    }

    /// Replaces a table of runs by `Prefix` or `EqualRuns` if one of those says the same. It takes O(number of runs)
    /// time.
    pub(super) const fn simplified(self) -> Self {
        let Self::Runs { lengths } = self else {
            return self;
        };
        let (mut first, mut last) = (0, 0);
        let (mut equal, mut singles) = (true, true);
        let mut run = 0;
        while run < lengths.len() {
            let len = lengths[run];
            if len > 0 {
                if first == 0 {
                    first = len;
                } else {
                    equal &= last == first && len <= first;
                    singles &= len == 1;
                }
                last = len;
            }
            run += 1;
        }
        match (singles, equal) {
            (true, _) => Self::Prefix { sorted: first },
            (_, true) => Self::EqualRuns { len: first },
            _ => self,
        }
    }
}
