//! The two sorters, in any memory.

use super::buffers::{Array, Buffers, Sealed as _};
use super::compare::Keys;
use super::heap::{self, Memory};
use super::limit::{Limit, Unlimited};
use super::merge::{self, Cursors};
use super::order::{Order, Path, list_backwards};
use super::sorter::{Sealed, Sorter};
use crate::plan::{Block, Header, PlanInner, Tables, Ties, is_sparse};
use crate::storage::{Owned, Word, split, working_memory_traits};
use crate::{Error, borrowed};

/// The faster of the two sorters, for plans of up to `N` vertices. It merges the sorted runs that the plan has found in
/// the graph.
///
/// On a plan from [`Planner`](crate::Planner) it makes close to `log2 e(G)` comparisons. Here `e(G)` is the number of
/// orders that the graph allows, so no sort can guarantee fewer than `log2 e(G)`. That this sorter comes close is
/// measured, not proved. The worst case is O(n log n) time. The sorter takes `4 * N` bytes, plus a small constant.
///
/// [`SorterInner`] has the methods. [The manual](crate::manual::plans) explains plans, and how to choose a sorter.
///
/// ```
/// use unitopsort::{Graph, MergeSorter, Plan};
///
/// // Two rows of three items. Each row and each column is sorted.
/// let plan = Plan::<6>::from_graph(&Graph::grid(2, 3))?;
/// let items = [1, 4, 6, 2, 5, 9];
/// let mut sorter = MergeSorter::<6>::new();
///
/// // A sort returns the indices of the items, in order.
/// assert!(sorter.sort(&plan, &items)?.iter().eq([0, 3, 1, 4, 2, 5]));
/// assert!(sorter.smallest(&plan, &items, 2)?.iter().eq([0, 3]));
/// assert!(sorter.largest(&plan, &items, 2)?.iter().eq([5, 2]));
///
/// // A key function gets an item, but a comparator gets two indices.
/// assert_eq!(sorter.sort_by_key(&plan, &items, |item| item * 10)?.get(1), Some(3));
/// assert_eq!(sorter.sort_by(&plan, |a, b| items[a].cmp(&items[b]))?.get(1), Some(3));
/// assert!(sorter.try_sort_by(&plan, |_, _| Err("the bus timed out")).is_err());
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub type MergeSorter<const N: usize> = SorterInner<Merge, [u16; N]>;

/// The paper's sorter, for plans of up to `N` vertices: it sorts through the unified heap.
///
/// It takes O(log e(G)) time and comparisons on every graph, where `e(G)` is the number of orders that the graph
/// allows. The paper proves that bound for its own algorithm. This sorter is tuned, and
/// [the manual](crate::manual::algorithm#why-the-bound-holds) argues that the bound still holds.
///
/// It is slower than [`MergeSorter`], and has the same methods: those of [`SorterInner`]. It takes `10 * N` bytes.
/// [The manual](crate::manual::plans) explains plans, and how to choose a sorter.
///
/// ```
/// use unitopsort::{Graph, HeapSorter, Plan};
///
/// let plan = Plan::<5>::from_graph(&Graph::jitter(5, 2))?;
/// let stamps = [11, 10, 12, 14, 13];
/// let mut sorter = HeapSorter::<5>::new();
/// assert!(sorter.sort(&plan, &stamps)?.iter().eq([1, 0, 2, 4, 3]));
/// # Ok::<(), unitopsort::Error>(())
/// ```
pub type HeapSorter<const N: usize> = SorterInner<Heap<[[u16; 3]; N]>, [u16; N]>;

/// A sorter with the algorithm `A`, which works in two arrays of type `B`. Name it as [`MergeSorter`] or
/// [`HeapSorter`], or by the same names in [`borrowed`] and `growable`.
///
/// A fixed sorter takes a fixed plan of any capacity. The others take a borrowed or a growable plan.
pub struct SorterInner<A, B> {
    algorithm: A,
    buffers: Buffers<B>,
}

impl<A: Owned, B: Owned> SorterInner<A, B> {
    /// Creates a sorter. A fixed one is all zeroes, so a `static` one lies in `.bss`, and its `N` is at most 65,535. A
    /// growable one does not allocate yet.
    #[must_use]
    pub const fn new() -> Self {
        const {
            Self {
                algorithm: A::EMPTY,
                buffers: Buffers {
                    main: B::EMPTY,
                    spare: B::EMPTY,
                },
            }
        }
    }
}

impl<'a> borrowed::MergeSorter<'a> {
    /// The words that the sorter needs for plans of up to this many vertices: 2 for each. O(1).
    #[must_use]
    pub const fn workspace_len(vertices: usize) -> usize {
        vertices.saturating_mul(2)
    }

    /// Creates a sorter in `workspace`, which may have any contents. O(1).
    #[must_use]
    pub const fn new(workspace: &'a mut [u32]) -> Self {
        let (main, spare) = split(workspace, workspace.len() / 2);
        Self {
            algorithm: Merge::EMPTY,
            buffers: Buffers { main, spare },
        }
    }
}

impl<'a> borrowed::HeapSorter<'a> {
    /// The words that the sorter needs for plans of up to this many vertices: at most 5 for each. O(1).
    #[must_use]
    pub const fn workspace_len(vertices: usize) -> usize {
        match vertices.checked_mul(5) {
            Some(_) => 2 * vertices + heap::words_for(vertices),
            None => usize::MAX,
        }
    }

    /// Creates a sorter in `workspace`, which may have any contents. O(1).
    #[must_use]
    pub const fn new(workspace: &'a mut [u32]) -> Self {
        // A binary search finds the largest capacity that fits.
        let (mut capacity, mut step) = (0, 1 << 30);
        while step > 0 {
            if Self::workspace_len(capacity + step) <= workspace.len() {
                capacity += step;
            }
            step /= 2;
        }
        let (main, rest) = split(workspace, capacity);
        let (spare, trees) = split(rest, capacity);
        Self {
            algorithm: Heap(trees),
            buffers: Buffers { main, spare },
        }
    }
}

impl<A: Owned, B: Owned> Default for SorterInner<A, B> {
    fn default() -> Self {
        Self::new()
    }
}

working_memory_traits!(impl[B] SorterInner<Merge, B>, "MergeSorter");
working_memory_traits!(impl[M, B] SorterInner<Heap<M>, B>, "HeapSorter");

impl<A: Algorithm<P::Word>, B: Array<P::Word>, P: Block> Sorter<PlanInner<P>>
    for SorterInner<A, B>
{
    type Buffer = B::Buffer;
}

impl<A: Algorithm<P::Word>, B: Array<P::Word>, P: Block> Sealed<PlanInner<P>, B::Buffer>
    for SorterInner<A, B>
{
    #[inline(always)]
    fn vertex_count(plan: &PlanInner<P>) -> usize {
        plan.header().vertices
    }

    #[inline(always)]
    fn sort_keys<'a>(
        &'a mut self,
        plan: &'a PlanInner<P>,
        count: impl Limit,
        keys: impl Keys,
    ) -> Result<Order<'a, B::Buffer>, Error> {
        self.reserve(plan.header())?;
        let (algorithm, mut buffers) = (&mut self.algorithm, self.buffers.lend());
        let (planned, mut listed, mut path) = (plan.header().vertices, 0, Path::NONE);
        if let Some(tables) = plan.tables()
            && let Some(len) = algorithm.sort(tables, buffers.words(), count, keys)
            && let Some(rest) = tables.layout.get(..count.cap(planned) - len)
        {
            listed = len;
            path = Path {
                vertices: rest,
                is_ascending: tables.ties == Ties::ByNumber,
            };
        }
        Ok(Order::new(buffers, listed, path, planned))
    }

    fn sort_largest<'a>(
        &'a mut self,
        plan: &'a PlanInner<P>,
        count: usize,
        keys: impl Keys,
    ) -> Result<Order<'a, B::Buffer>, Error> {
        let planned = plan.header().vertices;
        let count = count.min(planned);
        self.reserve(plan.header())?;
        let (algorithm, mut buffers) = (&mut self.algorithm, self.buffers.lend());
        buffers.main.grow_to(count)?;
        let sort = || {
            let tables = plan.tables().filter(|_| count > 0)?;
            let listed = algorithm.sort_from(tables, buffers.words(), planned - count, keys)?;
            let path = tables.layout.get(..planned - listed)?;
            let Buffers { main, spare } = buffers.words();
            list_backwards(main, spare, listed, path, planned - count)
        };
        let listed = sort().map_or(0, |()| count);
        Ok(Order::new(buffers, listed, Path::NONE, planned))
    }
}

impl<A, B> SorterInner<A, B> {
    // Forcing this inline makes short sorts slower on a Cortex-M0.
    #[inline]
    fn reserve<W>(&mut self, plan: Header) -> Result<(), Error>
    where
        A: Algorithm<W>,
        B: Array<W>,
    {
        let len = A::buffer_len(plan);
        self.buffers.main.reserve(plan.vertices, len)?;
        self.buffers.spare.reserve(plan.vertices, len)?;
        self.algorithm.reserve(len)
    }
}

/// A way to sort, together with the memory that it needs besides the two buffers.
trait Algorithm<W> {
    /// The words that each buffer needs for a plan. A growable sorter allocates only that many.
    fn buffer_len(plan: Header) -> usize;

    fn reserve(&mut self, _buffer_len: usize) -> Result<(), Error> {
        Ok(())
    }

    /// Sorts the first `count` vertices into the buffers, and returns how many vertices the main buffer lists. Returns
    /// `None` if the caller's comparator failed.
    fn sort(
        &mut self,
        plan: Tables<'_, W>,
        buffers: Buffers<&mut [W]>,
        count: impl Limit,
        keys: impl Keys,
    ) -> Option<usize>;

    /// Like [`sort`](Self::sort) without a limit, but it may leave the vertices before a rank unsorted.
    fn sort_from(
        &mut self,
        plan: Tables<'_, W>,
        buffers: Buffers<&mut [W]>,
        _first_rank: usize,
        keys: impl Keys,
    ) -> Option<usize> {
        self.sort(plan, buffers, Unlimited, keys)
    }
}

/// The algorithm of `MergeSorter`.
pub struct Merge(Cursors);

impl Owned for Merge {
    const EMPTY: Self = Self(Cursors::ZERO);
}

impl<W: Word> Algorithm<W> for Merge {
    #[inline(always)]
    fn buffer_len(
        Header {
            vertices, path_len, ..
        }: Header,
    ) -> usize {
        vertices
            - if is_sparse(vertices, path_len) {
                path_len
            } else {
                0
            }
    }

    #[inline(always)]
    fn sort(
        &mut self,
        plan: Tables<'_, W>,
        buffers: Buffers<&mut [W]>,
        count: impl Limit,
        keys: impl Keys,
    ) -> Option<usize> {
        merge::sort(plan, &mut self.0, buffers, count, keys)
    }

    #[inline(always)]
    fn sort_from(
        &mut self,
        plan: Tables<'_, W>,
        buffers: Buffers<&mut [W]>,
        first_rank: usize,
        keys: impl Keys,
    ) -> Option<usize> {
        merge::sort_from(plan, &mut self.0, buffers, first_rank, keys)
    }
}

/// The algorithm of `HeapSorter`, with its trees in `M`.
pub struct Heap<M>(M);

impl<M: Owned> Owned for Heap<M> {
    const EMPTY: Self = Self(M::EMPTY);
}

impl<W: Word, M: Memory<W>> Algorithm<W> for Heap<M> {
    /// This is the paper's bound on the reduced set `Y`, and no topological rank exceeds it.
    #[inline(always)]
    fn buffer_len(plan: Header) -> usize {
        plan.vertices
            .min(3 * (plan.vertices - plan.longest_path_len))
    }

    #[inline(always)]
    fn reserve(&mut self, buffer_len: usize) -> Result<(), Error> {
        self.0.grow_to(heap::words_for(buffer_len))
    }

    #[inline(always)]
    fn sort(
        &mut self,
        plan: Tables<'_, W>,
        buffers: Buffers<&mut [W]>,
        count: impl Limit,
        keys: impl Keys,
    ) -> Option<usize> {
        heap::sort(plan, &mut self.0, buffers, count, keys)
    }
}
